package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// handlePresent starts and ends a presentation, and takes its keys.
func (a *App) handlePresent(verb string, e Event) {
	switch fx := &a.ctx.Effects; {
	case verb == "key":
		a.advance(e.Value)
	case verb == "start":
		a.presenting, a.ctx.Notice = true, page.Notice{}
		a.refit()
		fx.Add("fullscreen", "on", "")
		fx.Focus("#view")
		fx.Announce("Presenting. The arrow keys step, and Escape ends.")
	case a.presenting:
		a.presenting = false
		a.refit()
		if e := a.editor(); e != nil {
			e.fill(fx)
		}
		fx.Add("fullscreen", "", "")
		fx.Focus("#present")
	}
}

// advance goes through the view's steps, or if it has none through the fields of its message.
// A clicker sends Page Up and Page Down, or the arrows.
func (a *App) advance(key string) {
	const toTheEnd = 1 << 24
	count := 1
	switch key {
	case "ArrowLeft", "ArrowUp", "PageUp":
		count = -1
	case "Home":
		count = -toTheEnd
	case "End":
		count = toTheEnd
	}
	if stepper, ok := a.current.view.(page.Stepper); ok {
		stepper.Advance(count)
	} else if p := a.pane(a.ctx.Active); p != nil {
		p.SelectNext(count, &a.ctx.Effects)
		a.bringRelated()
	}
}

// presentBar is all that is left of the bar. It tells the script whether to send the keys.
func (a *App) presentBar() g.Node {
	_, steps := a.current.view.(page.Stepper)
	return view.Region("header", "bar", g.If(steps || a.shownMessage() != nil, h.Data("steps", "")),
		view.Line("h1", "ISUP Lab", h.Class("spoken")), view.Button("End", "present.stop", "", h.Aria("label", "End the presentation")))
}
