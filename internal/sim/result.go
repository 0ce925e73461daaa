// Package sim runs a call through a chain of exchanges, and reports on it.
//
// [Run] is a pure function of a scenario. The packages below this one do the
// work: scenario makes the nodes, and network runs them in virtual time and
// writes a trace. This package adds what people read: captions, plots and a summary.
package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
)

// The outcomes of a call's set-up. A call that is answered and later cleared is Answered.
const (
	Answered = "answered"
	Released = "released"
)

// A Result is all that happened in a run. Times are in ms from its start.
type Result struct {
	Outcome    string
	Cause      int    // if the set-up failed
	ReleasedBy string // the same
	Summary    string
	Alerts     []network.Alert
	Nodes      []Node // the caller, each exchange, the called user
	Links      []Span // Links[i] joins Nodes[i] and Nodes[i+1]
	Steps      []Step // at least one
	Timers     []network.Timer
	Circuits   []network.Circuit
	CDVT       []Series // of the first connection; none without a broadband link
	Delay      []Point  // the propagation delay counter in ms, by link
	Threshold  int      // of that counter, where the chain has ISUP links; else 0

	holdings []network.Holding
}

// A Step is one signal from a node to its neighbour, with the words for it.
type Step struct {
	network.Step
	Name    string // of its message, or without one what happens, such as "dials"
	Caption string

	ends [2]*scenario.Exchange // the sender and the receiver; nil for a user
}

// Run simulates a scenario, which must be valid.
func Run(suite *wire.Suite, s *scenario.Scenario) *Result {
	trace := network.Run(suite, s)
	r := &Result{Alerts: trace.Alerts, Timers: trace.Timers, Circuits: trace.Circuits, holdings: trace.Holdings}
	r.describeChain(suite, s)
	r.Steps = make([]Step, len(trace.Steps))
	for i, step := range trace.Steps {
		r.Steps[i] = Step{Step: step, Name: r.nameOf(&step), ends: [2]*scenario.Exchange{exchangeAt(s, step.From), exchangeAt(s, step.To)}}
	}
	r.describeRoutes()
	r.caption(trace.Connections)
	r.plot()
	r.sumUp(suite, trace.Connections)
	return r
}

func exchangeAt(s *scenario.Scenario, at int) *scenario.Exchange {
	if at == 0 || at == len(s.Links) {
		return nil
	}
	return &s.Exchanges[at-1]
}

// Provisional reports whether any message of the run rests on our assumptions.
func (r *Result) Provisional() bool {
	return slices.ContainsFunc(r.Steps, func(s Step) bool { return s.Message != nil && s.Message.Root.Provisional() })
}

// Expiries lists the timers that ran out just before a step, or after the last one, in order.
func (r *Result) Expiries(step int) []network.Timer {
	var timers []network.Timer
	for _, timer := range r.Timers {
		if timer.Expired && timer.LastStep == step {
			timers = append(timers, timer)
		}
	}
	slices.SortStableFunc(timers, func(a, b network.Timer) int { return a.End - b.End })
	return timers
}

// Changes lists what the sender changed against the message that it received.
// Across protocols there are none: the step's mapping tells that.
func (s *Step) Changes() []wire.Change {
	sent := s.Sent()
	if sent == nil || s.Received == nil || s.Received.Protocol != sent.Protocol {
		return nil
	}
	return wire.Changes(s.Received, sent)
}

// Edits lists what was changed in flight.
func (s *Step) Edits() []wire.Change {
	if s.Original == nil {
		return nil
	}
	return wire.Changes(s.Original, s.Message)
}

// isSetup reports whether the step carries an IAM or a SETUP.
func (s *Step) isSetup() bool { return s.Name == "IAM" || s.Name == "SETUP" }

// content is the step's message, or the one that stands in for it. It is nil for a tone.
func (s *Step) content() *wire.Message {
	if s.Message != nil {
		return s.Message
	}
	return s.StandIn
}

// isLine reports whether a step crosses a narrow-band access.
func (r *Result) isLine(step *network.Step) bool { return r.Links[step.Link()].Protocol == node.Line }
