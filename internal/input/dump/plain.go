package dump

import (
	"cmp"
	"slices"
	"strings"
)

const (
	separators = " \t,;:-|'\"`\\%" + breaks
	breaks     = "=<>()[]{}" // these end a label
	indent     = " \t>"      // also of a quoted e-mail

	// minRun is the fewest hex digits that count as octets beside other words.
	minRun = 6
)

// row is a line that holds octets.
type row struct {
	tokens  []span
	line    int
	whole   span // of the line
	ignored string
	weak    bool // a number in a sentence, which is data only if nothing else is
	short   bool // a few octets beside other words, which may be any number
	place   place
}

// A place is how many other words stand before a row's octets and after them, up to manyWords each.
type place struct{ before, after int }

const manyWords = 15

// plain reads numbers with any separators, among titles, labels and comments.
func (s *source) plain() ([]Split, *Error) {
	rows, err := s.rows(withoutTimes(s.bare))
	if rows == nil && err == nil {
		rows, err = s.rows(s.bare)
	}
	if rows == nil {
		return nil, err
	}
	whole, err := s.piece(rows, s.form)
	if err != nil {
		return nil, err
	}
	var tokens []span
	widest := 0
	for _, r := range rows {
		s.used, tokens, widest = append(s.used, r.whole), append(tokens, r.tokens...), max(widest, s.numberLength(r.tokens))
	}
	splits, form := []Split{{whole}}, s.form
	if len(whole.Variants) == 1 {
		form = whole.Variants[0].Form
	}
	for _, fills := range [...]int{0, widest, widest + 1} { // by paragraph, then after each short line, then by line
		if split := s.finer(rows, fills, form, len(splits[len(splits)-1])); split != nil {
			splits = append(splits, split)
		}
	}
	return s.withEachWord(splits, tokens), nil
}

// finer divides rows at blank lines, and after each with fewer digits than fills.
// It returns nil unless that gives more than some pieces, all of them readable.
func (s *source) finer(rows []row, fills int, form Form, some int) (split Split) {
	var parts [][]row
	for from, to := 0, 1; from < len(rows); to++ {
		if to == len(rows) || rows[to].line > rows[to-1].line+1 || s.numberLength(rows[to-1].tokens) < fills {
			parts, from = append(parts, rows[from:to]), to
		}
	}
	if len(parts) <= some {
		return nil
	}
	for _, part := range parts {
		piece, err := s.piece(part, form)
		if err != nil {
			return nil
		}
		split = append(split, piece)
	}
	return split
}

func (s *source) piece(rows []row, form Form) (Piece, *Error) {
	piece := Piece{Line: rows[0].line}
	var tokens []span
	for _, r := range rows {
		if tokens = append(tokens, r.tokens...); piece.Ignored == "" {
			piece.Ignored = r.ignored
		}
	}
	var err *Error
	piece.Variants, err = s.numbers(tokens, form)
	if at := tokens[0].from; err == nil && at > 0 && s.text[at-1] == '\\' {
		piece.Variants[0].Form = Escapes
	}
	if v := piece.Variants; len(v) == 2 && v[0].Form == Hex && v[1].Form == Decimal {
		v[1].Remote = true // Pairs of digits with no brackets are hex.
	}
	if err == nil && (s.form == Any || s.form == Words) {
		piece.Variants = s.withWords(piece.Variants, tokens)
	}
	return piece, err
}

// withWords adds the readings of od -An -x, whose groups of one size are each low octet first.
func (s *source) withWords(variants []Variant, tokens []span) []Variant {
	digits, _, _ := bare(s.at(tokens[0]))
	width, octets := len(digits)/2, variants[0].Octets
	if s.form == Words {
		variants = nil
	} else if variants[0].Form != Hex || width != 2 && width != 4 && width != 8 || len(tokens) == 1 && !startsIndented(s.text, tokens[0]) ||
		slices.ContainsFunc(tokens, func(t span) bool { return t.to-t.from != tokens[0].to-tokens[0].from }) {
		return variants
	}
	octets = swapWords(octets, max(width, 2))
	variants = append(variants, Variant{Form: Words, Octets: octets})
	for n := len(octets) - 1; n > max(len(octets)-width, 0) && octets[n] == 0; n-- {
		variants = append(variants, Variant{Form: Words, Octets: octets[:n], Remark: "without the zeros that fill the last word"})
	}
	return variants
}

func startsIndented(text string, t span) bool { return t.from == 1 && text[0] == ' ' }

func (s *source) rows(text string) (rows []row, err *Error) {
	var doubt *Error // counts only if there are no octets at all
	number, strong, dots := 0, false, hasJoinedHex(text, ".")
	eachLine(text, func(line string, start int) bool {
		number++
		follows := len(rows) > 0 && rows[len(rows)-1].line == number-1 && !rows[len(rows)-1].weak
		if follows && strings.TrimSpace(line) == "*" {
			err = s.fail(start, "this line stands for repeated lines, but without offsets we cannot tell how many: make the dump with od -v")
			return false
		}
		tokens := s.tokens(line, start, dots)
		var r row
		if r, err = s.row(text, tokens, follows); r.tokens != nil {
			r.line, r.whole = number, spanOf(start, start+len(line))
			rows, strong = append(rows, r), strong || !r.weak
		} else if err == nil && s.column == 0 {
			for _, t := range tokens {
				if mistyped(s.at(t)) && doubt == nil {
					doubt = s.notHex(t)
				}
				if mistyped(s.at(t)) && len(tokens) == 1 {
					err = s.notHex(t)
				}
			}
		}
		return err == nil
	})
	if err != nil {
		return nil, err
	}
	if !strong && doubt != nil {
		return nil, doubt
	}
	if strong {
		rows = s.withoutWeak(rows)
	}
	if s.strict && slices.ContainsFunc(rows, func(r row) bool { return !r.weak && !r.short }) {
		rows = slices.DeleteFunc(rows, func(r row) bool {
			if r.short {
				s.doubtful = append(s.doubtful, r.line)
			}
			return r.short
		})
	}
	return rows, nil
}

// withoutWeak drops the numbers in sentences. One that stands where other lines
// of a log have their octets may be a message too, unless it may be a number in a
// title. A long word of hex letters after the octets is quoted.
func (s *source) withoutWeak(rows []row) []row {
	labelled := map[place]bool{}
	for _, r := range rows {
		if !r.weak && r.place != (place{}) {
			labelled[r.place] = true
		}
	}
	kept := rows[:0]
	for _, r := range rows {
		word := s.at(r.tokens[0])
		switch last := len(kept) - 1; {
		case r.weak && last >= 0 && r.place == (place{}) && len(word) >= minRun && len(word)%2 == 0:
			kept[last].ignored = cmp.Or(kept[last].ignored, word)
		case r.weak && (!labelled[r.place] || len(word)%2 == 1 || countDigits(word) == 0):
		case r.weak && len(kept) == 0 && isDecimal(word):
		default:
			kept = append(kept, r)
		}
	}
	return kept
}

// tokens divides a line. Dots divide a line of octets, but one as short as a date only if the text has longer ones.
func (s *source) tokens(line string, start int, dots bool) []span {
	between, rest := separators, strings.Trim(line, indent)
	if n := strings.Count(rest, "."); hexRun(rest) == 2 && (n*4 > len(rest) || 3*n+2 == len(rest) && (dots || countDigits(rest) < 2*n+2)) {
		between += "."
	}
	if number, item, _ := strings.Cut(rest, ". "); isDecimal(number) && len(number) < 4 && item != "" && !strings.Contains(between, ".") {
		start, line = start+strings.Index(line, ". ")+1, line[strings.Index(line, ". ")+1:] // an item of a numbered list
	}
	if text := strings.TrimRight(line, " "); len(text) > 3 && text[len(text)-1] == '.' && isHex(text[len(text)-3:len(text)-1]) {
		line = text[:len(text)-1] // the end of a sentence
	}
	tokens := fields(nil, line, start, between)
	for i, t := range tokens {
		// A dash after a space or comma, and before a digit, is a minus sign.
		if at := int(t.from) - start; at >= 2 && line[at-1] == '-' && strings.IndexByte(" ,", line[at-2]) >= 0 && isDecimal(s.at(t)) {
			tokens[i].from--
		}
	}
	return tokens
}
