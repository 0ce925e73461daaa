package captureview

import (
	"cmp"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// listPanel is the list of calls or of messages. The styles leave out the columns that there is no room for.
func (v *View) listPanel() g.Node {
	s := v.search
	class, headings, row := "of-messages", v.messageHeadings, v.messageRow
	if s.ByCall {
		class, headings, row = "of-calls", v.callHeadings, v.callRow
	}
	if !v.list.Timed() {
		class += " untimed"
	}
	if !v.list.Mixed() && v.list.At(0).HasCIC { // The names of ISUP's messages need little room.
		class += " acronyms"
	}
	if v.list.Len() < 10_000 {
		class += " short"
	}
	var rows g.Node
	switch {
	case s.Len() > 0:
		rows = v.rows("List of "+v.noun()+"s", fmt.Sprint(v.edition, s.ByCall), row)
	case s.Total() == 0:
		rows = view.Line("p", "None of the messages is part of a call.", h.Class("empty"))
	case s.Done():
		rows = h.P(h.Class("empty"), g.Text("No "+v.noun()+" matches all the words of the filter. "),
			view.Button("Clear the filter", "capture.suggestion", "", h.Class("inline")))
	}
	return view.Region("section", "listing", h.Class("panel listing "+class), h.Aria("label", "Calls and messages"),
		v.searchBar(), headings(), rows)
}

// cell ends in a space, so that a row reads as separate words.
func cell(column string, content ...g.Node) g.Node {
	return h.Span(h.Class("col-"+column), g.Group(content), g.Text(" "))
}

func (v *View) callHeadings() g.Node {
	var buttons g.Group
	order := v.order()
	for _, col := range calls.Columns {
		class, label := "col-"+col.Key, "Sort by "+col.Heading
		if col == order.Column && order.Descending {
			class, label = class+" descending", label+", now descending"
		} else if col == order.Column {
			class, label = class+" ascending", label+", now ascending"
		}
		buttons = append(buttons, view.Button(col.Heading, "capture.sort", col.Key,
			h.Class(class), h.Aria("label", label), h.Title(capitalised(col.About))))
	}
	return view.Box("entry headings", buttons)
}

func (v *View) callRow(i int) g.Node {
	c := v.list.CallOf(i)
	var cells g.Group
	for _, col := range calls.Columns {
		switch text := col.Text(c); col.Key {
		case "outcome":
			cells = append(cells, cell(col.Key, outcomeBadge(c.Outcome)))
		case "findings":
			cells = append(cells, cell(col.Key, g.If(text != "", g.Group{
				h.Title(text), view.Tag("verdict warning", strconv.Itoa(len(c.Findings))), view.Tag("kinds", " "+text),
			})))
		case "cause", "from", "to", "calling", "called": // These may be cut short.
			cells = append(cells, cell(col.Key, g.If(text != "", h.Title(text)), g.Text(text)))
		default:
			cells = append(cells, cell(col.Key, g.Text(text)))
		}
	}
	return cells
}

func (v *View) messageHeadings() g.Node {
	place := "Frame"
	if v.list.Items != nil && v.list.Items[0].Line == 0 {
		place = "No."
	} else if v.list.Items != nil {
		place = "Line"
	}
	return view.Box("entry headings", h.Aria("hidden", "true"),
		cell("frame", g.Text(place)), cell("time", g.Text("Time (s)")), cell("ends", g.Text("From → to")),
		cell("message", g.Text("Message")), cell("details", g.Text("Details")))
}

func (v *View) messageRow(i int) g.Node {
	c, step := v.list.At(i), figure.CapturedStep(v.ctx.Suite, v.list, i)
	ends, seconds := "", ""
	if c.From != "" {
		ends = c.From + " → " + c.To
	}
	if v.list.Timed() {
		seconds = strconv.FormatFloat(float64(c.Time-v.list.At(0).Time)/1e9, 'f', 3, 64)
	}
	if step.Message != nil && v.list.Mixed() {
		step.Name = step.Message.Protocol.Name + " " + step.Name
	}
	var verdict g.Node
	if step.Message != nil && len(step.Message.Problems) > 0 {
		text, class := panes.Verdict(step.Message)
		verdict = view.Tag("verdict "+class, text)
	}
	return g.Group{
		cell("frame", g.Text(strconv.Itoa(cmp.Or(c.Frame, i+1)))), cell("time", g.Text(seconds)),
		cell("ends", h.Title(ends), g.Text(ends)), cell("message", g.Text(step.Name)),
		cell("details", h.Title(step.Caption), verdict, g.Text(" "+step.Caption)),
	}
}
