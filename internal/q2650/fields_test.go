package q2650_test

import (
	"slices"
	"testing"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// everyMapping maps each table's sample and each case's source, and what they give in B-ISUP also to ISUP.
func everyMapping(t *testing.T) []q2650.Hop {
	var hops []q2650.Hop
	carry := func(m *wire.Message, o opt) {
		for _, hop := range q2650.Carry(suite, m, o) {
			if hops = append(hops, hop); hop.Source.Protocol.Key == tables.BISUP {
				hops = append(hops, q2650.ToISUP(suite, hop.Source, o).Encode())
			}
		}
	}
	for _, table := range q2650.Tables {
		carry(parse(t, table.Sample), table.Options)
	}
	for _, c := range allCases {
		source, _ := c.build(t)
		carry(source, c.options)
	}
	return hops
}

func TestEveryFieldThatChangesHasItsOwnRule(t *testing.T) {
	for _, hop := range everyMapping(t) {
		fields := hop.Fields()
		for _, f := range fields {
			switch {
			case !f.Copied && f.Rule == "":
				t.Errorf("%s: %s has no rule", f.Ref(), f.To.Path())
			case f.Copied && f.To.IsLeaf() && f.From.Get("") != f.To.Get(""):
				t.Errorf("%s: %s is said to be copied, but %s becomes %s", f.Ref(), f.To.Path(), f.From.Value, f.To.Value)
			case !f.Provisional && firstPerson.MatchString(f.Rule):
				t.Errorf("our choice is shown as that of %s: %s", f.Ref(), f.Rule)
			}
		}
		for i, m := range hop.Messages {
			checkSetFields(t, hop.Drafts[i], m, i, fields)
		}
		if hop.Answer != nil {
			checkSetFields(t, hop.Reply, hop.Answer, q2650.InReply, fields)
		}
	}
}

// checkSetFields fails for a field that the mapping set, if no rule covers it.
func checkSetFields(t *testing.T, d *wire.Draft, m *wire.Message, draft int, fields []q2650.Field) {
	t.Helper()
	for n := range m.Root.Leaves() {
		covers := func(f q2650.Field) bool { return f.Draft == draft && n.Within(m.Root.Child(f.To.Path())) }
		if n.Top().Parameter != nil && n.Label != "" && !q2650.Frames(n) && d.Has(n.Path()) && !slices.ContainsFunc(fields, covers) {
			t.Errorf("%s %s: %s is set by no rule", m.Protocol.Name, m.Name(), n.Path())
		}
	}
}

func TestOnlyWhatTheTextStatesIsGradedAsTheStandard(t *testing.T) {
	const e164 = "dss2 SETUP; 70 91" + ia5
	for _, c := range []struct {
		source, path string
		provisional  bool
	}{
		{e164, "called-party-number.nature-of-address", true}, // Table 1 gives no codes.
		{e164, "called-party-number.digits", false},
		{"dss2 SETUP; 70 82" + e164AESA, "called-party-number.numbering-plan", false}, // Note 9
		{"dss2 SETUP; 70 82" + e164AESA, "called-party-number.nature-of-address", true},
		{"dss2 SETUP; " + progresses, "progress-indicator.priority", false}, // Note 16
		{"dss2 SETUP; 5f cc", "broadband-low-layer-information.priority", true},
		{"dss2 SETUP", "end-to-end-transit-delay-network-generated-indicator", false}, // Note 24
	} {
		fields := across(t, c.source, tables.BISUP, opt{}).Fields()
		i := slices.IndexFunc(fields, func(f q2650.Field) bool { return f.To.Path() == c.path })
		if i < 0 || fields[i].Provisional != c.provisional {
			t.Errorf("%s: want a rule for %s with provisional = %v", c.source, c.path, c.provisional)
		}
	}
}
