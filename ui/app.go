// Package ui is the page: its state, actions, views and links, in pure Go.
//
// The flow runs one way. The page hands an [App] an event, the App changes its
// state, and Render says which regions of the page differ. What is exported is
// there for this module's own programs; outside programs use links and embed messages.
package ui

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/terms"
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

	Preferences string // as they were kept
	Left        string // before a reload: the link with which each view was last left, as pairs of a link
	Capture     string // before a reload: what [App.KeptCapture] gave
	View        string // before a reload: what [App.View] gave

	Course  string  // the one that this copy was exported with, packed as in a link
	Kit     Kit     // outside the browser, nil stands for the program's own
	Storage Storage // nil stands for one that lasts as long as the App
}

// An App is the state of the page.
type App struct {
	host   Host
	ctx    page.Context
	screen view.Screen

	*bench         // that is in use
	own     *bench // the user's
	current *tab
	lessons *lessonsview.View

	courses  []*lessonsview.Course // that have been read
	reading  *reading              // the lesson that is shown, or nil
	resume   *reading              // the one that the Lessons button returns to
	preview  preview
	event    Event // that is being acted on
	deferred *deferred

	dialog    dialog
	loading   *loading
	keptFiles int // how many captures the browser has been asked to keep

	unmasked bool    // the user has turned masking off in Share and Export
	address  address // the last masked one

	preferences preferences
	welcoming   bool // the first visit's introduction is shown
	presenting  bool
	examples    int // counts the examples and replays that were opened, since each is a place to go back to

	progress lesson.Progress
	unsent   string // where progress waits that the learning system has refused: "browser" or "page"
	author   *author
}

// New returns the page as it opens, showing what the fragment of its address asks for.
func New(host Host, fragment string) *App {
	if host.Kit == nil {
		host.Kit = defaultKit
	}
	if host.Storage == nil {
		host.Storage = memory{}
	}
	a := &App{host: host, event: Event{Do: "app.navigate"}}
	a.makeViews()
	a.renewMasking()
	a.progress = lesson.ParseProgress(host.Progress)
	forCourse := host.Scorm || host.Course != ""
	if forCourse {
		a.showLessons()
	}
	a.preferences = parsePreferences(host.Preferences)
	a.welcoming = !a.preferences.welcomed && !forCourse
	a.openFragment(a.reopenCapture(fragment))
	a.review()
	left, _ := link.Parse(host.Left) // What cannot be read is not brought back.
	a.current.history = history{}
	for _, t := range a.own.tabs {
		t.history = history{}
		if t != a.current {
			t.left = left.Get(t.key)
		}
	}
	a.current.history.note(a.undoable(), false)
	return a
}

// Prerender returns the HTML of the page as it opens without a link.
func Prerender() string { return New(Host{}, "").Render()[0].HTML }

// Dispatch acts on an event.
func (a *App) Dispatch(e Event) {
	if a.ctx.Embed.Refuses(e) {
		return
	}
	a.ctx.Typed, a.event = false, e
	problems, whereabouts, waiting := a.problems(), a.whereabouts(), a.deferred
	a.route(e)
	if a.deferred == waiting && a.whereabouts() != whereabouts {
		a.deferred = nil
	}
	a.review()
	for _, t := range a.tabs {
		if t != a.current || a.dialog != nil {
			t.pause()
		}
	}
	if a.current.history.note(a.undoable(), a.ctx.Typed) {
		a.announceProblems(problems)
	}
	a.noteVisit(whereabouts)
}

// route hands an event to the part of the page that its area names.
func (a *App) route(e Event) {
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
	case "present":
		a.handlePresent(verb, e)
	case "welcome":
		a.handleWelcome(verb)
	case "course":
		a.handleCourse(verb, e)
	case "lesson":
		a.handleLesson(verb, e)
	case "drafts":
		a.handleDrafts(verb, e)
	case "editor":
		a.handleEditor(verb, e)
	case "dialog":
		a.handleDialog(verb, e)
	default:
		if t := a.tab(area); t != nil && t.started {
			t.view.Handle(verb, e)
		} else if a.dialog != nil && a.dialog.key() == area {
			a.dialog.handle(verb, e)
		}
	}
}

// Render returns the regions that have changed since it was last called.
func (a *App) Render() []Patch {
	patches := a.screen.Update(a.shell())
	for i := range patches {
		patches[i].HTML = terms.Mark(patches[i].HTML)
	}
	return patches
}

// Define returns, as HTML, the meanings of the acronyms in a text.
func (a *App) Define(text string) string { return terms.Define(text) }

// Effects returns, once, what the events since it was last called ask of the page.
func (a *App) Effects() []Effect {
	fx := a.ctx.Effects
	a.ctx.Effects = nil
	return fx
}

func (a *App) handle(verb string, e Event) {
	switch verb {
	case "tab":
		a.pressTab(e.Arg)
	case "navigate":
		a.dialog = nil
		a.openFragment(e.Value)
	case "return":
		a.returnTo(e.Arg, e.Value)
	case "undo", "redo", "take-offer", "decline-offer":
		a.handleUndo(verb)
	case "jump":
		a.ctx.Effects.Add("top", "#"+e.Arg, "")
	case "reset":
		a.reset()
	case "print":
		a.ctx.Printing = e.Value != ""
		for _, p := range a.current.view.Panes() {
			p.Printing = a.ctx.Printing
		}
	case "dismiss":
		a.ctx.Notice = page.Notice{}
	case "escape":
		a.escape()
	}
}

// escape closes or takes back one thing, the most recent kind first.
func (a *App) escape() {
	if a.dropRefusals() {
		return
	}
	shown := a.current.view.Panes()
	form, hasForm := a.current.view.(page.Configurer)
	switch {
	case slices.ContainsFunc(shown, func(p *panes.Pane) bool { return p.CloseSearch(&a.ctx.Effects) }):
	case a.presenting:
		a.handlePresent("stop", Event{})
	case hasForm && form.CloseSettings():
	default:
		for _, p := range shown {
			p.Select("", &a.ctx.Effects)
		}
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
		a.current.pause()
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
		if t.started {
			t.view.Recode()
		}
	}
}
