package wire

import (
	"fmt"
	"strings"
)

// A Suite is the protocols that are used together, with any corrections to their codes.
type Suite struct {
	Protocols   []*Protocol
	corrections []Code
}

// NewSuite finishes the protocols' tables, which must not change afterwards.
func NewSuite(protocols ...*Protocol) *Suite {
	for _, p := range protocols {
		prepareSet(p.Parameters)
		for _, t := range p.Messages {
			prepareFields(t.Fields)
		}
	}
	return &Suite{Protocols: protocols}
}

// Protocol finds a protocol by its key, or returns nil.
func (s *Suite) Protocol(key string) *Protocol {
	for _, p := range s.Protocols {
		if p.Key == key {
			return p
		}
	}
	return nil
}

func prepareSet(s *Set) {
	if s.unknown != nil {
		return
	}
	s.list = List(s)
	s.unknown = &Parameter{
		Name: "Unknown " + s.Noun, Key: slug("unknown " + s.Noun), Repeats: true,
		About:   fmt.Sprintf("Our tables have no %s with this code, so its octets are kept unchanged.", s.Noun),
		Fields:  []*Field{opaqueContent},
		Example: s.Header[0].key + " = 254",
	}
	for _, m := range s.Members {
		if m.Key == "" {
			m.Key = slug(m.Name)
		}
		prepareFields(m.Fields)
	}
}

func prepareFields(fields []*Field) {
	for _, f := range fields {
		if f.set != nil {
			prepareSet(f.set)
		}
		prepareFields(f.fields)
	}
}

// slug makes a path name of a title: "Calling party's category" gives "calling-partys-category".
func slug(name string) string {
	out := make([]byte, 0, len(name))
	for i := range len(name) {
		switch c := name[i]; {
		case c >= 'A' && c <= 'Z':
			out = append(out, c+'a'-'A')
		case c >= 'a' && c <= 'z' || c >= '0' && c <= '9':
			out = append(out, c)
		case c != '\'' && len(out) > 0 && out[len(out)-1] != '-':
			out = append(out, '-')
		}
	}
	return strings.TrimSuffix(string(out), "-")
}

func equalFold(a, b string) bool { return len(a) == len(b) && strings.EqualFold(a, b) }
