// Package figure lays out what the page draws and exports: the octet figure, the ladder and the plots.
package figure

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/wire"
)

// colourCount is how many colours parameters take in turn. Colour 0 is the message's own framing.
const colourCount = 8

// A Row is one octet, drawn as the Recommendations draw it.
type Row struct {
	Index    int // from 0
	Octet    byte
	Segments []Segment  // from bit 8
	Part     *wire.Node // the parameter, or field of the message, that it is in
	Colour   int
	Caption  string     // names the part, in its first row
	Subfield *wire.Node // the group of the part that begins here, if the part does not
}

// A Segment is adjacent bits of one field within an octet.
type Segment struct {
	Leaf          *wire.Node
	Offset, Width int // in bits, from the start of the message
}

// PartColours gives each child of the message's root its colour.
func PartColours(m *wire.Message) []int {
	colours, parameters := make([]int, len(m.Root.Children)), 0
	for i, part := range m.Root.Children {
		if part.Parameter != nil {
			colours[i] = NthColour(parameters)
			parameters++
		}
	}
	return colours
}

// NthColour is the colour of a message's first, second or later parameter, counted from 0.
func NthColour(n int) int { return n%colourCount + 1 }

// Rows lays out the octets from first up to end. The colours are those of the children of the message's root.
func Rows(m *wire.Message, colours []int, first, end int) []Row {
	rows := make([]Row, end-first)
	segments := make([]Segment, 8*len(rows))
	for i := range rows {
		rows[i] = Row{Index: first + i, Octet: m.Octets[first+i], Segments: segments[8*i : 8*i : 8*i+8]}
	}
	for i, part := range m.Root.Children {
		if part.To <= 8*first || part.From >= 8*end {
			continue
		}
		for leaf := range part.Leaves() {
			for _, r := range leaf.Bits() {
				for at, to := max(r.Offset, 8*first), min(r.Offset+r.Length, 8*end); at < to; {
					row, width := &rows[at/8-first], min(8-at%8, to-at)
					row.Segments = append(row.Segments, Segment{leaf, at, width})
					if row.Part == nil {
						row.Part, row.Colour = part, colours[i]
						if part.From == at&^7 && !part.IsLeaf() {
							row.Caption = part.Name()
						} else if at == leaf.From {
							row.Subfield = subfieldAt(part, leaf, at&^7)
						}
					}
					at += width
				}
			}
		}
	}
	for _, row := range rows {
		slices.SortStableFunc(row.Segments, func(a, b Segment) int { return cmp.Compare(a.Offset, b.Offset) })
	}
	return rows
}

// subfieldAt returns the outermost named group of content between a part and its leaf that begins at a bit.
func subfieldAt(part, leaf *wire.Node, bit int) (subfield *wire.Node) {
	for n := leaf; n != part && n.From >= bit; n = n.Parent {
		if !n.IsLeaf() && n.Label != "" && !n.Header {
			subfield = n
		}
	}
	return subfield
}
