package callview

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/gcra"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// cellDemo is the cell stream that shows what a link's tolerance means.
type cellDemo struct {
	clumping, size int
}

const demoCells = 24

func (d *cellDemo) handle(verb string, e view.Event) {
	n, _ := strconv.Atoi(e.Value)
	if verb == "clumping" {
		d.clumping = max(0, min(n, 100))
	} else {
		d.size = max(2, min(n, demoCells))
	}
}

// tolerance returns the CDVT that holds on a step's link, in the step's direction.
func (v *View) tolerance(step *sim.Step) (direction string, cdvt sim.Point) {
	if len(v.result.CDVT) == 0 {
		return "", cdvt
	}
	peak := v.result.CDVT[0]
	if backward := peak.Backward[step.Link()]; step.To < step.From && backward.Present {
		return "backward", backward
	}
	return "forward", peak.Forward[step.Link()]
}

func (v *View) cellsPanel() g.Node {
	step, nodes := v.Step(), v.result.Nodes
	link := step.Link()
	direction, cdvt := v.tolerance(step)
	pcr := v.result.Links[link].PCR
	if !cdvt.Present || pcr <= 0 {
		return nil
	}
	title := "What the tolerance means on " + nodes[link].Name + "–" + nodes[link+1].Name + ", " + direction
	policer := gcra.New(pcr, cdvt.Value)
	cells := policer.Stream(demoCells, v.cells.size, v.cells.clumping)
	var failing []int
	for i, cell := range cells {
		if !cell.Conforms {
			failing = append(failing, i)
		}
	}
	stream := fmt.Sprint(pcr, v.cells, failing)
	return view.Region("section", "cells", h.Class("panel cells"), h.Aria("label", title), view.Box("panel-head", view.Line("h2", title)),
		view.Memo("cells-figure", fmt.Sprint(stream, cdvt.Value), func() g.Node {
			return view.Box("body", h.ID("cells-figure"),
				view.Line("p", fmt.Sprintf("A source sends %d cells a second, evenly; queues on the way bunch them. "+
					"GCRA(1/PCR, CDVT) passes a cell that is at most %d µs early.", pcr, cdvt.Value)),
				v.cells.sliders(),
				g.Raw(figure.Cells(policer, cells)),
				h.P(h.ID("burst"), view.Line("strong", fmt.Sprintf("%d of %d cells fail. ", len(failing), len(cells))),
					g.Textf("The largest back-to-back burst that conforms is 1 + ⌊%d / (%.1f − %.1f)⌋ = %s, "+
						"where one cell takes %.1f µs on the line.",
						cdvt.Value, policer.T, policer.Slot, wire.Count(policer.Burst(), "cell"), policer.Slot)))
		}),
		view.Memo("cells-table", stream, func() g.Node {
			return h.Details(h.ID("cells-table"), view.Line("summary", "As a table"), cellTable(cells))
		}))
}

func (d *cellDemo) sliders() g.Node {
	slider := func(label, do string, value, low, high int, unit string) g.Node {
		return h.Label(g.Text(label),
			h.Input(h.Type("range"), h.Min(strconv.Itoa(low)), h.Max(strconv.Itoa(high)), h.Value(strconv.Itoa(value)), view.On(do, "")),
			view.Tag("muted", strconv.Itoa(value)+unit))
	}
	return view.Box("sliders", slider("Clumping", "call.clumping", d.clumping, 0, 100, "%"),
		slider("Cells in a clump", "call.clump", d.size, 2, demoCells, ""))
}

func cellTable(cells []gcra.Cell) g.Node {
	var rows g.Group
	for i, cell := range cells {
		verdict := "conforms"
		if !cell.Conforms {
			verdict = "fails"
		}
		early := max(0, cell.Due-cell.At)
		rows = append(rows, view.Row(strconv.Itoa(i+1), fmt.Sprintf("%.1f", cell.At), fmt.Sprintf("%.1f", early), verdict))
	}
	return view.Table([]string{"Cell", "Arrives (µs)", "Early by (µs)", "Verdict"}, rows)
}
