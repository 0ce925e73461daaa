package sim

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// Whoever assigns a link, the levels are the caller's value plus each delta and each exchange's share in turn.
func TestTheLevelsAreRunningSums(t *testing.T) {
	for _, assigner := range []string{"upstream", "downstream"} {
		r := example(t, "cdvt-chain", func(s *scenario.Scenario) { s.Links[1].AssignedBy, s.Links[2].AssignedBy = assigner, assigner })
		var got []int
		for _, level := range slices.Concat(r.CDVT[0].Forward, r.CDVT[0].Backward) {
			got = append(got, level.Value)
		}
		if want := []int{250, 260, 310, 330, 360, 385, 425, 430, 380, 370, 320, 300, 270, 245, 205, 200}; !slices.Equal(got, want) {
			t.Errorf("assigned %s, the levels are %v", assigner, got)
		}
	}
}

func TestACallThatFailsOnCDVTHasOneBrokenLimitAtThatExchange(t *testing.T) {
	d, failed := dice{rand.New(rand.NewPCG(3, 4))}, 0
	for range 300 {
		s := d.broadband()
		r := simulate(t, s)
		var broken []int // levels
		for _, series := range r.CDVT {
			for i, level := range slices.Concat(series.Forward, series.BackwardMax, series.Backward) {
				if level.Broken != nil {
					broken = append(broken, i%len(series.Forward))
				}
			}
		}
		if r.Cause != 37 {
			if broken != nil {
				t.Fatalf("%s, but levels %v are broken: %s", r.Summary, broken, s.JSON())
			}
			continue
		}
		failed++
		if len(broken) != 1 || broken[0]/2 != r.Failure.Node && broken[0]/2 != r.Failure.Node-1 {
			t.Fatalf("%s, and levels %v are broken: %s", r.Summary, broken, s.JSON())
		}
	}
	if failed < 20 {
		t.Errorf("only %d calls failed", failed)
	}
}

func TestEachFailedExampleNamesTheStepThatReleasesIt(t *testing.T) {
	for _, group := range scenario.Examples() {
		for _, e := range group.Examples {
			r := example(t, e.Name)
			if (r.Failure != nil) != (r.Outcome == Released) {
				t.Errorf("%s is %s, with the failure %v", e.Name, r.Outcome, r.Failure)
			} else if r.Failure != nil {
				if step := r.Steps[r.Failure.Step]; r.Nodes[step.From].Name != r.ReleasedBy || !step.Clears() {
					t.Errorf("%s fails at %s from %s, but %s releases it", e.Name, step.Name, r.Nodes[step.From].Name, r.ReleasedBy)
				}
			}
		}
	}
}
