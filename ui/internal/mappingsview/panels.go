package mappingsview

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/joins"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Render is part of [page.View].
func (v *View) Render() g.Node {
	active := v.activePane()
	var columns, accounts, others g.Group
	var provisional *panes.Pane
	for i, p := range v.board.Panes {
		columns = append(columns, v.column(i, p))
		if (provisional == nil || p.Message.Protocol.Key == tables.BISUP) && p.Message.Root.Provisional() {
			provisional = p
		}
	}
	if v.board.Backward {
		slices.Reverse(columns)
	}
	for i := range v.board.Hops {
		accounts = append(accounts, view.Panel("account-"+strconv.Itoa(i), "", "What the "+v.hops[i].Exchange+" does", nil, view.Box("body", v.board.Account(i))))
	}
	for i, m := range v.others() {
		others = append(others, g.Text(" "), view.Button(m.Protocol.Name+" "+m.Name(), "mappings.open", strconv.Itoa(i), h.Title("Open it in the Build view")))
	}
	var ending g.Node
	for _, hop := range v.hops {
		if hop.Err != nil {
			ending = view.Line("p", "The "+hop.Exchange+" cannot encode it: "+hop.Err.Error(), h.Class("refusal"))
		} else if hop.Ends != "" {
			ending = view.Line("p", hop.Ends)
		}
	}
	v.form.Area = "mappings"
	shows := v.ctx.Embed.Shows
	return g.Group{
		g.If(!v.ctx.Embed.ReadOnly, v.toolbar()),
		cmp.Or(provisional, active).ProvisionalNotice(),
		g.If(shows("joins"), view.Panel("joins", "joins", "What maps to what", nil, v.board.Render(),
			joins.Footer(active, ending, g.If(len(others) > 0, h.P(g.Text("Also sent:"), others)), v.board.Explain(active, active.Selected())))),
		g.If(shows("hex") || shows("octets") || shows("fields"), view.Box("stages", columns)),
		g.If(shows("why"), view.Box("depths", accounts)),
	}
}

func (v *View) toolbar() g.Node {
	var choices g.Group
	if v.table == ownMessage {
		choices = append(choices, view.Option(ownMessage, "Try a table of Q.2650…", true))
	}
	for _, t := range q2650.Tables {
		choices = append(choices, view.Option(t.Number, t.Ref()+" · "+t.Title, t.Number == v.table))
	}
	return view.Region("div", "mapping-tools", h.Class("toolbar"),
		view.Box("pickers", h.Select(h.ID("table"), view.On("mappings.table", ""), h.Aria("label", "Table"), choices)),
		view.Button("Map the message from Build", "mappings.bring", ""),
		h.Details(h.Class("options"), view.Line("summary", "Subscriptions and screening"), v.form.Render(&v.options, "")))
}

func (v *View) column(i int, p *panes.Pane) g.Node {
	parts := v.ctx.Embed.Parts()
	verdict, class := panes.Verdict(p.Message)
	return p.Frame("stage",
		view.Box("what", view.Line("h2", p.Message.Protocol.Name+" "+p.Message.Name()), view.Tag("verdict "+class, verdict),
			g.If(i > 0 && v.given[i] != nil && !p.ReadOnly, view.Button("Edited: map it again", "mappings.restore", strconv.Itoa(i), h.Class("inline")))),
		g.Iff(!parts.NoHex, p.Hex), g.Iff(!parts.NoOctets, p.Octets), g.Iff(!parts.NoFields, p.Fields), g.Iff(len(p.Message.Problems) > 0, p.Problems))
}
