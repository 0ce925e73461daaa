package exchange

import (
	"strings"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// Cited makes a reason from a place in the mapping tables.
func Cited(cite q2650.Cite, text string) node.Reason {
	why := node.Reason{Text: text, Clause: cite.Ref(), Basis: node.Standard}
	if cite.Provisional {
		why.Basis = node.Provisional
	}
	if cite.Table != nil && cite.Table.Provisional || cite.Table == nil && cite.Provisional {
		why.Clause, why.Basis = "", node.Provisional
	}
	return why
}

// noteMapping records a mapping with the message, and says which table it follows.
func (c *Call) noteMapping(out *node.Outgoing, mapping node.Mapping) {
	out.Mappings = append(out.Mappings, mapping)
	table, source := mapping.Table, mapping.Source
	switch {
	case table == nil:
	case c.In.Root != nil:
		out.Say(node.Provisional.Say("", "Q.2650 has no table for the messages of a further party, "+
			"so %s uses the table for %s (%s).", c.Node.Name, table.DSS2, table.Ref()))
	default:
		out.Say(Cited(mapping.Cite(), c.Node.Subject+" maps "+source.Protocol.Name+" "+source.Name()+" to "+
			mapping.Drafts[0].Protocol.Name+"."))
	}
}

// noteEnd says why a message goes no further.
func (c *Call) noteEnd(mapped *q2650.Result) { c.Node.Note(Cited(mapped.Cite(), mapped.Ends)) }

// mappedPath returns where a field is after a mapping. A field that is not mapped keeps its path.
func mappedPath(mapped *q2650.Result, path string) string {
	parameter, field, hasField := strings.Cut(path, ".")
	if path == "" {
		return path
	}
	for _, link := range mapped.Links {
		for _, pair := range link.Pairs {
			from, _, _ := strings.Cut(pair.From, ".")
			to, _, _ := strings.Cut(pair.To, ".")
			if from == parameter && pair.Draft == 0 && hasField {
				return to + "." + field
			} else if from == parameter && pair.Draft == 0 {
				return to
			}
		}
	}
	return path
}

// Reply returns the message that Q.2650 §8 has a local exchange send back by itself, with the reasons of its rows.
func Reply(mapped *q2650.Result) *node.Outgoing {
	out := &node.Outgoing{Draft: mapped.Reply, Received: mapped.Source}
	for _, link := range mapped.Links {
		if link.Pairs[0].Draft == q2650.InReply {
			out.Say(Cited(link.Cite, link.Text).About(link.Pairs[0].To))
		}
	}
	return out
}
