package routing

import (
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// A demand is what a call asks of a route.
type demand struct {
	medium                        *medium
	preference, delay, satellites int
}

// An offer is a route as weighed against a demand.
type offer struct {
	route    Route
	circuits node.Circuits
	cause    node.Cause  // if it cannot be used
	penalty  int         // if it is a last resort; the lowest is the best
	why      node.Reason // of either
}

// withoutISUP is the penalty of a route that lacks the ISUP that a call prefers. It outweighs any delay.
const withoutISUP = 1 << 20

// Describe returns what the two ends of a route know of it.
func (r *Rules) Describe(route Route) node.Route {
	described := node.Route{Name: route.Name, System: node.System(route.Signalling), Delay: route.Delay}
	if route.Signalling == "isup" {
		described.System = node.FullISUP
	}
	if route.DCME {
		described.Delay += r.dcmeDelay()
	}
	return described
}

// choose returns the first route with nothing against it, or else the best last resort.
// If there is none, it returns the route that came nearest.
func (r *router) choose(out *node.Outgoing, wanted demand) offer {
	if len(r.Routes) == 0 || r.call.Reversed() {
		return r.weigh(Route{Delay: r.call.Out.Link.Route.Delay}, wanted)
	}
	offers := make([]offer, len(r.Routes))
	best, nearest := -1, 0
	for i, route := range r.Routes {
		o := r.weigh(route, wanted)
		offers[i] = o
		if o.cause == 0 && (best < 0 || o.penalty < offers[best].penalty) {
			best = i
		}
		if o.cause == node.NoCircuitAvailable ||
			o.cause == node.NoRouteToDestination && offers[nearest].cause == node.BearerNotImplemented {
			nearest = i
		}
	}
	for i, o := range offers {
		out.Routes = append(out.Routes, r.explain(o, i == best, wanted))
	}
	if best < 0 {
		return offers[nearest]
	}
	return offers[best]
}

func (r *router) explain(o offer, taken bool, wanted demand) node.Choice {
	why, described := o.why, r.Rules.Describe(o.route)
	switch {
	case taken && o.penalty > 0:
		why.Text += " It is taken all the same, because no better route is left."
	case taken:
		why = node.Provisional.Say("", "It is the first suitable route for %s.", wanted.medium.title)
	case why.Text == "":
		why = node.Model.Say("", "It is suitable, but an earlier route was chosen.")
	}
	details := fmt.Sprintf("%s, %d ms", described.System, described.Delay)
	if o.route.Satellite {
		details += ", satellite"
	}
	if o.route.DCME {
		details += ", DCME"
	}
	if r.fallback != nil {
		details += ", after fallback"
	}
	return node.Choice{Route: o.route.Name, Details: details, Taken: taken, Why: why}
}

// canSignal reports whether a signalling system can ask for a medium.
func canSignal(system node.System, m *medium) bool {
	return system == node.FullISUP || m.isVoice() || m.name == unrestricted && (system == node.Q767 || system == node.TUP)
}

func (r *router) weigh(route Route, wanted demand) offer {
	rules, m, described := &r.Rules, wanted.medium, r.Rules.Describe(route)
	system, total, threshold := described.System, wanted.delay+described.Delay, rules.DelayThreshold()
	circuits, hasCircuits := r.findCircuits(route, m)
	o := offer{route: route, circuits: circuits}
	assumed := func(format string, args ...any) node.Reason { return node.Provisional.Say("", format, args...) }
	tooLong := func(limit string, ms int) node.Reason {
		return assumed("The delay would be %d + %d = %d ms, %s of %d ms.", wanted.delay, described.Delay, total, limit, ms)
	}
	switch {
	case len(route.Media) > 0 && !slices.Contains(route.Media, m.name):
		o.cause, o.why = node.BearerNotImplemented, r.ets("§5.1", "It does not carry %s.", m.title)
	case !canSignal(system, m):
		o.cause, o.why = node.BearerNotImplemented, assumed("%s cannot signal %s.", system, m.title)
	case route.DCME && !rules.dcmeCarries(m):
		o.cause, o.why = node.BearerNotImplemented, assumed("Its DCME does not carry %s.", m.title)
	case wanted.preference == isupRequired && !system.IsISUP():
		o.cause, o.why = node.NoRouteToDestination, assumed("ISUP is required all the way, and it uses %s.", system)
	case route.Satellite && wanted.satellites >= rules.maxSatellites():
		o.cause, o.why = node.NoRouteToDestination, assumed("With it, the call would have %d satellite hops.", wanted.satellites+1)
	case total > rules.DelayLimit():
		o.cause, o.why = node.NoRouteToDestination, tooLong("past the limit", rules.DelayLimit())
	case total > threshold && rules.OverThreshold == "refuse":
		o.cause, o.why = node.NoRouteToDestination, tooLong("over the threshold", threshold)
	case !hasCircuits && m.circuits() > 1:
		o.cause, o.why = node.NoCircuitAvailable, r.ets("§5.1.2", "No single 2 Mbit/s system has %d free circuits.", m.circuits())
	case !hasCircuits:
		o.cause, o.why = node.NoCircuitAvailable, node.Model.Say("", "All its circuits are busy or blocked.")
	}
	if o.cause != 0 {
		return o
	}
	if total > threshold && rules.OverThreshold != "allow" {
		o.penalty, o.why = 1+total, tooLong("over the threshold", threshold)
	}
	if wanted.preference == isupPreferred && !system.IsISUP() {
		o.penalty, o.why = o.penalty+withoutISUP, assumed("ISUP is preferred, and it uses %s.", system)
	}
	return o
}

// findCircuits returns the free circuits of the first 2 Mbit/s system that has enough, and whether one has.
func (r *router) findCircuits(route Route, m *medium) (node.Circuits, bool) {
	systems := route.Systems
	if len(systems) == 0 {
		systems = []System{{Free: isup.CircuitsPerSystem}}
	}
	port := r.call.Node.Ports[r.call.Out.Link.End].(*isup.Port)
	for i, system := range systems {
		circuits := node.Circuits{First: i*isup.CICsPerSystem + 1, Last: i*isup.CICsPerSystem + system.Free, Count: m.circuits()}
		if _, found := port.Hunt(circuits); found {
			return circuits, true
		}
	}
	return node.Circuits{}, false
}
