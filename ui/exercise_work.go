package ui

import (
	"slices"

	"github.com/isuplab/isuplab/ui/internal/link"
)

const workKey = "work."

// keptWork returns the content with which the learner left the exercise that has a key in progress, or nil.
func (a *App) keptWork(key string) link.Link {
	l, _ := link.Parse(a.host.Storage.Get(workKey + key)) // What cannot be read is not brought back.
	return slices.DeleteFunc(l, func(p link.Pair) bool { return p.Key == "v" })
}

// keepWork keeps the learner's work on an exercise of a course. A solution that was shown does not replace it.
func (a *App) keepWork(t *attempt) {
	if t.task != nil && !t.shown && a.editor() == nil {
		a.host.Storage.Set(workKey+t.key, a.content().String())
	}
}
