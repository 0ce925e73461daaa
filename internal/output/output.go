// Package output writes a message in the forms that people copy. Package input
// reads every one of them back.
package output

import (
	"encoding/hex"

	"github.com/isuplab/isuplab/internal/wire"
)

// A Format is one way to write a message.
type Format struct {
	Key    string
	Name   string
	Append func(text []byte, m *wire.Message) []byte // with no final line end
}

// Formats lists the formats, in the order of a menu.
var Formats = []Format{
	{"hex", "Hex", func(text []byte, m *wire.Message) []byte { return hex.AppendEncode(text, m.Octets) }},
	{"spaced", "Hex with spaces", func(text []byte, m *wire.Message) []byte { return appendOctets(text, m.Octets, "", " ") }},
	{"escapes", `\x escapes`, func(text []byte, m *wire.Message) []byte { return appendOctets(text, m.Octets, `\x`, "") }},
	{"c", "C array", func(text []byte, m *wire.Message) []byte {
		return append(appendArray(text, m, "static const unsigned char message[] = {", "    "), ';')
	}},
	{"go", "Go array", func(text []byte, m *wire.Message) []byte { return appendArray(text, m, "var message = []byte{", "\t") }},
	{"text", "Text form", func(text []byte, m *wire.Message) []byte {
		text = m.AppendText(text)
		return text[:len(text)-1]
	}},
	{"json", "JSON", func(text []byte, m *wire.Message) []byte { return append(AppendMembers(append(text, '{'), m), '}') }},
}

// Find returns the format with this key, or nil.
func Find(key string) *Format {
	for i := range Formats {
		if Formats[i].Key == key {
			return &Formats[i]
		}
	}
	return nil
}

func appendOctets(text, octets []byte, prefix, separator string) []byte {
	for i := range octets {
		if i > 0 {
			text = append(text, separator...)
		}
		text = hex.AppendEncode(append(text, prefix...), octets[i:i+1])
	}
	return text
}

func appendArray(text []byte, m *wire.Message, opening, indent string) []byte {
	const perLine = 12
	text = append(text, "// "+m.Protocol.Name+" "+m.Name()+"\n"+opening+"\n"...)
	for at := 0; at < len(m.Octets); at += perLine {
		text = appendOctets(append(text, indent...), m.Octets[at:min(at+perLine, len(m.Octets))], "0x", ", ")
		text = append(text, ",\n"...)
	}
	return append(text, '}')
}
