// Package callview is the Call view, which runs a scenario and explains each of its steps.
package callview

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A View is the state of the Call view.
type View struct {
	ctx      *page.Context
	scenario *scenario.Scenario // valid, and never changed in place
	example  string             // its name, while it is a built-in one unchanged
	packed   string             // the scenario as a link has it
	result   *sim.Result
	runs     int            // counts results, so that figures are drawn once for each
	layers   []figure.Layer // of the result's ladder, once it is drawn
	step     int
	chosen   int // the step to return to, when a setting has shortened the call for a while

	pane    panes.Pane    // the step's message
	sources []*panes.Pane // the messages that it was mapped from
	chain   chainEditor
	plot    int
	cells   cellDemo
}

// New returns the view.
func New(ctx *page.Context) *View { return &View{ctx: ctx, cells: cellDemo{clumping: 60, size: 8}} }

// Scenario returns the call as it last ran. It must not be changed.
func (v *View) Scenario() *scenario.Scenario { return v.scenario }

// Result returns what happened in the call.
func (v *View) Result() *sim.Result { return v.result }

// DropRefusal takes back a setting that was refused, and reports whether there was one.
func (v *View) DropRefusal() bool {
	refused := v.chain.draft != nil || v.chain.form.Reason != ""
	if refused {
		v.chain.discard()
	}
	return refused
}

const firstExample = "cdvt-chain"

// Start is part of [page.View].
func (v *View) Start() { v.Load(scenario.LoadExample(firstExample), firstExample) }

// Load replaces the call with one from elsewhere, and selects its first message between exchanges.
func (v *View) Load(s *scenario.Scenario, example string) {
	v.chain, v.plot = chainEditor{}, 0
	v.run(s, example)
	v.pane.Select("", &v.ctx.Effects)
	v.selectStep(max(0, slices.IndexFunc(v.result.Steps, func(step sim.Step) bool { return step.Name == "IAM" })))
}

func (v *View) run(s *scenario.Scenario, example string) {
	v.scenario, v.example, v.packed = s, example, link.Pack(s.JSON())
	v.Recode()
}

// Recode is part of [page.View].
func (v *View) Recode() {
	v.result = sim.Run(v.ctx.Suite, v.scenario)
	v.runs, v.layers = v.runs+1, nil
	v.showStep(v.chosen)
}

func (v *View) showStep(i int) {
	v.step = max(0, min(i, len(v.result.Steps)-1))
	v.pane.ID, v.sources = panes.Main, nil
	if step := v.Step(); step.Message != nil {
		v.pane.Show(step.Message)
		for i, mapping := range step.Mappings {
			if mapping.Target == nil {
				break
			}
			source := &panes.Pane{ID: "source" + strconv.Itoa(i), ReadOnly: true}
			source.Show(mapping.Source)
			v.sources = append(v.sources, source)
		}
	}
}

func (v *View) selectStep(i int) {
	v.showStep(i)
	v.chosen, v.ctx.Active = v.step, panes.Main
	v.ctx.Effects.Reveal("#" + figure.StepID(v.step) + " .arrow")
}

// Step returns the selected step.
func (v *View) Step() *sim.Step { return &v.result.Steps[v.step] }

// Open is part of [page.View].
func (v *View) Open(l link.Link) (bool, error) {
	s, err := scenarioOf(l)
	if s == nil {
		return false, err
	}
	step, err := strconv.Atoi(l.Get("step"))
	if l.Has("step") && (err != nil || step < 0) {
		return false, fmt.Errorf("step=%.12q is not a number", l.Get("step"))
	}
	was, plot := v.chain, v.plot // Undo comes this way, and must leave them in sight.
	v.Load(s, l.Get("example"))
	v.chain.setting, v.chain.heading, v.plot, v.pane.ReadOnly = was.setting, was.heading, plot, false
	if l.Has("step") {
		v.selectStep(v.linkedStep(l, step-1))
	}
	if v.Step().Message != nil {
		v.pane.Select(l.Get("field"), &v.ctx.Effects)
	}
	return true, nil
}

// linkedStep returns the step that a link names. Where two things go on at once over links with
// different delays, a link counts the steps hop by hop, unless it says that it counts them by time.
func (v *View) linkedStep(l link.Link, step int) int {
	if l.Get("order") == byTime || step < 0 || step >= len(v.result.Steps) || v.scenario.SetsTimes() {
		return step
	}
	return v.result.StepsByHop()[step]
}

const byTime = "time"

// scenarioOf returns the call that a link holds, or nil.
func scenarioOf(l link.Link) (*scenario.Scenario, error) {
	if l.Has("example") {
		if s := scenario.LoadExample(l.Get("example")); s != nil {
			return s, nil
		}
		return nil, fmt.Errorf("there is no example %.40q", l.Get("example"))
	}
	if !l.Has("call") {
		return nil, nil
	}
	json, err := link.Unpack(l.Get("call"))
	if err != nil {
		return nil, fmt.Errorf("its call cannot be read: %w", err)
	}
	s, err := scenario.Parse(json)
	if err != nil {
		return nil, fmt.Errorf("its call is wrong or cut short: %w", err)
	}
	return s, nil
}

// Content is part of [page.View].
func (v *View) Content() link.Link {
	if v.example != "" {
		return link.Link{}.With("example", v.example)
	}
	return link.Link{}.With("call", v.packed)
}

// Place is part of [page.View].
func (v *View) Place() link.Link {
	l := link.Link{}.With("step", strconv.Itoa(v.step+1))
	if v.linkedStep(l, v.step) != v.step {
		l = l.With("order", byTime)
	}
	if v.Step().Message == nil {
		return l
	}
	return l.With("field", v.pane.SelectedPath())
}

// Handle is part of [page.View].
func (v *View) Handle(verb string, e view.Event) {
	switch verb {
	case "step":
		v.selectStep(e.Int())
	case "key":
		v.selectStep(e.Moved(v.step, len(v.result.Steps)))
	case "field":
		if v.Step().Message != nil {
			v.ctx.Active = panes.Main
			v.pane.Select(e.Arg, &v.ctx.Effects)
		}
	case "message":
		v.ctx.Effects.Add("top", "#step-bar", "")
	case "plot":
		v.plot, _ = strconv.Atoi(e.Value)
	case "clumping", "clump":
		v.cells.handle(verb, e)
	default:
		if !v.ctx.Embed.ReadOnly {
			v.change(verb, e)
		}
	}
}

// Panes is part of [page.View].
func (v *View) Panes() []*panes.Pane {
	if v.Step().Message == nil {
		return nil
	}
	return append(slices.Clip(v.sources), &v.pane)
}

// Edited changes the step's message in flight.
func (v *View) Edited(_ *panes.Pane, m *wire.Message) {
	s := v.scenario.Clone()
	s.SetEdit(v.Step().Place, v.Step().Sent(), m.Octets)
	v.runEdited(s)
}

// lose makes the step's message get lost.
func (v *View) lose() {
	s := v.scenario.Clone()
	s.Lose(v.Step().Place)
	v.runEdited(s)
}

func (v *View) runEdited(s *scenario.Scenario) {
	if err := s.Validate(); err != nil {
		v.ctx.Notice = page.Notice{Title: "This edit cannot be kept.", Text: view.Sentence(err.Error())}
		v.showStep(v.step)
		return
	}
	v.chain.draft, v.chosen = nil, v.step
	v.runChanged(s)
}

// Render is part of [page.View].
func (v *View) Render() g.Node {
	shows := v.ctx.Embed.Shows
	return g.Group{
		v.heading(),
		g.Iff(shows("chain"), v.chainPanel),
		view.Box("flow", g.Iff(shows("ladder"), v.ladderPanel),
			view.Box("beside", g.Iff(shows("why"), v.stepPanel), g.Iff(shows("plot"), v.plotPanel))),
		g.Iff(v.showsMessage(), v.workbench),
		g.Iff(shows("mapping") && len(v.sources) > 0, v.mappingPanel),
		view.Box("depths", g.Iff(shows("inside"), v.insidePanel), g.Iff(shows("cells"), v.cellsPanel)),
	}
}

func (v *View) heading() g.Node {
	r, title := v.result, v.scenario.Title
	if title == "" {
		title = "A call"
	}
	var alerts g.Group
	for _, alert := range r.Alerts {
		alerts = append(alerts, view.Box("notice provisional", h.P(g.Text(alert.Text+" "),
			g.If(alert.Step >= 0, view.Button("Show the step", "call.step", strconv.Itoa(alert.Step), h.Class("inline"))),
			g.If(alert.Edit >= 0 && !v.ctx.Embed.ReadOnly, view.Button("Drop this edit", "call.drop-edit", strconv.Itoa(alert.Edit), h.Class("inline"))))))
	}
	return view.Region("div", "call-heading",
		view.Box("title", view.Line("h2", title), h.P(h.ID("outcome"), h.Role("status"), v.outcome(), g.Text(" "+r.Summary))),
		g.If(v.scenario.About != "" && !v.ctx.InExercise && v.ctx.Embed.Shows("chain"), view.Line("p", v.scenario.About, h.Class("muted"))), alerts)
}

func (v *View) outcome() g.Node {
	if v.result.Outcome != sim.Answered {
		return view.Tag("verdict error", v.result.Outcome)
	}
	return view.Tag("verdict fine", v.result.Outcome)
}

func (v *View) showsMessage() bool {
	return v.ctx.Embed.Parts() != panes.Parts{NoHex: true, NoFields: true, NoOctets: true, NoAbout: true}
}

// workbench is the step's message. Its bar repeats the stepper and the outcome, as the ladder may be out of sight.
func (v *View) workbench() g.Node {
	step := v.Step()
	title := figure.Ladder{Result: v.result}.Describe(v.step)
	var state, message g.Node
	if step.Message != nil {
		title += " · " + step.Message.Protocol.Name
		message = v.pane.Workbench(v.ctx.Embed.Parts(), nil)
	}
	switch {
	case step.Message == nil:
		state = view.Tag("muted", "This link has no octets to show.")
	case v.pane.ReadOnly:
	case step.Original != nil || step.Lost:
		state = g.Group{view.Button("Restore as sent", "call.restore", "", h.Class("inline")), v.outcome(), view.Tag("muted", v.result.Summary)}
	default:
		state = g.Group{view.Tag("muted", "Edit it, and the call follows."), view.Button("Lose this message", "call.lose", "", h.Class("inline"))}
	}
	return g.Group{view.Region("div", "step-bar", h.TabIndex("-1"),
		v.stepButton("previous", "Message before", -1), v.stepButton("next", "Message after", 1), view.Line("h2", title), state), message}
}
