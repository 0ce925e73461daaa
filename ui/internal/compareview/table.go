package compareview

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/diff"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// How much of a very long message the table has.
const (
	mostRows        = 500
	mostCharacters  = 160 // of a value
	mostFieldOctets = 12  // whose bits are drawn
)

var statusClasses = [...]string{diff.Same: "same", diff.Follows: "follows", diff.Differs: "differs"}

// shows reports whether the table has a row. It never has the lengths, pointers and spare bits that are the same.
func (v *View) shows(row diff.Row) bool {
	if row.Status == diff.Same && v.showAll {
		return !diff.Automatic(row.Cells[diff.Left].Field)
	}
	return row.Status == diff.Differs || v.showAll
}

func (v *View) table() g.Node {
	var rows, notes g.Group
	count, heading := 0, ""
	for _, row := range v.result.Rows {
		if !v.shows(row) {
			continue
		}
		if count++; count > mostRows {
			continue
		}
		part := partName(row.Part)
		if part != heading && part != "" && part != row.Name { // A parameter's only field needs no heading.
			rows = append(rows, h.Tr(h.Class("compare-part"), view.Line("th", part, h.ColSpan("3"))))
		}
		inner := part != "" && (part == heading || part != row.Name)
		rows, heading = append(rows, v.row(row, inner)), part
	}
	if count == 0 {
		return nil
	}
	if count > mostRows {
		more := strconv.Itoa(count - mostRows)
		notes = g.Group{g.Text("And " + more + " more. The command “isuplab diff” lists every difference. ")}
	}
	if slices.Contains(v.result.Bits[diff.Left], diff.Follows) || v.result.Count(diff.Follows) > 0 {
		notes = append(notes, view.Tag("follows", "A dotted line"),
			g.Text(" marks what only moved, or differs only because something else does, "+
				"such as a length or a pointer. It is not counted."))
	}
	return view.Region("div", "compare-fields", h.Class("panel"),
		view.Table([]string{"Field", v.title(diff.Left), v.title(diff.Right)}, rows),
		g.If(notes != nil, h.P(h.Class("empty"), notes)))
}

// partName is the name of a parameter, with the number of a repeat.
func partName(n *wire.Node) string {
	if n == nil {
		return ""
	}
	return strings.TrimSpace(n.Name() + " " + strings.TrimPrefix(n.Label, n.Key()))
}

func (v *View) row(row diff.Row, inner bool) g.Node {
	return h.Tr(h.Class(statusClasses[row.Status]), h.Data("field", row.Path),
		h.Th(g.Attr("scope", "row"), g.If(inner, h.Class("compare-inner")), h.Title(row.Path), g.Text(row.Name),
			g.If(v.showAll && row.Status == diff.Differs, view.Tag("spoken", " (differs)"))),
		v.cell(row, diff.Left), v.cell(row, diff.Right))
}

func (v *View) cell(row diff.Row, i int) g.Node {
	c, other := row.Cells[i], row.Cells[1-i]
	switch {
	case c == nil:
		return view.Line("td", "absent", h.Class("absent"))
	case c.Field == nil && c.Meaning != "":
		return view.Line("td", c.Meaning)
	case c.Value == "" && strings.HasSuffix(row.Path, "truncated"):
		return view.Line("td", "the octets end here")
	case c.Value == "":
		return view.Line("td", "empty")
	}
	// A number differs as a whole, and digits, text and octets character by character.
	byCharacter := other != nil && (c.Field == nil || !diff.IsNumber(c.Field))
	value := lit(len(c.Value), mostCharacters, "", func(at int) (string, diff.Status) {
		if byCharacter && at < len(other.Value) && other.Value[at] == c.Value[at] {
			return c.Value[at : at+1], diff.Same
		}
		return c.Value[at : at+1], row.Status
	})
	return h.Td(view.Box("compare-cell",
		h.Span(h.Code(value), g.Text(" "), view.Tag("compare-meaning", strings.TrimPrefix(c.Meaning, c.Value+" "))),
		v.bits(c.Field, i)))
}

// bits draws the octets of a field in binary, with a dot for each bit of another field.
func (v *View) bits(n *wire.Node, i int) g.Node {
	if n == nil {
		return nil
	}
	first := n.From / 8 * 8
	bits := lit(8*len(n.Octets()), 8*mostFieldOctets, "", func(at int) (text string, status diff.Status) {
		text = "·"
		if bit := first + at; diff.Owns(n, bit) {
			text, status = strconv.Itoa(int(diff.Bit(v.sides[i].Message, bit))), v.result.Bits[i][bit]
		}
		if at%8 == 7 {
			text += " "
		}
		return text, status
	})
	return h.Code(h.Class("compare-bits"), bits)
}

// lit joins some pieces of text, and marks those that are not the same on the other side.
// If there are too many, it keeps those from just before the first that differs.
func lit(count, most int, gap string, piece func(at int) (string, diff.Status)) (nodes g.Group) {
	from := 0
	for at := 0; count > most && at < count; at++ {
		if _, status := piece(at); status == diff.Differs {
			from = (max(0, min(at-most/4, count-most)) + 7) / 8 * 8
			break
		}
	}
	run, runStatus := "", diff.Same
	if from > 0 {
		run = "… "
	}
	endRun := func() {
		text := strings.TrimRight(run, " ")
		switch runStatus {
		case diff.Same:
			nodes = append(nodes, g.Text(run))
		case diff.Follows:
			nodes = append(nodes, view.Tag("follows", text), g.Text(run[len(text):]))
		case diff.Differs:
			nodes = append(nodes, view.Line("mark", text), g.Text(run[len(text):]))
		}
	}
	for at := from; at < min(count, from+most); at++ {
		text, status := piece(at)
		if status != runStatus {
			endRun()
			run, runStatus = "", status
		}
		run += text + gap
	}
	endRun()
	return append(nodes, g.If(from+most < count, g.Text("…")))
}
