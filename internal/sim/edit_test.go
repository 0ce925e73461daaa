package sim

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

func TestTheCallGoesOnFromAnEdit(t *testing.T) {
	r := example(t, "edit-value")
	expect(t, first(t, r, "C", "SETUP"), "cdvt-descriptor.forward-pcr01 = 1000")
	edits := r.Steps[sent(r, "A", "IAM")[0]].Edits()
	if len(edits) != 1 || edits[0].Before.Value != "330" || edits[0].After.Value != "900" {
		t.Errorf("the edits are %v", edits)
	}
}

func TestInstructionIndicators(t *testing.T) {
	for _, c := range []struct {
		bits, flow, by string
		cause          int
		passed         bool
	}{
		{"release-call = 0", ">IAM <IAA <ACM <ANM", "", 0, false},
		{"release-call = 1", ">IAM <IAR", "B", 99, false},
		{"send-notification = 1", ">IAM <CFN <IAA <ACM <ANM", "", 0, false},
		{"transit = 0", ">IAM <IAA <ACM <ANM", "", 0, true},
		{"discard-parameter = 0", ">IAM <IAA <ACM <ANM", "", 0, true},
		{"discard-message = 1", ">IAM >REL >REL", "A", 102, false},
	} {
		r := example(t, "edit-release-bit", func(s *scenario.Scenario) { s.Edits[0].Set = []string{"cdvt.compatibility." + c.bits} })
		outcome(t, r, c.by, c.cause)
		if got := flow(r, 1); got != c.flow {
			t.Errorf("%s: %s", c.bits, got)
		}
		if c.by == "" && (first(t, r, "B", "IAM").Get("cdvt.forward-pcr01") == "330") != c.passed {
			t.Errorf("%s: passing on should be %v", c.bits, c.passed)
		}
	}
	// At the destination it cannot be passed on, and Appendix I leaves that indicator at "release call".
	outcome(t, example(t, "cdvt-chain", func(s *scenario.Scenario) {
		s.Exchanges[2].CS1, s.Edits = true, []scenario.Edit{{Link: 2, Message: "IAM", Set: []string{"cdvt.compatibility.discard-parameter = 0"}}}
	}), "C", 99)
}

func TestAnUnknownMessage(t *testing.T) {
	for bits, want := range map[string][2]string{
		"transit = 0":      {">IAM <IAA <ACM <ANM", ">IAM <IAA <ACM <ANM"},
		"discard-message":  {">IAM <IAA <ANM", ">IAM <IAA <ACM >CFN <ANM"},
		"release-call = 1": {">IAM <IAA <REL >RLC", ">IAM <IAA <ACM >REL <RLC"},
	} {
		set := []string{"compatibility.transit = 1", "compatibility." + bits}
		if bits == "discard-message" {
			set = []string{set[0], set[1] + " = 1", "compatibility.send-notification = 1"}
		}
		r := example(t, "cdvt-chain", func(s *scenario.Scenario) {
			s.Exchanges[1].Unknown, s.Edits = []string{"ACM"}, []scenario.Edit{{Link: 2, Backward: true, Message: "ACM", Set: set}}
		})
		if flow(r, 1) != want[0] || flow(r, 2) != want[1] {
			t.Errorf("%s: %s, then %s", bits, flow(r, 1), flow(r, 2))
		}
	}
}

func TestUnknownCodesArePassedOnInTransit(t *testing.T) {
	for _, c := range []struct {
		example, from, message, field string
		link                          int
	}{
		{"cdvt-chain", "B", "IAM", "quality-of-service.name = 238", 1},
		{"dcme", "OIE", "IAM", "calling-party-number.name = 238", 1},
	} {
		r := example(t, c.example, func(s *scenario.Scenario) {
			s.Edits = []scenario.Edit{{Link: c.link, Message: c.message, Set: []string{c.field}}}
		})
		outcome(t, r, "", 0)
		expect(t, first(t, r, c.from, c.message), "unknown-parameter.name = 238")
	}
	r := example(t, "cdvt-chain", func(s *scenario.Scenario) {
		s.Edits = []scenario.Edit{{Link: 2, Backward: true, Message: "ACM", Set: []string{"message-type = 238"}}}
	})
	outcome(t, r, "A", 97) // B passes it on; A cannot, and the indicator for that says to release.
	if got := flow(r, 1); got != ">IAM <IAA <unknown >REL <RLC" {
		t.Errorf("%s\n%s", got, allWhy(r))
	}
}

func TestMalformedMessages(t *testing.T) {
	r := example(t, "edit-malformed")
	outcome(t, r, "A", 102)
	if notes := r.Steps[sent(r, "A", "IAM")[0]].Notes; len(notes) != 1 || !strings.Contains(notes[0].Text, "truncated") {
		t.Errorf("the notes are %v", notes)
	}
	s := scenario.LoadExample("cdvt-chain")
	setup := &simulate(t, s).Steps[0]
	without, err := setup.Message.Remove(setup.Message.Find(descriptor))
	if err != nil {
		t.Fatal(err)
	}
	s.SetEdit(setup.Place, setup.Sent(), without.Octets)
	outcome(t, simulate(t, s), "A", 96)
}

func TestAnEditThatNoLongerAppliesIsReported(t *testing.T) {
	s := scenario.LoadExample("cdvt-chain")
	r := simulate(t, s)
	step := &r.Steps[sent(r, "B", "IAM")[0]]
	s.SetEdit(step.Place, step.Sent(), step.Message.Octets[:20])
	outcome(t, simulate(t, s), "B", 102)

	unapplied := func(want string) {
		t.Helper()
		r := simulate(t, s)
		if len(r.Alerts) != 1 || r.Alerts[0].Kind != "edit" || r.Alerts[0].Edit != 0 || !strings.Contains(r.Alerts[0].Text, want) {
			t.Errorf("want an alert that %s, got %v", want, r.Alerts)
		}
	}
	s.Exchanges[0].Adds++
	unapplied("no longer the one that was edited")

	edited, _ := step.Message.Set("cdvt.forward-pcr01", "77")
	s.SetEdit(step.Place, step.Sent(), edited.Octets)
	s.InsertExchange(0)
	expect(t, first(t, simulate(t, s), "C", "IAM"), "cdvt.forward-pcr01 = 77") // B has become C.
	s.Exchanges[2].CS1 = true
	unapplied("has no field")
	s.Exchanges[0].Accepts = new(0)
	unapplied("no such message")

	s = scenario.LoadExample("edit-value")
	r = simulate(t, s)
	step = &r.Steps[sent(r, "A", "IAM")[0]]
	if s.SetEdit(step.Place, step.Sent(), step.Original.Octets); len(s.Edits) != 0 {
		t.Errorf("restoring the octets leaves %v", s.Edits)
	}
}

func TestAnyDamageEndsInAnOutcome(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	eachExample(func(name string) {
		for range 4 {
			s := scenario.LoadExample(name)
			r := simulate(t, s)
			for range 1 + random.IntN(2) {
				i := random.IntN(len(r.Steps))
				m := r.Steps[i].Message
				if m == nil || len(m.Octets) == 0 {
					continue
				}
				octets := m.Flip(random.IntN(8 * len(m.Octets))).Octets
				switch types := m.Protocol.Messages; random.IntN(8) {
				case 0:
					octets = octets[:random.IntN(len(octets))]
				case 1, 2:
					if n := m.Find("message-type"); n != nil && n.To > n.From {
						octets = bytes.Clone(m.Octets)
						octets[n.From/8] = byte(types[random.IntN(len(types))].Code)
					}
				}
				s.SetEdit(r.Steps[i].Place, r.Steps[i].Sent(), octets)
				s = parse(t, string(s.JSON()))
				if r = simulate(t, s); !bytes.Equal(r.Steps[i].Message.Octets, octets) {
					t.Fatalf("step %d does not carry the edit: %s", i, s.JSON())
				}
				checkEnding(t, s, r)
			}
		}
	})
}

func TestActionIndicatorsOnTheAccess(t *testing.T) {
	const answered = "<CALL PROCEEDING <ALERTING <CONNECT >CONNECT ACKNOWLEDGE"
	for action, want := range map[string]string{
		"0": "<RELEASE COMPLETE", "1": answered, "2": "<STATUS " + answered,
		"5": ">SETUP >RELEASE <RELEASE COMPLETE", "6": "<STATUS >SETUP <STATUS >RELEASE <RELEASE COMPLETE",
	} {
		r := example(t, "cdvt-chain", func(s *scenario.Scenario) {
			s.Exchanges[0].CS1 = true
			s.Call.SetupFields = []string{"cdvt-descriptor.compatibility.flag = 1", "cdvt-descriptor.compatibility.action-indicator = " + action}
		})
		if got := flow(r, 0); got != ">SETUP "+want {
			t.Errorf("action %s: %s", action, got)
		}
	}
}

func TestParameterCompatibilityInISUP(t *testing.T) {
	const entry = "parameter-compatibility-information.upgraded-parameter."
	run := func(indicator string) *Result {
		return example(t, "dcme", func(s *scenario.Scenario) {
			s.Exchanges[1].Unknown, s.Call.Supplementary = []string{"ccss"}, []string{"ccbs"}
			s.Call.SetupFields = []string{entry + "name = 0x4B", entry + "transit-at-intermediate-exchange = 1", entry + indicator + " = 1"}
		})
	}
	outcome(t, run("release-call"), "OIE", 99)
	expect(t, first(t, run("discard-parameter"), "OIE", "IAM"), "!ccss")
}

func TestFieldsThatDoNotFitTheSetUpAreLeftOut(t *testing.T) {
	r := example(t, "cdvt-chain", func(s *scenario.Scenario) { s.Call.SetupFields = []string{"called-party-number.numbering-plan = 2"} })
	if outcome(t, r, "", 0); len(r.Alerts) != 1 || !strings.Contains(r.Alerts[0].Text, "called-party-number.digits") {
		t.Errorf("the alerts are %v", r.Alerts)
	}
}
