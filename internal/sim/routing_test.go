package sim

import (
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

func TestRouteChoices(t *testing.T) {
	rules := func(r routing.Rules) func(*scenario.Scenario) { return func(s *scenario.Scenario) { s.Routing = &r } }
	service := func(name string) func(*scenario.Scenario) {
		return func(s *scenario.Scenario) { s.Call.Service = name }
	}
	for _, c := range []struct {
		example string
		change  func(*scenario.Scenario)
		taken   string
		against string // the other route
		basis   node.Basis
	}{
		{"route-by-tmr", nil, "Digital", "does not carry 64 kbit/s unrestricted", node.Standard},
		{"route-by-tmr", service("pstn"), "Analogue", "an earlier route was chosen", node.Model},
		{"multirate-384k", nil, "Roomy", "No single 2 Mbit/s system has 6 free", node.Standard},
		{"isup-required", nil, "New route", "ISUP is required", node.Provisional},
		{"isup-required", service("speech"), "New route", "ISUP is preferred", node.Provisional},
		{"isup-not-required", nil, "Old route", "an earlier route was chosen", node.Model},
		{"delay-threshold", nil, "Cable", "5 + 260 = 265 ms, over the threshold of 70 ms", node.Provisional},
		{"delay-threshold", rules(routing.Rules{Threshold: new(300)}), "Satellite", "an earlier route was chosen", node.Model},
		{"delay-threshold", rules(routing.Rules{OverThreshold: "allow"}), "Satellite", "an earlier route was chosen", node.Model},
		{"dcme", nil, "Clear", "DCME does not carry", node.Provisional},
		{"dcme", service("speech"), "Compressed", "an earlier route was chosen", node.Model},
		{"dcme", rules(routing.Rules{DCMEMedia: []string{unrestricted}, DCMEDelay: new(60)}), "Clear", "5 + 80 = 85 ms", node.Provisional},
	} {
		if c.change == nil {
			c.change = func(*scenario.Scenario) {}
		}
		r := example(t, c.example, c.change)
		outcome(t, r, "", 0)
		routes := r.Steps[2].Routes
		if len(routes) != 2 || r.Links[2].Caption != c.taken {
			t.Fatalf("%s: %v", c.example, routes)
		}
		for _, route := range routes {
			if route.Taken != (route.Route == c.taken) || !route.Taken && (!strings.Contains(route.Why.Text, c.against) || route.Why.Basis != c.basis) {
				t.Errorf("%s: %+v", c.example, route)
			}
		}
	}
}

func TestTheServiceGivesTheTMR(t *testing.T) {
	for service, want := range map[string][2]string{
		"speech": {"0", "0"}, "pstn": {"3", "1"}, "fax-4": {"2", "2"}, "videotelephony": {"6", "0"},
		"2x64k": {"7", "2"}, "384k": {"8", "2"}, "1536k": {"9", "2"}, "1920k": {"10", "2"},
	} {
		r := example(t, "multirate-2x64k", func(s *scenario.Scenario) { s.Call.Service = service })
		for _, from := range []string{"OLE", "OIE", "ITE", "IIE"} {
			expect(t, first(t, r, from, "IAM"), tmrKey+" = "+want[0], preference+" = "+want[1])
		}
		if (len(r.Alerts) == 1) != (service == "2x64k") {
			t.Errorf("%s: %v", service, r.Alerts)
		}
	}
	r := example(t, "tmr-at-gateway")
	expect(t, first(t, r, "OLE", "IAM"), tmrKey+" = 3")
	expect(t, first(t, r, "OIE", "IAM"), tmrKey+" = 0")
	r = example(t, "dcme", func(s *scenario.Scenario) {
		s.Routing = &routing.Rules{Services: []routing.Service{{Name: "64k-unrestricted", TMR: "384k"}}}
	})
	expect(t, first(t, r, "OLE", "IAM"), tmrKey+" = 8")
}

func TestATransitExchangeRoutesOnTheTMRAlone(t *testing.T) {
	r := example(t, "fallback-64k", func(s *scenario.Scenario) {
		s.Call.Service, s.Edits = "speech", []scenario.Edit{{Link: 2, Message: "IAM", Set: []string{tmrKey + " = 2"}}}
	})
	outcome(t, r, "ITE", 65)
}

func TestFallback(t *testing.T) {
	for medium, code := range map[string]string{speech: "0", audio: "3"} {
		r := example(t, "fallback-64k", func(s *scenario.Scenario) {
			s.Routing = &routing.Rules{Services: []routing.Service{{Name: "7-khz-telephony", TMR: preferred, Fallback: medium}}}
		})
		expect(t, first(t, r, "OIE", "IAM"), tmrKey+" = 6", tmrPrime+" = "+code, usiKey+"-prime")
		expect(t, first(t, r, "ITE", "IAM"), tmrKey+" = "+code, "!"+tmrPrime, "!"+usiKey+"-prime")
		expect(t, first(t, r, "IIE", "ANM"), "!"+tmrUsed)
		expect(t, first(t, r, "OIE", "ACM"), tmrUsed+" = "+code)
		expect(t, first(t, r, "OIE", "ANM"), tmrUsed+" = "+code)
	}
	r := example(t, "fallback-64k", func(s *scenario.Scenario) {
		s.Exchanges[2].Routes = append(s.Exchanges[2].Routes, routing.Route{Name: "Clear"})
	})
	expect(t, first(t, r, "IIE", "IAM"), tmrKey+" = 6")
}

func TestTheDelayAddsUp(t *testing.T) {
	r := example(t, "delay-threshold")
	var got []int
	for link := 1; link < 5; link++ {
		p := r.Delay.OnLink(link)
		got = append(got, p.Value)
	}
	if !slices.Equal(got, []int{5, 45, 60, 65}) || r.Threshold != 70 {
		t.Errorf("the counter is %v against %d", got, r.Threshold)
	}
}

func TestNoSuitableRoute(t *testing.T) {
	r := example(t, "no-route")
	outcome(t, r, "ITE", 3)
	if routes := r.Steps[sent(r, "ITE", "REL")[0]].Routes; len(routes) != 1 || routes[0].Taken || !strings.Contains(r.Summary, "2 satellite hops") {
		t.Errorf("%v: %s", routes, r.Summary)
	}
	outcome(t, example(t, "no-route", func(s *scenario.Scenario) { s.Routing = &routing.Rules{OverThreshold: "refuse"} }), "OIE", 3)
	outcome(t, example(t, "multirate-384k", func(s *scenario.Scenario) { s.Call.Service = "1536k" }), "OIE", 34)
}

func TestARouteWithoutISUPCarriesOnlyTheBasics(t *testing.T) {
	r := example(t, "isup-not-required", func(s *scenario.Scenario) { s.Call.Supplementary = []string{"diverted"} })
	expect(t, first(t, r, "OLE", "IAM"), usiKey, "redirecting-number", "forward-call-indicators.interworking = 0")
	expect(t, first(t, r, "ITE", "IAM"), "!"+usiKey, "!redirecting-number", callingKey, calledDigits+" = 442079460123", "forward-call-indicators.interworking = 1")
	expect(t, first(t, r, "OIE", "ACM"), "backward-call-indicators.isdn-user-part = 0")
}
