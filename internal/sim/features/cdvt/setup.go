package cdvt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/traffic"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// Variation is what something adds, in µs, towards the called user and towards the caller.
type Variation struct{ Forward, Backward int }

// Settings are what an exchange knows of its own variation and limits, in µs. A nil limit is none.
type Settings struct {
	Default  int
	Adds     Variation
	Deltas   [2]Variation // of its links, by node.End
	Accepts  *int
	ShapesTo *int // needs Accepts
	NPCMax   *int
}

// AtExchange is for an exchange that knows the CDVT parameter.
func AtExchange(settings Settings) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		if !call.HasBroadband() {
			return nil
		}
		return &connection{Settings: &settings, call: call}
	}
}

type connection struct {
	exchange.NoHooks
	*Settings
	call        *exchange.Call
	tracks      []*track // none in a narrow-band call
	unsupported *node.Failure
}

// A track is one tolerance on its way through the exchange.
type track struct {
	*Tolerance
	forward, maximum sum
	in, out          port
}

// A port is a tolerance on one side. On the outgoing side, forward and maximum are as they were signalled.
type port struct {
	forward, maximum int
	backward         *int // once the call is answered
}

// title starts a sentence about one of the track's quantities.
func (t *track) title(quantity string) string {
	return strings.ToUpper(quantity[:1]) + quantity[1:] + " CDVT, " + t.Name + ": "
}

// facing turns a variation round if the connection comes from the called user.
func (c *connection) facing(v Variation) Variation {
	if c.call.Reversed() {
		return Variation{v.Backward, v.Forward}
	}
	return v
}

// delta is a link's variation, if this exchange is the end that accounts for it.
func (c *connection) delta(side *node.Side) Variation {
	if !side.Link.Assigns {
		return Variation{}
	}
	return c.facing(c.Deltas[side.Link.End])
}

// clause picks the subclause of Q.2723.5 for the assigning or the non-assigning end of a link.
func clause(side *node.Side, assigning, other string) string {
	if side.Link.Assigns {
		return "Q.2723.5 " + assigning
	}
	return "Q.2723.5 " + other
}

func unavailable(clause, format string, args ...any) *node.Failure {
	return node.Fail(node.CellRateNotAvailable, node.Model.Say(clause, format, args...))
}

// OnAdmit reads the tolerances of a set-up, and decides whether the incoming side can be allocated.
func (c *connection) OnAdmit(out *node.Outgoing) *node.Failure {
	setup := c.call.BroadbandSetup
	received := setup.Root.Child(Key)
	narrowband := !c.call.In.Link.Broadband() || setup.Root.Child("narrow-band-bearer-capability") != nil
	if narrowband && received != nil && c.call.In.Link.IsAccess() {
		out.Say(node.Model.Say("Q.2723.5 Table 3", "Q.2723.5 gives a narrow-band call no CDVT parameter. "+
			"This caller has sent one, and we carry it.").About(Key))
	}
	if narrowband && received == nil {
		out.Say(node.Standard.Say("Q.2723.5 Table 3", "The call is narrow-band, so it has no CDVT parameter."))
		return nil
	}
	if received == nil && c.call.Out.Link.Broadband() {
		out.Say(node.Standard.Say("Q.2723.5 §6", "No CDVT came, so %s assumes the network's default.", c.call.Node.Name).
			About(Key))
	}
	if c.tracks, c.unsupported = c.read(setup, received); c.unsupported != nil {
		return nil
	}
	for _, t := range c.tracks {
		c.measure(t, Forward, c.call.In, &t.forward, node.Reading{})
		c.measure(t, Maximum, c.call.In, &t.maximum, node.Reading{})
	}
	for _, t := range c.tracks {
		if failure := c.checkLeft(t, c.call.In, "§6.1.1.2"); failure != nil {
			return failure
		}
		if failure := c.checkIncoming(t, Forward, &t.forward, "§6.1.1.2", "§6.1.2.2"); failure != nil {
			return failure
		}
	}
	return nil
}

// read starts a track for each tolerance of a set-up. It fails for one that the transfer capability does not allow.
func (c *connection) read(setup *wire.Message, received *wire.Node) (tracks []*track, unsupported *node.Failure) {
	capability, _ := setup.Int(traffic.TransferCapability)
	delta := c.delta(c.call.In)
	value := func(key string, delta int) sum {
		signalled, found := received.Int(key)
		if !found {
			return sum{value: c.Default, text: strconv.Itoa(c.Default) + " default", note: Defaulted}
		}
		s := startAt(signalled)
		s.add(delta, " link")
		return s
	}
	for _, tolerance := range Tolerances {
		optional := tolerance.capabilities != nil
		if optional && received.Child(tolerance.ForwardKey) == nil && received.Child(tolerance.BackwardKey) == nil {
			continue
		}
		if optional && !slices.Contains(tolerance.capabilities, capability) {
			return nil, node.Fail(node.UnsupportedTraffic, node.Provisional.Say("Q.2723.5 §6",
				"The transfer capability allows no CDVT for %s. Which ones it allows is our assumption.", tolerance.Name))
		}
		t := &track{Tolerance: tolerance}
		t.forward, t.maximum = value(t.ForwardKey, delta.Forward), value(t.BackwardKey, -delta.Backward)
		t.in = port{forward: t.forward.value, maximum: t.maximum.value}
		tracks = append(tracks, t)
	}
	return tracks, nil
}

func (c *connection) OnAdmitted() *node.Failure { return c.unsupported }

// lackOfResources is a release that the text describes only for the end that assigns a link, in this subclause.
func lackOfResources(side *node.Side, subclause, text string) *node.Failure {
	failure := unavailable("Q.2723.5 "+subclause, "%s", text)
	if !side.Link.Assigns {
		failure.Why = append(failure.Why, borrowedRule("assigns the channels on the link"))
	}
	return failure
}

// borrowedRule says that a failure cites a subclause that is written for the other end of a link.
func borrowedRule(exchangeThat string) node.Reason {
	return node.Model.Say("", "In Q.2723.5, this check is made by the exchange that %s. "+
		"In our model, the exchange at the other end of the link makes it too.", exchangeThat)
}

// checkLeft fails if the backward maximum is used up.
func (c *connection) checkLeft(t *track, side *node.Side, subclause string) *node.Failure {
	if t.maximum.value >= 0 {
		return nil
	}
	c.measure(t, Maximum, side, &t.maximum, node.Reading{FarEnd: side.Outgoing && side.Link.Assigns, Broken: &node.Limit{}})
	return lackOfResources(side, subclause, t.title(Maximum)+t.maximum.String()+", so the maximum is used up.")
}

// checkIncoming fails if a received CDVT is above the exchange's limit or its NPC limit.
// The subclauses are those for the assigning and the non-assigning end of the incoming link.
func (c *connection) checkIncoming(t *track, quantity string, received *sum, assigning, other string) *node.Failure {
	side, reading := c.call.In, node.Reading{Limits: c.inputLimits()}
	if quantity == Backward {
		side = c.call.Out
	}
	if i := slices.IndexFunc(reading.Limits, func(l node.Limit) bool { return received.value > l.Value }); i >= 0 {
		reading.Broken = &reading.Limits[i]
	}
	if reading.Limits != nil {
		c.measure(t, quantity, side, received, reading)
	}
	switch limit, name := reading.Broken, c.call.Node.Name; {
	case limit == nil:
		return nil
	case limit.Name == acceptsLimit:
		return lackOfResources(c.call.In, assigning,
			fmt.Sprintf("%s%s, but %s accepts at most %d µs.", t.title(quantity), received, name, limit.Value))
	default:
		return unavailable(clause(c.call.In, assigning, other),
			"%s%s, but the NPC of %s allows at most %d µs.", t.title(quantity), received, name, limit.Value)
	}
}

// OnSetup works out the tolerances at the output port.
func (c *connection) OnSetup(out *node.Outgoing) *node.Failure {
	side := c.call.Out
	if c.tracks != nil && c.call.In.Link.IsAccess() && side.Link.Broadband() {
		out.Say(node.Model.Say("", "Each link and each exchange adds to the forward CDVT, and uses up some of the backward maximum.").About(Key))
	}
	for _, t := range c.tracks {
		c.cross(t)
		if failure := c.checkLeft(t, side, "§6.1.1.1"); failure != nil {
			return failure
		}
		if t.forward.value > MaxValue {
			c.measure(t, Forward, side, &t.forward, node.Reading{FarEnd: side.Link.Assigns, Broken: &node.Limit{Value: MaxValue}})
			return lackOfResources(side, "§6.1.1.1",
				t.title(Forward)+t.forward.String()+", which is more than can be signalled.")
		}
		t.out = port{forward: t.forward.value, maximum: t.maximum.value}
		if side.Link.Broadband() {
			source := clause(side, "§6.1.1.1", "§6.1.2.1")
			writeSum(out, t.ForwardKey, t.title(Forward), &t.forward, source)
			writeSum(out, t.BackwardKey, t.title(Maximum), &t.maximum, source)
		}
	}
	if c.tracks == nil || !side.Link.Broadband() {
		return nil
	}
	if !side.Link.Assigns {
		out.Say(node.Standard.Say("Q.2723.5 §6.1.2.1", "%s does not assign the channels on this link. So it leaves what the link adds (its delta) "+
			"out of the message, and the next exchange adds it.", c.call.Node.Name).About(Key))
	}
	if root := c.call.BroadbandSetup.Root; root.Child(traffic.MinimumRate) != nil || root.Child(traffic.AlternativeRate) != nil {
		out.Say(node.Standard.Say("Q.2723.5 §11.1", "The tolerances hold for every rate that may be agreed, "+
			"so negotiation does not change them.").About(Key))
	}
	return nil
}

// cross takes a tolerance through the exchange, and onto the outgoing link if this end assigns that.
func (c *connection) cross(t *track) {
	adds, delta := c.facing(c.Adds), c.delta(c.call.Out)
	t.forward.add(adds.Forward, " exchange")
	t.forward.lowerTo(c.ShapesTo, "shaped to", shaped)
	if c.ShapesTo != nil && *c.ShapesTo <= t.maximum.value {
		how := "which this exchange keeps to, because it shapes the cells to " + strconv.Itoa(*c.ShapesTo) + ". " +
			"So it sends its own limit as the new maximum:"
		t.maximum.become(*c.Accepts, how, acceptsLimit)
	} else {
		t.maximum.add(-adds.Backward, " exchange")
		t.maximum.lowerTo(c.Accepts, "but the exchange accepts only", acceptsLimit)
	}
	if c.call.Kind == exchange.OutgoingGateway {
		t.maximum.lowerTo(c.NPCMax, "lowered by the NPC to", npcLimit)
	}
	c.measure(t, Forward, c.call.Out, &t.forward, node.Reading{})
	c.measure(t, Maximum, c.call.Out, &t.maximum, node.Reading{Limits: c.npcLimits(exchange.OutgoingGateway)})
	t.forward.add(delta.Forward, " link")
	t.maximum.add(-delta.Backward, " link")
}

func writeSum(out *node.Outgoing, key, title string, s *sum, clause string) {
	path := Key + "." + key
	out.Draft.SetInt(path, s.value)
	out.Say(node.Reason{Text: title + s.String(), Clause: clause, Basis: node.Model, Path: path})
}

func (c *connection) OnAllocate(side *node.Side) {
	if c.tracks != nil && side.Outgoing && !side.Link.Assigns {
		c.call.Node.Note(node.Standard.Say("Q.2723.5 §6.1.2.1", "The IAA names the channel. Only now can %s reserve "+
			"the outgoing side, and it then counts what the link adds (its delta).", c.call.Node.Name).About("connection-element-identifier"))
	}
	c.allocate(side)
}

// allocate notes the tolerances at one port of the exchange.
func (c *connection) allocate(side *node.Side) {
	if !side.Link.Broadband() || side.Root != nil {
		return
	}
	for _, t := range c.tracks {
		at := t.in
		if side.Outgoing {
			at = t.out
		}
		if side.Outgoing && !side.Link.Assigns {
			delta := c.facing(c.Deltas[side.Link.End])
			at.forward, at.maximum = at.forward+delta.Forward, max(at.maximum-delta.Backward, 0)
		}
		backward := "at most " + strconv.Itoa(at.maximum)
		if at.backward != nil {
			backward = strconv.Itoa(*at.backward)
		}
		side.Allocate("CDVT for "+t.Name, "forward "+strconv.Itoa(at.forward)+" µs, backward "+backward+" µs")
	}
}
