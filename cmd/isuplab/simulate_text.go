package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// A ladderPrinter prints a run for people to read.
type ladderPrinter struct {
	*sim.Result
	w          io.Writer
	brief      bool
	primitives bool
}

// indent is what stands before the lines that explain a step.
const indent = "       "

func (p ladderPrinter) print(s *scenario.Scenario) {
	if heading := strings.TrimSpace(s.Title + "\n" + s.About); heading != "" {
		fmt.Fprintf(p.w, "%s\n\n", heading)
	}
	width := 0
	for _, n := range p.Nodes {
		width = max(width, len([]rune(n.Name)))
	}
	for i := range p.Steps {
		p.printExpiries(i)
		p.printStep(i, width)
	}
	p.printExpiries(len(p.Steps))
	fmt.Fprintf(p.w, "\n%s\n", p.Summary)
	for _, line := range p.CircuitStates() {
		fmt.Fprintln(p.w, line)
	}
	for _, alert := range p.Alerts {
		fmt.Fprintf(p.w, "Alert (%s): %s\n", alert.Kind, alert.Text)
	}
	if p.Provisional() {
		fmt.Fprintln(p.w, "Some of these messages use provisional codes.")
	}
}

func (p ladderPrinter) printStep(i, width int) {
	step := &p.Steps[i]
	link, arrow, name := step.Link(), "-->", step.Name
	if step.To < step.From {
		arrow = "<--"
	}
	if step.Lost {
		arrow, name = strings.NewReplacer("<", "x", ">", "x").Replace(arrow), name+" (lost)"
	}
	line := fmt.Sprintf("%3d  %8s s  %*s %s %-*s  %-6s  %s  %s", i+1, figure.Seconds(step.Time),
		width, p.Nodes[link].Name, arrow, width, p.Nodes[link+1].Name, p.Links[link].Name, name, step.Caption)
	fmt.Fprintln(p.w, strings.TrimRight(line, " "))
	if !p.brief {
		for _, why := range step.Why() {
			fmt.Fprintln(p.w, indent+why)
		}
	}
	if !p.primitives {
		return
	}
	for _, primitive := range step.Primitives() {
		carries := ""
		if primitive.Parameters != nil {
			carries = ", with " + strings.Join(primitive.Parameters, " and ")
		}
		fmt.Fprintf(p.w, "%sInside %s: %s, from %s to %s%s (%s)\n", indent, p.Nodes[primitive.Node].Name,
			primitive.Name, primitive.From, primitive.To, carries, primitive.Clause)
	}
}

// printExpiries prints the timers that ran out just before a step. They take no step number.
func (p ladderPrinter) printExpiries(step int) {
	for _, timer := range p.Expiries(step) {
		fmt.Fprintf(p.w, "     %8s s  %s runs out at %s\n",
			figure.Seconds(timer.End), timer.Name, scenario.InSentence(p.Nodes[timer.Node].Name))
		for _, note := range timer.Notes {
			if !p.brief {
				fmt.Fprintln(p.w, indent+note.String())
			}
		}
	}
}
