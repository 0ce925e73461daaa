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
// A field gets its own rule, and a parameter gets its row and the row's notes.
func (b Board) Explain(p *panes.Pane, n *wire.Node) g.Node {
	if n == nil {
		return view.Line("p", "Select a row, a field or a bit to see how it is mapped.", h.Class("muted"))
	}
	e := &explanation{Board: b, entries: make([][]point, len(b.Hops))}
	for _, hop := range b.Hops {
		e.fields = append(e.fields, hop.Fields())
	}
	if field := fieldOf(n); field != nil {
		e.follow(slices.Index(b.Panes, p), field)
	} else {
		e.addRows(p, n)
	}
	var remarks g.Node
	if last := b.Counterparts(p, n)[len(b.Panes)-1]; last != nil && b.Remarks != nil {
		remarks = b.Remarks(last)
	}
	if list := e.list(); len(list) > 0 {
		return g.Group{h.Ul(h.Class("reasons"), list), remarks}
	}
	return g.Group{view.Line("p", n.Title()+" is not mapped. The sender of this message fills it in.", h.Class("muted")), remarks}
}

// An explanation collects what Explain says, for each hop.
type explanation struct {
	Board
	fields  [][]q2650.Field
	entries [][]point
}

// A point is one thing that an exchange does.
type point struct {
	subject string // of a row or a drop
	fact    string // what a field becomes
	rule    string
	changes string // what happens after the mapping
	cite    q2650.Cite
}

func (e *explanation) add(hop int, subject, fact, rule string, cite q2650.Cite, changes ...string) {
	if !slices.ContainsFunc(e.entries[hop], func(p point) bool { return p.subject == subject && p.fact == fact && p.rule == rule }) {
		e.entries[hop] = append(e.entries[hop], point{subject, fact, rule, strings.Join(changes, " "), cite})
	}
}

// addDrop says why a node does not go on, and reports whether that is so.
func (e *explanation) addDrop(hop int, n *wire.Node) bool {
	drop := e.dropOf(hop, n)
	if drop != nil {
		e.add(hop, dropSubject(e.Panes[hop], *drop), "", drop.Why, drop.Cite)
	}
	return drop != nil
}

// addRows explains a parameter, or another group, by the rows that map it.
func (e *explanation) addRows(p *panes.Pane, n *wire.Node) {
	joined := map[*q2650.Link]bool{}
	e.trace(p, n, func(_ int, j join, _ int, _ *wire.Node) { joined[j.link] = true })
	for hop, node := range e.Counterparts(p, n)[:len(e.Hops)] {
		// A row has no join if what it gives is in a reply, or is removed afterwards.
		takesNode := func(pair q2650.Pair) bool { return node != nil && nodeAt(e.Panes[hop], pair.From).Within(node) }
		for i := range e.Hops[hop].Links {
			if link := &e.Hops[hop].Links[i]; joined[link] || slices.ContainsFunc(link.Pairs, takesNode) {
				e.add(hop, e.subject(hop, link), "", link.Text, link.Cite, e.changesAfter(hop, link)...)
			}
		}
		e.addDrop(hop, node)
	}
}

// changesAfter lists the later changes to the parameters that a row gives.
func (e *explanation) changesAfter(hop int, link *q2650.Link) []string {
	var seen, changes []string
	for _, f := range e.fields[hop] {
		parameter := f.To.Top().Path()
		gives := func(pair q2650.Pair) bool { return strings.HasPrefix(pair.To+".", parameter+".") }
		if f.Draft == 0 && hop+1 < len(e.Panes) && !slices.Contains(seen, parameter) && slices.ContainsFunc(link.Pairs, gives) {
			seen = append(seen, parameter)
			changes = append(changes, laterChanges(f.Message, e.Panes[hop+1].Message, parameter)...)
		}
	}
	return changes
}

// list writes the entries in the order of the exchanges, with each rule and each note only once.
func (e *explanation) list() g.Group {
	said := map[string]bool{"": true}
	isNew := func(text string) bool {
		before := said[text]
		said[text] = true
		return !before
	}
	var list g.Group
	for hop, points := range e.entries {
		where := e.exchange(hop)
		for _, p := range points {
			if !isNew(p.rule) && p.rule != "" {
				p.rule = "The rule is the same as above."
			}
			if !isNew(where + p.changes) {
				p.changes = ""
			}
			notes := slices.DeleteFunc(slices.Clone(p.cite.Notes), func(note q2650.Note) bool { return !isNew(note.Text) })
			text := slices.DeleteFunc([]string{p.fact, p.rule, p.changes}, func(s string) bool { return s == "" })
			list = append(list, entry(where+p.subject, strings.Join(text, " "), p.cite, notes))
		}
	}
	return list
}

// Account lists all that one exchange did: what it dropped, and then each row that it applied.
func (b Board) Account(hop int) g.Node {
	r := b.Hops[hop]
	var list g.Group
	if r.Ends != "" {
		list = append(list, h.Li(view.Line("strong", r.Ends)))
	}
	for _, drop := range r.Drops {
		list = append(list, entry(dropSubject(b.Panes[hop], drop), drop.Why, drop.Cite, drop.Notes))
	}
	for i := range r.Links {
		list = append(list, entry(b.subject(hop, &r.Links[i]), r.Links[i].Text, r.Links[i].Cite, r.Links[i].Notes))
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

func dropSubject(p *panes.Pane, drop q2650.Drop) string {
	name := drop.Path
	if n := nodeAt(p, drop.Path); n != nil {
		name = n.Title()
	}
	return "Dropped: " + name + ". "
}

func entry(lead, text string, cite q2650.Cite, notes []q2650.Note) g.Node {
	var below g.Group
	for _, note := range notes {
		below = append(below, h.P(h.Class("note"), view.Line("strong", note.Name+". "), g.Text(note.Text)))
	}
	return h.Li(g.If(lead != "", view.Line("strong", lead)), g.Text(text+" "), view.Tag("clause", cite.Ref()), g.Text(" "),
		g.If(cite.Provisional, view.Badge(wire.Provisional)), below)
}
