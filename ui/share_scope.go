package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/captureview"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// How much of a capture a link holds.
const (
	oneMessage = "message"
	oneCall    = "call"
	allCalls   = "all"
)

// mostShared is the most messages of a capture that Share offers to put into one link. Masking more takes too long.
const mostShared = 10_000

// usualScope is the scope with which Share opens. It is empty if there is nothing to choose.
func (a *App) usualScope() string {
	switch {
	case a.current.view != a.capture || a.reading != nil:
		return ""
	case a.capture.Captured() || !a.offersAllCalls():
		return oneCall
	}
	return allCalls
}

func (a *App) offersAllCalls() bool {
	calls, messages := a.capture.Size()
	return calls > 1 && messages <= mostShared
}

// inScope returns a view of as much as a link is to hold.
func (a *App) inScope(scope string) page.View {
	switch {
	case scope == "", scope == allCalls && !a.capture.Captured():
		return a.current.view
	case scope == oneMessage:
		return a.selectedAlone()
	case scope == allCalls && a.offersAllCalls():
		return a.part(captureview.AllCalls)
	}
	return a.part(captureview.WholeCall)
}

func (d *shareDialog) hasTrace() bool { return d.shown.Content().Has("trace") }

func (d *shareDialog) aboutScope() string {
	text := "The link opens on the selected message, in Build."
	if d.hasTrace() {
		text = "The link opens on the ladder, with its times and the selected message."
	} else if d.scope != oneMessage {
		text = "The calls cannot go into a link, so this link holds only the selected message."
	}
	return text + " It holds everything itself, so nothing is stored on a server."
}

func (d *shareDialog) scopeChoice() g.Node {
	if d.scope == "" {
		return nil
	}
	option := func(scope, label string) g.Node { return view.Option(scope, label, d.scope == scope) }
	return view.Box("share-row", view.Line("label", "The link holds", h.Class("muted"), h.For("share-scope")),
		h.Select(h.ID("share-scope"), view.On("share.scope", ""), option(oneMessage, "this message"),
			option(oneCall, "this call"), g.If(d.app.offersAllCalls(), option(allCalls, "all the calls"))))
}

func (d *shareDialog) lengthWarning() g.Node {
	const long = 8000
	length := len(d.address())
	return g.If(d.scope != "" && length > long, view.Line("p", "This link has "+strconv.Itoa(length)+
		" characters. Some mail and chat programs cut a link that is so long.", h.Class("muted")))
}
