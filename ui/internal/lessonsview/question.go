package lessonsview

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// An answer is what the learner has chosen in a question.
type answer struct {
	chosen    []int
	committed bool
}

func (a answer) isRight(q *course.Question) bool {
	return len(a.chosen) == q.RightChoices() && !a.hasWrongChoice(q)
}

func (a answer) hasWrongChoice(q *course.Question) bool {
	return slices.ContainsFunc(a.chosen, func(i int) bool { return !q.Choices[i].Right })
}

// Choose takes a choice in a question, or takes it back. It does not count until Commit.
func (r *Reading) Choose(t *course.Task, choice int, on bool) {
	if choice < 0 || choice >= len(t.Question.Choices) {
		return
	}
	var chosen []int
	if t.Question.RightChoices() > 1 {
		chosen = slices.DeleteFunc(r.answers[t].chosen, func(i int) bool { return i == choice })
	}
	if on {
		chosen = append(chosen, choice)
	}
	r.answers[t] = answer{chosen: chosen}
}

// Commit marks the choices in a question, and reports whether they are right.
func (r *Reading) Commit(t *course.Task) bool {
	r.answers[t] = answer{chosen: r.answers[t].chosen, committed: true}
	return r.answers[t].isRight(t.Question)
}

func (r *Reading) question(t *course.Task, p prose, passed bool) g.Node {
	q, a, id, kind := t.Question, r.answers[t], r.TaskID(t), "radio"
	if q.RightChoices() > 1 {
		kind = "checkbox"
	}
	var choices, reasons g.Group
	for i, c := range q.Choices {
		chosen, class := slices.Contains(a.chosen, i), "wrong"
		if c.Right {
			class = "right"
		}
		choices = append(choices, h.Label(g.If(chosen && a.committed, h.Class(class)),
			h.Input(h.Type(kind), h.Name(id), view.On("lesson.choose", strconv.Itoa(i)+" "+t.ID), g.If(chosen, h.Checked())),
			h.Span(p.nodes(c.Text))))
		if chosen && a.committed && c.Why != nil {
			reasons = append(reasons, g.Text(" "), p.nodes(c.Why))
		}
	}
	return view.Region("div", id, h.Class("task-card"), h.Role("group"), h.Aria("labelledby", id+"-text"),
		cardHead("Question", passed), h.Div(h.ID(id+"-text"), h.Class("prose"), p.nodes(q.Text)),
		g.If(kind == "checkbox", view.Line("p", "Choose all that are right.", h.Class("muted"))),
		view.Box("answers", choices),
		view.Box("exercise-buttons", view.Button("Check my answer", "lesson.answer", "0 "+t.ID)),
		h.Div(h.Role("status"), g.Iff(a.committed, func() g.Node { return h.P(a.verdict(q), reasons) })))
}

func (a answer) verdict(q *course.Question) g.Node {
	switch {
	case len(a.chosen) == 0:
		return g.Text("Choose an answer first.")
	case a.isRight(q):
		return view.Tag("verdict fine", "Right")
	case !a.hasWrongChoice(q):
		return g.Group{view.Tag("verdict error", "Not yet"), g.Text(" There is more to choose.")}
	}
	return view.Tag("verdict error", "Not yet")
}

func cardHead(kind string, passed bool) g.Node {
	return view.Box("card-head", view.Tag("kind", kind), g.If(passed, view.Tag("verdict fine", "Done")))
}
