package output

import (
	"encoding/hex"
	"strconv"

	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/internal/wire"
)

// AppendMembers appends a message as members of a JSON object, with no braces
// and no comma at either end, so that the object can have more of them.
func AppendMembers(text []byte, m *wire.Message) []byte { return StreamMembers(text, m, wire.Hold) }

// StreamMembers is like AppendMembers, and offers the text to a drain at each field.
func StreamMembers(text []byte, m *wire.Message, drain wire.Drain) []byte {
	text = strictjson.AppendString(append(text, `"protocol":`...), m.Protocol.Key)
	text = strictjson.AppendString(append(text, `,"message":`...), m.Name())
	if m.Start != wire.Whole {
		text = strictjson.AppendString(append(text, `,"start":`...), string(m.Start))
	}
	text = hex.AppendEncode(append(text, `,"hex":"`...), m.Octets)
	text = append(text, `","fields":[`...)
	for n := range m.Root.Leaves() {
		text = n.AppendPath(append(drain(separate(text)), `{"path":"`...)) // Nothing in a path needs an escape.
		text = strictjson.AppendString(append(text, `","value":`...), n.Value)
		text = append(text, `,"bits":[`...)
		for _, r := range n.Bits() {
			text = strconv.AppendInt(append(separate(text), '['), int64(r.Offset), 10)
			text = append(strconv.AppendInt(append(text, ','), int64(r.Length), 10), ']')
		}
		text = append(text, "]}"...)
	}
	text = append(text, `],"problems":[`...)
	for _, p := range m.Problems {
		text = strictjson.AppendString(append(separate(text), `{"severity":`...), p.Severity())
		text = strictjson.AppendString(append(text, `,"path":`...), p.Node.Path())
		text = strconv.AppendInt(append(text, `,"octet":`...), int64(p.Octet), 10)
		text = append(strictjson.AppendString(append(text, `,"text":`...), p.Text), '}')
	}
	return append(text, ']')
}

// separate puts a comma before any element of an array but the first.
func separate(text []byte) []byte {
	if text[len(text)-1] == '[' {
		return text
	}
	return append(text, ',')
}
