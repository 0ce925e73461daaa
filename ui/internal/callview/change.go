package callview

import (
	"errors"
	"slices"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/replay"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/form"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// change acts on an event that can change the scenario.
func (v *View) change(verb string, e view.Event) {
	c := &v.settings
	switch step := v.Step(); verb {
	case "configure":
		if c.target == e.Arg {
			v.CloseSettings()
			return
		}
		c.target = e.Arg
		v.ctx.Effects.Focus("#settings-title")
	case "close":
		v.CloseSettings()
	case "topic":
		c.heading = e.Arg
	case "discard":
		v.DropRefusal()
	case "restore":
		if step.Message != nil {
			v.Edited(&v.pane, step.Sent())
		}
	case "lose":
		if step.Message != nil {
			v.editInFlight(func(s *scenario.Scenario) { s.Lose(step.Place) })
		}
	case "reset", "block":
		v.actOnCircuit(verb, e.Int())
	case "insert":
		v.insertExchange(e.Int())
	case "delete":
		v.removeExchange(e.Int())
	case "drop-edit":
		v.reshape(func(s *scenario.Scenario) bool { return s.RemoveEdit(e.Int()) })
	default:
		v.changeSetting(verb, e)
	}
}

func (v *View) insertExchange(i int) {
	c := &v.settings
	if !v.reshape(func(s *scenario.Scenario) bool { return s.InsertExchange(i) }) {
		return
	}
	c.target = element("exchanges", i)
	v.ctx.Effects.Reveal(`#chain [data-arg="` + c.target + `"]`)
	if c.draft != nil {
		return
	}
	v.ctx.Effects.Announce(titleOf(v.scenario, c.target) + " added.")
	if v.result.Failure == nil && len(v.result.Nodes) > fittingChain {
		// The diagram scrolls to the new exchange, so the selected step has to be there too.
		v.selectStep(max(0, slices.IndexFunc(v.result.Steps, func(step sim.Step) bool { return step.To == i+1 })))
	}
}

func (v *View) removeExchange(i int) {
	if v.reshape(func(s *scenario.Scenario) bool { return s.RemoveExchange(i) }) {
		v.settings.target = ""
		v.ctx.Effects.Focus("#add-exchange")
	}
}

// An edit changes a scenario and nothing else, and reports whether it could.
type edit func(*scenario.Scenario) bool

// reshape makes an edit that adds to one of the scenario's lists, or removes from it.
func (v *View) reshape(change edit) bool {
	s := v.settings.current(v.scenario).Clone()
	if !change(s) {
		return false
	}
	v.settings.form.Clear()
	v.adopt(s, change, true)
	return true
}

// changeSetting acts on an event of the form.
func (v *View) changeSetting(verb string, e view.Event) {
	c := &v.settings
	s := c.current(v.scenario).Clone()
	change, ok := c.formFor(s).Handle(s, verb, e)
	if v.ctx.Typed = c.form.Typed(); !v.ctx.Typed {
		c.beforeTyping = typingStart{v.scenario, c.draft, v.example}
	}
	if !ok {
		v.takeBackTyping()
		v.ctx.Effects.Announce(view.Sentence(c.form.Reason))
		return
	}
	s.Complete(e.Arg)
	if verb == "set" && s.Validate() != nil {
		v.takeBackTyping()
	}
	form.FocusAdded(verb, e, &v.ctx.Effects)
	v.adopt(s, func(running *scenario.Scenario) bool {
		if change.Apply(running) != nil {
			return false
		}
		running.Complete(e.Arg)
		return true
	}, change.Reshapes())
}

// takeBackTyping returns to the call as it was before the user began to type a value that has turned out wrong.
// So "7o0" does not leave 7 behind.
func (v *View) takeBackTyping() {
	if from := v.settings.beforeTyping; v.ctx.Typed && from.running != nil {
		if v.settings.draft = from.draft; from.running != v.scenario {
			v.run(from.running, from.example)
		}
	}
}

// adopt runs the settings that an edit has made, if they are valid. If not, it holds them as the draft.
// Where the fault is an earlier one, the running call gets this edit too, so that discarding the draft does not lose it.
func (v *View) adopt(s *scenario.Scenario, change edit, reshapes bool) {
	c, before := &v.settings, v.result
	if fault, refused := errors.AsType[*scenario.Error](s.Validate()); refused {
		if running := v.scenario.Clone(); c.draft != nil && !c.reshaped && change(running) && running.Validate() == nil {
			v.runChanged(running)
			s.Title, s.About = running.Title, running.About
		} else if reshapes {
			c.reshaped = true
		}
		c.draft, c.form.Fault, c.form.Reason = s, fault.Path, fault.Reason
		v.ctx.Effects.Announce(view.Sentence(fault.Reason))
	} else {
		c.draft, c.reshaped, v.ctx.Notice = nil, false, page.Notice{}
		v.runChanged(s)
	}
	// An exercise also sets values, with the form closed, and may go on to edit the selected step.
	if (c.target != "" || reshapes) && (before.ReleasedBy != v.result.ReleasedBy || before.Cause != v.result.Cause) {
		v.followFailure()
	}
}

// runChanged runs the user's change of the scenario. An example's description may no longer be true, so it is dropped.
func (v *View) runChanged(s *scenario.Scenario) {
	if v.example != "" && s.Title == v.scenario.Title {
		s.Title += " (changed)"
	}
	if v.example != "" && s.About == v.scenario.About {
		s.About = ""
	}
	if replay.IsUnchanged(s) && s.About == v.scenario.About {
		replay.MarkChanged(s)
	}
	v.run(s, "")
}
