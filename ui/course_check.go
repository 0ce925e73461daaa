package ui

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/link"
)

// A check tries one link or one exercise of a course, as a learner would.
type check struct {
	line    int
	key     string // is the same for checks that must give the same result; empty if the result depends on the rest of the course
	failure string // starts the text of its fault
	run     func() error
}

func (c check) fault(err error) course.Fault {
	return course.Fault{Line: c.line, Text: c.failure + ": " + err.Error()}
}

// CheckCourse reads a course, tries its links and exercises, and returns it with all its faults.
func CheckCourse(text string) *course.Course {
	a := New(Host{}, "")
	c := &lessonsview.Course{Course: course.Read(text, a.host.Kit.Parse)}
	for _, check := range a.checksOf(c) {
		if err := check.run(); err != nil {
			c.Faults = append(c.Faults, check.fault(err))
		}
	}
	course.SortFaults(c.Faults)
	return c.Course
}

func (a *App) checksOf(c *lessonsview.Course) (checks []check) {
	var stops []*lessonsview.Stop
	for _, part := range c.Parts {
		for _, s := range lessonsview.Stops(part.Body) {
			stops = append(stops, lessonsview.ReadStop(s.Node, nil)) // No view is beside it.
		}
	}
	for _, l := range c.Lessons {
		stops = append(stops, lessonsview.Stops(l.Body)...)
	}
	for _, s := range stops {
		key := ""
		if s.Shows() {
			key = s.Node.Target + " " + s.Link().String()
		}
		failure := fmt.Sprintf("the link “%.40s” does not open", course.PlainText(s.Node.Children))
		checks = append(checks, check{s.Node.Line, key, failure, func() error { return a.checkStop(c, s) }})
	}
	for _, t := range c.Tasks() {
		if t.Exercise != nil {
			failure := fmt.Sprintf("the exercise “%.40s” cannot be used", t.Exercise.Name())
			checks = append(checks, check{t.Line, string(t.Exercise.JSON()), failure, func() error { return checkExercise(t) }})
		}
	}
	return checks
}

func checkExercise(task *course.Task) error {
	t := &attempt{task: task}
	if err := t.load(); err != nil {
		return err
	}
	return t.Sound()
}

var errShowsNothing = errors.New("it names no message, call or mapping")

// checkStop is stricter than the page, which passes over a step, a field or a key that it does not know.
func (a *App) checkStop(c *lessonsview.Course, s *lessonsview.Stop) error {
	l := s.Link()
	switch {
	case s.Err != nil:
		return s.Err
	case namesCourse(l):
		_, err := a.courseOfLink(c, l)
		return err
	case s.Leaves():
		return New(Host{}, "").open(l)
	case !holdsWork(l):
		return errShowsNothing
	}
	fresh, err := a.previewOf(s)
	if err != nil {
		return err
	}
	for _, pair := range l {
		if !viewUses(fresh.current.key, pair.Key) && !slices.Contains([]string{"codes", "masked", "captured"}, pair.Key) {
			return fmt.Errorf("the %s view does not use %.24s=", fresh.current.title, pair.Key)
		}
	}
	return fresh.checkPlace(l)
}

// countSteps names what the view shows, which is a call or a trace, and counts its steps.
func (a *App) countSteps() (whole string, steps int) {
	if a.current.view == a.capture {
		_, steps = a.capture.Size()
		return "trace", steps
	}
	return "call", len(a.call.Result().Steps)
}

// checkPlace says what the view could not select of a link that it has just opened.
func (a *App) checkPlace(l link.Link) error {
	place := a.current.view.Place()
	if step, _ := strconv.Atoi(l.Get("step")); l.Has("step") {
		if whole, steps := a.countSteps(); step < 1 || step > steps {
			return fmt.Errorf("the %s has no step %d. Its steps are 1 to %d", whole, step, steps)
		}
	}
	if _, err := calls.ParseFilter(a.ctx.Suite, l.Get("filter")); err != nil {
		return err
	}
	switch p := a.activePane(); {
	case l.Has("inspect") && a.call.Inspecting() != l.Get("inspect"):
		return fmt.Errorf("the inspector has no tab %.24q", l.Get("inspect"))
	case l.Has("in") && a.pane(l.Get("in")) == nil:
		return fmt.Errorf("the mapping has no message %.24q", l.Get("in"))
	case l.Get("field") == "" || place.Has("field"):
		return nil
	case p == nil:
		return fmt.Errorf("step %s is no message, so it has no field", place.Get("step"))
	default:
		return fmt.Errorf("its %s has no field %.60q", p.Message.Name(), l.Get("field"))
	}
}
