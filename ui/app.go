// Package ui is the page: its state, actions, views and links, in pure Go.
//
// The flow runs one way. The page hands an [App] an event, the App changes its
// state, and Render says which regions of the page differ. What is exported is
// there for package wasm; outside programs use links and embed messages.
package ui

import (
	"strings"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/buildview"
	"github.com/isuplab/isuplab/ui/internal/callview"
	"github.com/isuplab/isuplab/ui/internal/captureview"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/mappingsview"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

type (
	// An Event is something that the user did.
	Event = view.Event
	// A Patch is new HTML for one element.
	Patch = view.Patch
	// An Effect asks the page for something that HTML cannot say.
	Effect = view.Effect
)

// Host is what the App knows of where it runs.
type Host struct {
	Address string // without the fragment
	Offline bool   // the one-file edition
	Scorm   bool

	Progress string // the learner's, as it was kept
	Keeping  string // a sentence on where that is
}

// An App is the state of the page.
type App struct {
	host   Host
	ctx    page.Context
	screen view.Screen

	tabs    []*tab
	current *tab
	build   *buildview.View
	call    *callview.View
	capture *captureview.View

	dialog  dialog
	loading *loading

	progress lesson.Progress
	author   *author
}

// A tab is one of the page's views.
type tab struct {
	key     string // also the area of its actions
	title   string // empty if it has no button
	view    page.View
	history history
	attempt *attempt // the exercise being done in it
}

// New returns the page as it opens, showing what the fragment of its address asks for.
func New(host Host, fragment string) *App {
	a := &App{host: host, ctx: page.Context{Suite: tables.Standard(), Active: panes.Main}}
	a.makeViews()
	a.progress = lesson.ParseProgress(host.Progress)
	a.show("build")
	if host.Scorm {
		a.show("lessons")
	}
	a.openFragment(fragment)
	a.review()
	for _, t := range a.tabs {
		t.history.forget()
	}
	a.current.history.note(a.content(), false)
	return a
}

// makeViews gives each view the context, and the few things that it may ask of the others.
func (a *App) makeViews() {
	a.build = buildview.New(&a.ctx, func(s source.Source, c source.Contents) { a.openContents(s, c, nil) })
	a.call = callview.New(&a.ctx)
	a.capture = captureview.New(&a.ctx, captureview.Opener{
		Source: a.openSource,
		Edit: func(m *wire.Message, s *source.Source) {
			a.showMessage(m)
			a.build.Source = s
		},
	})
	mappings := mappingsview.New(&a.ctx, mappingsview.Builder{
		Message: func() *wire.Message { return a.build.Pane.Message },
		Show:    a.showMessage,
	})
	lessons := lessonsview.New(&a.ctx, lessonsview.Learner{
		Progress: &a.progress, Keeping: a.host.Keeping, InCourse: a.host.Scorm, Forget: a.forgetProgress,
	})
	a.tabs = []*tab{
		{key: "build", title: "Build", view: a.build},
		{key: "call", title: "Call", view: a.call},
		{key: "mappings", title: "Mappings", view: mappings},
		{key: "lessons", title: "Lessons", view: lessons},
		{key: "capture", view: a.capture},
	}
}

// Prerender returns the HTML of the page as it opens without a link.
func Prerender() string { return New(Host{}, "").Render()[0].HTML }

// Dispatch acts on an event.
func (a *App) Dispatch(e Event) {
	if a.ctx.Embed.Refuses(e) {
		return
	}
	a.ctx.Typed = false
	before := a.problems()
	area, verb, _ := strings.Cut(e.Do, ".")
	switch area {
	case "app":
		a.handle(verb, e)
	case "pane":
		a.handlePane(e)
	case "input":
		a.handleInput(verb, e)
	case "exercise":
		a.handleExercise(verb, e)
	case "author":
		a.handleAuthor(verb, e)
	case "host":
		a.handleHost(verb, e)
	case "lessons":
		a.tab(area).view.Handle(verb, e)
		a.show(area)
	case "dialog":
		a.handleDialog(verb, e)
	default:
		if t := a.tab(area); t != nil && t.history.started {
			t.view.Handle(verb, e)
		} else if a.dialog != nil && a.dialog.key() == area {
			a.dialog.handle(verb, e)
		}
	}
	a.review()
	if a.current.view == a.capture {
		a.current.history.forget() // Selecting a message is no edit.
	}
	if a.current.history.note(a.content(), a.ctx.Typed) {
		a.announceProblems(before)
	}
}

// Render returns the regions that have changed since it was last called.
func (a *App) Render() []Patch { return a.screen.Update(a.shell()) }

// Effects returns, once, what the events since it was last called ask of the page.
func (a *App) Effects() []Effect {
	fx := a.ctx.Effects
	a.ctx.Effects = nil
	return fx
}

func (a *App) handle(verb string, e Event) {
	switch verb {
	case "tab":
		a.show(e.Arg)
		a.ctx.Notice, a.ctx.Active = page.Notice{}, panes.Main
		a.ctx.Effects.Add("follow", "", "")
		a.ctx.Effects.Reveal(".ladder [aria-selected] .arrow")
	case "navigate":
		a.dialog = nil
		a.openFragment(e.Value)
	case "undo", "redo":
		if verb == "redo" || !a.dropRefusals() {
			a.travel(verb == "undo")
		}
	case "reset":
		a.reset()
	case "print":
		for _, p := range a.current.view.Panes() {
			p.Printing = e.Value != ""
		}
	case "dismiss":
		a.ctx.Notice = page.Notice{}
	case "escape":
		if a.dropRefusals() {
			return
		}
		for _, p := range a.current.view.Panes() {
			if !p.CloseSearch(&a.ctx.Effects) {
				p.Select("", &a.ctx.Effects)
			}
		}
	}
}

func (a *App) tab(key string) *tab {
	for _, t := range a.tabs {
		if t.key == key {
			return t
		}
	}
	return nil
}

// show makes a tab the current one.
func (a *App) show(key string) {
	t := a.tab(key)
	if t == nil || t.view == a.capture && !a.capture.Loaded() {
		return
	}
	a.current = t
	if !t.history.started {
		t.view.Start()
		t.history.note(a.content(), false)
	}
}

func (a *App) pane(id string) *panes.Pane {
	for _, p := range a.current.view.Panes() {
		if p.ID == id {
			return p
		}
	}
	return nil
}

func (a *App) handlePane(e Event) {
	p := a.pane(e.Pane)
	if p == nil {
		return
	}
	if e.Do != "pane.scroll" && e.Do != "pane.bring" {
		defer a.bringRelated()
		a.ctx.Active = p.ID
	}
	if edit := p.Handle(e, &a.ctx.Effects); edit.Message != nil {
		a.ctx.Typed, a.ctx.Notice = edit.Typed, page.Notice{}
		a.current.view.Edited(p, edit.Message)
	}
}

// setSuite changes the codes in force, and keeps every page's field values.
func (a *App) setSuite(suite *wire.Suite) {
	if suite.Corrections() == a.ctx.Suite.Corrections() {
		return
	}
	a.ctx.Suite = suite
	a.screen.Forget()
	for _, t := range a.tabs {
		if t.history.started {
			t.view.Recode()
		}
	}
}
