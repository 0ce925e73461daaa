package figure

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/network"
)

// Mermaid returns the ladder as a sequence diagram.
func (l Ladder) Mermaid(title string) []byte {
	out := []byte("sequenceDiagram\n")
	line := func(syntax, text string) {
		out = append(appendMermaidText(append(out, "    "+syntax...), text), '\n')
	}
	line("title ", cmp.Or(strings.TrimSpace(title), untitled))
	line("autonumber", "")
	for i, node := range l.Nodes {
		line("participant n"+px(i)+" as ", node.Name)
	}
	for i := range l.Steps {
		l.timerNotes(line, func(t *network.Timer) bool { return t.Expired && t.LastStep == i }, "%s runs out")
		step, arrow := &l.Steps[i], "->>"
		if step.Lost {
			arrow = "-x"
		}
		if step.Message == nil {
			arrow = "-" + arrow
		}
		text := stepName(step)
		if step.Caption != "" {
			text += " · " + step.Caption
		}
		if !l.Untimed {
			text += " · at " + Seconds(step.Time) + " s"
		}
		line("n"+px(step.From)+arrow+"n"+px(step.To)+": ", text)
		l.timerNotes(line, func(t *network.Timer) bool { return !t.Expired && t.LastStep == i }, "stops %s")
		l.timerNotes(line, func(t *network.Timer) bool { return t.FirstStep == i }, "starts %s")
	}
	l.timerNotes(line, func(t *network.Timer) bool { return t.Expired && t.LastStep >= len(l.Steps) }, "%s runs out")
	for _, remark := range l.remarks(false) {
		line("Note over n0,n"+px(len(l.Nodes)-1)+": wrap: ", remark)
	}
	return out
}

// timerNotes writes a note over each node that has some of the chosen timers. The format takes their names.
func (l Ladder) timerNotes(line func(syntax, text string), chosen func(*network.Timer) bool, format string) {
	names := make([][]string, len(l.Nodes))
	for i := range l.Timers {
		if timer := &l.Timers[i]; chosen(timer) {
			names[timer.Node] = append(names[timer.Node], timer.Name)
		}
	}
	for at, list := range names {
		if list != nil {
			line("Note over n"+px(at)+": ", fmt.Sprintf(format, strings.Join(list, ", ")))
		}
	}
}

// appendMermaidText writes as an entity whatever could be syntax, markup, or
// one of the marks (¶, ﬂ) that Mermaid puts in place of entities while it parses.
func appendMermaidText(out []byte, text string) []byte {
	for _, r := range text {
		switch {
		case r < ' ' || r == '\u2028' || r == '\u2029':
			out = append(out, ' ')
		case strings.ContainsRune("\"#$%&*:;<>@[\\]_`{}~¶ﬂ", r):
			out = append(out, "#"+px(int(r))+";"...)
		default:
			out = append(out, string(r)...)
		}
	}
	return out
}
