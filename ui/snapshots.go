package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// A snapshot is work that no link can hold, such as a capture, as it was before something replaced it.
type snapshot struct {
	restore func()
	size    int // in octets, roughly
}

// A replacement is a step of a tab's history that is kept as a snapshot.
type replacement struct {
	snapshot
	take  func() snapshot // takes the same work as it is now, for the way back
	text  string          // says what happened; empty once the user has dismissed that
	after int             // how many steps the tab's links had by then
}

// maxSnapshotBytes bounds the snapshots of a tab, apart from the latest.
const maxSnapshotBytes = 64 << 20

// keep takes a snapshot of work that is about to be replaced.
func (t *tab) keep(text string, take func() snapshot) {
	t.replaced, t.restored = append(t.replaced, &replacement{take(), take, text, len(t.history.past)}), nil
	size := 0
	for i, r := range slices.Backward(t.replaced[:len(t.replaced)-1]) {
		if size += r.size; size > maxSnapshotBytes || len(t.replaced)-i > maxUndoSteps {
			t.replaced = slices.Delete(t.replaced, 0, i+1)
			break
		}
	}
}

// latest returns the last of some replacements, or nil.
func latest(all []*replacement) *replacement {
	if len(all) == 0 {
		return nil
	}
	return all[len(all)-1]
}

// swap brings back the latest snapshot of one list, and puts the work that this replaces on the other.
func swap(from, to *[]*replacement) {
	r := latest(*from)
	if r == nil {
		return
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, r)
	was := r.snapshot
	r.snapshot = r.take()
	was.restore()
}

func (t *tab) canUndo() bool { return len(t.history.past) > 0 || len(t.replaced) > 0 }
func (t *tab) canRedo() bool { return len(t.history.future) > 0 || len(t.restored) > 0 }

// undo takes back the latest thing: text that was refused, a replacement, or a change to the content.
func (a *App) undo() {
	switch t, r := a.current, latest(a.current.replaced); {
	case a.dropRefusals():
	case r != nil && r.after >= len(t.history.past):
		swap(&t.replaced, &t.restored)
	default:
		a.travel(true)
	}
}

func (a *App) redo() {
	if t, r := a.current, latest(a.current.restored); r != nil && r.after <= len(t.history.past) {
		swap(&t.restored, &t.replaced)
	} else {
		a.travel(false)
	}
}

// undoOffer says what was last replaced, so that nobody has to think of Undo.
func (a *App) undoOffer() g.Node {
	r := latest(a.current.replaced)
	if r == nil || r.text == "" {
		return nil
	}
	return view.Box("notice info", h.P(g.Text(r.text+" "), view.Button("Bring it back", "app.take-offer", "", h.Class("inline"))),
		view.IconButton("close", "Dismiss", "app.decline-offer", ""))
}
