package figure

import (
	"fmt"
	"strconv"

	"github.com/isuplab/isuplab/internal/gcra"
)

// Cells draws a cell stream against GCRA. Each cell is a bar as tall as it is
// early, under a line at the tolerance; one that fails ends in a cross.
func Cells(policer gcra.Policer, cells []gcra.Cell) string {
	const height, top, base = 150, 26, 122
	most, end := max(policer.Tau, policer.T)*1.15, policer.T*float64(len(cells))
	failed := 0
	for _, cell := range cells {
		most, end = max(most, cell.Due-cell.At), max(end, cell.At+policer.T/2)
		if !cell.Conforms {
			failed++
		}
	}
	x := func(at float64) string { return percent(200+int(9600*at/end), 10000) }
	y := func(early float64) int { return base - int(max(early, 0)/most*(base-top)) }

	var c canvas
	c.open("svg", "class", "figure", "width", "100%", "height", px(height), "role", "img",
		"aria-label", fmt.Sprintf("%d cells, of which %d fail", len(cells), failed))
	c.text("number", "2%", 14, "How early each cell is")
	c.line("lifeline", "1%", base, "99%", base)
	for i := range cells {
		c.line("lifeline", x(float64(i)*policer.T), base, x(float64(i)*policer.T), base+6)
	}
	c.text("number", "2%", height-6, fmt.Sprintf("Time; a tick every 1/PCR = %d µs", int(policer.T+0.5)))
	c.line("threshold", "1%", y(policer.Tau), "99%", y(policer.Tau))
	c.text("tick", "99%", y(policer.Tau)-5, "CDVT "+strconv.Itoa(int(policer.Tau))+" µs")
	for _, cell := range cells {
		class, mark := "cell", dot
		if !cell.Conforms {
			class, mark = "cell failed", "M-4-4l8 8m0-8l-8 8"
		}
		c.open("g", "class", class)
		c.line("trace", x(cell.At), base, x(cell.At), y(cell.Due-cell.At))
		c.mark(x(cell.At), y(cell.Due-cell.At), mark)
		c.close("g")
	}
	c.close("svg")
	return string(c.out)
}
