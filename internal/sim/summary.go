package sim

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// sumUp says how the caller's first set-up ended, and raises an alert for each other one that failed.
func (r *Result) sumUp(suite *wire.Suite, connections []network.Connection) {
	ended := func(e *network.Ending) string {
		return "by " + scenario.InSentence(r.Nodes[e.Node].Name) + " with " + causeText(suite, e.Cause) + "."
	}
	r.Outcome, r.Summary = Released, "The run was stopped before the set-up had ended."
	if len(connections) == 0 {
		return
	}
	switch first := connections[0]; {
	case first.Answered && first.Ending == nil:
		r.Outcome, r.Summary = Answered, "The call is answered."
	case first.Answered:
		r.Outcome, r.Interrupted = Answered, r.Nodes[first.Ending.Node].Role != ""
		r.Summary = strings.TrimSpace("The call is answered, then cleared " + ended(first.Ending) + " " + first.Ending.Because)
	case first.Ending != nil:
		r.Cause, r.ReleasedBy = int(first.Ending.Cause), r.Nodes[first.Ending.Node].Name
		r.Failure = &Failure{first.Ending.Node, r.releasingStep(first.Ending)}
		r.Summary = strings.TrimSpace("The call is released " + ended(first.Ending) + " " + first.Ending.Because)
	}
	for i, c := range connections {
		if i > 0 && !c.Answered && c.Ending != nil {
			text := fmt.Sprintf("Set-up %d is released %s", i+1, ended(c.Ending))
			r.Alerts = append(r.Alerts, network.Alert{Kind: node.ScenarioAlert, Text: text, Step: network.None, Edit: network.None})
		}
	}
}

// releasingStep finds the step in which a node carried out its decision to end a call.
func (r *Result) releasingStep(e *network.Ending) int {
	for i := e.Step; i < len(r.Steps) && r.Steps[i].Time == r.Steps[e.Step].Time; i++ {
		if r.Steps[i].From == e.Node && r.Steps[i].Clears() {
			return i
		}
	}
	return min(e.Step, len(r.Steps)-1)
}

// causeText names a cause. B-ISUP has both the narrow-band and the broadband ones.
func causeText(suite *wire.Suite, cause node.Cause) string {
	const path = "cause-indicators.cause-value"
	draft := suite.Protocol(tables.BISUP).NewDraft("REL")
	draft.SetInt(path, int(cause))
	text := "cause " + strconv.Itoa(int(cause))
	if m, err := draft.Encode(); err == nil {
		text += ", " + meaning(m.Root, path)
	}
	return text
}

// CircuitStates words each circuit that the run has left other than idle and free of blocks.
func (r *Result) CircuitStates() (lines []string) {
	for _, c := range r.Circuits {
		near, far := DescribeEnd(c.Ends[0]), DescribeEnd(c.Ends[1])
		a, b := r.Nodes[c.Link].Name, r.Nodes[c.Link+1].Name
		switch {
		case near != far:
			lines = append(lines, fmt.Sprintf("CIC %d between %s and %s: at %s it is %s; at %s it is %s.", c.CIC, a, b, a, near, b, far))
		case near != node.CircuitIdle:
			lines = append(lines, fmt.Sprintf("CIC %d between %s and %s is %s.", c.CIC, a, b, near))
		}
	}
	return lines
}

// DescribeEnd words the state of one end of a circuit.
func DescribeEnd(end node.Circuit) string {
	if end.Blocked == "" {
		return end.State
	}
	return end.State + ", " + end.Blocked
}
