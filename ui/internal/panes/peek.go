package panes

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// peekOctets is how many octets of a field fit across a phone.
const peekOctets = 5

// Peek shows the selected field together with its bits. It is for narrow screens, where the fields
// and the octets are far apart. A screen reader has all this from the panes themselves.
func (p *Pane) Peek() g.Node {
	content := view.Line("p", "Select a field. This box then shows its bits and its meaning.", h.Class("muted"))
	if n := p.Selected(); n != nil && n.To > n.From {
		content = p.fieldWithBits(n)
	}
	return view.Region("div", p.id("peek"), h.Class("peek"), h.Aria("hidden", "true"), content)
}

func (p *Pane) fieldWithBits(n *wire.Node) g.Node {
	return g.Group{
		h.P(view.Line("strong", n.Name()+" "), g.If(n.IsLeaf(), g.Text(Gist(n)))),
		h.P(h.Class("peeked"), p.bitsOf(n)),
		view.Line("p", place(n), h.Class("muted")),
	}
}

// Glimpse shows a field with its bits, for a tooltip. Without a field it shows the message's name and its first octets.
func (p *Pane) Glimpse(name string, n *wire.Node) g.Node {
	const most = 36
	if n != nil && n.To > n.From {
		return p.fieldWithBits(n)
	}
	octets := p.Message.Octets
	return g.Group{
		h.P(view.Line("strong", name), g.Text(", "+wire.Count(len(octets), "octet"))),
		h.P(h.Class("peeked"), g.Textf("% x", octets[:min(len(octets), most)]), g.If(len(octets) > most, g.Text(" …"))),
	}
}

// bitsOf writes the first octets that a node is in, and marks the node's own bits.
func (p *Pane) bitsOf(n *wire.Node) (octets g.Group) {
	first, end := n.From/8, (n.To+7)/8
	for _, row := range figure.Rows(p.Message, p.Colours, first, min(end, first+peekOctets)) {
		bits := fmt.Sprintf("%08b", row.Octet)
		for _, s := range row.Segments {
			text := bits[s.Offset%8:][:s.Width]
			if s.Leaf.Within(n) {
				octets = append(octets, view.Line("mark", text))
			} else {
				octets = append(octets, g.Text(text))
			}
		}
		octets = append(octets, g.Text(" "))
	}
	return append(octets, g.If(end > first+peekOctets, g.Text("…")))
}
