package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/ui/internal/form"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// An author is an exercise that a trainer is making in a tab, by solving it
// there. It is also the dialog in which the exercise is worded.
type author struct {
	lesson.Checker
	app      *App
	tab      *tab
	form     form.Form
	proposed string // the solution from which the requirements were filled in
}

func (a *App) handleAuthor(verb string, e Event) {
	if editor := a.editor(); editor != nil {
		defer editor.keepMaker()
	}
	switch t := a.current.attempt; {
	case verb == "new" && e.Arg == "capture":
		a.ctx.Notice = page.Notice{Title: "An exercise cannot start in the Capture view.", Text: "Ask a question about the capture instead."}
		return
	case verb == "new":
		a.show(e.Arg)
		a.keepDraft()
		a.author = &author{Checker: lesson.Checker{Exercise: &lesson.Exercise{Version: lesson.Version}}}
		verb = "start"
	case verb == "edit" && t != nil && t.task == nil:
		a.begin(t.solution...)
		a.keepDraft()
		a.author = &author{Checker: t.Checker}
		a.author.Exercise, _ = lesson.Parse(t.JSON()) // a copy
		a.author.Start = lesson.State{Link: t.start.String()}
		a.author.proposed, verb = a.content().String(), "write"
	case a.author == nil:
		return
	default:
		a.author.handle(verb, e)
		return
	}
	a.author.app, a.author.tab, a.current.attempt, a.dialog = a, a.current, nil, nil
	a.author.handle(verb, e)
	if verb == "start" {
		a.ctx.Effects.Focus("#exercise-title")
	}
}

// keepDraft lets the user undo what is about to discard the exercise that is being made, if there is one.
func (a *App) keepDraft() {
	if a.author == nil {
		return
	}
	a.current.history.keep("The exercise that you were making was discarded.", func() snapshot {
		draft := a.author
		return snapshot{restore: func() {
			if a.author = draft; draft != nil {
				a.show(draft.tab.key)
			}
		}}
	})
}

func (*author) key() string   { return "author" }
func (*author) title() string { return "Make an exercise" }

func (d *author) handle(verb string, e Event) {
	a := d.app
	a.maskExercise()
	d.Solution, d.Solved = lesson.State{Link: a.ownLink(a.current.view).String()}, a.work()
	switch verb {
	case "start":
		d.Start, d.AtStart = d.Solution, d.Solved
	case "pin":
		if in, field := a.selection(); field != "" {
			d.Pin(in, field)
		}
	case "again":
		d.Require, d.MayChange = nil, nil
		d.Propose()
	case "write":
		if now := a.content().String(); now != d.proposed {
			d.Propose()
			d.proposed = now
		}
		a.dialog = d
		a.ctx.Effects.Focus("#author-title")
	case "try":
		a.begin(d.name())
		a.author = nil
		a.ctx.Effects.Focus("#exercise-title")
	case "insert":
		if e := a.editor(); e != nil && d.Sound() == nil {
			e.insertExercise(*d.Exercise)
			a.author, a.dialog = nil, nil
		}
	case "copy":
		a.ctx.Effects.Add("copy", "Link", d.address())
	case "cancel":
		a.keepDraft()
		a.author = nil
		a.ctx.Effects.Focus("#bar [aria-current]")
	default:
		d.form.Handle(d.Exercise, verb, e)
		form.FocusAdded(verb, e, &a.ctx.Effects)
	}
}

// selection names the selected field as a requirement does.
func (a *App) selection() (in, field string) {
	p := a.pane(a.ctx.Active)
	switch {
	case p == nil || a.current.view == a.call && p.ID != panes.Main:
		return "", ""
	case a.current.view == a.call:
		in = lesson.Place(a.call.Result(), a.call.Step())
	case p.ID != panes.Main:
		in = p.ID
	}
	return in, p.SelectedPath()
}

func (d *author) name() link.Pair { return link.Pair{Key: "task", Value: link.Pack(d.JSON())} }
func (d *author) address() string { return d.app.host.Address + link.Link{d.name()}.String() }

func (a *App) authorBar() g.Node {
	d := a.author
	if d == nil || d.tab != a.current {
		return view.Region("section", "exercise")
	}
	_, field := a.selection()
	var required []string
	for _, r := range d.Require {
		required = append(required, strings.TrimSpace(r.In+" "+r.Field))
	}
	return bar("Making an exercise", nil, view.IconButton("close", "Discard the exercise", "author.cancel", ""),
		view.Line("p", "The exercise starts as things stand now. Solve it below, as a learner should, and then write the task. "+
			"The learner must make the same changes. To require other fields, select each one and require it.", h.Class("task")),
		g.If(required != nil, view.Line("p", "Required: "+strings.Join(required, ", "))),
		g.Group{
			view.Button("Write the task", "author.write", "", h.Class("primary")),
			view.Button("Require the selected field", "author.pin", "", h.Class("quiet"), view.Off(field == "")),
			view.Quiet("Make this the start", "author.start"),
		})
}

func (d *author) render() g.Node {
	d.form.Area = "author"
	var result g.Node
	if err := d.Sound(); err != nil {
		result = view.Line("p", "Not ready: "+strings.TrimSuffix(err.Error(), ".")+".", h.Class("notice provisional"))
	} else if d.app.editor() != nil {
		result = view.Box("buttons", view.Button("Put it into the lesson", "author.insert", "", h.Class("primary")))
	} else {
		result = view.Box("copyable", h.Input(h.ID("author-link"), h.ReadOnly(), h.Value(d.address()), h.Aria("label", "Link to the exercise")),
			view.Button("Try it", "author.try", ""), view.Button("Copy link", "author.copy", "", h.Class("primary")))
	}
	return g.Group{
		d.form.Render(d.Exercise, ""),
		h.P(view.Button("Take the requirements from my solution again", "author.again", "", h.Class("inline"))),
		h.Div(h.ID("author-result"), h.Role("status"), result),
	}
}

// exerciseOffer is what the Share dialog says of exercises.
func (a *App) exerciseOffer() g.Node {
	switch t := a.current; {
	case t.attempt != nil:
		return view.Line("p", "The link holds the exercise and your work so far. To share only the exercise, press Restart first.", h.Class("muted"))
	case a.View() == "lessons" || t.key == "capture" || t.key == "compare":
		return nil
	}
	return h.P(view.Button("Make an exercise that starts here", "author.new", a.current.key, h.Class("inline")))
}
