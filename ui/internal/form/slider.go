package form

import (
	"cmp"
	"reflect"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// A slide is a slider that is being moved. It keeps its range meanwhile.
type slide struct {
	path  string
	reach int
}

// usualReach is the top of a slider, by the unit of its number.
var usualReach = map[string]int{"µs": 2000, "ms": 10_000, "cells/s": 50_000}

// isLimit reports whether the slot holds a limit, which the right end of its slider clears.
func (s slot) isLimit() bool { return s.tag.Get("empty") == "no limit" || s.tag.Get("empty") == "off" }

// sliderSteps is the most positions that a slider has.
const sliderSteps = 400

// reach returns the top of the slot's slider, or 0 if it has none. The slider takes in both the value and its default.
func (s slot) reach(preset string) int {
	reach, err := strconv.Atoi(s.tag.Get("slider"))
	if err != nil {
		reach = usualReach[s.tag.Get("unit")]
	}
	if s.kind() != reflect.Int || reach == 0 {
		return 0
	}
	value, _ := strconv.Atoi(s.text())
	usual, _ := strconv.Atoi(preset)
	for reach < value || reach < 2*usual {
		reach *= 2
	}
	if most, err := strconv.Atoi(s.tag.Get("max")); err == nil {
		return min(reach, most)
	}
	return reach
}

func (f *Form) slider(s slot, entry Entry) g.Node {
	reach := s.reach(entry.Default)
	if reach == 0 {
		return nil
	}
	if f.sliding.path == s.path {
		reach = f.sliding.reach
	}
	step, least := max(reach/sliderSteps, 1), 0
	if s.tag.Get("min") != "" {
		least = step
	}
	value := cmp.Or(s.text(), entry.Default)
	spoken := strings.TrimSpace(value + " " + s.tag.Get("unit"))
	unset := value == ""
	if unset {
		if value, spoken = "0", s.tag.Get("empty"); s.isLimit() {
			value = strconv.Itoa(reach)
		}
	}
	return h.Input(h.Type("range"), h.ID(f.Area+"-"+s.path+"-slider"), h.Data("slider", s.path), view.On(f.Area+".slide", s.path),
		g.If(unset, h.Class("unset")), h.Aria("label", entry.Label), h.Aria("valuetext", spoken),
		h.Min(strconv.Itoa(least)), h.Max(strconv.Itoa(reach)), h.Step(strconv.Itoa(step)), h.Value(value))
}
