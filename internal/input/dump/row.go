package dump

import (
	"slices"
	"strings"
)

// How the octets of one line are told from the words around them.

// row finds the longest run of numbers in a line. It fails where the words
// around the run may be damaged octets, so that none is dropped unseen.
func (s *source) row(text string, tokens []span, follows bool) (row, *Error) {
	if len(tokens) == 0 {
		return row{}, nil
	}
	if s.column > 0 {
		return s.cell(text, tokens), nil
	}
	broken := func(i int) bool {
		gap := text[tokens[i-1].to:tokens[i].from]
		return isArrowHead(text, tokens[i-1]) || gap != " " && (strings.ContainsAny(gap, breaks) || i+1 == len(tokens) && isNextColumn(s.at(tokens[i-1]), gap, s.at(tokens[i])) ||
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
		if i > 0 && !follows && isCountryCode(s.at(tokens[i-1])) {
			length = 0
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
	annotated := from == 0 && to > 0 && best%2 == 0 && isHex(s.at(run[0])) && len(s.at(tokens[to])) > 2 &&
		(tokens[to].from > run[to-1].to+1 || follows && to == 1 && best >= minRun)
	if best < minRun && !annotated {
		return row{}, s.shortSlip(tokens, follows)
	}
	word := s.at(tokens[from])
	lone := len(run) == 1 && len(word) < 16
	short := lone || best < minRun
	weak := s.spellsWords(run) ||
		lone && (word[0] != '0' || !isDecimal(word) && countDigits(word) < 3) && (!annotated || !follows && best >= minRun)
	if len(run) > 1 && !weak && !short {
		if from > 0 && !broken(from) && (damaged(s.at(tokens[from-1])) || paired(from-2) && isHex(s.at(tokens[from-2]))) {
			return row{}, s.notHex(tokens[from-1])
		}
		if to < len(tokens) && !broken(to) && (isScrap(s.at(tokens[to])) || damaged(s.at(tokens[to])) || paired(to+1) && isHex(s.at(tokens[to+1]))) {
			return row{}, s.notHex(tokens[to])
		}
	}
	if rivals > 1 {
		return row{}, s.fail(int(tokens[from].from), "this line has several groups of hex with other text between them: keep only the message")
	}
	at := place{before: min(from, manyWords), after: min(len(tokens)-to, manyWords)}
	return row{tokens: run, ignored: around(text, tokens, run), weak: weak, short: short, place: at}, nil
}

// around returns the words of a line that are not in a run of them.
func around(text string, tokens, run []span) string {
	before, after := text[tokens[0].from:run[0].from], text[run[len(run)-1].to:tokens[len(tokens)-1].to]
	return strings.Join(strings.Fields(before+" "+after), " ")
}

const columnGaps = "\t,;|"

// cell returns the cell of a table's line that the source's column picks among those that hold hex.
func (s *source) cell(text string, tokens []span) row {
	if len(tokens) > 3 && s.countNumbers(tokens) == len(tokens) && !slices.ContainsFunc(tokens[:3], func(t span) bool { return len(s.at(t)) != 8 }) {
		return row{} // These are groups of four octets.
	}
	for from, to, count := 0, 1, 0; from < len(tokens); to++ {
		if to < len(tokens) && !strings.ContainsAny(text[tokens[to-1].to:tokens[to].from], columnGaps) {
			continue
		}
		cell := tokens[from:to]
		if from = to; len(cell) == len(tokens) || s.countNumbers(cell) < len(cell) || s.numberLength(cell) < minRun || s.numberLength(cell)%2 == 1 || s.spellsWords(cell) {
			continue
		}
		if count++; count == s.column {
			return row{tokens: cell, ignored: around(text, tokens, cell)}
		}
	}
	return row{}
}

// isNextColumn reports whether hex follows a row's number, as in a table that was saved as text.
func isNextColumn(number, gap, digits string) bool {
	return isDecimal(number) && number[0] != '0' && len(digits) >= max(minRun, len(number)+1) && strings.ContainsAny(gap, columnGaps)
}

// isArrowHead reports whether a token is the B of "A->B".
func isArrowHead(text string, t span) bool {
	return t.to == t.from+1 && text[t.from] > '9' && strings.HasSuffix(strings.TrimRight(text[max(t.from, 4)-4:t.from], " "), "->")
}

func isCountryCode(word string) bool { return word[0] == '+' && isDecimal(word[1:]) }

// isScrap reports whether a word after octets is too short to be one of a sentence.
func isScrap(word string) bool {
	return len(word) < 3 || len(word) == 3 && strings.Trim(word, "abcdefghijklmnopqrstuvwxyz") != ""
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
