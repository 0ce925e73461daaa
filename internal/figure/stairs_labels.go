package figure

import (
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
)

// A labeller writes one kind of label for a level of a stair, if the level has such a label.
type labeller func(s stair, room *room, scale scale, level int)

// valueSpots are over and under a level. The lower of two stairs prefers under.
func (s stair) valueSpots(scale scale, i int) []spot {
	x, y := treadAt(i), scale.y(s.Profile[i].Value)
	over, under := spot{x: x, y: y, below: -7}, spot{x: x, y: y, below: 15}
	lower := s.backward
	if s.other != nil && s.other[i].Present && s.other[i].Value != s.Profile[i].Value {
		lower = s.Profile[i].Value < s.other[i].Value
	}
	if lower {
		return []spot{under, over}
	}
	return []spot{over, under}
}

// markBroken marks the value because of which the call fails.
func (s stair) markBroken(room *room, scale scale, i int) {
	level, relation := s.Profile[i], " > "
	if level.Broken == nil {
		return
	}
	if level.Value < level.Broken.Value {
		relation = " < "
	}
	x, y := treadAt(i), scale.y(level.Value)
	room.open("g", "class", "failure-mark")
	room.symbol("cross", x, y, cross)
	room.write(label{class: "value", text: strings.TrimPrefix(signed(level.Value), "+") + relation + strconv.Itoa(level.Broken.Value),
		spots: []spot{{x: x, y: y, below: -8}, {x + 1, y, -8, "end"}, {x - 1, y, -8, "start"}}})
	room.close("g")
}

// markSignalled puts a dot on a value that a message carries.
func (s stair) markSignalled(room *room, scale scale, i int) {
	level := s.Profile[i]
	if !level.Signalled || level.Broken != nil {
		return
	}
	x, y := treadAt(i), scale.y(level.Value)
	room.leadsTo(level.Step, s.Class)
	if level.Step == room.Step && room.sheet == nil {
		room.symbol("halo", x, y, halo)
	}
	room.symbol("dot", x, y, dot)
	room.write(label{class: "value", text: strconv.Itoa(level.Value), spots: s.valueSpots(scale, i)})
	room.close("g")
}

func (s stair) nameLimits(room *room, scale scale, i int) {
	for _, limit := range s.Profile[i].Limits {
		if limit.Name == s.Profile[i].Note || s.backward && s.Profile[i].Broken == nil {
			continue // The step down to it has its name, or the forward band does.
		}
		x, y := linkAt(i/2), scale.y(limit.Value)
		over, under, beyond := spot{x: x, y: y, below: -4}, spot{x: x, y: y, below: 12}, spot{x + 2, y, 4, "start"}
		if s.backward {
			beyond = spot{x - 2, y, 4, "end"}
		}
		l := label{class: "limit", text: limit.Name + " " + strconv.Itoa(limit.Value), spots: []spot{over, under, beyond, {x: x, y: y, below: -19}}}
		if s.Profile[i].Value > limit.Value {
			l.spots = []spot{beyond, under, over} // The call ends at this exchange, so there is room beyond it.
		}
		room.write(l)
	}
}

// nameAddition says what makes the step up or down to a level.
func (s stair) nameAddition(room *room, scale scale, i int) {
	before, level := i-1, s.Profile[i]
	if s.backward {
		before = i + 1
	}
	if !s.shown(room.pen, before) || s.Profile[before].Value == level.Value || level.Note == cdvt.Defaulted || s.backward && level.Note == "" {
		return
	}
	maker := "exchange"
	if before/2 == i/2 {
		maker = "link"
	}
	x, from, to := (treadAt(before)+treadAt(i))/2, scale.y(s.Profile[before].Value), scale.y(level.Value)
	low, middle := max(from, to), (from+to)/2
	l := label{
		class: "addition", text: signed(level.Value - s.Profile[before].Value), word: " " + maker,
		spots: []spot{
			{x: x, y: low, below: 14}, {x, middle, 4, "start"}, {x, middle, 4, "end"}, {x: x, y: low, below: 25},
			{x: x, y: min(from, to), below: -20},
		},
	}
	if level.Note != "" { // The value is not a sum, so the size of the step would only mislead.
		l.text, l.word, l.optional = level.Note+" "+strconv.Itoa(level.Value), "", s.backward
		if to < from { // Beside the top of a rise there is most room.
			l.spots = slices.Insert(l.spots, 0, spot{x, to, 5, "end"})
		}
		l.spots = append(l.spots, spot{x, low, -4, "start"}, spot{x, low, -4, "end"})
	} else if s.budget { // The forward band and the chain already say what takes this much.
		l.word, l.optional = "", true
	}
	room.write(l)
}

// writeValue writes a value that no message carries.
func (s stair) writeValue(room *room, scale scale, i int) {
	level := s.Profile[i]
	same := func(other int) bool { return s.shown(room.pen, other) && s.Profile[other].Value == level.Value }
	l := label{class: "port", text: strconv.Itoa(level.Value), spots: s.valueSpots(scale, i)}
	switch {
	case level.Signalled || level.Broken != nil:
	case level.Note == cdvt.Defaulted:
		l.word = " " + level.Note
		room.write(l)
	case !s.backward && !s.budget && level.Note == "" && !same(i-1) && !(same(i+1) && s.Profile[i+1].Signalled):
		room.write(l)
	}
}

func signed(n int) string {
	if n < 0 {
		return "−" + strconv.Itoa(-n)
	}
	return "+" + strconv.Itoa(n)
}
