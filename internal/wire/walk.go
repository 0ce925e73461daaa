package wire

import (
	"slices"
	"strconv"
	"strings"
)

// walk is what decoding and encoding both track as they follow a table, so
// that they give each field the same label and take the same cases.
type walk struct {
	protocol *Protocol
	message  *MessageType // named by the latest TypeCode
	bodies   int          // messages open within one another
	cut      bool         // the octets ran out; nothing follows until a length ends
	counts   []tally      // how often each key has occurred, innermost group last
	numbers  []tally      // values that a Switch can ask for
}

// reused returns a new walk in this one's memory.
func (w *walk) reused() walk { return walk{counts: w.counts[:0], numbers: w.numbers[:0]} }

// maxBodies bounds pass-along messages within one another.
const maxBodies = 4

// A tally is a key with a count of its fields, or with the value of one.
type tally struct {
	key string
	n   int
}

// mark is where a group's counts and numbers begin.
type mark struct{ counts, numbers int }

func (w *walk) enter() mark { return mark{len(w.counts), len(w.numbers)} }

func (w *walk) leave(m mark) { w.counts, w.numbers = w.counts[:m.counts], w.numbers[:m.numbers] }

// label names the next field with this key in a group: "spare", then "spare[2]".
func (w *walk) label(m mark, key string) string {
	for i := m.counts; i < len(w.counts); i++ {
		if c := &w.counts[i]; c.key == key {
			c.n++
			return repeatLabel(key, c.n)
		}
	}
	w.counts = append(w.counts, tally{key, 1})
	return key
}

// nextLabel is like label, but does not count the field.
func (w *walk) nextLabel(m mark, key string) string { return repeatLabel(key, w.occurrences(m, key)+1) }

// occurrences is how many fields of a group have had this key so far.
func (w *walk) occurrences(m mark, key string) int {
	for _, c := range w.counts[m.counts:] {
		if c.key == key {
			return c.n
		}
	}
	return 0
}

func repeatLabel(key string, n int) string {
	if n == 1 {
		return key
	}
	return key + "[" + strconv.Itoa(n) + "]"
}

// keyOf strips a label's repeat count. Anything else in brackets stays, and so names no field.
func keyOf(label string) string {
	key, repeat, _ := strings.Cut(label, "[")
	if len(repeat) > 1 && repeat[0] != '0' && strings.TrimLeft(repeat, "0123456789") == "]" {
		return key
	}
	return label
}

// chosen returns the fields of the Switch's case that applies.
func (w *walk) chosen(f *Field) []*Field { return f.caseFor(w.latest(f.key)) }

// latest returns the last number with this key in the groups that are open, or Absent.
func (w *walk) latest(key string) int {
	for i := len(w.numbers) - 1; i >= 0; i-- {
		if w.numbers[i].key == key {
			return w.numbers[i].n
		}
	}
	return Absent
}

// caseFor returns the fields that a Switch has for a value.
func (f *Field) caseFor(number int) []*Field {
	for _, c := range f.fields {
		if c.cases == nil || slices.Contains(c.cases, number) {
			return c.fields
		}
	}
	return nil
}

// ownFormat returns the fields of a body that is not made of parameters.
func (w *walk) ownFormat() []*Field {
	switch {
	case w.bodies > maxBodies, w.message == nil && w.protocol.Pointers:
		return []*Field{opaqueContent}
	case w.message != nil:
		return w.message.Fields
	}
	return nil
}

func joinPath(parent, label string) string {
	if parent == "" || label == "" {
		return parent + label
	}
	return parent + "." + label
}
