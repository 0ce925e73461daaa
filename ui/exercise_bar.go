package ui

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// exerciseBar stands above a view in which an exercise is being made, or done without its lesson's text.
func (a *App) exerciseBar() g.Node {
	switch t := a.current.attempt; {
	case t == nil:
		return a.authorBar()
	case t.task != nil && a.showsText():
		return nil
	default:
		return a.attemptPanel(t)
	}
}

// attemptPanel is an exercise's task, buttons and verdict.
func (a *App) attemptPanel(t *attempt) g.Node {
	var origin, next, leave g.Node
	switch {
	case t.task != nil && !a.showsText():
		origin, next = a.wayOn(t)
	case t.task == nil && !a.ctx.Embed.On:
		next, leave = view.Quiet("Edit", "author.edit"), view.IconButton("close", "Leave the exercise", "exercise.leave", "")
	}
	// A link opens an exercise at its start, and the first edit there would replace the work that is kept.
	kept := a.keptWork(t.key)
	hasOtherWork := kept != nil && !t.shown && !slices.Equal(kept, a.content()) && a.editor() == nil
	return bar(t.Name(), origin, leave,
		g.Group{view.Line("p", t.Task, h.Class("task")), g.If(t.hinted, view.Line("p", "Hint: "+t.Hint, h.Class("task muted")))},
		t.verdict(),
		g.If(!a.ctx.Embed.ReadOnly, g.Group{
			view.Button("Check", "exercise.check", "", g.If(!t.solved(), h.Class("primary"))),
			g.If(t.Hint != "", view.Button("Hint", "exercise.hint", "", h.Class("quiet"), view.State("expanded", t.hinted))),
			view.Quiet("Restart", "exercise.restart"), view.Quiet("Show the solution", "exercise.solution"),
			g.If(hasOtherWork, view.Button("Go back to my work", "exercise.open", t.name.Value)), next,
		}))
}

// wayOn returns the buttons that lead from an exercise that is shown alone: to its lesson, and to what comes next.
func (a *App) wayOn(t *attempt) (origin, next g.Node) {
	l, lessons := t.task.Lesson, a.reading.Course.Lessons
	exercises := slices.DeleteFunc(slices.Clone(l.Tasks), func(task *course.Task) bool { return task.Exercise == nil })
	at := slices.Index(exercises, t.task) + 1
	origin = view.Button(fmt.Sprintf("%s, %d of %d", l.Title, at, len(exercises)), "course.read", l.ID, h.Class("inline"), h.Title("Read the lesson"))
	class := g.If(t.solved() && !t.shown, h.Class("primary"))
	if at < len(exercises) {
		return origin, view.Button("Next", "exercise.open", exercises[at].ID, class)
	} else if after := slices.Index(lessons, l) + 1; after < len(lessons) {
		return origin, view.Button("Next lesson", "course.read", lessons[after].ID, class)
	}
	return origin, view.Button("All lessons", "course.read", "", class)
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
	said := strings.Join(t.said, " ")
	switch {
	case t.solved() && t.shown:
		return h.P(view.Tag("verdict warning", "A solution"), g.Text(" "+t.answer()+t.Why+" Restart to do it yourself."))
	case t.solved():
		return h.P(view.Tag("verdict fine", "Solved"), g.Text(" "+t.Why))
	case said == "":
		return view.Line("p", "Do the task in the view, and then press Check.", h.Class("muted"))
	case !t.committed && !t.refused:
		return view.Line("p", "The last check said: "+said, h.Class("muted"))
	}
	return h.P(view.Tag("verdict error", "Not yet"), g.Text(" "+said))
}
