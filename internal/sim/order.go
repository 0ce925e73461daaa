package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/network"
)

// StepsByHop lists the steps in the order that they would have if every link were equally fast.
// That is the order of time, unless two things go on at once over links with different delays.
func (r *Result) StepsByHop() []int {
	followers := make([][]int, len(r.Steps))
	for i := range r.Steps {
		if trigger := r.Steps[i].Trigger; trigger != network.None {
			followers[trigger] = append(followers[trigger], i)
		}
	}
	order := make([]int, 0, len(r.Steps))
	for first := 0; first < len(r.Steps); {
		start := &r.Steps[first]
		if start.Trigger != network.None {
			first++
			continue
		}
		// What a user or a timer starts at one moment, and then all that follows from it.
		together := slices.IndexFunc(r.Steps[first:], func(s Step) bool {
			return s.Trigger != network.None || s.Time != start.Time || s.From != start.From
		})
		if together < 0 {
			together = len(r.Steps) - first
		}
		next := len(order)
		for range together {
			order = append(order, first)
			first++
		}
		for ; next < len(order); next++ {
			order = append(order, followers[order[next]]...)
		}
	}
	return order
}
