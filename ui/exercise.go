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
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// An attempt is an exercise that is being done in a tab.
type attempt struct {
	lesson.Checker
	name            link.Pair      // exercise=ID, or a trainer's task=JSON
	of              *lesson.Lesson // nil for a trainer's
	index           int
	start, solution link.Link

	shown   bool // the solution was put in, so passing does not count
	asked   bool // Check was pressed, so the hints follow the work
	hinted  bool
	checked link.Link // the content that hints are about
	hints   []string  // none if it passes
}

// pairs is the attempt's part of a link.
func (t *attempt) pairs() link.Link {
	if t == nil {
		return nil
	}
	if t.shown {
		return link.Link{t.name, {Key: "solution", Value: "1"}}
	}
	return link.Link{t.name}
}

// attemptOf returns the exercise that a link names, if any, and the link to
// open: with no work of its own, that is the exercise's start.
func (a *App) attemptOf(l link.Link) (*attempt, link.Link, error) {
	name := link.Pair{Key: "exercise"}
	if l.Has("task") {
		name.Key = "task"
	} else if !l.Has("exercise") {
		return nil, l, nil
	}
	name.Value = l.Get(name.Key)
	t := &attempt{name: name}
	if was := a.current.attempt; was != nil && was.name == name {
		*t = *was
	} else if err := t.load(); err != nil {
		return nil, nil, err
	}
	if l.Has("lesson") {
		return nil, nil, errors.New("it names both a lesson and an exercise")
	}
	t.shown, t.checked = l.Get("solution") == "1", nil
	if slices.ContainsFunc([]string{"isup", "bisup", "dss2", "example", "call", "map"}, l.Has) {
		return t, l, nil
	}
	t.asked, t.hinted = false, false
	if t.shown {
		return t, t.solution, nil
	}
	return t, t.start, nil
}

func (t *attempt) load() error {
	var err error
	if t.name.Key == "task" {
		var json []byte
		if json, err = link.Unpack(t.name.Value); err == nil {
			t.Exercise, err = lesson.Parse(json)
		}
	} else if t.of, t.index = lesson.FindExercise(t.name.Value); t.of != nil {
		t.Exercise = &t.of.Exercises[t.index]
	} else {
		return fmt.Errorf("there is no exercise %.40q", t.name.Value)
	}
	if err == nil {
		t.start, t.AtStart, err = openState(t.Start, nil)
	}
	if err == nil {
		t.solution, t.Solved, err = openState(t.Solution, t.start)
	}
	if err != nil {
		return fmt.Errorf("its exercise cannot be read: %w", err)
	}
	return nil
}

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
	if len(l) == 0 || l.Has("task") || l.Has("exercise") || l.Has("lesson") {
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
	return append(a.content(), a.current.view.Place()...), a.work(), nil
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

// review checks the current tab's work if it has changed. Only the learner's own
// edit earns a pass: opening a link to solved work does not.
func (a *App) review() {
	t := a.current.attempt
	if t == nil {
		return
	}
	content := a.content()
	if slices.Equal(content, t.checked) {
		return
	}
	edited, failed := t.checked != nil, t.hints != nil
	t.checked, t.hints = content, t.Check(a.work())
	if edited && failed && t.hints == nil && !t.shown {
		if t.of != nil && a.progress.Pass(t.ID) {
			a.saveProgress()
		}
		a.report(t)
	}
}

// begin opens an exercise at its start, or with more pairs as those say.
func (a *App) begin(l ...link.Pair) {
	a.dialog, a.ctx.Notice, a.build.Source = nil, page.Notice{}, nil
	if err := a.open(l); err != nil {
		a.ctx.Notice = page.Notice{Title: "This exercise cannot be opened.", Text: err.Error()}
	}
}

func (a *App) handleExercise(verb string, e Event) {
	t := a.current.attempt
	if verb == "open" {
		a.begin(link.Pair{Key: "exercise", Value: e.Arg})
		a.ctx.Effects.Focus("#exercise-title")
	}
	if t == nil {
		return
	}
	switch verb {
	case "check":
		t.asked = true
		a.report(t)
	case "hint":
		t.hinted = !t.hinted
	case "restart":
		a.begin(t.name)
	case "solution":
		a.begin(t.name, link.Pair{Key: "solution", Value: "1"})
	case "leave":
		a.current.attempt = nil
		a.ctx.Effects.Focus("#bar [aria-current]")
	}
}
