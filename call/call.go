// Package call simulates a call through a chain of ISUP and B-ISUP exchanges.
//
// A scenario is JSON, as docs/scenarios.md describes. The same scenario always
// gives the same result.
package call

import (
	"fmt"

	"github.com/isuplab/isuplab/internal/sim"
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
}

// A Step is one message from a node to its neighbour.
type Step struct {
	From, To string
	Protocol string // "isup", "bisup" or "dss2"; empty where the signalling is not modelled
	Message  string // "IAM", or without a protocol, what happens: "dials"
	Octets   []byte
	Fields   map[string]string // each value by its path
	Why      []string
}

// Simulate runs a scenario. A released call is a result, and not an error.
func Simulate(scenario []byte) (*Result, error) {
	s, err := sim.Parse(scenario)
	if err != nil {
		return nil, err
	}
	return simulate(s), nil
}

// SimulateExample runs a built-in call, such as "cdvt-chain" or "gvns-on-net".
func SimulateExample(name string) (*Result, error) {
	s := sim.LoadExample(name)
	if s == nil {
		return nil, fmt.Errorf("there is no example %q", name)
	}
	return simulate(s), nil
}

func simulate(s *sim.Scenario) *Result {
	r := sim.Run(tables.Standard(), s)
	result := &Result{Outcome: r.Outcome, Cause: r.Cause, ReleasedBy: r.ReleasedBy, Summary: r.Summary}
	for _, alert := range r.Alerts {
		result.Alerts = append(result.Alerts, alert.Text)
	}
	for _, step := range r.Steps {
		plain := Step{From: r.Nodes[step.From].Name, To: r.Nodes[step.To].Name, Message: step.Name, Why: step.Why()}
		if m := step.Message; m != nil {
			plain.Protocol, plain.Octets, plain.Fields = m.Protocol.Key, m.Octets, map[string]string{}
			for leaf := range m.Root.Leaves() {
				plain.Fields[leaf.Path()] = leaf.Value
			}
		}
		result.Steps = append(result.Steps, plain)
	}
	return result
}
