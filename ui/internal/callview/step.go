package callview

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// stepPanel says why the selected message is as it is.
func (v *View) stepPanel() g.Node {
	step := v.Step()
	from, to := v.result.Nodes[step.From].Name, v.result.Nodes[step.To].Name
	var routes g.Group
	for _, choice := range step.Routes {
		verdict := view.Tag("verdict warning", "not taken")
		if choice.Taken {
			verdict = view.Tag("verdict fine", "taken")
		}
		routes = append(routes, h.Li(verdict, view.Line("strong", " "+choice.Route+" "), view.Tag("muted", choice.Details), h.P(reasonText(choice.Why))))
	}
	section := func(title string, empty bool, content g.Node) g.Node {
		return g.If(!empty, g.Group{view.Line("h3", title), content})
	}
	changes, edits := step.Changes(), step.Edits()
	return view.Panel("why", "why", figure.Ladder{Result: v.result}.Describe(v.step),
		g.If(step.Message != nil && v.showsMessage(), view.Button("Fields and bits", "call.message", "", h.Class("quiet with-icon i-down"))),
		view.Box("scroll", h.TabIndex("0"), h.Role("group"), h.Aria("label", "Reasons"), h.Data("pane", v.pane.ID),
			g.If(step.Lost, h.P(view.Line("strong", "Lost in flight. "), g.Text(step.Loss()))),
			reasonList(step, step.Reasons),
			section("Routes that "+from+" weighed", len(routes) == 0, h.Ul(h.Class("reasons"), routes)),
			section("What "+from+" changed", len(changes) == 0, changeTable("Received", "Sent", changes)),
			section("Changed in flight", len(edits) == 0, changeTable("Sent", "Arrives", edits)),
			section("What "+to+" does with it", len(step.Notes) == 0, reasonList(step, step.Notes)),
			g.If(step.StandIn != nil, view.Line("p", "The signalling on this link is not modelled, so there are no octets to show.", h.Class("muted")))))
}

func reasonList(step *sim.Step, reasons []node.Reason) g.Node {
	var list g.Group
	for _, reason := range reasons {
		var at g.Node
		if step.Message != nil && reason.Path != "" {
			at = pointsAt(step.Message.Find(reason.Path))
		}
		list = append(list, h.Li(at, reasonText(reason)))
	}
	return g.If(len(list) > 0, h.Ul(h.Class("reasons"), list))
}

// pointsAt lights a field of the step's message when its element is pointed at.
func pointsAt(n *wire.Node) g.Node {
	if n == nil {
		return nil
	}
	return h.Data("of", panes.Target(n))
}

func reasonText(reason node.Reason) g.Node {
	var basis g.Node
	switch reason.Basis {
	case node.Corroborated:
		basis = view.Badge(wire.Corroborated)
	case node.Model:
		basis = view.Tag("grade model", "our model")
	case node.Provisional:
		basis = view.Badge(wire.Provisional)
	}
	return g.Group{g.Text(reason.Text + " "), view.Tag("clause", reason.Clause), g.Text(" "), basis}
}

func changeTable(before, after string, changes []wire.Change) g.Node {
	value := func(n *wire.Node) string {
		switch {
		case n == nil:
			return "absent"
		case !n.IsLeaf():
			return "present"
		case n.Form() == wire.FormChoice || n.Unit() != "":
			return n.Meaning()
		}
		return n.Value
	}
	var rows g.Group
	within := ""
	for _, c := range changes[:min(len(changes), 40)] {
		n := c.After
		if n == nil {
			n = c.Before
		}
		// Fields of one group stand under its name.
		group := strings.TrimSuffix(strings.TrimSuffix(n.Title(), n.Name()), " › ")
		if group != within && group != "" {
			rows = append(rows, h.Tr(view.Line("th", group, h.ColSpan("3"), g.Attr("scope", "colgroup"))))
		}
		within = group
		rows = append(rows, h.Tr(pointsAt(c.After), view.Line("th", n.Name(), g.If(group != "", h.Class("within")), g.Attr("scope", "row")), view.Line("td", value(c.Before)), view.Line("td", value(c.After))))
	}
	return view.Table([]string{"Field", before, after}, rows)
}

// insidePanel opens the exchanges at the two ends of the step: their primitives and what they hold.
func (v *View) insidePanel() g.Node {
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
			ends = append(ends, h.Div(view.Line("h3", v.result.Nodes[at].Name),
				g.If(len(inside) > 0, g.Group{view.Line("h4", "Primitives"), h.Ol(h.Class("reasons"), inside)}),
				itemTable("Call record", state.Record), itemTable("Resources", state.Resources)))
		}
	}
	if len(ends) == 0 {
		return nil
	}
	return view.Panel("inside", "inside", "Inside the exchanges at step "+strconv.Itoa(v.step+1), nil, view.Box("body ends", ends))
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
