package q2650

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// A Field says what a mapping does with one field, or with a group that it treats as a whole.
type Field struct {
	Cite
	From   *wire.Node // in the source; nil if the exchange generates the value
	To     *wire.Node // in Message
	Rule   string     // why To has its value; empty if there is no more to say than that it is copied
	Copied bool

	Message *wire.Message // as the tables made it, before any later change
	Draft   int           // the message's place in Drafts, or InReply
}

// A fieldRule says why a field gets its value.
type fieldRule struct {
	text         string
	ours, copies bool
}

// stated is a rule that the table gives. It is still provisional if its whole row is.
func stated(text string) fieldRule { return fieldRule{text: text} }

// chosen is a rule that Q.2650 does not give.
func chosen(text string) fieldRule { return fieldRule{text: text, ours: true} }

// copiedAs is a copy that has a reason of its own.
func copiedAs(text string) fieldRule { return fieldRule{text: text, copies: true} }

var copied = copiedAs("")

// A fieldRecord is a rule that was applied, before the draft is encoded.
type fieldRecord struct {
	fieldRule
	table *Table
	row   *Row
	from  *wire.Node
	to    string
	draft int
}

// record keeps a field's rule, if [Result.Fields] asked for the mapping.
func (x *mapper) record(draft int, from *wire.Node, to string, why fieldRule) {
	if x.recording {
		x.records = append(x.records, fieldRecord{why, x.table, x.row, from, to, draft})
	}
}

// Fields gives the rule of each field that the mapping copies, translates or generates.
//
// It maps the source again. So a simulation, which never asks, does not pay for the
// list, and the values are those of the tables even if the drafts have been changed since.
func (r *Result) Fields() []Field {
	x := newMapper(r.Source, r.asked)
	x.recording = true
	hop := x.run().Encode()
	if hop.Err != nil {
		return nil
	}
	var fields []Field
	if len(hop.Messages) > 0 {
		m := hop.Messages[0]
		fields = append(fields, Field{Cite: x.Cite(), From: r.Source.Find("message-type"), To: m.Find("message-type"), Message: m,
			Rule: "The table sends " + m.Protocol.Name + " " + m.Name() + " for this " + r.Source.Protocol.Name + " message."})
	}
	for _, record := range x.records {
		if record.draft >= len(hop.Messages) {
			continue // The message is not sent after all.
		}
		f := Field{Cite: x.citeOf(record), Rule: record.text, Copied: record.copies, Message: hop.Answer, Draft: record.draft}
		if record.draft != InReply {
			f.Message = hop.Messages[record.draft]
		}
		if f.From, f.To = record.from.Find(""), f.Message.Find(record.to); f.To == nil {
			continue
		}
		if fields = append(fields, f); f.Copied && f.From != nil {
			fields = append(fields, f.parts()...)
		}
	}
	return fields
}

// citeOf is the citation of a record's row, with the grade of the field's own rule.
func (x *mapper) citeOf(record fieldRecord) Cite {
	cite := Cite{Table: record.table}
	if i := slices.IndexFunc(x.Links, func(l Link) bool { return l.Table == record.table && l.Row == record.row }); i >= 0 {
		cite = x.Links[i].Cite
	}
	cite.Provisional = cite.Provisional || record.ours
	return cite
}

// parts returns the fields inside a group that is copied as a whole.
func (f Field) parts() []Field {
	if f.From.IsLeaf() {
		return nil
	}
	var parts []Field
	for to := range f.To.Leaves() {
		part := f
		part.From, part.To = f.From.Find(strings.TrimPrefix(to.Path(), f.To.Path()+".")), to
		if part.From != nil && !Frames(to) {
			parts = append(parts, part)
		}
	}
	if from, to := codingOf(f.From), codingOf(f.To); from != nil && to != nil && Frames(from) != Frames(to) {
		f.From, f.To, f.Rule, f.Provisional = from, to, movesCoding.text, true
		parts = append(parts, f)
	}
	return parts
}

var movesCoding = fieldRule{text: "DSS2 has the coding standard in the element's header. In B-ISUP we put it at the start of the content.", ours: true, copies: true}

// recordCoding records the coding standard of a parameter that is copied one subfield at a time.
func (x *mapper) recordCoding(from *wire.Node, to string) {
	if x.recording {
		x.record(0, codingOf(from), to+column(x.to.Key, "", ".coding", ".compatibility.coding-standard"), movesCoding)
	}
}

// codingOf returns the field that holds a parameter's coding standard, or nil.
func codingOf(n *wire.Node) *wire.Node {
	for _, path := range []string{"compatibility.coding-standard", "coding", "coding-standard"} {
		if field := n.Find(path); field != nil {
			return field
		}
	}
	return nil
}

// Frames reports whether a field only frames the content: a name, a length, an extension bit or an instruction indicator.
func Frames(n *wire.Node) bool {
	for ; n != nil; n = n.Parent {
		if n.Header || n.Computed() {
			return true
		}
	}
	return false
}
