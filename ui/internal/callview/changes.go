package callview

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A change is a field that the sender of the selected step, or an edit in flight, has changed.
type change struct {
	wire.Change
	at *wire.Node // what stands for it in the step's message, or nil
}

// mostChanges is how many changes are listed.
const mostChanges = 40

// inMessage takes changes that were made to the step's own message.
func inMessage(changes []wire.Change) (all []change) {
	for _, c := range changes {
		all = append(all, change{c, c.After})
	}
	return all
}

// markChanges finds what this hop changed, and marks it in the message's pane.
func (v *View) markChanges() {
	step := v.Step()
	for _, c := range step.OwnChanges() {
		at := v.sentAs(c)
		switch {
		case len(v.sources) == 0:
		case at == nil && c.After != nil:
			continue // The mapping leaves it out of the message that is sent.
		case at != nil && v.board().Counterparts(&v.pane, at)[0] == nil:
			c.Before = nil // It had only the mapping's default, and was not in the message that came.
		}
		v.changes = append(v.changes, change{c, at})
	}
	v.pane.Changed = map[string]string{}
	for _, c := range slices.Concat(v.changes, inMessage(step.Edits())) {
		switch {
		case c.at == nil:
		case c.Before == nil:
			v.pane.Changed[panes.Target(c.at)] = "added"
		case c.Before.IsLeaf():
			v.pane.Changed[panes.Target(c.at)] = "was " + cmp.Or(c.Before.Value[:min(len(c.Before.Value), 20)], "empty")
		}
	}
}

// suggest has the tabs that show fields open on the first change that the sender gives a reason for, or else on the last change.
func (v *View) suggest() {
	v.pane.Suggested = nil
	for _, c := range v.changes {
		if c.at == nil || v.tab != bitsTab && v.tab != mappingTab {
			continue
		}
		if v.pane.Suggested = c.at; v.tab == mappingTab {
			v.pane.Suggested = c.at.Top() // Its rows are whole parameters.
		}
		if slices.ContainsFunc(v.Step().Reasons, func(r node.Reason) bool { return r.Path == c.Path }) {
			return
		}
	}
}

// sentAs finds a changed field in the step's message. Towards DSS2, the exchange has mapped it since it changed it.
func (v *View) sentAs(c wire.Change) *wire.Node {
	if c.After == nil {
		return nil
	}
	if len(v.sources) == 0 || v.pane.Message.Protocol.Key != tables.DSS2 {
		return v.pane.Resolve(panes.Target(c.After))
	}
	return v.board().Counterparts(v.sources[len(v.sources)-1], c.After)[len(v.sources)]
}

func (v *View) changeTable(before, after string, changes []change) g.Node {
	value := func(n *wire.Node) string {
		switch {
		case n == nil:
			return "absent"
		case !n.IsLeaf():
			return "present"
		case n.Form() == wire.FormChoice || n.Unit() != "":
			return n.Meaning()
		}
		return n.Value
	}
	var rows g.Group
	within := ""
	for _, c := range changes[:min(len(changes), mostChanges)] {
		n := cmp.Or(c.After, c.Before)
		// Fields of one group stand under its name.
		group := strings.TrimSuffix(strings.TrimSuffix(n.Title(), n.Name()), " › ")
		if group != within && group != "" {
			rows = append(rows, h.Tr(view.Line("th", group, h.ColSpan("3"), g.Attr("scope", "colgroup"))))
		}
		within = group
		name := g.Text(n.Name())
		if c.at != nil && v.showsTab(bitsTab) && !v.ctx.Printing {
			name = view.Button(n.Name(), "call.field", c.at.Path(), h.Class("inline"))
		}
		rows = append(rows, h.Tr(h.Th(g.If(group != "", h.Class("within")), g.Attr("scope", "row"), name),
			view.Line("td", value(c.Before)), view.Line("td", value(c.After))))
	}
	return view.Table([]string{"Field", before, after}, rows)
}
