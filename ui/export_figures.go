package ui

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/ui/internal/callview"
	"github.com/isuplab/isuplab/ui/internal/captureview"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A picture is a figure that the Export dialog offers.
type picture struct {
	label, name  string
	svg, mermaid func() []byte // only a ladder is Mermaid
}

func (d *exportDialog) pictures() (all []picture) {
	ladder := func(l figure.Ladder, title string) {
		all = append(all, picture{"The ladder", "ladder", func() []byte { return l.File(title) }, func() []byte { return l.Mermaid(title) }})
	}
	switch v := d.shown.(type) {
	case *callview.View:
		ladder(figure.Ladder{Result: v.Result()}, v.Scenario().Title)
		for _, p := range figure.Plots(v.Result()) {
			all = append(all, picture{label: p.Title, name: fileName(p.Title), svg: func() []byte { return p.File(v.StepIndex()) }})
		}
	case *captureview.View:
		call, detail := v.LadderTitle()
		ladder(v.Ladder(), call+": "+detail)
	}
	for _, p := range d.shown.Panes() {
		name := p.Name
		if name == "" {
			name = p.Message.Protocol.Name + " " + p.Message.Name()
		}
		all = append(all, picture{label: "The octets of " + name, name: fileName(name), svg: func() []byte { return figure.OctetsFile(p.Message) }})
	}
	return all
}

func fileName(title string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') }), "-")
}

// exportPicture acts on a button of figuresSection.
func (d *exportDialog) exportPicture(verb string, i int) {
	a, all := d.app, d.pictures()
	if i < 0 || i >= len(all) {
		return
	}
	switch p := all[i]; {
	case verb == "svg":
		a.download(p.name+".svg", p.svg())
	case verb == "png":
		a.ctx.Effects = append(a.ctx.Effects, Effect{Kind: "png", Name: p.name + ".png", Data: p.svg()})
	case verb == "mermaid" && p.mermaid != nil:
		a.download(p.name+".mmd", p.mermaid())
	}
}

func (d *exportDialog) figuresSection() g.Node {
	var rows g.Group
	for i, p := range d.pictures() {
		button := func(format string) g.Node {
			return view.Button(format, "export."+strings.ToLower(format), strconv.Itoa(i), h.Aria("label", p.label+" as "+format))
		}
		rows = append(rows, h.Li(view.Tag("name", p.label), g.If(p.mermaid != nil, button("Mermaid")), button("SVG"), button("PNG")))
	}
	handout := "For a handout, print the page."
	if d.on {
		handout = "A printed page is not masked. For a masked handout, open a masked link from Share, and print that."
	}
	return g.Group{view.Line("h3", "Save a figure for slides"), h.Ul(h.Class("pictures"), rows),
		view.Line("p", handout, h.Class("muted"))}
}
