// Package codec decodes and encodes ISUP, BICC, Q.931, B-ISUP and DSS2 messages, exactly to the bit.
//
// Any octets decode: every bit belongs to one [Field], and what a receiver would
// object to is in [Message.Problems]. A message's text form encodes back to the
// same octets. Paths and values are those of the command line.
package codec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Protocol is one of the signalling protocols.
type Protocol string

// The protocols. An ISUP or BICC message begins with its CIC.
const (
	ISUP  Protocol = tables.ISUP
	BISUP Protocol = tables.BISUP
	DSS2  Protocol = tables.DSS2
	ANSI  Protocol = tables.ANSI // ANSI ISUP
	BICC  Protocol = tables.BICC
	Q931  Protocol = tables.Q931
)

// A Message is decoded octets. It does not change.
type Message struct{ m *wire.Message }

// A Field is some bits of a message, with their value.
type Field struct {
	Path    string   // "called-party-number.digits"
	Value   string   // a decimal number, digits, or octets in hex
	Meaning string   // the value in words, if it has any
	Grade   string   // "standard", "corroborated" or "provisional"
	Bits    [][2]int // offsets and lengths, from the top bit of the first octet
}

// A Problem is something that a receiver would object to.
type Problem struct {
	Severity string // "warning" or "error"
	Path     string
	Octet    int // counted from 1
	Text     string
}

// Decode reads octets. It fails only for a protocol that it does not know.
func Decode(protocol Protocol, octets []byte) (*Message, error) {
	return decode(protocol, octets, wire.Whole)
}

// DecodeBody reads an application/ISUP body of SIP-I or SIP-T (RFC 3204), which has no CIC and begins
// with the message type. The message stays a body when it is changed. DecodeBody fails only for
// a protocol other than ISUP, ANSI and BICC.
func DecodeBody(protocol Protocol, body []byte) (*Message, error) {
	return decode(protocol, body, wire.FromType)
}

func decode(protocol Protocol, octets []byte, start wire.Start) (*Message, error) {
	p := tables.Standard().Protocol(string(protocol))
	switch {
	case p == nil:
		return nil, &Error{Reason: fmt.Sprintf("codec: unknown protocol %q", protocol)}
	case !p.Starts(start):
		return nil, &Error{Reason: "codec: a SIP body cannot hold " + p.Name}
	}
	return &Message{p.Decode(slices.Clone(octets), start)}, nil
}

// Encode builds the messages of a text form. An error names the line, the path and the reason.
func Encode(text string) ([]*Message, error) {
	parsed, err := tables.Standard().ParseText(text)
	var messages []*Message
	for _, m := range parsed {
		messages = append(messages, &Message{m})
	}
	return messages, publicError(err)
}

// Protocol is the protocol that the message is in.
func (m *Message) Protocol() Protocol { return Protocol(m.m.Protocol.Key) }

// Name is the message's acronym, or its DSS2 or Q.931 name in capitals.
func (m *Message) Name() string { return m.m.Name() }

// Octets returns a copy of the encoded message.
func (m *Message) Octets() []byte { return slices.Clone(m.m.Octets) }

// Text returns the text form, which Encode reads.
func (m *Message) Text() string { return string(m.m.AppendText(nil)) }

// Get returns the value at a path, or "". To learn why there is none, use [Message.Lookup].
func (m *Message) Get(path string) string { return m.m.Get(path) }

// Lookup is like Get, but fails with [ErrAbsent] or [ErrUnknownPath] if the message has nothing at the path.
// A parameter that the message has gives no error, even if only its fields have values.
// A field that the octets end inside is absent.
func (m *Message) Lookup(path string) (string, error) {
	n := m.find(path)
	if n == nil || m.m.Find(path).CutShort() {
		return "", m.missing(path)
	}
	return m.Get(path), nil
}

// find returns the parameter, group or field at a path, or nil.
func (m *Message) find(path string) *wire.Node {
	if slices.Contains(strings.Split(path, "."), "") {
		return nil
	}
	return m.m.Root.Child(path)
}

// Set returns the message with one value changed or added. Lengths, pointers and odd/even bits follow.
func (m *Message) Set(path, value string) (*Message, error) {
	return edited(m.m.Set(path, value))
}

// Remove returns the message without an optional parameter, or without an optional part of one.
// Lengths and pointers follow. Of a repeated parameter it removes one: "generic-number" is the first,
// and "generic-number[2]" the second. It fails as [Message.Lookup] does, and for what the layout requires.
func (m *Message) Remove(path string) (*Message, error) {
	n := m.find(path)
	switch {
	case n == nil:
		return nil, m.missing(path)
	case !n.Removable():
		return nil, &Error{Path: path, Reason: "it cannot be removed, because the layout of the message requires it"}
	}
	return edited(m.m.Remove(n))
}

func edited(m *wire.Message, err error) (*Message, error) {
	if err != nil {
		return nil, publicError(err)
	}
	return &Message{m}, nil
}

// Fields returns every field.
func (m *Message) Fields() []Field {
	var fields []Field
	for leaf := range m.m.Root.Leaves() {
		f := Field{Path: leaf.Path(), Value: leaf.Value, Meaning: leaf.Meaning(), Grade: leaf.Grade().String()}
		for _, r := range leaf.Bits() {
			f.Bits = append(f.Bits, [2]int{r.Offset, r.Length})
		}
		fields = append(fields, f)
	}
	return fields
}

// Problems returns the message's warnings and errors, in the order of their octets.
func (m *Message) Problems() []Problem {
	var problems []Problem
	for _, p := range m.m.Problems {
		problems = append(problems, Problem{p.Severity(), p.Node.Path(), p.Octet, p.Text})
	}
	return problems
}
