package joins

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// dropOf returns why a node of a pane does not go on, or nil.
func (b Board) dropOf(pane int, n *wire.Node) *q2650.Drop {
	if pane >= len(b.Hops) {
		return nil
	}
	for i, drop := range b.Hops[pane].Drops {
		if dropped := nodeAt(b.Panes[pane], drop.Path); dropped != nil && n.Within(dropped) {
			return &b.Hops[pane].Drops[i]
		}
	}
	return nil
}

// Explain says how a node is mapped at each exchange, or why it is not.
func (b Board) Explain(p *panes.Pane, n *wire.Node) g.Node {
	if n == nil {
		return view.Line("p", "Select a row, a field or a bit to see how it is mapped.", h.Class("muted"))
	}
	links := make([][]*q2650.Link, len(b.Hops))
	b.trace(p, n, func(hop int, j join, _ int, _ *wire.Node) {
		if !slices.Contains(links[hop], j.link) {
			links[hop] = append(links[hop], j.link)
		}
	})
	var list g.Group
	for hop, node := range b.Counterparts(p, n)[:len(b.Hops)] {
		for _, link := range links[hop] {
			list = append(list, entry(b.subject(hop, link), link.Text, link.Cite))
		}
		if drop := b.dropOf(hop, node); drop != nil {
			list = append(list, dropEntry(b.Panes[hop], *drop))
		}
	}
	if len(list) == 0 {
		return view.Line("p", n.Title()+" is not mapped: it belongs to this message on this link.", h.Class("muted"))
	}
	return h.Ul(h.Class("reasons"), list)
}

// Account lists all that one exchange did: what it dropped, and then each row that it applied.
func (b Board) Account(hop int) g.Node {
	r := b.Hops[hop]
	var list g.Group
	if r.Ends != "" {
		list = append(list, h.Li(view.Line("strong", r.Ends)))
	}
	for _, drop := range r.Drops {
		list = append(list, dropEntry(b.Panes[hop], drop))
	}
	for i := range r.Links {
		list = append(list, entry(b.subject(hop, &r.Links[i]), r.Links[i].Text, r.Links[i].Cite))
	}
	return h.Ul(h.Class("reasons"), list)
}

// subject names the parameters that a row joins.
func (b Board) subject(hop int, link *q2650.Link) string {
	names := func(pane int, path func(q2650.Pair) string) string {
		var all []string
		for _, pair := range link.Pairs {
			if pane >= len(b.Panes) || pane > hop && pair.Draft != 0 {
				continue
			}
			if n := nodeAt(b.Panes[pane], path(pair)); n != nil && !slices.Contains(all, n.Top().Name()) {
				all = append(all, n.Top().Name())
			}
		}
		return strings.Join(all, ", ")
	}
	from, to := names(hop, func(p q2650.Pair) string { return p.From }), names(hop+1, func(p q2650.Pair) string { return p.To })
	switch {
	case from != "" && to != "" && from != to:
		return from + " → " + to + ". "
	case from+to != "":
		return max(from, to) + ". "
	}
	return ""
}

func dropEntry(p *panes.Pane, drop q2650.Drop) g.Node {
	name := drop.Path
	if n := nodeAt(p, drop.Path); n != nil {
		name = n.Title()
	}
	return entry("Dropped: "+name+". ", drop.Why, drop.Cite)
}

func entry(lead, text string, cite q2650.Cite) g.Node {
	var notes g.Group
	for _, note := range cite.Notes {
		notes = append(notes, h.P(h.Class("note"), view.Line("strong", note.Name+". "), g.Text(note.Text)))
	}
	return h.Li(g.If(lead != "", view.Line("strong", lead)), g.Text(text+" "), view.Tag("clause", cite.Ref()), g.Text(" "),
		g.If(cite.Provisional, view.Badge(wire.Provisional)), notes)
}
