package course

import (
	"errors"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/lesson"
)

// A Question is answered by choosing. If several choices are right, the learner must choose them all.
type Question struct {
	Text    []*Node
	Choices []Choice
}

// A Choice is one answer to a question.
type Choice struct {
	Right bool
	Text  []*Node // words, not paragraphs
	Why   []*Node // words that are shown once the learner has committed to this choice
}

// fenced reads a block of code that is a question or an exercise.
func (r *reader) fenced(n *Node, depth int) {
	kind, id, hasID := cutID(n.Target)
	t := &Task{Line: n.Line, Lesson: r.lesson}
	var identity string // makes an id for a task that has none
	var err error
	switch kind = strings.ToLower(kind); {
	case kind != "question" && kind != "exercise":
		r.checkCode(n)
		return
	case r.lesson == nil:
		err = errors.New("it must be in a lesson. Put a line such as “## My lesson” before it")
	case kind == "question":
		if t.Question, err = r.question(n, depth); err == nil {
			identity = PlainText(t.Question.Text)
		}
	default:
		// With blank lines in place of the text before it, an error in the JSON names the course's own line.
		if t.Exercise, err = lesson.Parse([]byte(n.Text)); err != nil {
			_, err = lesson.Parse([]byte(strings.Repeat("\n", n.Line) + n.Text))
			break
		}
		if identity = t.Exercise.Title + "\n" + t.Exercise.Task; t.Exercise.ID != "" {
			id, hasID = t.Exercise.ID, true
		}
	}
	if err != nil {
		r.refuse(n, "the %s cannot be used: %v", kind, err)
		return
	}
	t.ID = r.claim(r.tasks, id, hasID, digest(r.lesson.ID+"\n"+identity), n.Line)
	if t.Exercise != nil {
		t.Exercise.ID = t.ID
	}
	n.Task, r.lesson.Tasks = t, append(r.lesson.Tasks, t)
}

// checkCode finds a block that would show its answer, or that has swallowed the lessons after it.
func (r *reader) checkCode(n *Node) {
	switch {
	case strings.EqualFold(n.Target, "markdown"), strings.EqualFold(n.Target, "text"): // It quotes the format on purpose.
	case HasLessons(n.Text):
		r.fault(n.Line, "this block of code holds a lesson's heading. End the block with a line of ```, or start it with ```text")
	case strings.Contains(n.Text, "- [x]") || strings.Contains(n.Text, `"require"`):
		r.refuse(n, "this block would show its answer as code. Start it with ```question or ```exercise, at the start of the line")
	}
}

// question reads the content of a fence, which is Markdown too: the question, and then a list of choices.
func (r *reader) question(fence *Node, depth int) (*Question, error) {
	nodes := r.parse(fence.Text)
	nested := false
	Walk(nodes, func(n *Node) {
		if nested = nested || n.Tag == "h2" || n.Tag == "pre" && n.Target != ""; n.Line != 0 {
			n.Line += fence.Line
		}
	})
	first := slices.IndexFunc(nodes, func(n *Node) bool {
		return (n.Tag == "ul" || n.Tag == "ol") && strings.HasPrefix(PlainText(n.Children), "[")
	})
	switch {
	case nested:
		return nil, errors.New("it does not end. Put a line of ``` after its last choice")
	case first < 0:
		return nil, errors.New("it has no choices. Write each on a line of its own, after “- [ ] ” or “- [x] ”")
	case first == 0:
		return nil, errors.New("it asks nothing. Write the question before its choices")
	}
	for _, n := range nodes {
		r.inspect(n, depth+1)
	}
	q := &Question{Text: nodes[:first]}
	for _, list := range nodes[first:] {
		if list.Tag != "ul" && list.Tag != "ol" {
			return nil, errors.New("it has text after its choices. An explanation goes with the choice that it is about")
		}
		for _, item := range list.Children {
			choice, err := readChoice(item)
			if err != nil {
				return nil, err
			}
			q.Choices = append(q.Choices, choice)
		}
	}
	switch {
	case q.RightChoices() == 0:
		return nil, errors.New("it has no right answer. Mark one choice with [x]")
	case len(q.Choices) < 2:
		return nil, errors.New("it has only one choice")
	}
	return q, nil
}

// RightChoices counts the choices that are right.
func (q *Question) RightChoices() (count int) {
	for _, c := range q.Choices {
		if c.Right {
			count++
		}
	}
	return count
}

// readChoice reads an item of a question's list. If it has several lines, the first is the choice and the rest explain it.
// In an item of one line, the first sentence is the choice.
func readChoice(item *Node) (c Choice, err error) {
	var words []*Node
	for _, block := range item.Children {
		if block.Tag != "p" {
			return c, errors.New("a choice can hold only text, and no list or block")
		}
		words = append(append(words, block.Children...), &Node{Tag: "softbreak"})
	}
	if len(words) == 0 || !hasAnyPrefix(words[0].Text, "[ ]", "[x]", "[]") {
		return c, errors.New("each choice must start with “- [ ] ” or “- [x] ”")
	}
	mark, rest, _ := strings.Cut(words[0].Text, "]")
	c.Right, words[0].Text = strings.EqualFold(mark, "[x"), strings.TrimLeft(rest, " \u00a0")

	end := slices.IndexFunc(words, func(n *Node) bool { return n.Tag == "softbreak" || n.Tag == "br" })
	if c.Text, c.Why = words[:end], words[end+1:]; len(c.Why) == 0 {
		c.Text, c.Why = cutSentence(c.Text)
	}
	// A full stop would give away which choices have an explanation.
	if last := c.Text[len(c.Text)-1]; last.Tag == "text" {
		last.Text = strings.TrimSuffix(last.Text, ".")
	}
	if PlainText(c.Text) == "" {
		return c, errors.New("a choice has no words")
	}
	return c, nil
}

// cutSentence cuts some words after their first sentence.
func cutSentence(words []*Node) (first, rest []*Node) {
	for i, n := range words {
		for at := 0; n.Tag == "text" && at+1 < len(n.Text); at++ {
			before, after := n.Text[:at+1], n.Text[at+1:]
			if !strings.Contains(".?!", n.Text[at:at+1]) || after[0] != ' ' || isAbbreviation(before, after[1:]) {
				continue
			}
			first = append(slices.Clone(words[:i]), &Node{Tag: "text", Text: before})
			return first, append([]*Node{{Tag: "text", Text: after[1:]}}, words[i+1:]...)
		}
	}
	return words, nil
}

func isAbbreviation(before, after string) bool {
	if strings.HasSuffix(before, " No.") {
		return after != "" && after[0] >= '0' && after[0] <= '9'
	}
	return strings.HasSuffix(before, "e.g.") || strings.HasSuffix(before, "i.e.")
}
