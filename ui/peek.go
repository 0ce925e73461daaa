package ui

import (
	"cmp"
	"strings"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// A preview is a page that nobody sees, in which a link is opened to find what it shows.
type preview struct {
	app  *App
	link string
	err  error
}

// previewOf returns a page that shows a stop, until the next call.
func (a *App) previewOf(s *lessonsview.Stop) (*App, error) {
	p, l := &a.preview, s.Link()
	if !s.Shows() {
		return nil, cmp.Or(s.Err, errShowsNothing)
	}
	if fragment := l.String(); p.link != fragment {
		if p.app == nil {
			p.app = New(Host{}, "")
		}
		p.link, p.err = fragment, p.app.open(l)
		p.app.Effects()
	}
	return p.app, p.err
}

// stepName names the selected step of a call, and is empty in any other view.
func (a *App) stepName() string {
	if a.current.view != a.call {
		return ""
	}
	return lesson.Place(a.call.Result(), a.call.Step())
}

// activePane returns the pane that has the selection, or else the main one. It may be nil.
func (a *App) activePane() *panes.Pane { return cmp.Or(a.pane(a.ctx.Active), a.pane(panes.Main)) }

// shownName names the selected field, or else the step or the message.
func (a *App) shownName() string {
	p := a.activePane()
	switch {
	case p != nil && p.Selected() != nil:
		return p.Selected().Name()
	case a.stepName() != "" || p == nil:
		return a.stepName()
	}
	return p.Message.Protocol.Name + " " + p.Message.Name()
}

// pointedField returns the pane and the target of the field that a link in the lesson names, if the view has that message.
func (a *App) pointedField(number string) (pane, target string) {
	if a.reading == nil {
		return "", ""
	}
	s := a.reading.Stop(number)
	if s == nil || !s.Place.Has("field") || !a.isAbout(s) {
		return "", ""
	}
	fresh, err := a.previewOf(s)
	if err != nil || fresh.stepName() != a.stepName() || fresh.activePane() == nil {
		return "", ""
	}
	if p := a.pane(fresh.activePane().ID); p != nil && p.Message.Find(s.Place.Get("field")) != nil {
		return p.ID, panes.Target(p.Message.Find(s.Place.Get("field")))
	}
	return "", ""
}

// Peek returns, as HTML, the bits of the field or the octets of the message that a link in the lesson leads to.
func (a *App) Peek(number string) string {
	if a.reading == nil || a.reading.Stop(number) == nil {
		return ""
	}
	fresh, err := a.previewOf(a.reading.Stop(number))
	if err != nil || fresh.activePane() == nil {
		return ""
	}
	p := fresh.activePane()
	subject := p.Selected()
	if id, target := a.pointedField(number); id != "" { // The learner may have changed it.
		p = a.pane(id)
		subject = p.Resolve(target)
	}
	var html strings.Builder
	_ = p.Glimpse(cmp.Or(fresh.stepName(), p.Message.Protocol.Name+" "+p.Message.Name()), subject).Render(&html) // A Builder does not fail.
	return html.String()
}
