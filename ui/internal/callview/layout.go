package callview

import (
	"cmp"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/replay"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Render is part of [page.View].
func (v *View) Render() g.Node {
	class := "call"
	switch {
	case v.stacksTabs() && (v.showsTab(bitsTab) || v.showsTab(mappingTab) || v.showsTab(insideTab)):
		class += " stacked"
	case !v.stacksTabs() && v.tab.wide:
		class += " wide-tab tall-tab"
	case !v.stacksTabs() && v.tab != whyTab:
		class += " tall-tab"
	}
	if v.hidesLater() {
		class += " telling"
	}
	return view.Region("div", "call", h.Class(class), v.heading(), g.Iff(v.showsDiagram(), v.diagram),
		view.Box("beside", g.Iff(v.editable(), v.chainTools), v.settingsBox(), g.Iff(v.showsInspector(), v.inspector), v.alerts()))
}

// editable reports whether the chain can be changed in the page.
func (v *View) editable() bool { return !v.ctx.Embed.ReadOnly && v.ctx.Embed.Shows("chain") }

func (v *View) heading() g.Node {
	r, verdict := v.result, "verdict fine"
	if r.Outcome != sim.Answered {
		verdict = "verdict error"
	} else if r.Interrupted {
		verdict = "verdict warning"
	}
	outcome := g.Group{view.Tag(verdict, r.Outcome), g.Text(" " + r.Summary)}
	if v.hidesOutcome() {
		outcome = g.Group{view.Tag("muted", "The call is shown step by step. Go to the last step to see all of it.")}
	}
	return view.Region("div", "call-heading",
		view.Box("call-title", view.Line("h2", cmp.Or(v.scenario.Title, "A call")), v.overviewButton()), v.transport(),
		view.Region("p", "outcome", h.Role("status"), outcome))
}

func (v *View) chainTools() g.Node {
	n := len(v.settings.current(v.scenario).Exchanges)
	return view.Region("div", "chain-tools",
		view.Button("Set up the call", "call.configure", wholeCall, view.State("expanded", v.settings.target == wholeCall)),
		view.Button("Add an exchange", "call.insert", strconv.Itoa(n), h.ID("add-exchange"), h.Class("with-icon i-add"),
			view.Off(n >= scenario.MaxExchanges)))
}

// introduction stands in the place of the settings while they are closed.
func (v *View) introduction() g.Node {
	told := v.ctx.InLesson && !replay.IsUnchanged(v.scenario) // No lesson says how a replay differs from its capture.
	about := v.scenario.About != "" && !told && v.ctx.Embed.Shows("chain")
	return g.Group{
		g.If(about, view.Line("p", v.scenario.About, h.Class("description scroll"), h.TabIndex("0"))),
		g.If(v.editable(), view.Line("p", "Select an exchange, a link or the caller to change it.", h.Class("muted hint"))),
	}
}

func (v *View) alerts() g.Node {
	var alerts g.Group
	for _, alert := range v.result.Alerts {
		alerts = append(alerts, view.Box("notice provisional", h.P(g.Text(alert.Text+" "),
			g.If(alert.Step >= 0, view.Button("Show the step", "call.step", strconv.Itoa(alert.Step), h.Class("inline"))),
			g.If(alert.Edit >= 0 && !v.ctx.Embed.ReadOnly, view.Button("Remove this edit", "call.drop-edit", strconv.Itoa(alert.Edit), h.Class("inline"))))))
	}
	return view.Region("div", "alerts", g.If(alerts != nil, g.Group{view.Scrolls("Alerts"), alerts}))
}
