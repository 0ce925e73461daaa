package ui

import (
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// An attempt is an exercise that is being done in a tab.
type attempt struct {
	lesson.Checker
	name            link.Pair    // exercise=ID, or task=JSON for an exercise that is in no course
	task            *course.Task // nil if it is in no course
	key             string       // of the task, in progress
	start, solution link.Link

	checked link.Link // the content that hints are about
	hints   []string  // none if it passes

	shown     bool     // the solution was put in, so passing does not count
	own       bool     // the work is the learner's, and did not come solved in a link
	committed bool     // the learner has given this work as an answer, so the verdict is about it
	passed    bool     // the learner has committed a right answer
	said      []string // the hints for the last answer, once Check has been pressed
	refused   bool     // the last answer had a value that the view did not take
	asked     bool     // Check has been pressed
	hinted    bool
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

// solved reports whether the page shows the work as right.
func (t *attempt) solved() bool { return t.committed && t.hints == nil }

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
		t.own = t.own && a.event.Do != "app.navigate" && a.event.Do != "host.load" // A link may bring someone else's work.
	} else if err := a.findTask(t); err != nil {
		return nil, nil, err
	} else if err := t.load(); err != nil {
		return nil, nil, fmt.Errorf("its exercise cannot be read: %w", err)
	}
	t.shown, t.checked, t.said = l.Get("solution") == "1", nil, nil
	if holdsWork(l) {
		return t, l, nil
	}
	t.asked, t.hinted = false, false
	if t.shown {
		return t, t.solution, nil
	}
	return t, t.start, nil
}

// findTask looks for an attempt's exercise in the course that is being read.
func (a *App) findTask(t *attempt) error {
	if t.name.Key == "task" {
		return nil
	}
	if a.reading != nil {
		t.task = a.reading.Course.Exercise(t.name.Value)
	}
	if t.task == nil {
		return fmt.Errorf("there is no exercise %.40q", t.name.Value)
	}
	t.key = a.reading.Course.Key(t.task)
	t.passed = a.progress.Has(t.key)
	return nil
}

// load reads the exercise, and opens its start and its solution.
func (t *attempt) load() (err error) {
	var json []byte
	if t.task != nil {
		t.Exercise = t.task.Exercise
	} else if json, err = link.Unpack(t.name.Value); err == nil {
		t.Exercise, err = lesson.Parse(json)
	}
	if err != nil {
		return err
	}
	if t.start, t.AtStart, err = openState(t.Start, nil); err != nil {
		return fmt.Errorf("in its start, %w", err)
	}
	if t.solution, t.Solved, err = openState(t.Solution, t.start); err != nil {
		return fmt.Errorf("in its solution, %w", err)
	}
	return nil
}

// review checks the current tab's work if it has changed, and keeps it. The learner sees no result before committing it.
func (a *App) review() {
	a.maskExercise()
	t := a.current.attempt
	if t == nil {
		return
	}
	if t.refused && !a.hasRefusal() {
		t.refused, t.said = false, nil
	}
	content := a.content()
	if slices.Equal(content, t.checked) {
		return
	}
	edited := t.checked != nil
	t.checked, t.hints = content, t.Check(a.work())
	t.own = t.own || t.hints != nil || slices.Equal(content, a.keptWork(t.key))
	// Work that is opened solved says so, unless that would answer for a learner who has not yet committed it.
	t.committed = !edited && t.hints == nil && (t.shown || t.passed || !t.own)
	if edited {
		a.keepWork(t)
	}
}

// commit takes the work as the learner's answer. Only the learner's own work earns a pass.
func (a *App) commit(t *attempt, asked bool) {
	if t.refused = a.hasRefusal(); t.refused { // The work has an earlier value than the one that is typed.
		t.committed, t.said = false, []string{"A value that you typed is not valid. Correct it, or press Escape to take it back."}
		return
	}
	earned := !t.committed && t.hints == nil && t.own && !t.shown
	if t.committed, t.asked, t.said = true, t.asked || asked, nil; t.asked {
		t.said = t.hints
	}
	if t.passed = t.passed || earned; earned && t.task != nil {
		a.pass(t.key)
	}
	if earned || asked {
		a.report(t)
		a.ctx.Effects.Reveal("#exercise-verdict")
	}
}

func (a *App) hasRefusal() bool {
	form, hasForm := a.current.view.(page.Configurer)
	return hasForm && form.HasRefusal() || slices.ContainsFunc(a.current.view.Panes(), (*panes.Pane).HasRefusal)
}

// begin opens an exercise at its start, or with more pairs as those say.
func (a *App) begin(l ...link.Pair) {
	a.dialog, a.ctx.Notice, a.build.Source = nil, page.Notice{}, nil
	if err := a.open(l); err != nil {
		a.ctx.Notice = page.Notice{Title: "This exercise cannot be opened.", Text: err.Error()}
	}
}

// openExercise opens an exercise of the course that is being read, with the learner's work if there is any.
func (a *App) openExercise(id string) {
	r := a.reading
	if r == nil || r.Course.Exercise(id) == nil {
		return
	}
	task := r.Course.Exercise(id)
	if task.Lesson != r.Lesson {
		a.sayUnopened(a.readLesson(r.Course, task.Lesson, nil))
		a.reading.alone = r.alone
	}
	a.reading.Followed = nil
	a.call.CloseSettings()
	a.begin(link.Pair{Key: "exercise", Value: id})
	if t, kept := a.current.attempt, a.keptWork(r.Course.Key(task)); t != nil && kept != nil {
		a.current.history.note(a.undoable(), false)
		_ = a.open(slices.Concat(kept, a.current.view.Place())) // If that fails, the start stays.
	}
	a.ctx.Effects.Focus("#exercise-title")
	if t := a.current.attempt; t != nil {
		a.revealExercise(t)
	}
}

// revealExercise brings an exercise's place in the lesson into sight.
func (a *App) revealExercise(t *attempt) {
	if t.task != nil && a.showsText() {
		a.ctx.Effects.Add("centre", "#"+a.reading.TaskID(t.task), "")
	}
}

func (a *App) handleExercise(verb string, e Event) {
	t := a.current.attempt
	if verb == "open" {
		a.openExercise(e.Arg)
	}
	if t == nil {
		return
	}
	switch verb {
	case "check", "commit":
		a.commit(t, verb == "check")
	case "hint":
		t.hinted = !t.hinted
		a.ctx.Effects.Reveal("#exercise-verdict")
	case "restart":
		a.begin(t.name)
		a.host.Storage.Set(workKey+t.key, "")
	case "solution":
		a.begin(t.name, link.Pair{Key: "solution", Value: "1"})
	case "leave":
		a.current.attempt = nil
		a.ctx.Effects.Focus("#bar [aria-current]")
	}
}
