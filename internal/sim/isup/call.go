package isup

import (
	"fmt"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/compat"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A call is one side of a call on the link. It can move to another circuit while it is being set up.
type call struct {
	port    *Port
	side    *node.Side
	circuit *circuit   // the one whose CIC its messages have
	further []*circuit // of a multirate call

	setup    *node.Outgoing // the IAM that it sent, with all digits so far, for a repeat attempt
	digits   string
	repeated bool
	segment  *segment // the first part of a message, while the second is awaited
}

func (c *call) Name() string { return strconv.Itoa(c.circuit.cic) }

// Acknowledge does nothing: ISUP has no message that accepts an IAM.
func (c *call) Acknowledge(bool) {}

func (c *call) Forget() {
	if c.circuit != nil && c.circuit.call == c {
		c.circuit.clear()
	}
	c.side.Close()
}

func (c *call) Send(out *node.Outgoing) bool {
	if c.side.State == node.Idle {
		return c.sendSetup(out)
	}
	circuit, name := c.circuit, out.Draft.Name()
	switch {
	case out.Unknown:
		return circuit.send(out)
	case name == "REL":
		return circuit.release(out)
	case name == "COT":
		return circuit.passContinuity(out)
	case !circuit.send(out):
		return false
	case name == "SAM":
		c.digits += out.Sent.Get(node.FurtherDigits)
	}
	if circuit.sent(name) {
		c.startTimer()
	}
	return true
}

// sendSetup seizes a circuit and sends the IAM. Without a free circuit, it releases the call.
func (c *call) sendSetup(out *node.Outgoing) bool {
	side := c.side
	cic, found := c.port.Hunt(side.Circuits)
	if !found {
		c.abort(node.Fail(node.NoCircuitAvailable, assumption("%s has no idle circuit towards %s that is not blocked.",
			side.Node.Name, side.Link.Peer)))
		return false
	}
	circuit := c.port.circuit(cic)
	c.occupy(circuit, outgoingSetup, side.Circuits.Count)
	out.Say(rule("%s seizes CIC %d, an idle circuit towards %s. Every message of this call on the link will name it.",
		side.Node.Name, cic, side.Link.Peer).About("cic"))
	checks := circuit.announceCheck(out)
	c.setup = &node.Outgoing{Draft: out.Draft.Clone(), Received: out.Received, Mappings: out.Mappings}
	if !circuit.send(out) {
		circuit.clear()
		return false
	}
	side.State, c.digits = node.Open, out.Sent.Get(node.CalledDigits)
	circuit.sent("IAM")
	c.startTimer()
	if checks {
		circuit.sendTone()
	}
	return true
}

// occupy gives the call a circuit, and for a multirate call the idle ones that follow it.
func (c *call) occupy(first *circuit, state state, count int) {
	c.circuit, first.call, first.progress, first.route = first, c, progress{state: state}, c.side.Route
	for cic := first.cic + 1; cic < first.cic+count && cic <= MaxCIC; cic++ {
		if next := c.port.circuit(cic); next.state == idle {
			next.call, next.state = c, joined
			c.further = append(c.further, next)
		}
	}
	text := "CIC " + strconv.Itoa(first.cic)
	if count > 1 {
		text = fmt.Sprintf("%d circuits from %s", count, text)
	}
	if c.side.Route.Name != "" {
		text += ", " + c.side.Route.Name
	}
	c.side.Allocate("Circuit", text)
}

// leaveCircuits frees the further circuits of a multirate call, once its first circuit is cleared.
func (c *call) leaveCircuits() {
	for _, circuit := range c.further {
		if circuit.call == c {
			circuit.state, circuit.call = idle, nil
		}
	}
	c.further, c.segment = nil, nil
}

// startTimer starts the timer of a call that is being set up. Only the exchange that controls the call runs T9.
func (c *call) startTimer() {
	switch timer := c.circuit.timer(); {
	case timer == T7:
		c.circuit.timers.Start(T7, func(why node.Reason) { c.fail(node.TimerExpiry, why, OurCause(node.TimerExpiry)) })
	case timer == T9 && c.side.Controlling:
		c.circuit.timers.Start(T9, func(why node.Reason) {
			c.fail(node.NoAnswer, why, rule("No answer has reached %s, so it releases the call with cause 19.", c.port.core.Name))
		})
	}
}

// fail releases the call on all its sides, this one too.
func (c *call) fail(cause node.Cause, why ...node.Reason) {
	c.side.Control.Fail(node.Fail(cause, why...))
}

// abort ends a call that has no circuit any more, so that only its other side needs a release.
func (c *call) abort(failure *node.Failure) {
	alive := c.side.State == node.Open || c.side.State == node.Idle
	c.side.Close()
	if alive {
		c.side.Control.Fail(failure)
	}
}

// repeatAttempt tries an outgoing call again on another circuit, after it has left its first. It does so only once.
func (c *call) repeatAttempt(why node.Reason) {
	if c.repeated {
		why.Text += " That was the second attempt, so " + c.port.core.Name + " gives the call up."
		c.abort(node.Fail(node.TemporaryFailure, why, OurCause(node.TemporaryFailure)))
		return
	}
	c.repeated = true
	out := c.setup
	out.Draft.Set(node.CalledDigits, c.digits)
	why.Text += " " + c.port.core.Name + " tries the call again on another circuit, and the caller notices nothing."
	out.Say(why)
	if !c.sendSetup(out) {
		c.abort(node.Fail(node.ProtocolError, why))
	}
}

// takeCall starts a call for an IAM that has come on an idle circuit.
func (c *circuit) takeCall(m *wire.Message, route node.Route) {
	if !c.admits(m) {
		return
	}
	call := &call{port: c.port}
	call.side = c.port.core.NewIncoming(c.port.link, route, call)
	tmr, _ := m.Int("transmission-medium-requirement")
	count := CircuitsFor(tmr)
	displaced := c.displaceOwnCalls(count)
	call.occupy(c, incomingSetup, count)
	if len(call.further) < count-1 {
		call.fail(node.NoCircuitAvailable, node.Model.Say("", "The call needs %d circuits from CIC %d on, "+
			"and not all of them are idle at %s.", count, c.cic, c.name()))
	} else {
		c.expectCheck(m)
		call.whenWhole(m, func(whole *wire.Message) {
			if whole = compat.ScreenSetup(call.side, whole); whole != nil {
				call.side.Control.Receive(call.side, whole)
			}
		})
	}
	for _, own := range displaced {
		own.repeatAttempt(assumption("%s sent the IAM of a multirate call at the same time as this IAM. The multirate call takes the circuit.", c.peer()))
	}
}

// displaceOwnCalls frees the further circuits of an incoming multirate call that this end has only just seized.
// It returns the calls that have to move.
func (c *circuit) displaceOwnCalls(count int) (displaced []*call) {
	for cic := c.cic + 1; cic < c.cic+count; cic++ {
		if next := c.port.circuits[cic]; next != nil && next.state == outgoingSetup && !next.heardBack {
			displaced = append(displaced, next.clear())
		}
	}
	return displaced
}

var multirateCircuits = map[int]int{7: 2, 8: 6, 9: 24, 10: 30}

// CircuitsFor returns how many circuits a call with this transmission medium requirement takes.
func CircuitsFor(tmr int) int { return max(multirateCircuits[tmr], 1) }

// resolveDualSeizure acts on an IAM that has crossed this end's own IAM.
func (c *circuit) resolveDualSeizure(m *wire.Message, route node.Route) {
	core, even := c.port.core, c.cic%2 == 0
	core.Note(node.Standard.Say("Q.764 §2.9.1.2", "An IAM comes on CIC %d, on which %s has sent its own IAM and has "+
		"had no backward message. Both ends have seized the circuit.", c.cic, c.name()))
	control := "CIC " + strconv.Itoa(c.cic) + " is odd, so the exchange with the lower point code controls it"
	if even {
		control = "CIC " + strconv.Itoa(c.cic) + " is even, so the exchange with the higher point code controls it"
	}
	if c.isControlledHere() {
		c.wonSeizure = true
		core.Note(rule("%s. That is %s, which ignores this IAM and goes on with its own call.", control, c.name()))
		return
	}
	core.Note(rule("%s. That is %s, so %s accepts this call. It takes its own call off the circuit, and sends no REL.", control, c.peer(), c.name()))
	own := c.clear()
	c.takeCall(m, route)
	own.repeatAttempt(rule("%s has left CIC %d to the call from %s.", c.name(), c.cic, c.peer()))
}
