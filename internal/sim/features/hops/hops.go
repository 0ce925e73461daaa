// Package hops is the hop counter of ISUP, which ends a call that is going round in a loop.
package hops

import (
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
)

const key = "hop-counter"

// AtExchange counts down between two ISUP links. Where the call enters ISUP, it starts the counter at first, if that is set.
func AtExchange(first *int) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		if call.Out.Link.Protocol != tables.ISUP || !call.Node.Knows(key) {
			return nil
		}
		return &counter{call: call, first: first}
	}
}

type counter struct {
	exchange.NoHooks
	call  *exchange.Call
	first *int
}

func (c *counter) OnSetup(out *node.Outgoing) *node.Failure {
	name, link := c.call.Node.Name, c.call.Out.Link
	left, counted := out.Source.Int(key)
	switch {
	case c.call.In.Link.Protocol != tables.ISUP:
		if c.first != nil {
			left, counted = *c.first, true
			out.Draft.SetInt(key, left)
		}
		if counted {
			out.Say(link.Say("%s starts the hop counter at %d. Each transit exchange will take 1 from it.", name, left).About(key))
		}
	case !counted:
	case left <= 1:
		c.call.Node.Alert(node.MaintenanceAlert, "The call has used up its hop counter at %s. There may be a routing loop.", name)
		return node.Fail(node.ExchangeRoutingError, link.Say("The hop counter arrives with the value %d, so no hop is left. "+
			"The call may be going round in a loop, and %s releases it.", left, name))
	default:
		out.Draft.SetInt(key, left-1)
		out.Say(link.Say("Hop counter: %d − 1 = %d. At 0 the call would be released.", left, left-1).About(key))
	}
	return nil
}
