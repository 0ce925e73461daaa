package callview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// chain has a column for each node. A link reaches from the middle of its node's column to that of the next.
func (v *View) chain() g.Node {
	return view.Memo("chain", fmt.Sprint(v.runs, v.settings.target, v.editable(), v.hidesOutcome()), func() g.Node {
		var columns g.Group
		for i, node := range v.result.Nodes {
			columns = append(columns, view.Box("station", v.node(i),
				view.Line("p", cmp.Or(node.Role, "user"), h.Class("role")),
				view.Line("p", strings.Join(v.functions(i), " · "), h.Class("functions")),
				g.Iff(i < len(v.result.Links), func() g.Node { return v.span(i) })))
		}
		return h.Section(h.ID("chain"), h.Aria("label", "Chain"), columns)
	})
}

// functions lists what a node does beyond passing the call on.
func (v *View) functions(node int) []string {
	all := v.result.Nodes[node].Functions
	for _, step := range v.result.Steps {
		if step.From == node && choosesRoute(step) {
			return append(slices.Clip(all), strconv.Itoa(len(step.Routes))+" routes")
		}
	}
	return all
}

// shortName is the most characters that fit an exchange's box in large type.
const shortName = 4

func (v *View) node(i int) g.Node {
	node, r := v.result.Nodes[i], v.result
	class, target, name := "node", element("exchanges", i-1), "Exchange "+node.Name
	if node.Role == "" {
		class, target, name = "node user", wholeCall, view.Sentence(scenario.InSentence(node.Name))
	}
	if utf8.RuneCountInString(node.Name) > shortName && node.Role != "" {
		class += " long-name"
	}
	var failed g.Node
	if r.Failure != nil && r.Failure.Node == i && !v.hidesOutcome() {
		failed = g.Group{h.Data("failed", ""), h.Aria("describedby", "outcome"), view.Tag("cause", "✕ cause "+strconv.Itoa(r.Cause))}
	}
	return v.part(class, target, strings.TrimSuffix(name, "."), failed, view.Tag("name", node.Name), g.If(node.Caption != "", adds(node.Caption)))
}

func (v *View) span(i int) g.Node {
	span, nodes := v.result.Links[i], v.result.Nodes
	class := "span " + span.Protocol
	switch span.Assigner {
	case i:
		class += " assigned-left"
	case i + 1:
		class += " assigned-right"
	}
	name := "Link from " + nodes[i].Name + " to " + nodes[i+1].Name + ": " + strings.TrimSpace(span.Name+" "+span.Caption)
	var assigner g.Node
	if span.Assigner >= 0 {
		assigner = h.Title("The dot shows that " + nodes[span.Assigner].Name + " assigns the channel on this link.")
	}
	return v.part(class, element("links", i), name, assigner, view.Tag("protocol", span.Name), adds(span.Caption))
}

// adds says what a node or a link adds. A tight column leaves out the unit of a CDVT.
func adds(caption string) g.Node {
	if amount, isCDVT := strings.CutSuffix(caption, " µs"); isCDVT {
		return h.Span(h.Class("adds"), g.Text(amount), view.Tag("word", " µs"))
	}
	return view.Line("span", caption, h.Class("adds"), g.If(caption != "", h.Title(caption)))
}

// part is a node or a link. Where the chain can be changed, it is a button that opens the target's settings.
func (v *View) part(class, target, name string, content ...g.Node) g.Node {
	if !v.editable() {
		return view.Box(class, content...)
	}
	return view.Button("", "call.configure", target, h.Class(class), h.Aria("label", name),
		view.State("expanded", target == v.settings.target), g.Group(content))
}
