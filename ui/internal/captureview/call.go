package captureview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Ladder draws the selected message's call.
func (v *View) Ladder() figure.Ladder { return figure.CapturedLadder(v.ctx.Suite, v.list, v.call) }

// LadderTitle names the selected message's call.
func (v *View) LadderTitle() (call, detail string) {
	return figure.CapturedTitle(v.list, v.current, len(v.call))
}

// callPanel shows the selected message's call.
func (v *View) callPanel() g.Node {
	call, detail := v.LadderTitle()
	var tools g.Node
	c := v.list.CallOf(v.current)
	if c != nil {
		tools = g.Group{outcomeBadge(c.Outcome), view.Box("call-actions", v.actions())}
	} else {
		call = "Not a call"
	}
	return view.Panel("ladder", "ladder", call, tools,
		view.Region("div", "call-story", view.Scrolls("What became of the call"), v.story(c, detail)),
		view.Box("scroll", h.Role("listbox"), h.TabIndex("0"), h.Aria("label", "Messages of the call"),
			view.OnKeys("capture.step-key"), h.Aria("activedescendant", figure.StepID(slices.Index(v.call, v.selected))),
			view.Memo("captured-rungs", fmt.Sprint(v.edition, v.call[0]), func() g.Node {
				ladder := v.Ladder()
				return view.Box("rungs", h.ID("captured-rungs"), g.Raw(ladder.Head()+ladder.Body("capture.step")))
			})))
}

// story explains a call, which may be nil, and lists its findings.
func (v *View) story(c *calls.Call, where string) g.Node {
	if c == nil {
		return view.Line("p", where, h.Class("muted"))
	}
	place := "Frame "
	if v.list.Items != nil {
		place = "Line "
	}
	var findings g.Group
	for n, f := range c.Findings {
		findings = append(findings, h.Li(
			view.Box("finding-head", view.Line("strong", capitalised(string(f.Kind))),
				view.Button(place+strconv.Itoa(f.Frame), "capture.finding", strconv.Itoa(n), h.Class("inline"))),
			h.P(view.Reason(f.Reason), g.Text(" "), v.lessonLink(calls.Lesson(f)))))
	}
	numbers := cmp.Or(c.Calling, "no number") + " → " + cmp.Or(c.Called, "no number")
	return g.Group{
		g.If(c.Calling+c.Called != "", view.Line("p", numbers, h.Class("parties"))),
		view.Line("p", c.Explain(), h.ID("explanation")),
		g.If(findings != nil, h.Ul(h.ID("findings"), h.Class("findings"), findings)),
		view.Line("p", where, h.Class("muted")),
	}
}

// lessonLink leads to a built-in lesson. From an embed, it opens a new window.
func (v *View) lessonLink(id string) g.Node {
	target := link.Link{{Key: "lesson", Value: id}}.String()
	if v.ctx.Embed.On {
		return view.Line("a", "Read the lesson", h.Href(target), h.Target("_blank"), h.Rel("noopener"))
	}
	return view.Line("a", "Read the lesson", h.Href(target), view.On("capture.lesson", target))
}

// showFinding selects the message that one of the call's findings is about.
func (v *View) showFinding(n int) {
	c := v.list.CallOf(v.current)
	if c == nil || n < 0 || n >= len(c.Findings) {
		return
	}
	if i := v.list.MessageOf(c, c.Findings[n]); slices.Contains(v.call, i) {
		v.show(i)
	} else { // The ladder has another part of a very long call.
		v.choose(i)
	}
}

func outcomeBadge(o calls.Outcome) g.Node { return view.Tag("outcome "+o.String(), o.String()) }

func capitalised(words string) string { return strings.TrimSuffix(view.Sentence(words), ".") }

// actions is the buttons that act on the selected call.
func (v *View) actions() g.Group {
	return g.Group{
		v.runButton(),
	}
}
