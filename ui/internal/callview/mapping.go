package callview

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/joins"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// board sets the selected message beside those that it was mapped from.
func (v *View) board() joins.Board {
	step := v.Step()
	name := v.result.Nodes[step.From].Name
	b := joins.Board{ID: "board", Panes: v.Panes(), Places: []string{"into " + name}, Backward: step.To < step.From}
	for i := range v.sources {
		if b.Hops = append(b.Hops, step.Mappings[i].Result); i > 0 {
			b.Places = append(b.Places, "within "+name)
		}
	}
	b.Places = append(b.Places, "out of "+name)
	return b
}

// Related returns what stands for a node in the other messages.
func (v *View) Related(p *panes.Pane, n *wire.Node) []panes.Light { return v.board().Related(p, n) }

// reasonsAbout lists what the sender says about a field or a parameter of the step's message.
func (v *View) reasonsAbout(n *wire.Node) g.Node {
	step, path := v.Step(), n.Path()
	if step.Message.Protocol.Key == tables.DSS2 { // The exchange gave its reasons before it mapped the message.
		source := v.board().Counterparts(&v.pane, n)[len(v.sources)-1]
		if source == nil {
			return nil
		}
		path = source.Path()
	}
	var list g.Group
	for _, reason := range step.Reasons {
		if strings.HasPrefix(reason.Path+".", path+".") {
			list = append(list, h.Li(view.Reason(reason)))
		}
	}
	return g.If(list != nil, h.Ul(h.Class("reasons"), list))
}

// mapping sets the two messages side by side, with the octets of the selected parameter and its counterpart.
func (v *View) mapping() g.Node {
	if len(v.sources) == 0 {
		return nothing("This message is not mapped from another protocol.",
			v.goTo("Show one that is.", func(s sim.Step) bool { return s.Message != nil && len(s.Mappings) > 0 && s.Mappings[0].Target != nil }))
	}
	board, p := v.board(), &v.pane
	board.Remarks = v.reasonsAbout
	for _, source := range v.sources {
		if source.ID == v.ctx.Active {
			p = source
		}
	}
	n := p.Selected()
	if root := v.pane.Message.Root; n == nil {
		p, n = &v.pane, cmp.Or(v.pane.Suggested, root.Child("cdvt"), root.Child("cdvt-descriptor"))
	}
	var excerpts g.Group
	if n != nil {
		for i, node := range board.Counterparts(p, n) {
			excerpts = append(excerpts, board.Panes[i].Excerpt(node))
		}
	}
	if board.Backward {
		slices.Reverse(excerpts)
	}
	return g.Group{board.Render(), joins.Footer(p, board.Explain(p, n)), g.If(len(excerpts) > 0, view.Box("excerpts", excerpts))}
}
