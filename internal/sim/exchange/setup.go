package exchange

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// admit takes in a set-up. The incoming side is checked and accepted, and then the call goes on.
func (c *Call) admit(m *wire.Message) {
	c.Setup = m
	out := c.Translate(c.In, m)
	if out == nil {
		c.Fail(node.Fail(node.Interworking, c.In.Link.Say("The set-up cannot be mapped to a message on the next link.")))
		return
	}
	if out.Source.Protocol.Key == tables.BISUP {
		c.BroadbandSetup = out.Source
	} else if m.Protocol.Key == tables.BISUP {
		c.BroadbandSetup = m
	}
	c.joinTree()
	if failure := c.firstFailure(func(h Hooks) *node.Failure { return h.OnAdmit(out) }); failure != nil {
		c.Fail(failure)
		return
	}
	c.number.digits = out.Source.Get(node.CalledDigits)
	c.number.proceeding = c.numberIsWhole()
	c.In.Machine.Acknowledge(!c.numberIsWhole())
	if failure := c.firstFailure(Hooks.OnAdmitted); failure != nil {
		c.Fail(failure)
		return
	}
	c.held = out
	c.awaitDigits()
	c.Resume()
}

// joinTree tells both sides whether the call is point-to-multipoint, and which party it is for.
func (c *Call) joinTree() {
	const pointToMultipoint = "1"
	if setup := c.BroadbandSetup; setup != nil {
		c.In.Multipoint = setup.Get("broadband-bearer-capability.configuration") == pointToMultipoint
		c.Out.Multipoint = c.In.Multipoint
	}
	if root := c.In.Root; root != nil && root.Control.Other(root).State == node.Open {
		c.Out.Root = root.Control.Other(root)
	}
}

// Resume sends the set-up on, unless it still has to wait for digits or for a feature.
func (c *Call) Resume() {
	if c.held == nil || c.lacksDigits() || slices.ContainsFunc(c.hooks, Hooks.Holds) {
		return
	}
	out := c.held
	c.held = nil
	out.Say(c.Node.TakeCarried()...)
	if failure := c.firstFailure(func(h Hooks) *node.Failure { return h.OnSetup(out) }); failure != nil {
		c.failToPass(failure, out)
		return
	}
	out.SayFirst(c.explainSetup())
	if !c.Send(c.Out, out) {
		if c.In.State == node.Open {
			c.Fail(node.Fail(node.ProtocolError, c.Out.Link.Say("The set-up cannot be encoded for the next link.")))
		}
		return
	}
	c.SentSetup, c.number.sentInPieces = out.Sent, !c.numberIsWhole()
	if c.Out.Link.IsAccess() && c.settings.EarlyACM && !c.number.sentInPieces {
		c.sendAddressComplete(c.explainEarlyACM())
	}
}
