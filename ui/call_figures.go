package ui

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

func (v *callView) ladderPanel() g.Node {
	last := len(v.result.Steps) - 1
	tools := view.Region("div", "stepper", h.Class("stepper"),
		v.stepButton("previous", "Previous step", -1),
		view.Tag("muted", fmt.Sprintf("Step %d of %d", v.step+1, last+1)),
		v.stepButton("next", "Next step", 1))
	class := "ladder"
	if len(v.result.Nodes) > 6 {
		class += " long"
	}
	return view.Panel("ladder", class, "Ladder", tools,
		view.Box("scroll", h.Role("listbox"), h.TabIndex("0"), h.Aria("label", "Steps of the call"), view.OnKeys("call.key"),
			h.Aria("activedescendant", "step-"+strconv.Itoa(v.step)),
			v.rungs()))
}

// rungs draws the ladder as one region for each step, because most changes to a call leave most steps as they are.
func (v *callView) rungs() g.Node {
	ladder, run := figure.Ladder{Result: v.result}, strconv.Itoa(v.runs)
	if v.layers == nil {
		v.layers = ladder.Layers("call.step")
	}
	var layers g.Group
	for _, layer := range v.layers {
		layers = append(layers, view.Memo(layer.ID, run, func() g.Node { return g.Raw(layer.SVG) }))
	}
	return view.Region("div", "rungs", h.Class("rungs"), g.Raw(ladder.Head()),
		h.SVG(h.Class("figure"), h.Width("100%"), h.Height(strconv.Itoa(ladder.Height())), h.Role("presentation"), layers),
		// The empty SVG gives the ladder its least width without an inline style.
		h.SVG(h.Aria("hidden", "true"), h.Height("0"), h.Width(strconv.Itoa(ladder.Width()))))
}

func (v *callView) stepButton(icon, label string, by int) g.Node {
	to := v.step + by
	return view.IconButton(icon, label, "call.step", strconv.Itoa(to), view.Off(to < 0 || to >= len(v.result.Steps)))
}

// currentPlot returns the plots of the call, and the index of the one shown.
func (v *callView) currentPlot() ([]figure.Plot, int) {
	plots := figure.Plots(v.result)
	return plots, max(0, min(v.plot, len(plots)-1))
}

func (v *callView) plotPanel() g.Node {
	plots, shown := v.currentPlot()
	if len(plots) == 0 {
		return nil
	}
	plot, title := plots[shown], plots[shown].Title+" on each link"
	var picker g.Node
	if len(plots) > 1 {
		var options g.Group
		for i, p := range plots {
			options = append(options, view.Option(strconv.Itoa(i), p.Title, i == shown))
		}
		picker, title = h.Select(view.On("call.plot", ""), h.Aria("label", "What is plotted"), options), "On each link"
	}
	return view.Panel("plot", "plot", title, picker, g.Raw(plot.SVG(v.step, "call.step")),
		view.Memo("plot-table", fmt.Sprint(v.runs, shown), func() g.Node {
			return h.Details(h.ID("plot-table"), view.Line("summary", "As a table"), plotTable(plot))
		}))
}

func plotTable(plot figure.Plot) g.Node {
	head := []string{"Link"}
	for _, line := range plot.Lines {
		head = append(head, line.Name+" ("+plot.Unit+")")
	}
	var rows g.Group
	for i, name := range plot.Links {
		cells := []string{name}
		for _, line := range plot.Lines {
			value := "none"
			if line.Points[i].Present {
				value = strconv.Itoa(line.Points[i].Value)
			}
			cells = append(cells, value)
		}
		rows = append(rows, view.Row(cells...))
	}
	return view.Table(head, rows)
}

// cellDemo is the cell stream that shows what a link's tolerance means.
type cellDemo struct {
	clumping, size int
}

const demoCells = 24

func (d *cellDemo) handle(verb string, e Event) {
	n, _ := strconv.Atoi(e.Value)
	if verb == "clumping" {
		d.clumping = max(0, min(n, 100))
	} else {
		d.size = max(2, min(n, demoCells))
	}
}

// tolerance returns the CDVT that holds on a step's link, in the step's direction.
func (v *callView) tolerance(step *sim.Step) (direction string, cdvt sim.Point) {
	if len(v.result.CDVT) == 0 {
		return "", cdvt
	}
	peak := v.result.CDVT[0]
	if backward := peak.Backward[step.Link()]; step.To < step.From && backward.Present {
		return "backward", backward
	}
	return "forward", peak.Forward[step.Link()]
}

func (v *callView) cellsPanel() g.Node {
	step, nodes := v.current(), v.result.Nodes
	link := step.Link()
	direction, cdvt := v.tolerance(step)
	pcr := v.result.Links[link].PCR
	if !cdvt.Present || pcr <= 0 {
		return nil
	}
	clumping, size := v.cells.clumping, v.cells.size
	title := "What the tolerance means on " + nodes[link].Name + "–" + nodes[link+1].Name + ", " + direction
	return view.Memo("cells", fmt.Sprint(title, pcr, cdvt.Value, clumping, size), func() g.Node {
		policer := gcra.New(pcr, cdvt.Value)
		cells := policer.Stream(demoCells, size, clumping)
		var rows g.Group
		failed := 0
		for i, cell := range cells {
			verdict := "conforms"
			if !cell.Conforms {
				verdict, failed = "fails", failed+1
			}
			rows = append(rows, view.Row(strconv.Itoa(i+1), fmt.Sprintf("%.1f", cell.At), fmt.Sprintf("%.1f", max(0, cell.Due-cell.At)), verdict))
		}
		slider := func(label, do string, value, low, high int, shown string) g.Node {
			return h.Label(g.Text(label), h.Input(h.Type("range"), h.Min(strconv.Itoa(low)), h.Max(strconv.Itoa(high)), h.Value(strconv.Itoa(value)), view.On(do, "")), view.Tag("muted", shown))
		}
		return h.Section(h.ID("cells"), h.Class("panel cells"), h.Aria("label", title), view.Box("panel-head", view.Line("h2", title)),
			view.Box("body",
				view.Line("p", fmt.Sprintf("A source sends %d cells a second, evenly; queues on the way bunch them. GCRA(1/PCR, CDVT) passes a cell that is at most %d µs early.", pcr, cdvt.Value)),
				view.Box("sliders", slider("Clumping", "call.clumping", clumping, 0, 100, strconv.Itoa(clumping)+"%"), slider("Cells in a clump", "call.clump", size, 2, demoCells, strconv.Itoa(size))),
				g.Raw(figure.Cells(policer, cells)),
				h.P(h.ID("burst"), view.Line("strong", fmt.Sprintf("%d of %d cells fail. ", failed, len(cells))),
					g.Textf("The largest back-to-back burst that conforms is 1 + ⌊%d / (%.1f − %.1f)⌋ = %s, where one cell takes %.1f µs on the line.",
						cdvt.Value, policer.T, policer.Slot, wire.Count(policer.Burst(), "cell"), policer.Slot))),
			h.Details(view.Line("summary", "As a table"), view.Table([]string{"Cell", "Arrives (µs)", "Early by (µs)", "Verdict"}, rows)))
	})
}
