package dss2

import (
	"fmt"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A call is one call's state on the access, or one further party's.
// The timer that runs says what it waits for.
type call struct {
	address
	port   *Port
	side   *node.Side
	timers node.Timers
	setup  *wire.Message // the SETUP that came in
}

func (c *call) Name() string {
	// Both ends agree on whether the user chose the reference.
	return fmt.Sprint(c.reference, c.party, c.ours == c.port.core.IsUser)
}

func (c *call) Forget() {
	c.timers.StopAll()
	c.side.Close()
}

func (c *call) Acknowledge(needsDigits bool) {
	side := c.side
	out := side.Compose("CALL PROCEEDING",
		side.Link.Say("%s has all the digits, and says that the call is going ahead.", side.Node.Subject))
	if needsDigits {
		out = side.Compose("SETUP ACKNOWLEDGE",
			side.Link.Say("%s has only a part of the number, and asks for more digits.", side.Node.Subject))
	}
	if side.Link.Assigns && !side.Acknowledged {
		c.port.channels.Assign(side, out)
	}
	c.Send(out)
}

func (c *call) Send(out *node.Outgoing) bool {
	side := c.side
	if side.State == node.Idle {
		c.prepareSetup(out)
	}
	sent, whole := c.port.encode(c.address, out)
	if sent == nil {
		return whole != nil && partyMessages[whole.Name()] == ""
	}
	name := whole.Name()
	if name == "RELEASE" || name == "RELEASE COMPLETE" {
		c.timers.StopAll()
	}
	side.Acknowledged = true
	side.Transmit(sent, out)
	switch {
	case side.State == node.Idle:
		side.State, c.port.calls[c.address] = node.Open, c
		c.awaitResponse(sent)
	case name == "INFORMATION" && c.timers.Running(T304):
		c.await(T304)
	case name == "CONNECT" && side.Node.IsUser && c.party == 0:
		c.await(T313)
	case name == "MODIFY REQUEST" && side.Node.IsUser:
		c.await(T360)
	case name == "RELEASE":
		side.AwaitReleaseComplete(&c.timers, c.pick(T308, T398), sent)
	case name == "RELEASE COMPLETE" && whole.Root.Child("cause") != nil:
		side.Close()
	}
	return true
}

// prepareSetup gives a new outgoing call its address and, at the network's end, its channel.
func (c *call) prepareSetup(out *node.Outgoing) {
	side := c.side
	c.address = address{reference: side.Call + 1, ours: true}
	if side.Root != nil {
		c.reference, c.party = side.Root.Machine.(*call).reference, side.Call-side.Root.Call
	}
	if side.Multipoint && !side.Node.IsUser {
		out.Draft.SetInt(endpointValue, 0)
	}
	if side.Link.Assigns {
		c.port.channels.Assign(side, out)
	}
}

// pick chooses between the timer of a whole call and that of a further party.
func (c *call) pick(whole, party *node.Timer) *node.Timer {
	if c.party != 0 {
		return party
	}
	return whole
}

// awaitResponse watches over a set-up. A SETUP that gets no response is sent once more.
func (c *call) awaitResponse(setup *wire.Message) {
	if c.party != 0 {
		c.await(T399)
		return
	}
	c.timers.Start(T303, func(why node.Reason) {
		again := c.side.Link.Say("%s sends the same SETUP once more.", c.side.Node.Subject)
		c.side.Transmit(setup, &node.Outgoing{Reasons: []node.Reason{why, again}})
		c.await(T303)
	})
}

// await starts a timer that releases the call if it runs out.
func (c *call) await(timer *node.Timer) {
	cause := node.TimerExpiry
	if !c.side.Node.IsUser {
		switch timer {
		case T301, T397:
			cause = node.NoAnswer
		case T303, T310, T399:
			cause = node.NoUserResponding
		}
	}
	c.timers.Start(timer, func(why node.Reason) { c.side.Control.Fail(node.Fail(cause, why)) })
}

func (c *call) receive(m *wire.Message) {
	side := c.side
	switch name := m.Name(); {
	case name == "RELEASE" || name == "RELEASE COMPLETE":
		c.timers.StopAll()
		if name == "RELEASE" {
			c.Send(side.Compose("RELEASE COMPLETE", side.Link.Say("%s learns that the call is over. "+
				"It frees its end of the access, and tells %s so.", side.Node.Subject, side.Link.Peer)))
		}
		side.CloseOn(m, nil)
	case side.State == node.Releasing:
		side.Node.Discard(side.Link.Say("%s is already releasing the call, and does not need the message.", side.Node.Subject))
	case name == "SETUP":
		side.Node.Discard(side.Link.Say("%s already has this call, so the SETUP is a repeat.", side.Node.Subject))
	default:
		c.moveTimers(name)
		side.Control.Receive(side, m)
	}
}

// setupTimers are those of an outgoing call, in the order in which they follow each other.
var setupTimers = []*node.Timer{T303, T399, T304, T310, T301, T397}

// moveTimers stops the timer that waited for a message, and starts the one that waits for the next.
func (c *call) moveTimers(name string) {
	switch name {
	case "SETUP ACKNOWLEDGE":
		c.advance(T304)
	case "CALL PROCEEDING":
		c.advance(T310)
	case "ALERTING", "PROGRESS":
		c.advance(c.pick(T301, T397))
	case "CONNECT":
		c.timers.Stop(setupTimers...)
	case "CONNECT ACKNOWLEDGE":
		c.timers.Stop(T313)
	case "MODIFY ACKNOWLEDGE", "MODIFY REJECT":
		c.timers.Stop(T360)
	}
}

// advance starts a timer of the set-up in place of an earlier one. It does nothing if the call is further on.
func (c *call) advance(next *node.Timer) {
	for _, timer := range setupTimers {
		if timer == next {
			return
		}
		if c.timers.Running(timer) {
			c.timers.Stop(timer)
			c.await(next)
			return
		}
	}
}
