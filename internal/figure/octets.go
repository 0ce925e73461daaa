// Package figure lays out what the page draws and exports: the octet figure, the ladder and the plots.
package figure

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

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
func PartColours(m *wire.Message) []int { return colours(m.Root) }

func colours(root *wire.Node) []int {
	colours, parameters := make([]int, len(root.Children)), 0
	for i, part := range root.Children {
		if part.Parameter != nil {
			colours[i] = parameters%colourCount + 1
			parameters++
		}
	}
	return colours
}

// Colour is that of one child of a message's root.
func Colour(part *wire.Node) int {
	return colours(part.Parent)[slices.Index(part.Parent.Children, part)]
}

// Rows lays out the octets from first up to end.
func Rows(m *wire.Message, first, end int) []Row {
	rows := make([]Row, end-first)
	segments := make([]Segment, 8*len(rows))
	for i := range rows {
		rows[i] = Row{Index: first + i, Octet: m.Octets[first+i], Segments: segments[8*i : 8*i : 8*i+8]}
	}
	colours := PartColours(m)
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

// Labels names the segment's bits in about perBit characters a bit. Digits get a label each.
func (s Segment) Labels(octet byte, perBit int) []string {
	leaf, room := s.Leaf, s.Width*perBit
	switch leaf.Form() {
	case wire.FormDigits:
		const digits = "0123456789ABCDEF"
		high, low := "“"+digits[octet>>4:][:1]+"”", "“"+digits[octet&15:][:1]+"”"
		switch {
		case s.Width == 8:
			return []string{high, low}
		case s.Offset%8 == 0:
			return []string{high}
		}
		return []string{low}
	case wire.FormText:
		if octet >= ' ' && octet <= '~' {
			return []string{"“" + string(rune(octet)) + "”"}
		}
	}
	name := leaf.Name()
	if s.Offset != leaf.From {
		if room >= len(name)+8 {
			return []string{name + " (cont.)"}
		}
		return []string{shorten(name, room)}
	}
	meaning := leaf.Meaning()
	if leaf.Form() == wire.FormNumber && (meaning == "" || leaf.Key() == "length") {
		meaning = leaf.Value
	}
	switch size := utf8.RuneCountInString(meaning); {
	case meaning == "" || leaf.Key() == "spare":
	case len(name)+2+size <= room:
		return []string{name + ": " + meaning}
	case leaf.Label == "" && size <= room:
		return []string{meaning}
	}
	return []string{shorten(name, room)}
}

// shorten fits a name into room characters, by its first words or its initials.
func shorten(name string, room int) string {
	switch {
	case len(name) <= room:
		return name
	case name == "Odd/even":
		return "O/E"
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || r == '/' || r == '-' })
	if name[0] <= '9' && len(words[0]) <= room { // a rate, such as "12.2 kbit/s"
		return words[0]
	}
	if len(words) == 1 || len(words) == 2 && words[1] == "indicator" {
		return string([]rune(name)[:min(len(words[0]), max(3, room-3))]) + "."
	}
	if cut := strings.LastIndexByte(name[:room], ' '); cut > 6 {
		return name[:cut] + "…"
	}
	var initials []rune
	for _, word := range words {
		if first, _ := utf8.DecodeRuneInString(word); !slices.Contains([]string{"of", "to", "at", "band", "indicator"}, word) {
			initials = append(initials, first)
		}
	}
	return strings.ToUpper(string(initials))
}
