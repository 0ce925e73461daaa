package calls

import (
	"slices"
	"strings"
	"sync"

	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/spelling"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A keyword is a word or two that says something of a call.
type keyword struct {
	words, about string
	holds        func(*Call) bool
}

var keywords = []keyword{
	{"failed", "released with no answer", hasOutcome(Unanswered)},
	{"answered", "an answer was seen", hasOutcome(Answered)},
	{"unanswered", "the same as failed", hasOutcome(Unanswered)},
	{"incomplete", "the capture does not show the outcome", hasOutcome(Incomplete)},
	{"released", "a release was seen", func(c *Call) bool { return c.released }},
	{"partial", "the capture shows only part of the call", hasGap(^Gaps(0))},
	{gapWords[0], "the capture lacks the set-up", hasGap(CutAtStart)},
	{gapWords[1], "the capture lacks the end", hasGap(CutAtEnd)},
	{gapWords[2], "all its messages are from one end", hasGap(OneDirection)},
	{gapWords[3], "the capture paused during the call", hasGap(Paused)},
}

func hasOutcome(o Outcome) func(*Call) bool { return func(c *Call) bool { return c.Outcome == o } }
func hasGap(g Gaps) func(*Call) bool        { return func(c *Call) bool { return c.Gaps&g != 0 } }

// keyword returns the keyword that comes next, and how many tokens it has.
func (p *parser) keyword() (keyword, int) {
	for _, k := range keywords {
		if words := strings.Fields(k.words); p.startsWith(words) {
			return k, len(words)
		}
	}
	return keyword{}, 0
}

// spaced puts a name in the form in which a run of tokens can be found in it.
func spaced(name string) string { return " " + strings.Join(tokenize(name), " ") + " " }

// allNames returns the names of all causes and findings in that form, with "|" between them.
// A correction of a code changes none of them.
var allNames = sync.OnceValue(func() string {
	var names []string
	for _, protocol := range tables.Standard().Protocols {
		causes, _ := protocol.Meanings("cause-value")
		for _, cause := range causes {
			names = append(names, newCause(cause.Low, cause.Meaning).words)
		}
	}
	for _, kind := range isup.FaultKinds {
		names = append(names, string(kind))
	}
	slices.Sort(names)
	return spaced(strings.Join(slices.Compact(names), " | "))
})

// partOfName returns the longest run of the next tokens that is in the name of a cause or of a finding, as a test.
func (p *parser) partOfName() (t test, size int) {
	words := func() string { return " " + strings.Join(p.tokens[:size], " ") + " " }
	for size < len(p.tokens) && p.tokens[size] != "|" && !p.comparesAt(size) {
		if size++; !strings.Contains(allNames(), words()) {
			size--
			break
		}
	}
	if size == 1 && len(p.tokens[0]) < len("busy") { // A word such as "and", or a digit, is no name.
		size = 0
	}
	part, isIn := words(), map[string]bool{}
	in := func(name string) bool {
		if _, known := isIn[name]; !known {
			isIn[name] = strings.Contains(spaced(name), part)
		}
		return isIn[name]
	}
	return func(c *Call, _ Marks) bool {
		return in(c.causeWords()) ||
			slices.ContainsFunc(c.Findings, func(f Finding) bool { return in(string(f.Kind)) })
	}, size
}

// comparesAt reports whether a token is the key of a column with a value after it, as "from" is in "no answer from 2".
func (p *parser) comparesAt(i int) bool {
	return FindColumn(p.peek(i)) != nil && (startsWithDigit(p.peek(i+1)) || slices.Contains(operators, p.peek(i+1)))
}

func (p *parser) anyProtocol(has func(*wire.Protocol) bool) bool {
	return slices.ContainsFunc(p.suite.Protocols, has)
}

// namesMessage reports whether a word is a message, a protocol or a kind of problem.
func (p *parser) namesMessage(word string) bool {
	return word == "error" || word == "warning" || p.anyProtocol(func(protocol *wire.Protocol) bool {
		return word == protocol.Key || protocol.Message(strings.ReplaceAll(word, "-", " ")) != nil
	})
}

func (p *parser) beginsParameter(word string) bool {
	return p.anyProtocol(func(protocol *wire.Protocol) bool {
		return slices.ContainsFunc(protocol.Parameters.Members, func(m *wire.Parameter) bool { return strings.HasPrefix(m.Key, word) })
	})
}

func (p *parser) hasField(key string) bool {
	return p.anyProtocol(func(protocol *wire.Protocol) bool {
		_, found := protocol.Meanings(key)
		return found
	})
}

// nearestWord returns the keyword or the column that a mistyped word most resembles, if any.
func nearestWord(typo string) (nearest string) {
	least := min(len(typo)/2, 2) + 1
	for _, s := range vocabulary() {
		if distance := spelling.Distance(s.Words, typo); distance < least {
			nearest, least = s.Words, distance
		}
	}
	return nearest
}
