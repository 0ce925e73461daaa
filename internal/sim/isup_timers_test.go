package sim

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// Each subtest is named after a timer of Q.764 Annex A, and holds it to its range, its start, its stop and its expiry.
func TestISUPTimers(t *testing.T) {
	const setUp = ">IAM <ACM <ANM "
	t.Run("T1", func(t *testing.T) {
		r := isupCall(t, two, thenRelease, edits(`<RLC "lose":2`))
		wantScript(t, r, 1, setUp+">REL <RLC? >REL <RLC? >REL <RLC")
		wantExpiries(t, r, "A", "T1", 2, 15, 60)
		wantStopped(t, r, "A", "T1", "RLC")
		wantWhy(t, r, "T1 runs out at A", "(Q.764 Annex A)")
	})
	t.Run("T2", func(t *testing.T) {
		for _, by := range []string{"caller", "called"} {
			r := isupCall(t, three, `"then":[{"do":"suspend","by":"`+by+`"}]`)
			wantExpiries(t, r, "A", "T2", 1, 180, 180)
			expect(t, first(t, r, "A", "REL"), causeValue+" = 102")
			wantWhy(t, r, "102 is our choice")
		}
		wantStopped(t, example(t, "isup-suspend"), "A", "T2", "RES")
	})
	t.Run("T5", func(t *testing.T) {
		r := example(t, "isup-lost-rlc")
		wantScript(t, r, 1, setUp+strings.Repeat(">REL <RLC? ", 5)+">RSC <RLC")
		wantExpiries(t, r, "A", "T5", 1, 300, 900)
		wantAlerts(t, r, node.MaintenanceAlert, 1)
		wantStopped(t, r, "A", "T1", "RSC")
		wantStopped(t, r, "A", "T17", "RLC")
		if reset := sent(r, "A", "RSC")[0]; !slices.Contains(held(r, reset), "A CIC 1 towards B: out of service") || held(r, reset+1) != nil {
			t.Errorf("the circuit should be out of service from the RSC to its RLC: %q", held(r, reset))
		}
	})
	t.Run("T6", func(t *testing.T) {
		const clearBack = `"then":[{"do":"clear-back","by":"called"}`
		r := isupCall(t, two, `"timers":{"T6":40000}`, clearBack+"]")
		expect(t, first(t, r, "B", "SUS"), "suspend-resume-indicators.initiator = 1")
		wantScript(t, r, 1, setUp+"<SUS >REL <RLC")
		wantExpiries(t, r, "A", "T6", 1, 40, 40)
		wantStopped(t, isupCall(t, two, clearBack+`,{"do":"re-answer","by":"called"}]`), "A", "T6", "RES")
		wantStopped(t, isupCall(t, two, clearBack+`,{"do":"release","by":"called"}]`), "A", "T6", "REL")
	})
	t.Run("T7", func(t *testing.T) {
		r := isupCall(t, two, edits(`>IAM "lose":1`))
		wantScript(t, r, 1, ">IAM? >REL <RLC")
		wantExpiries(t, r, "A", "T7", 1, 20, 30)
		outcome(t, r, "A", 102)
		wantWhy(t, r, "102 is our choice", "the product's model")
		wantStopped(t, isupCall(t, two), "A", "T7", "ACM")
		wantStopped(t, isupCall(t, two, `"call":{"response":"automatic"}`), "A", "T7", "CON")
		r = example(t, "isup-overlap")
		if runs := runsOf(r, "A", "T7"); runs[len(runs)-1].Start != r.Steps[sent(r, "A", "SAM")[1]].Time {
			t.Errorf("T7 does not run from the last SAM: %+v", runs)
		}
	})
	t.Run("T8", func(t *testing.T) {
		r := isupCall(t, exchanges(`"checks_continuity":true`, ""), edits(`>COT "lose":1`))
		wantScript(t, r, 1, ">IAM >COT? <REL >RLC")
		wantExpiries(t, r, "B", "T8", 1, 10, 15)
		outcome(t, r, "B", 41)
		wantStopped(t, example(t, "isup-continuity"), "C", "T8", "COT")
	})
	t.Run("T9", func(t *testing.T) {
		r := isupCall(t, three, `"call":{"response":"no-answer"}`)
		wantExpiries(t, r, "A", "T9", 1, 90, 180)
		outcome(t, r, "A", 19)
		if len(runsOf(r, "B", "T9")) > 0 {
			t.Error("T9 runs at an exchange that does not control the call")
		}
		wantStopped(t, isupCall(t, three), "A", "T9", "ANM")
		outcome(t, isupCall(t, exchanges(""), `"call":{"response":"no-answer"}`), "A", 19)
	})
	for _, c := range [][5]string{
		{"T12", "T13", "BLO", "BLA", `"do":"block"`},
		{"T14", "T15", "UBL", "UBA", `"do":"block","cic":9},{"do":"unblock","time":9`},
		{"T16", "T17", "RSC", "RLC", `"do":"reset"`},
		{"T18", "T19", "CGB", "CGBA", `"do":"block","circuits":4`},
		{"T20", "T21", "CGU", "CGUA", `"do":"block","cic":9},{"do":"unblock","time":9,"circuits":4`},
		{"T22", "T23", "GRS", "GRA", `"do":"reset","circuits":4`},
	} {
		short, long, message, reply := c[0], c[1], c[2], c[3]
		t.Run(short+", "+long, func(t *testing.T) {
			// With the shortest times, the short timer makes 19 repeats before the long one runs out.
			r := isupCall(t, exchanges(events(c[4]+`,"cic":9`), ""), edits("<"+reply+` "lose":21`))
			wantExpiries(t, r, "A", short, 19, 15, 60)
			wantExpiries(t, r, "A", long, 2, 300, 900)
			wantStopped(t, r, "A", long, reply)
			wantAlerts(t, r, node.MaintenanceAlert, 1)
			wantWhy(t, r, long+" runs out", "corroborated")
			if got := len(sent(r, "A", message)); got != 22 {
				t.Errorf("%s is sent %d times, want 22", message, got)
			}
		})
	}
	t.Run("no T16 if T5 caused the RSC", func(t *testing.T) {
		if runs := runsOf(example(t, "isup-lost-rlc"), "A", "T16"); len(runs) > 0 {
			t.Error(runs)
		}
	})
	t.Run("T24", func(t *testing.T) {
		r := example(t, "isup-continuity-fails")
		wantExpiries(t, r, "A", "T24", 2, 0.001, 1.999)
		expect(t, first(t, r, "A", "COT"), "continuity-indicators.continuity = 0")
		wantStopped(t, r, "A", "T24", "tone back")
	})
	t.Run("T25, T26", func(t *testing.T) {
		r := example(t, "isup-continuity-fails", func(s *scenario.Scenario) { s.Links[1].Faults[0].Checks = new(3) })
		wantExpiries(t, r, "A", "T25", 1, 1, 10)
		wantExpiries(t, r, "A", "T26", 2, 60, 180)
		if got := len(sent(r, "A", "CCR")); got != 3 {
			t.Errorf("%d CCRs, want one for each expiry", got)
		}
	})
	t.Run("T27", func(t *testing.T) {
		wantStopped(t, example(t, "isup-continuity-fails"), "B", "T27", "CCR")
		r := example(t, "isup-continuity-fails", func(s *scenario.Scenario) { s.Timers = map[string]int{"T25": 600000} })
		wantExpiries(t, r, "B", "T27", 1, 240, 240)
		expect(t, first(t, r, "B", "RSC"), "cic = 1")
	})
	t.Run("T33", func(t *testing.T) {
		asks := exchanges("", `"requests_information":true`)
		r := isupCall(t, asks)
		wantScript(t, r, 1, ">IAM <INR >INF <ACM <ANM")
		expect(t, first(t, r, "A", "INF"), callingKey+".digits = 12025550101")
		wantStopped(t, r, "B", "T33", "INF")
		r = isupCall(t, asks, edits(`>INF "lose":1`))
		wantScript(t, r, 1, ">IAM <INR >INF? <REL >RLC")
		wantExpiries(t, r, "B", "T33", 1, 12, 15)
		wantAlerts(t, r, node.MaintenanceAlert, 1)
	})
	t.Run("T34", func(t *testing.T) {
		wantStopped(t, example(t, "isup-segmented"), "B", "T34", "SGM")
		r := example(t, "isup-segmented", func(s *scenario.Scenario) { s.Edits = []scenario.Edit{{Link: 1, Message: "SGM", Lose: 1}} })
		wantExpiries(t, r, "B", "T34", 1, 2, 4)
		wantScript(t, r, 2, ">IAM <ACM <ANM")
		expect(t, first(t, r, "B", "IAM"), "!user-to-user-information", "!optional-forward-call-indicators", "display-information")
	})
	t.Run("T35", func(t *testing.T) {
		const overlap = `"call":{"overlap":"network"}`
		wantStopped(t, isupCall(t, two, overlap), "B", "T35", "SAM")
		r := isupCall(t, two, overlap, edits(`>SAM "skip":1,"lose":1`))
		wantExpiries(t, r, "B", "T35", 1, 15, 20)
		outcome(t, r, "B", 28)
		// ST ends the wait, also when digits are missing.
		r = isupCall(t, two, overlap, edits(`>SAM "lose":1`))
		wantExpiries(t, r, "B", "T35", 0, 0, 0)
		outcome(t, r, "B", 28)
	})
}

func TestAScenarioSetsEachTimer(t *testing.T) {
	field, _ := reflect.TypeFor[scenario.Scenario]().FieldByName("Timers")
	var names []string
	for _, timer := range scenario.Timers {
		names = append(names, timer.Name)
		if !strings.Contains(manual(t, "timers.md"), "| "+timer.Name+" |") && !strings.Contains(manual(t, "timers.md"), timer.Name+",") &&
			!strings.Contains(manual(t, "timers.md"), ", "+timer.Name+" |") {
			t.Errorf("the manual lacks %s", timer.Name)
		}
	}
	if got := strings.Join(names, "|"); got != field.Tag.Get("keys") {
		t.Errorf("the keys of timers should be %s", got)
	}
	r := isupCall(t, two, `"timers":{"T7":1234}`, edits(`>IAM "lose":1`))
	wantExpiries(t, r, "A", "T7", 1, 1.234, 1.234)
	wantWhy(t, r, "starts T7 (1.234 s)", "outside the usual range")
}

func TestLinksAndUsersTakeTime(t *testing.T) {
	r := isupCall(t, two, `"links":[{},{"delay":250},{}]`, `"call":{"dial_at":1000,"answer_after":7000}`, `"then":[{"do":"release","wait":60000}]`)
	at := func(from, name string) int { return r.Steps[sent(r, from, name)[0]].Time }
	for _, c := range []struct {
		what      string
		got, want int
	}{
		{"dialling", at("caller", "dials"), 1000},
		{"the IAM", at("B", "call offered") - at("A", "IAM"), 250 + network.HopTime},
		{"the ANM", at("A", "connected") - at("B", "ANM"), 250 + network.HopTime},
		{"the ringing", at("called", "answers") - at("called", "rings"), 7000},
		{"the talk", at("caller", "hangs up") - at("A", "connected"), 60000 + network.HopTime},
	} {
		if c.got != c.want {
			t.Errorf("%s takes %d ms, want %d", c.what, c.got, c.want)
		}
	}
	// A route's delay holds in both directions, though only the exchange before it has the route.
	r = example(t, "delay-threshold")
	if got := at("OIE", "ACM") - at("ITE", "ACM"); got != 40+network.HopTime {
		t.Errorf("the ACM takes %d ms over the cable of 40 ms", got)
	}
}
