package form

import (
	"errors"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// A Change is what an event does to the struct that a form edits.
type Change struct {
	verb, path, choice, value string
	fresh                     any
}

// Handle applies an event to root, a pointer to a struct, and reports whether it did.
// Text that is not a value is left in its control, with the reason.
func (f *Form) Handle(root any, verb string, e view.Event) (Change, bool) {
	c := Change{verb: verb, value: e.Value}
	c.path, c.choice, _ = strings.Cut(e.Arg, " ")
	s, ok := find(root, c.path)
	if !ok || c.path == "" {
		f.typed = false
		return c, false
	}
	f.typed = f.typing == c.path && view.Keystroke(f.text, c.value)
	before := f.sliding
	f.Clear()
	switch verb {
	case "slide":
		f.typed, f.sliding = before.path == c.path, before
		if !f.typed {
			f.sliding = slide{c.path, s.reach(f.describe(s).Default)}
		}
		if c.value == strconv.Itoa(f.sliding.reach) && s.isLimit() {
			c.value = ""
		}
	case "set":
		f.typing, f.text = c.path, c.value
	case "add":
		if f.Fresh != nil {
			c.fresh = f.Fresh(c.path)
		}
	}
	err := c.Apply(root)
	if err != nil && verb == "set" {
		f.Fault, f.Reason = c.path, err.Error()
	}
	return c, err == nil
}

// Apply makes the change to root. It does not touch the form, so the change can be made to a second struct too.
func (c Change) Apply(root any) error {
	s, ok := find(root, c.path)
	if !ok {
		return errors.New("there is no such setting")
	}
	switch c.verb {
	case "set", "slide":
		return s.set(c.value)
	case "tick":
		s.tick(c.choice, c.value != "")
	case "add":
		s.add(c.fresh)
	case "drop":
		remove(root, c.path)
	default:
		return errors.New("there is no such action")
	}
	return nil
}

// Reshapes reports whether the change adds or removes a block or an entry of a list.
func (c Change) Reshapes() bool { return c.verb == "add" || c.verb == "drop" }

// FocusAdded moves the focus to the first control of the block or list entry that an event added.
func FocusAdded(verb string, e view.Event, fx *view.Effects) {
	if verb == "add" {
		fx.Focus(`fieldset:has(> [data-arg="` + e.Arg + `"]) > div:last-of-type :is(input, select, textarea)`)
	}
}

// Typed reports whether the last event was one more keystroke in the same control, or one more move of the same slider.
func (f *Form) Typed() bool { return f.typed }

// Clear forgets what was being typed, and what was wrong.
func (f *Form) Clear() { f.typing, f.sliding, f.Fault, f.Reason = "", slide{}, "", "" }
