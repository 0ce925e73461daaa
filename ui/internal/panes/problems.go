package panes

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

const maxProblemsShown = 30

// Problems lists what a receiver would object to.
func (p *Pane) Problems() g.Node {
	problems := p.Message.Problems
	var list g.Group
	for _, problem := range problems[:min(len(problems), maxProblemsShown)] {
		at := Target(problem.Node)
		if problem.Node.Parent == nil {
			at = "#" + strconv.Itoa(problem.Octet-1)
		}
		list = append(list, h.Li(view.Button("", "pane.select", at, h.Class(problem.Severity()), h.Data("at", at),
			view.Tag("severity", problem.Severity()), view.Tag("octet", "octet "+strconv.Itoa(problem.Octet)), view.Tag("text", problem.Text))))
	}
	if more := len(problems) - len(list); more > 0 {
		list = append(list, view.Line("li", "And "+strconv.Itoa(more)+" more.", h.Class("empty")))
	}
	return p.panel("problems", "Problems",
		g.If(len(list) > 0, h.Ul(h.Class("scroll"), list)),
		g.If(len(list) == 0, view.Line("p", "No problems.", h.Class("empty"))))
}

// Verdict counts a message's errors and warnings, and gives the class that shows it.
func Verdict(m *wire.Message) (text, class string) {
	errors := 0
	for _, problem := range m.Problems {
		if problem.Error {
			errors++
		}
	}
	switch warnings := len(m.Problems) - errors; {
	case errors > 0 && warnings > 0:
		return wire.Count(errors, "error") + ", " + wire.Count(warnings, "warning"), "error"
	case errors > 0:
		return wire.Count(errors, "error"), "error"
	case warnings > 0:
		return wire.Count(warnings, "warning"), "warning"
	}
	return "no problems", "fine"
}

func (p *Pane) status() g.Node {
	text, class := Verdict(p.Message)
	return view.Region("p", p.id("status"), h.Class("status"), view.Tag("size", wire.Count(len(p.Message.Octets), "octet")), g.Text(" "), view.Tag("verdict "+class, text))
}

// ProvisionalNotice says so if the message rests on our assumptions.
func (p *Pane) ProvisionalNotice() g.Node {
	m := p.Message
	return view.Region("div", p.id("provisional"), h.Class("notice provisional"), g.Iff(m.Root.Provisional(), func() g.Node {
		return h.P(view.Line("strong", "Provisional codes. "),
			g.Text("We had to assume parts of this "+m.Protocol.Name+" message, so real equipment may encode it differently. "+
				"Each field says how sure we are. "),
			g.If(!p.ReadOnly, view.Button("Correct the codes", "dialog.open", "codes", h.Class("inline"))))
	}))
}
