package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/glossary"
	"github.com/isuplab/isuplab/ui/internal/terms"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// glossaryDialog lists the acronyms.
type glossaryDialog struct{ query string }

func (*glossaryDialog) key() string                { return "glossary" }
func (*glossaryDialog) title() string              { return "Glossary" }
func (d *glossaryDialog) handle(_ string, e Event) { d.query = e.Value }

func (d *glossaryDialog) render() g.Node {
	var named, others g.Group // The acronyms that match come before those whose meaning does.
	for _, t := range glossary.All() {
		row := g.Group{h.Dt(view.Line("code", t.Acronym)), view.Line("dd", terms.Meaning(t))}
		if view.Matches(t.Acronym, d.query) {
			named = append(named, row)
		} else if view.Matches(t.Name+" "+t.About, d.query) {
			others = append(others, row)
		}
	}
	list := h.Dl(h.Class("pairs"), named, others)
	if named == nil && others == nil {
		list = view.Line("p", "No acronym matches your search.", h.Class("muted"))
	}
	return g.Group{view.Box("search", h.Input(h.Type("search"), h.Value(d.query), view.On("glossary.search", ""), view.Plain, h.AutoFocus(),
		h.Aria("label", "Search the glossary"), h.Placeholder("Search: CDVT, circuit, T7…"))), list}
}
