package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// handleUndo acts on the current tab's history.
func (a *App) handleUndo(verb string) {
	switch steps := &a.current.history; verb {
	case "undo":
		if !a.dropRefusals() {
			a.travel(&steps.past, &steps.future, len(steps.past)-1)
		}
	case "redo":
		a.travel(&steps.future, &steps.past, len(steps.future)-1)
	case "take-offer":
		a.travel(&steps.past, &steps.future, steps.offered())
	case "decline-offer":
		steps.declineOffers()
	}
}

// dropRefusals takes back what was typed but refused, which is not in the history, and reports whether there was any.
func (a *App) dropRefusals() (dropped bool) {
	for _, p := range a.current.view.Panes() {
		dropped = p.DropRefusal() || dropped
	}
	form, hasForm := a.current.view.(page.Configurer)
	return hasForm && form.DropRefusal() || dropped
}

// travel brings back the step at an index of one list, and puts the work that this replaces on the other list.
func (a *App) travel(from, to *[]step, i int) {
	if i < 0 {
		return
	}
	t, s := a.current, (*from)[i]
	back := step{link: t.history.now}
	if s.replacement != nil {
		back = step{replacement: &replacement{s.take(), s.take, s.offer}}
		s.restore()
	} else if a.open(slices.Concat(s.link, t.view.Place())) != nil && a.open(s.link) != nil {
		return
	}
	*from, *to, a.ctx.Notice = slices.Delete(*from, i, i+1), append(*to, back), page.Notice{}
	if a.current == t {
		t.history.now = a.undoable()
	}
	if attempt := a.current.attempt; attempt != nil {
		a.keepWork(attempt)
	}
}

// undoOffer says what was last replaced, so that nobody has to think of Undo.
func (a *App) undoOffer() g.Node {
	steps := &a.current.history
	i := steps.offered()
	if i < 0 {
		return nil
	}
	return view.Box("notice info",
		h.P(g.Text(steps.past[i].offer+" "), view.Button("Bring it back", "app.take-offer", "", h.Class("inline"))),
		view.IconButton("close", "Dismiss", "app.decline-offer", ""))
}
