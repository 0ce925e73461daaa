package panes

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A long message shows a page of its parameters, and opens only as many as fit rowBudget.
const (
	pageSize  = 40
	rowBudget = 130
)

// fieldList is one rendering of the fields.
type fieldList struct {
	*Pane
	selected *wire.Node
	rows     int
}

// Fields is the message as a form.
func (p *Pane) Fields() g.Node {
	l := &fieldList{Pane: p, selected: p.Selected()}
	root := p.Message.Root
	var adder g.Node
	if root.Extensible() && !p.ReadOnly {
		adder = p.adder(root)
	}
	return p.panel("fields", "Fields",
		view.Region("div", p.id("list"), h.Class("scroll"), h.TabIndex("-1"), l.children(root, p.Colours)), adder)
}

// children renders a group's fields in order, with those that compute themselves on one line after them.
func (l *fieldList) children(group *wire.Node, colours []int) g.Node {
	from, to, pager := l.page(group)
	rows := g.Group{pager}
	var computed []*wire.Node
	for i := from; i < to; i++ {
		switch n := group.Children[i]; {
		case n.Computed() && len(computed) < pageSize:
			computed = append(computed, n)
		case n.IsLeaf():
			rows = append(rows, l.row(n))
		case colours != nil:
			rows = append(rows, l.group(n, "group top "+colourClass(colours[i])))
		default:
			rows = append(rows, l.group(n, "group"))
		}
	}
	if len(computed) > 0 {
		rows = append(rows, l.computedRow(group, computed))
	}
	return rows
}

func (l *fieldList) page(group *wire.Node) (from, to int, pager g.Node) {
	all := len(group.Children)
	if all <= pageSize+pageSize/2 {
		return 0, all, nil
	}
	page, chosen := l.pages[group.Path()]
	if !chosen {
		page = max(0, slices.IndexFunc(group.Children, l.selected.Within)) / pageSize
	}
	from = max(0, min(page, (all-1)/pageSize)) * pageSize
	to = min(from+pageSize, all)
	turn := func(text string, step int, off bool) g.Node {
		return view.Button(text, "pane.page", strconv.Itoa(from/pageSize+step)+" "+group.Path(), view.Off(off))
	}
	return from, to, view.Box("pager", turn("Earlier", -1, from == 0), view.Tag("muted", fmt.Sprintf("%d to %d of %d", from+1, to, all)), turn("Later", 1, to == all))
}

// isOpen leaves compatibility information closed until it is asked for.
func (l *fieldList) isOpen(n *wire.Node) bool {
	if open, chosen := l.open[n.Path()]; chosen {
		return open
	}
	if at := Target(n); l.selected.Within(n) && n != l.selected || strings.HasPrefix(l.sought, at) || strings.HasPrefix(l.brought, at) {
		return true
	}
	return !n.Header && n.Key() != "compatibility" && l.rows < rowBudget
}

func (l *fieldList) group(n *wire.Node, class string) g.Node {
	if own := onlyField(n); own != nil {
		return view.Box(class+" single", l.row(own))
	}
	if n.Label == "" { // An unnamed field that is cut short.
		return l.children(n, nil)
	}
	if isSubfield(n) {
		return view.Box("subfield", l.row(n.Children[1]), l.computedRow(n, n.Children[:1]), l.tools(n))
	}
	l.rows++
	open := l.isOpen(n)
	var body g.Node
	if open {
		body = view.Box("members", l.children(n, nil), g.Iff(l.adding.isAt(n), func() g.Node { return l.adder(n) }))
	}
	return view.Region("div", l.id("g-"+n.Path()), h.Class(class), l.groupHead(n, open), body)
}

// onlyField returns the field of a parameter that is nothing but that field.
func onlyField(n *wire.Node) *wire.Node {
	if len(n.Children) == 1 && n.Children[0].Label == "" && n.Children[0].IsLeaf() && !n.Movable() {
		return n.Children[0]
	}
	return nil
}

// isSubfield reports whether a group is nothing but an identifier and its value.
func isSubfield(n *wire.Node) bool {
	return len(n.Children) == 2 && n.Children[0].Header && n.Children[1].Label == "" && n.Children[1].IsLeaf()
}

func (l *fieldList) groupHead(n *wire.Node, open bool) g.Node {
	var summary, refusal string
	if !open {
		summary = summarise(n)
	}
	if l.typing.path == n.Path() && n.Find("") == n {
		refusal = l.typing.refusal
	}
	provisional := n.Parent.Parent == nil && n.Parameter != nil && n.Grade() == wire.Provisional
	id, at := l.id("h-"+n.Path()), Target(n)
	return view.Memo(id, l.toolsKey(n)+flags(open, provisional)+summary+refusal+l.Changed[at], func() g.Node {
		return view.Box("head", h.ID(id), h.Data("of", at),
			view.Button("", "pane.toggle", at, h.Class("fold"), view.State("expanded", open),
				view.Tag("name", n.Name()), g.If(provisional, provisionalMark), view.Tag("summary", summary)),
			l.changeMark(n),
			view.Box("tools", l.buttons(n)), view.Tag("refusal", refusal))
	})
}

func (l *fieldList) toolsKey(n *wire.Node) string {
	return flags(l.ReadOnly, n.Extensible(), n.Neighbour(-1) != nil, n.Neighbour(1) != nil, n.Movable(), n.Removable()) + n.Name()
}

func (l *fieldList) tools(n *wire.Node) g.Node {
	id := l.id("t-" + n.Path())
	return view.Memo(id, l.toolsKey(n), func() g.Node { return view.Box("tools", h.ID(id), l.buttons(n)) })
}

func (l *fieldList) buttons(n *wire.Node) g.Group {
	var tools g.Group
	if l.ReadOnly {
		return tools
	}
	name, at := n.Name(), Target(n)
	if n.Extensible() {
		tools = append(tools, view.IconButton("add", "Add to "+name, "pane.offer", at))
	}
	if n.Movable() {
		tools = append(tools,
			view.IconButton("up", "Move "+name+" up", "pane.up", at, view.Off(n.Neighbour(-1) == nil)),
			view.IconButton("down", "Move "+name+" down", "pane.down", at, view.Off(n.Neighbour(1) == nil)),
			view.IconButton("copy", "Repeat "+name, "pane.repeat", at))
	}
	if n.Removable() {
		tools = append(tools, view.IconButton("close", "Remove "+name, "pane.remove", at))
	}
	return tools
}

// changeMark says how the exchange changed a field or a group, if it did.
func (p *Pane) changeMark(n *wire.Node) g.Node {
	note := p.Changed[Target(n)]
	return g.If(note != "", view.Line("span", note, h.Class("change"), h.Data("changed", n.Path())))
}

var provisionalMark = h.Span(h.Class("unsure"), h.Title("Provisional"), h.Role("img"), h.Aria("label", "provisional"), g.Text("?"))

func flags(values ...bool) string {
	out := make([]byte, len(values))
	for i, on := range values {
		if on {
			out[i] = 1
		}
	}
	return string(out)
}
