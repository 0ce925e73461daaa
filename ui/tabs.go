package ui

import (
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
	a.lessons = lessonsview.New(&a.ctx, lessonsview.Learner{
		Progress: &a.progress, Keeping: a.keeping, InCourse: a.host.Scorm, Forget: a.forgetProgress,
		Save: func() { a.download("isuplab-progress.txt", a.progress.File()) },
	})
	a.tabs = []*tab{
		{key: "build", title: "Build", view: a.build},
		{key: "call", title: "Call", view: a.call},
		{key: "mappings", title: "Mappings", view: mappings},
		{key: "lessons", title: "Lessons", view: a.lessons, readOnly: true},
		{key: "capture", view: a.capture, unlinked: true},
	}
}

// switchTo shows a view as the user left it.
func (a *App) switchTo(key string) {
	a.reopen(key)
	a.show(key)
	a.ctx.Notice, a.ctx.Active = page.Notice{}, panes.Main
	a.ctx.Effects.Add("follow", "", "")
	a.ctx.Effects.Reveal("[aria-selected] .arrow")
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
	if t == nil || t.unlinked && !t.started {
		return
	}
	a.current, t.left = t, ""
	if !t.started {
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
