// Package lessonsview is the Lessons view, which lists the lessons or shows one. Exercises are done in the other views.
package lessonsview

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A View is the state of the Lessons view.
type View struct {
	ctx        *page.Context
	learner    Learner
	id         string // empty for the list
	forgetting bool   // the learner is being asked whether to drop the progress
	news       string // about the progress, until the next action
}

// A Learner is the user's progress, and how it is kept.
type Learner struct {
	Progress *lesson.Progress
	Keeping  func() string // a sentence on where it is kept
	InCourse bool          // a learning system keeps it
	Forget   func()
	Save     func() // as a file
}

// New returns the view.
func New(ctx *page.Context, learner Learner) *View { return &View{ctx: ctx, learner: learner} }

// Start is part of [page.View].
func (*View) Start() {}

// Recode is part of [page.View].
func (*View) Recode() {}

// Panes is part of [page.View].
func (*View) Panes() []*panes.Pane { return nil }

// Edited is part of [page.View].
func (*View) Edited(*panes.Pane, *wire.Message) {}

// Content is part of [page.View].
func (*View) Content() link.Link { return nil }

// Place is part of [page.View].
func (v *View) Place() link.Link { return link.Link{{Key: "lesson", Value: v.id}} }

// Open is part of [page.View].
func (v *View) Open(l link.Link) (bool, error) {
	id := l.Get("lesson")
	if id != "" && lesson.Find(id) < 0 {
		return false, fmt.Errorf("there is no lesson %.40q", id)
	} else if l.Has("lesson") {
		v.id = id
	}
	return l.Has("lesson"), nil
}

// Handle is part of [page.View].
func (v *View) Handle(verb string, e view.Event) {
	i := lesson.Find(e.Arg)
	v.news = ""
	switch v.forgetting = verb == "forget"; verb {
	case "forget":
		return
	case "save":
		v.learner.Save()
		return
	case "forgotten":
		v.learner.Forget()
	case "after":
		i++
	}
	if v.id = ""; i >= 0 && i < len(lesson.All()) {
		v.id = lesson.All()[i].ID
	}
	v.ctx.Effects.Focus("#lesson-title")
}

// ShowList goes to the list of lessons, and says something there.
func (v *View) ShowList(news string) {
	v.id, v.news = "", news
	v.ctx.Effects.Announce(news)
	v.ctx.Effects.Focus("#lesson-title")
}

// progressFile saves the progress and loads it, since a browser may erase what it stores.
func (v *View) progressFile() g.Node {
	return g.Group{
		view.Line("h3", "Keep your progress"),
		view.Line("p", "A browser may erase what it stores. Save your progress to a file, and load it here or on another device.", h.Class("muted")),
		view.Box("exercise-buttons", view.Button("Save my progress", "lessons.save", ""),
			g.If(!v.ctx.Embed.ReadOnly, view.FileChooser("Load progress…", h.Data("wants", "progress")))),
	}
}

// Render is part of [page.View].
func (v *View) Render() g.Node {
	if i := lesson.Find(v.id); i >= 0 {
		return v.lesson(i)
	}
	all := lesson.All()
	var cards g.Group
	for i := range all {
		l := &all[i]
		cards = append(cards, card("lessons.read", l.ID, fmt.Sprintf("%d. %s", i+1, l.Title), l.Source, v.score(all[i:i+1])))
	}
	var forget g.Node
	if passed, _ := v.learner.Progress.Count(all); v.forgetting {
		forget = view.Button("Yes, forget all that I solved", "lessons.forgotten", "", h.Class("quiet refusal"))
	} else if passed > 0 && !v.learner.InCourse {
		forget = view.Quiet("Start afresh", "lessons.forget")
	}
	return view.Box("lessons", lessonHead("Lessons", v.score(all), forget),
		view.Line("p", "Each lesson takes a few minutes. You read a little, and then try it on a live message or call. "+
			v.learner.Keeping(), h.Class("muted")),
		g.If(v.news != "", view.Box("notice info", view.Line("p", v.news))),
		h.Ul(h.Class("cards"), cards),
		g.If(!v.learner.InCourse, v.progressFile()),
		g.If(!v.ctx.Embed.On && !v.learner.InCourse, g.Group{
			view.Line("h3", "Make your own exercise"),
			view.Line("p", "Choose where it starts, solve it once, write the task, and share the link.", h.Class("muted")),
			view.Box("exercise-buttons", view.Button("From the message in Build", "author.new", "build"),
				view.Button("From the call", "author.new", "call"), view.Button("From the mapping", "author.new", "mappings")),
		}))
}

func (v *View) lesson(i int) g.Node {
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
		cards = append(cards, card("exercise.open", e.ID, e.Title, e.Task, g.If(v.learner.Progress.Has(e.ID), view.Tag("verdict fine", "Solved"))))
	}
	return h.Article(h.Class("lessons lesson"),
		lessonHead(l.Title, view.Tag("muted", fmt.Sprintf("Lesson %d of %d · %s", i+1, len(all), l.Source)), nil), text,
		g.If(l.Caveat != "", view.Line("p", l.Caveat, h.Class("notice provisional"))),
		view.Line("h3", "Exercises"), h.Ul(h.Class("cards"), cards),
		view.Box("exercise-buttons", view.Button("All lessons", "lessons.read", ""), g.If(i+1 < len(all), view.Button("Next lesson", "lessons.after", l.ID))))
}

func (v *View) score(lessons []lesson.Lesson) g.Node {
	passed, total := v.learner.Progress.Count(lessons)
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
