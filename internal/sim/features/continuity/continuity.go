// Package continuity carries the result of a continuity check across an exchange.
// The check of one circuit is part of package isup.
package continuity

import (
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// AtExchange keeps a call from the called user until every circuit so far is known to work.
func AtExchange(call *exchange.Call) exchange.Hooks {
	if call.In.Link.Broadband() {
		return nil
	}
	return &check{call: call}
}

type check struct {
	exchange.NoHooks
	call    *exchange.Call
	pending bool // a COT has been announced, and has not come
}

func (c *check) OnAdmitted() *node.Failure {
	call := c.call
	announced := isup.AnnouncesCheck(call.Setup)
	if call.In.Link.Protocol == node.Line {
		call.Out.OwnCheck = announced // A line has no check, so the scenario is asking for the first circuit's.
		return nil
	}
	c.pending, call.Out.PreviousCheck = announced, announced
	if c.Holds() {
		call.Node.Note(node.Provisional.Say("Q.764", "%s does not know yet whether the speech path works, "+
			"so it holds the call until the COT comes.", call.Node.Name))
	}
	return nil
}

// Holds keeps the set-up back where ISUP ends. Within ISUP it can go on, as the COT will follow it.
func (c *check) Holds() bool { return c.pending && c.call.Out.Link.Protocol != tables.ISUP }

func (c *check) OnMessage(from *node.Side, m *wire.Message) bool {
	call := c.call
	if m.Name() != "COT" || from != call.In || !c.pending {
		return false
	}
	c.pending, call.Out.PreviousCheck = false, false
	learnt := node.Corroborated.Say("Q.764", "The COT tells %s that the speech path works all the way from the caller.",
		call.Node.Name)
	if call.Out.State != node.Open {
		call.Node.Carry(learnt)
		call.Resume()
	} else if out := call.Translate(from, m); out != nil {
		out.Say(learnt, node.Corroborated.Say("Q.764", "%s is also waiting for this result, so %s sends it a COT too.", call.Out.Link.Peer, call.Node.Name))
		call.Send(call.Out, out)
	}
	return true
}
