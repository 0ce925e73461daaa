package figure

import (
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim"
)

// A Plot shows values along the links of a chain.
type Plot struct {
	Title, Unit string
	Links       []string
	Lines       []Line
	Threshold   int // drawn across, unless 0
}

// A Line is one quantity, by link.
type Line struct {
	Name   string
	Points []sim.Point
}

// The plot's measures, in pixels.
const (
	plotHeight = 208
	plotTop    = 46
	plotBottom = plotHeight - 26
	// With more links than this, the values are in the table alone.
	maxLabelled = 10
)

var markers = [...]string{"M-4 0a4 4 0 108 0a4 4 0 10-8 0", "M0-5l5 9h-10z", "M-4-4h8v8h-8z"}

// Plots returns a call's plots: one for each tolerance, and the propagation delay if any is counted.
func Plots(r *sim.Result) []Plot {
	links := make([]string, len(r.Links))
	for i := range links {
		links[i] = r.Nodes[i].Name + "–" + r.Nodes[i+1].Name
	}
	var plots []Plot
	for _, s := range r.CDVT {
		plots = append(plots, Plot{Title: "CDVT of " + s.Name, Unit: "µs", Links: links,
			Lines: []Line{{"Forward", s.Forward}, {"Backward maximum", s.BackwardMax}, {"Backward", s.Backward}}})
	}
	if slices.ContainsFunc(r.Delay, func(p sim.Point) bool { return p.Present && p.Value > 0 }) {
		plots = append(plots, Plot{Title: "Propagation delay", Unit: "ms", Links: links, Lines: []Line{{"Counter", r.Delay}}, Threshold: r.Threshold})
	}
	return plots
}

// SVG draws the plot. The points of the selected step stand out, and each point
// has the action, with its step as the argument.
func (p Plot) SVG(selected int, action string) string {
	var c canvas
	p.draw(&c, selected, action)
	return string(c.out)
}

func (p Plot) draw(c *canvas, selected int, action string) {
	c.open("svg", "class", "figure", "width", "100%", "height", px(plotHeight), "role", "img", "aria-label", p.Title+" on each link, in "+p.Unit)
	top, tick := p.scale()
	y := func(value int) int { return plotBottom - value*(plotBottom-plotTop)/top }
	for value := 0; value <= top; value += tick {
		c.line("gridline", "9%", y(value), "99%", y(value))
		c.text("tick", "8%", y(value)+4, tickLabel(value, top))
	}
	c.text("tick", "8%", 17, p.Unit)
	if p.Threshold > 0 {
		c.line("threshold", "9%", y(p.Threshold), "99%", y(p.Threshold))
		c.text("tick", "99%", y(p.Threshold)-5, "threshold (provisional)")
	}
	every := 1
	if len(p.Links) > 7 {
		every = (len(p.Links) + 4) / 5
	}
	for i := 0; i < len(p.Links); i += every {
		c.text("caption", p.x(i), plotHeight-6, clip(p.Links[i], 11))
	}
	for i, line := range p.Lines {
		c.open("g", "class", "series s"+strconv.Itoa(i))
		c.open("svg", "x", []string{"12%", "36%", "77%"}[i], "y", "13", "overflow", "visible")
		c.shape("path", "d", markers[i])
		c.text("legend", "10", 4, line.Name)
		c.close("svg")
		for link := range line.Points {
			p.point(c, i, link, y, selected, action)
		}
		c.close("g")
	}
	c.close("svg")
}

// tickLabel keeps the axis within its margin of four digits.
func tickLabel(value, top int) string {
	switch {
	case value == 0 || top < 10_000:
		return strconv.Itoa(value)
	case value%1_000_000 == 0:
		return strconv.Itoa(value/1_000_000) + "M"
	}
	return strconv.Itoa(value/1000) + "k"
}

func (p Plot) x(link int) string { return percent(18*len(p.Links)+90*(2*link+1), 200*len(p.Links)) }

func (p Plot) point(c *canvas, line, link int, y func(int) int, selected int, action string) {
	points := p.Lines[line].Points
	point := points[link]
	if !point.Present {
		return
	}
	if link > 0 && points[link-1].Present {
		c.line("trace", p.x(link-1), y(points[link-1].Value), p.x(link), y(point.Value))
	}
	c.open("g", "data-do", action, "data-arg", strconv.Itoa(point.Step))
	if point.Step == selected {
		c.shape("circle", "class", "halo", "cx", p.x(link), "cy", px(y(point.Value)), "r", "9")
	}
	c.mark(p.x(link), y(point.Value), markers[line])
	if len(p.Links) <= maxLabelled {
		// A label goes under its point when another point is just above.
		offset := -9
		for other, l := range p.Lines {
			near := l.Points[link]
			if gap := y(point.Value) - y(near.Value); near.Present && gap < 24 && (near.Value > point.Value || near.Value == point.Value && other < line) {
				offset = 16
			}
		}
		c.text("value", p.x(link), y(point.Value)+offset, strconv.Itoa(point.Value))
	}
	c.close("g")
}

// scale returns a round top for the axis, and the distance between its lines.
func (p Plot) scale() (top, tick int) {
	most := max(p.Threshold, 4)
	for _, line := range p.Lines {
		for _, point := range line.Points {
			most = max(most, point.Value)
		}
	}
	for power := 1; ; power *= 10 {
		for _, factor := range []int{1, 2, 5} {
			if tick = factor * power; 5*tick >= most {
				return (most + tick - 1) / tick * tick, tick
			}
		}
	}
}
