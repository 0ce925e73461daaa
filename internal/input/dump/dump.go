// Package dump reads the ways in which people and programs spell octets in
// text. It knows no protocol: where a text can be read in several ways, it
// returns them all.
package dump

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Form is a way to spell octets.
type Form string

// The forms. Any leaves the choice to [Read].
const (
	Any     Form = ""
	Hex     Form = "hex"
	Decimal Form = "decimal"
	Octal   Form = "octal"
	Bits    Form = "bits"
	Offsets Form = "dump"
	Words   Form = "words"
	Array   Form = "array"
	Escapes Form = "escapes"
	Base64  Form = "base64"
	Base32  Form = "base32"
	Libss7  Form = "libss7"
	Yate    Form = "yate"
)

// A Variant is one way to read some text.
type Variant struct {
	Form   Form
	Octets []byte
	Remark string // what tells it from another variant of the same form
	Remote bool   // too unlikely to be taken however well it fits, but worth offering
}

// A Piece is the text of one message.
type Piece struct {
	Line     int
	Variants []Variant // the likeliest first
	Ignored  string    // words beside the octets, on their first line that has any
	Acronym  string    // Yate gives the message type by name,
	CIC      int       // and the CIC in decimal
}

// A Split is one way to divide a text into messages.
type Split []Piece

// An Error says where and why a text cannot be read. Line and Column count from 1.
type Error struct {
	Line, Column int
	Reason       string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Reason
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
}

// source is a text with plain spaces, quotes and line ends.
type source struct {
	text string
	bare string // the text without comments and casts
	form Form   // that the user asks for

	// How plain hex is told from what stands around it.
	strict bool // short words beside others are left out, if there is more
	column int  // of a table: which of a line's cells of hex is read, from 1

	used     []span // what the reader has taken for octets
	doubtful []int  // the lines that strictness has left out

	// The last answer of lineAt, which is mostly asked in order.
	position, line int
}

func newSource(text string, form Form) source {
	s := source{text: Tidy(text), form: form}
	s.bare = s.withoutCode()
	return s
}

// span is the part of a source from one byte up to another.
type span struct{ from, to int32 }

func spanOf(from, to int) span { return span{int32(from), int32(to)} }

func (s *source) at(t span) string { return s.text[t.from:t.to] }

func (s *source) nothing() *Error {
	rest := strings.TrimLeft(s.text, " \t\n")
	if rest == "" {
		return &Error{Reason: "the input is empty"}
	}
	line, _, _ := strings.Cut(rest, "\n")
	wanted := "hex, a hex dump, an array, escapes, Base64 or SIP-I"
	if s.form != Any {
		wanted = "the form " + string(s.form)
	}
	return s.fail(len(s.text)-len(rest), "found no octets: expected %s, but the text begins with %.40q", wanted, line)
}

// Tidy undoes what word processors, web pages and terminals do to text.
func Tidy(text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	colour := false
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\x1b' || colour:
			colour = r < 'A' || r == '['
			return -1
		case r == '\r' || r == '\u2028' || r == '\u2029':
			return '\n'
		case r >= ' ' && r <= '~' || r == '\n' || r == '\t':
			return r
		case unicode.IsSpace(r):
			return ' '
		case r >= '\u200b' && r <= '\u200f' || r == '\ufeff' || r == '\u2060' || r == '\u00ad':
			return -1
		case r == '‘' || r == '’':
			return '\''
		case r == '“' || r == '”':
			return '"'
		case r >= '‐' && r <= '—' || r == '−':
			return '-'
		case r >= '！' && r <= '～':
			return r - '！' + '!'
		}
		return r
	}, text)
}

func (s *source) lineAt(position int) int {
	if position < s.position {
		s.position, s.line = 0, 0
	}
	s.line += strings.Count(s.text[s.position:position], "\n")
	s.position = position
	return s.line + 1
}

func (s *source) fail(position int, format string, values ...any) *Error {
	before := s.text[strings.LastIndexByte(s.text[:position], '\n')+1 : position]
	return &Error{s.lineAt(position), utf8.RuneCountInString(before) + 1, fmt.Sprintf(format, values...)}
}

// notHex points at the first character of a token that is no hex digit.
func (s *source) notHex(t span) *Error {
	word := s.at(t)
	digits, _ := withoutPrefix(word)
	rest := digits[hexRun(digits):]
	if rest == "" {
		return s.fail(int(t.from), "%.20q is not hex", word)
	}
	r, _ := utf8.DecodeRuneInString(rest)
	return s.fail(int(t.to)-len(rest), "%q is not a hex digit", r)
}

// eachLine calls f with each line, without its end, and where it starts, until f returns false.
func eachLine(text string, f func(line string, start int) bool) {
	for start := 0; start < len(text); {
		line, _, _ := strings.Cut(text[start:], "\n")
		if !f(line, start) {
			return
		}
		start += len(line) + 1
	}
}

// fields appends the parts of text, which starts at start, that lie between separators.
func fields(all []span, text string, start int, separators string) []span {
	from := 0
	for i := 0; i <= len(text); i++ {
		if i == len(text) || nibble(text[i]) < 0 && strings.IndexByte(separators, text[i]) >= 0 {
			if i > from {
				all = append(all, spanOf(start+from, start+i))
			}
			from = i + 1
		}
	}
	return all
}

func nibble(c byte) int {
	switch {
	case c >= '0' && c <= '9':
		return int(c - '0')
	case c|0x20 >= 'a' && c|0x20 <= 'f':
		return int(c|0x20-'a') + 10
	}
	return -1
}

// hexRun counts the hex digits that text starts with.
func hexRun(text string) int {
	n := 0
	for n < len(text) && nibble(text[n]) >= 0 {
		n++
	}
	return n
}

func isHex(text string) bool { return text != "" && hexRun(text) == len(text) }

func isDecimal(text string) bool { return text != "" && countDigits(text) == len(text) }

func countDigits(text string) (n int) {
	for i := range len(text) {
		if text[i] >= '0' && text[i] <= '9' {
			n++
		}
	}
	return n
}

// appendHex appends the octets of an even number of hex digits.
func appendHex(octets []byte, digits string) []byte {
	for i := 0; i+1 < len(digits); i += 2 {
		octets = append(octets, byte(nibble(digits[i])<<4|nibble(digits[i+1])))
	}
	return octets
}

func only(pieces Split) []Split {
	if pieces == nil {
		return nil
	}
	return []Split{pieces}
}
