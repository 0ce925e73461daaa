package figure

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// A stair is a profile drawn as steps: it rises or falls in the middle of each link, and at each exchange.
type stair struct {
	sim.Profile
	Key
	heading  string      // in the table
	backward bool        // it is read from the called user towards the caller, and is labelled briefly and from below
	budget   bool        // it is what is left of something
	under    sim.Profile // what is drawn under it, and needs room
}

// The room above and below the stairs of a band, in pixels.
const stairsMargin = 17

const (
	dot       = "M-3.5 0a3.5 3.5 0 107 0a3.5 3.5 0 10-7 0"
	halo      = "M-8 0a8 8 0 1016 0a8 8 0 10-16 0"
	cross     = "M-6-4l2-2 4 4 4-4 2 2-4 4 4 4-2 2-4-4-4 4-2-2 4-4z"
	breakMark = "M-7 0l14-5m-14 9l14-5"
)

func cdvtPlot(r *sim.Result, s *sim.Series) Plot {
	forward := stair{Profile: s.Forward, Key: Key{"s0", "Forward CDVT in µs →"}, heading: "Forward (µs)"}
	maximum := stair{Profile: s.BackwardMax, Key: Key{"s1", "What is left of the backward maximum →"}, heading: "Backward maximum (µs)", budget: true, under: s.Backward}
	answer := stair{Profile: s.Backward, Key: Key{"s2", "← Backward CDVT in the answer"}, heading: "Backward (µs)", backward: true}
	return Plot{
		Title: "CDVT of " + s.Name, Grade: "our model", result: r,
		bands: []band{stairsBand(104, 0, forward), stairsBand(104, 0, maximum, answer)},
		table: stairsTable(r, forward, maximum, answer),
	}
}

func delayPlot(r *sim.Result) Plot {
	counter := stair{Profile: r.Delay, Key: Key{"s0", "Propagation delay counter in ms →"}, heading: "Counter (ms)"}
	return Plot{Title: "Propagation delay", result: r, bands: []band{stairsBand(120, r.Threshold, counter)}, table: stairsTable(r, counter)}
}

func stairsTable(r *sim.Result, stairs ...stair) func(int) [][]string {
	return func(int) [][]string {
		rows := [][]string{{"Link"}}
		for _, s := range stairs {
			rows[0] = append(rows[0], s.heading)
		}
		for link := range r.Links {
			row := []string{linkName(r, link)}
			for _, s := range stairs {
				value := "none"
				if level := s.OnLink(link); level.Present {
					value = strconv.Itoa(level.Value)
				}
				row = append(row, value)
			}
			rows = append(rows, row)
		}
		return rows
	}
}

// stairsBand draws stairs on one scale, and a threshold across all of them unless that is 0.
func stairsBand(height, threshold int, stairs ...stair) band {
	b := band{height: height, stretches: true}
	for _, s := range stairs {
		b.keys = append(b.keys, s.Key)
	}
	b.draw = func(p *pen) {
		var spans []span
		if threshold > 0 {
			spans = append(spans, span{0, threshold})
		}
		for _, s := range stairs {
			spans = s.appendSpans(spans)
		}
		scale := newScale(spans, stairsMargin, height-stairsMargin)
		if threshold > 0 {
			p.across("threshold", nodeAt(0), nodeAt(len(p.Links)), scale.y(threshold))
			p.label("limit start", nodeAt(0), scale.y(threshold), -4, "\u00a0threshold "+strconv.Itoa(threshold)+" (provisional)", "")
		}
		for _, y := range scale.breaks() {
			p.symbol("break", nodeAt(0), y, breakMark)
		}
		for _, s := range stairs {
			p.open("g", "class", "series "+s.Class)
			s.drawLine(p, scale)
			s.drawLimits(p, scale)
			s.drawLabels(p, scale)
			s.drawSignalled(p, scale)
			p.close("g")
		}
	}
	return b
}

// appendSpans adds the range of the stair's values, and each of its limits.
func (s stair) appendSpans(spans []span) []span {
	var values []int
	for _, level := range s.Profile {
		if level.Present {
			values = append(values, level.Value)
		}
		for _, limit := range limitsOf(level) {
			spans = append(spans, span{limit.Value, limit.Value})
		}
	}
	if values == nil {
		return spans
	}
	return append(spans, span{slices.Min(values), slices.Max(values)})
}

func limitsOf(level sim.Level) []node.Limit {
	if level.Limits == nil && level.Broken != nil {
		return []node.Limit{*level.Broken}
	}
	return level.Limits
}

// treadAt gives the middle of the level with this index, in quarters of a column. A level is two quarters wide.
func treadAt(level int) int { return 2*level + 3 }

func (s stair) shown(p *pen, level int) bool {
	return level >= 0 && level < len(s.Profile) && s.Profile[level].Present && p.shows(s.Profile[level].Step)
}

func (s stair) drawLine(p *pen, scale scale) {
	p.stretched(func(xy func(x, y int) string) {
		var line, area strings.Builder
		for i, level := range s.Profile {
			if !s.shown(p, i) {
				continue
			}
			left, right, y, start := treadAt(i)-1, treadAt(i)+1, scale.y(level.Value), "M"
			if s.shown(p, i-1) {
				start = "L"
			}
			tread := xy(left, y) + "L" + xy(right, y)
			line.WriteString(start + tread)
			if s.budget && level.Value > 0 {
				area.WriteString("M" + tread + "L" + xy(right, p.height) + "L" + xy(left, p.height) + "z")
			}
		}
		if area.Len() > 0 {
			p.shape("path", "class", "area", "d", area.String())
		}
		if line.Len() > 0 {
			p.shape("path", "class", "stair", "d", line.String())
		}
	})
}

// drawLimits draws each limit as a line over the link at whose end it holds.
func (s stair) drawLimits(p *pen, scale scale) {
	for i, level := range s.Profile {
		for _, limit := range limitsOf(level) {
			if !s.shown(p, i) {
				break
			}
			middle, y := linkAt(i/2), scale.y(limit.Value)
			p.across("threshold", middle-2, middle+2, y)
			switch text := limit.Name + " " + strconv.Itoa(limit.Value); {
			case limit.Name == "", s.backward && level.Value <= limit.Value: // The forward band names the same limit.
			case level.Value > limit.Value && s.backward: // The call ends here, so there is room beyond the exchange.
				p.label("limit end", middle-2, y, 4, text+"\u00a0", "")
			case level.Value > limit.Value:
				p.label("limit start", middle+2, y, 4, "\u00a0"+text, "")
			case scale.y(level.Value)-y < stairsMargin: // The value is written just above the line.
				p.label("limit", middle, scale.y(level.Value), -stairsMargin-2, text, "")
			default:
				p.label("limit", middle, y, -4, text, "")
			}
		}
	}
}

// drawLabels says what makes each step, and writes the values that no message carries.
func (s stair) drawLabels(p *pen, scale scale) {
	for i, level := range s.Profile {
		if !s.shown(p, i) {
			continue
		}
		y, before := scale.y(level.Value), i-1
		if s.backward {
			before = i + 1
		}
		if !s.shown(p, before) {
			if level.Note != "" {
				p.label("addition", treadAt(i), y, 7-s.valueOffset(), level.Note, "")
			}
		} else {
			s.drawAddition(p, scale, before, i)
		}
		switch {
		case level.Broken != nil:
			s.drawBroken(p, i, y)
		case level.Signalled:
		case level.Note == "default" || !s.backward && !s.budget && !s.repeats(p, i):
			p.label("port", treadAt(i), y, s.valueOffset(), strconv.Itoa(level.Value), "")
		}
	}
}

// drawAddition says what makes the step between two levels.
func (s stair) drawAddition(p *pen, scale scale, before, after int) {
	const tall, room = 26, 22 // pixels
	from, to := s.Profile[before], s.Profile[after]
	x, fromY, toY := (treadAt(before)+treadAt(after))/2, scale.y(from.Value), scale.y(to.Value)
	low, maker := max(fromY, toY), "exchange"
	if before/2 == after/2 {
		maker = "link"
	}
	crowds := func(level int) bool {
		return s.under != nil && s.under[level].Present && scale.y(s.under[level].Value)-low < room
	}
	text, word := signed(to.Value-from.Value), " "+cmp.Or(to.Note, maker)
	switch {
	case from.Value == to.Value, to.Note == "" && (s.backward || crowds(before) || crowds(after)):
	case low-min(fromY, toY) < tall || s.budget && to.Note == "":
		p.label("addition", x, low, 14, text, word)
	case s.backward || s.budget && to.Value < from.Value: // Beside the step, where the band is free.
		p.label("addition start", x, (fromY+toY)/2, 4, "\u00a0"+text, word)
	case s.budget || to.Value < from.Value:
		p.label("addition end", x, (fromY+toY)/2, 0, text, word+"\u00a0")
	default:
		p.label("addition start", x, (fromY+toY)/2, 6, "\u00a0"+text, word)
	}
}

// valueOffset is how far below its level a value is written.
func (s stair) valueOffset() int {
	if s.backward {
		return 15
	}
	return -7
}

// repeats reports whether a level has the value of a neighbour whose value is written anyway.
func (s stair) repeats(p *pen, i int) bool {
	same := func(other int) bool { return s.shown(p, other) && s.Profile[other].Value == s.Profile[i].Value }
	return same(i-1) || same(i+1) && s.Profile[i+1].Signalled
}

func (s stair) drawBroken(p *pen, i, y int) {
	level, relation := s.Profile[i], " > "
	if level.Value < level.Broken.Value {
		relation = " < "
	}
	p.open("g", "class", "failure-mark")
	p.symbol("cross", treadAt(i), y, cross)
	p.label("value", treadAt(i), y, -8, strings.TrimPrefix(signed(level.Value), "+")+relation+strconv.Itoa(level.Broken.Value), "")
	p.close("g")
}

// drawSignalled puts a dot on each value that a message carries.
func (s stair) drawSignalled(p *pen, scale scale) {
	for i, level := range s.Profile {
		if !s.shown(p, i) || !level.Signalled || level.Broken != nil {
			continue
		}
		x, y := treadAt(i), scale.y(level.Value)
		p.leadsTo(level.Step)
		if level.Step == p.Step && p.sheet == nil {
			p.symbol("halo", x, y, halo)
		}
		p.symbol("dot", x, y, dot)
		p.label("value", x, y, s.valueOffset(), strconv.Itoa(level.Value), "")
		p.close("g")
	}
}

func signed(n int) string {
	if n < 0 {
		return "−" + strconv.Itoa(-n)
	}
	return "+" + strconv.Itoa(n)
}
