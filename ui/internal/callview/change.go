package callview

import (
	"errors"
	"slices"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/form"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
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
	default:
		held := c.draft != nil
		s := c.current(v.scenario).Clone()
		if !v.apply(s, verb, e) {
			return
		}
		if !v.try(s) {
			applied := held && v.applyMeanwhile(verb, e)
			c.reshaped = c.reshaped || !applied && slices.Contains([]string{"add", "drop", "insert", "delete", "drop-edit"}, verb)
		}
		if verb == "insert" && c.draft == nil && v.result.Failure == nil && len(v.result.Nodes) > fittingChain {
			// The diagram scrolls to the new exchange, so the selected step has to be there too.
			v.selectStep(max(0, slices.IndexFunc(v.result.Steps, func(step sim.Step) bool { return step.To == e.Int()+1 })))
		}
	}
}

// applyMeanwhile makes a change to the running call too, while another setting is too wrong to run.
// So the call follows the change, and discarding the wrong setting does not lose it. It reports whether it could.
func (v *View) applyMeanwhile(verb string, e view.Event) bool {
	c, typed := v.settings, v.ctx.Typed
	if c.reshaped {
		return false
	}
	s := v.scenario.Clone()
	runs := v.apply(s, verb, e) && s.Validate() == nil
	v.settings, v.ctx.Typed = c, typed
	if runs {
		v.runChanged(s)
		v.settings.draft.Title, v.settings.draft.About = s.Title, s.About
	}
	return runs
}

// apply makes an event's change to a copy of the scenario, and reports whether it could.
func (v *View) apply(s *scenario.Scenario, verb string, e view.Event) bool {
	c, i := &v.settings, e.Int()
	switch verb {
	case "insert":
		if !s.InsertExchange(i) {
			return false
		}
		c.target = element("exchanges", i)
		c.form.Clear()
		v.ctx.Effects.Reveal(`#chain [data-arg="` + c.target + `"]`)
		v.ctx.Effects.Announce(titleOf(s, c.target) + " added.")
	case "delete":
		if !s.RemoveExchange(i) {
			return false
		}
		c.target = ""
		c.form.Clear()
		v.ctx.Effects.Focus("#add-exchange")
	case "drop-edit":
		if i < 0 || i >= len(s.Edits) {
			return false
		}
		s.Edits = slices.Delete(s.Edits, i, i+1)
	default:
		if !c.formFor(s).Handle(s, verb, e) {
			v.ctx.Effects.Announce(view.Sentence(c.form.Reason))
			return false
		}
		v.ctx.Typed = c.form.Typed()
		s.Complete(e.Arg)
		form.FocusAdded(verb, e, &v.ctx.Effects)
	}
	return true
}

// try runs changed settings if they are valid, and else holds them until they are. It reports whether they ran.
func (v *View) try(s *scenario.Scenario) bool {
	c := &v.settings
	if fault, ok := errors.AsType[*scenario.Error](s.Validate()); ok {
		c.draft, c.form.Fault, c.form.Reason = s, fault.Path, fault.Reason
		v.ctx.Effects.Announce(view.Sentence(fault.Reason))
		return false
	}
	before := v.result
	c.draft, c.reshaped, v.ctx.Notice = nil, false, page.Notice{}
	v.runChanged(s)
	// An exercise also sets values, with the form closed, and may go on to edit the selected step.
	if c.target != "" && (before.ReleasedBy != v.result.ReleasedBy || before.Cause != v.result.Cause) {
		v.followFailure()
	}
	return true
}

// runChanged runs the user's change of the scenario. An example's description may no longer be true, so it is dropped.
func (v *View) runChanged(s *scenario.Scenario) {
	if v.example != "" && s.Title == v.scenario.Title {
		s.Title += " (changed)"
	}
	if v.example != "" && s.About == v.scenario.About {
		s.About = ""
	}
	v.run(s, "")
}

// Edited changes the step's message in flight.
func (v *View) Edited(_ *panes.Pane, m *wire.Message) {
	v.editInFlight(func(s *scenario.Scenario) { s.SetEdit(v.Step().Place, v.Step().Sent(), m.Octets) })
}

func (v *View) editInFlight(edit func(*scenario.Scenario)) {
	v.Pause()
	s := v.scenario.Clone()
	edit(s)
	if err := s.Validate(); err != nil {
		v.ctx.Notice = page.Notice{Title: "This edit cannot be kept.", Text: view.Sentence(err.Error())}
		v.showStep(v.step)
		return
	}
	v.DropRefusal()
	v.chosen, v.onFailure = v.step, false
	v.runChanged(s)
}

// circuitLink chooses which of an exchange's links a reset or a block is for: that of the selected step,
// or else the one towards the called user, as far as these are ISUP.
func (v *View) circuitLink(s *scenario.Scenario, exchange int) int {
	if s.Protocol(exchange) == tables.ISUP && (v.Step().Link() == exchange || s.Protocol(exchange+1) != tables.ISUP) {
		return exchange
	}
	return exchange + 1
}

// actOnCircuit has an exchange reset or block the call's circuit just after the selected step, and selects what it sends.
func (v *View) actOnCircuit(do string, exchange int) {
	s := v.settings.current(v.scenario).Clone()
	if exchange < 0 || exchange >= len(s.Exchanges) {
		return
	}
	event, link := scenario.Event{Do: do, Time: v.Step().Arrival() + 1}, v.circuitLink(s, exchange)
	if link == exchange {
		event.Towards = scenario.Caller
	}
	for _, step := range v.result.Steps[:v.step+1] {
		if step.Name == "IAM" && step.Link() == link {
			cic, _ := step.Message.Int("cic")
			event.CIC = &cic
		}
	}
	s.Exchanges[exchange].Events = append(s.Exchanges[exchange].Events, event)
	v.settings.heading = "Circuits"
	if !v.try(s) {
		return
	}
	sent := func(step sim.Step) bool {
		return step.From == exchange+1 && step.Link() == link && step.Time == event.Time
	}
	if i := slices.IndexFunc(v.result.Steps, sent); i >= 0 {
		v.selectStep(i)
	}
}
