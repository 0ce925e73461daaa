package traffic

import (
	"fmt"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// AtExchange holds the peak rates of each connection to the most that the exchange can give.
func AtExchange(maxPCR int) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		if !call.HasBroadband() {
			return nil
		}
		return &connection{call: call, maxPCR: maxPCR}
	}
}

type connection struct {
	exchange.NoHooks
	call   *exchange.Call
	maxPCR int

	allocated rates
	asked     rates // in a modification that has had no reply
	lowered   bool  // by this exchange, which has still to say so
}

func (c *connection) OnAdmit(setup *node.Outgoing) *node.Failure {
	if c.call.BroadbandSetup == nil {
		return nil
	}
	var possible bool
	if c.allocated, possible = c.fit(c.call.BroadbandSetup, setup); !possible {
		return node.Fail(node.CellRateNotAvailable, c.tooFast(c.call.In, c.allocated))
	}
	return nil
}

// fit returns the rates that the exchange can give a request, and whether there are any.
// If they are lower than those asked for, it writes them into the message that goes on.
func (c *connection) fit(request *wire.Message, out *node.Outgoing) (rates, bool) {
	asked, _ := readRates(request.Root.Child(CellRate))
	if asked.highest() <= c.maxPCR {
		return asked, true
	}
	minimum, hasMinimum := readRates(request.Root.Child(MinimumRate))
	alternative, hasAlternative := readRates(request.Root.Child(AlternativeRate))
	given, how := rates{min(asked.forward, c.maxPCR), min(asked.backward, c.maxPCR)}, "That is not below the caller's minimum"
	switch {
	case hasMinimum && minimum.highest() <= c.maxPCR:
	case hasAlternative && alternative.highest() <= c.maxPCR:
		given, how = alternative, "It takes the caller's alternative rate"
		out.Draft.Remove(AlternativeRate)
	default:
		return asked, false
	}
	if out.Draft.Protocol.Key == tables.BISUP {
		given.write(out, CellRate)
	}
	c.lowered = true
	out.Say(c.negotiates("%s can give only %d of the %d cells/s. %s.", c.call.Node.Name, c.maxPCR, asked.highest(), how))
	return given, true
}

// negotiates makes a reason from the Recommendation for negotiating rates: in the set-up, or in a modification.
func (c *connection) negotiates(format string, args ...any) node.Reason {
	clause := "Q.2725.1"
	if c.call.Answered {
		clause = "Q.2725.4"
	}
	return node.Provisional.Say(clause, format, args...).About(CellRate)
}

func (c *connection) tooFast(side *node.Side, asked rates) node.Reason {
	return side.Link.Say("The call asks for %d cells/s, but %s can give at most %d.", asked.highest(), c.call.Node.Name, c.maxPCR)
}

func (c *connection) OnAllocate(side *node.Side) {
	if side.Link.Broadband() && side.Root == nil {
		side.Allocate("Peak rate", fmt.Sprintf("forward %d, backward %d cells/s", c.allocated.forward, c.allocated.backward))
	}
}

// OnAnswer allocates the rates that an answer, or the acknowledgement of a modification, settles on.
func (c *connection) OnAnswer(out *node.Outgoing) {
	if agreed, found := readRates(out.Source.Root.Child(CellRate)); found {
		c.allocated = agreed
	} else if c.lowered && c.call.In.Link.Broadband() {
		c.allocated.write(out, CellRate)
		out.Say(c.negotiates("%s lowered the rates, so it reports the new rates.", c.call.Node.Name))
	}
	c.lowered = false
	c.OnAllocate(c.call.In)
	c.OnAllocate(c.call.Out)
}

// OnMessage passes on a modify request or its acknowledgement.
func (c *connection) OnMessage(from *node.Side, m *wire.Message) bool {
	call, to := c.call, c.call.Other(from)
	asks := m.Name() == "MOD" || m.Name() == "MODIFY REQUEST"
	if !asks && m.Name() != "MOA" && m.Name() != "MODIFY ACKNOWLEDGE" {
		return false
	}
	if !call.Answered || asks == from.Outgoing || to.State != node.Open || !to.Link.Broadband() {
		call.Node.Discard(from.Link.Say("%s does not expect %s from this side now.", call.Node.Name, m.Name()))
		return true
	}
	out := call.Translate(from, m)
	if out == nil {
		return true
	}
	if asks {
		c.passRequest(out)
	} else {
		c.allocated, call.Options.Modified = c.asked, true
		out.SayFirst(node.Provisional.Say("Q.2725.2", "%s learns that the rest of the path has taken the new rates, "+
			"and allocates them too.", call.Node.Name))
		c.OnAnswer(out)
		call.Send(to, out)
	}
	return true
}

func (c *connection) passRequest(out *node.Outgoing) {
	call := c.call
	var possible bool
	if c.asked, possible = c.fit(out.Source, out); !possible {
		rejectModification(call.In, c.tooFast(call.In, c.asked))
		return
	}
	out.SayFirst(node.Provisional.Say("Q.2725.2", "%s has room for %d cells/s, and asks %s whether the rest of "+
		"the path also has room.", call.Node.Name, c.asked.highest(), call.Out.Link.Peer))
	call.Send(call.Out, out)
}
