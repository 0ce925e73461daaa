package network

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// An event is an input for a node, and the time when it is due.
type event struct {
	time  int
	node  int
	input node.Input
	pace  pace

	step  int           // of a signal; otherwise None
	timer int           // in the trace, if a named timer runs out; otherwise None
	cue   *scenario.Cue // of a command from the scenario
	cause cause
}

// A cause is what the trace remembers of how an event came about. Nodes never see it.
type cause struct {
	connection int
	ending     *Ending
}

// pace says what has to wait for an event.
type pace uint8

const (
	foreground pace = iota // the users' next action waits for it
	background             // only the search for stranded calls waits for it
	scheduled              // nothing waits for it
)

// A queue holds the events that are still to come, in order. At equal times, signals
// come first, so that a timer does not run out just as its reply arrives.
type queue []*event

func (q *queue) push(e *event) {
	at := len(*q)
	for at > 0 && e.before((*q)[at-1]) {
		at--
	}
	*q = slices.Insert(*q, at, e)
}

func (e *event) before(other *event) bool {
	return e.time < other.time || e.time == other.time && e.step != None && other.step == None
}

func (q *queue) pop() *event {
	e := (*q)[0]
	*q = slices.Delete(*q, 0, 1)
	return e
}

// cancel removes and returns the event of a node's timer.
func (q *queue) cancel(at, id int) *event {
	i := slices.IndexFunc(*q, func(e *event) bool { return e.node == at && e.input.Timer == id })
	e := (*q)[i]
	*q = slices.Delete(*q, i, i+1)
	return e
}

// has reports whether an event of this pace is to come.
func (q queue) has(p pace) bool {
	return slices.ContainsFunc(q, func(e *event) bool { return e.pace == p })
}
