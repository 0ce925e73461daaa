package callview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// why says why the selected message is as it is.
func (v *View) why() g.Node {
	step := v.Step()
	from, to := nodeInSentence(v.result.Nodes[step.From]), nodeInSentence(v.result.Nodes[step.To])
	var routes g.Group
	for _, choice := range step.Routes {
		verdict := view.Tag("verdict warning", "not taken")
		if choice.Taken {
			verdict = view.Tag("verdict fine", "taken")
		}
		routes = append(routes, h.Li(verdict, view.Line("strong", " "+choice.Route+" "), view.Tag("muted", choice.Details), h.P(view.Reason(choice.Why))))
	}
	section := func(title string, empty bool, content g.Node) g.Node {
		return g.If(!empty, g.Group{view.Line("h3", title), content})
	}
	f, edits := v.result.Failure, inMessage(step.Edits())
	return h.Div(h.Data("pane", v.pane.ID),
		// The inspector's heading names the step for the eye. This names it for programs that read only the reasons.
		view.Line("p", figure.Ladder{Result: v.result}.Describe(v.step), g.Attr("hidden")),
		g.If(f != nil && f.Step == v.step, view.Line("p", ending(v.result.Cause), h.Class("fails-here"))),
		g.If(step.Lost, h.P(view.Line("strong", "Lost in flight. "), g.Text(step.Loss()))),
		v.crossing(),
		section("Routes that "+from+" considered", len(routes) == 0, h.Ul(h.Class("reasons"), routes)),
		g.If(len(routes) > 0, view.Line("h3", "What "+from+" does")),
		reasonList(step, step.Reasons),
		section("What "+from+" changed", len(v.changes) == 0, h.Div(h.ID("changes"), v.changeTable("Received", "Sent", v.changes))),
		section("Changed in flight", len(edits) == 0, v.changeTable("Sent", "Arrives", edits)),
		section("What "+to+" does with it", len(step.Notes) == 0, reasonList(step, step.Notes)),
		g.If(step.StandIn != nil, view.Line("p", noOctets, h.Class("muted"))))
}

func nodeInSentence(n sim.Node) string {
	if n.Role == "" {
		return scenario.InSentence(n.Name)
	}
	return "exchange " + n.Name
}

// crossing says that the step's message passes another one on its link, which the ladder's level arrows do not show.
func (v *View) crossing() g.Node {
	i, crosses := v.result.Crossing(v.step)
	if !crosses {
		return nil
	}
	step := v.Step()
	return h.P(view.Line("strong", "Two messages cross. "), g.Textf("This one leaves at %s s and arrives at %s s. On the way it passes step %d, %s.",
		figure.Seconds(step.Time), figure.Seconds(step.Arrival()), i+1, v.result.Steps[i].Name))
}

func reasonList(step *sim.Step, reasons []node.Reason) g.Node {
	var list g.Group
	for _, reason := range reasons {
		var at g.Node
		if step.Message != nil && reason.Path != "" {
			at = pointsAt(step.Message.Find(reason.Path))
		}
		list = append(list, h.Li(at, view.Reason(reason)))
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
