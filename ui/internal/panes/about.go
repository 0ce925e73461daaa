package panes

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A Fact is the text for one slot of the explanation. The page fills the slots
// itself while the pointer moves, so pointing renders nothing.
type Fact struct{ Slot, Text string }

// Facts explains a node.
func Facts(n *wire.Node) []Fact {
	var within, value, meaning, limit string
	if title := n.Title(); title != n.Name() {
		within = strings.TrimSuffix(title, " › "+n.Name())
	}
	if n.IsLeaf() {
		value, meaning = n.Value, n.Meaning()
		if len(value) > 96 {
			value = value[:96] + "…"
		}
		if unit := n.Unit(); meaning == value+" "+unit {
			meaning = unit
		}
		limit = n.Limit()
		if n.Computed() {
			limit += "; computed for you"
		}
		if n.Overridden {
			limit += ", but here it has another value"
		}
	}
	grade := n.Grade()
	return []Fact{
		{"within", within}, {"name", n.Name()}, {"value", value}, {"meaning", meaning}, {"about", n.About()},
		{"place", place(n)}, {"limit", limit}, {"path", n.Path()}, {"ref", n.Ref()},
		{"grade", grade.String()}, {"sure", gradeMeanings[grade]},
	}
}

var gradeMeanings = [...]string{
	wire.Standard:     "We read this in the Recommendation itself.",
	wire.Corroborated: "Checked against another source, such as Wireshark, and not against the Recommendation itself.",
	wire.Provisional:  "This is our assumption, because we do not have the Recommendation. Real equipment may differ.",
}

// place says where a node's bits are, counting as the Recommendations do.
func place(n *wire.Node) string {
	var parts []string
	for _, r := range n.Bits() {
		from, to := r.Offset, r.Offset+r.Length-1
		first, last, high, low := from/8+1, to/8+1, 8-from%8, 8-to%8
		switch whole := high == 8 && low == 1; {
		case whole && first == last:
			parts = append(parts, "octet "+strconv.Itoa(first))
		case whole:
			parts = append(parts, fmt.Sprintf("octets %d–%d", first, last))
		case from == to:
			parts = append(parts, fmt.Sprintf("octet %d, bit %d", first, high))
		case first == last:
			parts = append(parts, fmt.Sprintf("octet %d, bits %d–%d", first, high, low))
		default:
			parts = append(parts, fmt.Sprintf("octet %d, bit %d to octet %d, bit %d", first, high, last, low))
		}
	}
	return strings.Join(parts, "; ")
}

// A Light is a field or group to highlight in a pane.
type Light struct {
	Pane   string
	Target string // as in the elements' data-of
	Hex    []int  // starts and ends in the hex editor
}

// Light says what to highlight for a node of the pane's message.
func (p *Pane) Light(n *wire.Node) Light { return Light{p.ID, Target(n), p.hexSpans(n)} }

// slots returns a function that makes the element for a fact about the selected field, or else the message.
func (p *Pane) slots() func(tag, name string) g.Node {
	facts := Facts(cmp.Or(p.Subject(), p.Message.Root))
	return func(tag, name string) g.Node {
		for _, f := range facts {
			if f.Slot == name {
				return view.Line(tag, f.Text, h.Data("slot", name), g.If(name == "grade", h.Class("grade "+f.Text)))
			}
		}
		return nil
	}
}

// Brief is a short explanation that serves all the panes of a view.
func (p *Pane) Brief() g.Node {
	slot := p.slots()
	return view.Region("div", "brief", h.Data("shared", ""),
		view.Box("scroll card", h.TabIndex("0"), h.Role("group"), h.Aria("label", "About the field"),
			h.P(h.Class("reading"), slot("strong", "name"), slot("code", "value"), slot("span", "meaning")),
			h.P(slot("span", "about"), g.Text(" "), h.Span(h.Class("clause"), slot("span", "ref")), g.Text(" "), slot("span", "grade"))))
}

// About explains the selected field, or else the message.
func (p *Pane) About() g.Node {
	slot := p.slots()
	entry := func(term, name string) g.Node { return h.Div(view.Line("dt", term), slot("dd", name)) }
	return p.panel("about", "About",
		view.Box("scroll card", h.TabIndex("0"), h.Role("group"), h.Aria("label", p.label("Explanation")),
			slot("p", "within"), slot("h3", "name"),
			h.P(h.Class("reading"), slot("code", "value"), slot("span", "meaning")),
			slot("p", "about"),
			h.Dl(entry("Bits", "place"), entry("Values", "limit"), entry("Path", "path"), entry("Source", "ref")),
			h.P(h.Class("sureness"), slot("span", "grade"), slot("span", "sure"))))
}

// GradeKey is the terms and descriptions of a list that explains the grades.
func GradeKey() g.Node {
	var rows g.Group
	for grade := wire.Standard; grade <= wire.Provisional; grade++ {
		rows = append(rows, h.Dt(view.Badge(grade)), view.Line("dd", gradeMeanings[grade]))
	}
	return rows
}
