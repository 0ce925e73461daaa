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
	noteHeight    = 14
	noteLength    = 62 // characters
	captionLength = 22 // characters
)

// OctetsFile returns a message's octet figure as an SVG file. A long one is set in columns, to suit a slide.
func OctetsFile(m *wire.Message) []byte {
	rows := Rows(m, PartColours(m), 0, min(len(m.Octets), mostOctets))
	columns := max(1, min((len(rows)+columnRows-1)/columnRows, mostColumns))
	perColumn := (len(rows) + columns - 1) / columns
	var remarks []string
	if len(rows) < len(m.Octets) {
		remarks = append(remarks, "These are the first "+px(len(rows))+" of "+px(len(m.Octets))+" octets.")
	}
	if slices.ContainsFunc(rows, func(row Row) bool { return row.Segments[0].Leaf.Name() == "Extension" }) {
		remarks = append(remarks, "“"+extension+"” is an extension bit: it is 0 if the group of octets goes on, and 1 in its last octet.")
	}
	if m.HasErrors() {
		remarks = append(remarks, "This message has errors.")
	}
	if m.Root.Provisional() {
		remarks = append(remarks, provisionalRemark)
	}
	return document(m.Protocol.Name+" "+m.Name(), columns*columnWidth, func(c *canvas) {
		c.open("svg", "height", "0")
		y, tallest := 0, 0
		for i, row := range rows {
			x := i / perColumn * columnWidth
			if i%perColumn == 0 {
				y = rulerHeight
				c.text("caption", px(x+12), 13, "#")
				c.text("caption", px(x+42), 13, "hex")
				for bit := range 8 {
					c.text("caption", px(x+bitsLeft+bit*bitWidth+bitWidth/2), 13, px(8-bit))
				}
				if row.Caption == "" && !row.Part.IsLeaf() {
					row.Caption = row.Part.Name() + " (continued)"
				}
			}
			c.open("svg", "x", px(x), "y", px(y), "hue", partHues[row.Colour])
			y += row.draw(c)
			c.close("svg")
			tallest = max(tallest, y)
		}
		c.close("svg")
		c.sheet.height += tallest
	}, remarks)
}

// draw returns the height that the row has taken, with its notes.
func (row Row) draw(c *canvas) int {
	hue, height := partHues[row.Colour], rowHeight
	labels, notes := row.Labels()
	c.text("caption", "12", 22, px(row.Index+1))
	c.text("bit", "42", 23, fmt.Sprintf("%02x", row.Octet))
	for segment, s := range row.Segments {
		left, width, fill := bitsLeft+s.Offset%8*bitWidth, s.Width*bitWidth, partTints[row.Colour]
		if s.Leaf.Computed() {
			fill = white
		}
		c.shape("rect", "x", px(left), "width", px(width), "height", px(height), "fill", fill, "stroke", hue, "stroke-width", "0.6")
		for i := range s.Width {
			c.text("bit", px(left+i*bitWidth+bitWidth/2), 16, px(int(row.Octet>>(7-s.Offset%8-i)&1)))
		}
		for i, label := range labels[segment] {
			c.text("label", px(left+width*(2*i+1)/(2*len(labels[segment]))), 30, label)
		}
	}
	for _, line := range noteLines(notes) {
		height += noteHeight
		c.text("subfield", px(bitsLeft+2), height-3, line)
	}
	if !row.Part.IsLeaf() {
		gap := 0
		if row.Caption != "" {
			gap = 3
		}
		c.shape("rect", "x", px(partLeft), "y", px(gap), "width", "3", "height", px(height-gap), "fill", hue)
	}
	class, caption := "part", row.Caption
	if caption == "" && row.Subfield != nil {
		class, caption = "subfield", row.Subfield.Name()
	}
	for i, line := range wrap(caption, captionLength) {
		c.text(class, px(partLeft+8), 13+12*i, line)
	}
	return height
}

// noteLines puts as many notes on each line as fit.
func noteLines(notes []Note) (lines []string) {
	for _, note := range notes {
		text := note.Letter + " " + note.Name
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(text) < noteLength {
			lines[last] += "; " + text
		} else {
			lines = append(lines, text)
		}
	}
	return lines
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

// File returns the plot as an SVG file. The circuits are shown as a step leaves them.
func (p Plot) File(step int) []byte {
	const perCharacter = 8
	r := p.result
	remarks := []string{"This is ISUP Lab's model of a call, not a measurement."}
	if p.bands[0].stretches {
		remarks = append(remarks, "A dot is the value in the message on that link. Two strokes at the left mark a gap in the scale.")
	}
	if r.Provisional() {
		remarks = append(remarks, provisionalRemark)
	}
	return document(p.Title+" on each link", plotWidth(len(r.Nodes)), func(c *canvas) {
		Ladder{Result: r, Untimed: true}.head(c)
		for i, b := range p.bands {
			c.open("svg", "height", "22")
			x := 0
			for _, key := range b.keys {
				c.text(key.Class+" key", px(x), 16, key.Text)
				x += perCharacter * (utf8.RuneCountInString(key.Text) + 2)
			}
			c.close("svg")
			p.drawBand(c, i, Moment{Step: step})
		}
	}, remarks)
}
