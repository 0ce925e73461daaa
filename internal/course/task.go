package course

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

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

// question reads the content of a fence, which is Markdown too: the question, and then a list of choices.
func (r *reader) question(fence *Node, depth int) (*Question, error) {
	nodes := r.parse(r.WithDefinitions(fence.Text))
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
	q, seen := &Question{Text: nodes[:first]}, map[string]bool{}
	for _, list := range nodes[first:] {
		if list.Tag != "ul" && list.Tag != "ol" {
			return nil, errors.New("it has text after its choices. An explanation goes with the choice that it is about")
		}
		for _, item := range list.Children {
			choice, err := readChoice(item)
			if err != nil {
				return nil, err
			}
			words := PlainText(choice.Text)
			if seen[words] {
				return nil, fmt.Errorf("two choices both say %.40q. A choice is its item's first sentence, or the first of several lines", words)
			}
			q.Choices, seen[words] = append(q.Choices, choice), true
		}
	}
	for _, n := range nodes {
		r.inspect(n, depth+1)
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
		last.Text = strings.TrimSuffix(strings.TrimSuffix(last.Text, "."), "。")
	}
	if PlainText(c.Text) == "" {
		return c, errors.New("a choice has no words")
	}
	return c, nil
}

// cutSentence cuts some words after their first sentence.
func cutSentence(words []*Node) (first, rest []*Node) {
	for i, n := range words {
		if end := sentenceEnd(n.Text); n.Tag == "text" && end > 0 && (end < len(n.Text) || i+1 < len(words)) {
			first = append(slices.Clone(words[:i]), &Node{Tag: "text", Text: n.Text[:end]})
			return first, append([]*Node{{Tag: "text", Text: strings.TrimLeft(n.Text[end:], " ")}}, words[i+1:]...)
		}
	}
	return words, nil
}

// sentenceEnd returns the offset after the first sentence of a text, or 0 if no sentence ends in it.
func sentenceEnd(text string) int {
	for at, r := range text {
		end := at + utf8.RuneLen(r)
		// Chinese and Japanese have no space after these.
		if strings.ContainsRune("。！？", r) {
			return end
		}
		if strings.ContainsRune(".?!؟।", r) && strings.HasPrefix(text[end:], " ") && !isAbbreviation(text[:end], text[end+1:]) {
			return end
		}
	}
	return 0
}

// isAbbreviation reports whether a full stop belongs to the word before it. "No." can also be a sentence, but not in "No. 7".
func isAbbreviation(before, after string) bool {
	word := strings.ToLower(before[strings.LastIndexAny(before, " (")+1:])
	if after != "" && after[0] >= '0' && after[0] <= '9' && slices.Contains([]string{"no.", "fig.", "max.", "min."}, word) {
		return true
	}
	return slices.Contains([]string{"e.g.", "i.e.", "approx.", "vs."}, word)
}
