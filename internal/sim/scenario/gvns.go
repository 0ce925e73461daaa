package scenario

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/gvns"
)

func defaultGVNS(calling string) *GVNS {
	return &GVNS{
		Dialled: "7001",
		Providers: []gvns.Provider{
			{Name: "West", ID: "12345", CountryCode: "1", RoutingNumber: "12025550100"},
			{Name: "East", ID: "44321", CountryCode: "44", RoutingNumber: "442079460000"},
		},
		Groups: []gvns.Group{{Name: "Example Ltd", ID: "4001", Members: []gvns.Member{
			{PrivateNumber: "5001", Number: calling, Provider: "West"},
			{PrivateNumber: "7001", Number: "442079460123", Provider: "East"},
			{PrivateNumber: "7002", Number: "442079460124", Provider: "East", Access: "dedicated", NetworkNumber: "8807002"},
		}}},
	}
}

func (g *GVNS) database() gvns.Database {
	return gvns.Database{Providers: g.Providers, Groups: g.Groups}
}

func (g *GVNS) freshProvider() gvns.Provider {
	name := unused(func(n int) string { return "Provider " + strconv.Itoa(n+1) }, func(name string) bool { return g.database().Provider(name) != nil })
	return gvns.Provider{Name: name, ID: strconv.Itoa(10001 + len(g.Providers)), CountryCode: "1", RoutingNumber: "12025550100"}
}

func (g *GVNS) freshMember(group *gvns.Group) gvns.Member {
	m := gvns.Member{
		PrivateNumber: unused(func(n int) string { return strconv.Itoa(7001 + n) }, func(n string) bool { return group.Private(n) != nil }),
		Number: unused(func(n int) string { return "12025550" + strconv.Itoa(150+n) }, func(n string) bool {
			_, taken := g.database().Subscriber(n)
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
	p := placement{s.find(cmp.Or(g.Access, string(exchange.OriginatingLocal))), s.find(g.OriginatingRouting), s.find(cmp.Or(g.TerminatingRouting, string(exchange.DestinationLocal)))}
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
		kind := exchange.Kind(f.place)
		if f.at >= 0 {
			kind = s.Kind(f.at)
		}
		originates := f.at == 0 || kind == exchange.OriginatingTransit || kind == exchange.OutgoingGateway
		terminates := f.at == len(s.Exchanges)-1 || kind == exchange.TerminatingTransit || kind == exchange.IncomingGateway
		allowed := originates && !f.terminating || terminates && f.terminating
		switch {
		case f.at < 0 && (allowed || !originates && !terminates && kind != exchange.InternationalTransit):
			return p, &Error{Path: "gvns." + f.key, Reason: "the chain has no exchange of the kind or name " + quote(f.place)}
		case !allowed:
			return p, &Error{Path: "gvns." + f.key, Reason: f.rule}
		case s.Exchanges[f.at].IsQ767():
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

// GVNSFunctions names the GVNS functions that are placed at an exchange.
func (s *Scenario) GVNSFunctions(i int) (names []string) {
	if s.GVNS == nil {
		return nil
	}
	at, _ := s.place()
	for j, place := range []int{at.access, at.originating, at.terminating} {
		if place == i {
			names = append(names, []string{"GVNS access", "originating routing", "terminating routing"}[j])
		}
	}
	return names
}

// gvnsFeatures gives an exchange its part in GVNS.
func (s *Scenario) gvnsFeatures(i int) (features []exchange.Feature) {
	e, g := &s.Exchanges[i], s.GVNS
	settings := gvns.Settings{First: i == 0, Last: i == len(s.Exchanges)-1, Q767: e.IsQ767(), Q767Releases: e.Q767 == "releases"}
	if g != nil {
		at, _ := s.place()
		settings.Access, settings.Originating, settings.Terminating = at.access == i, at.originating == i, at.terminating == i
		settings.Database, settings.Provider = g.database(), s.terminatingProvider()
		settings.KeepsForward, settings.SendsBackward, settings.CarriesDialled = on(g.KeepsForward), on(g.SendsBackward), g.CarriesDialled
		if numbers := s.routedNumbers(i, at); numbers != nil {
			features = append(features, gvns.RoutesFor(numbers))
		}
	}
	if e.knows(gvns.ForwardKey) {
		features = append(features, gvns.AtExchange(settings))
	}
	return features
}

// terminatingProvider is the provider that the chain leads to: that of the member whom the caller dials, if any.
func (s *Scenario) terminatingProvider() string {
	database := s.GVNS.database()
	group, _ := database.Subscriber(cmp.Or(s.Call.Calling, defaultCalling))
	if member := group.Private(s.GVNS.Dialled); member != nil {
		return member.Provider
	}
	return ""
}

// routedNumbers lists the called numbers for which an exchange has a route, if it routes on the routing number.
func (s *Scenario) routedNumbers(i int, at placement) []string {
	provider := s.terminatingProvider()
	translated := s.Exchanges[at.terminating].knows(gvns.ForwardKey)
	if provider == "" || i <= at.originating || i > at.terminating && translated {
		return nil
	}
	public, routing := s.GVNS.database().NumbersOf(provider)
	if i == len(s.Exchanges)-1 && !translated {
		return public
	}
	return slices.Concat(public, routing)
}
