package wire

import (
	"fmt"
	"sync"
)

// MaxOctets is the size of the largest message that is read or built.
const MaxOctets = 64 << 10

type encoder struct {
	walk
	draft *Draft
	pass  int // marks the entries that this encoding has used
	out   []byte
	pos   int // in bits
	err   *Error

	labels []string // of the groups that are open
}

// writing is a group that is being encoded.
type writing struct {
	mark
	depth int    // how many labels its path has
	entry *entry // nil if the draft has nothing for it

	length     *Field // to fill in, unless it is given
	lengthTo   int    // the bit where the length ends, or 0
	indefinite bool   // the group needs an end of contents
	parityAt   int    // the bit after the one that follows the digits' parity, or 0
}

// pathOf returns the path of a group that is open.
func (e *encoder) pathOf(g *writing) (path string) {
	for _, label := range e.labels[:g.depth] {
		path = joinPath(path, label)
	}
	return path
}

// encoders keeps the working memory of one encoding for the next.
var encoders = sync.Pool{New: func() any { return &encoder{} }}

func (d *Draft) octets() ([]byte, *Error) {
	d.passes++
	p := d.Protocol
	e := encoders.Get().(*encoder)
	defer func() {
		*e = encoder{walk: e.reused(), labels: e.labels[:0]}
		encoders.Put(e)
	}()
	e.protocol, e.draft, e.pass, e.out = p, d, d.passes, make([]byte, 0, 96)
	root := writing{entry: &d.root}
	switch d.Start {
	case Whole:
		e.fields(&root, p.Circuit)
		e.fields(&root, p.Fields)
	case FromType:
		e.fields(&root, p.Fields)
	case Parameters:
		e.list(&root, p.Parameters)
	default:
		e.parameter(&root, string(d.Start), p.Parameter(string(d.Start)), nil)
	}
	e.close(&root)
	e.octetsIfGiven(&root, trailing)
	if !d.root.allUsed(e.pass) {
		e.checkAllUsed(&d.root, "")
	}
	if len(e.out) > MaxOctets {
		e.fail(nil, "", fmt.Sprintf("the message would have %d octets; the limit is %d", len(e.out), MaxOctets))
	}
	return e.out, e.err
}

// fail keeps the first error.
func (e *encoder) fail(at *entry, path, reason string) {
	if e.err == nil {
		e.err = &Error{Path: path, Reason: reason}
		for at != nil && at.line == 0 && len(at.children) > 0 {
			at = at.children[0]
		}
		if at != nil {
			e.err.Line = at.line
		}
	}
}

func (e *encoder) stopped() bool { return e.cut || e.err != nil }

// use marks an entry, which may be nil, as taken by a field.
func (e *encoder) use(at *entry) *entry {
	if at != nil {
		at.used = e.pass
	}
	return at
}

// allUsed reports whether a pass has taken every value below an entry that it has to take.
func (e *entry) allUsed(pass int) bool {
	for _, c := range e.children {
		if c.used != pass && c.origin != decoded || !c.allUsed(pass) {
			return false
		}
	}
	return true
}

// checkAllUsed refuses values that no field took, so that none is lost in silence.
func (e *encoder) checkAllUsed(parent *entry, path string) {
	for _, c := range parent.children {
		switch {
		case c.used != e.pass && c.origin != decoded:
			reason := "there is no such field here"
			if e.cut {
				reason = "the message is truncated before this field"
			} else if near := e.protocol.nearKey(path, keyOf(c.label)); near != "" {
				reason += "; did you mean " + joinPath(path, near) + "?"
			}
			if e.err == nil {
				e.fail(c, joinPath(path, c.label), reason)
				e.err.Unused = e.protocol
			}
		case len(c.children) > 0:
			e.checkAllUsed(c, joinPath(path, c.label))
		}
	}
}

func (e *encoder) open(parent *writing, label string) writing {
	e.labels = append(e.labels[:parent.depth], label)
	return writing{mark: e.enter(), depth: parent.depth + 1, entry: e.use(parent.entry.child(label))}
}

func (e *encoder) close(g *writing) {
	if g.lengthTo > 0 {
		e.octetsIfGiven(g, extraOctets)
		e.cut = false
	}
	if g.length != nil {
		e.fillLength(g)
	}
	if g.indefinite {
		e.leaf(g, endOfContents, 0)
	}
	if g.entry.hasValue() && g.entry.origin != decoded && e.occurrences(g.mark, "") == 0 {
		e.fail(g.entry, e.pathOf(g), "this is a group of fields and has no value of its own")
	}
	e.leave(g.mark)
}

func (e *encoder) fields(g *writing, fields []*Field) {
	for _, f := range fields {
		if e.stopped() {
			return
		}
		switch f.kind {
		case kindGroup:
			e.group(g, e.label(g.mark, f.key), f)
		case kindRepeat:
			for _, c := range g.entry.all() {
				if keyOf(c.label) == f.key && !e.stopped() {
					e.group(g, c.label, f)
				}
			}
		case kindChain:
			e.chain(g, f)
		case kindOptional:
			if e.mentions(g, f.fields) {
				e.fields(g, f.fields)
			}
		case kindSwitch:
			e.fields(g, e.chosen(f))
		case kindLowFirst:
			e.lowFirst(g, f)
		case kindBERLength:
			e.berLength(g)
		case kindExtensibleLength:
			e.extensibleLength(g)
		case kindList:
			e.list(g, f.set)
		case kindBody:
			e.body(g)
		default:
			e.leaf(g, f, f.preset)
		}
	}
}

// mentions reports whether the draft has a value for any of these fields.
func (e *encoder) mentions(g *writing, fields []*Field) bool {
	for _, f := range fields {
		switch {
		case f.kind.computed():
		case f.kind == kindList:
			for _, c := range g.entry.all() {
				if c.used != e.pass && memberFor(f.set, c) != nil {
					return true
				}
			}
		case f.kind.labelled():
			c := g.entry.child(e.nextLabel(g.mark, f.key))
			if c != nil && (f.key != "" || c.set || c.child(truncated.key) != nil) {
				return true
			}
		case e.mentions(g, f.fields):
			return true
		}
	}
	return false
}

func (e *encoder) group(parent *writing, label string, f *Field) {
	g := e.open(parent, label)
	if c := g.entry; f.packed && c.hasValue() && (c.origin != decoded || len(c.children) == 0) {
		e.leaf(&g, packedOctets, 0)
	} else {
		e.fields(&g, f.fields)
	}
	e.close(&g)
}

func (e *encoder) chain(g *writing, f *Field) {
	last := len(f.fields) - 1
	for i := 0; ; i++ {
		at := e.pos
		given := e.leaf(g, extension, 1)
		e.fields(g, f.fields[min(i, last)].fields)
		if e.stopped() || !e.mentions(g, f.fields[min(i+1, last):]) {
			return
		}
		if !given {
			e.patch(at, 1, 0)
		}
	}
}

func (e *encoder) body(g *writing) {
	e.bodies++
	switch own := e.ownFormat(); {
	case own != nil:
		e.fields(g, own)
	case e.protocol.Pointers:
		e.threeParts(g, e.message)
	default:
		e.list(g, e.protocol.Parameters)
	}
	e.bodies--
}
