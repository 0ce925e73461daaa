package sim

import (
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/tables"
)

// Capture returns the run's messages as they arrived, a millisecond apart, for [capture.File].
func (r *Result) Capture() []capture.Message {
	var messages []capture.Message
	for _, step := range r.Steps {
		m := step.Message
		if m == nil || len(m.Octets) == 0 {
			continue
		}
		from, to := r.Nodes[step.From], r.Nodes[step.To]
		route := &capture.Route{Protocol: m.Protocol.Key, HasCIC: m.Protocol.Key == tables.ISUP, From: from.Name, To: to.Name}
		if m.Protocol.Key != tables.DSS2 {
			route.OPC, route.DPC = uint32(from.PointCode), uint32(to.PointCode)
		}
		messages = append(messages, capture.Message{Route: route, Frame: len(messages) + 1, Time: int64(len(messages)) * 1e6, Octets: m.Octets})
	}
	return messages
}

// Why words all that is known of a step, a line for each thing.
func (s *Step) Why() []string {
	var lines []string
	for _, choice := range s.Routes {
		verdict := "not taken"
		if choice.Taken {
			verdict = "taken"
		}
		lines = append(lines, choice.Route+" ("+choice.Details+") is "+verdict+". "+choice.Why.String())
	}
	for _, why := range s.Reasons {
		lines = append(lines, why.String())
	}
	for _, m := range s.Mappings {
		for _, drop := range m.Drops {
			if n := m.Source.Root.Child(drop.Path); n != nil && !drop.Local {
				lines = append(lines, n.Title()+" is not mapped. "+drop.Why+" ("+drop.Ref()+")")
			}
		}
	}
	for _, c := range s.Edits() {
		switch {
		case c.After == nil:
			lines = append(lines, "Edited in flight: "+c.Path+" is removed.")
		case c.Before == nil:
			lines = append(lines, "Edited in flight: "+c.Path+" is added.")
		default:
			lines = append(lines, "Edited in flight: "+c.Path+" was "+c.Before.Value+" and is "+c.After.Value+".")
		}
	}
	for _, note := range s.Notes {
		lines = append(lines, "On receipt: "+note.String())
	}
	return lines
}
