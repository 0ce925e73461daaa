package figure

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim"
)

// A Plot shows something along the chain, in the ladder's columns. It is one or more bands, each below the last.
type Plot struct {
	Title string
	Grade string // "our model" or "provisional", if the plot is not only what the messages say

	result *sim.Result
	bands  []band
	table  func(step int) [][]string
}

// A band is a part of a plot that has its own scale.
type band struct {
	keys      []Key
	height    int  // in pixels
	stretches bool // a page may give it another height
	draw      func(*pen)
}

// A Key names a line or a colour of a band. Its class is that of what it names.
type Key struct{ Class, Text string }

// A Moment is the point of a call at which a plot is drawn.
type Moment struct {
	Step      int
	HideLater bool   // leaves out what later steps bring
	Action    string // for a click on a value, with the value's step as the argument
	Size      Size
}

// A Size is the room that a page gives a diagram, in pixels. A measure that is 0 stands for the usual one.
type Size struct {
	Width int
	Band  int // the height of a band that stretches
}

// Column returns the width of a column in a diagram of so many nodes.
func (s Size) Column(nodes int) int { return cmp.Or(s.Width, plotWidth(nodes)) / nodes }

// plotWidth is the usual width of a plot of so many nodes, in pixels.
func plotWidth(nodes int) int {
	const usual, leastColumn = 830, 112
	return max(usual, leastColumn*nodes)
}

// NarrowColumn is the width in pixels below which a column has room only for numbers in small type.
const NarrowColumn = 90

// A Band is a band of a plot, drawn for the page.
type Band struct {
	Keys      []Key
	SVG       string
	Stretches bool
}

// Plots returns a call's plots, of which there is at least one: each tolerance, the propagation delay if any
// is counted, the called number if GVNS translates it, and the ISUP circuits. Released flags rely on this order.
func Plots(r *sim.Result) (plots []Plot) {
	for i := range r.CDVT {
		plots = append(plots, cdvtPlot(r, &r.CDVT[i]))
	}
	if slices.ContainsFunc(r.Delay, func(l sim.Level) bool { return l.Value > 0 }) {
		plots = append(plots, delayPlot(r))
	}
	if hasGVNS(r) {
		plots = append(plots, numberPlot(r))
	}
	if len(r.Circuits) > 0 {
		plots = append(plots, circuitPlot(r))
	}
	if plots == nil {
		plots = append(plots, numberPlot(r))
	}
	return plots
}

// MainPlot returns the index of the plot that says most about a call. The delay comes
// before the circuits only if an exchange has chosen between routes.
func MainPlot(plots []Plot) int {
	r, title := plots[0].result, circuitsTitle
	switch {
	case len(r.CDVT) > 0:
		return 0
	case hasGVNS(r):
		title = numberTitle
	case slices.ContainsFunc(r.Steps, func(s sim.Step) bool { return len(s.Routes) > 1 }):
		title = delayTitle
	}
	return max(0, slices.IndexFunc(plots, func(p Plot) bool { return p.Title == title }))
}

const (
	delayTitle    = "Propagation delay"
	numberTitle   = "The called number"
	circuitsTitle = "The circuits"
)

// Bands draws the plot for the page.
func (p Plot) Bands(at Moment) (bands []Band) {
	for i, b := range p.bands {
		var c canvas
		p.drawBand(&c, i, at)
		bands = append(bands, Band{b.keys, string(c.out), b.stretches})
	}
	return bands
}

// Table gives the plot's values at a step as rows of text. The first row has the headings.
func (p Plot) Table(step int) [][]string { return p.table(step) }

func (p Plot) drawBand(c *canvas, i int, at Moment) {
	b := p.bands[i]
	if b.stretches {
		b.height = cmp.Or(at.Size.Band, b.height)
	}
	c.open("svg", "class", "figure", "width", "100%", "height", px(b.height), "role", "img", "aria-label", b.keys[0].Text)
	pen := &pen{canvas: c, Result: p.result, Moment: at, band: b}
	for node := range p.result.Nodes {
		pen.upright("gridline", nodeAt(node))
	}
	if f := p.result.Failure; f != nil && pen.shows(f.Step) {
		pen.upright("failure-line", nodeAt(f.Node))
	}
	b.draw(pen)
	c.close("svg")
}

func linkName(r *sim.Result, link int) string {
	return r.Nodes[link].Name + "–" + r.Nodes[link+1].Name
}

// A pen draws in a band. Places across are counted in quarters of a column, and places down in pixels.
type pen struct {
	*canvas
	*sim.Result
	Moment
	band
}

// nodeAt and linkAt give the middle of a node and of a link, in quarters of a column.
func nodeAt(node int) int { return 4*node + 2 }
func linkAt(link int) int { return 4*link + 4 }

func (p *pen) shows(step int) bool { return !p.HideLater || step <= p.Step }

func (p *pen) x(quarters int) string { return percent(quarters, 4*len(p.Nodes)) }

func (p *pen) y(down int) string {
	if p.sheet != nil || !p.stretches {
		return px(down)
	}
	return percent(down, p.height)
}

func (p *pen) upright(class string, x int) {
	p.shape("line", "class", class, "x1", p.x(x), "y1", "0", "x2", p.x(x), "y2", p.y(p.height))
}

func (p *pen) across(class string, from, to, y int) {
	p.shape("line", "class", class, "x1", p.x(from), "y1", p.y(y), "x2", p.x(to), "y2", p.y(y))
}

// besideGap is between a place and a label that starts or ends there, in pixels.
const besideGap = 4

// write centres text some pixels below a place.
func (p *pen) write(class string, x, y, below int, text string) {
	p.labelAt(spot{x: x, y: y, below: below}, class, text)
}

// labelAt writes text at a spot.
func (p *pen) labelAt(s spot, class, text string) {
	gap := 0
	switch s.anchor {
	case "start":
		class, gap = class+" start", besideGap
	case "end":
		class, gap = class+" end", -besideGap
	}
	if p.sheet != nil {
		p.text(class, px(s.x*p.sheet.width/(4*len(p.Nodes))+gap), s.y+s.below, text)
		return
	}
	p.open("text", "class", class, "x", p.x(s.x), "y", p.y(s.y), "dx", px(gap), "dy", px(s.below))
	p.escape(text)
	p.close("text")
}

// symbol draws a path whose origin is at a place.
func (p *pen) symbol(class string, x, y int, path string) {
	p.open("svg", "x", p.x(x), "y", p.y(y), "overflow", "visible")
	p.shape("path", "class", class, "d", path)
	p.close("svg")
}

// stretched lets draw write paths whose coordinates come from xy. They keep their places at any size of the band.
func (p *pen) stretched(draw func(xy func(x, y int) string)) {
	quarters := 4 * len(p.Nodes)
	if p.sheet != nil {
		draw(func(x, y int) string { return px(x*p.sheet.width/quarters) + " " + px(y) })
		return
	}
	p.open("svg", "viewBox", "0 0 "+px(quarters)+" "+px(p.height), "preserveAspectRatio", "none")
	draw(func(x, y int) string { return px(x) + " " + px(y) })
	p.close("svg")
}

// leadsTo opens a group that selects a step when it is clicked.
func (p *pen) leadsTo(step int, class string) {
	p.open("g", "class", "series "+class, "data-do", p.Action, "data-arg", strconv.Itoa(step))
}
