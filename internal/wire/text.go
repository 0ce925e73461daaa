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

// AppendText appends the message's text form, with each value's meaning as a comment.
func (m *Message) AppendText(text []byte) []byte {
	text = appendLine(text, protocolSetting, m.Protocol.Key, "")
	if m.Start != Whole {
		text = appendLine(text, startSetting, string(m.Start), "")
	}
	if m.overLimit {
		text = appendLine(text, limitsSetting, "off", "a field is past its limit")
	}
	return m.Root.appendText(text)
}

func (n *Node) appendText(text []byte) []byte {
	if n.IsLeaf() {
		if n.Computed() && !n.Overridden {
			return text
		}
		return appendLine(n.appendPath(text), "", n.Value, n.Meaning())
	}
	before := len(text)
	for _, c := range n.Children {
		text = c.appendText(text)
	}
	if len(text) == before && (n.listed || n.Parameter != nil) {
		// A parameter with nothing to set still needs a line to exist.
		for first := range n.Leaves() {
			return appendLine(text, first.Path(), first.Value, first.Meaning())
		}
	}
	return text
}

// appendPath appends what Path returns, without making a string.
func (n *Node) appendPath(text []byte) []byte {
	if n.Parent == nil {
		return text
	}
	before := len(text)
	if text = n.Parent.appendPath(text); len(text) > before && n.Label != "" {
		text = append(text, '.')
	}
	return append(text, n.Label...)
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
func (s *Suite) ParseText(text string) ([]*Message, error) {
	var messages []*Message
	err := s.EachInText(text, func(m *Message) { messages = append(messages, m) })
	return messages, err
}

// EachInText is like ParseText, but hands over each message as it is read.
func (s *Suite) EachInText(text string, each func(*Message)) error {
	var d *Draft
	finish := func() error {
		m, err := d.Encode()
		if err == nil {
			each(m)
		}
		return err
	}
	err := eachLine(text, func(number int, line string) error {
		path, value, ok := splitLine(line)
		if !ok || path == "" {
			return &Error{Line: number, Reason: fmt.Sprintf(`expected "path = value", found %.40q`, line)}
		}
		path = strings.ToLower(path)
		if path == protocolSetting && d != nil {
			if err := finish(); err != nil {
				return err
			}
		}
		if path == protocolSetting || d == nil {
			d = &Draft{Protocol: s.Protocols[0]}
		}
		if reason := s.readLine(d, number, path, value); reason != "" {
			return &Error{number, path, reason}
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case d == nil:
		return &Error{Reason: `there is no line "path = value"`}
	}
	return finish()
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
			return fmt.Sprintf("%s cannot start at %q: give %q, %q (ISUP only) or a parameter's name", d.Protocol.Name, value, Parameters, FromType)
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
			return fmt.Sprintf("line %d sets it already; a repeated parameter is written name[2], and a new message begins with a protocol line", e.line)
		}
		e.value, e.set, e.line = value, true, number
	}
	return ""
}
