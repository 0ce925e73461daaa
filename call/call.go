// Package call simulates a call through a chain of ISUP and B-ISUP exchanges.
//
// A scenario is JSON, as docs/scenarios.md describes. The same scenario always
// gives the same result.
package call

import (
	"errors"
	"fmt"
	"time"

	"github.com/isuplab/isuplab/codec"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
)

// A Result is what became of a call.
type Result struct {
	Outcome    string // "answered" or "released"
	Cause      int    // the Q.850 cause value, if the set-up failed
	ReleasedBy string // an exchange's name, "caller" or "called", if the set-up failed
	Summary    string
	Alerts     []string // maintenance alerts, and edits or actions that were not applied
	Steps      []Step
	Timers     []Timer // every timer that ran, in the order in which they were started
}

// A Timer is one run of a named timer. Its times are counted from the start of the call.
type Timer struct {
	Name       string // "T7"
	Node       string
	Start, End time.Duration
	Expired    bool // it ran out, and was not stopped
}

// A Step is one message from a node to its neighbour.
type Step struct {
	From, To string
	Protocol string // "isup", "bisup" or "dss2"; empty where the signalling is not modelled
	Message  string // "IAM", or without a protocol, what happens: "dials"
	Octets   []byte
	Fields   map[string]string // each value by its path
	Why      []string
	Time     time.Duration // when it was sent, counted from the start of the call
	Lost     bool          // it never arrived
}

// Decoded returns the step's message, or nil where the signalling is not modelled.
func (s Step) Decoded() *codec.Message {
	m, _ := codec.Decode(codec.Protocol(s.Protocol), s.Octets) // It fails only where there is no protocol.
	return m
}

// An Error says which key of a scenario is wrong, and why.
type Error struct {
	Line   int    // in the JSON, counted from 1; 0 if it is not known
	Path   string // "exchanges[1].shapes_to"; empty for the whole scenario
	Reason string // for people to read; the words may change
}

// Error gives the path, the line and the reason.
func (e *Error) Error() string {
	return (&scenario.Error{Path: e.Path, Line: e.Line, Reason: e.Reason}).Error()
}

// Simulate runs a scenario. A released call is a result, and not an error. An error is an [*Error].
func Simulate(scenarioJSON []byte) (*Result, error) {
	s, err := scenario.Parse(scenarioJSON)
	if wrong, ok := errors.AsType[*scenario.Error](err); ok {
		err = &Error{Line: wrong.Line, Path: wrong.Path, Reason: wrong.Reason}
	}
	if err != nil {
		return nil, err
	}
	return simulate(s), nil
}

// SimulateExample runs a built-in call, such as "cdvt-chain" or "gvns-on-net".
func SimulateExample(name string) (*Result, error) {
	s := scenario.LoadExample(name)
	if s == nil {
		return nil, fmt.Errorf("there is no example %q", name)
	}
	return simulate(s), nil
}

func simulate(s *scenario.Scenario) *Result {
	r := sim.Run(tables.Standard(), s)
	result := &Result{Outcome: r.Outcome, Cause: r.Cause, ReleasedBy: r.ReleasedBy, Summary: r.Summary}
	for _, alert := range r.Alerts {
		result.Alerts = append(result.Alerts, alert.Text)
	}
	for _, step := range r.Steps {
		plain := Step{From: r.Nodes[step.From].Name, To: r.Nodes[step.To].Name, Message: step.Name, Why: step.Why()}
		plain.Time, plain.Lost = milliseconds(step.Time), step.Lost
		if m := step.Message; m != nil {
			plain.Protocol, plain.Octets, plain.Fields = m.Protocol.Key, m.Octets, map[string]string{}
			for leaf := range m.Root.Leaves() {
				plain.Fields[leaf.Path()] = leaf.Value
			}
		}
		result.Steps = append(result.Steps, plain)
	}
	for _, t := range r.Timers {
		result.Timers = append(result.Timers, Timer{t.Name, r.Nodes[t.Node].Name, milliseconds(t.Start), milliseconds(t.End), t.Expired})
	}
	return result
}

func milliseconds(n int) time.Duration { return time.Duration(n) * time.Millisecond }
