package joins_test

import (
	"html"
	"regexp"
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/joins"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

var suite = tables.Standard()

// boardOf maps a table's sample, as the Mappings view does.
func boardOf(t *testing.T, table *q2650.Table) joins.Board {
	t.Helper()
	messages, err := suite.ParseText(table.Sample)
	if err != nil {
		t.Fatal(err)
	}
	hops := q2650.Carry(suite, messages[0], table.Options)
	b := joins.Board{Panes: []*panes.Pane{{Message: messages[0]}}, Places: []string{"to the " + hops[0].Exchange}}
	for _, hop := range hops {
		if b.Hops = append(b.Hops, hop.Result); len(hop.Messages) == 0 {
			break
		}
		b.Panes, b.Places = append(b.Panes, &panes.Pane{Message: hop.Messages[0]}), append(b.Places, "from the "+hop.Exchange)
		if len(b.Panes) == 3 {
			break
		}
	}
	return b
}

var (
	paragraphStart = regexp.MustCompile(`<(li|p)[ >]`)
	tag            = regexp.MustCompile(`<[^>]*>`)
)

// explain returns the text of an explanation, with a line for each paragraph.
func explain(t *testing.T, b joins.Board, pane int, n *wire.Node) string {
	t.Helper()
	var page strings.Builder
	if err := b.Explain(b.Panes[pane], n).Render(&page); err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(html.UnescapeString(tag.ReplaceAllString(paragraphStart.ReplaceAllString(page.String(), "\n$0"), "")))
}

func wantInOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("want %q, in its order, in:\n%s", part, text)
		}
	}
}

// eachSelection explains every node in every pane of every table's sample.
func eachSelection(t *testing.T, check func(b joins.Board, where, text string)) {
	for _, table := range q2650.Tables {
		b := boardOf(t, table)
		for pane, p := range b.Panes {
			var walk func(n *wire.Node)
			walk = func(n *wire.Node) {
				for _, c := range n.Children {
					check(b, table.Ref()+", "+p.Message.Name()+", "+c.Path(), explain(t, b, pane, c))
					walk(c)
				}
			}
			walk(p.Message.Root)
		}
	}
}

var international = &q2650.Table{Sample: q2650.Find("12").Sample + "called-party-number.type-of-number = 1\n"}

func TestAFieldShowsItsOwnRuleAtEachExchange(t *testing.T) {
	b := boardOf(t, international)
	for pane, field := range []string{"type-of-number", "nature-of-address", "type-of-number"} {
		text := explain(t, b, pane, b.Panes[pane].Message.Find("called-party-number."+field))
		wantInOrder(t, text,
			"At the originating exchange", "Type of number = 1 (international number) becomes Nature of address = 4 (international number).",
			"different codes", "Q.2650 Table 1", "provisional",
			"At the destination exchange", "Nature of address = 4 (international number) becomes Type of number = 1 (international number).", "provisional")
		if strings.Contains(text, "end system address") {
			t.Errorf("the field shows its parameter's text:\n%s", text)
		}
	}
}

func TestWhatAFieldSays(t *testing.T) {
	for _, c := range []struct {
		table       string
		pane        int
		path, want  string
		provisional bool
	}{
		{"1", 0, "cdvt-descriptor.forward-pcr01", "The mapping copies", false},
		{"1", 0, "end-to-end-transit-delay.cumulative", "propagation delay counter", false}, // Note 11
		{"1", 1, "narrow-band-bearer-capability.priority", "ascending", false},              // Note 12
		{"5", 1, "narrow-band-bearer-capability.priority", "ascending", true},               // Table 5 has no such note.
		{"1", 0, "cdvt-descriptor.length", "is not mapped", false},
		{"5", 0, "cdvt-descriptor.forward-pcr01", "Dropped", false}, // Note 5
		{"4", 0, "message-type", "(alerting)", false},
		{"32", 1, "mcid-request-indicators.mcid-request", "in the IRS that goes back", false},
	} {
		b := boardOf(t, q2650.Find(c.table))
		text := explain(t, b, c.pane, b.Panes[c.pane].Message.Find(c.path))
		text, _, _ = strings.Cut(text, "\nAt the destination exchange (B-ISUP to DSS2)")
		if !strings.Contains(text, c.want) || strings.Contains(text, "provisional") != c.provisional {
			t.Errorf("Table %s, %s: want %q and provisional = %v in:\n%s", c.table, c.path, c.want, c.provisional, text)
		}
	}
}

func TestAParameterShowsItsRowAndNotes(t *testing.T) {
	b := boardOf(t, international)
	wantInOrder(t, explain(t, b, 0, b.Panes[0].Message.Root.Child("called-party-number")),
		"At the originating exchange", b.Hops[0].Links[2].Text, "\nNote 3. ", "At the destination exchange", "\nNote 10. ", "\nNote 26. ")
}

func TestALaterChangeIsToldApartFromTheMapping(t *testing.T) {
	for _, c := range []struct {
		path, value string
		want        []string
	}{
		{"cdvt.forward-pcr01", "330", []string{"The mapping copies", "is changed afterwards, from 250 µs to 330 µs"}},
		{"cdvt.forward-scr01", "70", []string{"70 µs"}},
		{"propagation-delay-counter", "25", []string{"is changed afterwards, from 5 ms to 25 ms"}},
		{"called-party-number.nature-of-address", "3", []string{"is changed afterwards, from 4 (international number) to 3"}},
	} {
		b := boardOf(t, q2650.Find("1"))
		// A simulated exchange changes the mapping's own draft.
		b.Hops[0].Drafts[0].Set(c.path, c.value)
		sent, err := b.Hops[0].Drafts[0].Encode()
		if err != nil {
			t.Fatal(err)
		}
		b.Panes, b.Hops, b.Places = []*panes.Pane{b.Panes[0], {Message: sent}}, b.Hops[:1], []string{"into A", "out of A"}
		b.Remarks = func(n *wire.Node) g.Node { return g.Text("Remark on " + n.Top().Path()) }
		for _, n := range []*wire.Node{sent.Find(c.path), sent.Find(c.path).Top()} {
			text := explain(t, b, 1, n)
			wantInOrder(t, text, "At A ", "Remark on "+n.Top().Path())
			wantInOrder(t, text, c.want...)
		}
	}
}

func TestNoParagraphIsRepeated(t *testing.T) {
	rules := map[*q2650.Result][]string{}
	eachSelection(t, func(b joins.Board, where, text string) {
		once := strings.Split(text, "\n")
		for _, hop := range b.Hops {
			if rules[hop] == nil {
				rules[hop] = textsOf(hop)
			}
			once = append(once, rules[hop]...)
		}
		for _, paragraph := range once {
			if paragraph != "" && strings.Count(text, paragraph) > 1 {
				t.Fatalf("%s repeats %q:\n%s", where, paragraph, text)
			}
		}
		if strings.Contains(text, "afterwards") {
			t.Fatalf("%s tells of a change that nobody made:\n%s", where, text)
		}
	})
}

// textsOf lists the texts of a mapping's rows, notes, drops and field rules.
func textsOf(r *q2650.Result) []string {
	var texts []string
	for _, link := range r.Links {
		texts = append(texts, link.Text)
		for _, note := range link.Notes {
			texts = append(texts, note.Text)
		}
	}
	for _, drop := range r.Drops {
		texts = append(texts, drop.Why)
	}
	for _, f := range r.Fields() {
		texts = append(texts, f.Rule)
	}
	return texts
}
