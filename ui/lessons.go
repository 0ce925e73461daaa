package ui

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// lessonsView lists the lessons, or shows one. Exercises are done in the other views.
type lessonsView struct {
	app        *App
	id         string // empty for the list
	forgetting bool   // the learner is being asked whether to drop the progress
}

func (*lessonsView) start()                            {}
func (*lessonsView) recode()                           {}
func (*lessonsView) panes() []*panes.Pane              { return nil }
func (*lessonsView) edited(*panes.Pane, *wire.Message) {}
func (*lessonsView) content() link.Link                { return nil }
func (v *lessonsView) place() link.Link                { return link.Link{{Key: "lesson", Value: v.id}} }

func (v *lessonsView) open(l link.Link) (bool, error) {
	id := l.Get("lesson")
	if id != "" && lesson.Find(id) < 0 {
		return false, fmt.Errorf("there is no lesson %.40q", id)
	} else if l.Has("lesson") {
		v.id = id
	}
	return l.Has("lesson"), nil
}

func (v *lessonsView) handle(verb string, e Event) {
	a, i := v.app, lesson.Find(e.Arg)
	switch v.forgetting = verb == "forget"; verb {
	case "forget":
		return
	case "forgotten":
		a.progress = lesson.Progress{}
		a.saveProgress()
	case "after":
		i++
	}
	if v.id = ""; i >= 0 && i < len(lesson.All()) {
		v.id = lesson.All()[i].ID
	}
	a.show("lessons")
	a.fx.Focus("#lesson-title")
}

func (v *lessonsView) render() g.Node {
	if i := lesson.Find(v.id); i >= 0 {
		return v.lesson(i)
	}
	a, all := v.app, lesson.All()
	var cards g.Group
	for i := range all {
		l := &all[i]
		cards = append(cards, card("lessons.read", l.ID, fmt.Sprintf("%d. %s", i+1, l.Title), l.Source, v.score(all[i:i+1])))
	}
	var forget g.Node
	if passed, _ := a.progress.Count(all); v.forgetting {
		forget = view.Button("Yes, forget all that I solved", "lessons.forgotten", "", h.Class("quiet refusal"))
	} else if passed > 0 && !a.host.Scorm {
		forget = quiet("Start afresh", "lessons.forget")
	}
	return view.Box("lessons", lessonHead("Lessons", v.score(all), forget),
		view.Line("p", "Each takes a few minutes: read a little, then do it on a live message or call. "+a.host.Keeping, h.Class("muted")),
		h.Ul(h.Class("cards"), cards),
		g.If(!a.embed.on && !a.host.Scorm, g.Group{
			view.Line("h3", "Make your own exercise"),
			view.Line("p", "Choose where it starts, solve it once, word the task, and share the link.", h.Class("muted")),
			view.Box("exercise-buttons", view.Button("From the message in Build", "author.new", "build"),
				view.Button("From the call", "author.new", "call"), view.Button("From the mapping", "author.new", "mappings")),
		}))
}

func (v *lessonsView) lesson(i int) g.Node {
	all := lesson.All()
	l := &all[i]
	var text, rows, cards g.Group
	for _, paragraph := range l.Text {
		text = append(text, view.Line("p", paragraph))
	}
	if len(l.Table) > 0 {
		for _, row := range l.Table[1:] {
			rows = append(rows, view.Row(row...))
		}
		text = append(text, view.Table(l.Table[0], rows))
	}
	for j := range l.Exercises {
		e := &l.Exercises[j]
		cards = append(cards, card("exercise.open", e.ID, e.Title, e.Task, g.If(v.app.progress.Has(e.ID), view.Tag("verdict fine", "Solved"))))
	}
	return h.Article(h.Class("lessons lesson"),
		lessonHead(l.Title, view.Tag("muted", fmt.Sprintf("Lesson %d of %d · %s", i+1, len(all), l.Source)), nil), text,
		g.If(l.Caveat != "", view.Line("p", l.Caveat, h.Class("notice provisional"))),
		view.Line("h3", "Exercises"), h.Ul(h.Class("cards"), cards),
		view.Box("exercise-buttons", view.Button("All lessons", "lessons.read", ""), g.If(i+1 < len(all), view.Button("Next lesson", "lessons.after", l.ID))))
}

func (v *lessonsView) score(lessons []lesson.Lesson) g.Node {
	passed, total := v.app.progress.Count(lessons)
	class := "verdict muted"
	if passed == total {
		class = "verdict fine"
	}
	return view.Tag(class, fmt.Sprintf("%d of %d solved", passed, total))
}

func lessonHead(title string, note, tool g.Node) g.Node {
	return view.Box("exercise-head", view.Line("h2", title, h.ID("lesson-title"), h.TabIndex("-1")), note, tool)
}

func card(do, id, name, about string, state g.Node) g.Node {
	return h.Li(view.Button("", do, id, view.Tag("name", name), view.Tag("about", about), state))
}
