package figure

import (
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// The measures of a timer's bar, in pixels.
const (
	timerWidth = 11
	timerGap   = 2
	timerLeast = 28 // the height that its name needs
	timerClear = 14 // from its top to below the caption of the step that starts it
)

// timers draws each timer as a bar beside its node's lifeline. The bar is on the side away from the link
// that it watches over, where the labels of that link's messages do not hide its name.
func (l Ladder) timers(c *canvas) {
	for at := range l.Nodes {
		var lanes [2][]int // by side: where the last bar of each lane ends
		open := false
		for i := range l.Timers {
			timer := &l.Timers[i]
			if timer.Node != at {
				continue
			}
			if !open {
				c.open("svg", "class", "timers", "x", l.x(at), "y", "0", "overflow", "visible", "aria-hidden", "true")
				open = true
			}
			drawTimer(c, timer, &lanes[timer.Towards])
		}
		if open {
			c.close("svg")
		}
	}
}

// drawTimer puts a bar into the free lane that is nearest to the lifeline.
func drawTimer(c *canvas, timer *network.Timer, lanes *[]int) {
	top := arrowY(timer.FirstStep) + timerGap
	bottom := max(arrowY(timer.LastStep)-timerGap, top+timerLeast)
	lane := slices.IndexFunc(*lanes, func(end int) bool { return end <= top })
	if lane < 0 {
		lane, *lanes = len(*lanes), append(*lanes, 0)
	}
	(*lanes)[lane] = bottom
	left := timerGap + lane*(timerWidth+timerGap)
	if timer.Towards == node.Downstream {
		left = -left - timerWidth
	}
	class := "timer"
	if timer.Expired {
		class = "timer expired"
	}
	c.shape("rect", "class", class, "x", px(left), "y", px(top), "width", px(timerWidth), "height", px(bottom-top), "rx", "3")
	nameTop := top + 2
	if bottom-top >= timerClear+timerLeast {
		nameTop += timerClear
	}
	c.open("text", "class", "timer-name", "transform", "translate("+px(left+2)+" "+px(nameTop)+") rotate(90)")
	c.escape(timer.Name)
	c.close("text")
	if timer.Expired {
		c.shape("path", "class", "ran-out", "d", "M"+px(left)+" "+px(bottom-4)+"h"+px(timerWidth)+"v4h-"+px(timerWidth)+"z")
	}
}

// Seconds words a time in ms as seconds with three decimals, so that times line up.
func Seconds(ms int) string { return strconv.FormatFloat(float64(ms)/node.Second, 'f', 3, 64) }
