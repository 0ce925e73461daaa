package ui

import (
	"slices"

	"github.com/isuplab/isuplab/ui/internal/link"
)

// A history is a tab's steps to undo and to redo. The next step is at the end of each list.
type history struct {
	now          link.Link // the tab's content, once it has been noted
	past, future []step
	returned     bool // the typing under way has no step of its own just now
}

// A step is work as it was. It is kept as a link, which every tab can write and open, or else as a replacement.
type step struct {
	link link.Link
	*replacement
}

// A replacement is work that no link can hold, such as a capture, and that something has replaced.
type replacement struct {
	snapshot
	take  func() snapshot // takes the same work as it is now, for the way back
	offer string          // says what happened; empty once the user has dismissed that
}

// A snapshot brings such work back.
type snapshot struct {
	restore func()
	size    int // in octets, roughly
}

// What a history keeps, apart from its latest step.
const (
	maxUndoSteps     = 200
	maxLinkBytes     = 2 << 20
	maxSnapshotBytes = 64 << 20
)

// note records the tab's content after an event, and reports whether it changed.
// Typing that continues replaces the last step, and leaves none if it ends where it began.
func (h *history) note(content link.Link, continued bool) bool {
	if slices.Equal(content, h.now) {
		return false
	}
	switch last := len(h.past) - 1; {
	case h.now != nil && (!continued || last < 0 || h.returned):
		h.push(step{link: h.now})
		h.returned = false
	case continued && last >= 0 && slices.Equal(content, h.past[last].link):
		h.past, h.returned = h.past[:last], true
	}
	h.now, h.future = content, nil
	return true
}

// dropExercises leaves the steps that were in a course's exercise with their work alone, which opens without that course.
func (h *history) dropExercises() {
	plain := func(l link.Link) link.Link {
		if !l.Has("exercise") {
			return l
		}
		return slices.DeleteFunc(slices.Clone(l), func(p link.Pair) bool { return p.Key == "exercise" || p.Key == "solution" })
	}
	h.now = plain(h.now)
	for _, steps := range [][]step{h.past, h.future} {
		for i := range steps {
			steps[i].link = plain(steps[i].link)
		}
	}
}

// keep takes a snapshot of work that is about to be replaced.
func (h *history) keep(offer string, take func() snapshot) {
	h.push(step{replacement: &replacement{take(), take, offer}})
	h.future = nil
}

// push adds a step to undo, and drops the oldest steps if there are too many.
func (h *history) push(latest step) {
	linkBytes, snapshotBytes := 0, 0
	for i, s := range slices.Backward(h.past) {
		for _, pair := range s.link {
			linkBytes += len(pair.Value)
		}
		if s.replacement != nil {
			snapshotBytes += s.size
		}
		if len(h.past)-i >= maxUndoSteps || linkBytes > maxLinkBytes || snapshotBytes > maxSnapshotBytes {
			h.past = slices.Delete(h.past, 0, i+1)
			break
		}
	}
	h.past = append(h.past, latest)
}

// offered returns the index of the latest replacement if it is still on offer, or else -1.
func (h *history) offered() int {
	for i, s := range slices.Backward(h.past) {
		if s.replacement != nil && s.offer != "" {
			return i
		} else if s.replacement != nil {
			break
		}
	}
	return -1
}

// declineOffers stops offering the replacements. They can still be undone.
func (h *history) declineOffers() {
	for _, s := range h.past {
		if s.replacement != nil {
			s.offer = ""
		}
	}
}
