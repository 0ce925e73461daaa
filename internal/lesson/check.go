package lesson

import (
	"errors"
	"strconv"
	"strings"
)

// A Checker is an exercise with its two states opened.
type Checker struct {
	*Exercise
	AtStart, Solved *Work
}

// Check returns hints for work that does not pass: one for a requirement, and
// one for a fault in the message or a change that the task does not allow.
func (c *Checker) Check(w *Work) []string {
	if is := w.subject(); is != c.AtStart.subject() && is != c.Solved.subject() {
		return []string{"The exercise is about " + c.Solved.subject() + ", and this is " + is + ". Undo, or restart."}
	}
	// A fault makes other octets look like fields, so it is mended first.
	second := c.malformed(w)
	if second == "" {
		second = c.stray(w)
	}
	var hints []string
	for _, hint := range []string{c.unmet(w), second} {
		if hint != "" {
			hints = append(hints, strings.TrimSuffix(hint, ".")+".")
		}
	}
	return hints
}

func (c *Checker) unmet(w *Work) string {
	for i := range c.Require {
		r := &c.Require[i]
		fault := r.fault(w.find(r.In, r.Field))
		if fault == "" {
			continue
		}
		if r.Field == "outcome" && w.Result != nil {
			return "The outcome is not right yet. " + w.Result.Summary
		}
		if r.In != "" && w.Result != nil && w.find(r.In, "") == nil {
			return "The call has no " + r.In
		}
		for _, from := range []*Work{w, c.Solved, c.AtStart} {
			if f := from.find(r.In, r.Field); f != nil && from != w && f.isSetting() {
				return f.name() + " has its default value, and the task asks you to set it"
			} else if f != nil {
				return f.name() + " " + fault
			}
		}
		return strings.TrimSpace(r.In+" "+r.Field) + " " + fault
	}
	return ""
}

func (c *Checker) stray(w *Work) string {
	c.Solved.given()
	for _, path := range w.changes(c.AtStart) {
		now, was := w.byPath[path], c.AtStart.byPath[path]
		switch {
		case c.frees(path) || now.equals(c.Solved.byPath[path]):
		case now == nil && was.node != nil && was.node.Computed(): // It is right again.
		case now != nil && !was.equals(c.Solved.byPath[path]): // The solution changes it too, but to something else.
			return now.name() + " is " + now.worded() + ", which is not what the task asks for"
		case was == nil:
			return now.name() + " is not part of the task: undo that change"
		default:
			return was.name() + " should stay " + was.worded()
		}
	}
	return ""
}

// malformed lets a message be as faulty as the solution is, and no more.
func (c *Checker) malformed(w *Work) string {
	if len(w.Messages) == 0 || len(c.Solved.Messages) == 0 {
		return ""
	}
	model := c.Solved.Messages[0]
	for _, p := range w.Messages[0].Problems {
		if len(model.Problems) == 0 || p.Error && !model.HasErrors() {
			return "Octet " + strconv.Itoa(p.Octet) + ": " + p.Text
		}
	}
	return ""
}

// Answer words the first few changes that the solution makes.
func (c *Checker) Answer() string {
	var text string
	changed := c.Solved.changes(c.AtStart)
	for _, path := range changed[:min(len(changed), 2)] {
		if f := c.Solved.find("", path); f != nil && f.value != "" {
			text += f.name() + " is " + f.worded() + ". "
		} else if f := c.AtStart.byPath[path]; f != nil {
			text += f.name() + " is cleared. "
		}
	}
	return text
}

// Sound says why the exercise cannot be set, if it cannot.
func (c *Checker) Sound() error {
	if err := c.Validate(); err != nil {
		return err
	}
	if hints := c.Check(c.Solved); hints != nil {
		return errors.New("the solution does not pass. " + hints[0])
	}
	if c.Check(c.AtStart) == nil {
		return errors.New("the start passes already. Solve the exercise, and require something that changes")
	}
	return nil
}

// Pin requires a field to be as it is in the solution.
func (c *Checker) Pin(in, field string) {
	r := Requirement{In: in, Field: field, Test: "absent"}
	if f := c.Solved.find(in, field); f != nil && f.value != "" {
		r.Test, r.Value = "", f.value
	} else if f != nil {
		r.Test = "present"
	}
	for i := range c.Require {
		if old := &c.Require[i]; old.In == in && old.Field == field {
			*old = r
			return
		}
	}
	c.Require = append(c.Require, r)
}

// Propose fills in what the trainer has left open from how the solution differs
// from the start. A new outcome is required, or else each change; the learner
// may make the same changes with other values.
func (c *Checker) Propose() {
	changed := c.Solved.changes(c.AtStart)
	for _, field := range []string{"outcome", "cause"} {
		if now := c.Solved.find("", field); c.Solved.Result != nil && now != nil && !now.equals(c.AtStart.find("", field)) {
			c.Pin("", field)
		}
	}
	open := len(c.Require) == 0
	for _, path := range changed[:min(len(changed), maxLines)] {
		if parameter, _, _ := strings.Cut(path, "."); c.Solved.Result == nil && c.Solved.find("", parameter) == nil {
			path = parameter
		}
		if open {
			c.Pin("", path)
		} else if !c.frees(path) {
			c.MayChange = append(c.MayChange, path)
		}
	}
}
