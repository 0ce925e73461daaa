package calls

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// A Suggestion is a way to go on with a filter that is being typed.
type Suggestion struct {
	Words, About string
	Filter       string // the whole filter, with the words in place of those that were begun
}

// vocabulary has the words that every capture offers.
func vocabulary() (all []Suggestion) {
	for _, k := range keywords {
		all = append(all, Suggestion{Words: k.words, About: k.about})
	}
	for _, col := range Columns {
		all = append(all, Suggestion{Words: col.Key, About: col.About})
	}
	return append(all, Suggestion{Words: "not", About: "leaves out the calls that match the next words"})
}

// Suggest returns a few ways to finish the last words of a filter. It offers the causes and findings that a capture has.
func Suggest(text string, s *Summary) (found []Suggestion) {
	const most, mostWordsBegun = 8, 4
	all := suggestions(s)
	if tokens := tokenize(text); slices.ContainsFunc(tokens, isOutcome) && !slices.Contains(tokens, "|") {
		all = slices.DeleteFunc(all, func(one Suggestion) bool { return isOutcome(one.Words) }) // A call has only one.
	}
	words := strings.Split(text, " ")
	// The most words that begin a suggestion are taken for its start.
	for from := max(0, len(words)-mostWordsBegun); from < len(words) && found == nil; from++ {
		begun := strings.Join(words[from:], " ")
		begun = strings.TrimLeft(begun[strings.LastIndexByte(begun, '|')+1:], " -!")
		before, begun := strings.TrimSuffix(text, begun), strings.ToLower(begun)
		for _, one := range all {
			own := strings.ToLower(one.Words)
			inCause := strings.HasPrefix(own, "cause ") && strings.Contains(" "+one.About, " "+begun) && !startsWithDigit(begun)
			if own == begun || begun == "" && awaitsValue(before) || !strings.HasPrefix(own, begun) && !inCause {
				continue
			}
			one.Filter = before + one.Words + " "
			found = append(found, one)
		}
	}
	return found[:min(len(found), most)]
}

func isOutcome(word string) bool { return word == "failed" || slices.Contains(outcomeWords, word) }

// awaitsValue reports whether a filter ends in the middle of a comparison.
func awaitsValue(text string) bool {
	tokens := tokenize(text)
	if tokens == nil {
		return false
	}
	last := tokens[len(tokens)-1]
	col := FindColumn(last)
	return slices.Contains(operators, last) || col != nil && col.Key != "findings" && !strings.HasSuffix(text, "by called ")
}

// suggestions lists them all, the most useful first.
func suggestions(s *Summary) []Suggestion {
	words := vocabulary()
	all := slices.Clone(words[:2])
	for _, f := range s.Findings() {
		all = append(all, Suggestion{Words: string(f.Kind), About: wire.Count(f.Calls, "call")})
	}
	for _, c := range s.Causes() {
		all = append(all, Suggestion{Words: c.Filter(), About: c.Name + ", " + wire.Count(c.Calls, "call")})
	}
	all = append(all,
		Suggestion{Words: "by caller", About: "the calling side released"},
		Suggestion{Words: "by called", About: "the called side released"},
	)
	if s.ToRing.Count+s.ToAnswer.Count == 0 {
		return append(all, words[2:]...)
	}
	all = append(all,
		Suggestion{Words: "ring > 5", About: "more than 5 s from the set-up to the ringing"},
		Suggestion{Words: "answer > 30", About: "more than 30 s from the set-up to the answer"},
		Suggestion{Words: "talk < 3", About: "released less than 3 s after the answer"},
	)
	return append(all, words[2:]...)
}
