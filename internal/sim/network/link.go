package network

import (
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// send puts a signal on its link, where it may be lost or edited.
func (n *network) send(e *event, sent *node.Sent, from cause) {
	step := Step{
		From: e.node, To: e.node + 1, Time: n.now, Route: sent.Route, Tone: sent.Tone, Received: sent.Received,
		Reasons: sent.Reasons, Routes: sent.Routes, Mappings: sent.Mappings, Trigger: e.step, Connection: from.connection,
	}
	if sent.Towards == node.Upstream {
		step.To = e.node - 1
	}
	signal := sent.Signal
	switch {
	case sent.Tone != nil:
		step.Lost = !sent.Tone.Returned && n.isBroken(step.Link(), sent.Tone.CIC)
	case n.scenario.Protocol(step.Link()) == node.Line || !sent.Route.System.IsISUP():
		step.StandIn = sent.Message
	default:
		step.Message = sent.Message
		n.edit(&step)
		signal.Message = step.Message
	}
	if !step.Lost {
		arrival := n.newEvent(step.To, step.transit(), foreground)
		arrival.input = node.Input{Signal: &signal, From: sent.Towards.Opposite()}
		arrival.step, arrival.cause = len(n.Steps), from
		n.queue.push(arrival)
	}
	n.Steps = append(n.Steps, step)
	if sent.Message != nil {
		n.wake(&step, sent.Message)
	}
}

// wake starts the events that have waited for the message of a step.
func (n *network) wake(step *Step, m *wire.Message) {
	n.waiting = slices.DeleteFunc(n.waiting, func(cue *scenario.Cue) bool {
		due := cue.Node == step.To && cue.After == m.Name() && !step.Lost
		if due {
			if !cue.Crosses {
				cue.Wait += step.transit()
			}
			n.give(cue, n.circuitOf(step, m), scheduled)
		}
		return due
	})
}

// circuitOf returns the CIC of a step's message, or nil if its link has no circuits.
func (n *network) circuitOf(step *Step, m *wire.Message) *int {
	if n.scenario.Protocol(step.Link()) != tables.ISUP {
		return nil
	}
	cic, _ := m.Int("cic")
	return &cic
}

// isBroken counts a continuity check of a circuit, and reports whether the scenario has it fail.
func (n *network) isBroken(link, cic int) bool {
	key := [2]int{link, cic}
	n.checks[key]++
	return slices.ContainsFunc(n.scenario.Links[link].Faults, func(f scenario.Fault) bool {
		return f.CIC == cic && n.checks[key] <= f.FailedChecks()
	})
}

// edit applies the scenario's edit for a step that is being sent, if it has one.
func (n *network) edit(step *Step) {
	kind := scenario.Place{Link: step.Link(), Backward: step.To < step.From, Message: step.Message.Name()}
	step.Place = kind
	step.Place.Skip = n.passed[kind]
	n.passed[kind]++
	i := slices.IndexFunc(n.scenario.Edits, func(e scenario.Edit) bool { return e.Covers(step.Place) })
	if i < 0 {
		return
	}
	n.applied[i] = true
	edit := &n.scenario.Edits[i]
	if edit.Lose > 0 {
		step.Lost = true
	} else if edited, obstacle := edit.Apply(step.Message); obstacle != "" {
		n.reportUnapplied(i, len(n.Steps), obstacle)
	} else {
		step.Original, step.Message = step.Message, edited
	}
}

// explainUnused says why no message was found for an edit.
func (n *network) explainUnused(e scenario.Edit) string {
	from, to := n.scenario.NodeName(e.Link), n.scenario.NodeName(e.Link+1)
	if e.Backward {
		from, to = to, from
	}
	kind := scenario.Place{Link: e.Link, Backward: e.Backward, Message: e.Message}
	if count := n.passed[kind]; count > 0 {
		return fmt.Sprintf("it skips %d, and only %d went from %s to %s", e.Skip, count, from, to)
	}
	obstacle := fmt.Sprintf("the call has no such message from %s to %s", from, to)
	if kind.Backward = !e.Backward; n.passed[kind] > 0 {
		obstacle += fmt.Sprintf(`. For the one in the other direction, set "backward" to %t`, kind.Backward)
	}
	return obstacle
}

func (n *network) reportUnapplied(edit, step int, obstacle string) {
	s, e := n.scenario, n.scenario.Edits[edit]
	text := fmt.Sprintf("The edit of %s between %s and %s was not applied: %s.",
		e.Message, s.NodeName(e.Link), s.NodeName(e.Link+1), obstacle)
	n.Alerts = append(n.Alerts, Alert{Kind: EditAlert, Text: text, Step: step, Edit: edit})
}
