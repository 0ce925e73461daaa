package sim

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
)

const (
	preference = "forward-call-indicators.isdn-user-part-preference"
	satellites = "nature-of-connection-indicators.satellite"
)

var systemNames = [][2]string{{"isup", "ISUP"}, {"q767", "ISUP (Q.767)"}, {"tup", "TUP"}, {"r2", "R2"}, {"no5", "No. 5"}}

func systemName(system string) string {
	return systemNames[slices.IndexFunc(systemNames, func(n [2]string) bool { return n[0] == cmp.Or(system, "isup") })][1]
}

// A demand is what a call asks of a route.
type demand struct {
	medium                        *medium
	preference, delay, satellites int
}

// An offer is a route as weighed against a demand.
type offer struct {
	delay   int    // that it adds
	system  int    // the 2 Mbit/s system that has the circuits
	cause   int    // if it cannot be used
	penalty int    // if it is a last resort
	why     Reason // of either
}

// route chooses how a call leaves on an ISUP link.
func (l *leg) route(p *passage) *failure {
	if l.out.protocol != tables.ISUP {
		return nil
	}
	d := demand{medium: l.requirement(p)}
	d.preference, _ = p.m.Int(preference)
	if row := l.s.service(); l.in.broadband() && l.setup.Root.Child("forward-narrow-band-interworking-indicator") == nil {
		d.preference = row.preference()
		p.d.SetInt(preference, d.preference)
		p.say(Provisional, "", preference, "A broadband caller gives no ISUP preference, so "+l.name()+" takes that of the service "+row.Name+".")
	}
	d.delay, _ = p.m.Int(delayCounter)
	d.satellites, _ = p.m.Int(satellites)
	if d.medium == nil {
		return &failure{65, Reason{Text: "No route carries TMR " + p.m.Get(tmrKey) + ".", Clause: "ETS 300 334 §5.1", Basis: Model}}
	}
	routes := l.ex.Routes
	if len(routes) == 0 {
		routes = []Route{{Delay: l.s.Links[l.out.link].Delay}}
	}
	taken, o := l.choose(p, routes, d)
	if taken == nil && d.medium.name == preferred {
		d.medium = l.fallBack(p)
		taken, o = l.choose(p, routes, d)
	}
	if taken == nil {
		return &failure{o.cause, Reason{Text: l.name() + " has no suitable route for " + d.medium.title + ". " + o.why.Text, Basis: Provisional}}
	}
	l.seize(p, taken, o, d)
	return nil
}

// choose returns the first route with nothing against it, or else the best last resort.
// Without one, the offer is that of the route that came nearest.
func (l *leg) choose(p *passage, routes []Route, d demand) (*Route, offer) {
	offers := make([]offer, len(routes))
	best, nearest := -1, 0
	for i := range routes {
		o := l.weigh(&routes[i], d)
		offers[i] = o
		if o.cause == 0 && (best < 0 || o.penalty < offers[best].penalty) {
			best = i
		}
		if o.cause == 34 || o.cause == 3 && offers[nearest].cause == 65 {
			nearest = i
		}
	}
	for i, route := range l.ex.Routes {
		why := offers[i].why
		switch {
		case i == best && offers[i].penalty > 0:
			why.Text += " No better route is left."
		case i == best:
			why = Reason{Text: "It is the first with nothing against it, and carries " + d.medium.title + ".", Basis: Provisional}
		case why.Text == "":
			why = Reason{Text: "It would do, but an earlier route does.", Basis: Model}
		}
		details := systemName(route.Signalling) + ", " + itoa(offers[i].delay) + " ms"
		if route.Satellite {
			details += ", satellite"
		}
		if route.DCME {
			details += ", DCME"
		}
		if l.fallback != nil {
			details += ", after fallback"
		}
		p.routes = append(p.routes, Choice{route.Name, details, i == best, why})
	}
	if best < 0 {
		if o := &offers[nearest]; routes[nearest].Name != "" {
			o.why.Text = routes[nearest].Name + ": " + o.why.Text
		}
		return nil, offers[nearest]
	}
	return &routes[best], offers[best]
}

func (l *leg) weigh(route *Route, d demand) offer {
	rules, m := l.s.rules(), d.medium
	o := offer{delay: route.Delay}
	against := func(cause int, basis Basis, clause, text string) offer {
		o.cause, o.why = cause, Reason{Text: text, Clause: clause, Basis: basis}
		return o
	}
	if route.DCME {
		o.delay += orInt(rules.DCMEDelay, 30)
	}
	if len(route.Systems) > 0 {
		o.system = slices.IndexFunc(route.Systems, func(s System) bool { return s.Free >= m.circuits })
	}
	system, total := cmp.Or(route.Signalling, "isup"), d.delay+o.delay
	isISUP, voice := system == "isup" || system == "q767", m.name == speech || m.name == audio
	counted := "The delay would be " + itoa(d.delay) + " + " + itoa(o.delay) + " = " + itoa(total) + " ms, "
	switch {
	case len(route.Media) > 0 && !slices.Contains(route.Media, m.name):
		return against(65, Text, "ETS 300 334 §5.1", "It does not carry "+m.title+".")
	case system != "isup" && !voice && (m.name != unrestricted || system == "r2" || system == "no5"):
		return against(65, Provisional, "", systemName(system)+" cannot signal "+m.title+".")
	case route.DCME && (len(rules.DCMEMedia) == 0 && !voice || len(rules.DCMEMedia) > 0 && !slices.Contains(rules.DCMEMedia, m.name)):
		return against(65, Provisional, "", "Its DCME does not carry "+m.title+".")
	case d.preference == 2 && !isISUP:
		return against(3, Provisional, "", "ISUP is required all the way, and it uses "+systemName(system)+".")
	case route.Satellite && d.satellites >= orInt(rules.MaxSatellites, 1):
		return against(3, Provisional, "", "It would be satellite hop "+itoa(d.satellites+1)+" of the call.")
	case total > orInt(rules.MaxDelay, 400):
		return against(3, Provisional, "", counted+"past the limit of "+itoa(orInt(rules.MaxDelay, 400))+" ms.")
	case total > l.Threshold && rules.OverThreshold == "refuse":
		return against(3, Provisional, "", counted+"over the threshold of "+itoa(l.Threshold)+" ms.")
	case o.system < 0 && m.circuits > 1:
		return against(34, Text, "ETS 300 334 §5.1.2", "No one 2 Mbit/s system has "+itoa(m.circuits)+" free circuits.")
	case o.system < 0:
		return against(34, Model, "", "All its circuits are busy.")
	}
	if total > l.Threshold && rules.OverThreshold != "allow" {
		o.penalty = 1 + total
		against(0, Provisional, "", counted+"over the threshold of "+itoa(l.Threshold)+" ms.")
	}
	if d.preference == 0 && !isISUP {
		o.penalty += 1 << 20
		against(0, Provisional, "", "ISUP is preferred, and it uses "+systemName(system)+".")
	}
	return o
}

// seize takes the circuits of a route, and tells the next exchange what it adds.
func (l *leg) seize(p *passage, route *Route, o offer, d demand) {
	s := &l.out
	s.reference = 32*o.system + 1
	if route.Signalling != "isup" {
		s.system = route.Signalling
		l.c.legs[s.peer].in.system = s.system
	}
	addDelay(p, d.delay, o.delay, "")
	if route.Satellite {
		p.d.SetInt(satellites, min(d.satellites+1, 2))
		p.say(Provisional, "Q.764", satellites, "The route has a satellite hop, which is counted.")
	}
	circuits := "CIC " + itoa(s.reference)
	if n := d.medium.circuits; n > 1 {
		circuits = itoa(n) + " circuits from " + circuits
		p.say(Text, "ETS 300 334 §5.1.2", tmrKey, d.medium.title+" takes "+itoa(n)+" circuits, all in 2 Mbit/s system "+itoa(o.system+1)+".")
	}
	if route.Name != "" {
		circuits += ", " + route.Name
	}
	l.allocate(s, "Circuit", circuits)
	if span := &l.Links[s.link]; l.c.index == 0 && route.Name != "" {
		span.Name, span.Caption = systemName(route.Signalling), route.Name
	}
}

// restrict leaves out what the signalling system of a route cannot carry.
func (l *leg) restrict(s *side, p *passage) {
	for _, key := range []string{forwardKey, backwardKey} {
		if p.d.Has(key) {
			p.why = slices.DeleteFunc(p.why, func(r Reason) bool { return r.Path == key || r.Path == accessField })
			basis := Model
			if s.system == "q767" {
				basis = Text
			}
			p.say(basis, "Q.735.6 §6.7", "", systemName(s.system)+" cannot carry GVNS information, which is dropped.")
		}
		p.d.Remove(key)
	}
	if p.d.Has(delayCounter) {
		p.d.Remove(delayCounter)
		p.say(Provisional, "", "", systemName(s.system)+" has no propagation delay counter, so the count starts again after it.")
	}
	if modelled(s) || p.m == nil {
		return
	}
	for _, n := range p.m.Root.Children {
		if n.Movable() && n.Label != callingKey {
			p.d.Remove(n.Label)
		}
	}
	for _, key := range []string{"forward-call-indicators", "backward-call-indicators"} {
		if p.d.Has(key) {
			p.setLines(key+".interworking = 1", key+".isdn-user-part = 0")
		}
	}
}
