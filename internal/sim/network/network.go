// Package network runs the nodes of a scenario in virtual time. It carries their
// signals over the links, runs their timers, loses and edits messages as the
// scenario says, and writes the trace. It has no real clock and no randomness.
package network

import (
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
)

// MaxSteps is more than the longest chain needs for every action, and ends any loop that edits could make.
const MaxSteps = 6000

// HopTime is how long, in ms, it takes to send a signal and act on it, besides the delay of its link.
const HopTime = 2

type network struct {
	*Trace
	scenario *scenario.Scenario
	nodes    []node.Node
	queue    queue
	now      int

	script  []scenario.Cue  // what the users have still to do
	waiting []*scenario.Cue // events that wait for a message

	passed  map[scenario.Place]int // how many of each kind of message have crossed, by a place with no skip
	applied []bool                 // by edit
	checks  map[[2]int]int         // how many check tones each circuit has had, by link and CIC

	connections map[[2]int]int            // by node, and that node's number for the call
	holdings    map[[2]int]int            // by node and ID
	circuits    map[[2]int][]node.Circuit // by link and end, as they were last seen
}

// Run simulates a scenario, which must be valid.
func Run(suite *wire.Suite, s *scenario.Scenario) *Trace {
	n := &network{
		Trace: &Trace{Steps: make([]Step, 0, 4*len(s.Links)+4), Holdings: make([]Holding, 0, 10*len(s.Links))}, scenario: s, nodes: s.Nodes(suite), script: s.Script(suite),
		passed: map[scenario.Place]int{}, applied: make([]bool, len(s.Edits)), checks: map[[2]int]int{},
		connections: map[[2]int]int{}, holdings: map[[2]int]int{}, circuits: map[[2]int][]node.Circuit{},
	}
	for _, remark := range s.Remarks(suite) {
		n.alert(node.ScenarioAlert, None, remark)
	}
	for _, cue := range s.Events() {
		if cue.After == "" {
			n.give(&cue, nil, scheduled)
		} else {
			n.waiting = append(n.waiting, &cue)
		}
	}
	for n.refill(); len(n.queue) > 0; n.refill() {
		if len(n.Steps) >= MaxSteps {
			n.alert(node.ScenarioAlert, None, fmt.Sprintf("The run was stopped after %d steps.", len(n.Steps)))
			break
		}
		n.handle(n.queue.pop())
	}
	n.finish()
	return n.Trace
}

// refill starts the next thing that people do, once the call has settled.
func (n *network) refill() {
	if n.queue.has(foreground) || !n.queue.has(background) && n.audit() || len(n.script) == 0 {
		return
	}
	n.give(&n.script[0], nil, foreground)
	n.script = n.script[1:]
}

// give puts a cue's command in the queue. The CIC is that of the message that the cue has waited for, if any.
func (n *network) give(cue *scenario.Cue, cic *int, p pace) {
	e := n.newEvent(cue.Node, cue.Wait, p)
	e.input.Command, e.cue = cue.Command(cic), cue
	n.queue.push(e)
}

func (n *network) newEvent(at, wait int, p pace) *event {
	return &event{time: n.now + wait, node: at, pace: p, step: None, timer: None, cause: cause{connection: None}}
}

func (n *network) handle(e *event) {
	n.now = e.time
	if e.cue != nil && e.cue.Obstacle != "" {
		n.leaveOut(e.cue, e.cue.Obstacle)
		return
	}
	output := n.nodes[e.node].Step(e.input)
	if output.Refusal != "" {
		n.leaveOut(e.cue, output.Refusal)
	}
	n.record(e, output)
}

func (n *network) leaveOut(cue *scenario.Cue, obstacle string) {
	if cue.Name != "" {
		n.alert(node.ScenarioAlert, None, cue.Name+" does not happen, because "+obstacle+".")
	}
}

// alert adds an alert, unless it only repeats one about the scenario.
func (n *network) alert(kind string, step int, text string) {
	if kind == node.MaintenanceAlert || !slices.ContainsFunc(n.Alerts, func(a Alert) bool { return a.Text == text }) {
		n.Alerts = append(n.Alerts, Alert{Kind: kind, Text: text, Step: step, Edit: None})
	}
}

func (n *network) finish() {
	for _, e := range n.queue {
		if e.timer != None {
			n.Timers[e.timer].End, n.Timers[e.timer].LastStep = n.now, len(n.Steps)-1
		}
	}
	for _, cue := range n.waiting {
		n.leaveOut(cue, "no "+cue.After+" reaches that exchange")
	}
	for edit, applied := range n.applied {
		if !applied {
			n.reportUnapplied(edit, None, n.explainUnused(n.scenario.Edits[edit]))
		}
	}
}
