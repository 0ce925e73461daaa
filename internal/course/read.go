package course

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxDepth is how deeply lists and quotes can nest. The page's parser drops what is much deeper.
const maxDepth = 40

// A reader builds a course from the top-level nodes of its text.
type reader struct {
	*Course
	parse   Parser
	lines   []int   // the offset in Text of each line
	lesson  *Lesson // that the next node belongs to, or nil
	line    int     // of the node being read
	lessons map[string]int
	tasks   map[string]int // the line of each id, as for lessons
}

// Read reads a text from Clean. It never gives up: what is wrong is in the course's Faults.
func Read(text string, parse Parser) *Course {
	r := reader{Course: &Course{Text: text, Parts: []*Part{{}}, definitions: definitionsIn(text)}, parse: parse, line: 1}
	r.lessons, r.tasks = map[string]int{}, map[string]int{}
	offset := 0
	for line := range strings.Lines(text) {
		r.lines, offset = append(r.lines, offset), offset+len(line)
	}
	for _, n := range parse(withoutFrontMatter(text)) {
		r.block(n)
	}
	r.endLesson(len(text))
	if r.Title == "" {
		r.Title = "Untitled course"
		r.fault(1, "the course has no title. Start it with a line such as “# My course”")
	}
	if len(r.Lessons) == 0 {
		r.fault(1, "the course has no lesson. Start each lesson with a line such as “## My lesson”")
	}
	r.number()
	SortFaults(r.Faults)
	return r.Course
}

// withoutFrontMatter puts blank lines in place of the settings, between two lines of "---", that some editors write at the top.
func withoutFrontMatter(text string) string {
	settings, rest, closed := strings.Cut(text, "\n---\n")
	if !closed || !strings.HasPrefix(text, "---\n") || strings.Contains(settings, "\n#") {
		return text
	}
	return strings.Repeat("\n", strings.Count(settings, "\n")+2) + rest
}

// SortFaults puts faults in the order of their lines.
func SortFaults(faults []Fault) {
	slices.SortStableFunc(faults, func(a, b Fault) int { return a.Line - b.Line })
}

func (r *reader) fault(line int, format string, values ...any) {
	r.Faults = append(r.Faults, Fault{line, fmt.Sprintf(format, values...)})
}

// refuse notes a fault that keeps a node from being shown as it was meant.
func (r *reader) refuse(n *Node, format string, values ...any) {
	n.Fault = fmt.Sprintf(format, values...)
	r.Faults = append(r.Faults, Fault{n.Line, n.Fault})
}

func (r *reader) block(n *Node) {
	part := r.Parts[len(r.Parts)-1]
	if n.Tag != "h1" && n.Tag != "h2" {
		r.inspect(n, 0)
		if r.lesson != nil {
			r.lesson.Body = append(r.lesson.Body, n)
		} else {
			part.Body = append(part.Body, n)
		}
		return
	}
	r.endLesson(r.offsetOf(n.Line))
	title, id, hasID := cutID(PlainText(n.Children))
	if title == "" {
		r.fault(n.Line, "the heading has no words")
	}
	switch {
	case n.Tag == "h1" && r.Title == "" && len(r.Lessons) == 0:
		r.Title = title
	case n.Tag == "h1":
		r.Parts = append(r.Parts, &Part{Title: title})
	default:
		if strings.Contains(title, "{#") || strings.HasSuffix(title, "}") {
			r.fault(n.Line, "a lesson's id goes at the end of its heading, as in “## My lesson {#my-lesson}”")
		}
		id = r.claim(r.lessons, id, hasID, cmp.Or(Slug(title), "lesson"), n.Line)
		r.lesson = &Lesson{ID: id, Title: cmp.Or(title, "Untitled lesson"), Line: n.Line}
		r.Lessons, part.Lessons = append(r.Lessons, r.lesson), append(part.Lessons, r.lesson)
	}
}

func (r *reader) offsetOf(line int) int { return r.lines[max(0, min(line, len(r.lines))-1)] }

func (r *reader) endLesson(offset int) {
	if r.lesson != nil {
		r.lesson.Source, r.lesson = r.Text[r.offsetOf(r.lesson.Line):offset], nil
	}
}

// claim returns the id that the author gave, or else the default. It makes the id unique among those that are taken.
func (r *reader) claim(taken map[string]int, id string, given bool, byDefault string, line int) string {
	switch {
	case !given:
		id = byDefault
	case !isID(id):
		r.fault(line, "%.40q cannot be an id. Use letters, digits and hyphens", id)
		id = byDefault
	case taken[id] != 0:
		r.fault(line, "the id %.40q is already used in line %d", id, taken[id])
	}
	// The count of repeats is kept under a name that cannot be an id.
	for plain := id; taken[id] != 0; id = plain + "-" + strconv.Itoa(taken[plain+" "]+1) {
		taken[plain+" "]++
	}
	taken[id] = line
	return id
}

// number numbers the lessons, and does so within each part if there are several.
func (r *reader) number() {
	parts := slices.DeleteFunc(slices.Clone(r.Parts), func(p *Part) bool { return p.Lessons == nil })
	for i, part := range parts {
		for j, l := range part.Lessons {
			if l.Number = strconv.Itoa(j + 1); len(parts) > 1 {
				l.Number = strconv.Itoa(i+1) + "." + l.Number
			}
		}
	}
}

// inspect gives a node and its children their lines, and reads the links, pictures and tasks among them.
func (r *reader) inspect(n *Node, depth int) {
	r.line = cmp.Or(firstLine(n), r.line)
	n.Line = r.line
	switch n.Tag {
	case "softbreak", "br":
		r.line++
	case "a":
		r.checkLink(n)
	case "img":
		r.checkPicture(n)
	case "pre":
		r.fenced(n, depth)
	case "p":
		r.checkParagraph(n)
	}
	if depth >= maxDepth && n.Children != nil {
		r.refuse(n, "lists or quotes are nested too deeply here")
		n.Children = nil
	}
	for _, child := range n.Children {
		r.inspect(child, depth+1)
	}
}

// firstLine returns where a block starts. A parser gives no line for a list, a quote or a table, but does for what is in it.
func firstLine(n *Node) int {
	for n.Line == 0 && len(n.Children) > 0 {
		n = n.Children[0]
	}
	return n.Line
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	text = strings.ToLower(text[:min(len(text), 40)])
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

func (r *reader) checkLink(n *Node) {
	if !hasAnyPrefix(n.Target, "#", "http://", "https://", "mailto:") {
		r.refuse(n, "the link to %.40q is not allowed. A link starts with #, http://, https:// or mailto:", n.Target)
	}
}

// IsPicture reports whether a URL is an embedded picture.
func IsPicture(url string) bool {
	return hasAnyPrefix(url, "data:image/png;", "data:image/jpeg;", "data:image/gif;", "data:image/webp;", "data:image/svg+xml")
}

func (r *reader) checkPicture(n *Node) {
	if !IsPicture(n.Target) {
		r.refuse(n, "the picture %.40q is not embedded. Put a PNG, JPEG, GIF, WebP or SVG file in with the editor's Picture button", n.Target)
	}
}
