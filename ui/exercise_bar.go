package ui

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// exerciseBar stands above a view in which an exercise is being done or made.
func (a *App) exerciseBar() g.Node {
	t := a.current.attempt
	if t == nil {
		return a.authorBar()
	}
	var origin, next g.Node
	if t.of != nil {
		origin = view.Button(fmt.Sprintf("%s, %d of %d", t.of.Title, t.index+1, len(t.of.Exercises)), "lessons.read", t.of.ID, h.Class("inline"), h.Title("Read the lesson"))
		class := g.If(t.hints == nil && !t.shown, h.Class("primary"))
		if next = view.Button("Next lesson", "lessons.after", t.of.ID, class); t.index+1 < len(t.of.Exercises) {
			next = view.Button("Next", "exercise.open", t.of.Exercises[t.index+1].ID, class)
		}
	} else if !a.ctx.Embed.On {
		next = view.Quiet("Edit", "author.edit")
	}
	return bar(t.title(), origin, g.If(!a.ctx.Embed.On, view.IconButton("close", "Leave the exercise", "exercise.leave", "")),
		g.Group{view.Line("p", t.Task, h.Class("task")), g.If(t.hinted, view.Line("p", "Hint: "+t.Hint, h.Class("task muted")))},
		t.verdict(),
		g.If(!a.ctx.Embed.ReadOnly, g.Group{
			view.Button("Check", "exercise.check", "", g.If(t.hints != nil, h.Class("primary"))),
			g.If(t.Hint != "", view.Button("Hint", "exercise.hint", "", h.Class("quiet"), view.State("expanded", t.hinted))),
			view.Quiet("Restart", "exercise.restart"), view.Quiet("Show the solution", "exercise.solution"), next,
		}))
}

func (t *attempt) title() string {
	if t.Title == "" {
		return "Exercise"
	}
	return t.Title
}

// answer says what the solution changes, where the view cannot select it.
func (t *attempt) answer() string {
	if t.Solved.Options == nil && t.Solved.Result == nil {
		return ""
	}
	return t.Answer()
}

func bar(title string, origin, leave, task, status, buttons g.Node) g.Node {
	return view.Region("section", "exercise", h.Aria("label", "Exercise"),
		view.Box("exercise-task", view.Box("exercise-head", view.Line("h2", title, h.ID("exercise-title"), h.TabIndex("-1")), origin), task),
		view.Box("exercise-state", view.Box("exercise-buttons", buttons, leave), h.Div(h.ID("exercise-verdict"), h.Role("status"), status)))
}

func (t *attempt) verdict() g.Node {
	switch {
	case t.hints == nil && t.shown:
		return h.P(view.Tag("verdict warning", "A solution"), g.Text(" "+t.answer()+t.Why+" Restart to do it yourself."))
	case t.hints == nil:
		return h.P(view.Tag("verdict fine", "Solved"), g.Text(" "+t.Why))
	case !t.asked:
		return view.Line("p", "Do the task in the view below. The page notices a right answer at once. Press Check to see what is still wrong.", h.Class("muted"))
	}
	lines := g.Group{view.Tag("verdict error", "Not yet")}
	for _, hint := range t.hints {
		lines = append(lines, g.Text(" "+hint))
	}
	return h.P(lines)
}
