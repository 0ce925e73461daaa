package sim

import (
	"cmp"
	"slices"
)

func defaultGVNS(calling string) *GVNS {
	return &GVNS{
		Dialled: "7001",
		Providers: []Provider{
			{Name: "West", ID: "12345", CountryCode: "1", RoutingNumber: "12025550100"},
			{Name: "East", ID: "44321", CountryCode: "44", RoutingNumber: "442079460000"},
		},
		Groups: []Group{{Name: "Example Ltd", ID: "4001", Members: []Member{
			{PrivateNumber: "5001", Number: calling, Provider: "West"},
			{PrivateNumber: "7001", Number: "442079460123", Provider: "East"},
			{PrivateNumber: "7002", Number: "442079460124", Provider: "East", Access: "dedicated", NetworkNumber: "8807002"},
		}}},
	}
}

func (g *GVNS) provider(name string) *Provider {
	for i := range g.Providers {
		if g.Providers[i].Name == name {
			return &g.Providers[i]
		}
	}
	return nil
}

func (g *GVNS) group(id string) *Group {
	for i := range g.Groups {
		if g.Groups[i].ID == id {
			return &g.Groups[i]
		}
	}
	return nil
}

// member returns the first member that matches, or nil. The group may be nil.
func (g *Group) member(match func(Member) bool) *Member {
	if g != nil {
		if i := slices.IndexFunc(g.Members, match); i >= 0 {
			return &g.Members[i]
		}
	}
	return nil
}

func (g *Group) private(number string) *Member {
	return g.member(func(m Member) bool { return m.PrivateNumber == number })
}

// subscriber finds who has a public number.
func (g *GVNS) subscriber(number string) (*Group, *Member) {
	for i := range g.Groups {
		if m := g.Groups[i].member(func(m Member) bool { return m.Number == number }); m != nil {
			return &g.Groups[i], m
		}
	}
	return nil, nil
}

func (g *GVNS) freshProvider() Provider {
	name := unused(func(n int) string { return "Provider " + itoa(n+1) }, func(name string) bool { return g.provider(name) != nil })
	return Provider{Name: name, ID: itoa(10001 + len(g.Providers)), CountryCode: "1", RoutingNumber: "12025550100"}
}

func (g *GVNS) freshMember(group *Group) Member {
	m := Member{
		PrivateNumber: unused(func(n int) string { return itoa(7001 + n) }, func(n string) bool { return group.private(n) != nil }),
		Number: unused(func(n int) string { return "12025550" + itoa(150+n) }, func(n string) bool {
			_, taken := g.subscriber(n)
			return taken != nil
		}),
	}
	if len(g.Providers) > 0 {
		m.Provider = g.Providers[0].Name
	}
	return m
}

// A placement is the exchanges, by index, that perform the three functions.
type placement struct{ access, originating, terminating int }

// place finds the exchanges that the scenario names, and holds them to Q.735.6 §6.5.2.
func (s *Scenario) place() (placement, *Error) {
	g := s.GVNS
	p := placement{s.find(cmp.Or(g.Access, originatingLocal)), s.find(g.OriginatingRouting), s.find(cmp.Or(g.TerminatingRouting, destinationLocal))}
	if cmp.Or(g.OriginatingRouting, "as-access") == "as-access" {
		p.originating = p.access
	}
	const origin = " belongs to the originating local exchange, a transit exchange of the originating network or the outgoing international exchange (Q.735.6 §6.5.2.1)"
	for _, f := range []struct {
		key, place  string
		at          int
		terminating bool
		rule        string
	}{
		{"access", g.Access, p.access, false, "the access function" + origin},
		{"originating_routing", g.OriginatingRouting, p.originating, false, "the originating routing function" + origin},
		{"terminating_routing", g.TerminatingRouting, p.terminating, true, "the terminating routing function belongs to the incoming international exchange, a transit exchange of the terminating network or the destination local exchange (Q.735.6 §6.5.2.5)"},
	} {
		kind := f.place
		if f.at >= 0 {
			kind = s.kind(f.at)
		}
		originates := f.at == 0 || kind == originatingTransit || kind == outgoingGateway
		terminates := f.at == len(s.Exchanges)-1 || kind == terminatingTransit || kind == incomingGateway
		allowed := originates && !f.terminating || terminates && f.terminating
		switch {
		case f.at < 0 && (allowed || !originates && !terminates && kind != internationalTransit):
			return p, &Error{Path: "gvns." + f.key, Reason: "the chain has no exchange of the kind or name " + quote(f.place)}
		case !allowed:
			return p, &Error{Path: "gvns." + f.key, Reason: f.rule}
		case s.Exchanges[f.at].isQ767():
			return p, &Error{Path: index("exchanges", f.at) + ".q767", Reason: "a Q.767 exchange drops GVNS information, so it cannot perform a GVNS function (Q.735.6 §6.7)"}
		}
	}
	switch {
	case p.originating < p.access:
		clause := "§6.5.2.2.2"
		if p.originating == 0 {
			clause = "§6.5.2.1.2"
		}
		return p, &Error{Path: "gvns.originating_routing", Reason: "the access function has to come before the originating routing function (Q.735.6 " + clause + ")"}
	case p.terminating < p.originating:
		return p, &Error{Path: "gvns.terminating_routing", Reason: "the terminating routing function cannot come before the originating one (Q.735.6 §6.5.2.5)"}
	}
	return p, nil
}
