package ui

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// Each number and each run of octets in the built-in course must be held to something:
//
//   - In the words of a link, it must be what the product gives for that field, step or message.
//   - In an exercise's texts, it can be a value that the exercise sets or requires.
//   - Any other needs a line "quote | evidence" in testdata/quotes/LESSON.txt, unless the lesson has it in such a link or line already.
//
// The quote is some of the lesson's words. The evidence must have each number of the quote, and is one of:
//
//	#LINK ; path = value                the field that the link selects, after any number of changes
//	#LINK ; path = value ; sees WORDS   words that the page then shows, or that are in the call's settings as JSON
//	#trace&KEYS ; sees WORDS            the same, where "trace" alone stands for the lesson's first link
//	= 2 + 256 == 258                    arithmetic that must be true
//	source: NAME                        a fact from outside the product, and where it is from
//	free: REASON                        no fact: a value for the reader to type, or a wrong choice
func TestTheCourseQuotesWhatTheProductGives(t *testing.T) {
	for _, l := range builtIn(t).Lessons {
		t.Run(l.ID, func(t *testing.T) {
			var held []string
			for _, s := range lessonsview.Stops(l.Body) {
				words := course.PlainText(s.Node.Children)
				if quoted := numbersIn(words); quoted != nil {
					given := visit(t, s.Link().String()).gives()
					for _, missing := range lacking(quoted, numbersIn(given)) {
						t.Errorf("the link %q has %s, but the product gives: %.300s", words, missing, given)
					}
					held = append(held, quoted...)
				}
			}
			held = append(held, heldByEvidence(t, l)...)
			for _, passage := range passagesOf(l) {
				if missing := lacking(numbersIn(passage.text), slices.Concat(held, numbersIn(passage.values))); missing != nil {
					t.Errorf("nothing holds %q in: %s", missing, passage.text)
				}
			}
		})
	}
}

// A passage is a paragraph, a table's row, a choice or an exercise's texts. The values are those that the exercise sets or requires.
type passage struct{ text, values string }

func passagesOf(l *course.Lesson) []passage {
	all := []passage{{text: l.Title}}
	course.Walk(l.Body, func(n *course.Node) {
		switch task := n.Task; {
		case n.Tag == "tr":
			var cells []string
			for _, cell := range n.Children {
				cells = append(cells, course.PlainText(cell.Children))
			}
			all = append(all, passage{text: strings.Join(cells, ", ")})
		case n.Tag == "p", n.Tag == "h3":
			all = append(all, passage{text: course.PlainText(n.Children)})
		case task != nil && task.Question != nil:
			all = append(all, passage{text: course.PlainText(task.Question.Text)})
			for _, c := range task.Question.Choices {
				all = append(all, passage{text: course.PlainText(c.Text) + ". " + course.PlainText(c.Why)})
			}
		case task != nil:
			e, values := task.Exercise, ""
			for _, line := range slices.Concat(e.Start.Set, e.Solution.Set) {
				values += line[strings.Index(line, "="):]
			}
			for _, r := range e.Require {
				values += " = " + r.Value
			}
			all = append(all, passage{strings.Join([]string{e.Title + ".", e.Task, e.Hint, e.Why}, " "), values})
		}
	})
	return all
}

func heldByEvidence(t *testing.T, l *course.Lesson) (held []string) {
	data, _ := os.ReadFile("../internal/course/builtin/testdata/quotes/" + l.ID + ".txt") // A lesson may need none.
	for line := range strings.Lines(string(data)) {
		quote, evidence, _ := strings.Cut(strings.TrimSpace(line), " | ")
		if !slices.ContainsFunc(passagesOf(l), func(p passage) bool { return strings.Contains(p.text, quote) }) {
			t.Errorf("the lesson does not say %q", quote)
		}
		given := quote
		switch kind, rest, _ := strings.Cut(evidence, " "); {
		case (kind == "source:" || kind == "free:") && rest != "":
		case kind == "=":
			result, err := types.Eval(token.NewFileSet(), nil, token.NoPos, rest)
			if given = strings.ReplaceAll(rest, "0x", " "); err != nil || result.Value.Kind() != constant.Bool || !constant.BoolVal(result.Value) {
				t.Errorf("%s is not true (%v)", rest, err)
			}
		case strings.HasPrefix(kind, "#"):
			first := lessonsview.Stops(l.Body)[0].Content.String()
			evidence = strings.Replace(evidence, "#trace&", first+"&", 1)
			given = evidenceInPage(t, strings.Split(evidence, " ; "))
		default:
			t.Errorf("%q has no evidence", quote)
		}
		for _, missing := range lacking(numbersIn(quote), numbersIn(given)) {
			t.Errorf("%q has %s, but its evidence gives: %.300s", quote, missing, given)
		}
		held = append(held, numbersIn(quote)...)
	}
	return held
}

func evidenceInPage(t *testing.T, parts []string) string {
	u := visit(t, parts[0])
	words, sees := strings.CutPrefix(parts[len(parts)-1], "sees ")
	if sees {
		parts = parts[:len(parts)-1]
	}
	_, place := lessonsview.SplitLink(mustParse(t, parts[0]))
	u.enter(parts[1:]...)
	if err := u.open(slices.Concat(u.content(), place)); err != nil || u.ctx.Notice.BadLink {
		t.Errorf("%s does not open", parts[0])
	}
	if !sees && !u.current.view.Place().Has("field") {
		t.Errorf("%s selects no field, and names no words", parts[0])
	} else if !sees {
		return u.gives()
	}
	shown := u.words()
	if u.current.view == u.call {
		shown += string(u.call.Scenario().JSON())
	}
	if !strings.Contains(shown, words) {
		t.Errorf("%s does not show %q. It shows: %s", parts[0], words, shown)
	}
	return words
}

// gives words what is selected: a field, or else a step of a call and its message, or else a message.
func (u user) gives() (text string) {
	p := u.activePane()
	if u.current.view == u.call && (p == nil || p.Selected() == nil) {
		page := u.markup()
		why := page[strings.Index(page, `id="why"`):]
		text = wordsOfHTML(why[:strings.Index(why, "</section>")])
	}
	if p == nil {
		return text
	}
	n := p.Message.Root
	if p.Selected() != nil {
		n = p.Selected()
	}
	octets := p.Message.Octets[n.From/8 : (n.To+7)/8]
	text += fmt.Sprintf("; % x; %s", octets, wire.Count(len(octets), "octet"))
	for leaf := range n.Leaves() {
		text += "; " + leaf.Value + "; " + leaf.Meaning()
	}
	for _, f := range panes.Facts(n) {
		if f.Slot == "place" {
			text += "; " + f.Text
		}
	}
	return text
}

var (
	// names have digits, but are no numbers: standards, their clauses and tables, timers and acronyms.
	names  = regexp.MustCompile(`ETS 300 [\d-]+|\b[A-Z]\.\d[\d.]*|§[\d.]+|\b(No\.|Tables?|Notes?|Figure|RFC) \d+|CLP ?= ?[01+]+|\b(T\d+|[A-Z]{2,}-?\d+)\b`)
	number = regexp.MustCompile(`\b[[:xdigit:]]{2}( [[:xdigit:]]{2}\b)+|\b\d{1,3}(,\d{3})+\b|\b\d+\.\d+|\b\d[[:xdigit:]]*\b|\b[A-Fa-f]\d\b`)
)

func numbersIn(text string) (numbers []string) {
	for _, n := range number.FindAllString(names.ReplaceAllString(text, "name"), -1) {
		if strings.ContainsAny(n, "0123456789") {
			numbers = append(numbers, strings.ToLower(strings.ReplaceAll(n, ",", "")))
		}
	}
	return numbers
}

// lacking returns the quoted numbers that are not given. Octets may be part of a longer run.
func lacking(quoted, given []string) (missing []string) {
	for _, q := range quoted {
		if !slices.ContainsFunc(given, func(g string) bool { return strings.Contains(" "+g+" ", " "+q+" ") }) && !slices.Contains(missing, q) {
			missing = append(missing, q)
		}
	}
	return missing
}

func TestAWrongQuoteIsFound(t *testing.T) {
	given := numbersIn(visit(t, "#isup=01000c0200028091&field=cause-indicators").gives())
	if got := lacking(numbersIn("Q.850 has cause 17 as 80 91, not 16 as 80 90 or 91 80"), given); !slices.Equal(got, []string{"16", "80 90", "91 80"}) {
		t.Errorf("the wrong quotes are %q", got)
	}
}
