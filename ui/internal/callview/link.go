package callview

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/link"
)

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
	was, plot := v.settings, v.plot // Undo comes this way, and must leave them in sight.
	v.Load(s, l.Get("example"))
	v.settings.target, v.settings.heading, v.plot, v.pane.ReadOnly = was.target, was.heading, plot, false
	if l.Has("step") {
		v.selectStep(v.linkedStep(l, step-1))
	} else if l.Has("field") {
		v.SelectFirstIAM() // That is the message whose field such a link names.
	}
	v.player = player{}
	v.tab = cmp.Or(findTab(l.Get("inspect")), usualTab(l))
	v.suggest()
	if v.Step().Message != nil {
		v.pane.Select(l.Get("field"), &v.ctx.Effects)
	}
	return true, nil
}

// usualTab is the inspector's tab for a link that names none.
func usualTab(l link.Link) *tab {
	if l.Has("field") {
		return bitsTab
	}
	return whyTab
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
	if v.Step().Message != nil {
		l = l.With("field", v.pane.SelectedPath())
	}
	if v.tab != usualTab(l) {
		l = l.With("inspect", v.tab.key)
	}
	return l
}
