package captureview

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// summaryPanel counts all the calls, whatever the filter. Each part of it is a button that narrows the filter.
func (v *View) summaryPanel() g.Node {
	s := &v.list.Summary
	if s.Calls < 2 {
		return nil
	}
	return view.Memo("call-summary", fmt.Sprint(v.edition, v.allBars, v.search.Filter), func() g.Node {
		return h.Section(h.ID("call-summary"), h.Class("panel"), h.Aria("label", "Summary"),
			view.Box("tiles", v.tiles(s)), view.Box("charts", v.causeChart(s), v.findingChart(s)))
	})
}

// only is a button that filters the list by some words.
func (v *View) only(words string, children ...g.Node) g.Node {
	return view.Button("", "capture.only", words, g.If(words != "", h.Title("Filter: "+words)),
		g.If(words != "", view.State("pressed", v.conditions.Has(words))), g.Group(children))
}

func (v *View) tiles(s *calls.Summary) g.Node {
	tile := func(class, words, figure, label string) g.Node {
		return v.only(words, h.Class("tile "+class), view.Line("strong", figure), view.Line("span", " "+label))
	}
	// The slower half is what a median can lead to.
	median := func(key string, times *calls.Times) g.Node {
		time := times.Percentile(50)
		words := key + " >= " + strconv.FormatFloat(float64(time)/1000, 'f', -1, 64)
		return g.If(time != calls.Unknown, tile("", words, time.String(), "to "+key+", median"))
	}
	count := func(class string, n int, words, label string) g.Node {
		if n == 0 {
			class = ""
		}
		return tile(class, words, strconv.Itoa(n), label)
	}
	percent, known := s.PercentAnswered()
	return g.Group{
		count("", s.Calls, "", "calls"),
		g.If(known, tile("answered", "answered", strconv.Itoa(percent)+"%", "answered")),
		count("unanswered", s.Outcomes[calls.Unanswered], "unanswered", "unanswered"),
		g.If(s.Outcomes[calls.Incomplete] > 0, count("", s.Outcomes[calls.Incomplete], "incomplete", "incomplete")),
		median("ring", &s.ToRing), median("answer", &s.ToAnswer),
		count("with-findings", s.WithFindings, "findings", "with findings"),
	}
}

var sides = [...]string{calls.CallingSide: "calling side", calls.CalledSide: "called side", calls.UnknownSide: "unknown"}

// causeChart has a bar for each cause, in a colour for each party that released.
func (v *View) causeChart(s *calls.Summary) g.Node {
	causes := s.Causes()
	if causes == nil {
		return view.Line("p", "No call was released with a cause.", h.Class("empty"))
	}
	var key, rows g.Group
	for _, party := range calls.Parties {
		if slices.ContainsFunc(causes, func(c calls.CauseCount) bool { return c.By[party] > 0 }) {
			key = append(key, v.only("by "+party.String(), h.Class("by-"+party.String()), g.Text(sides[party])))
		}
	}
	for _, c := range causes {
		var parts g.Group
		from := 0
		for _, party := range calls.Parties {
			if n := c.By[party]; n > 0 {
				parts = append(parts, v.barPart("by-"+party.String(), c.FilterBy(party), from, n, causes[0].Calls))
				from += n
			}
		}
		rows = append(rows, v.chartRow(c.Filter(), strconv.Itoa(c.Value)+" "+c.Name, c.Calls, parts))
	}
	return v.chart("causes", wire.Count(len(causes), "cause"), view.Box("legend-buttons", view.Tag("muted", "released by"), key), rows)
}

// chart shows its first few rows, and a button for the rest.
func (v *View) chart(id, heading string, key g.Node, rows g.Group) g.Node {
	const few = 5
	var more g.Node
	if len(rows) > few {
		label := "Show fewer"
		if !v.allBars {
			label, rows = "Show all", rows[:few]
		}
		more = view.Button(label, "capture.bars", "", h.ID("all-"+id), h.Class("inline"), h.Aria("label", label+" "+id))
	}
	return view.Box("chart", h.ID(id), view.Box("chart-head", view.Line("h2", heading), more, key), h.Ul(h.Class("bars"), rows))
}

func (v *View) findingChart(s *calls.Summary) g.Node {
	var rows g.Group
	findings := s.Findings()
	slices.SortStableFunc(findings, func(a, b calls.FindingCount) int { return b.Calls - a.Calls })
	for _, f := range findings {
		kind := string(f.Kind)
		rows = append(rows, v.chartRow(kind, kind, f.Calls, v.barPart("with-findings", kind, 0, f.Calls, s.WithFindings)))
	}
	return g.If(rows != nil, v.chart("kinds", wire.Count(len(rows), "kind")+" of finding", nil, rows))
}

func (v *View) chartRow(words, name string, count int, parts g.Node) g.Node {
	return h.Li(v.only(words, view.Tag("name", name+" "), g.El("svg", h.Aria("hidden", "true"), parts),
		view.Tag("count", strconv.Itoa(count))))
}

// barPart draws some of the calls of a bar, after so many others. The longest bar has the most.
func (v *View) barPart(class, words string, after, count, most int) g.Node {
	const thinnest = 1 // per cent
	percent := func(n int) float64 { return 100 * float64(n) / float64(most) }
	if v.conditions.Has(words) {
		class += " chosen"
	}
	return g.El("rect", h.Class(class), view.On("capture.only", words), h.Height("100%"),
		g.Attr("x", fmt.Sprintf("%.1f%%", percent(after))), h.Width(fmt.Sprintf("%.1f%%", max(percent(count), thinnest))),
		view.Line("title", words+": "+strconv.Itoa(count)))
}
