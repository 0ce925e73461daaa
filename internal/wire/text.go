package wire

import (
	"fmt"
	"strings"
)

// The text form is a line "path = value" for each field that does not compute
// itself. These settings stand before a message's fields.
const (
	protocolSetting = "protocol"
	startSetting    = "start"
	limitsSetting   = "limits"
)

// maxDepth bounds the labels of a path; no table nests half as deep.
const maxDepth = 24

// A Drain takes what it likes from the start of a long text as that is being
// made, and returns the rest.
type Drain func(text []byte) []byte

// Hold is the Drain that takes nothing.
func Hold(text []byte) []byte { return text }

// AppendText appends the message's text form, with each value's meaning as a comment.
func (m *Message) AppendText(text []byte) []byte { return m.StreamText(text, Hold) }

// StreamText is like AppendText, and offers the text to a drain after each field.
func (m *Message) StreamText(text []byte, drain Drain) []byte {
	text = appendLine(text, protocolSetting, m.Protocol.Key, "")
	if m.Start != Whole {
		text = appendLine(text, startSetting, string(m.Start), "")
	}
	if m.overLimit {
		text = appendLine(text, limitsSetting, "off", "a field is over its limit")
	}
	text, _ = m.Root.appendText(text, drain)
	return text
}

func (n *Node) appendText(text []byte, drain Drain) (_ []byte, wrote bool) {
	if n.IsLeaf() {
		if n.Computed() && !n.Overridden {
			return text, false
		}
		return drain(n.appendLine(text)), true
	}
	for _, c := range n.Children {
		var own bool
		text, own = c.appendText(text, drain)
		wrote = wrote || own
	}
	if !wrote && (n.listed || n.Parameter != nil) {
		// A parameter with nothing to set still needs a line to exist.
		for first := range n.Leaves() {
			return first.appendLine(text), true
		}
	}
	return text, wrote
}

func (n *Node) appendLine(text []byte) []byte {
	return appendLine(n.AppendPath(text), "", n.Value, n.Meaning())
}

func appendLine(text []byte, path, value, comment string) []byte {
	text = append(append(append(text, path...), " = "...), value...)
	if comment != "" {
		text = append(append(text, " # "...), comment...)
	}
	return append(text, '\n')
}

// splitLine reads "path = value # comment".
func splitLine(line string) (path, value string, ok bool) {
	path, value, ok = strings.Cut(withoutComment(line), "=")
	return strings.TrimSpace(path), strings.TrimSpace(value), ok
}

func withoutComment(line string) string {
	for i := range len(line) {
		if line[i] == '#' && (i == 0 || line[i-1] == ' ' || line[i-1] == '\t') {
			return line[:i]
		}
	}
	return line
}

// eachLine calls f with the number and text of each line that says something, until it fails.
func eachLine(text string, f func(number int, line string) error) error {
	number := 0
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\ufeff", "").Replace(text)) {
		number++
		if line = strings.TrimSpace(withoutComment(line)); line != "" {
			if err := f(number, line); err != nil {
				return err
			}
		}
	}
	return nil
}

// ParseText encodes each message of a text form. A line "protocol = ..." begins
// a message; without one, it is in the suite's first protocol. With an error,
// which is an *Error, it returns the messages before it.
func (s *Suite) ParseText(text string) (messages []*Message, first error) {
	s.EachInText(text, func(_ int, m *Message, err error) {
		if first == nil && err == nil {
			messages = append(messages, m)
		} else if first == nil {
			first = err
		}
	})
	return messages, first
}

// EachInText is like ParseText, but hands over each message, or else its first
// error, with the line where it begins. It goes on after an error.
func (s *Suite) EachInText(text string, each func(line int, m *Message, err error)) {
	var (
		d      *Draft
		begins int
		fault  *Error
	)
	finish := func() {
		var octets []byte
		if fault == nil {
			octets, fault = d.octets()
		}
		if fault == nil {
			each(begins, d.Protocol.Decode(octets, d.Start), nil)
			return
		}
		if fault.Line == 0 {
			fault.Line = begins
		}
		each(begins, nil, fault)
	}
	_ = eachLine(text, func(number int, line string) error {
		path, value, ok := splitLine(line)
		path = strings.ToLower(path)
		if path == protocolSetting && d != nil {
			finish()
		}
		if path == protocolSetting || d == nil {
			d, begins, fault = &Draft{Protocol: s.Protocols[0]}, number, nil
		}
		switch {
		case fault != nil:
		case !ok || path == "":
			fault = &Error{Line: number, Reason: fmt.Sprintf(`expected "path = value", found %.40q`, line)}
		default:
			if reason := s.readLine(d, number, path, value); reason != "" {
				fault = &Error{Line: number, Path: path, Reason: reason}
			}
		}
		return nil
	})
	if d == nil {
		fault = &Error{Reason: `the text has no line of the form "path = value"`}
	}
	finish()
}

// readLine applies one line to a draft, or says why it cannot.
func (s *Suite) readLine(d *Draft, number int, path, value string) string {
	switch path {
	case protocolSetting:
		if d.Protocol = s.Protocol(strings.ReplaceAll(strings.ToLower(value), "-", "")); d.Protocol == nil {
			var keys []string
			for _, p := range s.Protocols {
				keys = append(keys, p.Key)
			}
			return fmt.Sprintf("%q is not one of %s", value, strings.Join(keys, ", "))
		}
	case startSetting:
		if d.Start = Start(value); !d.Protocol.Starts(d.Start) {
			starts := fmt.Sprintf("%q", Parameters)
			if d.Protocol.Starts(FromType) {
				starts += fmt.Sprintf(", %q", FromType)
			}
			return fmt.Sprintf("%s cannot start at %q: give %s or a parameter's name", d.Protocol.Name, value, starts)
		}
	case limitsSetting:
		if d.limitsOff = value == "off"; !d.limitsOff && value != "on" {
			return fmt.Sprintf("%q is neither on nor off", value)
		}
	default:
		if strings.Count(path, ".") >= maxDepth {
			return "there is no such field"
		}
		e := d.root.reach(path, typed)
		if e.set {
			return fmt.Sprintf("line %d sets it already; to repeat a parameter, write name[2]; to begin a new message, write a protocol line", e.line)
		}
		e.value, e.set, e.line = value, true, number
	}
	return ""
}
