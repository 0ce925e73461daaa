package ui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/ui/internal/callview"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/mappingsview"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// openState opens a state in a page of its own, and returns its link and its work.
func openState(s lesson.State, base link.Link) (link.Link, *lesson.Work, error) {
	a := New(Host{}, "")
	l, err := link.Parse(s.Link)
	if err != nil {
		return nil, nil, err
	}
	if len(s.Message) > 0 {
		messages, err := a.ctx.Suite.ParseText(strings.Join(s.Message, "\n"))
		if err != nil {
			return nil, nil, err
		}
		l = append(l, link.Of(messages[0])...)
	}
	if len(l) == 0 {
		l = base
	}
	if len(l) == 0 || l.Has("task") || l.Has("trace") || viewOfLink(l) == "compare" || namesCourse(l) {
		return nil, nil, errors.New("a state must be a message, a call or a mapping")
	}
	if err = a.open(l); err == nil && a.current.view == a.call && !l.Has("step") {
		a.call.SelectFirstIAM() // Its lines may set fields of that message, also where the call fails.
	}
	for i := 0; err == nil && i < len(s.Set); i++ {
		err = a.set(s.Set[i])
	}
	if err != nil {
		return nil, nil, err
	}
	return a.viewLink(), a.work(), nil
}

// set applies "path = value" to a setting, or else to a field of the main message.
func (a *App) set(line string) error {
	path, value, _ := strings.Cut(line, " = ")
	if value == "false" {
		value = "" // as a checkbox says it
	}
	before := a.content()
	a.current.view.Handle("set", Event{Arg: path, Value: value})
	p := a.pane(panes.Main)
	if !slices.Equal(before, a.content()) {
		return nil
	} else if p == nil {
		return fmt.Errorf("%.60q sets nothing", line)
	}
	m, err := p.Message.Set(path, value)
	if err == nil {
		p.Show(m)
		a.current.view.Edited(p, m)
		p.Select(path, &a.ctx.Effects)
	}
	return err
}

// work is what the current tab holds, for checking.
func (a *App) work() *lesson.Work {
	w := &lesson.Work{}
	switch v := a.current.view.(type) {
	case *callview.View:
		w.Scenario, w.Result = v.Scenario(), v.Result()
		return w
	case *mappingsview.View:
		options := v.Options()
		w.Options, w.Retouch = &options, v.Retouched()
	}
	for _, p := range a.current.view.Panes() {
		w.Messages = append(w.Messages, p.Message)
	}
	return w
}
