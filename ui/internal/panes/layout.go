package panes

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// Parts says which of a pane's views are left out.
type Parts struct{ NoHex, NoFields, NoOctets, NoAbout bool }

// Frame makes its children the pane's: they send it their events, and light up with its fields.
func (p *Pane) Frame(class string, children ...g.Node) g.Node {
	return view.Region("div", p.id("pane"), h.Class(class), h.Data("pane", p.ID), g.Group(children))
}

// Workbench is the whole pane: hex after the given tools, any remarks, and then fields, octets and explanation side by side.
func (p *Pane) Workbench(parts Parts, tools g.Node, remarks ...g.Node) g.Node {
	var hex, fields, octets, about g.Node
	if !parts.NoHex {
		hex = p.Hex()
	}
	if !parts.NoFields {
		fields = p.Fields()
	}
	if !parts.NoOctets {
		octets = p.Octets()
	}
	if !parts.NoAbout {
		about = view.Box("side", p.About(), p.Problems())
	}
	return p.Frame("workbench", view.Box("toolbar", tools, hex, p.status()), g.Group(remarks),
		p.ProvisionalNotice(), p.Peek(), view.Box("columns", fields, octets, about))
}

func (p *Pane) id(name string) string { return p.ID + "-" + name }

// label adds the pane's name to that of one of its parts.
func (p *Pane) label(part string) string {
	if p.Name == "" {
		return part
	}
	return part + " of " + p.Name
}

// panel is a view.Panel whose name, but not its title, says which pane it is of.
func (p *Pane) panel(class, title string, children ...g.Node) g.Node {
	return view.Region("section", p.id(class), h.Class("panel "+class), h.Aria("label", p.label(title)),
		view.Box("panel-head", view.Line("h2", title)), g.Group(children))
}
