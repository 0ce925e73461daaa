package sim

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

var places = []string{
	"originating-local", "originating-transit", "outgoing-international", "international-transit",
	"incoming-international", "terminating-transit", "destination-local",
}

func TestEveryPlacement(t *testing.T) {
	allowed := 0
	for n := range 7 * 7 * 7 {
		access, originating, terminating := n/49, n/7%7, n%7
		s := scenario.LoadExample("gvns-on-net")
		s.GVNS.Access, s.GVNS.OriginatingRouting, s.GVNS.TerminatingRouting = places[access], places[originating], places[terminating]
		if access > originating || originating > 2 || terminating < 4 {
			if err := s.Validate(); err == nil || !strings.HasPrefix(err.Error(), "gvns.") || !strings.Contains(err.Error(), "Q.735.6 §6.5.2.") {
				t.Errorf("%d, %d, %d: got %v, want a refusal with the clause", access, originating, terminating, err)
			}
			continue
		}
		allowed++
		for response, answer := range map[string]string{"alerting": "ANM", "automatic": "CON"} {
			s.Call.Response = response
			r := simulate(t, s)
			outcome(t, r, "", 0)
			if r.Alerts != nil {
				t.Error(r.Alerts)
			}
			for i, e := range s.Exchanges[:6] {
				iam, back := first(t, r, e.Name, "IAM"), first(t, r, s.Exchanges[i+1].Name, answer)
				const number, nature = calledDigits + " = ", "called-party-number.nature-of-address = "
				switch {
				case i < access:
					expect(t, iam, number+"7001", "!forward-gvns")
				case i < originating:
					expect(t, iam, number+"7001", "forward-gvns.tnrn.digits = 7001")
				case i < terminating:
					expect(t, iam, number+"442079460000", nature+"4", "forward-gvns.tnrn.digits = 442079460123", "forward-gvns.tnrn.nature-of-address = 4")
				default:
					expect(t, iam, number+"2079460123", nature+"3", "forward-gvns.tnrn.digits = 442079460123")
				}
				if i >= access {
					expect(t, iam, "forward-gvns.opsp.digits = 12345", "forward-gvns.gug.digits = 4001")
				}
				if i >= access && i < terminating {
					expect(t, back, accessField+" = 2")
				} else {
					expect(t, back, "!backward-gvns")
				}
			}
		}
	}
	if allowed != 18 {
		t.Errorf("%d placements are allowed, want 18", allowed)
	}
}

func TestDedicatedAccessAndANetworkSpecificNumber(t *testing.T) {
	r := example(t, "gvns-on-net", func(s *scenario.Scenario) { s.GVNS.Dialled, s.GVNS.KeepsForward = "7002", new(false) })
	expect(t, first(t, r, "OIE", "IAM"), "forward-gvns.tnrn.digits = 8807002", "forward-gvns.tnrn.nature-of-address = 5")
	expect(t, first(t, r, "IIE", "IAM"), calledDigits+" = 8807002", "called-party-number.nature-of-address = 5", "!forward-gvns")
	expect(t, first(t, r, "IIE", "ANM"), accessField+" = 1")
}

func TestDeniedAccess(t *testing.T) {
	outcome(t, example(t, "gvns-denied"), "OIE", 29)
	for _, change := range []func(*scenario.Scenario){
		func(s *scenario.Scenario) { s.GVNS.Dialled = "9999" },
		func(s *scenario.Scenario) { s.Call.Calling = "12025550199" },
		func(s *scenario.Scenario) { s.GVNS.Groups[0].Members[0].Screening = "outgoing" },
	} {
		outcome(t, example(t, "gvns-on-net", change), "OLE", 29)
	}
	outcome(t, example(t, "gvns-on-net", func(s *scenario.Scenario) { s.GVNS.Groups[0].Members[1].Screening = "incoming" }), "IIE", 29)
}

func TestMissingBackwardGVNSOnlyAlerts(t *testing.T) {
	for _, name := range []string{"gvns-no-backward", "gvns-q767"} {
		r := example(t, name)
		outcome(t, r, "", 0)
		if len(r.Alerts) != 1 || r.Alerts[0].Kind != "maintenance" {
			t.Errorf("%s: %v", name, r.Alerts)
		}
	}
}

func TestQ767(t *testing.T) {
	r := example(t, "gvns-q767")
	expect(t, first(t, r, "OIE", "IAM"), "forward-gvns")
	expect(t, first(t, r, "ITE", "IAM"), "!forward-gvns", calledDigits+" = 442079460123")
	outcome(t, example(t, "gvns-q767-lost"), "IIE", 1)
	outcome(t, example(t, "gvns-q767-released"), "ITE", 127)
	r = example(t, "gvns-on-net", func(s *scenario.Scenario) { s.Exchanges[3].Routes = []routing.Route{{Name: "Old", Signalling: "q767"}} })
	expect(t, first(t, r, "ITE", "IAM"), "!forward-gvns")
}

func TestTheTerminatingFunctionActsOnTheOctets(t *testing.T) {
	r := example(t, "gvns-on-net", func(s *scenario.Scenario) {
		s.Edits = []scenario.Edit{{Link: 4, Message: "IAM", Set: []string{"forward-gvns.tnrn.digits = 442079460124"}}}
	})
	expect(t, first(t, r, "IIE", "IAM"), calledDigits+" = 2079460124")
	expect(t, first(t, r, "IIE", "ANM"), accessField+" = 1")
}
