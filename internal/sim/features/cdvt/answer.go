package cdvt

import (
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// CheckAnswer works out the backward tolerances, and holds them to what the set-up allowed.
func (c *connection) CheckAnswer(out *node.Outgoing) *node.Failure {
	if c.tracks == nil {
		if out.Draft.Has(Key) {
			out.Draft.Remove(Key)
			out.Say(node.Standard.Say("Q.2723.5 Table 4", "The answer of a narrow-band call has no CDVT parameter, "+
				"so the one that came is left out."))
		}
		return nil
	}
	received := out.Source.Root.Child(Key)
	c.keepBackwardValues(received, out)
	for _, t := range c.tracks {
		if failure := c.crossBack(t, received, out); failure != nil {
			return failure
		}
	}
	c.allocate(c.call.In)
	c.allocate(c.call.Out)
	return nil
}

// keepBackwardValues leaves in an answer only the backward values of the tolerances that the set-up had.
func (c *connection) keepBackwardValues(received *wire.Node, out *node.Outgoing) {
	for _, tolerance := range Tolerances {
		if received.Child(tolerance.ForwardKey) != nil {
			out.Draft.Remove(Key + "." + tolerance.ForwardKey)
		}
		tracked := slices.ContainsFunc(c.tracks, func(t *track) bool { return t.Tolerance == tolerance })
		if received.Child(tolerance.BackwardKey) != nil && !tracked {
			out.Draft.Remove(Key + "." + tolerance.BackwardKey)
			out.Say(node.Model.Say("", "The set-up had no tolerance for %s, so the one in the answer is left out.",
				tolerance.Name).About(Key))
		}
	}
}

// crossBack takes one backward tolerance through the exchange.
func (c *connection) crossBack(t *track, parameter *wire.Node, out *node.Outgoing) *node.Failure {
	call, title := c.call, t.title(Backward)
	received, found := parameter.Int(t.BackwardKey)
	if !found {
		received = min(c.Default, t.out.maximum)
		out.Say(node.Standard.Say("Q.2723.5 §6", "No backward CDVT came for %s, so %s takes the lower of "+
			"the default (%d) and the maximum (%d), which is %d µs.", t.Name, call.Node.Name, c.Default, t.out.maximum, received).
			About(Key + "." + t.BackwardKey))
	}
	backward := startAt(received)
	if !found {
		backward.note = Defaulted
	}
	asReceived := backward
	c.measure(t, Backward, call.Out, &backward, node.Reading{FarEnd: call.Out.Link.Assigns})
	backward.add(c.delta(call.Out).Backward, " link")
	c.measure(t, Backward, call.Out, &backward, node.Reading{})
	if failure := c.checkIncoming(t, Backward, &backward, "§6.2.1", "§6.2.2"); failure != nil {
		return failure
	}
	t.out.backward = new(backward.value)
	backward.add(c.facing(c.Adds).Backward, " exchange")
	backward.lowerTo(c.ShapesTo, "shaped to", shaped)
	c.measure(t, Backward, call.In, &backward, node.Reading{})
	if backward.value > t.in.maximum {
		c.measure(t, Backward, call.In, &backward, node.Reading{Broken: &node.Limit{Value: t.in.maximum}})
		return lackOfResources(call.In, "§6.2.1",
			fmt.Sprintf("%s%s, but only %d µs of the backward maximum was left here in the set-up.", title, &backward, t.in.maximum))
	}
	if received > t.out.maximum {
		broken := &node.Limit{Value: t.out.maximum}
		c.measure(t, Backward, call.Out, &asReceived, node.Reading{FarEnd: call.Out.Link.Assigns, Broken: broken})
		failure := unavailable("Q.2723.5 §6.2.2",
			"%s%d µs came in the answer, but %s had asked for at most %d µs.", title, received, call.Node.Name, t.out.maximum)
		if call.Out.Link.Assigns {
			failure.Why = append(failure.Why, borrowedRule("does not assign the channels on the link"))
		}
		return failure
	}
	t.in.backward = new(backward.value)
	backward.add(c.delta(call.In).Backward, " link")
	backward.value = min(backward.value, MaxValue)
	if out.Draft.Protocol.Key == tables.BISUP {
		writeSum(out, t.BackwardKey, title, &backward, clause(call.In, "§6.2.1", "§6.2.2"))
	}
	return nil
}

// OnSend says that a modification does not change the tolerances.
func (c *connection) OnSend(_ *node.Side, out *node.Outgoing) {
	if name := out.Draft.Name(); c.tracks != nil && (name == "MOD" || name == "MOA") {
		out.Say(node.Standard.Say("Q.2723.5 §11.2", "The tolerances stay as they were allocated at set-up."))
	}
}
