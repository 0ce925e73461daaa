// Package callview is the Call view, which runs a scenario and explains each of its steps.
package callview

import (
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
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

	result *sim.Result
	runs   int // counts results, so that figures are drawn once for each
	plots  []figure.Plot
	plot   string // the title of the one that the user chose, if any

	drawn     drawnLadder
	column    int // the width of one, when the diagram was measured
	measured  figure.Size
	overflows bool // the diagram is wider than its box
	overview  bool // a long chain has narrow columns, so that more of it is in sight

	step      int
	chosen    int  // the step to return to, when a setting has made the call fail or shortened it for a while
	onFailure bool // the step in which the call fails is selected, and not the chosen one
	player    player

	pane    panes.Pane    // the step's message
	sources []*panes.Pane // the messages that it was mapped from
	changes []change      // that the sender made to it
	tab     *tab          // of the inspector

	settings settings
	sliding  bool // a slider is moving, so only what is in sight is drawn
	cells    cellDemo
}

// restTime is how long a slider must be still before the rest of the page follows it, in ms.
const restTime = 250

// firstExample is the call that the view starts with.
const firstExample = "cdvt-chain"

// New returns the view.
func New(ctx *page.Context) *View {
	return &View{ctx: ctx, tab: whyTab, pane: panes.Pane{ID: panes.Main}, cells: cellDemo{clumping: 60, size: 8}}
}

// Scenario returns the call as it last ran. It must not be changed.
func (v *View) Scenario() *scenario.Scenario { return v.scenario }

// Result returns what happened in the call.
func (v *View) Result() *sim.Result { return v.result }

// Step returns the selected step.
func (v *View) Step() *sim.Step { return &v.result.Steps[v.step] }

// Inspecting returns the key of the inspector's tab that is shown.
func (v *View) Inspecting() string { return v.tab.key }

// StepIndex returns the selected step's place in the result.
func (v *View) StepIndex() int { return v.step }

// Start is part of [page.View].
func (v *View) Start() { v.Load(scenario.LoadExample(firstExample), firstExample) }

// Load replaces the call with one from elsewhere. It selects the step in which the call fails,
// or else the first choice between routes, or else the first IAM.
func (v *View) Load(s *scenario.Scenario, example string) {
	v.settings, v.plot, v.tab = settings{}, "", whyTab
	v.run(s, example)
	v.pane.Select("", &v.ctx.Effects)
	v.SelectFirstIAM()
	if i := slices.IndexFunc(v.result.Steps, choosesRoute); i >= 0 {
		v.selectStep(i)
	}
	v.followFailure()
	v.player = player{}
}

func choosesRoute(step sim.Step) bool { return len(step.Routes) > 1 }

// SelectFirstIAM selects the first message between exchanges.
func (v *View) SelectFirstIAM() {
	v.selectStep(max(0, slices.IndexFunc(v.result.Steps, func(step sim.Step) bool { return step.Name == "IAM" })))
}

func (v *View) run(s *scenario.Scenario, example string) {
	v.scenario, v.example, v.packed = s, example, link.Pack(s.JSON())
	v.player.telling = false
	v.Recode()
}

// Recode is part of [page.View].
func (v *View) Recode() {
	v.result = sim.Run(v.ctx.Suite, v.scenario)
	v.runs, v.plots = v.runs+1, figure.Plots(v.result)
	before, step := v.step, v.chosen
	if v.onFailure && v.result.Failure != nil {
		step = v.result.Failure.Step
	}
	if v.showStep(step); v.step != before {
		v.reveal()
	}
}

// followFailure selects the step in which the call fails, for as long as it does.
func (v *View) followFailure() {
	if v.onFailure = v.result.Failure != nil; v.onFailure {
		v.showStep(v.result.Failure.Step)
	}
	v.reveal()
}

// selectStep is the user's choice of a step.
func (v *View) selectStep(i int) {
	v.showStep(i)
	v.chosen, v.onFailure, v.player.started, v.ctx.Active = v.step, false, true, panes.Main
	v.player.telling = v.player.telling && v.step < len(v.result.Steps)-1
	v.reveal()
}

// reveal brings the selected step into sight, and what the inspector has lit.
func (v *View) reveal() {
	v.ctx.Effects.Reveal("#" + figure.StepID(v.step) + " .arrow")
	v.ctx.Effects.Add("follow", "", "")
}

func (v *View) showStep(i int) {
	v.step, v.sources, v.changes = max(0, min(i, len(v.result.Steps)-1)), nil, nil
	step := v.Step()
	if step.Message == nil {
		return
	}
	v.pane.Show(step.Message)
	for i, mapping := range step.Mappings {
		if mapping.Target == nil {
			break
		}
		source := &panes.Pane{ID: "source" + strconv.Itoa(i), ReadOnly: true}
		source.Show(mapping.Source)
		v.sources = append(v.sources, source)
	}
	v.board().Paint()
	v.markChanges()
	v.suggest()
}

// Handle is part of [page.View].
func (v *View) Handle(verb string, e view.Event) {
	if verb == "measure" { // It is no action of the user's, and can come in the middle of one.
		v.measure(e.Value)
		return
	}
	if v.sliding = verb == "slide"; v.sliding {
		v.ctx.Effects.Add("later", "call.rest", strconv.Itoa(restTime))
	}
	switch verb {
	case "rest":
	case "play", "clock":
		v.play(verb == "play")
	case "step", "key":
		v.Pause()
		v.selectStep(e.Moved(v.step, len(v.result.Steps)))
	case "tab", "tab-key", "field":
		v.handleInspector(verb, e)
	case "changes":
		v.ctx.Effects.Reveal("#changes")
	case "overview":
		v.overview = !v.overview
		v.reveal()
	case "plot":
		v.plot = e.Value
	case "clumping", "clump":
		v.cells.handle(verb, e)
	default:
		if !v.ctx.Embed.ReadOnly {
			v.Pause()
			v.change(verb, e)
		}
	}
}

// Advance is part of [page.Stepper].
func (v *View) Advance(count int) {
	v.Pause()
	v.selectStep(v.step + count)
	v.player.telling = v.player.telling || v.step == 0 // From the first step on, a presentation tells the story as Play does.
}

// Panes is part of [page.View].
func (v *View) Panes() []*panes.Pane {
	if v.Step().Message == nil {
		return nil
	}
	return append(slices.Clip(v.sources), &v.pane)
}
