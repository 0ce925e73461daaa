package sim

import (
	"reflect"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/features/gvns"
	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

func TestExchangesComeAndGo(t *testing.T) {
	for _, name := range []string{"cdvt-chain", "fallback-64k", "broadband-to-narrowband"} {
		for link := range scenario.LoadExample(name).Links {
			s := scenario.LoadExample(name)
			if s.Call.CDVT != nil {
				s.Call.CDVT["backward-pcr01"] = 90_000 // Each new exchange uses up some of it.
			}
			first, last := s.Links[0], s.Links[len(s.Links)-1]
			for s.InsertExchange(link) {
			}
			if outcome(t, simulate(t, s), "", 0); len(s.Exchanges) != scenario.MaxExchanges {
				t.Errorf("%s grows to %d exchanges", name, len(s.Exchanges))
			}
			for s.RemoveExchange(min(link, len(s.Exchanges)-1)) {
			}
			if outcome(t, simulate(t, s), "", 0); !reflect.DeepEqual(s.Links, []scenario.Link{first, last}) {
				t.Errorf("%s is left with the links %v", name, s.Links)
			}
		}
	}
}

func TestFreshValuesAreValid(t *testing.T) {
	s := scenario.LoadExample("dcme")
	s.GVNS, s.Routing = s.Fresh("gvns").(*scenario.GVNS), s.Fresh("routing").(*routing.Rules)
	for range 3 {
		s.Then = append(s.Then[:0], s.Fresh("then").(scenario.Action))
		s.Routing.Services = append(s.Routing.Services, s.Fresh("routing.services").(routing.Service))
		s.GVNS.Providers = append(s.GVNS.Providers, s.Fresh("gvns.providers").(gvns.Provider))
		s.GVNS.Groups = append(s.GVNS.Groups, s.Fresh("gvns.groups").(gvns.Group))
		s.GVNS.Groups[1].Members = append(s.GVNS.Groups[1].Members, s.Fresh("gvns.groups[1].members").(gvns.Member))
		e := &s.Exchanges[2]
		e.Routes = append(e.Routes, s.Fresh("exchanges[2].routes").(routing.Route))
		e.Routes[0].Systems = append(e.Routes[0].Systems, s.Fresh("exchanges[2].routes[0].systems").(routing.System))
	}
	r := simulate(t, s)
	outcome(t, r, "", 0)
	expect(t, first(t, r, "OLE", "IAM"), "forward-gvns.tnrn.digits = 442079460123")
}

func TestTopicsFollowTheChain(t *testing.T) {
	for _, c := range []struct {
		example, path, topic string
		want                 bool
	}{
		{"cdvt-chain", "call", "cdvt", true}, {"cdvt-chain", "call", "routing", false},
		{"dcme", "call", "cdvt", false}, {"dcme", "call", "routing", true},
		{"dcme", "exchanges[1]", "routing", true}, {"dcme", "exchanges[4]", "routing", false},
		{"cdvt-chain", "links[0]", "assigning", false}, {"cdvt-chain", "links[1]", "assigning", true},
		{"cdvt-npc-lowers", "exchanges[0]", "npc", false}, {"cdvt-npc-lowers", "exchanges[1]", "npc", true},
		{"mcid", "exchanges[1]", "cdvt", true}, {"mcid", "exchanges[2]", "cdvt", false},
		{"gvns-on-net", "call", "number", false}, {"modification", "then[0]", "modify", true},
	} {
		if got := scenario.LoadExample(c.example).Matters(c.path, c.topic); got != c.want {
			t.Errorf("%+v", c)
		}
	}
}
