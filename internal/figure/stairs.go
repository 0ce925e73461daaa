package figure

import (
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
	heading  string // in the table
	backward bool   // it is read from the called user towards the caller
	budget   bool   // it is what is left of something

	other sim.Profile // the second stair of its band, if there is one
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
	maximum := stair{Profile: s.BackwardMax, Key: Key{"s1", "What is left of the backward maximum →"},
		heading: "Backward maximum (µs)", budget: true}
	answer := stair{Profile: s.Backward, Key: Key{"s2", "← Backward CDVT in the answer"},
		heading: "Backward (µs)", backward: true}
	maximum.other, answer.other = s.Backward, s.BackwardMax
	return Plot{
		Title: "CDVT of " + s.Name, Grade: "our model", result: r,
		bands: []band{stairsBand(104, 0, forward), stairsBand(104, 0, maximum, answer)},
		table: stairsTable(r, forward, maximum, answer),
	}
}

func delayPlot(r *sim.Result) Plot {
	counter := stair{Profile: r.Delay, Key: Key{"s0", "Propagation delay counter in ms →"}, heading: "Counter (ms)"}
	return Plot{Title: delayTitle, result: r, bands: []band{stairsBand(120, r.Threshold, counter)}, table: stairsTable(r, counter)}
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
		budget := stairs[0].budget
		if budget {
			spans = append(spans, span{}) // What is left is measured from zero.
		}
		scale, room := newScale(spans, stairsMargin, p.height-stairsMargin), newRoom(p)
		if f := p.Failure; f != nil && p.shows(f.Step) {
			room.keepLine(nodeAt(f.Node), 0, nodeAt(f.Node), p.height)
		}
		if threshold > 0 {
			p.across("threshold", nodeAt(0), nodeAt(len(p.Links)), scale.y(threshold))
			room.write(label{class: "limit", text: "threshold " + strconv.Itoa(threshold) + " (provisional)",
				spots: []spot{{nodeAt(0), scale.y(threshold), -4, "start"}}})
		}
		if budget {
			p.across("lifeline", nodeAt(0), nodeAt(len(p.Links)), scale.y(0))
			room.write(label{class: "port", text: "0", spots: []spot{{nodeAt(0), scale.y(0), 2, "end"}}})
		}
		for _, y := range scale.breaks() {
			p.symbol("break", nodeAt(0), y, breakMark)
		}
		for _, s := range stairs {
			s.drawLines(room, scale)
		}
		// What matters most is labelled first, and so gets the best spots.
		for _, write := range []labeller{stair.markBroken, stair.markSignalled, stair.nameLimits, stair.writeValue, stair.nameAddition} {
			for _, s := range stairs {
				for i := range s.Profile {
					if s.shown(p, i) {
						write(s, room, scale, i)
					}
				}
			}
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

// drawLines draws the stair, and each limit as a line over the link at whose end it holds.
func (s stair) drawLines(room *room, scale scale) {
	p := room.pen
	for i, level := range s.Profile {
		if !s.shown(p, i) {
			continue
		}
		x, y := treadAt(i), scale.y(level.Value)
		room.keepLine(x-1, y, x+1, y)
		if s.shown(p, i-1) {
			room.keepLine(x-1, y, x-1, scale.y(s.Profile[i-1].Value))
		}
		for _, limit := range limitsOf(level) {
			middle, y := linkAt(i/2), scale.y(limit.Value)
			p.across("threshold", middle-2, middle+2, y)
			room.keepLine(middle-2, y, middle+2, y)
		}
	}
	class := "stair " + s.Class
	if s.backward {
		class += " dashed" // It may lie on the budget.
	}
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
				area.WriteString("M" + tread + "L" + xy(right, scale.y(0)) + "L" + xy(left, scale.y(0)) + "z")
			}
		}
		if area.Len() > 0 {
			p.shape("path", "class", "area "+s.Class, "d", area.String())
		}
		if line.Len() > 0 {
			p.shape("path", "class", class, "d", line.String())
		}
	})
}
