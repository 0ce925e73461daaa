package strictjson

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const maxDepth = 32

// reader walks a document. Its first error sticks, and ends every loop.
type reader struct {
	text string
	pos  int
	path []step
	err  *Error
}

// step is a key or, when index is not negative, a place in a list.
type step struct {
	key   string
	index int
}

func (r *reader) fail(reason string) {
	if r.err != nil {
		return
	}
	path := ""
	for _, s := range r.path {
		if s.index >= 0 {
			path += "[" + strconv.Itoa(s.index) + "]"
		} else {
			path += "." + clip(s.key)
		}
	}
	r.err = &Error{strings.TrimPrefix(path, "."), 1 + strings.Count(r.text[:r.pos], "\n"), reason}
}

// expected fails, naming what comes next.
func (r *reader) expected(what string) {
	c := r.peek()
	rest := r.text[r.pos:]
	var found string
	switch {
	case rest == "":
		found = "the end of the text"
	case c == '{':
		found = "an object"
	case c == '[':
		found = "a list"
	case c == '"':
		ahead := reader{text: rest}
		found = strconv.Quote(clip(ahead.quoted()))
	case c == '/' || c == '#':
		found = "a comment, which JSON does not allow"
	case c == '\'' || strings.HasPrefix(rest, "“") || strings.HasPrefix(rest, "”"):
		found = `a quotation mark other than the straight "`
	case r.word() != "":
		found = clip(r.word())
	default:
		first, _ := utf8.DecodeRuneInString(rest)
		found = strconv.QuoteRune(first)
	}
	r.fail("expected " + what + ", found " + found)
}

// clip shortens a user's text for a message.
func clip(s string) string {
	for i := range s {
		if i >= 60 {
			return s[:i] + "…"
		}
	}
	return s
}

// peek skips white space and returns the next byte, or 0 at the end.
func (r *reader) peek() byte {
	for ; r.pos < len(r.text); r.pos++ {
		if c := r.text[r.pos]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (r *reader) accept(c byte) bool {
	if r.peek() != c {
		return false
	}
	r.pos++
	return true
}

// word returns the literal or number that comes next, without taking it.
func (r *reader) word() string {
	r.peek()
	end := r.pos
	for ; end < len(r.text); end++ {
		c := r.text[end]
		if (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') && c != '-' && c != '+' && c != '.' && c != '_' {
			break
		}
	}
	return r.text[r.pos:end]
}

// quoted reads the string whose opening quotation mark is at pos.
func (r *reader) quoted() string {
	r.pos++
	var unescaped []byte
	start := r.pos
	for r.err == nil && r.pos < len(r.text) {
		switch c := r.text[r.pos]; {
		case c == '"':
			tail := r.text[start:r.pos]
			r.pos++
			return string(unescaped) + tail
		case c == '\\':
			unescaped = append(unescaped, r.text[start:r.pos]...)
			unescaped = utf8.AppendRune(unescaped, r.escape())
			start = r.pos
		case c == '\n' || c == '\r':
			r.fail(`the closing " is missing on this line (write a line break as \n)`)
		case c < ' ':
			r.fail("a control character in a string must be written as " + string(AppendString(nil, string(rune(c)))))
		default:
			r.pos++
		}
	}
	r.fail(`the closing " is missing`)
	return string(unescaped) + r.text[start:r.pos]
}

// escape reads what follows the backslash at pos.
func (r *reader) escape() rune {
	rest := r.text[r.pos:]
	if len(rest) > 1 {
		if i := strings.IndexByte(`"\/bfnrt`, rest[1]); i >= 0 {
			r.pos += 2
			return rune("\"\\/\b\f\n\r\t"[i])
		}
	}
	unit, ok := codeUnit(rest)
	if !ok {
		r.fail(`unknown escape in a string (write a backslash as \\)`)
		return 0
	}
	r.pos += 6
	if low, ok := codeUnit(rest[6:]); ok {
		if pair := utf16.DecodeRune(unit, low); pair != utf8.RuneError {
			r.pos += 6
			return pair
		}
	}
	return unit
}

func codeUnit(s string) (rune, bool) {
	if len(s) < 6 || s[:2] != `\u` {
		return 0, false
	}
	n, err := strconv.ParseUint(s[2:6], 16, 16)
	return rune(n), err == nil
}

// items reads a list or an object, calling item at each value. In an object, key is its key.
func (r *reader) items(opening, closing byte, item func(key string)) {
	if r.peek() != opening {
		if opening == '{' {
			r.expected("an object in { }")
		} else {
			r.expected("a list in [ ]")
		}
		return
	}
	if len(r.path) == maxDepth {
		r.fail("nested more than " + strconv.Itoa(maxDepth) + " levels deep")
		return
	}
	r.pos++
	if r.accept(closing) {
		return
	}
	seen := map[string]bool{}
	for i := 0; r.err == nil; i++ {
		if opening == '[' {
			r.path = append(r.path, step{index: i})
		} else if !r.key(seen) {
			return
		}
		item(r.path[len(r.path)-1].key)
		r.path = r.path[:len(r.path)-1]
		if r.accept(closing) {
			return
		}
		if !r.accept(',') {
			r.expected("a comma or " + string(rune(closing)))
		} else if comma := r.pos; r.peek() == closing {
			r.pos = comma
			r.fail("remove the comma before " + string(rune(closing)))
		}
	}
}

// key reads a key and its colon, and adds the key to the path.
func (r *reader) key(seen map[string]bool) bool {
	if r.peek() != '"' {
		r.expected("a key in double quotes")
		return false
	}
	key := r.quoted()
	r.path = append(r.path, step{key, -1})
	if seen[key] {
		r.fail("this key appears twice")
	}
	seen[key] = true
	if !r.accept(':') {
		r.expected("a colon")
	}
	return r.err == nil
}

// skip checks any value and moves past it.
func (r *reader) skip() {
	switch r.peek() {
	case '{':
		r.items('{', '}', func(string) { r.skip() })
	case '[':
		r.items('[', ']', func(string) { r.skip() })
	case '"':
		r.quoted()
	default:
		word := r.word()
		if _, _, ok := decimal(word); !ok && word != "true" && word != "false" && word != "null" {
			r.expected("a value")
		}
		r.pos += len(word)
	}
}

// decimal splits a JSON number into its significant digits and their power of
// ten, without the sign. Zero has no digits.
func decimal(word string) (digits string, power int, ok bool) {
	mantissa, exponent, scaled := strings.Cut(strings.ToLower(strings.TrimPrefix(word, "-")), "e")
	whole, fraction, pointed := strings.Cut(mantissa, ".")
	if !allDigits(whole) || len(whole) > 1 && whole[0] == '0' || pointed && !allDigits(fraction) {
		return "", 0, false
	}
	if scaled {
		if !allDigits(strings.TrimPrefix(exponent, "+")) && !allDigits(strings.TrimPrefix(exponent, "-")) {
			return "", 0, false
		}
		n, _ := strconv.ParseInt(exponent, 10, 30) // saturates, which is all that a huge exponent needs
		power = int(n)
	}
	all := strings.TrimLeft(whole+fraction, "0")
	if digits = strings.TrimRight(all, "0"); digits == "" {
		return "", 0, true
	}
	return digits, power - len(fraction) + len(all) - len(digits), true
}

func allDigits(s string) bool {
	return s != "" && strings.Trim(s, "0123456789") == ""
}
