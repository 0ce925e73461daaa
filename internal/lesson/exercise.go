// Package lesson checks work against an exercise, and keeps progress. docs/lessons.md and docs/courses.md describe the formats.
package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/strictjson"
)

// Version is that of the exercises and the progress that we write.
const Version = 1

// maxLines bounds each list of an exercise.
const maxLines = 100

// An Exercise is a state to start from, a task, and what the result must be.
// Its tags draw the form in which a trainer writes one.
type Exercise struct {
	Version   int           `json:"version,omitempty" form:"-"`
	ID        string        `json:"id,omitempty" form:"-"`
	Title     string        `json:"title" label:"Title"`
	Task      string        `json:"task" label:"Task" help:"What the learner must do. It is shown as plain text." form:"text"`
	Hint      string        `json:"hint,omitempty" label:"Hint" help:"Shown on request."`
	Why       string        `json:"why,omitempty" label:"Explanation" help:"Shown once it is solved."`
	Start     State         `json:"start" form:"-"`
	Solution  State         `json:"solution" form:"-"`
	Require   []Requirement `json:"require,omitempty" label:"Requirements" help:"Any answer that meets them all passes."`
	MayChange []string      `json:"may_change,omitempty" label:"May also change" help:"Fields and settings that the learner is free to set, one a line, or * for all. Everything else must stay as it is at the start or in your solution." form:"lines"`
}

// A State is what a view shows. A solution with neither link nor message begins at the start.
type State struct {
	Link    string   `json:"link,omitempty"`    // a fragment
	Message []string `json:"message,omitempty"` // a text form, as the link's message
	Set     []string `json:"set,omitempty"`     // "path = value" for a setting, or a field of the message in view
}

// A Requirement is one test of the result.
type Requirement struct {
	In    string `json:"in,omitempty" label:"In message" help:"Leave this empty, or name a later message, such as “IAM from A to B” or “second”."`
	Field string `json:"field,omitempty" label:"Field" help:"A path, or a call's outcome, cause or released-by."`
	Test  string `json:"test,omitempty" label:"Test" choices:"is|at-least|at-most|present|absent" default:"is"`
	Value string `json:"value,omitempty" label:"Value"`
}

// Parse reads and validates a trainer's exercise.
func Parse(data []byte) (*Exercise, error) {
	var e Exercise
	err := strictjson.Unmarshal(data, &e)
	if e.Version > Version {
		return nil, fmt.Errorf("it has version %d, which needs a later ISUP Lab", e.Version)
	}
	if err == nil {
		err = e.Validate()
	}
	if err != nil {
		return nil, err
	}
	return &e, nil
}

// Name returns the title, or a word to stand for it.
func (e *Exercise) Name() string { return cmp.Or(e.Title, "Exercise") }

// JSON writes the exercise compactly, for a link.
func (e *Exercise) JSON() []byte { return strictjson.Marshal(e) }

// Validate says what is wrong with the exercise's form, if anything.
func (e *Exercise) Validate() error {
	switch {
	case strings.TrimSpace(e.Task) == "":
		return errors.New("the task is empty")
	case len(e.Require) == 0:
		return errors.New("nothing is required")
	case max(len(e.Require), len(e.MayChange), len(e.Start.Set), len(e.Solution.Set)) > maxLines:
		return fmt.Errorf("a list has more than %d entries", maxLines)
	}
	for i, r := range e.Require {
		fault := ""
		switch r.Test {
		case "", "is", "present", "absent":
		case "at-least", "at-most":
			if _, err := strconv.Atoi(strings.TrimSpace(r.Value)); err != nil {
				fault = "needs a whole number as its value"
			}
		default:
			fault = "has an unknown test"
		}
		if r.In+r.Field == "" {
			fault = "names no field"
		}
		if fault != "" {
			return fmt.Errorf("requirement %d %s", i+1, fault)
		}
	}
	return nil
}

// fault says how a value, which is nil if it is missing, fails the requirement.
func (r *Requirement) fault(f *fact) string {
	want := strings.TrimSpace(r.Value)
	switch {
	case f == nil && r.Test == "absent", f != nil && r.Test == "present":
		return ""
	case f == nil:
		return "is missing"
	case r.Test == "absent":
		return "should not be there"
	}
	n, err := strconv.Atoi(f.value)
	limit, _ := strconv.Atoi(want)
	var verdict string
	switch bound := strings.HasPrefix(r.Test, "at-"); {
	case bound && err != nil, !bound && !strings.EqualFold(f.value, want):
		verdict = "not what the task asks for"
	case r.Test == "at-least" && n < limit:
		verdict = "too low"
	case r.Test == "at-most" && n > limit:
		verdict = "too high"
	default:
		return ""
	}
	return "is " + f.worded() + ", which is " + verdict
}

// frees reports whether the learner may give any value to a path. A pattern
// covers all below it, and one without indexes covers every element of a list.
func (e *Exercise) frees(path string) bool {
	plain := ""
	for part := range strings.SplitSeq(path, ".") {
		name, _, _ := strings.Cut(part, "[")
		plain += name + "."
	}
	covers := func(pattern string) bool {
		return pattern == "*" || strings.HasPrefix(path+".", pattern+".") || strings.HasPrefix(path, pattern+"[") || strings.HasPrefix(plain, pattern+".")
	}
	for _, pattern := range e.MayChange {
		if covers(pattern) {
			return true
		}
	}
	for i := range e.Require {
		if r := &e.Require[i]; r.In == "" && covers(r.Field) {
			return true
		}
	}
	return false
}
