package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
	"github.com/isuplab/isuplab/internal/sim/features/delay"
	"github.com/isuplab/isuplab/internal/sim/features/traffic"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Series is one tolerance along the chain, in µs, by link.
type Series struct {
	Name                           string // "PCR (CLP 0+1)"
	Forward, BackwardMax, Backward []Point
}

// A Point is a value that a step carried.
type Point struct {
	Present bool
	Value   int
	Step    int
}

// plot gathers, link by link, the values that the first connection's messages carried.
func (r *Result) plot() {
	links := len(r.Links)
	r.Delay = make([]Point, links)
	var series []Series
	for _, t := range cdvt.Tolerances {
		series = append(series, Series{t.Name, make([]Point, links), make([]Point, links), make([]Point, links)})
	}
	for i := range r.Steps {
		step := &r.Steps[i]
		if step.Connection != 0 || !step.isSetup() && step.Name != "ANM" && step.Name != "CONNECT" {
			continue
		}
		link, root := step.Link(), step.Message.Root
		read := func(points []Point, from *wire.Node, path string) {
			if value, found := from.Int(path); found {
				points[link] = Point{true, value, i}
			}
		}
		values, rates := root.Child(cdvt.Key), root.Child(traffic.CellRate)
		if r.Links[link].Protocol == tables.DSS2 {
			values, rates = root.Child(cdvt.Descriptor), root.Child(traffic.Descriptor)
		}
		for j, t := range cdvt.Tolerances {
			if step.isSetup() {
				read(series[j].Forward, values, t.ForwardKey)
				read(series[j].BackwardMax, values, t.BackwardKey)
			} else {
				read(series[j].Backward, values, t.BackwardKey)
			}
		}
		if step.isSetup() {
			read(r.Delay, root, delay.Counter)
			r.Links[link].PCR, _ = rates.Int("forward-pcr01")
		}
	}
	for _, s := range series {
		if slices.ContainsFunc(slices.Concat(s.Forward, s.BackwardMax, s.Backward), func(p Point) bool { return p.Present }) {
			r.CDVT = append(r.CDVT, s)
		}
	}
}
