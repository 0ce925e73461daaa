package calls

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/isup"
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
// For a list of messages, give the words that name those.
func Suggest(text string, s *Summary, messages ...string) (found []Suggestion) {
	const most, mostWordsBegun = 8, 4
	all, tokens := suggestions(s, messages), tokenize(text)
	isMessage := func(word string) bool { return slices.Contains(messages, word) }
	for _, is := range []func(string) bool{isOutcome, isMessage} { // A call has one outcome, and a message one name.
		if slices.ContainsFunc(tokens, is) && !slices.Contains(tokens, "|") {
			all = slices.DeleteFunc(all, func(one Suggestion) bool { return is(one.Words) })
		}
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
func suggestions(s *Summary, messages []string) (all []Suggestion) {
	for _, word := range messages {
		all = append(all, Suggestion{Words: word, About: "only this message"})
	}
	words := vocabulary()
	if s.Calls == 0 {
		return append(all, slices.DeleteFunc(words, func(one Suggestion) bool {
			return !slices.Contains([]string{"from", "to", "cic", "not"}, one.Words)
		})...)
	}
	for i, outcome := range []Outcome{Unanswered, Answered} {
		if s.Outcomes[outcome] > 0 {
			all = append(all, words[i])
		}
	}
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

// Conditions are the parts of a filter that must all hold.
type Conditions []condition

type condition struct {
	text string // as it was typed
	kind string // the key of the column that it chooses by, if that is one
}

// SplitFilter divides a valid filter into its conditions.
func SplitFilter(suite *wire.Suite, text string) (all Conditions) {
	p := &parser{suite: suite, tokens: tokenize(text)}
	for words := strings.Fields(text); len(p.tokens) > 0; {
		before := p.tokens
		if _, err := p.alternatives(); err != nil {
			return nil
		}
		own, size := before[:len(before)-len(p.tokens)], 0
		p.take("and")
		for size < len(words) && len(tokenize(strings.Join(words[size:], " "))) > len(p.tokens) {
			size++
		}
		if size > 0 { // Two conditions that are written as one word stay together.
			all = append(all, condition{strings.TrimSuffix(strings.Join(words[:size], " "), " and"), p.kindOf(own)})
		}
		words = words[size:]
	}
	return all
}

// kindOf returns the key of the column that a condition chooses by, if that is one.
func (p parser) kindOf(tokens []string) string {
	p.tokens = tokens
	col, _ := p.column()
	_, nameSize := p.partOfName()
	part := spaced(strings.Join(tokens, " "))
	isFinding := func(kind isup.FaultKind) bool { return strings.Contains(spaced(string(kind)), part) }
	switch isWord := len(tokens) == 1; {
	case isWord && isOutcome(tokens[0]):
		return "outcome"
	case col != nil && (isWord || nameSize < len(tokens)):
		return col.Key
	case nameSize < len(tokens) || isWord && (startsWithDigit(tokens[0]) || p.namesMessage(tokens[0])):
		return ""
	case slices.ContainsFunc(isup.FaultKinds, isFinding):
		return "findings"
	}
	return "cause"
}

// Has reports whether some words are one or more of the conditions.
func (all Conditions) Has(words string) bool {
	return slices.ContainsFunc(all, func(c condition) bool {
		rest, found := strings.CutPrefix(spaced(words), spaced(c.text))
		return found && (rest == "" || all.Has(rest))
	})
}

// Toggle returns the filter without some words, if it has them.
// Otherwise it adds them, in place of any conditions of the same kind, such as another cause.
func (all Conditions) Toggle(suite *wire.Suite, words string) string {
	has, given := all.Has(words), SplitFilter(suite, words)
	kept := slices.DeleteFunc(slices.Clone(all), func(c condition) bool {
		return given.Has(c.text) || !has && slices.ContainsFunc(given, func(g condition) bool { return g.kind == c.kind })
	})
	if !has {
		kept = append(kept, given...)
	}
	var texts []string
	for _, c := range kept {
		texts = append(texts, c.text)
	}
	if text := strings.Join(texts, " "); slices.Equal(SplitFilter(suite, text), kept) {
		return text
	}
	return strings.Join(texts, " and ") // Side by side, "findings" and "0142" would be read as one condition.
}
