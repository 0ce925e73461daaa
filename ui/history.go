package ui

import (
	"slices"

	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
)

// A history is a tab's earlier and undone contents. They are kept as links,
// which every tab can already write and open.
type history struct {
	started      bool
	now          link.Link
	past, future []link.Link
}

// What undo keeps of one tab.
const (
	maxUndoSteps = 200
	maxUndoBytes = 2 << 20
)

// note records the tab's content after an event, and reports whether it changed.
// Typing that continues replaces the last step.
func (h *history) note(content link.Link, continued bool) bool {
	h.started = true
	if slices.Equal(content, h.now) {
		return false
	}
	if h.now != nil && (!continued || len(h.past) == 0) {
		h.past = append(h.past, h.now)
	}
	h.now, h.future = content, nil
	size := 0
	for i := len(h.past) - 1; i >= 0; i-- {
		for _, pair := range h.past[i] {
			size += len(pair.Value)
		}
		if steps := len(h.past) - i; steps > maxUndoSteps || size > maxUndoBytes && steps > 1 {
			h.past = slices.Delete(h.past, 0, i+1)
			break
		}
	}
	return true
}

func (h *history) forget() { h.now, h.past, h.future = nil, nil, nil }

// dropRefusals takes back what was typed but refused, which is not in the history, and reports whether there was any.
func (a *App) dropRefusals() (dropped bool) {
	for _, p := range a.current.view.Panes() {
		dropped = p.DropRefusal() || dropped
	}
	return a.current.view == a.call && a.call.DropRefusal() || dropped
}

// travel undoes or redoes one step of the current tab.
func (a *App) travel(back bool) {
	h := &a.current.history
	from, to := &h.future, &h.past
	if back {
		from, to = to, from
	}
	if len(*from) == 0 {
		return
	}
	last := len(*from) - 1
	if a.open(slices.Concat((*from)[last], a.current.view.Place())) != nil && a.open((*from)[last]) != nil {
		return
	}
	*from, *to = (*from)[:last], append(*to, h.now)
	h.now, a.ctx.Notice = a.content(), page.Notice{}
}
