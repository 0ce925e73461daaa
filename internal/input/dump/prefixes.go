package dump

import (
	"slices"
	"strings"
)

// prefixedOffsets reads a dump whose lines each begin with the quote marks of an e-mail, or the words of a log.
func (s *source) prefixedOffsets() ([]Split, *Error) {
	if !strings.Contains(s.text, "0000") {
		return nil, nil
	}
	text, words, found := []byte(s.text), 0, false // before the offset
	eachLine(s.text, func(line string, start int) bool {
		tokens := fields(nil, line, start, " \t")
		isDump := func(i int) (l offsetLine, ok bool) {
			if i == 0 || i >= len(tokens) {
				return l, false
			}
			return s.offsetLine(line[int(tokens[i].from)-start:], int(tokens[i].from))
		}
		first := slices.IndexFunc(tokens, func(t span) bool {
			digits, _ := withoutPrefix(strings.TrimSuffix(s.at(t), ":"))
			return len(digits) >= 4 && isZero(digits)
		})
		if l, ok := isDump(max(first, 0)); ok && s.opens(l) && !isHex(s.at(tokens[first-1])) {
			words = first
		} else if _, ok := isDump(words); !ok && (words >= len(tokens) || s.at(tokens[words]) != "*") {
			words = 0
		}
		if words > 0 {
			blank(text[start:tokens[words].from])
			found = true
		}
		return true
	})
	if !found {
		return nil, nil
	}
	bare := &source{text: string(text), form: s.form}
	splits, err := bare.offsets()
	s.used = bare.used
	return splits, err
}
