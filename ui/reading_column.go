package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// showsText reports whether a lesson's text is in the page.
func (a *App) showsText() bool { return a.reading != nil && !a.reading.alone && !a.presenting }

// lessonColumn is the lesson's text, and the buttons with which it and the view take turns.
func (a *App) lessonColumn() g.Node {
	if !a.showsText() {
		return nil
	}
	r := a.reading
	b := lessonsview.Beside{
		Progress: &a.progress,
		HasWork:  func(t *course.Task) bool { return a.keptWork(r.Course.Key(t)) != nil },
		Changed:  r.Followed != nil && a.isAbout(r.Followed) && !slices.Equal(a.content(), r.loaded),
		Tools:    g.If(r.editor == nil && a.canWrite(), view.Button("Copy this lesson to the editor", "drafts.copy-lesson", "", h.Class("inline"))),
	}
	if t := a.current.attempt; t != nil && t.task != nil {
		b.Active, b.Attempt = t.task, a.attemptPanel(t)
	}
	turns := g.Group{a.turnButton("Lesson", textTurn, ""), a.turnButton("Live view", viewTurn, "")}
	if t := a.current.attempt; t != nil && r.turn == viewTurn {
		label := "Task"
		if t.solved() {
			label = "Solved"
		}
		turns = append(turns, view.Button(label, "app.jump", "exercise-title", h.Class("to-task with-icon i-up")))
	}
	if r.editor != nil {
		turns = g.Group{a.turnButton("Markdown", sourceTurn, ""), turns[0],
			a.turnButton("Build", viewTurn, "build"), a.turnButton("Call", viewTurn, "call"),
			a.turnButton("Mappings", viewTurn, "mappings"),
			g.If(a.capture.Loaded(), a.turnButton("Capture", viewTurn, "capture"))}
	}
	return g.Group{view.Region("nav", "turns", h.Aria("label", "Lesson and live view"), h.Data("turn", string(r.turn)), turns), r.Render(b)}
}

// turnButton leads to a turn, and in the editor also to one of the views.
func (a *App) turnButton(label string, to turn, key string) g.Node {
	arg, on := string(to), a.reading.turn == to
	if key != "" {
		arg, on = key, on && a.current.key == key
	}
	return view.Button(label, "lesson.turn", arg, view.State("pressed", on))
}

// readingClasses tells the styles how to share the page.
func (a *App) readingClasses() []string {
	if !a.showsText() {
		return nil
	}
	classes := []string{"studying", "turn-" + string(a.reading.turn)}
	if a.reading.editor != nil {
		classes = append(classes, "editing")
	} else if !a.reading.staged {
		classes = append(classes, "text-only")
	}
	return classes
}
