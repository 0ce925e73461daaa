package wire

import (
	"fmt"
	"slices"
)

// Lengths that take one octet, or more for a long content. A leaf "length-form"
// records a longer form; without it the encoder picks the shortest that fits.

// BERLength is like Length, in the short, long or indefinite form of X.690.
func BERLength() *Field { return &Field{kind: kindBERLength} }

// ExtensibleLength is like Length, in seven bits or, low bits first, in eleven over two octets (Q.765.5).
func ExtensibleLength() *Field { return &Field{kind: kindExtensibleLength} }

const (
	longestShort = 127
	indefinite   = 0x80
	widestBER    = 0x84
)

var (
	berForm = Enum("Length form", 8, "If bit 8 is 1, the length is not in this octet. The other bits then say how many octets the length has.",
		"0x81 long, in one octet|0x82 long, in two octets|0x83 long, in three octets|0x84 long, in four octets|0x80 indefinite")
	shortBER      = Length(8)
	endOfContents = Constant("End of contents", 16, 0, "Ends a part whose length is indefinite.")

	narrowLength, wideLength = Length(7), Length(11)

	twoOctets  = Enum("Length form", 1, "The extension bit of the length.", "0 two octets|1 one octet")
	oneOctet   = Constant(twoOctets.name, 1, 1, twoOctets.about).Values("1 one octet")
	lengthTail = Constant("Length extension", 4, 8, "The extension bit that ends the length, and three spare bits.").Values("8 last octet")
)

func (d *decoder) berLength(g *reading) {
	if d.pos == d.end || d.data[d.pos/8] <= longestShort {
		d.leaf(g, shortBER)
		return
	}
	form := d.number(g, berForm)
	d.interpret(g, form)
	if form.Number > indefinite && form.Number <= widestBER {
		d.leaf(g, Length(8*(form.Number-indefinite)))
		return
	}
	g.length, g.outerEnd, g.indefinite = form, d.end, form.Number == indefinite
	if d.cut = !g.indefinite; g.indefinite {
		d.end = d.pos + 8*beforeEndOfContents(d.data[d.pos/8:d.end/8])
	}
}

// beforeEndOfContents counts the octets up to the two zeros that end an indefinite length, or else all.
func beforeEndOfContents(octets []byte) int {
	for at, open := 0, 1; at+1 < len(octets); {
		tag := octets[at]
		if tag == 0 && octets[at+1] == 0 {
			if open--; open == 0 {
				return at
			}
		}
		for more := tag&0x1F == 0x1F; more && at+2 < len(octets); more = octets[at] > longestShort {
			at++
		}
		size := int(octets[at+1])
		if at += 2; size == indefinite {
			open, size = open+1, 0
		} else if size > indefinite {
			width := min(size-indefinite, len(octets)-at)
			size = 0
			for _, octet := range octets[at : at+width] {
				size = min(size<<8|int(octet), MaxOctets)
			}
			at += width
		}
		at += size
	}
	return len(octets)
}

func (e *encoder) berLength(g *writing) {
	form := 0
	if g.entry.child(berForm.key) != nil {
		e.leaf(g, berForm, berForm.preset)
		form = e.latest(berForm.key)
	}
	switch {
	case e.stopped():
	case form < indefinite:
		e.leaf(g, shortBER, 0)
	case form == indefinite || form > widestBER:
		g.lengthTo, g.indefinite, e.cut = e.pos, form == indefinite, form != indefinite
	default:
		e.leaf(g, Length(8*(form-indefinite)), 0)
	}
}

func (d *decoder) extensibleLength(g *reading) {
	if d.pos == d.end || d.data[d.pos/8] > longestShort {
		d.fields(g, []*Field{oneOctet, narrowLength})
		return
	}
	if d.leaf(g, twoOctets); d.pos+15 > d.end {
		d.truncate(g, wideLength)
		return
	}
	length := d.number(g, narrowLength)
	length.own(Range{length.From, 7})
	d.leaf(g, lengthTail)
	length.own(Range{d.pos, 4})
	length.setNumber(length.Number | int(d.data[d.pos/8]&15)<<7)
	d.pos += 4
	length.field, length.To = wideLength, d.pos
	d.beginLength(g, length)
}

func (e *encoder) extensibleLength(g *writing) {
	if e.leaf(g, twoOctets, 1); e.stopped() {
		return
	}
	if e.latest(twoOctets.key) == 1 {
		e.leaf(g, narrowLength, 0)
		return
	}
	c := e.use(g.entry.child(wideLength.key))
	if e.truncatedAt(g, c) {
		return
	}
	size, err := e.number(c, wideLength, 0)
	if err != nil {
		e.fail(c, joinPath(e.pathOf(g), wideLength.key), err.Error())
	}
	e.write(7, size)
	e.leaf(g, lengthTail, lengthTail.preset)
	e.write(4, size>>7)
	e.interpret(g, wideLength, size, c.hasValue())
}

// fillLength writes the length of a group that has ended, in a longer form if it needs one.
func (e *encoder) fillLength(g *writing) {
	f, size := g.length, (e.pos-g.lengthTo)/8
	insert := func(at int, octets ...byte) {
		e.out = slices.Insert(e.out, at/8, octets...)
		e.pos, g.lengthTo = e.pos+8*len(octets), g.lengthTo+8*len(octets)
	}
	switch {
	case size <= longestShort:
	case f == shortBER && size < 256:
		insert(g.lengthTo-8, indefinite+1)
	case f == shortBER:
		insert(g.lengthTo-8, indefinite+2, 0)
		f = Length(16)
	case f == narrowLength:
		e.patch(g.lengthTo-8, 1, 0)
		insert(g.lengthTo, 0x80)
		f = wideLength
	}
	if size >= 1<<f.bits {
		e.fail(g.entry, e.pathOf(g), fmt.Sprintf("it would have %d octets, but its length field can count at most %d", size, 1<<f.bits-1))
	}
	if f == wideLength {
		e.patch(g.lengthTo-15, 7, size)
		e.patch(g.lengthTo-4, 4, size>>7)
	} else {
		e.patch(g.lengthTo-f.bits, f.bits, size)
	}
}
