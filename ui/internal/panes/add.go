package panes

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// adding is the search for something to add to a group.
type adding struct {
	open           bool
	group          string // a path; empty for the message
	query, refusal string
}

func (a adding) isAt(group *wire.Node) bool { return a.open && a.group == group.Path() }

func (p *Pane) add(verb string, e view.Event, fx *view.Effects) Edit {
	switch verb {
	case "search":
		p.adding.query, p.adding.refusal = e.Value, ""
		return Edit{}
	case "offer":
		path := strings.TrimSuffix(e.Arg, ".")
		if p.adding.open && p.adding.group == path {
			p.CloseSearch(fx)
			return Edit{}
		}
		p.adding = adding{open: true, group: path}
		if p.open == nil {
			p.open = map[string]bool{}
		}
		p.open[path] = true
		fx.Focus("#" + p.id("search"))
		return Edit{}
	}
	group, key := p.Message.Root.Child(p.adding.group), e.Arg
	if group == nil {
		return Edit{}
	}
	if verb == "add-first" {
		found := search(group, p.adding.query)
		if len(found) == 0 {
			return Edit{}
		}
		key = found[0].Key
	}
	m, path, err := p.Message.Add(group, key)
	if err != nil {
		p.adding.refusal = view.Sentence("Cannot add " + err.Error())
		fx.Announce(p.adding.refusal)
		return Edit{}
	}
	edit := p.accept(m, false)
	p.adding, p.typing = adding{}, typing{}
	if added := m.Root.Child(path); added != nil {
		p.focusFirstField(added, fx)
		fx.Announce(added.Name() + " added.")
	}
	return edit
}

func (p *Pane) focusFirstField(n *wire.Node, fx *view.Effects) {
	for leaf := range n.Leaves() {
		if !leaf.Computed() && !leaf.Parent.Header {
			p.choose(leaf, fx)
			fx.Focus(p.selector(`[data-path="` + leaf.Path() + `"]`))
			return
		}
	}
	p.choose(n, fx)
	fx.Focus(p.selector(`.fold[data-arg="` + Target(n) + `"]`))
}

// CloseSearch closes the search for something to add, and reports whether it was open.
func (p *Pane) CloseSearch(fx *view.Effects) bool {
	if !p.adding.open {
		return false
	}
	fx.Focus(p.selector(`[data-do="pane.offer"][data-arg="` + p.adding.group + `."]`))
	p.adding = adding{}
	return true
}

// search ranks what fits the query: by name before by explanation, and then what the message expects.
func search(group *wire.Node, query string) []wire.Addition {
	var ranks [4][]wire.Addition
	for _, a := range group.Additions() {
		rank := 0
		if !view.Matches(fmt.Sprintf("%s %s 0x%02x", a.Name, a.Key, a.Code), query) {
			if rank = 2; !view.Matches(a.Name+" "+a.About, query) {
				continue
			}
		}
		if !a.Expected {
			rank++
		}
		ranks[rank] = append(ranks[rank], a)
	}
	return slices.Concat(ranks[:]...)
}

func (p *Pane) adder(group *wire.Node) g.Node {
	id, what := p.id("add-"+group.Path()), "to "+group.Name()
	if group.Parent == nil {
		what = "a parameter"
		if noun := p.Message.Protocol.Parameters.Noun; noun != "parameter" {
			what = "an " + noun
		}
	}
	if !p.adding.isAt(group) {
		return view.Region("div", id, h.Class("adder"), view.Button("Add "+what+"…", "pane.offer", ".", h.Class("quiet with-icon i-add")))
	}
	var list g.Group
	for _, a := range search(group, p.adding.query) {
		code := ""
		if a.Code >= 0 {
			code = fmt.Sprintf("0x%02X", a.Code)
		}
		list = append(list, h.Li(view.Button("", "pane.add", a.Key, view.Tag("name", a.Name), view.Tag("code", code),
			g.If(!a.Expected, view.Tag("odd", "not expected here")), view.Tag("about", a.About))))
	}
	return view.Region("div", id, h.Class("adder open"), h.Data("list", ""),
		view.Box("search",
			h.Input(h.ID(p.id("search")), h.Type("search"), h.Value(p.adding.query), view.On("pane.search", ""), view.OnEnter("pane.add-first"),
				view.Plain, h.Aria("label", "Add "+what), h.Placeholder("Search by name, meaning or code")),
			view.IconButton("close", "Close the search", "pane.offer", Target(group))),
		view.Tag("refusal", p.adding.refusal),
		g.If(len(list) > 0, h.Ul(h.Class("choices"), list)),
		g.If(len(list) == 0, view.Line("p", "Nothing matches your search.", h.Class("empty"))))
}
