package wire

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Code is a provisional code, which users can correct.
type Code struct {
	Key    string // "bisup.atm-cell-rate", "bisup.message.iaa"
	Name   string
	Listed int // our assumption
	Value  int // in force

	protocol *Protocol
	entry    any // the key in Protocol.corrected
	bits     int
	alias    bool                  // the same entry has an earlier key
	rivals   func(code int) string // names another entry that has this code, if any
}

// Codes lists the provisional codes.
func (s *Suite) Codes() []Code {
	return slices.DeleteFunc(s.allCodes(), func(c Code) bool { return c.alias })
}

func (s *Suite) allCodes() []Code {
	var all []Code
	seen := map[string]map[any]bool{} // by the key of the protocol that lists them
	for _, p := range s.Protocols {
		owner := cmp.Or(p.CodesFrom, p.Key)
		if seen[owner] == nil {
			seen[owner] = map[any]bool{}
		}
		l := codeLister{protocol: p, seen: seen[owner]}
		for _, t := range p.Messages {
			if t.Grade == Provisional {
				l.add("message."+slug(t.Acronym), t.Acronym+" message", t, t.Code, 8, func(code int) string {
					for _, other := range p.Messages {
						if other != t && p.code(other, other.Code) == code {
							return other.Acronym
						}
					}
					return ""
				})
			}
		}
		l.fields([]*Field{List(p.Parameters)}, "", "", 0)
		all = append(all, l.codes...)
	}
	return all
}

type codeLister struct {
	protocol *Protocol
	codes    []Code
	seen     map[any]bool
}

func (l *codeLister) add(key, name string, entry any, listed, bits int, rivals func(int) string) {
	p := l.protocol
	entry = original(entry)
	l.codes = append(l.codes, Code{p.Key + "." + key, name, listed, p.code(entry, listed), p, entry, bits, l.seen[entry], rivals})
	l.seen[entry] = true
}

func (l *codeLister) fields(fields []*Field, path, title string, grade Grade) {
	for _, f := range fields {
		switch {
		case f.kind == kindList:
			l.members(f.set, path, title, grade)
		case f.kind == kindGroup || f.kind == kindRepeat:
			l.fields(f.fields, joinPath(path, f.key), title, max(grade, f.grade))
		case f.kind == kindNumber:
			l.values(f, joinPath(path, f.key), title)
		default:
			l.fields(f.fields, path, title, grade)
		}
	}
}

func (l *codeLister) members(set *Set, path, title string, grade Grade) {
	p := l.protocol
	for _, m := range set.Members {
		if max(grade, m.codeGrade()) == Provisional && !m.HalfCode {
			l.add(joinPath(path, m.Key), title+m.Name, m, m.Code, 8, func(code int) string {
				for _, other := range set.Members {
					if other != m && p.code(other, other.Code) == code {
						return other.Name
					}
				}
				return ""
			})
		}
		l.fields(m.Fields, joinPath(path, m.Key), title+m.Name+" › ", max(grade, m.Grade))
	}
}

func (l *codeLister) values(f *Field, path, title string) {
	all := f.values.all()
	for i := range all {
		if v := &all[i]; v.provisional && v.low == v.high {
			l.add(path+"."+slug(v.meaning), title+v.meaning, v, v.low, f.bits, func(code int) string {
				for j := range all {
					if low, high := all[j].span(l.protocol); j != i && low <= code && code <= high {
						return all[j].meaning
					}
				}
				return ""
			})
		}
	}
}

// Corrected returns the suite with these corrections in place of any that it
// has. They are lines "key = code", with the keys of Codes; a comma also ends
// one, and a colon can stand for the equals sign. An error is an *Error.
func (s *Suite) Corrected(text string) (*Suite, error) {
	out := &Suite{}
	for _, p := range s.Protocols {
		fresh := *p
		fresh.corrected = map[any]int{}
		if owner := out.Protocol(p.CodesFrom); owner != nil {
			fresh.corrected = owner.corrected
		}
		out.Protocols = append(out.Protocols, &fresh)
	}
	all := out.allCodes()
	var lines []int
	err := eachLine(text, func(number int, line string) error {
		for item := range strings.SplitSeq(strings.ReplaceAll(line, ":", "="), ",") {
			c, err := readCorrection(all, item)
			if err != nil {
				err.Line = number
				return err
			}
			if _, twice := c.protocol.corrected[c.entry]; twice {
				return &Error{Line: number, Path: c.Key, Reason: "this code is corrected twice"}
			}
			c.protocol.corrected[c.entry] = c.Value
			out.corrections, lines = append(out.corrections, c), append(lines, number)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for i, c := range out.corrections {
		if rival := c.rivals(c.Value); rival != "" {
			return nil, &Error{Line: lines[i], Path: c.Key, Reason: fmt.Sprintf("0x%02X is the code of %s; if that is wrong too, correct it as well", c.Value, rival)}
		}
	}
	return out, nil
}

func readCorrection(all []Code, item string) (Code, *Error) {
	key, value, ok := splitLine(item)
	if !ok {
		return Code{}, &Error{Reason: fmt.Sprintf(`expected "name = code", found %.40q`, strings.TrimSpace(item))}
	}
	i := slices.IndexFunc(all, func(c Code) bool { return equalFold(c.Key, key) })
	if i < 0 {
		return Code{}, &Error{Path: key, Reason: "there is no provisional code of this name"}
	}
	c := all[i]
	if c.Value, ok = parseNumber(value); !ok || c.Value >= 1<<c.bits {
		return Code{}, &Error{Path: key, Reason: fmt.Sprintf("%q is not a code from 0 to %d (write hex as 0x%X)", value, 1<<c.bits-1, 1<<c.bits-1)}
	}
	return c, nil
}

// Corrections returns the corrections in force, as Corrected reads them.
func (s *Suite) Corrections() string {
	var text []byte
	for _, c := range s.corrections {
		text = appendLine(text, c.Key, fmt.Sprintf("0x%02X", c.Value), "")
	}
	return string(text)
}
