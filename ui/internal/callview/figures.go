package callview

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/ui/internal/view"
)

func (v *View) ladderPanel() g.Node {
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
			h.Aria("activedescendant", figure.StepID(v.step)),
			v.rungs()))
}

// rungs draws the ladder as one region for each step, because most changes to a call leave most steps as they are.
func (v *View) rungs() g.Node {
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

func (v *View) stepButton(icon, label string, by int) g.Node {
	to := v.step + by
	return view.IconButton(icon, label, "call.step", strconv.Itoa(to), view.Off(to < 0 || to >= len(v.result.Steps)))
}

// currentPlot returns the plots of the call, and the index of the one shown.
func (v *View) currentPlot() ([]figure.Plot, int) {
	plots := figure.Plots(v.result)
	return plots, max(0, min(v.plot, len(plots)-1))
}

func (v *View) plotPanel() g.Node {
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
