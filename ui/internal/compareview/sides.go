package compareview

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/diff"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Render is part of [page.View].
func (v *View) Render() g.Node {
	summary, tools := "Compare two messages", g.Group{}
	if v.result != nil {
		summary, tools = v.result.Summary(), g.Group{
			g.If(v.ctx.Embed.Shows("fields"), view.Checkbox("Only differences", "compare.only", "", !v.showAll)),
			g.If(!v.ctx.Embed.ReadOnly, view.Button("Swap", "compare.swap", "")),
		}
	}
	return view.Box("compare",
		view.Region("div", "compare-bar", view.Line("h2", summary, h.ID("compare-summary")), tools),
		view.Box("compare-sides", v.panel(diff.Left), v.panel(diff.Right)),
		g.Iff(v.result != nil && v.ctx.Embed.Shows("fields"), v.table))
}

func boxID(i int) string   { return "compare-" + sideKeys[i] + "-text" }
func titleID(i int) string { return "compare-" + sideKeys[i] + "-title" }

// action is the name of a verb for one side.
func action(i int, verb string) string { return "compare." + sideKeys[i] + "." + verb }

func nameOf(m *wire.Message) string { return m.Protocol.Name + " " + m.Name() }

// title names a side and its message.
func (v *View) title(i int) string {
	title := [...]string{diff.Left: "Left", diff.Right: "Right"}[i]
	if m := v.sides[i].Message; m != nil {
		return title + ": " + nameOf(m)
	}
	return title
}

func (v *View) panel(i int) g.Node {
	s, editable := v.sides[i], !v.ctx.Embed.ReadOnly
	const advice = "Show a message in Build, Call, Mappings or a capture, and then press Compare."
	body := view.Line("p", advice, h.Class("muted"))
	if s.Message != nil {
		body = v.message(i)
	} else if v.ctx.Embed.On {
		body = view.Line("p", "This side has no message.", h.Class("muted"))
	}
	return view.Region("section", "compare-"+sideKeys[i], h.Class("panel"), h.Aria("labelledby", titleID(i)),
		view.Box("panel-head", view.Line("h3", v.title(i), h.ID(titleID(i)), h.TabIndex("-1")),
			g.If(s.Message != nil && editable, g.Group{
				g.If(!v.ctx.Embed.On, view.Quiet("Edit in Build", action(i, "edit"))),
				view.IconButton("close", "Clear the "+sideKeys[i]+" side", action(i, "clear"), ""),
			})),
		view.Box("body", body, g.Iff(editable, func() g.Node { return v.ways(i) })))
}

// message is a side's octets, and what is known of them.
func (v *View) message(i int) g.Node {
	s := v.sides[i]
	about := wire.Count(len(s.Message.Octets), "octet")
	if s.Origin != "" {
		about += " from " + s.Origin
	}
	verdict, class := panes.Verdict(s.Message)
	return g.Group{
		h.P(view.Tag("muted", about+" "), view.Tag("verdict "+class, verdict), g.Text(" "),
			g.If(s.Message.Root.Provisional(), view.Badge(wire.Provisional))),
		g.Iff(v.ctx.Embed.Shows("hex"), func() g.Node { return v.hex(i) }),
		g.Iff(s.source != nil, func() g.Node { return s.source.Verdict(action(i, "reread")) }),
	}
}

// hex lights each octet that has a bit that differs.
func (v *View) hex(i int) g.Node {
	const mostOctets = 320
	octets := v.sides[i].Message.Octets
	octet := func(at int) (text string, status diff.Status) {
		for bit := 8 * at; v.result != nil && bit < 8*at+8; bit++ {
			status = max(status, v.result.Bits[i][bit])
		}
		return fmt.Sprintf("%02x", octets[at]), status
	}
	return h.P(h.Class("compare-hex"), lit(len(octets), mostOctets, " ", octet))
}

// ways is the controls that give a side a message.
func (v *View) ways(i int) g.Node {
	s, offer := v.sides[i], v.offer
	var button g.Node
	switch {
	case offer.Message == nil:
	case s.Message == nil && v.hasOffer(1-i):
		button = view.Button("Go back and choose another", "app.tab", offer.Tab, h.Class("primary"))
	case !v.hasOffer(diff.Left) && !v.hasOffer(diff.Right):
		label := "Use the " + offer.Message.Name() + " from " + offer.Origin
		button = view.Button(label, action(i, "take"), "", h.Class("primary"))
	}
	return g.Group{
		view.Box("compare-ways", button, h.Textarea(h.ID(boxID(i)), h.Rows("1"), view.Plain,
			view.On(action(i, "text"), ""), view.OnEnter(action(i, "read")), view.State("invalid", s.refusal != ""),
			h.Placeholder("Paste hex or a link"), h.Aria("label", "Hex or a link for the "+sideKeys[i]+" side"),
			g.Text("\n"+s.text)),
			g.If(s.text != "", view.Button("Read it", action(i, "read"), ""))),
		view.Line("p", s.refusal, h.Class("refusal")),
	}
}
