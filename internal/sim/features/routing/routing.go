// Package routing chooses how a call leaves an exchange on an ISUP link. Our copy
// of ETS 300 334 ends at §5.2, so only the rules that cite it are the standard's.
package routing

import (
	"cmp"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/delay"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
)

const (
	satellites        = "nature-of-connection-indicators.satellite"
	internationalCall = "forward-call-indicators.national-international-call"
	isdnAccess        = "forward-call-indicators.isdn-access"

	mostCountedSatellites = 2
)

// AtExchange routes the calls that leave on an ISUP link.
func AtExchange(settings Settings) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		if call.Out.Link.Protocol != tables.ISUP {
			return nil
		}
		return &router{Settings: &settings, call: call}
	}
}

type router struct {
	exchange.NoHooks
	*Settings
	call     *exchange.Call
	fallback *medium // if the call has fallen back here
}

// ets makes a reason from ETS 300 334. That is for international exchanges, so at others it is our choice to follow it.
func (r *router) ets(subclause, format string, args ...any) node.Reason {
	if r.call.Kind.International() {
		return node.Standard.Say("ETS 300 334 "+subclause, format, args...)
	}
	return node.Model.Say("", format, args...)
}

func (r *router) OnSetup(out *node.Outgoing) *node.Failure {
	wanted := demand{medium: r.requirement(out)}
	if wanted.medium == nil {
		return node.Fail(node.BearerNotImplemented, node.Model.Say("", "No route carries TMR %s.", out.Source.Get(TMR)))
	}
	wanted.preference = r.preference(out, wanted.medium)
	wanted.delay, _ = out.Source.Int(delay.Counter)
	wanted.satellites, _ = out.Source.Int(satellites)
	best := r.choose(out, wanted)
	if best.cause != 0 && wanted.medium.name == preferred {
		wanted.medium = r.fallBack(out)
		best = r.choose(out, wanted)
	}
	if best.cause != 0 {
		if best.route.Name != "" {
			best.why.Text = "It cannot use the route " + best.route.Name + ". " + best.why.Text
		}
		return node.Fail(best.cause, node.Provisional.Say("", "%s has no suitable route for %s. %s",
			r.call.Node.Name, wanted.medium.title, best.why.Text))
	}
	r.take(out, best, wanted)
	r.describeCall(out)
	return nil
}

// requirement returns the medium that the exchange routes on, or nil. It sets the TMR if that falls to it.
func (r *router) requirement(out *node.Outgoing) *medium {
	call, m := r.call, mediumAt(out.Source, TMR)
	fromLine := call.In.Link.Protocol == node.Line
	switch {
	case r.SetsTMR:
		m = cmp.Or(r.setFromBearer(out), m)
	case m == nil:
	case fromLine && r.Rules.TMRAt == string(exchange.OutgoingGateway) && m.circuits() == 1:
		if m.isVoice() {
			m = mediumNamed(Audio)
		} else {
			m = mediumNamed(unrestricted)
		}
		setTMR(out, m, nil)
		out.Say(node.Model.Say("", "This national network has TMR values of its own, and uses %s until the call reaches the gateway.",
			m.title).About(TMR))
	case fromLine && m == r.Service.medium():
		wanted, _ := out.Source.Int(preference) // The caller's IAM may differ from the service's row.
		out.Say(node.Provisional.Say("",
			"For the service “%s”, %s sets the transmission medium requirement (TMR) to %s. ISUP is %s all the way.",
			r.Service.Name, call.Node.Name, m.title, cmp.Or(preferenceWords[wanted], "preferred")).About(TMR))
	case call.Kind == exchange.InternationalTransit || call.Kind == exchange.IncomingGateway:
		out.Say(r.ets("§5.1", "%s chooses a route by the TMR, which is %s. It does so whatever service the caller asked for.", call.Node.Name, m.title).About(TMR))
	}
	if m != nil && m.circuits() == 2 {
		if call.Kind == exchange.OutgoingGateway {
			out.Say(r.ets("§5.1.2", "The international network does not use the TMR 2 × 64 kbit/s.").About(TMR),
				node.Model.Say("", "The simulation lets the call continue all the same."))
		}
		call.Node.Alert(node.ScenarioAlert, "The TMR 2 × 64 kbit/s is not used in the international network (ETS 300 334 §5.1.2).")
	}
	return m
}

// setFromBearer sets the TMR from the bearer that the IAM describes. It returns nil if there is none that we know.
func (r *router) setFromBearer(out *node.Outgoing) *medium {
	root := out.Source.Root
	m, fallback := mediumOfBearer(root.Child(usi)), (*medium)(nil)
	if second := mediumOfBearer(root.Child(usiPrime)); m != nil && m.isVoice() && second != nil && !second.isVoice() {
		m, fallback = mediumNamed(preferred), m
	} else if m != nil && m.name == preferred {
		m = mediumNamed(unrestricted) // With no lesser bearer, the call cannot fall back.
	}
	if m == nil {
		out.Say(node.Model.Say("", "The IAM describes no bearer that %s knows, so it keeps the TMR that came.",
			r.call.Node.Name).About(TMR))
		return nil
	}
	setTMR(out, m, fallback)
	out.Say(r.ets("§5.1", "The TMR must be correct when the call leaves the outgoing gateway, so %s sets it.", r.call.Node.Name).About(TMR),
		node.Provisional.Say("", "The user service information in the IAM gives the TMR %s.", m.title).About(TMR))
	return m
}

// preference returns the call's ISUP preference. For a broadband caller, who gives none, it sets one.
func (r *router) preference(out *node.Outgoing, m *medium) int {
	call := r.call
	if !call.In.Link.Broadband() || call.Setup.Root.Child("forward-narrow-band-interworking-indicator") != nil {
		value, _ := out.Source.Int(preference)
		return value
	}
	service := r.Service
	if service.medium() != m {
		service, _ = r.Rules.Service(func(s Service) bool { return s.medium() == m })
	}
	out.Draft.SetInt(preference, service.preference())
	out.Say(node.Provisional.Say("", "The broadband caller gives no ISUP preference, so %s uses the one that is set for the service “%s”.",
		call.Node.Name, service.Name).About(preference))
	return service.preference()
}

// fallBack turns a call for 64 kbit/s preferred into one for its lesser medium.
func (r *router) fallBack(out *node.Outgoing) *medium {
	lesser := cmp.Or(mediumAt(out.Source, tmrPrime), mediumOfBearer(out.Source.Root.Child(usi)))
	if lesser == nil || !lesser.isVoice() {
		lesser = mediumNamed(Speech)
	}
	r.fallback = lesser
	setTMR(out, lesser, nil)
	out.Draft.Remove(usiPrime)
	out.Say(r.ets("§5.1.1", "%s has no route for 64 kbit/s preferred, and falls back to %s.",
		r.call.Node.Name, lesser.title).About(TMR))
	return lesser
}

// take gives the outgoing side the route that was chosen.
func (r *router) take(out *node.Outgoing, chosen offer, wanted demand) {
	side := r.call.Out
	side.Route, side.Circuits = r.Rules.Describe(chosen.route), chosen.circuits
	if first := r.FirstCIC; first != nil {
		side.Circuits.First, side.Circuits.Last = *first, min(*first+isup.CircuitsPerSystem, isup.MaxCIC)
	}
	if chosen.route.Satellite {
		out.Draft.SetInt(satellites, min(wanted.satellites+1, mostCountedSatellites))
		out.Say(side.Link.Say("The route uses a satellite, so the count of satellite hops goes up.").About(satellites))
	}
	if m := wanted.medium; m.circuits() > 1 {
		out.Say(r.ets("§5.1.2", "%s takes %d circuits, all in 2 Mbit/s system %d.",
			m.title, m.circuits(), chosen.circuits.First/isup.CICsPerSystem+1).About(TMR))
	}
}

// describeCall sets, or points out, what the forward call indicators say about where the call comes from.
func (r *router) describeCall(out *node.Outgoing) {
	call := r.call
	// The gateway sets the indicator. If that is broadband, the first exchange with ISUP after it does.
	if !call.Reversed() && (call.Kind == exchange.IncomingGateway || r.Abroad && call.In.Link.Broadband()) {
		out.Draft.SetInt(internationalCall, 1)
		out.Say(node.Corroborated.Say("Q.763", "The call comes from the international network, so %s marks it as an "+
			"international call for the exchanges of this country.", call.Node.Name).About(internationalCall))
	}
	if call.In.Link.Protocol == node.Line && out.Source.Get(isdnAccess) == "0" {
		out.Say(node.Corroborated.Say("Q.763", "The caller's line is not ISDN, and the IAM says so.").About(isdnAccess))
	}
}

// OnProgress tells the calling side, in the ACM, which medium is in use after a fallback.
func (r *router) OnProgress(out *node.Outgoing) {
	if !r.call.ACMSent {
		r.OnAnswer(out)
	}
}

// OnAnswer says it again in the answer.
func (r *router) OnAnswer(out *node.Outgoing) {
	if r.fallback == nil {
		return
	}
	path, value := TMRUsed, r.fallback.tmr
	if r.call.In.Link.Broadband() {
		path, value = "narrow-band-bearer-capability.instance.transfer-capability", r.fallback.capability
	}
	out.Draft.SetInt(path, value)
	out.Say(node.Provisional.Say("Q.764", "The call fell back at this exchange, so it reports the medium that is used: %s.",
		r.fallback.title).About(path))
}
