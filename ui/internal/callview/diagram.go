package callview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/ui/internal/view"
)

func (v *View) showsDiagram() bool {
	return slices.ContainsFunc([]string{"chain", "plot", "ladder"}, v.ctx.Embed.Shows)
}

// fittingChain is the most nodes that always fit across the diagram. A longer chain scrolls, unless the user narrows it.
const fittingChain = 7

// tightColumn is the width in pixels below which the chain has no room for units.
const tightColumn = 104

// size returns the room that the diagram has. That of a printed page is not known.
func (v *View) size() figure.Size {
	if v.ctx.Printing {
		return figure.Size{}
	}
	return v.measured
}

// measure takes the sizes that web/assets/measure.js sends.
func (v *View) measure(sizes string) {
	var pixels [3]int
	for i, size := range strings.SplitN(sizes, " ", len(pixels)) {
		pixels[i], _ = strconv.Atoi(size)
	}
	size := figure.Size{Width: max(pixels[0], 0), Band: max(pixels[1], 0)}
	column := size.Column(len(v.result.Nodes))
	// A new window or size of type moves the steps. A chain that has only grown stays where the user has scrolled it.
	if size.Band != v.measured.Band || max(column-v.column, v.column-column) > 1 {
		v.reveal()
	}
	v.measured, v.column, v.overflows = size, column, pixels[2] > 0
}

// overviewButton narrows the columns of a long chain that does not fit, and widens them again.
func (v *View) overviewButton() g.Node {
	return g.If(len(v.result.Nodes) > fittingChain && (v.overflows || v.overview),
		view.Button("Overview", "call.overview", "", h.ID("overview"), view.State("pressed", v.overview)))
}

// diagram is the chain, the plot and the ladder. They are in one box that scrolls, so they always share their columns.
func (v *View) diagram() g.Node {
	shows, ladder := v.ctx.Embed.Shows, figure.Ladder{Result: v.result}
	head := v.chain
	if !shows("chain") {
		head = func() g.Node { return g.Raw(ladder.Head()) }
	}
	class := "panel scroll"
	if len(v.result.CDVT) > 0 {
		class += " with-cdvt" // Its labels need wider columns.
	}
	if len(v.result.Nodes) > fittingChain && !v.overview {
		class += " long"
	}
	if v.measured.Width > 0 && !v.overflows {
		class += " fits"
	}
	if column := v.size().Column(len(v.result.Nodes)); column < figure.NarrowColumn {
		class += " tight narrow"
	} else if column < tightColumn {
		class += " tight"
	}
	return view.Region("div", "diagram", h.Class(class), g.If(!shows("ladder"), h.TabIndex("0")), h.Div(
		h.Class("columned"), h.Data("measure", "call.measure"),
		view.Box("above", h.Data("sticky", ""), head(), g.Iff(shows("plot"), v.plotPanel)),
		g.Iff(shows("ladder"), v.ladder),
		// This gives the diagram its least width without an inline style: diagram.css makes its em a column's width.
		h.SVG(h.Class("least-width"), h.Aria("hidden", "true"), h.Height("0"), h.Width(strconv.Itoa(len(v.result.Nodes))+"em"))))
}

// A drawnLadder is kept while the user only steps through the call.
type drawnLadder struct {
	key    string
	layers []figure.Layer
}

// ladder has one region for each step, because most changes to a call leave most steps as they are.
func (v *View) ladder() g.Node {
	ladder := figure.Ladder{Result: v.result, Size: v.size()}
	if v.hidesLater() {
		ladder.Told = v.step + 1
	}
	if key := fmt.Sprint(v.runs, ladder.Told, ladder.Size.Width); key != v.drawn.key {
		v.drawn = drawnLadder{key, ladder.Layers("call.step")}
	}
	var layers g.Group
	for _, layer := range v.drawn.layers {
		layers = append(layers, view.Memo(layer.ID, v.drawn.key, func() g.Node { return g.Raw(layer.SVG) }))
	}
	return view.Region("div", "ladder", h.Role("listbox"), h.TabIndex("0"), h.Aria("label", "Steps of the call"), view.OnKeys("call.key"),
		h.Aria("activedescendant", figure.StepID(v.step)),
		h.SVG(h.Class("figure"), h.Width("100%"), h.Height(strconv.Itoa(ladder.Height())), h.Role("presentation"), layers),
		view.Memo("ladder-margin", v.drawn.key, func() g.Node { return h.Div(h.ID("ladder-margin"), g.Raw(ladder.Margin())) }))
}

func (v *View) currentPlot() figure.Plot {
	chosen := slices.IndexFunc(v.plots, func(p figure.Plot) bool { return p.Title == v.plot })
	if chosen < 0 {
		chosen = figure.MainPlot(v.plots)
	}
	return v.plots[chosen]
}

func (v *View) plotPanel() g.Node {
	plot, at := v.currentPlot(), figure.Moment{Step: v.step, HideLater: v.hidesLater(), Action: "call.step", Size: v.size()}
	return view.Memo("plot", fmt.Sprint(v.runs, plot.Title, at), func() g.Node {
		var bands g.Group
		for i, band := range plot.Bands(at) {
			var keys g.Group
			for _, key := range band.Keys {
				keys = append(keys, view.Tag("key "+key.Class, key.Text))
			}
			class := "band"
			if band.Stretches {
				class += " stretches"
			}
			bands = append(bands, view.Box("keys", keys, g.Iff(i == 0, func() g.Node { return v.plotTools(plot) })), view.Box(class, g.Raw(band.SVG)))
		}
		return h.Section(h.ID("plot"), h.Aria("label", plot.Title+" along the chain"), bands)
	})
}

func (v *View) plotTools(plot figure.Plot) g.Node {
	var options, rows g.Group
	for _, p := range v.plots {
		options = append(options, view.Option(p.Title, p.Title, p.Title == plot.Title))
	}
	table := plot.Table(v.step)
	for _, row := range table[1:] {
		rows = append(rows, view.Row(row...))
	}
	return view.Box("plot-tools", view.Tag("grade model", plot.Grade),
		g.If(len(options) > 1, h.Select(h.ID("plotted"), view.On("call.plot", ""), h.Aria("label", "What is plotted"), options)),
		h.Details(h.ID("plot-table"), view.Line("summary", "As a table"), h.Div(view.Scrolls(plot.Title), view.Table(table[0], rows))))
}
