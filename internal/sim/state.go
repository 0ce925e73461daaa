package sim

import "strconv"

// A State is what an exchange holds at some step.
type State struct {
	Record    []Item // its call records
	Resources []Item // channels, cell rates, circuits
}

// An Item is something that an exchange holds, or held until this step.
type Item struct {
	Name, Value string
	New         bool // stored at this step
	Released    bool // given up at this step
}

// State returns what a node holds once the message of a step has been acted on.
func (r *Result) State(node, step int) State {
	var state State
	for _, h := range r.holdings {
		if h.Node != node || step < h.From || step > h.To {
			continue
		}
		item := Item{Name: h.Name, Value: h.Value, New: step == h.From, Released: step == h.To && !h.Replaced}
		if h.Connection > 0 {
			item.Name = "Set-up " + strconv.Itoa(h.Connection+1) + ": " + h.Name
		}
		if h.Record {
			state.Record = append(state.Record, item)
		} else {
			state.Resources = append(state.Resources, item)
		}
	}
	return state
}
