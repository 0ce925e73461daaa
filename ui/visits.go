package ui

import (
	"slices"

	"github.com/isuplab/isuplab/ui/internal/link"
)

// whereabouts is what the browser's Back and Forward move between. Edits and selections do not change it.
type whereabouts struct {
	tab      *tab
	examples int
	exercise link.Pair
	course   string
	lesson   string
	editor   *editor
}

func (a *App) whereabouts() whereabouts {
	if e := a.editor(); e != nil {
		return whereabouts{editor: e}
	}
	w := whereabouts{tab: a.tab(a.View()), examples: a.examples}
	if t := a.current.attempt; t != nil {
		w.exercise = t.name
	}
	if c := a.currentCourse(); w.tab.key == "lessons" && c != nil {
		w.course = c.Name
	}
	if a.reading != nil {
		w.lesson = a.reading.Lesson.ID
	}
	return w
}

// noteVisit asks for a new entry in the browser's history, if an event has taken the user somewhere else.
func (a *App) noteVisit(before whereabouts) {
	switch a.event.Do {
	case "app.navigate", "app.return", "app.undo", "app.redo", "host.load":
		return
	}
	if a.OwnsAddress() && a.whereabouts() != before {
		a.ctx.Effects.Add("visit", "", "")
	}
}

// View returns the key of the view that is shown. The browser's history keeps it beside the link.
func (a *App) View() string {
	if a.reading != nil {
		return "lessons"
	}
	return a.current.key
}

// returnTo goes back or forward to an entry of the browser's history. Work that this replaces can be undone.
func (a *App) returnTo(key, fragment string) {
	a.dialog = nil
	if a.reading != nil {
		a.ctx.Effects.Focus("#findings a") // If the page returns to a finding, this link led to the lesson.
	}
	if key != "lessons" {
		a.switchTo(key)
	}
	if a.View() == key && (a.Link() == fragment || a.returnToCapture(fragment)) {
		if a.showsText() && a.editor() == nil && a.current.attempt == nil {
			a.reading.turn = textTurn
		}
		return
	}
	embed, welcoming := a.ctx.Embed, a.welcoming
	a.openFragment(fragment)
	a.ctx.Embed, a.welcoming = embed, welcoming
	// A lesson's link has no view while that is as the lesson opens.
	l, _ := link.Parse(fragment)
	if r := a.reading; r != nil && r.opening != nil && l.Has("lesson") && !holdsWork(l) && a.Link() != fragment {
		a.sayUnopened(a.open(r.opening))
		r.Followed, r.turn = nil, textTurn
	}
}

// returnToCapture reports whether the Capture view is shown, with the list that suits an entry of the browser's history.
// Going back never closes a file, and it brings back one that a link has replaced.
func (a *App) returnToCapture(fragment string) bool {
	if a.current.view != a.own.capture {
		return false
	}
	steps := &a.current.history
	if l, _ := link.Parse(fragment); l.Has("trace") {
		return a.capture.Captured() && len(steps.future) == 0
	}
	for !a.capture.Captured() && len(steps.past) > 0 {
		a.travel(&steps.past, &steps.future, len(steps.past)-1)
	}
	return true
}

// KeptCapture returns the user's capture as a link, for the browser's tab to keep through a reload. It may be empty.
func (a *App) KeptCapture() string {
	if !a.own.capture.Loaded() {
		return ""
	}
	kept := a.own.capture.Kept()
	if masked := a.own.find("capture").masked; masked != nil && slices.Equal(masked, a.own.capture.Content()) {
		kept = kept.With("masked", "1")
	}
	return kept.String()
}

// reopenCapture brings back the capture that was open before a reload. It returns what is left to open.
func (a *App) reopenCapture(fragment string) string {
	kept, _ := link.Parse(a.host.Capture) // What cannot be read is not brought back.
	l, _ := link.Parse(fragment)
	shown := a.host.View == "capture"
	if !kept.Has("trace") || shown && l.Has("trace") || a.open(kept.With("codes", l.Get("codes"))) != nil {
		return fragment
	}
	a.capture.Reopened(kept)
	if a.welcoming = false; shown {
		return ""
	}
	a.show("build")
	return fragment
}

// reopen gives a view the work that it had before a reload, the first time that the user goes back to it.
func (a *App) reopen(key string) {
	t, suite := a.tab(key), a.ctx.Suite
	if t == nil || t.left == "" || t.unlinked || t.readOnly {
		return
	}
	if l, err := link.Parse(t.left); err == nil && a.open(l) == nil {
		a.setSuite(suite) // The codes in force may have changed since.
	}
}
