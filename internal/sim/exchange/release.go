package exchange

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// Release tells an exchange to release its latest call.
type Release struct {
	Cause          node.Cause
	Location       *node.Location // nil for the usual one of each link
	OnlyUnanswered bool
}

func (x *exchange) release(command Release) {
	switch c := x.latest; {
	case c == nil || c.In.State != node.Open:
		x.core.Refuse("the call is not in progress")
	case c.Answered && command.OnlyUnanswered:
		x.core.Refuse("the call has been answered")
	default:
		failure := node.Fail(command.Cause, node.Tell("%s is set to release the call at this time. "+
			"To change that, see Events, under Circuits in its settings.", x.core.Name))
		failure.Location = command.Location
		c.Fail(failure)
	}
}

// Fail releases both sides of the call.
func (c *Call) Fail(failure *node.Failure) { c.failToPass(failure, &node.Outgoing{}) }

// failToPass releases both sides. The reasons of the message that could not go on explain it.
func (c *Call) failToPass(failure *node.Failure, unsent *node.Outgoing) {
	c.In.ReportFailure(failure)
	c.stop()
	unsent.Say(c.Node.TakeCarried()...)
	c.In.Release(failure, unsent)
	c.Out.Release(failure, unsent)
}

// stop ends all that the exchange and its features are waiting for in this call.
func (c *Call) stop() {
	c.held = nil
	c.number.timers.StopAll()
	for _, hooks := range c.hooks {
		hooks.OnRelease()
	}
}

// Released passes on a release that has come on one side.
func (c *Call) Released(from *node.Side, m *wire.Message, why *node.Failure) {
	from.ReportCleared(m, why)
	c.stop()
	to := c.Other(from)
	if why != nil || to.State != node.Open {
		to.Release(why, nil)
		return
	}
	cause, hasCause := node.CauseOf(m)
	var out *node.Outgoing
	if hasCause && m.Name() != "RLC" && (m.Name() != "IAR" || to.Link.Protocol == tables.DSS2) {
		out = c.Translate(from, m)
	}
	if out == nil {
		out = to.Compose(to.Link.Pick("RELEASE", "REL"))
		out.SetCause(to.Link, cause)
	}
	out.SayFirst(c.explain(to, "The call has ended between %s and %s. %s releases its other side too, and tells %s "+
		"the same cause.", from.Link.Peer, c.Node.Name, c.Node.Name, to.Link.Peer))
	if !c.Send(to, out) {
		to.Release(node.Fail(cause, to.Link.Say("The release cannot be passed on as it was received, so only its cause is passed on.")), nil)
	}
}

// Closed gives up the call record with the last side.
func (c *Call) Closed(side *node.Side) {
	if side == c.In {
		c.stop()
		c.Out.CloseIfIdle()
	}
	if c.closed || c.In.State != node.Closed || c.Out.State != node.Closed {
		return
	}
	c.closed = true
	c.Node.Free(&c.record)
	for _, hooks := range c.hooks {
		hooks.OnClose()
	}
}
