package joins

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// maxRows bounds a column; no real message comes near it.
const maxRows = 150

// rows lists a pane's parameters, each followed by those of its parts that are joined or dropped by themselves.
func (b Board) rows(pane int, incoming, outgoing []join) []*wire.Node {
	var ends []*wire.Node
	for _, j := range outgoing {
		ends = append(ends, j.from)
	}
	for _, j := range incoming {
		ends = append(ends, j.to)
	}
	if pane < len(b.Hops) {
		for _, drop := range b.Hops[pane].Drops {
			ends = append(ends, nodeAt(b.Panes[pane], drop.Path))
		}
	}
	var rows []*wire.Node
	var walk func(n *wire.Node, top bool)
	walk = func(n *wire.Node, top bool) {
		for _, c := range n.Children {
			if len(rows) < maxRows && (top && c.Parameter != nil || slices.Contains(ends, c)) {
				rows = append(rows, c)
			}
			walk(c, false)
		}
	}
	walk(b.Panes[pane].Message.Root, true)
	return rows
}

// untangle puts parameters in the order of what they were mapped from, so that few lines cross.
func untangle(rows, before []*wire.Node, incoming []join) []*wire.Node {
	rank := map[*wire.Node]int{}
	for _, j := range incoming {
		if from := slices.Index(before, j.from); from >= 0 {
			rank[j.to.Top()] = min(rank[j.to.Top()], from-maxRows)
		}
	}
	slices.SortStableFunc(rows, func(a, b *wire.Node) int { return cmp.Compare(rank[a.Top()], rank[b.Top()]) })
	return rows
}

// Render draws the columns, and between them the lines.
func (b Board) Render() g.Node {
	var heads, parts g.Group
	var before []*wire.Node
	var incoming []join
	for i, p := range b.Panes {
		outgoing := b.joins(i)
		rows := untangle(b.rows(i, incoming, outgoing), before, incoming)
		if i > 0 {
			arrow := "→"
			if b.Backward {
				arrow = "←"
			}
			heads, parts = append(heads, view.Tag("gutter", arrow)), append(parts, b.lines(i-1, incoming, before, rows))
		}
		heads = append(heads, view.Box("column", view.Line("strong", p.Message.Protocol.Name+" "+p.Message.Name()+" "), view.Tag("muted", b.Places[i])))
		parts, before, incoming = append(parts, b.column(i, incoming, rows)), rows, outgoing
	}
	if b.Backward {
		slices.Reverse(heads)
		slices.Reverse(parts)
	}
	return view.Region("div", b.ID, h.Class("board scroll"), view.Box("heads", heads), view.Box("lists", parts))
}

// Paint gives the parameters that map to one another the same colour, in all the panes.
func (b Board) Paint() {
	family := map[*wire.Node]*wire.Node{} // leads from a parameter to another of its colour
	head := func(n *wire.Node) *wire.Node {
		for family[n] != nil {
			n = family[n]
		}
		return n
	}
	for hop := range b.Hops {
		for _, j := range b.joins(hop) {
			if j.from == nil || j.from.Top().Parameter == nil || j.to.Top().Parameter == nil {
				continue
			}
			if from, to := head(j.from.Top()), head(j.to.Top()); from != to {
				family[to] = from
			}
		}
	}
	colours := map[*wire.Node]int{}
	for _, p := range b.Panes {
		for i, part := range p.Message.Root.Children {
			if part.Parameter == nil {
				continue
			}
			if colours[head(part)] == 0 {
				colours[head(part)] = figure.NthColour(len(colours))
			}
			p.Colours[i] = colours[head(part)]
		}
	}
}

func (b Board) colourOf(pane int, n *wire.Node) string {
	return "c" + strconv.Itoa(b.Panes[pane].Colour(n))
}

func (b Board) column(pane int, incoming []join, rows []*wire.Node) g.Node {
	p := b.Panes[pane]
	var list g.Group
	for _, n := range rows {
		class, fate := b.colourOf(pane, n), ""
		if n.Parent.Parent != nil {
			class += " inner"
		}
		if slices.ContainsFunc(incoming, func(j join) bool { return j.to == n && j.from == nil }) {
			fate = "generated"
		}
		if fate == "" && p.HasChanged(n) {
			fate = "changed"
		}
		if drop := b.dropOf(pane, n); drop != nil && drop.Path == n.Path() {
			if fate = "dropped"; drop.Local {
				fate = "local"
			}
		}
		gist := panes.Gist(n)
		list = append(list, h.Li(view.Button("", "pane.select", panes.Target(n), h.Class(class), h.Data("of", panes.Target(n)),
			h.Title(strings.TrimSuffix(n.Name()+": "+gist, ": ")),
			view.Tag("name", n.Name()), view.Tag("summary", gist), view.Tag("fate "+fate, fate))))
	}
	return view.Region("ul", b.ID+"-"+p.ID, h.Class("column"), h.Data("pane", p.ID), h.Aria("label", p.Message.Name()+" "+b.Places[pane]), list)
}

// lines draws a hop's joins in units of a row's height, which joins.css makes 2em of the SVG's type.
func (b Board) lines(hop int, joins []join, from, to []*wire.Node) g.Node {
	var paths g.Group
	for _, j := range joins {
		left, right := slices.Index(from, j.from), slices.Index(to, j.to)
		if left < 0 || right < 0 {
			continue
		}
		if b.Backward {
			left, right = right, left
		}
		paths = append(paths, g.El("path", h.Class(b.colourOf(hop, j.from)), h.Data("of", panes.Target(j.from)),
			g.Attr("d", fmt.Sprintf("M0 %d.5C1 %[1]d.5 1 %d.5 2 %[2]d.5", left, right))))
	}
	rows := max(len(from), len(to), 1)
	return h.SVG(h.Class("gutter"), h.Data("pane", b.Panes[hop].ID), h.Aria("hidden", "true"), h.Height(strconv.Itoa(2*rows)+"em"),
		g.Attr("viewBox", "0 0 2 "+strconv.Itoa(rows)), g.Attr("preserveAspectRatio", "none"), paths)
}

// Footer stands under a board: how the selection is mapped, and what it is.
func Footer(active *panes.Pane, how ...g.Node) g.Node {
	return g.Group{
		view.Region("div", "to-rule", h.Class("to-rule"), g.If(active.Selected() != nil, view.Jump("Read its rule", "joined"))),
		view.Box("joined", view.Region("div", "joined", view.Scrolls("How the selection is mapped"), g.Group(how)), active.Brief()),
	}
}
