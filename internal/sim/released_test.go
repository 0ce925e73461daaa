package sim

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

func TestExamplesKeepTheirReleasedSteps(t *testing.T) {
	data, err := os.ReadFile("testdata/released-steps.tsv")
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for line := range strings.Lines(string(data)) {
		name, want, isRow := strings.Cut(strings.TrimSpace(line), "\t")
		if !isRow {
			continue
		}
		count++
		r := example(t, name)
		var got []string
		for i, step := range r.Steps {
			got = append(got, r.Nodes[step.From].Name+">"+r.Nodes[step.To].Name+" "+step.Name)
			if byHop := r.StepsByHop()[i]; byHop != i {
				t.Errorf("%s: step %d would be step %d if the links were equally fast", name, byHop+1, i+1)
			}
		}
		if diff := cmp.Diff(strings.Split(want, ", "), got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
	if count != 95 {
		t.Errorf("%d examples are recorded, want 95", count)
	}
}

// A release goes both ways from B. The called side is near and answers first, though its release left second.
func TestStepsByHopUndoesTheOvertakingOnSlowLinks(t *testing.T) {
	even := example(t, "no-answer")
	slow := example(t, "no-answer", func(s *scenario.Scenario) { s.Links[1].Delay = 100 })
	order := slow.StepsByHop()
	if slices.IsSorted(order) {
		t.Fatal("no step is overtaken")
	}
	for i, want := range even.Steps {
		if got := slow.Steps[order[i]]; got.Place != want.Place {
			t.Errorf("step %d by hop is %+v, want %+v", i+1, got.Place, want.Place)
		}
	}
}
