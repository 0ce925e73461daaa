package captureview

import (
	"cmp"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// awaited is the row to go to as soon as the search has found it.
type awaited int

const (
	noRow awaited = iota
	firstRow
	selectedRow
	selectedOrFirstRow
)

// handleSearch acts on the controls that say what the list has, and in which order.
func (v *View) handleSearch(verb string, e view.Event) {
	switch q := v.search.Query; verb {
	case "filter":
		v.filter(q, e.Value)
	case "suggestion":
		v.filter(q, e.Arg)
		v.ctx.Effects.Focus("#filter")
	case "only":
		if e.Arg != "" {
			e.Arg = v.conditions.Toggle(v.ctx.Suite, e.Arg)
		}
		q.ByCall = true
		v.filter(q, e.Arg)
	case "enter":
		if v.refusal == nil {
			v.ctx.Effects.Focus("#rows")
		} else { // The word is finished, so its mistake is shown.
			v.filter(q, strings.TrimSpace(v.typed)+" ")
		}
	case "list":
		q.ByCall = e.Arg == "calls"
		v.find(q, selectedOrFirstRow)
	case "sort":
		order := listing.Order{Column: calls.FindColumn(e.Arg), Descending: e.Arg == "findings"}
		if now := v.order(); order.Column == now.Column {
			order.Descending = !now.Descending
		}
		q.Order = order
		v.find(q, firstRow)
	case "more":
		v.continueSearch()
	}
}

// order is that of the calls. Until the user sorts them, they are in the order of their numbers.
func (v *View) order() listing.Order {
	return cmp.Or(v.search.Order, listing.Order{Column: calls.FindColumn("call")})
}

// nothingMatches reports whether the filter has left no row to select.
func (v *View) nothingMatches() bool {
	return v.conditions != nil && v.search.Done() && v.search.Len() == 0
}

// filter takes the text of the filter box into a query. While that is not valid, the list stays as it is.
func (v *View) filter(q listing.Query, text string) {
	v.typed = text
	if _, v.refusal = calls.ParseFilter(v.ctx.Suite, text); v.refusal != nil {
		return
	}
	if q.Filter = text; strings.TrimSpace(text) == "" {
		v.find(q, selectedRow)
	} else {
		v.find(q, firstRow)
	}
}

func (v *View) find(q listing.Query, then awaited) {
	v.search, v.awaited = v.list.Search(v.ctx.Suite, q), then
	v.conditions = calls.SplitFilter(v.ctx.Suite, q.Filter)
	v.showRow(0)
	v.continueSearch()
}

func (v *View) continueSearch() {
	v.search.Continue()
	if v.showAwaited(); !v.search.Done() {
		v.ctx.Effects.Add("later", "capture.more", "")
	}
}

func (v *View) showAwaited() {
	row := v.activeRow()
	isLeftOut := v.awaited == selectedOrFirstRow && row < 0 && v.search.Done()
	switch {
	case (v.awaited == firstRow || isLeftOut) && v.search.Len() > 0:
		v.choose(v.search.At(0))
	case v.awaited >= selectedRow && row >= 0:
		v.awaited = noRow
		v.showRow(row)
	}
}

func (v *View) noun() string {
	if v.search.ByCall {
		return "call"
	}
	return "message"
}

// searchBar is the choice between calls and messages, the filter, and how many were found.
func (v *View) searchBar() g.Node {
	s := v.search
	count := wire.Count(s.Total(), v.noun())
	switch {
	case s.Sorting():
		count = fmt.Sprintf("Sorting (%d%%)", s.Percent())
	case !s.Done():
		count = fmt.Sprintf("%d so far (%d%%)", s.Len(), s.Percent())
	case strings.TrimSpace(s.Filter) != "":
		count = fmt.Sprintf("%d of %s", s.Len(), count)
	}
	suggestions, refusal := v.advice()
	examples := "failed, cause 19, 5550142, talk > 60, not answered"
	if v.list.Summary.Calls == 0 {
		examples = "blo, cic 1-30, not rsc"
	} else if !s.ByCall {
		examples = "iam, rel cause 19, 5550142, cic 1-30, not rlc"
	}
	return view.Box("search-bar", g.Attr("data-list"),
		view.Box("modes", h.Role("group"), h.Aria("label", "What the list shows"),
			view.Button("Calls", "capture.list", "calls", view.State("pressed", s.ByCall)),
			view.Button("Messages", "capture.list", "messages", view.State("pressed", !s.ByCall))),
		h.Input(h.Type("search"), h.ID("filter"), h.Value(v.typed), view.On("capture.filter", ""), view.Plain,
			view.OnEnter("capture.enter"), h.Aria("label", "Filter"), h.Aria("describedby", "filter-error"),
			g.If(refusal != "", view.State("invalid", true)),
			h.Placeholder("Filter: "+examples)),
		view.Region("p", "found", h.Role("status"), view.State("busy", !s.Done()), g.Text(count)),
		view.Region("div", "advice",
			view.Line("p", refusal, h.ID("filter-error"), h.Class("refusal"), h.Role("alert")),
			g.If(suggestions != nil, h.Ul(h.Class("suggestions"), h.Aria("label", "Suggestions"), suggestions))))
}

// advice is the line under the filter: the ways to go on with it, or else what is wrong with it.
func (v *View) advice() (items g.Group, refusal string) {
	suggestions := v.suggest(v.typed)
	isBegun := suggestions != nil && v.typed != "" && !strings.HasSuffix(v.typed, " ")
	switch {
	case isBegun: // Half a word is no mistake.
	case v.refusal != nil:
		suggestions, refusal = nil, view.Sentence(v.refusal.Error())
	case suggestions == nil:
		suggestions = v.suggest(v.typed + " ")
	}
	for _, s := range suggestions {
		if isBegun || !strings.Contains(v.typed+" ", s.Words+" ") {
			items = append(items, h.Li(view.Button(s.Words, "capture.suggestion", s.Filter, h.Title(s.About),
				g.If(isBegun, view.Tag("muted", " "+s.About)))))
		}
	}
	return items, refusal
}

func (v *View) suggest(text string) []calls.Suggestion {
	if v.search.ByCall {
		return calls.Suggest(text, &v.list.Summary)
	}
	if v.messageWords == nil {
		v.messageWords = append([]string{}, v.list.MessageWords(v.ctx.Suite)...)
	}
	return calls.Suggest(text, &v.list.Summary, v.messageWords...)
}
