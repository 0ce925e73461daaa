package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// An undoOffer takes back a change that no link can hold, such as the loss of a capture.
type undoOffer struct {
	text  string
	undo  func()
	stale bool // the content has changed since, so Undo is about that
}

func (t *tab) offerUndo(text string, undo func()) { t.offer = &undoOffer{text: text, undo: undo} }

func (a *App) undoOffer() g.Node {
	offer := a.current.offer
	if offer == nil {
		return nil
	}
	return view.Box("notice info", h.P(g.Text(offer.text+" "), view.Button("Bring it back", "app.take-offer", "", h.Class("inline"))),
		view.IconButton("close", "Dismiss", "app.decline-offer", ""))
}

func (a *App) takeOffer() {
	if offer := a.current.offer; offer != nil {
		a.current.offer = nil
		offer.undo()
	}
}

// undo takes back the latest thing: text that was refused, a change to the content, or else what an offer is about.
func (a *App) undo() {
	switch t := a.current; {
	case a.dropRefusals():
	case t.offer != nil && !t.offer.stale:
		a.takeOffer()
	default:
		a.travel(true)
	}
}
