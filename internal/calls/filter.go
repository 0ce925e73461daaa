package calls

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Filter chooses whole calls. It is not safe for use by several goroutines.
type Filter struct {
	all          [][]test // each needs one of its tests to pass
	messageWords []string
}

// Marks records which of a filter's words about messages have been met by some message of a call.
type Marks uint64

// mostTokens leaves each word about messages a bit of its own in Marks.
const mostTokens = 64

type test func(*Call, Marks) bool

// Match reports whether a call passes. Its marks are those of all its messages, joined with |.
func (f *Filter) Match(c *Call, marks Marks) bool {
	for _, either := range f.all {
		if !slices.ContainsFunc(either, func(t test) bool { return t(c, marks) }) {
			return false
		}
	}
	return true
}

// NeedsMessages reports whether the filter looks inside messages. If it does not, all marks are zero.
func (f *Filter) NeedsMessages() bool { return f.messageWords != nil }

// Marks returns the marks of one message.
func (f *Filter) Marks(m *wire.Message) (marks Marks) {
	for i, word := range f.messageWords {
		if input.Matches(m, word) {
			marks |= 1 << i
		}
	}
	return marks
}

// A parser reads a filter from the front of its tokens.
type parser struct {
	Filter
	suite  *wire.Suite
	tokens []string
}

// ParseFilter reads a filter, as docs/calls-in-captures.md describes it. An empty one lets every call pass.
func ParseFilter(suite *wire.Suite, text string) (*Filter, error) {
	p := &parser{suite: suite, tokens: tokenize(text)}
	if len(p.tokens) > mostTokens {
		return nil, fmt.Errorf("a filter can have at most %d words and signs", mostTokens)
	}
	for len(p.tokens) > 0 {
		either, err := p.alternatives()
		if err != nil {
			return nil, err
		}
		p.all = append(p.all, either)
		p.take("and")
	}
	return &p.Filter, nil
}

// alternatives reads terms with "|" or "or" between them.
func (p *parser) alternatives() (either []test, err error) {
	for more := true; more; more = p.take("|", "or") != "" {
		t, err := p.term()
		if err != nil {
			return nil, err
		}
		either = append(either, t)
	}
	return either, nil
}

// operators has the longer ones first.
var operators = []string{"!=", "<=", ">=", "==", "=", "<", ">"}

// tokenize divides a text into words, operators and "|". It drops the punctuation around words.
func tokenize(text string) (tokens []string) {
	endsWord := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("|!=<>,/", r) }
	for rest := strings.ToLower(text); ; {
		if rest = strings.TrimSpace(rest); rest == "" {
			return tokens
		}
		size := strings.IndexFunc(rest+" ", endsWord)
		if size == 0 || rest[0] == '-' {
			size = 1
			if i := slices.IndexFunc(operators, func(op string) bool { return strings.HasPrefix(rest, op) }); i >= 0 {
				size = len(operators[i])
			}
		}
		if key, _, found := strings.Cut(rest[:size], ":"); found && FindColumn(key) != nil {
			size = len(key) + 1
		}
		word := strings.Trim(rest[:size], `"'(),:&/*`)
		if rest[0] == ',' && startsWithDigit(strings.TrimSpace(rest[1:])) && tokens != nil && startsWithDigit(tokens[len(tokens)-1]) {
			word = "|"
		}
		if word != "" {
			tokens = append(tokens, word)
		}
		rest = rest[size:]
	}
}

func (p *parser) peek(i int) string {
	if i < len(p.tokens) {
		return p.tokens[i]
	}
	return ""
}

// take removes and returns the next token if it is one of these, or with none given whatever it is.
func (p *parser) take(wanted ...string) string {
	token := p.peek(0)
	if token == "" || wanted != nil && !slices.Contains(wanted, token) {
		return ""
	}
	p.tokens = p.tokens[1:]
	return token
}

// term reads one condition. Where several readings fit, the one with the most words wins.
func (p *parser) term() (test, error) {
	column, columnSize := p.column()
	keyword, keywordSize := p.keyword()
	name, nameSize := p.partOfName()
	lacksMessage := p.peek(0) == "no" && p.namesMessage(p.peek(1)) // although "no ACM" is part of a finding's name
	switch {
	case p.comparesPlace():
		return nil, p.refusePlace()
	case nameSize > max(columnSize, keywordSize, 1) && !lacksMessage:
	case keywordSize <= 1 && p.take("not", "no", "without", "!", "-") != "":
		t, err := p.term()
		return func(c *Call, marks Marks) bool { return !t(c, marks) }, err
	case p.take("with", "has") != "":
		return p.term()
	case columnSize > 0 && columnSize >= keywordSize:
		p.tokens = p.tokens[columnSize:]
		return p.comparison(column)
	case keywordSize > 0:
		p.tokens = p.tokens[keywordSize:]
		return func(c *Call, _ Marks) bool { return keyword.holds(c) }, nil
	case nameSize == 0 || p.namesMessage(p.peek(0)) || slices.Contains(operators, p.peek(1)):
		return p.word()
	}
	p.tokens = p.tokens[nameSize:]
	return name, nil
}

// word reads digits of a number, or a word about the call's messages.
func (p *parser) word() (test, error) {
	word := p.take()
	switch digits := asDigits(word); {
	case word == "":
		return nil, errors.New("the filter ends too soon: add a word")
	case word == "|" || slices.Contains(operators, word):
		return nil, fmt.Errorf("%q needs a word before it, as in \"cause > 16\" or \"busy | no answer\"", word)
	case slices.Contains(operators, p.peek(0)):
		return p.fieldValue(word)
	case strings.Trim(digits, "0123456789ABCDEF") == "" && strings.ContainsAny(digits, "0123456789"):
		return func(c *Call, _ Marks) bool {
			return strings.Contains(c.Called, digits) || strings.Contains(c.Calling, digits) || strings.Contains(c.others, digits)
		}, nil
	case slices.ContainsFunc(isup.Timers, func(t *node.Timer) bool { return t.Name == digits }):
		return func(c *Call, _ Marks) bool {
			return slices.ContainsFunc(c.Findings, func(f Finding) bool { return strings.Contains(f.Text, digits+" ") })
		}, nil
	case p.namesMessage(word) || p.beginsParameter(word):
		return p.inSomeMessage(word), nil
	}
	return nil, p.unknown(word)
}

// fieldValue reads what follows the path of a field.
func (p *parser) fieldValue(path string) (test, error) {
	key, _, _ := strings.Cut(path[strings.LastIndexByte(path, '.')+1:], "[")
	if !p.hasField(key) {
		return nil, p.unknown(path)
	}
	operator, value := p.take(), p.take()
	if value == "" || !slices.Contains([]string{"=", "==", "!="}, operator) {
		return nil, fmt.Errorf("a field of a message takes = or != and a value, as in \"%s=1\"", path)
	}
	words := path + "=" + value
	for p.peek(0) == "|" && startsWithDigit(p.peek(1)) {
		words += p.take() + path + "=" + p.take()
	}
	found := p.inSomeMessage(words)
	return func(c *Call, marks Marks) bool { return found(c, marks) == (operator != "!=") }, nil
}

func (p *parser) inSomeMessage(word string) test {
	mark := Marks(1) << len(p.messageWords)
	p.messageWords = append(p.messageWords, word)
	return func(_ *Call, marks Marks) bool { return marks&mark != 0 }
}

func (p *parser) unknown(word string) error {
	advice := `try words such as "failed", "cause 19", "talk > 60", "from" and a point code, or some digits of a number`
	if near := nearestWord(word); near != "" {
		advice = fmt.Sprintf("did you mean %q?", near)
	}
	return fmt.Errorf("the filter does not know %.40q: %s", word, advice)
}

// asDigits drops the signs with which people write telephone numbers.
func asDigits(word string) string {
	return strings.ToUpper(strings.NewReplacer("+", "", "-", "", ")", "").Replace(word))
}

func startsWithDigit(word string) bool { return cmp.Or(word, " ")[0]-'0' <= 9 }
