package callview

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Edited changes the step's message in flight.
func (v *View) Edited(_ *panes.Pane, m *wire.Message) {
	v.editInFlight(func(s *scenario.Scenario) { s.SetEdit(v.Step().Place, v.Step().Sent(), m.Octets) })
}

func (v *View) editInFlight(change func(*scenario.Scenario)) {
	v.Pause()
	s := v.scenario.Clone()
	change(s)
	if err := s.Validate(); err != nil {
		v.ctx.Notice = page.Notice{Title: "This edit cannot be kept.", Text: view.Sentence(err.Error())}
		v.showStep(v.step)
		return
	}
	v.DropRefusal()
	v.settings.form.Clear() // The next key begins a new value, and must not take this edit back.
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
	s := v.settings.current(v.scenario)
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
	v.settings.heading = "Circuits"
	v.reshape(func(s *scenario.Scenario) bool {
		s.Exchanges[exchange].Events = append(s.Exchanges[exchange].Events, event)
		return true
	})
	sent := func(step sim.Step) bool {
		return step.From == exchange+1 && step.Link() == link && step.Time == event.Time
	}
	if i := slices.IndexFunc(v.result.Steps, sent); i >= 0 {
		v.selectStep(i)
	}
}
