package sim

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
)

// fault runs one of the scenarios that once gave a wrong call, after any changes to it.
func fault(t *testing.T, name string, changes ...func(*scenario.Scenario)) *Result {
	t.Helper()
	data, err := os.ReadFile("../../testdata/faults/scenarios/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	s := parse(t, string(data))
	for _, change := range changes {
		change(s)
	}
	r := simulate(t, s)
	checkEnding(t, s, r)
	checkNodes(t, s, r)
	return r
}

// A faultCase checks the run of the scenario that it is named after.
type faultCase struct {
	name  string
	check func(*testing.T, *Result)
}

func runFaults(t *testing.T, cases []faultCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if scenario.LoadExample(c.name) != nil && c.name != "mlpp" {
				c.check(t, example(t, c.name))
			} else {
				c.check(t, fault(t, c.name))
			}
		})
	}
}

func TestBroadbandCallsThatWereWrong(t *testing.T) {
	runFaults(t, []faultCase{
		{"mlpp", func(t *testing.T, r *Result) {
			expect(t, first(t, r, "N", "IAM"), "mlpp-precedence")
			expect(t, first(t, r, "I1", "IAM"), "!mlpp-precedence")
			expect(t, first(t, r, "I2", "IAM"), "!mlpp-precedence")
		}},
		{"answer-above-sent", func(t *testing.T, r *Result) {
			outcome(t, r, "O", 37)
			wantWhy(t, r, "1500 µs came", "at most 600 µs", "Q.2723.5 §6.2.2")
			outcome(t, fault(t, "answer-above-sent", func(s *scenario.Scenario) { s.Call.AnswerCDVT["backward-pcr01"] = 600 }), "", 0)
		}},
		{"narrow-band-cdvt", func(t *testing.T, r *Result) {
			expect(t, first(t, r, "B", "ANM"), "!"+cdvtKey)
			expect(t, first(t, r, "A", "CONNECT"), "!"+cdvtDescriptor)
			wantWhy(t, r, "Q.2723.5 Table 4")
		}},
		{"gateway-roles-a", func(t *testing.T, r *Result) {
			// For the added connection, I is the outgoing gateway and O the incoming one.
			expect(t, first(t, r, "I", "IAM"), "cdvt.backward-pcr01 = 400")
			if got := values(r, "I", "IAM", "cdvt.backward-pcr01"); got[1] != "700" {
				t.Errorf("I sends the maxima %q, and should lower the second to its NPC limit", got)
			}
			wantWhy(t, r, "600 µs, but the NPC of O allows at most 400 µs")
		}},
		{"gateway-roles-b", func(t *testing.T, r *Result) {
			wantAlerts(t, r, node.ScenarioAlert, 0)
			expect(t, first(t, r, "A", "SETUP"), "cdvt-descriptor.forward-pcr01 = 600", "cdvt-descriptor.backward-pcr01 = 300")
		}},
		{"mcid-other-caller", func(t *testing.T, r *Result) {
			iam, irs := first(t, r, "B", "IAM"), first(t, r, "B", "IRS")
			for _, key := range []string{callingKey, "additional-calling-party-number", "calling-party-subaddress"} {
				if irs.Find(key) == nil || !bytes.Equal(irs.Root.Child(key).Content(), iam.Root.Child(key).Content()) {
					t.Errorf("the IRS does not repeat the IAM's %s", key)
				}
			}
			expect(t, first(t, r, "IWU", "IRS"), callingKey+".digits = "+iam.Get(callingKey+".digits"), "generic-number.digits = 4477001", "access-transport")
			r = isupCall(t, two, `"call":{"mcid":true,"setup_fields":["calling-party-number.digits = 4477001","generic-number.digits = 55"]}`)
			expect(t, first(t, r, "A", "IRS"), callingKey+".digits = 4477001", "generic-number.digits = 55")
		}},
		{"mcid-broadband", func(t *testing.T, r *Result) {
			if got := flow(r, 1); got != ">IAM <IAA <ACM <ANM" || !strings.Contains(r.Alerts[0].Text, "narrow-band destination") {
				t.Errorf("%s, %v", got, r.Alerts)
			}
		}},
		{"overlap-aesa", func(t *testing.T, r *Result) {
			expect(t, first(t, r, "B", "SETUP"), calledDigits+" = 12025550142")
			if sent(r, "caller", "INFORMATION") != nil || len(r.Alerts) != 1 {
				t.Errorf("%s, %v", flow(r, 0), r.Alerts)
			}
			r = example(t, "overlap", func(s *scenario.Scenario) { s.Call.SetupFields = []string{calledDigits + " = 4420794601"} })
			expect(t, first(t, r, "B", "SETUP"), calledDigits+" = 4420794601")
		}},
		{"overlap-msn", func(t *testing.T, r *Result) {
			expect(t, first(t, r, "B", "SETUP"), calledDigits+" = 142")
			if outcome(t, r, "", 0); sent(r, "B", "INFORMATION") != nil {
				t.Error(flow(r, 2))
			}
			r = fault(t, "overlap-msn", func(s *scenario.Scenario) { s.Subscriptions = &q2650.Options{NoDDI: true} })
			if outcome(t, r, "", 0); sent(r, "B", "INFORMATION") != nil {
				t.Errorf("a user without DDI gets %s", flow(r, 2))
			}
		}},
		{"uus1-discarded", func(t *testing.T, r *Result) {
			const discarded = userIndicators + ".network-discard = 1"
			expect(t, first(t, r, "B", "ACM"), discarded)
			expect(t, first(t, r, "IWU", "ACM"), discarded)
			wantWhy(t, r, "adds User-to-user indicators", "Table 16")
			expect(t, first(t, r, "B", "ANM"), "!"+userIndicators)
			r = fault(t, "uus1-discarded", func(s *scenario.Scenario) { s.Call.Response = "automatic" })
			expect(t, first(t, r, "IWU", "CON"), discarded)
		}},
		{"party-without-identifier", func(t *testing.T, r *Result) {
			if got := values(r, "A", "IAM", connectionIDKey); !slices.Equal(got, []string{"1", "1", "2"}) {
				t.Errorf("the first party, the second and the added connection have the identifiers %q", got)
			}
		}},
		{"long-point-code", func(t *testing.T, r *Result) {
			// 70000 is 0x011170, and the low octet comes first.
			if got := first(t, r, "A", "IAM").Root.Child(callIDKey).Content(); !bytes.Equal(got[2:5], []byte{0x70, 0x11, 0x01}) {
				t.Errorf("the identifier is %x", got)
			}
		}},
		{"cdvt-backward-only", func(t *testing.T, r *Result) {
			if got := r.Steps[sent(r, "called", "CONNECT")[0]].Caption; got != "forward 430, back 200 µs" {
				t.Error(got)
			}
		}},
	})
}

func TestNarrowbandCallsThatWereWrong(t *testing.T) {
	runFaults(t, []faultCase{
		{"basic-call", func(t *testing.T, r *Result) { refuteWhy(t, r, "passes it on to") }},
		{"route-by-tmr", func(t *testing.T, _ *Result) {
			marked := 0
			eachExample(func(name string) {
				if r := example(t, name); sent(r, "IIE", "IAM") != nil {
					marked++
					expect(t, first(t, r, "IIE", "IAM"), "forward-call-indicators.national-international-call = 1")
				}
			})
			if marked != 14 {
				t.Errorf("%d examples pass an incoming gateway, want 14", marked)
			}
		}},
		{"reset-ignored", func(t *testing.T, r *Result) {
			wantScript(t, r, 2, ">IAM <ACM <ANM >REL <RLC")
			wantCircuits(t, r)
			for octets, want := range map[string]string{
				"010012": ">RSC <RLC", "010017010107": ">GRS <GRA", "010013": ">BLO <BLA", "010018000102070f": ">CGB <CGBA", "020011": ">CCR:2 <RSC:2",
			} {
				r = fault(t, "reset-ignored", func(s *scenario.Scenario) { s.Edits[0].Hex = octets })
				if got := script(r, 1); !strings.Contains(got, want) {
					t.Errorf("%s has no %s", got, want)
				}
			}
		}},
		{"continuity", func(t *testing.T, r *Result) {
			wantScript(t, r, 1, ">IAM >COT <ACM <ANM")
			wantStopped(t, r, "C", "T8", "COT")
		}},
		{"release-unanswered", func(t *testing.T, r *Result) {
			releases := sent(r, "A", "REL")
			if len(releases) != 3 || !bytes.Equal(r.Steps[releases[0]].Message.Octets, r.Steps[releases[2]].Message.Octets) {
				t.Errorf("T1 should repeat the same REL: %s", script(r, 1))
			}
			r = fault(t, "release-unanswered", func(s *scenario.Scenario) { s.Timers = map[string]int{"T5": 20000} })
			wantScript(t, r, 1, ">IAM <ACM <ANM >REL <RLC:9 >REL <RLC:9 >RSC <RLC")
		}},
		{"acm-lost", func(t *testing.T, r *Result) {
			outcome(t, r, "A", 102)
			wantExpiries(t, r, "A", "T7", 1, 20, 30)
		}},
		{"tmr-from-scenario", func(t *testing.T, r *Result) { expect(t, first(t, r, "OIE", "IAM"), tmrKey+" = 2") }},
		{"unread-but-updated", func(t *testing.T, r *Result) {
			expect(t, first(t, r, "B", "IAM"), delayCounter+" = 10")
			r = isupCall(t, exchanges("", `"unknown":["hop-counter"]`, ""), `"call":{"hop_counter":1}`)
			expect(t, first(t, r, "B", "IAM"), "hop-counter = 1")
			r = example(t, "fallback-64k", func(s *scenario.Scenario) { s.Exchanges[2].Unknown = []string{tmrPrime, tmrUsed} })
			expect(t, first(t, r, "ITE", "IAM"), tmrPrime+" = 0")
			expect(t, first(t, r, "ITE", "ANM"), "!"+tmrUsed)
		}},
		{"unread-but-routed", func(t *testing.T, r *Result) {
			expect(t, first(t, r, "IIE", "IAM"), calledDigits+" = 442079460000", forwardKey)
			outcome(t, r, "DLE", 1)
		}},
		{"pstn-caller", func(t *testing.T, r *Result) {
			expect(t, first(t, r, "OLE", "IAM"), "forward-call-indicators.isdn-access = 0")
			r = example(t, "isup-not-required", func(s *scenario.Scenario) {
				s.Call.Service, s.Exchanges[1].Routes = "speech", s.Exchanges[1].Routes[:1]
			})
			expect(t, first(t, r, "ITE", "IAM"), "forward-call-indicators.isdn-access = 0")
			expect(t, first(t, example(t, "isup-call"), "A", "IAM"), "forward-call-indicators.isdn-access = 1")
		}},
		{"q767-route", func(t *testing.T, r *Result) {
			wantScript(t, r, 2, ">IAM <ACM <ANM")
			expect(t, first(t, r, "OLE", "IAM"), "mlpp-precedence", "ccss")
			expect(t, first(t, r, "OIE", "IAM"), "!mlpp-precedence", "!ccss", "!redirecting-number", callingKey, usiKey)
			outcome(t, r, "", 0)
		}},
		{"hop-counter", func(t *testing.T, r *Result) {
			outcome(t, r, "B", 25)
			r = isupCall(t, three, `"call":{"hop_counter":2}`)
			expect(t, first(t, r, "B", "IAM"), "hop-counter = 1")
			outcome(t, r, "", 0)
		}},
		{"confusion-without-diagnostic", func(t *testing.T, r *Result) {
			if got := first(t, r, "ITE", "CFN").Octets; !bytes.HasSuffix(got, []byte{0x80 + 99, 0x4C}) {
				t.Errorf("the CFN is %x", got)
			}
		}},
		{"long-iam", func(t *testing.T, r *Result) {
			wantScript(t, r, 2, ">IAM >SGM <ACM <ANM")
			if iam := first(t, r, "B", "IAM"); len(iam.Octets) > 272-4 || iam.Problems != nil {
				t.Errorf("the IAM has %d octets: %v", len(iam.Octets), iam.Problems)
			}
			dialled, offered := r.Steps[0].StandIn, r.Steps[sent(r, "C", "call offered")[0]].StandIn
			for _, change := range wire.Changes(dialled, offered) {
				if change.Path != delayCounter {
					t.Errorf("%s does not arrive as it was given", change.Path)
				}
			}
		}},
		{"gvns-same-provider", func(t *testing.T, r *Result) {
			refuteWhy(t, r, "§6.5.2.3.2")
			wantWhy(t, r, "only for a call to another provider")
			wantAlerts(t, r, node.ScenarioAlert, 1)
		}},
		{"gvns-wrong-routing-number", func(t *testing.T, r *Result) {
			outcome(t, r, "IIE", 3)
			outcome(t, fault(t, "gvns-wrong-routing-number", func(s *scenario.Scenario) { s.Edits[0].Link = 3 }), "ITE", 3)
		}},
		{"gvns-routing-number-0", func(t *testing.T, r *Result) {
			outcome(t, r, "OIE", 28)
			wantWhy(t, r, "E.164", "(Q.735.6 §6.1.3.6)")
		}},
	})
}

func TestTheOptionsOfTheTerminatingRoutingFunction(t *testing.T) {
	t.Run("carrying the dialled number", func(t *testing.T) {
		r := example(t, "gvns-on-net", func(s *scenario.Scenario) { s.GVNS.CarriesDialled = true })
		expect(t, first(t, r, "IIE", "IAM"), "generic-number.digits = 7001")
		wantWhy(t, r, "dialled number", "(Q.735.6 §6.5.2.5.1.1 b))")
	})
	t.Run("no information as the terminating access", func(t *testing.T) {
		r := example(t, "gvns-on-net", func(s *scenario.Scenario) { s.GVNS.Groups[0].Members[1].Access = "no-information" })
		expect(t, first(t, r, "IIE", "ANM"), accessField+" = 0")
		wantAlerts(t, r, node.MaintenanceAlert, 0)
	})
}

func TestReasonsThatClaimedTooMuch(t *testing.T) {
	says := func(refuted string, parts ...string) func(*testing.T, *Result) {
		return func(t *testing.T, r *Result) {
			t.Helper()
			wantWhy(t, r, parts...)
			refuteWhy(t, r, refuted)
		}
	}
	silentOnCDVT := func(at string) func(*testing.T, *Result) {
		return func(t *testing.T, r *Result) {
			for _, step := range r.Steps {
				for _, why := range step.Reasons {
					if r.Nodes[step.From].Name == at && strings.HasPrefix(why.Clause, "Q.2723.5") && !strings.Contains(why.Clause, "§10.1") {
						t.Errorf("%s says: %s", at, why)
					}
				}
			}
		}
	}
	runFaults(t, []faultCase{
		{"clir", says("restricted. (Q.2650 Table 11, Note 1)", "Calling party number", "Table 11", "provisional")},
		{"modification-rejected", says("§6.3.1", "The connection keeps its rates", "provisional")},
		{"overlap-access", says("ST ends the number", "one message. (Q.2650 §4.2.5)")},
		{"cdvt-unsupported", silentOnCDVT("B")},
		{"correlation-cs1", silentOnCDVT("B")},
		{"no-node-knows-cdvt", says("Q.2723.5", "A can give only 5000")},
		{"gvns-no-backward", says("alerted. (Q.735.6", "Each network decides whether to alert maintenance", "the product's model")},
		{"gvns-on-net", says("reached by the national", "national number 2079460123", "Each network decides", "the product's model")},
		{"gvns-denied", says("providers. (Q.735.6", "our screening rules", "the product's model")},
		{"gvns-q767", says("ordinary one. (Q.735.6 §6.7)", "We complete it", "the product's model")},
		{"overlap", says("§4.2.5", "B has collected the whole number", "(Q.2650 §4.2.6)")},
		{"progress", says("§4.2.7", "(Q.2650 §4.2.8)")},
		{"progress-early-acm", says("§4.2.8", "(Q.2650 §4.2.7)")},
		{"early-acm-automatic", says("§4.2.1", "(Q.2650 §4.2.2)")},
		{"modification", says("Table 6c", "maps DSS2 CONNECTION AVAILABLE", "Table 8e")},
		{"notifications", func(t *testing.T, r *Result) {
			says("§8.5", "§8.6")(t, r)
			wantWhy(t, r, "§8.7")
		}},
		{"transit-delay", says("generated indicator is not mapped. The called user is told", "network generated indicator", "Note 24")},
		{"cdvt-answer-default", says("which is 720 + ", "the default (1000) and the maximum (720), which is 720 µs. (Q.2723.5 §6)")},
		{"cdvt-outgoing-fails", says("used up. (Q.2723.5 §6.1.2.1", "the maximum is used up. (Q.2723.5 §6.1.1.1")},
	})
	t.Run("GVNS dropped at the destination", func(t *testing.T) {
		refuteWhy(t, example(t, "gvns-dedicated", func(s *scenario.Scenario) { s.GVNS.KeepsForward = new(false) }), "need not go further")
		wantWhy(t, example(t, "gvns-transit"), "need not go further", "(Q.735.6 §6.5.2.6.1.1 b))")
	})
}

// The captions alone tell these examples from the plain call, and no two examples have the same reasons.
func TestEachExampleShowsWhatMakesItSpecial(t *testing.T) {
	ladder := func(name string) (lines []string) {
		for _, step := range example(t, name).Steps {
			lines = append(lines, step.Name+" "+step.Caption)
		}
		return lines
	}
	for _, name := range []string{"msn", "colp", "colr", "clir", "subaddress", "two-numbers", "aesa"} {
		if slices.Equal(ladder(name), ladder("late-acm")) {
			t.Errorf("%s has the same ladder as late-acm", name)
		}
	}
	seen := map[string]string{}
	eachExample(func(name string) {
		printed := strings.Join(ladder(name), "\n") + allWhy(example(t, name))
		if other := seen[printed]; other != "" {
			t.Errorf("%s shows the same as %s", name, other)
		}
		seen[printed] = name
		checkNodes(t, scenario.LoadExample(name), example(t, name))
	})
}
