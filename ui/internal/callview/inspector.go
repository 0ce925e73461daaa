package callview

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A tab is one way to inspect the selected step.
type tab struct {
	key   string // in links; also the embed's pane, and the id of its panel
	title string
	wide  bool // it needs more room than the others

	// kept says that its panel is in the page even while it is hidden, because outside programs read it.
	kept bool
}

var (
	whyTab     = &tab{key: "why", title: "Why", kept: true}
	bitsTab    = &tab{key: "bits", title: "Bits", wide: true, kept: true}
	mappingTab = &tab{key: "mapping", title: "Mapping", wide: true}
	insideTab  = &tab{key: "inside", title: "Inside"}
	cellsTab   = &tab{key: "cells", title: "Cells"}

	tabs = []*tab{whyTab, bitsTab, mappingTab, insideTab, cellsTab}
)

func findTab(key string) *tab {
	if i := slices.IndexFunc(tabs, func(t *tab) bool { return t.key == key }); i >= 0 {
		return tabs[i]
	}
	return nil
}

// stacksTabs reports whether the tabs' panels stand one below the other: on paper, and in an embed that names its panes.
func (v *View) stacksTabs() bool { return v.ctx.Printing || len(v.ctx.Embed.Panes) > 0 }

func (v *View) showsTab(t *tab) bool {
	if t == bitsTab {
		return slices.ContainsFunc([]string{"hex", "fields", "octets", "about"}, v.ctx.Embed.Shows)
	}
	return v.ctx.Embed.Shows(t.key)
}

func (v *View) showsInspector() bool { return slices.ContainsFunc(tabs, v.showsTab) }

func (v *View) handleInspector(verb string, e view.Event) {
	fx := &v.ctx.Effects
	if verb == "field" {
		if v.Step().Message == nil {
			return
		}
		v.tab, v.ctx.Active = bitsTab, panes.Main
		v.pane.Select(e.Arg, fx)
	} else {
		v.tab = tabs[e.Moved(slices.Index(tabs, v.tab), len(tabs))]
	}
	fx.Focus("#tab-" + v.tab.key)
	v.suggest()
	v.reveal()
}

func (v *View) inspector() g.Node {
	var buttons, panels g.Group
	for i, t := range tabs {
		current, id := t == v.tab, "tab-"+t.key
		switch {
		case !v.stacksTabs():
			buttons = append(buttons, view.Button(t.title, "call.tab", strconv.Itoa(i), h.ID(id), h.Role("tab"),
				view.State("selected", current), g.If(current, h.Aria("controls", t.key)), g.If(!current, h.TabIndex("-1"))))
			if current || t.kept && !v.sliding {
				panels = append(panels, v.panel(t, h.Role("tabpanel"), h.Aria("labelledby", id), g.If(!current, g.Attr("hidden"))))
			}
		case v.showsTab(t):
			panels = append(panels, v.panel(t, h.Role("group"), h.Aria("label", t.title)))
		}
	}
	return view.Region("section", "inspector", h.Class("panel"), h.TabIndex("-1"), h.Aria("label", "The selected step"),
		view.Region("div", "inspector-head", v.stepTitle(), v.stepAction(),
			g.If(buttons != nil, h.Div(h.Role("tablist"), h.Aria("label", "What to inspect"), view.OnKeys("call.tab-key"), buttons))),
		panels)
}

func (v *View) panel(t *tab, attributes ...g.Node) g.Node {
	var content g.Node
	switch t {
	case whyTab:
		content = v.why()
	case bitsTab:
		content = v.bits()
	case mappingTab:
		content = v.mapping()
	case insideTab:
		content = v.inside()
	case cellsTab:
		content = v.cellStream()
	}
	return view.Region("div", t.key, h.Class("scroll tab-panel "+t.key), h.TabIndex("0"), g.Group(attributes), content)
}

func (v *View) stepTitle() g.Node {
	var name string
	if m := v.Step().Message; m != nil {
		if name = m.Protocol.Name; m.Type != nil && !strings.EqualFold(m.Type.Name, m.Type.Acronym) {
			name += ": " + m.Type.Name
		}
	}
	// The table of changes comes after the reasons, where it may be out of sight.
	toChanges := view.Button(wire.Count(len(v.changes), "change"), "call.changes", "", h.Class("inline to-changes"))
	return view.Box("step-title", view.Line("h2", figure.Ladder{Result: v.result}.Describe(v.step)), view.Tag("muted", name),
		g.If(len(v.changes) > 0 && v.tab == whyTab && !v.stacksTabs(), toChanges))
}

// stepAction loses the step's message, or takes back what was done to it.
func (v *View) stepAction() g.Node {
	switch step := v.Step(); {
	case step.Message == nil || v.ctx.Embed.ReadOnly:
		return nil
	case step.Original != nil || step.Lost:
		return view.Button("Restore as sent", "call.restore", "", h.ID("step-action"))
	}
	return view.Button("Lose this message", "call.lose", "", h.ID("step-action"))
}

func (v *View) bits() g.Node {
	if v.Step().Message == nil {
		return nothing(noOctets)
	}
	return v.pane.Workbench(v.ctx.Embed.Parts(), nil)
}

const noOctets = "We do not model the signalling on this link, so there are no octets to show."

// nothing says why a panel is empty at this step.
func nothing(reason string, more ...g.Node) g.Node {
	return h.P(h.Class("empty"), g.Text(reason+" "), g.Group(more))
}

// goTo is a button to the first step that is wanted, if there is one.
func (v *View) goTo(text string, wanted func(sim.Step) bool) g.Node {
	i := slices.IndexFunc(v.result.Steps, wanted)
	return g.If(i >= 0, view.Button(text, "call.step", strconv.Itoa(i), h.Class("inline")))
}
