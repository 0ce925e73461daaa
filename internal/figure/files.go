package figure

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/wire"
)

// The measures of an exported octet figure, in pixels unless named otherwise.
const (
	bitWidth      = 44
	bitsLeft      = 60
	partLeft      = bitsLeft + 8*bitWidth + 8
	columnWidth   = partLeft + 150
	rowHeight     = 36
	rulerHeight   = 20
	columnRows    = 18 // before another column begins
	mostColumns   = 3
	mostOctets    = 1024
	labelPerBit   = 7  // characters
	captionLength = 22 // characters
)

// OctetsFile returns a message's octet figure as an SVG file. A long one is set in columns, to suit a slide.
func OctetsFile(m *wire.Message) []byte {
	rows := Rows(m, 0, min(len(m.Octets), mostOctets))
	columns := max(1, min((len(rows)+columnRows-1)/columnRows, mostColumns))
	perColumn := (len(rows) + columns - 1) / columns
	var remarks []string
	if len(rows) < len(m.Octets) {
		remarks = append(remarks, "These are the first "+px(len(rows))+" of "+px(len(m.Octets))+" octets.")
	}
	if m.HasErrors() {
		remarks = append(remarks, "This message has errors.")
	}
	if m.Root.Provisional() {
		remarks = append(remarks, provisionalRemark)
	}
	return document(m.Protocol.Name+" "+m.Name(), columns*columnWidth, func(c *canvas) {
		c.open("svg", "height", px(rulerHeight+perColumn*rowHeight))
		for i, row := range rows {
			x, y := i/perColumn*columnWidth, rulerHeight+i%perColumn*rowHeight
			if i%perColumn == 0 {
				c.text("caption", px(x+12), 13, "#")
				c.text("caption", px(x+42), 13, "hex")
				for bit := range 8 {
					c.text("caption", px(x+bitsLeft+bit*bitWidth+bitWidth/2), 13, px(8-bit))
				}
				if row.Caption == "" && !row.Part.IsLeaf() {
					row.Caption = row.Part.Name() + " (cont.)"
				}
			}
			c.open("svg", "x", px(x), "y", px(y), "hue", partHues[row.Colour])
			row.draw(c)
			c.close("svg")
		}
		c.close("svg")
	}, remarks)
}

func (row Row) draw(c *canvas) {
	hue, height := partHues[row.Colour], px(rowHeight)
	c.text("caption", "12", 22, px(row.Index+1))
	c.text("bit", "42", 23, fmt.Sprintf("%02x", row.Octet))
	for _, s := range row.Segments {
		left, width, fill := bitsLeft+s.Offset%8*bitWidth, s.Width*bitWidth, partTints[row.Colour]
		if s.Leaf.Computed() {
			fill = white
		}
		c.shape("rect", "x", px(left), "width", px(width), "height", height, "fill", fill, "stroke", hue, "stroke-width", "0.6")
		for i := range s.Width {
			c.text("bit", px(left+i*bitWidth+bitWidth/2), 16, px(int(row.Octet>>(7-s.Offset%8-i)&1)))
		}
		labels := s.Labels(row.Octet, labelPerBit)
		for i, label := range labels {
			c.text("label", px(left+width*(2*i+1)/(2*len(labels))), 30, label)
		}
	}
	if !row.Part.IsLeaf() {
		gap := 0
		if row.Caption != "" {
			gap = 3
		}
		c.shape("rect", "x", px(partLeft), "y", px(gap), "width", "3", "height", px(rowHeight-gap), "fill", hue)
	}
	class, caption := "part", row.Caption
	if caption == "" && row.Subfield != nil {
		class, caption = "subfield", row.Subfield.Name()
	}
	for i, line := range wrap(caption, captionLength) {
		c.text(class, px(partLeft+8), 13+12*i, line)
	}
}

// File returns the ladder as an SVG file.
func (l Ladder) File(title string) []byte {
	const least, perCharacter = 560, 7
	column := 190
	for i := range l.Steps {
		column = max(column, perCharacter*min(utf8.RuneCountInString(l.Steps[i].Caption), ladderCaption))
	}
	return document(cmp.Or(title, untitled), max(least, column*len(l.Nodes)), func(c *canvas) {
		l.head(c)
		l.body(c, "")
	}, l.remarks(true))
}

const untitled = "A call"

// remarks explains the ladder. Only a picture has bars for the timers.
func (l Ladder) remarks(bars bool) (remarks []string) {
	if bars && len(l.Timers) > 0 {
		remarks = append(remarks, "A bar is a running timer. One with a red end ran out.")
	}
	if slices.ContainsFunc(l.Steps, func(s sim.Step) bool { return s.Message == nil }) {
		remarks = append(remarks, "A dashed arrow is signalling whose octets are not shown.")
	}
	if len(l.CDVT) > 0 {
		remarks = append(remarks, "The CDVT arithmetic is ISUP Lab's model.")
	}
	if l.Result.Provisional() {
		remarks = append(remarks, provisionalRemark)
	}
	return remarks
}

// File returns one of a call's plots as an SVG file.
func (p Plot) File(r *sim.Result) []byte {
	const width = 640
	remarks := []string{"The arithmetic is ISUP Lab's model, not a measurement."}
	if r.Provisional() {
		remarks = append(remarks, provisionalRemark)
	}
	return document(p.Title+" on each link", width, func(c *canvas) { p.draw(c, -1, "") }, remarks)
}
