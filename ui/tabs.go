package ui

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/buildview"
	"github.com/isuplab/isuplab/ui/internal/callview"
	"github.com/isuplab/isuplab/ui/internal/captureview"
	"github.com/isuplab/isuplab/ui/internal/compareview"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/mappingsview"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/source"
)

// A tab is one of the page's views.
type tab struct {
	key     string // also the area of its actions
	title   string // empty if it has no button
	view    page.View
	started bool // its view has something to show
	history history
	attempt *attempt  // the exercise being done in it
	left    string    // the link with which it was left before a reload, until it is shown again
	masked  link.Link // its content, as a masked link gave that

	unlinked bool // its link may not hold all its work, so Undo keeps snapshots of that
	readOnly bool // it shows no work of the user's, so a reload does not bring it back
}

// A bench is the Build, Call, Mappings, Compare and Capture views, with the codes in force in them.
// The user has one, and so has each lesson. The user's also has the list of lessons.
type bench struct {
	tabs    []*tab
	build   *buildview.View
	call    *callview.View
	capture *captureview.View
	compare *compareview.View

	suite *wire.Suite // while another bench is in use
	last  string      // the key of the view that was last shown
}

// editInBuild shows a message of another view in Build. Captured data stays so there.
func (a *App) editInBuild(m *wire.Message, captured bool) {
	a.showMessage(m)
	a.build.SetCaptured(captured)
}

// newBench gives each view the context, and the few things that it may ask of the others.
func (a *App) newBench() *bench {
	b := &bench{suite: tables.Standard(), last: "build", call: callview.New(&a.ctx), compare: a.newCompareView()}
	b.build = buildview.New(&a.ctx, func(s source.Source, c source.Contents) { a.openContents(s, c, nil) })
	mappings := mappingsview.New(&a.ctx, mappingsview.Builder{
		Message: func() (*wire.Message, bool) { return b.build.Pane.Message, b.build.Captured() },
		Show:    a.editInBuild,
	})
	b.capture = captureview.New(&a.ctx, captureview.Opener{
		Source: a.openSource,
		Link: func(lesson string) {
			a.withKit(func() {
				a.openFragment(lesson)
				a.ctx.Effects.Focus("#lesson-title")
			})
		},
		Edit: func(m *wire.Message, s *source.Source) {
			a.editInBuild(m, b.capture.Captured())
			a.build.Source = s
		},
		Run:     a.runCaptured,
		Replace: a.keepCapture,
	})
	b.tabs = []*tab{
		{key: "build", title: "Build", view: b.build},
		{key: "call", title: "Call", view: b.call},
		{key: "mappings", title: "Mappings", view: mappings},
		{key: "compare", title: "Compare", view: b.compare},
		{key: "capture", title: "Capture", view: b.capture, unlinked: true},
	}
	return b
}

// makeViews makes the user's own bench.
func (a *App) makeViews() {
	a.own = a.newBench()
	a.lessons = lessonsview.New(&a.ctx, lessonsview.Learner{
		Progress: &a.progress, Keeping: a.keeping, InCourse: a.host.Scorm, Forget: a.forgetProgress,
		Save: func() { a.download("isuplab-progress.txt", a.progress.File()) },
	}, a.underLessons)
	lessons := &tab{key: "lessons", title: "Lessons", view: a.lessons, readOnly: true}
	a.own.tabs = slices.Insert(a.own.tabs, len(a.own.tabs)-1, lessons) // Capture is last, as it is not always there.
	a.useBench(a.own)
}

// useBench shows the view that was last shown on a bench.
func (a *App) useBench(b *bench) {
	if a.bench != b {
		if a.bench != nil {
			a.suite = a.ctx.Suite
			a.current.pause()
		}
		a.bench, a.ctx.Suite, a.ctx.Active = b, b.suite, panes.Main
		a.screen.Forget()
	}
	a.makeCurrent(a.tab(b.last))
}

// endAttemptsInCourses ends the exercises of the editor's course, which are done on the user's own bench and must not outlast their text.
func (b *bench) endAttemptsInCourses() {
	for _, t := range b.tabs {
		if t.attempt != nil && t.attempt.task != nil {
			t.attempt = nil
		}
		t.history.dropExercises()
	}
}

// switchTo shows a view as the user left it.
func (a *App) switchTo(key string) {
	a.ctx.Notice = page.Notice{}
	if key == "lessons" {
		a.showLessons()
	} else if t := a.own.find(key); t != nil && t.offered() {
		a.leaveLesson()
		a.reopen(key)
		a.show(key)
	}
	a.refit()
}

// refit brings the selection into sight, after the view has been given another place.
func (a *App) refit() {
	a.ctx.Active = panes.Main
	a.revealSelection()
}

func (a *App) revealSelection() {
	a.ctx.Effects.Add("follow", "", "")
	a.ctx.Effects.Reveal("[aria-selected] .arrow")
}

// tab returns a tab of the bench in use, or one that only the user's own bench has.
func (a *App) tab(key string) *tab { return cmp.Or(a.find(key), a.own.find(key)) }

func (b *bench) find(key string) *tab {
	for _, t := range b.tabs {
		if t.key == key {
			return t
		}
	}
	return nil
}

// offered reports whether the user can turn to a tab. The Capture view has nothing to start with.
func (t *tab) offered() bool { return t.started || !t.unlinked }

// show makes a tab the current one. Beside a lesson there can be any view but the list of lessons.
func (a *App) show(key string) {
	t := a.tab(key)
	switch {
	case t == nil || !t.offered():
		return
	case t.readOnly:
		a.leaveLesson()
	case a.reading != nil:
		a.reading.staged, a.reading.turn = true, viewTurn
		fallthrough
	default:
		a.last = key
	}
	t.left = ""
	a.makeCurrent(t)
}

func (a *App) makeCurrent(t *tab) {
	if a.current = t; !t.started {
		t.started = true
		t.view.Start()
		t.history.note(a.undoable(), false)
	}
}

// pause stops a view that plays by itself.
func (t *tab) pause() {
	if player, ok := t.view.(page.Player); ok {
		player.Pause()
	}
}
