package sim

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
)

// checkEnding holds what is true of any run.
func checkEnding(t testing.TB, s *scenario.Scenario, r *Result) {
	t.Helper()
	for i := range r.Steps {
		step := &r.Steps[i]
		step.Why()
		step.Changes()
		step.Primitives()
		if step.Trigger >= i {
			t.Fatalf("step %d is triggered by %d: %s", i, step.Trigger, s.JSON())
		}
	}
	r.Capture()
	checkCircuits(t, s, r)
	checkTimes(t, s, r)
	if len(r.Steps) == 0 || len(r.Steps) == network.MaxSteps || r.Outcome == Released && r.ReleasedBy == "" {
		t.Fatalf("no ending after %d steps: %s\n%s", len(r.Steps), r.Summary, s.JSON())
	}
	anew := slices.ContainsFunc(s.Then, func(a scenario.Action) bool { return a.Do == "new-call" })
	events := slices.ContainsFunc(s.Exchanges, func(e scenario.Exchange) bool { return e.Events != nil })
	if left := callHoldings(r); r.Outcome == Released && !anew && !events && len(left) > 0 {
		t.Fatalf("a released call leaves %q: %s", left, s.JSON())
	}
}

type dice struct{ *rand.Rand }

func (d dice) maybe(oneIn, below int) *int {
	if d.IntN(oneIn) > 0 {
		return nil
	}
	return new(d.IntN(below))
}

// choice picks from the choices tag of a field.
func (d dice) choice(v any, field string) string {
	f, _ := reflect.TypeOf(v).FieldByName(field)
	choices := strings.Split(f.Tag.Get("choices"), "|")
	return choices[d.IntN(len(choices))]
}

// broadband is a chain in which every exchange knows CDVT.
func (d dice) broadband() *scenario.Scenario {
	s := &scenario.Scenario{Version: 1, DefaultCDVT: d.maybe(2, 2000), Call: scenario.Call{
		ATC: d.choice(scenario.Call{}, "ATC"), CDVT: map[string]int{"forward-pcr01": d.IntN(1000), "backward-pcr01": d.IntN(4000)},
	}}
	if d.IntN(3) > 0 {
		s.Call.AnswerCDVT = map[string]int{"backward-pcr01": d.IntN(1500)}
	}
	for i := range 1 + d.IntN(8) {
		e := scenario.Exchange{Name: "E" + strconv.Itoa(i), Role: d.choice(scenario.Exchange{}, "Role"), Adds: d.IntN(100), AddsBackward: d.maybe(4, 100), Accepts: d.maybe(4, 9000), NPCMax: d.maybe(6, 5000)}
		if e.Accepts != nil {
			e.ShapesTo = d.maybe(2, 800)
		}
		s.Exchanges = append(s.Exchanges, e)
	}
	for range len(s.Exchanges) + 1 {
		s.Links = append(s.Links, scenario.Link{Delta: d.IntN(60), DeltaBackward: d.maybe(4, 60), AssignedBy: d.choice(scenario.Link{}, "AssignedBy"), Delay: d.IntN(30)})
	}
	return s
}

// anything is a chain with any of the features.
func (d dice) anything() *scenario.Scenario {
	s := d.broadband()
	c := &s.Call
	c.ACM, c.Overlap, c.Service, c.MCID = d.choice(*c, "ACM"), d.choice(*c, "Overlap"), d.choice(*c, "Service"), d.IntN(4) == 0
	c.Called = "12025550142"[:1+d.IntN(11)]
	c.Response, c.MinimumPCR, c.Supplementary = d.choice(*c, "Response"), d.maybe(3, 9000), []string{d.choice(*c, "Supplementary")}
	if mix := d.IntN(3); mix > 0 {
		s.Signalling = d.choice(*s, "Signalling")
		for i := range s.Links[:len(s.Links)*(mix-1)] {
			s.Links[i].Signalling = d.choice(scenario.Link{}, "Signalling")
		}
	}
	for i := range s.Exchanges {
		e := &s.Exchanges[i]
		e.CS1, e.Correlates, e.MaxPCR = d.IntN(6) == 0, new(d.IntN(3) > 0), d.maybe(12, 30000)
		for range d.IntN(5) / 2 {
			e.Routes = append(e.Routes, routing.Route{Name: "R", Signalling: []string{"isup", d.choice(routing.Route{}, "Signalling")}[d.IntN(2)], Delay: d.IntN(50), Satellite: d.IntN(9) == 0, DCME: d.IntN(9) == 0})
		}
	}
	if d.IntN(4) == 0 {
		s.GVNS = s.Fresh("gvns").(*scenario.GVNS)
	}
	for range d.IntN(5) {
		s.Then = append(s.Then, scenario.Action{Do: d.choice(scenario.Action{}, "Do"), By: d.choice(scenario.Action{}, "By"), Response: d.choice(scenario.Action{}, "Response")})
	}
	return s
}

func TestEveryMessageDecodesAndEveryCallEnds(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(5, 6))}
	outcomes := map[string]int{}
	for range 300 {
		s := d.anything()
		s.Then = append(s.Then, scenario.Action{Do: "release"})
		r := simulate(t, s)
		checkEnding(t, s, r)
		outcomes[r.Outcome]++
		for _, step := range r.Steps {
			if step.Message != nil && step.Message.HasErrors() {
				t.Fatalf("%s has %v: %s", step.Name, step.Message.Problems, s.JSON())
			}
		}
		for _, alert := range r.Alerts {
			if strings.Contains(alert.Text, "encoded") || strings.Contains(alert.Text, "no reply") {
				t.Fatalf("%s: %s", alert.Text, s.JSON())
			}
		}
		if why := allWhy(r); strings.Contains(why, "does not expect") || strings.Contains(why, "The message is discarded.") {
			t.Fatalf("%s\n%s", why, s.JSON())
		}
		if left := held(r, len(r.Steps)-1); left != nil {
			t.Fatalf("the call leaves %q: %s", left, s.JSON())
		}
	}
	if outcomes[Answered] < 50 || outcomes[Released] < 50 {
		t.Errorf("too few of one outcome: %v", outcomes)
	}
}

func TestAssigningChangesNothingEndToEndAndTheMaximumHolds(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(7, 8))}
	ends := func(r *Result) [3]int {
		series, last := r.CDVT[0], len(r.Links)-1
		return [3]int{series.Forward.OnLink(last).Value, series.BackwardMax.OnLink(last).Value, series.Backward.OnLink(0).Value}
	}
	answered := 0
	for range 300 {
		s := d.broadband()
		r := simulate(t, s)
		for i := range s.Links {
			s.Links[i].AssignedBy = d.choice(scenario.Link{}, "AssignedBy")
		}
		if other := simulate(t, s); other.Outcome != r.Outcome || ends(other) != ends(r) {
			t.Fatalf("%v became %v: %s", ends(r), ends(other), s.JSON())
		}
		if r.Outcome == Answered {
			answered++
			if backward := r.CDVT[0].Backward.OnLink(0); !backward.Present || backward.Value > s.Call.CDVT["backward-pcr01"] {
				t.Fatalf("the caller gets %v: %s", backward, s.JSON())
			}
		}
	}
	if answered < 100 || answered > 280 {
		t.Errorf("%d of 300 calls are answered", answered)
	}
}

func TestTheLongestRunEnds(t *testing.T) {
	s := chainOf(scenario.MaxExchanges)
	for range scenario.MaxActions {
		s.Then = append(s.Then, scenario.Action{Do: "new-call"})
	}
	if r := simulate(t, s); r.Alerts != nil || len(sent(r, "A", "CONNECT")) != scenario.MaxActions+1 {
		t.Errorf("%d steps: %v", len(r.Steps), r.Alerts)
	}
}

func chainOf(n int) *scenario.Scenario {
	s := scenario.LoadExample("cdvt-chain")
	s.Call.CDVT["backward-pcr01"] = 90_000 // Each new exchange uses up some of it.
	for len(s.Exchanges) < n {
		s.InsertExchange(len(s.Exchanges))
	}
	return s
}

func BenchmarkRun(b *testing.B) {
	for _, n := range []int{8, 32} {
		s := chainOf(n)
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Run(tables.Standard(), s)
			}
		})
	}
}

func FuzzScenario(f *testing.F) {
	eachExample(func(name string) { f.Add(scenario.LoadExample(name).JSON()) })
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := scenario.Parse(data)
		if err != nil {
			return
		}
		if again := parse(t, string(s.JSON())); string(again.JSON()) != string(s.JSON()) {
			t.Fatalf("%s is saved as %s", s.JSON(), again.JSON())
		}
		checkEnding(t, s, Run(tables.Standard(), s))
	})
}
