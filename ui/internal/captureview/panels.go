package captureview

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Render is part of [page.View].
func (v *View) Render() g.Node {
	m := v.pane.Message
	var cut g.Node
	if v.cut != nil {
		cut = view.Box("notice provisional", view.Line("p", view.Sentence(v.cut.Error())+" The messages before that are listed."))
	}
	choices := v.source.CaptureChoices(v.ctx.Suite, "capture-as", "capture.reread")
	if v.list.Items != nil {
		choices = v.source.Choices(v.ctx.Suite, "list-as", "capture.reread", true)
	} else if v.traced.text != "" {
		choices = nil // A link cannot be read in another way.
	}
	return g.Group{
		view.Region("div", "capture-heading", view.Box("title", view.Line("h2", v.Name()),
			view.Line("p", v.summary, h.ID("capture-summary")), choices), cut),
		view.Box("capture", view.Box("overview", v.listPanel(), v.callPanel())),
		v.pane.Workbench(v.ctx.Embed.Parts(),
			view.Box("what", view.Line("h2", m.Protocol.Name+" "+m.Name()), view.Button("Edit in Build", "capture.edit", "")),
			view.Region("p", "remarks", h.Class("muted"), g.Text(v.remarks))),
	}
}

func (v *View) listPanel() g.Node {
	s := v.search
	noun, head := "message", []string{"Frame", "Time (s)", "From → to", "Message", "Details"}
	if s.ByCall {
		noun, head = "call", []string{"Call", "Time (s)", "Where", "Messages", "Details"}
	} else if v.list.Items != nil {
		if head[0] = "Line"; v.list.Items[0].Line == 0 {
			head[0] = "No."
		}
	}
	count := wire.Count(s.Len(), noun)
	if !s.Done() {
		count += fmt.Sprintf(" so far (%d%%)", 100*s.Scanned/v.list.Len())
	}
	tools := g.Group{
		h.Input(h.Type("search"), h.ID("filter"), h.Value(s.Filter), view.On("capture.filter", ""), view.Plain,
			h.Aria("label", "Filter"), h.Placeholder("Filter: iam, 5550142, cic=14, cause-value=16, error")),
		view.Checkbox("Group by call", "capture.group", "", s.ByCall),
		view.Region("p", "found", g.Text(count)),
	}
	if s.Len() == 0 {
		return view.Panel("listing", "listing", "Messages", tools, g.If(s.Done(), view.Line("p",
			"Nothing matches. Every word of the filter must match. "+
				"A word can be a message's acronym, digits of a number, a parameter's name, or path=value.", h.Class("empty"))))
	}
	return view.Panel("listing", "listing", "Messages", tools,
		view.Box("entry headings", cells(head)), v.rows("List of "+noun+"s", fmt.Sprint(v.edition, s.ByCall), v.row))
}

func cells(texts []string) (row g.Group) {
	for _, text := range texts {
		row = append(row, view.Line("span", text+" "))
	}
	return row
}

func (v *View) row(i int) g.Node {
	if v.search.ByCall {
		const most = 6
		number, name, size := v.list.Call(i)
		call := v.list.CallMessages(i, ladderRows)
		var names []string
		for _, j := range call[:min(len(call), most)] {
			names = append(names, v.step(j).Name)
		}
		if size > most {
			names = append(names, "… ("+strconv.Itoa(size)+")")
		}
		return cells([]string{strconv.Itoa(number), v.time(call[0]), name, strings.Join(names, " "), v.step(call[0]).Caption})
	}
	c, step := v.list.At(i), v.step(i)
	ends := ""
	if c.From != "" {
		ends = c.From + " → " + c.To
	}
	if step.Message != nil && v.list.Mixed() {
		step.Name = step.Message.Protocol.Name + " " + step.Name
	}
	row := cells([]string{strconv.Itoa(cmp.Or(c.Frame, i+1)), v.time(i), ends, step.Name})
	var verdict g.Node
	if step.Message != nil && len(step.Message.Problems) > 0 {
		text, class := panes.Verdict(step.Message)
		verdict = view.Tag("verdict "+class, text)
	}
	return append(row, h.Span(verdict, g.Text(" "+step.Caption)))
}

// time gives the seconds since the first message.
func (v *View) time(i int) string {
	if v.list.Items != nil {
		return ""
	}
	return strconv.FormatFloat(float64(v.list.At(i).Time-v.list.At(0).Time)/1e9, 'f', 3, 64)
}

func (v *View) step(i int) sim.Step { return figure.CapturedStep(v.ctx.Suite, v.list, i) }
