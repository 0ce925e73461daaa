package figure

import (
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// The measures of the circuits' band.
const (
	circuitRow      = 38 // pixels
	mostCircuitRows = 3
)

// A circuitGroup is circuits of one link that follow each other and are in the same state.
type circuitGroup struct {
	network.Circuit
	last int // CIC
}

func (g circuitGroup) name() string {
	if g.last == g.CIC {
		return "CIC " + strconv.Itoa(g.CIC)
	}
	return "CICs " + strconv.Itoa(g.CIC) + "–" + strconv.Itoa(g.last)
}

// circuitGroups lists, by link, every circuit that the call uses at some time, as a step leaves it.
func circuitGroups(r *sim.Result, step int) [][]circuitGroup {
	groups, now := make([][]circuitGroup, len(r.Links)), r.CircuitHistory.At(step)
	for _, c := range r.Circuits {
		c.Ends = [2]node.Circuit{{State: node.CircuitIdle}, {State: node.CircuitIdle}}
		if len(now) > 0 && now[0].Link == c.Link && now[0].CIC == c.CIC {
			c.Ends, now = now[0].Ends, now[1:]
			c.Ends[0].CIC, c.Ends[1].CIC = 0, 0 // so that states can be compared
		}
		list := groups[c.Link]
		if i := len(list) - 1; i >= 0 && list[i].last == c.CIC-1 && list[i].Ends == c.Ends {
			list[i].last = c.CIC
		} else {
			groups[c.Link] = append(list, circuitGroup{c, c.CIC})
		}
	}
	return groups
}

// circuitPlot shows each circuit as a bar in two halves, since each end has its own idea of the circuit's state.
func circuitPlot(r *sim.Result) Plot {
	rows, onLink := 1, make([]int, len(r.Links))
	for _, c := range r.Circuits {
		onLink[c.Link]++
		rows = max(rows, min(onLink[c.Link], mostCircuitRows))
	}
	keys := []Key{
		{"plain", "Each end of each circuit:"},
		{"idle", "idle"}, {"in-call", "in a call"}, {"passing", "changing"}, {"blocked", "not usable"},
	}
	return Plot{Title: circuitsTitle, result: r,
		bands: []band{{keys: keys, height: rows*circuitRow + 6, draw: drawCircuits}},
		table: func(step int) [][]string {
			table := [][]string{{"Circuit", "At the end nearer the caller", "At the other end"}}
			for _, group := range slices.Concat(circuitGroups(r, step)...) {
				table = append(table, []string{linkName(r, group.Link) + ", " + group.name(), sim.DescribeEnd(group.Ends[0]), sim.DescribeEnd(group.Ends[1])})
			}
			return table
		}}
}

func drawCircuits(p *pen) {
	for link, groups := range circuitGroups(p.Result, p.Step) {
		middle := linkAt(link)
		for row, group := range groups {
			y := row*circuitRow + 19
			if row == mostCircuitRows-1 && len(groups) > mostCircuitRows {
				p.write("port", middle, y, 0, "more in the table")
				break
			}
			p.write("port", middle, y, -6, group.name())
			near, nearClass := circuitState(group.Ends[0])
			far, farClass := circuitState(group.Ends[1])
			p.across("circuit "+nearClass, middle-2, middle, y)
			p.across("circuit "+farClass, middle, middle+2, y)
			if near != far {
				near += " | " + far
			}
			p.write("addition", middle, y, 14, near)
		}
	}
}

// circuitState gives a few words for one end of a circuit, and their class.
func circuitState(end node.Circuit) (words, class string) {
	switch {
	case end.State == node.CircuitOutOfService:
		return end.State, "blocked"
	case end.Blocked != "" && end.State == node.CircuitIdle:
		return "blocked", "blocked"
	case end.Blocked != "":
		return end.State + ", blocked", "blocked"
	case end.State == node.CircuitIdle:
		return end.State, "idle"
	case end.State == node.CircuitInCall:
		return end.State, "in-call"
	}
	return end.State, "passing"
}
