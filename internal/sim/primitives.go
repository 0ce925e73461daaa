package sim

import (
	"cmp"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
	"github.com/isuplab/isuplab/internal/sim/features/correlation"
	"github.com/isuplab/isuplab/internal/sim/scenario"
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

// A primitiveRow is a primitive of one message, with the places where Q.2723.5 and Q.2726.3 name it.
type primitiveRow struct {
	message, part, name   string
	inCDVT, inCorrelation string
	carries               []string
}

const callID, connectionID = correlation.CallKey, correlation.ConnectionKey

// linkInformation is issued only if it has a CDVT to carry.
const linkInformation = "Link_Information"

var primitiveRows = []primitiveRow{
	{"IAM", "AP", "Set_Up", "Table 3", "Table 3-4", []string{cdvt.Key, callID, connectionID}},
	{"IAM", "CC ASE", "Call_Set_Up", "", "Table 3-7", []string{callID, connectionID}},
	{"IAM", "BCC ASE", "Link_Set-up", "Table 7", "", []string{cdvt.Key}},
	{"IAA", "AP", "Incoming_Resources_Accepted", "§6.1.2.1", "", nil},
	{"ACM", "AP", "Address_Complete", "", "Table 3-5", []string{connectionID}},
	{"ACM", "CC ASE", "Call_Address_Complete", "", "Table 3-8", []string{connectionID}},
	{"ANM", "AP", "Answer", "Table 4", "Table 3-6", []string{cdvt.Key, connectionID}},
	{"ANM", "CC ASE", "Call_Answer", "Tables 5 and 6", "Table 3-9", []string{connectionID}},
	{"ANM", "BCC ASE", linkInformation, "Tables 5, 6 and 8", "", []string{cdvt.Key}},
}

// Primitives lists, in order, the requests inside the sender of a B-ISUP
// message and the indications inside its receiver, as far as our texts name them.
// An exchange has no primitive parameter for what it does not know.
func (s *Step) Primitives() []Primitive {
	if s.Message == nil || s.Message.Protocol.Key != tables.BISUP {
		return nil
	}
	requests := primitives(s.Sent(), s.From, s.ends[0], " request")
	if s.Lost || s.Message.HasErrors() {
		return requests
	}
	indications := primitives(s.Message, s.To, s.ends[1], " indication")
	slices.Reverse(indications)
	for i, p := range indications {
		indications[i].From, indications[i].To = p.To, p.From
	}
	return append(requests, indications...)
}

func primitives(m *wire.Message, node int, e *scenario.Exchange, kind string) (all []Primitive) {
	unknown := e.Unknowns()
	for _, row := range primitiveRows {
		if row.message != m.Name() {
			continue
		}
		p := Primitive{Node: node, From: "SACF", To: row.part, Name: row.name + kind, Clause: row.clause(unknown)}
		if row.part == "AP" {
			p.From, p.To = p.To, p.From
		}
		for _, key := range row.carries {
			if n := m.Root.Child(key); n != nil && !slices.Contains(unknown, key) {
				p.Parameters = append(p.Parameters, n.Name())
			}
		}
		if row.name != linkInformation || p.Parameters != nil {
			all = append(all, p)
		}
	}
	return all
}

// clause cites the texts that an exchange supports. Without them, the primitive is only that of the basic call.
func (row primitiveRow) clause(unknown []string) string {
	var clauses []string
	if row.inCDVT != "" && !slices.Contains(unknown, cdvt.Key) {
		clauses = append(clauses, "Q.2723.5 "+row.inCDVT)
	}
	if row.inCorrelation != "" && !slices.Contains(unknown, callID) {
		clauses = append(clauses, "Q.2726.3 "+row.inCorrelation)
	}
	return cmp.Or(strings.Join(clauses, ", "), "Q.2764")
}
