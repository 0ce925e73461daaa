package sim

import (
	"cmp"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
)

const (
	forwardKey  = "forward-gvns"
	backwardKey = "backward-gvns"
	accessField = backwardKey + ".terminating-access"
)

// The natures of address and numbering plans that GVNS uses.
const (
	national, international, networkSpecific = 3, 4, 5
	planE164, planPrivate                    = 1, 5
)

// A gvnsCall is the called number and the GVNS information as an exchange has them so far.
type gvnsCall struct {
	called, opsp, gug, tnrn string
}

// subclause is the part of Q.735.6 §6.5.2 for this exchange, in the originating or the terminating network.
func (l *leg) subclause(terminating bool) string {
	kind, n := l.s.kind(l.node-1), "2"
	switch {
	case terminating && l.node == len(l.s.Exchanges):
		n = "7"
	case !terminating && l.node == 1:
		n = "1"
	case kind == outgoingGateway:
		n = "3"
	case kind == internationalTransit:
		n = "4"
	case kind == incomingGateway:
		n = "5"
	case terminating || kind == terminatingTransit:
		n = "6"
	}
	return "Q.735.6 §6.5.2." + n
}

func (e *Exchange) isQ767() bool { return e.Q767 != "" && e.Q767 != "no" }

// forwardGVNS performs the GVNS functions that are placed at this exchange.
func (l *leg) forwardGVNS(p *passage) *failure {
	n := p.m.Root.Child(forwardKey)
	if l.ex.isQ767() && n != nil {
		if l.ex.Q767 == "releases" {
			return &failure{127, Reason{Text: l.name() + " is a Q.767 exchange: it drops the GVNS information and releases the call. The cause value is our choice.", Clause: "Q.735.6 §6.7"}}
		}
		p.d.Remove(forwardKey)
		p.say(Text, "Q.735.6 §6.7", calledDigits, l.name()+" is a Q.767 exchange: it drops the GVNS information and routes on the called number alone.")
		return nil
	}
	g := gvnsCall{strings.TrimSuffix(p.m.Get(calledDigits), "F"), n.Get("opsp.digits"), n.Get("gug.digits"), n.Get("tnrn.digits")}
	i, acted := l.node-1, false
	for _, function := range []struct {
		at      int
		perform func(*leg, *passage, *gvnsCall) *failure
	}{{l.gvns.access, (*leg).gvnsAccess}, {l.gvns.originating, (*leg).originatingRouting}, {l.gvns.terminating, (*leg).terminatingRouting}} {
		if function.at == i {
			acted = true
			if f := function.perform(l, p, &g); f != nil {
				return f
			}
		}
	}
	if n != nil && !acted && modelled(&l.out) && l.out.protocol != tables.DSS2 {
		p.say(Text, l.subclause(false), forwardKey, l.name()+" has no GVNS function, and passes forward GVNS on as it came.")
	}
	return nil
}

func (l *leg) gvnsAccess(p *passage, g *gvnsCall) *failure {
	db, clause := l.s.GVNS, l.subclause(false)+".1"
	calling := p.m.Get("calling-party-number.digits")
	group, from := db.subscriber(calling)
	to := group.private(g.called)
	var refusal string
	switch {
	case from == nil:
		refusal = "the calling number " + cmp.Or(calling, "is missing, so it") + " belongs to no user group"
	case to == nil:
		refusal = group.Name + " has no private number " + g.called
	case from.Screening == "outgoing":
		refusal = "member " + from.PrivateNumber + " may not make calls"
	case from.Screening == "other-providers" && to.Provider != from.Provider:
		refusal = "member " + from.PrivateNumber + " may not call members of other providers"
	}
	if refusal != "" {
		return &failure{29, Reason{Text: "GVNS access is denied: " + refusal + ".", Clause: clause + ".2"}}
	}
	l.isGVNS = true
	g.opsp, g.gug = db.provider(from.Provider).ID, group.ID
	p.d.Set(forwardKey+".opsp.digits", g.opsp)
	p.d.Set(forwardKey+".gug.digits", g.gug)
	p.say(Text, clause+".1", forwardKey+".gug.digits", "Access function: "+calling+" is member "+from.PrivateNumber+" of "+group.Name+" (GUG "+g.gug+"), served by "+from.Provider+" (OPSP "+g.opsp+"), and passes screening.")
	setNumber(p, forwardKey+".tnrn", g.called, networkSpecific)
	if l.gvns.originating != l.gvns.access {
		p.say(Model, "Q.735.6 §6.1.3.1", forwardKey+".tnrn.digits", "Until the originating routing function, the TNRN holds the dialled number.")
	}
	return nil
}

func setNumber(p *passage, parameter, digits string, nature int) {
	plan := planE164
	if nature == networkSpecific {
		plan = planPrivate
	}
	p.d.SetInt(parameter+".nature-of-address", nature)
	p.d.SetInt(parameter+".numbering-plan", plan)
	p.d.Set(parameter+".digits", digits)
}

func unallocated(clause, text string) *failure {
	return &failure{1, Reason{Text: text, Clause: clause, Basis: Model}}
}

func (l *leg) originatingRouting(p *passage, g *gvnsCall) *failure {
	db, clause := l.s.GVNS, l.subclause(false)+".2"
	to := db.group(g.gug).private(g.called)
	if to == nil {
		return unallocated(clause, "The originating routing function finds no private number "+g.called+" in user group "+cmp.Or(g.gug, "(none was given)")+".")
	}
	routing, nature := cmp.Or(to.RoutingNumber, db.provider(to.Provider).RoutingNumber), international
	if to.NetworkNumber != "" {
		nature = networkSpecific
	}
	g.tnrn = cmp.Or(to.NetworkNumber, to.Number)
	setNumber(p, "called-party-number", routing, international)
	setNumber(p, forwardKey+".tnrn", g.tnrn, nature)
	p.say(Text, clause, calledDigits, "Originating routing function: "+g.called+" becomes the routing number "+routing+", which leads to "+to.Provider+".")
	p.say(Text, clause, forwardKey+".tnrn.digits", "The TNRN "+g.tnrn+" tells "+to.Provider+" where to complete the call.")
	g.called = routing
	return nil
}

func (l *leg) terminatingRouting(p *passage, g *gvnsCall) *failure {
	db, clause := l.s.GVNS, l.subclause(true)+".1.1"
	if g.gug == "" && g.tnrn == "" {
		if _, reached := db.subscriber(g.called); reached == nil {
			return unallocated("Q.735.6 §6.7", "No forward GVNS came, and the routing number "+g.called+" alone names no user.")
		}
		p.say(Text, "Q.735.6 §6.7", calledDigits, "No forward GVNS came, but the routing number is a user's own, so the call completes as an ordinary one.")
		return nil
	}
	to := db.group(g.gug).member(func(m Member) bool { return m.Number == g.tnrn || m.NetworkNumber == g.tnrn && g.tnrn != "" })
	if to == nil {
		return unallocated(clause, "The terminating routing function finds no TNRN "+g.tnrn+" in user group "+g.gug+".")
	}
	if to.Screening == "incoming" {
		return &failure{29, Reason{Text: "Member " + to.PrivateNumber + " may not be called, so the call cannot end in this private network.", Clause: clause, Basis: Model}}
	}
	l.member = to
	number, nature, kind := g.tnrn, networkSpecific, "network-specific"
	if to.NetworkNumber != g.tnrn {
		number, nature, kind = cmp.Or(strings.TrimPrefix(g.tnrn, db.provider(to.Provider).CountryCode), g.tnrn), national, "national"
	}
	setNumber(p, "called-party-number", number, nature)
	p.say(Text, clause, calledDigits, "Terminating routing function: the TNRN "+g.tnrn+" is member "+to.PrivateNumber+", reached by the "+kind+" number "+number+".")
	if !on(db.KeepsForward) {
		p.d.Remove(forwardKey)
		p.say(Text, clause, "", "Forward GVNS need not go further, and is left out.")
	}
	return nil
}

// backwardGVNS adds, passes on or takes in the backward GVNS parameter of an answer.
func (l *leg) backwardGVNS(p *passage) {
	access := p.m.Find(accessField)
	adds := l.member != nil && on(l.s.GVNS.SendsBackward)
	switch {
	case adds:
		kind := cmp.Or(l.member.Access, "switched")
		p.d.Set(accessField, kind)
		p.say(Text, l.subclause(true)+".1.1", accessField, "The terminating routing function reports "+kind+" access.")
	case access != nil && l.ex.isQ767():
		p.d.Remove(backwardKey)
		p.say(Text, "Q.735.6 §6.7", "", l.name()+" is a Q.767 exchange, and drops backward GVNS.")
	case access != nil && !l.isGVNS:
		p.say(Text, l.subclause(false), accessField, l.name()+" passes backward GVNS on as it came.")
	}
	if !l.isGVNS {
		return
	}
	p.d.Remove(backwardKey)
	if clause := l.subclause(false) + ".1"; access != nil {
		p.say(Model, clause+".1", "", "The access function takes in backward GVNS, which says: "+access.Meaning()+".")
	} else if !adds {
		l.alert("maintenance", l.name()+" got an answer with no backward GVNS. The call stays up.")
		p.say(Text, clause+".2", "", "Backward GVNS is missing. That does not release the call, but maintenance is alerted.")
	}
}
