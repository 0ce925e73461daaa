package callview

import (
	"slices"

	g "maragu.dev/gomponents"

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

func (v *View) Related(p *panes.Pane, n *wire.Node) []panes.Light { return v.board().Related(p, n) }

// mappingPanel sets the two messages side by side, with the octets of the selected parameter and its counterpart.
func (v *View) mappingPanel() g.Node {
	board, p := v.board(), &v.pane
	for _, source := range v.sources {
		if source.ID == v.ctx.Active {
			p = source
		}
	}
	n := p.Selected()
	if n == nil {
		p, n = &v.pane, v.pane.Message.Root.Child("cdvt")
	}
	if n == nil {
		n = v.pane.Message.Root.Child("cdvt-descriptor")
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
	return view.Panel("joins", "joins", "How "+v.result.Nodes[v.Step().From].Name+" maps it",
		view.Tag("muted hint", "Values that the exchange itself changes, such as CDVT, differ on the two sides."), board.Render(),
		joins.Footer(p, board.Explain(p, n)),
		g.If(len(excerpts) > 0, view.Box("excerpts", excerpts)))
}
