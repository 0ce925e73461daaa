package callview

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// inside shows the exchanges at the two ends of the step: their primitives and what they hold.
func (v *View) inside() g.Node {
	step := v.Step()
	primitives := step.Primitives()
	var ends g.Group
	for _, at := range []int{step.From, step.To} {
		var inside g.Group
		for _, p := range primitives {
			if p.Node == at {
				inside = append(inside, h.Li(view.Line("strong", p.Name), view.Tag("muted", " "+p.From+" → "+p.To+" "), view.Tag("clause", p.Clause),
					g.If(len(p.Parameters) > 0, view.Line("p", strings.Join(p.Parameters, ", ")))))
			}
		}
		state := v.result.State(at, v.step)
		if len(inside)+len(state.Record)+len(state.Resources) > 0 {
			ends = append(ends, h.Div(view.Line("h3", "Inside "+v.result.Nodes[at].Name),
				g.If(len(inside) > 0, g.Group{view.Line("h4", "Primitives: what its parts tell each other"), h.Ol(h.Class("reasons"), inside)}),
				itemTable("Call record", state.Record), itemTable("Resources", state.Resources)))
		}
	}
	if len(ends) == 0 {
		return nothing("At this step, the exchanges at the two ends of the link hold nothing for the call.")
	}
	return view.Box("ends", ends)
}

func itemTable(title string, items []sim.Item) g.Node {
	var rows g.Group
	for _, item := range items {
		var state g.Node
		if item.Released {
			state = view.Tag("verdict error", "released")
		} else if item.New {
			state = view.Tag("verdict fine", "stored")
		}
		rows = append(rows, h.Tr(view.Line("th", item.Name, g.Attr("scope", "row")), h.Td(g.Text(item.Value+" "), state)))
	}
	return g.If(len(rows) > 0, g.Group{view.Line("h4", title), h.Table(h.TBody(rows))})
}
