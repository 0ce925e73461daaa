package isup

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// reset ends whatever this end has on the circuit, and tells the other end to do the same.
func (c *circuit) reset(why ...node.Reason) { c.port.reset(single(c.cic), why...) }

func (p *Port) reset(g group, why ...node.Reason) {
	var ended []*call
	for _, cic := range g.marked {
		c := p.circuit(cic)
		if call := c.clear(); call != nil {
			ended = append(ended, call)
		}
		c.state = resetting
		c.remote &^= maintenance // The other end will tell of these again.
		c.show()
	}
	p.ask(pick(g, resetProcedure, groupResetProcedure), g, why...)
	for _, call := range ended {
		call.lose(nil, why[0])
	}
}

// forgetBlocks drops the blocks that this end has set on some circuits.
func (p *Port) forgetBlocks(g group) {
	for _, cic := range g.marked {
		p.circuit(cic).local = 0
	}
	p.withdrawRequests()
}

// lose ends a call from which a reset or a hardware failure has taken a circuit.
// The message is the one that told this end so, or nil if it was this end's doing.
func (c *call) lose(m *wire.Message, why node.Reason) {
	failure := node.Fail(node.TemporaryFailure, why,
		rule("The call has lost its circuit, so %s releases the rest of it.", c.port.core.Name),
		OurCause(node.TemporaryFailure))
	switch {
	case c.circuit.call == c:
		// It was a further circuit of a multirate call. The first one needs an ordinary release.
		if c.side.State == node.Open {
			c.side.Control.Fail(failure)
		}
	case m != nil:
		c.side.CloseOn(m, failure)
	default:
		c.abort(failure)
	}
}

// obeyReset makes a circuit idle because the other end asks for that. It returns the call that it had, or nil.
func (c *circuit) obeyReset() *call {
	c.remote = 0
	c.show()
	if c.state == resetting {
		return nil // It stays so until its own reset is acknowledged.
	}
	c.failedChecks = 0
	return c.clear()
}

func (c *circuit) receiveReset(m *wire.Message) {
	why := rule("The RSC tells %s to make CIC %d idle, whatever was on it.", c.name(), c.cic)
	out := c.compose("RLC", why, rule("The RLC says that this is done."))
	if c.remote != 0 {
		out.Say(assumption("The reset also removes the block that %s had set.", c.peer()))
	}
	call := c.obeyReset()
	if c.local&maintenance != 0 {
		c.port.ask(blockProcedure, single(c.cic), assumption("The reset has made %s forget that %s has blocked "+
			"CIC %d. So %s reports the block again, before the RLC.", c.peer(), c.name(), c.cic, c.name()))
	}
	c.send(out)
	if call != nil {
		call.lose(m, why)
	}
}

func (c *circuit) receiveGroupReset(m *wire.Message) {
	g, allowed := c.readGroup(m)
	if !allowed {
		return
	}
	var ended []*call
	for _, cic := range g.marked {
		if call := c.port.circuit(cic).obeyReset(); call != nil {
			ended = append(ended, call)
		}
	}
	why := rule("The GRS tells %s to make %s idle, whatever was on them.", c.name(), g)
	g.marked = c.port.blockedHere(g.marked)
	c.acknowledge(groupResetProcedure, g, why, assumption("The GRA says that this is done. "+
		"Its status marks what %s has blocked for maintenance: %s.", c.name(), g).About(statusField))
	for _, call := range ended {
		call.lose(m, why)
	}
}

// awaitsReset reports whether a reset of a circuit has still to be acknowledged.
func (p *Port) awaitsReset(cic int) bool {
	return slices.ContainsFunc(p.requests, func(r *request) bool { return r.resets() && slices.Contains(r.group.marked, cic) })
}

// completeReset puts circuits back in use, now that their reset is acknowledged, unless another one is under way.
// A GRA also lists those that the other end has blocked.
func (p *Port) completeReset(g group, m *wire.Message, listed []int) {
	for _, cic := range g.marked {
		c := p.circuit(cic)
		if c.state == resetting && !p.awaitsReset(cic) {
			c.state, c.outOfService, c.failedChecks = idle, false, 0
		}
		if m.Name() == "GRA" && slices.Contains(listed, cic) {
			c.remote |= maintenance
		}
		c.show()
	}
	p.core.Note(rule("%s now knows that %s has reset %s too, so both ends agree again.", p.core.Name, p.link.Peer, g))
	for _, cic := range g.marked {
		for _, kind := range []blocks{maintenance, hardware} {
			if p.circuit(cic).local&kind != 0 {
				again := blockOf(cic, 1, kind)
				p.ask(pick(again, blockProcedure, groupBlockProcedure), again, assumption("The reset has made %s forget "+
					"that %s has blocked CIC %d. So %s reports the block again.", p.link.Peer, p.core.Name, cic, p.core.Name))
			}
		}
	}
}
