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
func (v *View) tolerance(step *sim.Step) (direction string, cdvt sim.Level) {
	if len(v.result.CDVT) == 0 {
		return "", cdvt
	}
	peak := v.result.CDVT[0]
	if backward := peak.Backward.OnLink(step.Link()); step.To < step.From && backward.Present {
		return "backward", backward
	}
	return "forward", peak.Forward.OnLink(step.Link())
}

func (v *View) cellStream() g.Node {
	step, nodes := v.Step(), v.result.Nodes
	link := step.Link()
	direction, cdvt := v.tolerance(step)
	pcr := v.result.Links[link].PCR
	if !cdvt.Present || pcr <= 0 {
		return nothing("No CDVT is signalled on this link, so there are no cells to test against it.",
			v.goTo("Show a link that has one.", func(s sim.Step) bool {
				_, cdvt := v.tolerance(&s)
				return cdvt.Present && v.result.Links[s.Link()].PCR > 0
			}))
	}
	title := "What the " + direction + " CDVT means on the link " + nodes[link].Name + "–" + nodes[link+1].Name
	policer := gcra.New(pcr, cdvt.Value)
	cells := policer.Stream(demoCells, v.cells.size, v.cells.clumping)
	var failing []int
	for i, cell := range cells {
		if !cell.Conforms {
			failing = append(failing, i)
		}
	}
	stream := fmt.Sprint(pcr, v.cells, failing)
	return g.Group{view.Line("h3", title),
		view.Memo("cells-figure", fmt.Sprint(stream, cdvt.Value), func() g.Node {
			return view.Box("body", h.ID("cells-figure"),
				view.Line("p", fmt.Sprintf("A user sends %d cells a second, evenly spaced. Queues on the way push them into clumps. "+
					"With the signalled CDVT, the network's test (the GCRA) lets a cell pass if it is at most %d µs early.", pcr, cdvt.Value)),
				v.cells.sliders(),
				g.Raw(figure.Cells(policer, cells)),
				h.Div(h.ID("burst"),
					h.P(view.Line("strong", fmt.Sprintf("%d of %d cells fail. ", len(failing), len(cells))),
						g.Textf("A cell is due every %.1f µs, and takes %.2f µs on the line.", policer.T, policer.Slot)),
					h.Details(view.Line("summary", "The formula"), h.P(g.Textf(
						"If cells come with no gap at all between them, the longest clump that passes is 1 + ⌊%d / (%.1f − %.2f)⌋ = %s. "+
							"The signs ⌊ ⌋ mean “rounded down”. Clumping of 100%% shows this case.",
						cdvt.Value, policer.T, policer.Slot, wire.Count(policer.Burst(), "cell"))))))
		}),
		g.If(direction == "forward", v.uncountedDelta(link)),
		view.Memo("cells-table", stream, func() g.Node {
			return h.Details(h.ID("cells-table"), view.Line("summary", "As a table"), cellTable(cells))
		})}
}

// uncountedDelta explains why the exchanges allocate more than the set-up signals, where the later one assigns the link.
func (v *View) uncountedDelta(link int) g.Node {
	forward := v.result.CDVT[0].Forward
	signalled, allocated := forward[2*link], forward[2*link+1]
	if !signalled.Signalled || !allocated.Present || allocated.Value == signalled.Value {
		return nil
	}
	return h.P(h.Class("muted"), g.Textf("The signalled %d µs do not include what this link adds. With that, the exchanges allocate %d µs.",
		signalled.Value, allocated.Value))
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
		verdict := "passes"
		if !cell.Conforms {
			verdict = "fails"
		}
		early := max(0, cell.Due-cell.At)
		rows = append(rows, view.Row(strconv.Itoa(i+1), fmt.Sprintf("%.1f", cell.At), fmt.Sprintf("%.1f", early), verdict))
	}
	return view.Table([]string{"Cell", "Arrives (µs)", "Early by (µs)", "Verdict"}, rows)
}
