package network

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
)

// A Circuit is the state of both ends of an ISUP circuit.
type Circuit struct {
	Link, CIC int
	Ends      [2]node.Circuit // the end nearer the caller, then the other
}

// A CircuitChange is a new state at one end of a circuit.
type CircuitChange struct {
	Step, Link int
	End        int // as in a Circuit's Ends
	node.Circuit
}

// CircuitHistory is each change of a circuit, in the order of time.
type CircuitHistory []CircuitChange

// At returns the circuits that have been used up to a step, by link and CIC, as that step leaves them.
func (history CircuitHistory) At(step int) (circuits []Circuit) {
	for _, change := range history {
		if change.Step > step {
			continue
		}
		i, found := slices.BinarySearchFunc(circuits, change, func(c Circuit, change CircuitChange) int {
			return cmp.Or(c.Link-change.Link, c.CIC-change.CIC)
		})
		if !found {
			unused := node.Circuit{CIC: change.CIC, State: node.CircuitIdle}
			circuits = slices.Insert(circuits, i, Circuit{change.Link, change.CIC, [2]node.Circuit{unused, unused}})
		}
		circuits[i].Ends[change.End] = change.Circuit
	}
	return circuits
}

// watchCircuits notes what a node has just done to its circuits. A change belongs to the first step
// from next on that the node has sent on that link, or else to the present step.
func (n *network) watchCircuits(at, present, next int) {
	for _, side := range []node.End{node.Upstream, node.Downstream} {
		link := at - 1 + int(side)
		if link < 0 || link >= len(n.scenario.Links) || n.scenario.Protocol(link) != tables.ISUP {
			continue
		}
		step := present
		if i := slices.IndexFunc(n.Steps[next:], func(s Step) bool { return s.Link() == link }); i >= 0 {
			step = next + i
		}
		end := int(side.Opposite())
		key, now := [2]int{link, end}, n.nodes[at].Status(side).Circuits
		for _, circuit := range now {
			if !slices.Contains(n.circuits[key], circuit) {
				n.Circuits = append(n.Circuits, CircuitChange{step, link, end, circuit})
			}
		}
		n.circuits[key] = now
	}
}
