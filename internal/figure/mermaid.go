package figure

import (
	"cmp"
	"strings"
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
		step, arrow := &l.Steps[i], "->>"
		if step.Message == nil {
			arrow = "-->>"
		}
		text := stepName(step)
		if step.Caption != "" {
			text += " · " + step.Caption
		}
		line("n"+px(step.From)+arrow+"n"+px(step.To)+": ", text)
	}
	for _, remark := range l.remarks() {
		line("Note over n0,n"+px(len(l.Nodes)-1)+": wrap: ", remark)
	}
	return out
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
