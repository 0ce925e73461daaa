package terms

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/glossary"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A marker copies HTML, and puts each acronym of its text into an abbr element.
type marker struct {
	html   string
	copied int // how much of it is in out
	out    []byte
	open   []element
	met    []string // the acronyms that already have a tab stop
}

// An element is one that is open at the marker's place.
type element struct {
	prose   bool // it is a paragraph or the like, or is inside one
	control bool // it takes the focus itself, or is inside something that does
	scope   int  // the acronyms in met from this index on are those of the nearest element with an id
	hasID   bool
}

// Mark makes each acronym in some of our own HTML an abbr element. In running text, the first of each
// acronym is also a tab stop. Every element with an id starts again, so a region is marked alike by itself and in the page.
func Mark(html string) string {
	m := marker{html: html, open: []element{{}}}
	for at := 0; at < len(html); {
		if html[at] == '<' {
			at = m.tag(at)
			continue
		}
		end := len(html)
		if next := strings.IndexByte(html[at:], '<'); next >= 0 {
			end = at + next
		}
		m.text(at, end)
		at = end
	}
	if m.out == nil {
		return html
	}
	return string(append(m.out, html[m.copied:]...))
}

// MarkText returns running text as marked HTML, or nothing if it has no acronym.
func MarkText(text string) string {
	m := marker{html: view.Escape(text), open: []element{{prose: true}}}
	m.text(0, len(m.html))
	return string(m.out)
}

// tag takes the tag at an offset, and returns the offset at which to go on.
func (m *marker) tag(at int) int {
	end := at + strings.IndexByte(m.html[at:], '>') + 1
	tag, parent := m.html[at:end], m.open[len(m.open)-1]
	name := tag[1:strings.IndexAny(tag, " >")]
	switch {
	case name[0] == '/':
		if m.open = m.open[:len(m.open)-1]; parent.hasID {
			m.met = m.met[:parent.scope]
		}
	case name == "input", name == "br", name == "hr", name == "img":
	case isOpaque(name, tag):
		return m.endOf(name, end)
	default:
		e := element{prose: parent.prose || isProse(name), control: parent.control || isControl(name, tag), scope: parent.scope}
		if e.hasID = strings.Contains(tag, ` id="`); e.hasID {
			e.scope = len(m.met)
		}
		m.open = append(m.open, e)
	}
	return end
}

// isOpaque reports whether an element's text must stay as it is. The script explains the text
// of a figure, of a row of octets and of a list's chosen option without any marks. A link that shows bits has its own tooltip.
func isOpaque(name, tag string) bool {
	switch name {
	case "svg", "g", "select", "textarea", "code", "kbd":
		return true
	}
	return strings.Contains(tag, ` class="row `) || strings.Contains(tag, ` aria-hidden="true"`) || strings.Contains(tag, ` data-peek="`)
}

func isProse(name string) bool {
	switch name {
	case "p", "li", "dd", "td", "th", "h2", "h3", "h4", "legend":
		return true
	}
	return false
}

func isControl(name, tag string) bool {
	return name == "button" || name == "label" || name == "summary" || name == "a" || strings.Contains(tag, ` role="option"`)
}

// endOf returns the offset after the end of an element whose content starts at an offset.
func (m *marker) endOf(name string, at int) int {
	start, end := "<"+name+" ", "</"+name+">"
	for depth := 1; depth > 0; depth-- {
		length := strings.Index(m.html[at:], end)
		depth += strings.Count(m.html[at:at+length], start)
		at += length + len(end)
	}
	return at
}

// text marks a run of text. The run gets a span of its own, as its parent may be a flex box.
func (m *marker) text(start, end int) {
	e, marked := m.open[len(m.open)-1], false
	put := func(upTo int, markup ...string) {
		m.out, m.copied = append(m.out, m.html[m.copied:upTo]...), upTo
		for _, part := range markup {
			m.out = append(m.out, part...)
		}
	}
	for from, to := range glossary.Words(m.html[start:end]) {
		if !marked {
			put(start, "<span>")
			marked = true
		}
		word, stop := m.html[start+from:start+to], ""
		if e.prose && !e.control && !slices.Contains(m.met[e.scope:], word) {
			m.met, stop = append(m.met, word), ` tabindex="0"`
		}
		term, _ := glossary.Lookup(word)
		put(start+from, `<abbr title="`, view.Escape(term.Name), `"`, stop, ">")
		put(start+to, "</abbr>")
	}
	if marked {
		put(end, "</span>")
	}
}
