package dump

import "strings"

const (
	separators = " \t,;:-|'\"`\\%" + breaks
	breaks     = "=<>()[]{}" // these end a label

	// minRun is the fewest hex digits that count as octets beside other words.
	minRun = 6
)

// row is a line that holds octets.
type row struct {
	tokens  []span
	line    int
	ignored string
	weak    bool // a number in a sentence, which is data only if nothing else is
}

// plain reads numbers with any separators, among titles, labels and comments.
func (s *source) plain() ([]Split, *Error) {
	text := s.withoutCode()
	rows, err := s.rows(withoutTimes(text))
	if rows == nil && err == nil {
		rows, err = s.rows(text)
	}
	if rows == nil {
		return nil, err
	}
	whole, err := s.piece(rows, s.form)
	if err != nil {
		return nil, err
	}
	splits, form := []Split{{whole}}, s.form
	if len(whole.Variants) == 1 {
		form = whole.Variants[0].Form
	}
	for _, reach := range [...]int{1, 0} { // by paragraph, then by line
		var split Split
		for from, to := 0, 1; from < len(rows); to++ {
			if to < len(rows) && rows[to].line <= rows[to-1].line+reach {
				continue
			}
			piece, err := s.piece(rows[from:to], form)
			if err != nil {
				split = nil
				break
			}
			split, from = append(split, piece), to
		}
		if len(split) > len(splits[len(splits)-1]) {
			splits = append(splits, split)
		}
	}
	return splits, nil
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
	return piece, err
}

func (s *source) rows(text string) (rows []row, err *Error) {
	var doubt *Error // counts only if there are no octets at all
	number, strong := 0, false
	eachLine(text, func(line string, start int) bool {
		number++
		follows := len(rows) > 0 && rows[len(rows)-1].line == number-1 && !rows[len(rows)-1].weak
		tokens := s.tokens(line, start)
		var r row
		if r, err = s.row(text, tokens, follows); r.tokens != nil {
			r.line = number
			rows, strong = append(rows, r), strong || !r.weak
		} else if err == nil {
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
	kept := rows[:0]
	for _, r := range rows {
		if !r.weak || !strong {
			kept = append(kept, r)
		}
	}
	return kept, nil
}

func (s *source) tokens(line string, start int) []span {
	between := separators
	if strings.Count(line, ".")*4 > len(line) && hexRun(line) == 2 {
		between += "."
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

// row finds the longest run of numbers in a line. It fails where the words
// around the run may be damaged octets, so that none is dropped unseen.
func (s *source) row(text string, tokens []span, follows bool) (row, *Error) {
	if len(tokens) == 0 {
		return row{}, nil
	}
	broken := func(i int) bool {
		gap := text[tokens[i-1].to:tokens[i].from]
		return gap != " " && (strings.ContainsAny(gap, breaks) ||
			strings.Contains(gap, ": ") && (i+1 == len(tokens) || !isNumber(s.at(tokens[i-1])) || text[tokens[i].to] != ':'))
	}
	var from, to, best, rivals int
	for i := 0; i < len(tokens); {
		end := i
		for end < len(tokens) && isNumber(s.at(tokens[end])) && (end == i || !broken(end)) {
			end++
		}
		length := s.numberLength(tokens[i:end])
		if end-i >= 3 && length >= minRun || length >= 16 {
			rivals++
		}
		if length > best {
			from, to, best = i, end, length
		}
		i = max(end, i+1)
	}
	run := tokens[from:to]
	if len(run) == len(tokens) {
		if !follows && s.spellsWords(run) {
			return row{tokens: run, weak: true}, nil
		}
		return row{tokens: run}, nil
	}
	paired := func(i int) bool { return i >= 0 && i < len(tokens) && len(s.at(tokens[i])) == 2 }
	if best < minRun {
		return row{}, s.shortSlip(tokens, follows)
	}
	word := s.at(tokens[from])
	weak := len(run) == 1 && len(word) < 16 && (word[0] != '0' || !isDecimal(word) && countDigits(word) < 3) || s.spellsWords(run)
	if len(run) > 1 && !weak {
		if from > 0 && !broken(from) && (damaged(s.at(tokens[from-1])) || paired(from-2) && isHex(s.at(tokens[from-2]))) {
			return row{}, s.notHex(tokens[from-1])
		}
		if to < len(tokens) && !broken(to) && (len(s.at(tokens[to])) <= 3 || damaged(s.at(tokens[to])) || paired(to+1) && isHex(s.at(tokens[to+1]))) {
			return row{}, s.notHex(tokens[to])
		}
	}
	if rivals > 1 {
		return row{}, s.fail(int(tokens[from].from), "this line has several runs of hex with other text between them: keep only the message")
	}
	before, after := text[tokens[0].from:run[0].from], text[run[len(run)-1].to:tokens[len(tokens)-1].to]
	return row{tokens: run, ignored: strings.Join(strings.Fields(before+" "+after), " "), weak: weak}, nil
}

// shortSlip finds the faulty octet in a line with too few good ones to be a run.
func (s *source) shortSlip(tokens []span, follows bool) *Error {
	var slip *Error
	for _, t := range tokens {
		if word := s.at(t); len(word) > 2 {
			return nil
		} else if slip == nil && !isNumber(word) {
			slip = s.notHex(t)
		}
	}
	if numbers := s.countNumbers(tokens); numbers >= 2 || follows && (numbers == 1 || damaged(s.at(tokens[0]))) {
		return slip
	}
	return nil
}

// spellsWords tells "added 2 bad" and "face" from octets, which come in groups of one size.
func (s *source) spellsWords(run []span) bool {
	words, sizes := 0, 0
	for i, t := range run {
		if len(s.at(t)) > 2 && countDigits(s.at(t)) == 0 && isHex(s.at(t)) {
			words++
		}
		if i == 0 || len(s.at(t)) != len(s.at(run[i-1])) {
			sizes++
		}
	}
	return words == len(run) || words > 0 && words*3 >= len(run) && (sizes > 1 || len(s.at(run[0]))%2 == 1)
}

// damaged reports whether a word next to octets looks like one of them.
func damaged(word string) bool {
	_, marked := withoutPrefix(word)
	return len(word) <= 5 && countDigits(word) > 0 && (len(word) <= 2 || marked || hexRun(word) >= 2 || countDigits(word) >= len(word)-1) || mistyped(word)
}

// mistyped reports whether a word is a run of hex with a slip in it.
func mistyped(word string) bool {
	if isNumber(word) {
		return false
	}
	wrong := 0
	for _, r := range word {
		if r > '~' || nibble(byte(r)) < 0 {
			wrong++
		}
	}
	return len(word) >= minRun && countDigits(word)*2 >= len(word) && wrong*4 <= len(word) && strings.Count(word, ".")+strings.Count(word, "/") < 2
}

// withoutTimes blanks dates and times of day, which would pass for hex.
func withoutTimes(text string) string {
	out := []byte(text)
	for i := 0; i < len(text); i++ {
		if i > 0 && strings.IndexByte(" \t\n[(T", text[i-1]) < 0 {
			continue
		}
		for _, shape := range [...]string{"0000-00-00", "00-00-0000", "00:00:00"} {
			end := i
			for end < len(text) && end-i < len(shape) && (text[end] == shape[end-i] || shape[end-i] == '0' && isDecimal(text[end:end+1])) {
				end++
			}
			if rest := text[end:]; end-i < len(shape) || hexRun(rest) > 0 || len(rest) > 1 && rest[0] == shape[len(shape)-3] && hexRun(rest[1:]) > 0 {
				continue
			}
			for end < len(text) && strings.IndexByte("0123456789.,:+TZ", text[end]) >= 0 {
				end++
			}
			for ; i < end; i++ {
				out[i] = ' '
			}
			break
		}
	}
	return string(out)
}
