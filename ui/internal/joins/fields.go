package joins

import (
	"slices"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/wire"
)

// fieldOf returns the field that a selection stands for, or nil if it is a parameter or another group.
// A subfield with one value counts as that value.
func fieldOf(n *wire.Node) *wire.Node {
	if own := n.Find(""); own.IsLeaf() && (own == n || n != n.Top()) {
		return own
	}
	return nil
}

func source(f q2650.Field) *wire.Node { return f.From }

func target(f q2650.Field) *wire.Node {
	if f.Draft != 0 {
		return nil // It is in a message that has no pane.
	}
	return f.To
}

// rulesAt returns the rules that have n at one end, or else those of the smallest group around n.
func rulesAt(fields []q2650.Field, end func(q2650.Field) *wire.Node, n *wire.Node) []q2650.Field {
	for at := n; at != nil; at = at.Parent {
		var found []q2650.Field
		for _, f := range fields {
			// A copy takes only the content, and not what frames it.
			if end(f) != nil && end(f).Path() == at.Path() && (at == n || !f.Copied || !q2650.Frames(n)) {
				found = append(found, f)
			}
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// follow explains a field at each exchange after its pane, and at each one before.
func (e *explanation) follow(pane int, n *wire.Node) {
	e.followBack(pane-1, n)
	e.followOn(pane, n)
}

// followBack explains how a hop, and those before it, made the field n.
func (e *explanation) followBack(hop int, n *wire.Node) {
	if hop < 0 || n == nil {
		return
	}
	rules := rulesAt(e.fields[hop], target, n)
	for _, f := range rules {
		if f.From != nil {
			e.followBack(hop-1, e.Panes[hop].Message.Find(f.From.Path()))
		}
		e.addField(hop, f)
	}
	if rules == nil && n.IsLeaf() && n.Top().Parameter != nil && !q2650.Frames(n) {
		e.add(hop, "", "No rule of the table sets "+named(n)+".", "It is a default value, or it is set after the mapping.", e.unruled(hop))
	}
}

// followOn explains what a hop, and those after it, make of the field n.
func (e *explanation) followOn(hop int, n *wire.Node) {
	if hop >= len(e.Hops) || n == nil {
		return
	}
	rules := rulesAt(e.fields[hop], source, n)
	for _, f := range rules {
		if target(f) == nil {
			e.addField(hop, f)
			continue
		}
		// Two rules can share a field, as the digits and the end of a number do.
		for _, sharing := range rulesAt(e.fields[hop], target, f.To) {
			e.addField(hop, sharing)
		}
		if hop+1 < len(e.Panes) {
			e.followOn(hop+1, e.Panes[hop+1].Message.Find(f.To.Path()))
		}
	}
	if !e.addDrop(hop, n) && rules == nil && n.IsLeaf() && n.Top().Parameter != nil && !q2650.Frames(n) {
		e.add(hop, "", named(n)+" is not passed on.", "No rule of the table copies or translates this field.", e.unruled(hop))
	}
}

// unruled cites a hop's table for a field that has no rule. Q.2650 seldom names fields, so this is provisional.
func (e *explanation) unruled(hop int) q2650.Cite {
	return q2650.Cite{Table: e.Hops[hop].Table, Provisional: true}
}

func (e *explanation) addField(hop int, f q2650.Field) {
	f.Notes = slices.Clone(f.Notes)
	for i := range f.Notes {
		f.Notes[i].Text = "" // The notes are about the whole parameter: a field only cites them.
	}
	var changes []string
	if f.Draft == 0 && hop+1 < len(e.Panes) {
		changes = laterChanges(f.Message, e.Panes[hop+1].Message, f.To.Path())
	}
	e.add(hop, "", statement(f), f.Rule, f.Cite, changes...)
}
