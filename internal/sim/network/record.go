package network

import (
	"math"

	"github.com/isuplab/isuplab/internal/sim/node"
)

// record puts what a node has done into the trace, and its signals and timers into the queue.
func (n *network) record(e *event, output *node.Output) {
	next := len(n.Steps) // the first step that the node sends now
	present := e.step    // the step that all this belongs to
	if present == None {
		present = max(min(next, next+len(output.Sent)-1), 0)
	}
	from := e.cause
	for _, change := range output.Calls {
		n.followCall(e, change, &from)
	}
	for i := range output.Sent {
		sent := &output.Sent[i]
		n.send(e, sent, cause{n.connectionOf(e.node, sent.Call, from), from.ending})
	}
	for _, change := range output.Timers {
		if change.Duration > 0 {
			n.startTimer(e, change, from, next)
		} else if stopped := n.queue.cancel(e.node, change.ID); stopped.timer != None {
			timer := &n.Timers[stopped.timer]
			timer.End, timer.LastStep = n.now, max(present, timer.FirstStep)
		}
	}
	for _, change := range output.Holdings {
		n.hold(e.node, change, from, present)
	}
	if from.connection == 0 {
		for _, reading := range output.Readings {
			n.Readings = append(n.Readings, Reading{e.node, present, reading})
		}
	}
	n.watchCircuits(e.node, present, next)
	for _, alert := range output.Alerts {
		n.alert(alert.Kind, min(present, len(n.Steps)-1), alert.Text)
	}
	if e.step != None {
		n.Steps[e.step].Notes = append(n.Steps[e.step].Notes, output.Notes...)
	}
	if e.timer != None {
		timer := &n.Timers[e.timer]
		timer.End, timer.Expired, timer.LastStep, timer.Notes = n.now, true, next, output.Notes
	}
}

// connectionOf returns the connection that a node's call is part of.
// A call that the node has not named before is part of the connection that has caused it.
func (n *network) connectionOf(at, call int, from cause) int {
	if call == node.NoCall {
		return from.connection
	}
	key := [2]int{at, call}
	if _, known := n.connections[key]; !known {
		n.connections[key] = from.connection
	}
	return n.connections[key]
}

// followCall notes a turning point of a call. An ending travels with the messages that follow from it,
// so that we know whose decision it was when it reaches the user who dialled.
func (n *network) followCall(e *event, change node.CallChange, from *cause) {
	switch {
	case change.Event == node.Dialled:
		n.connections[[2]int{e.node, change.Call}] = len(n.Connections)
		n.Connections = append(n.Connections, Connection{Origin: e.node})
	case change.Event == node.Releases:
		from.ending = &Ending{e.node, change.Cause, change.Because, len(n.Steps)}
	case change.Event == node.Cleared && from.ending == nil && e.step != None:
		from.ending = &Ending{n.Steps[e.step].From, change.Cause, change.Because, e.step}
	}
	i := n.connectionOf(e.node, change.Call, *from)
	if i == None || n.Connections[i].Origin != e.node || n.Connections[i].Ending != nil || change.Event == node.Dialled {
		return
	}
	if change.Event == node.Answered {
		n.Connections[i].Answered = true
	} else {
		n.Connections[i].Ending = from.ending
	}
}

// startTimer queues a timer. Next is the first step that the node has sent on this input.
func (n *network) startTimer(e *event, change node.TimerChange, from cause, next int) {
	expiry := n.newEvent(e.node, change.Duration, foreground)
	expiry.input.Timer, expiry.cause = change.ID, from
	if kind := change.Timer; kind != nil {
		first := max(next+change.After-1, 0)
		if change.After == 0 && e.step != None {
			first = e.step
		}
		if kind.Background {
			expiry.pace = background
		}
		expiry.timer = len(n.Timers)
		n.Timers = append(n.Timers, Timer{
			Name: kind.Name, Node: e.node, Towards: change.Towards, Start: n.now, FirstStep: first,
		})
	}
	n.queue.push(expiry)
}

func (n *network) hold(at int, change node.HoldingChange, from cause, step int) {
	key := [2]int{at, change.ID}
	if change.Name != "" {
		connection := None
		if change.Call != node.NoCall {
			connection = n.connectionOf(at, change.Call, from)
		}
		n.holdings[key] = len(n.Holdings)
		n.Holdings = append(n.Holdings, Holding{
			Node: at, Connection: connection, Record: change.Record, Name: change.Name, Value: change.Value,
			From: step, To: math.MaxInt,
		})
		return
	}
	holding := &n.Holdings[n.holdings[key]]
	holding.To, holding.Replaced = max(step, holding.From), change.Replaced
	if change.Replaced {
		holding.To--
	}
}
