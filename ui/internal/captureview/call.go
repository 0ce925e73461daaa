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
	"github.com/isuplab/isuplab/internal/sim/node"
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
	if v.nothingMatches() {
		return view.Panel("ladder", "ladder", "No call", nil,
			view.Line("p", "Nothing matches the filter, so there is no call to show.", h.Class("empty")))
	}
	call, detail := v.LadderTitle()
	var tools g.Node
	c := v.list.CallOf(v.current)
	if c != nil {
		tools = g.Group{outcomeBadge(c.Outcome), view.Box("call-actions", v.runButton())}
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
	var findings g.Group
	for n := range c.Findings {
		findings = append(findings, v.finding(c, n))
	}
	numbers := cmp.Or(c.Calling, "no number") + " → " + cmp.Or(c.Called, "no number")
	return g.Group{
		g.If(c.Calling+c.Called != "", view.Line("p", numbers, h.Class("parties"))),
		view.Line("p", c.Explain(), h.ID("explanation")),
		g.If(findings != nil, h.Ul(h.ID("findings"), h.Class("findings"), findings)),
		view.Line("p", where, h.Class("muted")),
	}
}

// finding words one of a call's findings. Beside a list of calls, only one is open, to leave room for the ladder.
func (v *View) finding(c *calls.Call, n int) g.Node {
	f, place := c.Findings[n], "Frame "
	if v.list.Items != nil {
		place = "Line "
	}
	name, isOpen := view.Line("strong", capitalised(string(f.Kind))), true
	if len(c.Findings) > 1 && v.list.Summary.Calls > 1 {
		isOpen = v.unfolded == n+1
		name = view.Button(capitalised(string(f.Kind)), "capture.unfold", strconv.Itoa(n), view.State("expanded", isOpen))
	}
	rule := node.Reason{Text: "Rule:", Clause: f.Clause, Basis: f.Basis} // The grade is the rule's, and not the fault's.
	return h.Li(
		view.Box("finding-head", name,
			view.Button(place+strconv.Itoa(f.Frame), "capture.finding", strconv.Itoa(n), h.Class("inline"))),
		g.If(isOpen, g.Group{
			view.Line("p", f.Text),
			h.P(h.Class("rule"), h.Span(view.Reason(rule)), g.Text(" "), v.lessonLink(calls.Lesson(f))),
		}))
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
	v.unfolded = n + 1
}

func outcomeBadge(o calls.Outcome) g.Node { return view.Tag("outcome "+o.String(), o.String()) }

func capitalised(words string) string { return strings.TrimSuffix(view.Sentence(words), ".") }
