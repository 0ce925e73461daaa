// Package delay is the propagation delay counter, and a broadband caller's limit on it.
package delay

import (
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// Counter is the parameter in ISUP and B-ISUP.
const Counter = "propagation-delay-counter"

// Max is the most milliseconds that the counter holds.
const Max = 1<<16 - 1

const cumulative = "end-to-end-transit-delay.cumulative"

// AtExchange adds the delay of the route that a set-up takes. It goes after the feature that chooses the route.
// With omitsZero, it starts no counter in ISUP until there is a delay to count.
func AtExchange(omitsZero bool) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		if call.Out.Link.IsAccess() {
			return nil
		}
		return &counter{call: call, omitsZero: omitsZero && !call.Out.Link.Broadband()}
	}
}

type counter struct {
	exchange.NoHooks
	call      *exchange.Call
	omitsZero bool
}

func (c *counter) OnSetup(out *node.Outgoing) *node.Failure {
	side := c.call.Out
	if side.Link.Protocol == tables.ISUP && !side.Node.Knows(Counter) {
		return nil
	}
	before, _ := out.Source.Int(Counter)
	after := min(before+side.Route.Delay, Max)
	if after > 0 || !c.omitsZero {
		out.Draft.SetInt(Counter, after)
	}
	if side.Route.Delay > 0 {
		out.Say(side.Link.Say("The propagation delay counter grows by the delay of this link: %d + %d = %d ms.", before, side.Route.Delay, after).About(Counter))
	}
	if most, limited := out.Source.Int("maximum-end-to-end-transit-delay"); limited && after > most {
		return node.Fail(node.QualityNotAvailable,
			side.Link.Say("The delay of %d ms would be more than the caller's maximum of %d ms.", after, most))
	}
	return nil
}

// AtUser has a called user report, in its CONNECT, the delay that the SETUP had counted.
func AtUser() user.Feature { return terminal{} }

type terminal struct{ user.NoHooks }

func (terminal) OnAnswer(side *node.Side, setup *wire.Message, answer *node.Outgoing) {
	if counted := setup.Get(cumulative); counted != "" {
		answer.Draft.Set(cumulative, counted)
		answer.Say(side.Link.Say("The SETUP had counted a delay of %s ms, and the answer takes that back to the caller.",
			counted).About(cumulative))
	}
}
