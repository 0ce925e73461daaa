// Package ui is the page: its state, actions, views and links, in pure Go.
//
// The flow runs one way. The page hands an [App] an event, the App changes its
// state, and Render says which regions of the page differ. What is exported is
// there for package wasm; outside programs use links and embed messages.
package ui

import (
	"strings"

	g "maragu.dev/gomponents"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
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
	suite  *wire.Suite
	screen view.Screen
	fx     view.Effects

	tabs    []*tab
	current *tab
	build   *buildView
	call    *callView

	active string // the pane whose selection is lit
	typed  bool   // this event continues the last one's typing
	dialog dialog
	notice notice
	embed  embedding

	capture *captureView
	loading *loading

	progress lesson.Progress
	author   *author
}

// A tab is one of the page's views.
type tab struct {
	key     string // also the area of its actions
	title   string // empty if it has no button
	page    page
	history history
	attempt *attempt // the exercise being done in it
}

// A page is the content of a tab.
type page interface {
	// start readies the page when it is first shown without a link.
	start()
	// open shows what a link holds, or reports that the link is not for this page.
	// After an error the page is as it was.
	open(link.Link) (ours bool, err error)
	// content is the part of a link that undo restores, and place the rest: the field or step.
	content() link.Link
	place() link.Link
	// recode keeps the field values when the App's codes have changed.
	recode()
	handle(verb string, e Event)
	panes() []*panes.Pane
	// edited takes the message that the user made in one of the page's panes.
	edited(*panes.Pane, *wire.Message)
	render() g.Node
}

// New returns the page as it opens, showing what the fragment of its address asks for.
func New(host Host, fragment string) *App {
	a := &App{host: host, suite: tables.Standard(), active: panes.Main}
	a.build, a.call = &buildView{app: a}, &callView{app: a, cells: cellDemo{clumping: 60, size: 8}}
	a.capture = &captureView{app: a}
	a.tabs = []*tab{
		{key: "build", title: "Build", page: a.build},
		{key: "call", title: "Call", page: a.call},
		{key: "mappings", title: "Mappings", page: &mappingsView{app: a}},
		{key: "lessons", title: "Lessons", page: &lessonsView{app: a}},
		{key: "capture", page: a.capture},
	}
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

// Prerender returns the HTML of the page as it opens without a link.
func Prerender() string { return New(Host{}, "").Render()[0].HTML }

// Dispatch acts on an event.
func (a *App) Dispatch(e Event) {
	if a.embed.refuses(e) {
		return
	}
	a.typed = false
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
		a.tab(area).page.handle(verb, e)
	case "dialog":
		a.handleDialog(verb, e)
	default:
		if t := a.tab(area); t != nil && t.history.started {
			t.page.handle(verb, e)
		} else if a.dialog != nil && a.dialog.key() == area {
			a.dialog.handle(verb, e)
		}
	}
	a.review()
	if a.current.history.note(a.content(), a.typed) {
		a.announceProblems(before)
	}
}

// Render returns the regions that have changed since it was last called.
func (a *App) Render() []Patch { return a.screen.Update(a.shell()) }

// Effects returns, once, what the events since it was last called ask of the page.
func (a *App) Effects() []Effect {
	fx := a.fx
	a.fx = nil
	return fx
}

func (a *App) handle(verb string, e Event) {
	switch verb {
	case "tab":
		a.show(e.Arg)
		a.notice, a.active = notice{}, panes.Main
		a.fx.Add("follow", "", "")
		a.fx.Reveal(".ladder [aria-selected] .arrow")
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
		for _, p := range a.current.page.panes() {
			p.Printing = e.Value != ""
		}
	case "dismiss":
		a.notice = notice{}
	case "escape":
		if a.dropRefusals() {
			return
		}
		for _, p := range a.current.page.panes() {
			if !p.CloseSearch(&a.fx) {
				p.Select("", &a.fx)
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
	if t == nil || t.page == a.capture && a.capture.list == nil {
		return
	}
	a.current = t
	if !t.history.started {
		t.page.start()
		t.history.note(a.content(), false)
	}
}

func (a *App) pane(id string) *panes.Pane {
	for _, p := range a.current.page.panes() {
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
		a.active = p.ID
	}
	if edit := p.Handle(e, &a.fx); edit.Message != nil {
		a.typed, a.notice = edit.Typed, notice{}
		a.current.page.edited(p, edit.Message)
	}
}

// setSuite changes the codes in force, and keeps every page's field values.
func (a *App) setSuite(suite *wire.Suite) {
	if suite.Corrections() == a.suite.Corrections() {
		return
	}
	a.suite = suite
	a.screen.Forget()
	for _, t := range a.tabs {
		if t.history.started {
			t.page.recode()
		}
	}
}
