package ui

import (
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
)

// A tab is one of the page's views.
type tab struct {
	key     string // also the area of its actions
	title   string // empty if it has no button
	view    page.View
	started bool // its view has something to show
	history history
	attempt *attempt // the exercise being done in it
	left    string   // the link with which it was left before a reload, until it is shown again

	unlinked bool // no link holds its work: its link is only that of the selected message
	readOnly bool // it shows no work of the user's, so a reload does not bring it back
}

// A bench is the Build, Call and Mappings views, with the codes in force in them. The user has one, and so has each lesson.
// The user's also has the list of lessons and the capture.
type bench struct {
	tabs  []*tab
	build *buildview.View
	call  *callview.View

	suite *wire.Suite // while another bench is in use
	last  string      // the key of the Build, Call or Mappings view that was last shown
}

// newBench gives each view the context, and the few things that it may ask of the others.
func (a *App) newBench() *bench {
	b := &bench{suite: tables.Standard(), last: "build", call: callview.New(&a.ctx)}
	b.build = buildview.New(&a.ctx, func(s source.Source, c source.Contents) { a.openContents(s, c, nil) })
	mappings := mappingsview.New(&a.ctx, mappingsview.Builder{
		Message: func() *wire.Message { return b.build.Pane.Message },
		Show:    a.showMessage,
	})
	b.tabs = []*tab{
		{key: "build", title: "Build", view: b.build},
		{key: "call", title: "Call", view: b.call},
		{key: "mappings", title: "Mappings", view: mappings},
	}
	return b
}

// makeViews makes the user's own bench.
func (a *App) makeViews() {
	a.own = a.newBench()
	a.capture = captureview.New(&a.ctx, captureview.Opener{
		Source: a.openSource,
		Edit: func(m *wire.Message, s *source.Source) {
			a.showMessage(m)
			a.build.Source = s
		},
	})
	a.lessons = lessonsview.New(&a.ctx, lessonsview.Learner{
		Progress: &a.progress, Keeping: a.keeping, InCourse: a.host.Scorm, Forget: a.forgetProgress,
		Save: func() { a.download("isuplab-progress.txt", a.progress.File()) },
	}, a.underLessons)
	a.own.tabs = append(a.own.tabs,
		&tab{key: "lessons", title: "Lessons", view: a.lessons, readOnly: true},
		&tab{key: "capture", view: a.capture, unlinked: true})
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
	} else if t := a.tab(key); t != nil && (t.started || !t.unlinked) {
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
func (a *App) tab(key string) *tab {
	for _, b := range []*bench{a.bench, a.own} {
		for _, t := range b.tabs {
			if t.key == key {
				return t
			}
		}
	}
	return nil
}

// show makes a tab the current one. Beside a lesson there can be any view but the list of lessons and the capture.
func (a *App) show(key string) {
	t := a.tab(key)
	switch {
	case t == nil || t.unlinked && !t.started:
		return
	case t.unlinked || t.readOnly:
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
