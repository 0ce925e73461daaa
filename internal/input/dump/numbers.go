package dump

import (
	"slices"
	"strconv"
	"strings"
)

// withoutPrefix removes what marks a number as hex.
func withoutPrefix(word string) (digits string, marked bool) {
	for _, prefix := range [...]string{"0x", "0X", "x", "$", "&H", "&h", "16#"} {
		if len(word) > len(prefix) && word[:len(prefix)] == prefix {
			return word[len(prefix):], true
		}
	}
	return word, false
}

// bare returns a number without its sign, prefix and suffix; digits is empty for any other word.
func bare(word string) (digits string, marked, negative bool) {
	word, negative = strings.CutPrefix(word, "-")
	digits, marked = withoutPrefix(word)
	switch n := hexRun(digits); digits[n:] {
	case "", "u", "U", "u8", "_u8", "uy":
		return digits[:n], marked, negative
	case "h", "H":
		if n == 2 {
			return digits[:n], true, negative
		}
	}
	return "", false, false
}

func isNumber(word string) bool {
	digits, _, _ := bare(word)
	return digits != ""
}

// numbers reads tokens in each radix that all of them allow, or in that of form.
func (s *source) numbers(tokens []span, form Form) ([]Variant, *Error) {
	var marked, letters, padded, even, three, short int
	for _, t := range tokens {
		digits, mark, _ := bare(s.at(t))
		if digits == "" {
			return nil, s.notHex(t)
		}
		count := func(n *int, is bool) {
			if is {
				*n++
			}
		}
		count(&marked, mark)
		count(&letters, !mark && !isDecimal(digits))
		count(&padded, !mark && len(digits) > 1 && digits[0] == '0')
		count(&even, len(digits)%2 == 0)
		count(&three, len(digits) == 3)
		count(&short, len(digits) <= 2)
	}
	all := len(tokens)
	decimal := letters == 0 && short+three == all && (padded == 0 || three == all) && all > 1
	forms := []Form{Hex}
	var bits []byte
	if !slices.ContainsFunc(tokens, func(t span) bool { return !isBits(s.at(t)) }) {
		bits, _ = s.bits(tokens)
	}
	switch {
	case form == Hex || form == Decimal || form == Octal || form == Bits:
		forms[0] = form
	case len(bits) > 2 && len(s.at(tokens[0])) > 8 || len(bits) > 1 && len(bits) == all:
		forms = []Form{Bits, Hex}
	case len(bits) > 2:
		forms = []Form{Hex, Bits}
	case marked == all || !decimal:
	case marked > 0 && marked*2 < all && three == 0: // One prefix may stand for all the octets.
		forms = []Form{Hex, Decimal}
	case even == all && marked == 0:
		forms = []Form{Hex, Decimal}
	case three == 0 && marked == 0:
		forms = []Form{Decimal, Hex}
	case three == all && marked == 0 && padded > 0:
		forms = []Form{Decimal, Octal}
	default:
		forms[0] = Decimal
	}
	var variants []Variant
	var first *Error
	for i, form := range forms {
		octets, err := s.radix(tokens, form, padded == 0 && short == all && all > 1)
		if err == nil {
			variants = append(variants, Variant{Form: form, Octets: octets})
		} else if i == 0 {
			first = err
		}
	}
	if variants == nil {
		return nil, first
	}
	return variants, nil
}

func isBits(word string) bool {
	return word != "0b" && strings.Trim(strings.TrimPrefix(word, "0b"), "01") == ""
}

// bits reads zeros and ones, however they are grouped.
func (s *source) bits(tokens []span) ([]byte, *Error) {
	var digits []byte
	for _, t := range tokens {
		if !isBits(s.at(t)) {
			return nil, s.fail(int(t.from), "%.20q is not bits", s.at(t))
		}
		digits = append(digits, strings.TrimPrefix(s.at(t), "0b")...)
	}
	if len(digits)%8 != 0 {
		return nil, s.fail(int(tokens[len(tokens)-1].to)-1, "the %d bits that end here do not make a whole number of octets", len(digits))
	}
	return unpack(string(digits), "01", 1), nil
}

// radix reads tokens in one radix, except those marked as hex. If unpadded,
// the writer drops leading zeros, so that one digit is a whole octet.
func (s *source) radix(tokens []span, form Form, unpadded bool) ([]byte, *Error) {
	if form == Bits {
		return s.bits(tokens)
	}
	octets := make([]byte, 0, len(tokens))
	var half *span // the token whose last digit waits for the next line
	for i, t := range tokens {
		digits, marked, negative := bare(s.at(t))
		base := 16
		switch {
		case form == Decimal && !marked:
			base = 10
		case form == Octal && !marked:
			base = 8
		case half != nil && !marked:
			octets, half = appendHex(octets, s.text[half.to-1:half.to]+digits[:1]), nil
			digits = digits[1:]
			fallthrough
		case !negative && (len(digits) > 1 || !marked && !unpadded):
			if octets = appendHex(octets, digits); len(digits)%2 == 1 {
				if len(s.at(t)) < 8 || marked && i > 0 || i+1 == len(tokens) || strings.Trim(s.text[t.to:tokens[i+1].from], " \t") != "\n" {
					return nil, s.halfOctet(t)
				}
				half = &tokens[i]
			}
			continue
		}
		value, err := strconv.ParseUint(digits, base, 8)
		if err != nil || negative && value > 128 {
			return nil, s.fail(int(t.from), "%.20q is not an octet: it must be from 0 to 255, or from -128 to 127", s.at(t))
		}
		if negative {
			value = -value
		}
		octets = append(octets, byte(value))
	}
	return octets, nil
}

func (s *source) halfOctet(t span) *Error {
	return s.fail(int(t.to)-1, "half an octet: an odd number of hex digits ends here, so one digit is missing or extra")
}

// withoutCode returns the text with comments and casts blanked, so that all else keeps its place.
func (s *source) withoutCode() string {
	text := []byte(s.text)
	for i := 0; i < len(text); i++ {
		if text[i] >= '0' && text[i] <= '9' || text[i] == ' ' {
			continue
		}
		rest, n := s.text[i:], 0
		wordStart := i == 0 || strings.IndexByte(" \t\n,;", s.text[i-1]) >= 0
		switch {
		case strings.HasPrefix(rest, "/*"):
			if n = strings.Index(rest[2:], "*/") + 4; n == 3 {
				n = len(rest)
			}
		case wordStart && (rest[0] == '#' || strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "%%")):
			if n = strings.IndexByte(rest, '\n'); n < 0 {
				n = len(rest)
			}
		case (strings.HasPrefix(rest, "b'") || strings.HasPrefix(rest, `b"`)) && (wordStart || strings.IndexByte("([=", s.text[i-1]) >= 0):
			n = 1 // Python's hexlify gives hex as a bytes literal.
		case strings.HasPrefix(rest, "byte(") && isNumber(cutAt(rest[5:min(len(rest), 12)], ')')):
			n = len("byte(")
			if end := strings.IndexByte(rest, ')'); end > 0 {
				text[i+end] = ' '
			}
		default:
			for _, cast := range [...]string{"(byte)", "(char)", "(uint8_t)", "(unsigned char)", ".toByte()", ".toUByte()", ".toByte", "H'", "h'", "'H", "'h"} {
				if rest[0] == cast[0] && strings.HasPrefix(rest, cast) {
					n = len(cast)
					break
				}
			}
		}
		blank(text[i : i+n])
		i += max(n-1, 0)
	}
	return string(text)
}

func cutAt(text string, end byte) string {
	if i := strings.IndexByte(text, end); i >= 0 {
		return text[:i]
	}
	return ""
}

// arrays reads each innermost pair of brackets that holds a list of numbers.
func (s *source) arrays() ([]Split, *Error) {
	text := s.bare
	var lists [][]span
	open, listed, inside := -1, 0, 0
	for i := range len(text) {
		switch text[i] {
		case '{', '[', '(', '<':
			open = i
		case '}', ']', ')', '>':
			if open >= 0 {
				tokens := fields(nil, text[open+1:i], open+1, " \t\n,;'\"")
				if len(tokens) > 0 && s.at(tokens[0]) == "Buffer" { // as Node prints one
					tokens = tokens[1:]
				}
				if n := s.countNumbers(tokens); n >= 2 && 2*n > len(tokens) {
					lists, listed, inside = append(lists, tokens), listed+len(tokens), inside+s.numberLength(tokens)
				}
			}
			open = -1
		}
	}
	if lists == nil {
		return nil, nil
	}
	if s.numberLength(fields(nil, text, 0, " \t\n,;:=<>()[]{}'\""))-inside > 2*listed { // Among other hex, an array on one line is just a line of it.
		lists = slices.DeleteFunc(lists, func(tokens []span) bool {
			_, marked := withoutPrefix(s.at(tokens[0]))
			return !marked || s.lineAt(int(tokens[0].from)) == s.lineAt(int(tokens[len(tokens)-1].to))
		})
	}
	var pieces Split
	for _, tokens := range lists {
		variants, err := s.numbers(tokens, s.form)
		if err != nil {
			return nil, err
		}
		if _, marked, _ := bare(s.at(tokens[0])); marked {
			variants[0].Form, variants = Array, variants[:1]
			if mixed, err := s.radix(tokens, Decimal, false); err == nil { // In code, only marked numbers are hex.
				variants[0].Octets = mixed
			}
		}
		s.use(int(tokens[0].from), int(tokens[len(tokens)-1].to))
		pieces = append(pieces, Piece{Line: s.lineAt(int(tokens[0].from)), Variants: variants})
	}
	return s.withEachWord(only(pieces), slices.Concat(lists...)), nil
}

// withEachWord adds the split in which each token is a message, if all are long enough for that.
func (s *source) withEachWord(splits []Split, tokens []span) []Split {
	if splits == nil || len(tokens) <= len(splits[len(splits)-1]) || s.form != Any && s.form != Hex ||
		slices.ContainsFunc(tokens, func(t span) bool { return !isStream(s.at(t)) }) {
		return splits
	}
	var each Split
	for _, t := range tokens {
		each = append(each, Piece{Line: s.lineAt(int(t.from)), Variants: []Variant{{Form: Hex, Octets: appendHex(nil, s.at(t))}}})
	}
	return append(splits, each)
}

// isStream reports whether a word is several octets in hex.
func isStream(word string) bool { return len(word) >= minRun && len(word)%2 == 0 && isHex(word) }

func (s *source) countNumbers(tokens []span) (n int) {
	for _, t := range tokens {
		if isNumber(s.at(t)) {
			n++
		}
	}
	return n
}

// numberLength counts the characters of those tokens that are numbers.
func (s *source) numberLength(tokens []span) (n int) {
	for _, t := range tokens {
		if isNumber(s.at(t)) {
			n += int(t.to - t.from)
		}
	}
	return n
}
