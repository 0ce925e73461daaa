package wire

import (
	"encoding/hex"
	"iter"
	"strings"
)

// A Message is decoded octets. It does not change; edits return another.
type Message struct {
	Protocol *Protocol
	Start    Start
	Octets   []byte
	Type     *MessageType // nil if unknown or absent
	Root     *Node
	Problems []Problem // in the order of their octets

	overLimit bool
}

// A Problem is something that a receiver would object to.
type Problem struct {
	Error bool // or else a warning
	Node  *Node
	Octet int // counted from 1
	Text  string
}

// Severity is "error" or "warning".
func (p Problem) Severity() string {
	if p.Error {
		return "error"
	}
	return "warning"
}

// A Range is some bits, counted from the top bit of the first octet.
type Range struct{ Offset, Length int }

// A Node is a field of a message, or a group of them. Find, Child, Get and Int
// accept a nil Node.
type Node struct {
	Label     string // the last part of its path; empty for a field that takes its group's
	Value     string // a leaf's value, as in the text form
	Number    int    // the same, if it is a number
	From, To  int    // the bits that it spans
	Parent    *Node
	Children  []*Node
	Parameter *Parameter // if it is one

	Header     bool // frames its parameter and is not content
	Overridden bool // computes itself, but holds another value

	listed  bool // a member of a list, or a repeated group
	message *Message
	field   *Field
	part    *Field // the optional part that it is in
	rare    *rare
	path    string // once Path has made it
}

// rare is what few nodes have. It is apart because a message can have a node for nearly every bit.
type rare struct {
	split  []Range  // a leaf's bits, if they are not From to To
	offers []*Field // lists and absent parts that a group can take
}

func (n *Node) ensureRare() *rare {
	if n.rare == nil {
		n.rare = &rare{}
	}
	return n.rare
}

// own adds some bits to a leaf whose bits are not in one run.
func (n *Node) own(r Range) { n.ensureRare().split = append(n.ensureRare().split, r) }

func (n *Node) offer(f *Field) { n.ensureRare().offers = append(n.ensureRare().offers, f) }

func (n *Node) offers() []*Field {
	if n.rare == nil {
		return nil
	}
	return n.rare.offers
}

// Name is the acronym of the message, or says what the octets are if they have none.
func (m *Message) Name() string {
	switch {
	case m.Type != nil:
		return m.Type.Acronym
	case m.Start == Parameters:
		return m.Protocol.Parameters.Noun + "s"
	case m.Start != Whole && m.Start != FromType:
		return m.Protocol.Parameter(string(m.Start)).Name
	}
	return "unknown"
}

// Find returns the leaf or group at path, or nil.
func (m *Message) Find(path string) *Node { return m.Root.Find(path) }

// Get returns the value at path, or "".
func (m *Message) Get(path string) string { return m.Root.Get(path) }

// Int returns the number at path, and whether there is one.
func (m *Message) Int(path string) (int, bool) { return m.Root.Int(path) }

// HasErrors reports whether any problem is more than a warning.
func (m *Message) HasErrors() bool {
	for _, p := range m.Problems {
		if p.Error {
			return true
		}
	}
	return false
}

// IsLeaf reports whether the node is a field and not a group.
func (n *Node) IsLeaf() bool { return n.field != nil && n.field.kind.isLeaf() }

// Within reports whether n is a group, or is inside it. Either may be nil.
func (n *Node) Within(group *Node) bool {
	for ; n != nil; n = n.Parent {
		if n == group {
			return true
		}
	}
	return false
}

// Top returns the child of the root that n is within: its parameter, or a field of the header.
func (n *Node) Top() *Node {
	for n.Parent.Parent != nil {
		n = n.Parent
	}
	return n
}

// Key is the node's label without its repeat count.
func (n *Node) Key() string { return keyOf(n.Label) }

// Path is the labels from the root to the node, joined by dots.
func (n *Node) Path() string {
	if n.path == "" && n.Parent != nil {
		n.path = joinPath(n.Parent.Path(), n.Label)
	}
	return n.path
}

// AppendPath appends what Path returns, without keeping a string.
func (n *Node) AppendPath(text []byte) []byte {
	if n.Parent == nil {
		return text
	}
	before := len(text)
	if text = n.Parent.AppendPath(text); len(text) > before && n.Label != "" {
		text = append(text, '.')
	}
	return append(text, n.Label...)
}

// Bits returns the bits that a leaf owns, or that a group spans.
func (n *Node) Bits() []Range {
	if n.rare != nil && n.rare.split != nil {
		return n.rare.split
	}
	if n.From == n.To {
		return nil
	}
	return []Range{{n.From, n.To - n.From}}
}

// Octets returns the octets that the node spans.
func (n *Node) Octets() []byte { return n.message.Octets[n.From/8 : (n.To+7)/8] }

// Content returns a parameter's octets without its header.
func (n *Node) Content() []byte {
	content := n.Octets()
	for _, c := range n.Children {
		if c.Header {
			content = n.Octets()[(c.To-n.From)/8:]
		}
	}
	return content
}

// Child returns the group or leaf at a path below n. Where a parameter and its
// unnamed field share the path, it is the parameter.
func (n *Node) Child(path string) *Node {
	for n != nil && path != "" {
		var label string
		label, path, _ = strings.Cut(path, ".")
		n = n.labelled(label)
	}
	return n
}

// Find is like Child, but prefers the unnamed field to its parameter.
func (n *Node) Find(path string) *Node {
	if n = n.Child(path); n != nil {
		if own := n.labelled(""); own != nil {
			return own
		}
	}
	return n
}

func (n *Node) labelled(label string) *Node {
	for _, c := range n.Children {
		if c.Label == label {
			return c
		}
		if c.Label == "" && label == truncated.key && len(c.Children) > 0 {
			return c.Children[0] // An unnamed field that is cut short.
		}
	}
	return nil
}

// All returns the children with this key: every repeat of a parameter.
func (n *Node) All(key string) []*Node {
	var all []*Node
	for _, c := range n.Children {
		if c.Key() == key {
			all = append(all, c)
		}
	}
	return all
}

// Get returns the value at a path below n, or "".
func (n *Node) Get(path string) string {
	switch n = n.Find(path); {
	case n == nil || n.field == nil || n.field.kind == kindTruncated:
		return ""
	case n.field.packed:
		return hex.EncodeToString(n.Octets())
	}
	return n.Value
}

// Int returns the number at a path below n, and whether there is one.
func (n *Node) Int(path string) (int, bool) {
	if n = n.Find(path); n == nil || !n.IsLeaf() || !n.field.kind.numeric() && n.field.kind != kindInteger {
		return 0, false
	}
	return n.Number, true
}

// Leaves yields the fields at and below n, in the order of the table.
func (n *Node) Leaves() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.eachLeaf(yield) }
}

func (n *Node) eachLeaf(yield func(*Node) bool) bool {
	if n.IsLeaf() {
		return yield(n)
	}
	for _, c := range n.Children {
		if !c.eachLeaf(yield) {
			return false
		}
	}
	return true
}

// Computed reports whether the field computes itself unless it is overridden.
func (n *Node) Computed() bool { return n.field != nil && n.field.kind.computed() }

// Unknown reports whether the node is a parameter whose code is not in the tables.
func (n *Node) Unknown() bool {
	return n.Parameter != nil && n.Children[0].field.kind == kindCode && n.Children[0].Overridden
}

// Warn reports a problem that a receiver would live with. It is for Check functions.
func (n *Node) Warn(text string) { n.report(false, n.From, text) }

// Fail reports a problem that stops a receiver. It is for Check functions.
func (n *Node) Fail(text string) { n.report(true, n.From, text) }

// maxProblems keeps the list readable, and small for hostile input.
const maxProblems = 200

func (n *Node) report(isError bool, bit int, text string) {
	m := n.message
	if len(m.Problems) < maxProblems || isError && !m.HasErrors() {
		m.Problems = append(m.Problems, Problem{isError, n, min(bit/8+1, len(m.Octets)), text})
	}
}
