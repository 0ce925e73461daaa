package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Primitive passes between two parts of a B-ISUP exchange.
type Primitive struct {
	Node       int    // the exchange
	From, To   string // "AP", "SACF", "CC ASE" or "BCC ASE"
	Name       string // "Set_Up request"
	Parameters []string
	Clause     string
}

// A primitiveRow is a primitive of one message, with the parameters that the two texts add to it.
type primitiveRow struct {
	message, part, name, clause string
	carries                     []string
}

var primitiveRows = []primitiveRow{
	{"IAM", "AP", "Set_Up", "Q.2723.5 Table 3, Q.2726.3 Table 3-4", []string{cdvtKey, callIDKey, connectionIDKey}},
	{"IAM", "CC ASE", "Call_Set_Up", "Q.2726.3 Table 3-7", []string{callIDKey, connectionIDKey}},
	{"IAM", "BCC ASE", "Link_Set-up", "Q.2723.5 Table 7", []string{cdvtKey}},
	{"IAA", "AP", "Incoming_Resources_Accepted", "Q.2723.5 §6.1.2.1", nil},
	{"ACM", "AP", "Address_Complete", "Q.2726.3 Table 3-5", []string{connectionIDKey}},
	{"ACM", "CC ASE", "Call_Address_Complete", "Q.2726.3 Table 3-8", []string{connectionIDKey}},
	{"ANM", "AP", "Answer", "Q.2723.5 Table 4, Q.2726.3 Table 3-6", []string{cdvtKey, connectionIDKey}},
	{"ANM", "CC ASE", "Call_Answer", "Q.2723.5 Tables 5 and 6, Q.2726.3 Table 3-9", []string{connectionIDKey}},
	{"ANM", "BCC ASE", "Link_Information", "Q.2723.5 Tables 5, 6 and 8", []string{cdvtKey}},
}

// The parameters that Q.2723.5 and Q.2726.3 define.
const (
	cdvtKey         = "cdvt"
	callIDKey       = "network-call-correlation-identifier"
	connectionIDKey = "connection-identifier"
)

// Primitives lists, in order, the requests inside the sender of a B-ISUP
// message and the indications inside its receiver, as far as our texts name them.
// An exchange has no primitive parameter for what it does not know.
func (s *Step) Primitives() []Primitive {
	if s.Message == nil || s.Message.Protocol.Key != tables.BISUP {
		return nil
	}
	sent := s.sent()
	requests, indications := primitives(sent, s.From, s.ends[0], " request"), primitives(s.Message, s.To, s.ends[1], " indication")
	if s.Message.HasErrors() {
		return requests
	}
	slices.Reverse(indications)
	for i, p := range indications {
		indications[i].From, indications[i].To = p.To, p.From
	}
	return append(requests, indications...)
}

func primitives(m *wire.Message, node int, e *Exchange, kind string) []Primitive {
	var all []Primitive
	for _, row := range primitiveRows {
		if row.message != m.Name() {
			continue
		}
		p := Primitive{Node: node, From: "SACF", To: row.part, Name: row.name + kind, Clause: row.clause}
		if row.part == "AP" {
			p.From, p.To = p.To, p.From
		}
		for _, key := range row.carries {
			if n := m.Root.Child(key); n != nil && e.knows(key) {
				p.Parameters = append(p.Parameters, n.Name())
			}
		}
		if row.name != "Link_Information" || p.Parameters != nil {
			all = append(all, p)
		}
	}
	return all
}
