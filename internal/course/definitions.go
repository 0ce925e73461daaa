package course

import "strings"

// A definition is a line such as "[picture-1]: data:…", which gives a link or a picture its target from anywhere in the text.
// A part of the text that is read or copied by itself must take its definitions along.

// labelOf returns the label that a line defines, in lower case, or "".
func labelOf(line string) string {
	rest, opens := strings.CutPrefix(strings.TrimLeft(line, " "), "[")
	label, after, _ := strings.Cut(rest, "]")
	if !opens || !strings.HasPrefix(after, ":") {
		return ""
	}
	return strings.ToLower(label)
}

func definitionsIn(text string) map[string]string {
	definitions := map[string]string{}
	for line := range strings.Lines(text) {
		if label := labelOf(line); label != "" && definitions[label] == "" {
			definitions[label] = strings.TrimSpace(line)
		}
	}
	return definitions
}

// WithDefinitions returns a part of the course's text, and after it the definitions that it uses and lacks.
func (c *Course) WithDefinitions(part string) string {
	has := definitionsIn(part)
	var added strings.Builder
	for piece := range strings.SplitSeq(part, "[") {
		label, _, closed := strings.Cut(piece, "]")
		if label = strings.ToLower(label); closed && has[label] == "" && c.definitions[label] != "" {
			has[label] = c.definitions[label]
			added.WriteString("\n" + has[label] + "\n")
		}
	}
	return part + added.String()
}

// LastLine returns the last line of a lesson's own text. Only blank lines and definitions follow it.
func (l *Lesson) LastLine() int {
	last, number := l.Line, l.Line
	for line := range strings.Lines(l.Source) {
		if strings.TrimSpace(line) != "" && labelOf(line) == "" {
			last = number
		}
		number++
	}
	return last
}
