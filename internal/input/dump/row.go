package dump

import "strings"

// How the octets of one line are told from the words around them.

// row finds the longest run of numbers in a line. It fails where the words
// around the run may be damaged octets, so that none is dropped unseen.
func (s *source) row(text string, tokens []span, follows bool) (row, *Error) {
	if len(tokens) == 0 {
		return row{}, nil
	}
	broken := func(i int) bool {
		gap := text[tokens[i-1].to:tokens[i].from]
		return gap != " " && (strings.ContainsAny(gap, breaks) || i+1 == len(tokens) && isNextColumn(s.at(tokens[i-1]), gap, s.at(tokens[i])) ||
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
	return row{tokens: run, ignored: strings.Join(strings.Fields(before+" "+after), " "), weak: weak, place: uint8(min(from, 15)<<4 | min(len(tokens)-to, 15))}, nil
}

// isNextColumn reports whether hex follows a row's number, as in a table that was saved as text.
func isNextColumn(number, gap, digits string) bool {
	return isDecimal(number) && number[0] != '0' && len(digits) >= max(minRun, len(number)+1) && strings.ContainsAny(gap, "\t,;|")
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
