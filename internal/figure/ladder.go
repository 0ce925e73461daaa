package figure

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim"
)

// The ladder's measures, in pixels.
const (
	ladderColumn = 88 // at the least
	ladderHead   = 50
	ladderRow    = 36
	ladderMargin = 50
)

// ladderCaption is the most characters that stand under an arrow.
const ladderCaption = 40

// A Ladder draws a call's messages between its nodes, in order from the top.
type Ladder struct {
	*sim.Result
	Untimed bool // its steps have no times to show
	Tapped  bool // its times are those at which a capture saw the messages, so nothing is known of their arrival
	Told    int  // how many steps a story has reached: timers and numbers end there; 0 shows all
	Size    Size
}

// Width is the least that the ladder needs.
func (l Ladder) Width() int {
	column := ladderColumn
	for _, node := range l.Nodes {
		column = max(column, 9*min(len(node.Name), 15))
	}
	return column * len(l.Nodes)
}

func (l Ladder) x(node int) string { return percent(2*node+1, 2*len(l.Nodes)) }

// Head is an SVG of the nodes' names.
func (l Ladder) Head() string {
	var c canvas
	l.head(&c)
	return string(c.out)
}

func (l Ladder) head(c *canvas) {
	c.open("svg", "class", "figure", "width", "100%", "height", px(ladderHead), "aria-hidden", "true")
	if !l.Untimed {
		c.text("time", "4", 43, "time (s)")
	}
	for i, node := range l.Nodes {
		role := node.Role
		if role == "" {
			role = "user"
		}
		first, second, _ := strings.Cut(role, " ")
		name, first := node.Name, clip(first, 16)
		if l.Tapped && role == addressRole {
			name, first, second = addressLines(name)
		}
		c.text("node", l.x(i), 17, clip(name, 15))
		c.text("caption", l.x(i), 31, first)
		c.text("caption", l.x(i), 43, clip(second, 22))
	}
	c.close("svg")
}

// Body is an SVG of the steps, as the options of a list box. Each has the id
// "step-N" and the action, with its index as the argument.
func (l Ladder) Body(action string) string {
	var c canvas
	l.body(&c, action)
	return string(c.out)
}

func (l Ladder) body(c *canvas, action string) {
	c.open("svg", "class", "figure", "width", "100%", "height", px(l.Height()), "role", "presentation")
	l.backdrop(c)
	bars := l.bars()
	for i := range l.Steps {
		l.step(c, i, action, bars)
	}
	l.timerNames(c)
	l.numbers(c)
	c.close("svg")
}

// Height is that of the body.
func (l Ladder) Height() int { return ladderRow*len(l.Steps) + 8 }

// A Layer is a group of the body, which a page can replace by itself.
type Layer struct{ ID, SVG string }

// Layers returns what is inside the body: the lifelines with their timers, each step, and the timers' names.
func (l Ladder) Layers(action string) []Layer {
	var c canvas
	l.backdrop(&c)
	layers, bars := []Layer{{backdropID, string(c.out)}}, l.bars()
	for i := range l.Steps {
		c.out = c.out[:0]
		l.step(&c, i, action, bars)
		layers = append(layers, Layer{StepID(i), string(c.out)})
	}
	c.out = c.out[:0]
	l.timerNames(&c)
	return append(layers, Layer{timerNamesID, string(c.out)})
}

const (
	backdropID   = "lifelines"
	timerNamesID = "timer-names"
)

// StepID is the id of the group that draws a step.
func StepID(step int) string { return "step-" + strconv.Itoa(step) }

func (l Ladder) backdrop(c *canvas) {
	c.open("g", "id", backdropID)
	for i := range l.Nodes {
		c.line("lifeline", l.x(i), 0, l.x(i), l.Height())
	}
	l.eachTimer(c, drawBar)
	c.close("g")
}

// timerNames comes last, so that no label or arrow hides a name.
func (l Ladder) timerNames(c *canvas) {
	c.open("g", "id", timerNamesID)
	l.eachTimer(c, drawName)
	c.close("g")
}

// Margin is an SVG of the steps' numbers and times. The layers leave these out, so that a page can keep them in sight.
func (l Ladder) Margin() string {
	var c canvas
	c.open("svg", "class", "figure", "width", px(ladderMargin), "height", px(l.Height()), "aria-hidden", "true")
	l.numbers(&c)
	c.close("svg")
	return string(c.out)
}

func (l Ladder) numbers(c *canvas) {
	for i := range cmp.Or(l.Told, len(l.Steps)) {
		if top := ladderRow*i + 2; l.Untimed {
			c.text("number", "6", top+22, strconv.Itoa(i+1))
		} else {
			c.text("number", "4", top+16, strconv.Itoa(i+1))
			time := Seconds(l.Steps[i].Time)
			if i == 0 && l.Steps[i].Time == 0 {
				time = "0 s" // This gives the unit of all the times.
			}
			c.text("time", "4", top+28, time)
		}
	}
}

func (l Ladder) step(c *canvas, i int, action string, bars [][]bar) {
	step, top := &l.Steps[i], ladderRow*i+2
	c.open("g", "id", StepID(i), "class", "step "+stepClass(step), "role", "option", "aria-label", l.Describe(i),
		"data-do", action, "data-arg", strconv.Itoa(i))
	c.shape("rect", "y", px(top), "width", "100%", "height", px(ladderRow))
	l.arrow(c, step, arrowY(i))
	l.label(c, bars, stepLabel{step.Link(), "name", stepName(step) + l.crossingNote(i), top + 13, nameCharacter})
	l.label(c, bars, stepLabel{step.Link(), "caption", clip(step.Caption, ladderCaption), top + 31, captionCharacter})
	if f := l.Failure; f != nil && f.Step == i {
		c.open("svg", "class", "failure-mark", "x", l.x(f.Node), "y", px(arrowY(i)), "overflow", "visible")
		c.shape("path", "class", "disc", "d", halo)
		c.shape("path", "class", "knockout", "d", cross, "transform", "scale(.75)")
		c.close("svg")
	}
	c.close("g")
}

// crossingNote names the step that passes this one, which level arrows cannot show. In a capture, none is known.
func (l Ladder) crossingNote(i int) string {
	if l.Tapped {
		return ""
	}
	if other, crosses := l.Crossing(i); crosses {
		return " (crosses step " + strconv.Itoa(other+1) + ")"
	}
	return ""
}

// arrowY is where the arrow of a step is drawn.
func arrowY(step int) int { return ladderRow*step + 20 }

// arrow draws a step from its sender to its receiver. A lost one ends in a cross before it gets there.
func (l Ladder) arrow(c *canvas, step *sim.Step, y int) {
	end, head := l.x(step.To), "M0 0l9-4v8z"
	if step.Lost {
		end = percent(2*step.From+8*step.To+5, 10*len(l.Nodes))
		head = cross
	} else if step.To > step.From {
		head = "M0 0l-9-4v8z"
	}
	c.line("arrow", l.x(step.From), y, end, y)
	c.mark(end, y, head)
}

// Describe words a step: "3. IAM from A to B".
func (l Ladder) Describe(i int) string {
	step := &l.Steps[i]
	text := strconv.Itoa(i+1) + ". " + step.Name + " from " + l.Nodes[step.From].Name + " to " + l.Nodes[step.To].Name
	if step.Message == nil {
		text = strconv.Itoa(i+1) + ". " + l.Nodes[step.From].Name + " to " + l.Nodes[step.To].Name + ": " + step.Name
	}
	if step.Lost {
		text += " (lost)"
	}
	return text
}

func stepName(step *sim.Step) string {
	if step.Lost {
		return step.Name + " (lost)"
	}
	if step.Original != nil {
		return step.Name + " (edited)"
	}
	return step.Name
}

func stepClass(step *sim.Step) string {
	if step.Message == nil {
		return "unmodelled"
	}
	if step.Clears() {
		return "clearing"
	}
	return step.Message.Protocol.Family
}
