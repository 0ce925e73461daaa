package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// A dialog is a modal box over the page.
type dialog interface {
	key() string // also the area of its actions
	title() string
	handle(verb string, e Event)
	render() g.Node
}

func (a *App) handleDialog(verb string, e Event) {
	a.dialog = nil
	if verb != "open" {
		return
	}
	switch e.Arg {
	case "examples":
		a.dialog = &examplesDialog{app: a}
	case "keys":
		a.dialog = keysDialog{}
	case "glossary":
		a.dialog = &glossaryDialog{}
	case "display":
		a.dialog = displayMenu{a}
	case "open":
		a.dialog = &openDialog{app: a}
	case "export":
		a.dialog = newExportDialog(a)
	case "codes":
		a.dialog = newCodesDialog(a)
	case "share":
		a.share()
	}
}

func (a *App) dialogBox() g.Node {
	d := a.dialog
	if d == nil {
		return view.Region("div", "dialogs")
	}
	return view.Region("div", "dialogs", h.Dialog(h.ID("dialog-"+d.key()), h.Aria("labelledby", "dialog-title"),
		view.Box("dialog-head", view.Line("h2", d.title(), h.ID("dialog-title")), view.IconButton("close", "Close", "dialog.close", "")),
		view.Box("dialog-body", d.render())))
}
