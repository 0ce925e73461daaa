package wire

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Draft is the values of a message by path, ready to encode. Parameters are
// sent in the order in which they were first set. What a draft leaves out
// computes itself or takes its default.
type Draft struct {
	Protocol *Protocol
	Start    Start

	root      entry
	limitsOff bool
	passes    int // how often it has been encoded
}

// An entry is one label of a draft, with a value, children, or both.
type entry struct {
	label    string
	value    string
	set      bool
	origin   origin
	line     int // in the text form
	used     int // the pass that last encoded it
	children []*entry
	index    map[string]*entry // once there are many children

	untouched *Node // the parameter that it stands for, until someone looks at its values
}

// origin says how strictly an entry is held to the table.
type origin uint8

const (
	decoded origin = iota // may be dropped when an edit changes the layout
	copied                // must be a field
	typed                 // must also keep the field's limit
)

// NewDraft starts a message with no parameters.
func (p *Protocol) NewDraft(acronym string) *Draft {
	d := &Draft{Protocol: p}
	d.Set(typeCode.key, acronym)
	return d
}

// Draft returns the values that encode to the message's octets.
func (m *Message) Draft() *Draft {
	d := &Draft{Protocol: m.Protocol, Start: m.Start}
	d.root.fill(m.Root, decoded, true)
	return d
}

// ForPassingOn is like Draft, but quicker if few parameters will change: the others are copied as octets.
// The draft must stay in the message's own protocol.
func (m *Message) ForPassingOn() *Draft {
	if m.Problems != nil {
		return m.Draft()
	}
	d := &Draft{Protocol: m.Protocol, Start: m.Start}
	for _, n := range m.Root.Children {
		if n.Movable() {
			d.root.adopt(&entry{label: n.Label, untouched: n})
		} else if !n.Computed() || n.Overridden {
			d.root.ensure(n.Label, decoded).fill(n, decoded, true)
		}
	}
	return d
}

// Get returns the value that was set at path, or "".
func (d *Draft) Get(path string) string {
	if e := d.root.find(path); e != nil {
		return e.value
	}
	return ""
}

// Name returns the message type as it was set: for a message of the tables, its acronym.
func (d *Draft) Name() string { return d.Get(typeCode.key) }

// Clone returns a draft with the same values that shares nothing with this one.
func (d *Draft) Clone() *Draft {
	clone := *d
	clone.root = *d.root.clone()
	return &clone
}

// Set gives a field a value: a number may be given by its meaning. Setting a
// field that computes itself overrides it. Encode reports a wrong path or value.
func (d *Draft) Set(path, value string) {
	e := d.root.reach(path, typed)
	e.value, e.set, e.origin = value, true, typed
	e.remove(truncated.key)
}

// SetInt is Set for a number.
func (d *Draft) SetInt(path string, value int) { d.Set(path, strconv.Itoa(value)) }

// Add makes sure that there is a parameter or group at path, with its defaults.
func (d *Draft) Add(path string) { d.root.reach(path, typed) }

// Has reports whether the draft has anything at or below path.
func (d *Draft) Has(path string) bool { return d.root.find(path) != nil }

// Remove drops everything at and below path.
func (d *Draft) Remove(path string) {
	parent, label := splitPath(path)
	d.root.find(parent).remove(label)
}

// Next returns path, or if the draft has it, the path of one more repeat.
func (d *Draft) Next(path string) string {
	n := 1
	for d.Has(repeatLabel(path, n)) {
		n++
	}
	return repeatLabel(path, n)
}

// Copy sets the values of a decoded node, header and all, at path.
func (d *Draft) Copy(path string, n *Node) { d.root.reach(path, copied).fill(n, copied, true) }

// CopyContent is like Copy, but leaves out the parameter's header, so the
// content can go into another protocol's parameter that has the same fields.
func (d *Draft) CopyContent(path string, n *Node) { d.root.reach(path, copied).fill(n, copied, false) }

// Encode returns the message that the draft stands for. An error is an *Error.
func (d *Draft) Encode() (*Message, error) {
	octets, err := d.octets()
	if err != nil {
		return nil, err
	}
	return d.Protocol.Decode(octets, d.Start), nil
}

func splitPath(path string) (parent, label string) {
	i := strings.LastIndexByte(path, '.')
	return path[:max(i, 0)], path[i+1:]
}

// fill takes the values at and below a node, except those that compute themselves.
func (e *entry) fill(n *Node, from origin, header bool) {
	if n.IsLeaf() {
		e.value, e.set = n.portableValue(), true
		return
	}
	takes := func(c *Node) bool { return (header || !c.Header) && (!c.Computed() || c.Overridden) }
	count := 0
	for _, c := range n.Children {
		if takes(c) {
			count++
		}
	}
	room := make([]entry, count) // one allocation for all the children
	e.children = slices.Grow(e.children, count)
	for _, c := range n.Children {
		if !takes(c) {
			continue
		}
		child := e.child(c.Label)
		if child == nil {
			child, room = &room[0], room[1:]
			child.label, child.origin = c.Label, from
			e.adopt(child)
		}
		child.fill(c, from, true)
	}
}

// portableValue names a code that can be corrected, so that it keeps its meaning under other codes.
func (n *Node) portableValue() string {
	if t := n.messageType(); t != nil {
		return t.Acronym
	}
	if v := n.listedValue(); v != nil && v.provisional && v.low == v.high {
		return v.meaning
	}
	return n.Value
}

func (e *entry) clone() *entry {
	clone := *e
	clone.children, clone.index = make([]*entry, len(e.children)), maps.Clone(e.index)
	for i, c := range e.children {
		clone.children[i] = c.clone()
		if clone.index != nil {
			clone.index[c.label] = clone.children[i]
		}
	}
	return &clone
}

func (e *entry) hasValue() bool { return e != nil && e.set }

func (e *entry) all() []*entry {
	if e == nil {
		return nil
	}
	return e.children
}

// child finds a label. The empty label is the entry itself.
func (e *entry) child(label string) *entry {
	switch {
	case e == nil || label == "":
		return e
	case e.index != nil:
		return e.index[label].touch()
	}
	for _, c := range e.children {
		if c.label == label {
			return c.touch()
		}
	}
	return nil
}

// touch gives an entry the values of the parameter that it has only stood for. It may be nil.
func (e *entry) touch() *entry {
	if e != nil && e.untouched != nil {
		n := e.untouched
		e.untouched = nil
		e.fill(n, decoded, true)
	}
	return e
}

func (e *entry) ensure(label string, from origin) *entry {
	if c := e.child(label); c != nil {
		return c
	}
	c := &entry{label: label, origin: from}
	e.adopt(c)
	return c
}

func (e *entry) adopt(c *entry) {
	e.children = append(e.children, c)
	if e.index != nil {
		e.index[c.label] = c
	} else if len(e.children) > 64 {
		e.index = map[string]*entry{}
		for _, c := range e.children {
			e.index[c.label] = c
		}
	}
}

func (e *entry) find(path string) *entry {
	for label := range strings.SplitSeq(path, ".") {
		e = e.child(strings.TrimSuffix(label, "[1]"))
	}
	return e
}

func (e *entry) reach(path string, from origin) *entry {
	for label := range strings.SplitSeq(path, ".") {
		e = e.ensure(strings.TrimSuffix(label, "[1]"), from)
	}
	return e
}

func (e *entry) remove(label string) {
	if c := e.child(label); c != nil && c != e {
		i := slices.Index(e.children, c)
		e.children = slices.Delete(e.children, i, i+1)
		delete(e.index, label)
	}
}

// setLines applies a table's text-form lines below e.
func (e *entry) setLines(lines string) {
	for line := range strings.Lines(lines) {
		if path, value, ok := splitLine(line); ok {
			c := e.reach(path, typed)
			c.value, c.set = value, true
		}
	}
}
