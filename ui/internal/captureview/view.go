// Package captureview is the Capture view, which lists the calls or the messages of a capture or a paste,
// and shows one call and one of its messages.
package captureview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A View is the state of the Capture view.
type View struct {
	ctx     *page.Context
	opener  Opener
	source  source.Source
	traced  traced
	list    *listing.List
	summary string
	cut     error // why the file was not read to its end
	edition int   // counts lists and code changes, so that rows are drawn once for each

	messageWords []string // to suggest; nil until they are needed
	allBars      bool     // the charts show more than their commonest few
	unfolded     int      // which of several findings shows its text, from 1

	search     *listing.Search
	conditions calls.Conditions // of its filter
	typed      string           // in the filter box
	refusal    error            // of that text; the search is still that of the last good filter
	awaited    awaited
	window     window
	current    int   // a message of the call that is shown
	selected   int   // in the list; a group reset can be selected in a call that it is no part of
	call       []int // the messages in the ladder
	remarks    string
	pane       panes.Pane
}

const ladderRows = 100

// An Opener opens things elsewhere in the page.
type Opener struct {
	Source func(source.Source)                 // reads an input again
	Edit   func(*wire.Message, *source.Source) // shows a message in the Build view; the source may be nil
	Run    func(*scenario.Scenario)            // shows a call in the Call view
	Link   func(fragment string)               // follows a link to a lesson

	Replace func() // is told that a link is about to replace the list
}

// New returns the view, which has nothing to show until Load is called.
func New(ctx *page.Context, opener Opener) *View { return &View{ctx: ctx, opener: opener} }

// Load shows a list. Cut says why the file was not read to its end, if it was not.
func (v *View) Load(s source.Source, list *listing.List, summary string, cut error) {
	*v = View{
		ctx: v.ctx, opener: v.opener, edition: v.edition, window: v.window,
		source: s, list: list, summary: summary, cut: cut,
		pane: panes.Pane{ID: panes.Main, ReadOnly: true},
	}
	list.Close(v.ctx.Suite)
	// A list of one call would say less than its messages do.
	v.search = list.Search(v.ctx.Suite, listing.Query{ByCall: list.Items == nil && list.Summary.Calls > 1})
	v.edition++
	v.choose(v.search.At(0))
}

// Keep returns a function that brings back the list that is shown now, and roughly how many octets that holds on to.
func (v *View) Keep() (restore func(), size int) {
	const perMessage, perCall = 80, 200
	kept := *v
	return func() {
		kept.edition = v.edition
		*v = kept
		v.Recode()
	}, len(v.source.Data) + perMessage*v.list.Len() + perCall*v.list.Summary.Calls
}

// Name is what the list is called.
func (v *View) Name() string { return cmp.Or(v.source.Name, "Pasted messages") }

// Advance is part of [page.Stepper].
func (v *View) Advance(count int) {
	if s := v.search; s.Len() > 0 {
		v.choose(s.At(max(0, min(v.activeRow()+count, s.Len()-1))))
	}
}

// Loaded reports whether there is a list to show.
func (v *View) Loaded() bool { return v.list != nil }

// Selected returns the selected message, as it was captured.
func (v *View) Selected() capture.Message { return v.list.At(v.selected) }

// Call returns the messages of the selected one's call that have octets.
func (v *View) Call() (call []capture.Message) {
	for _, i := range v.list.CallMessages(v.current, v.list.Len()) {
		if c := v.list.At(i); len(c.Octets) > 0 {
			call = append(call, c)
		}
	}
	return call
}

// Start is part of [page.View].
func (*View) Start() {}

// Edited is part of [page.View].
func (*View) Edited(*panes.Pane, *wire.Message) {}

// Panes is part of [page.View].
func (v *View) Panes() []*panes.Pane { return []*panes.Pane{&v.pane} }

// Recode is part of [page.View].
func (v *View) Recode() {
	v.edition, v.messageWords = v.edition+1, nil
	v.list.Close(v.ctx.Suite)
	v.find(v.search.Query, selectedRow)
	v.choose(v.current)
}

// choose selects a message of the list, and shows its call.
func (v *View) choose(i int) {
	v.current, v.call, v.unfolded = i, v.list.CallMessages(i, ladderRows), 1
	c := v.list.CallOf(i)
	if c != nil {
		for _, f := range c.Findings {
			if other := v.list.MessageOf(c, f); v.list.CallOf(other) == nil {
				at, _ := slices.BinarySearch(v.call, other)
				v.call = slices.Compact(slices.Insert(v.call, at, other))
			}
		}
	}
	v.show(i)
	if c != nil && c.Findings != nil && v.search.ByCall {
		v.revealRung(v.list.MessageOf(c, c.Findings[0]))
	}
}

func (v *View) revealRung(i int) {
	v.ctx.Effects.Reveal("#" + figure.StepID(slices.Index(v.call, i)) + " .arrow")
}

// show selects a message of the ladder.
func (v *View) show(i int) {
	v.selected, v.awaited = i, selectedRow
	c := v.list.At(i)
	v.remarks = "Frame " + strconv.Itoa(c.Frame) + ", carried by " + string(c.AppendWords(nil)) + "."
	m, err := v.list.Decode(v.ctx.Suite, i, nil)
	if err != nil {
		m, v.remarks = v.ctx.Suite.Protocols[0].Decode(nil, wire.Whole), view.Sentence(err.Error())
	} else if v.list.Items != nil {
		found, _ := v.list.Items[i].Recognise() // Decode has just done so.
		v.remarks = "Taken for " + found.Readings[0].TakenFor() + ". " + strings.Join(found.Notes, " ")
	}
	v.pane.Show(m)
	v.showAwaited()
	v.revealRung(i)
}

// Handle is part of [page.View].
func (v *View) Handle(verb string, e view.Event) {
	switch s := v.search; verb {
	case "window":
		v.window.move(e)
	case "row", "row-key":
		if s.Len() > 0 {
			v.choose(s.At(v.window.moved(e, v.activeRow(), s.Len())))
		}
	case "step", "step-key":
		v.show(v.call[e.Moved(slices.Index(v.call, v.selected), len(v.call))])
	case "finding":
		v.showFinding(e.Int())
	case "unfold":
		if n := e.Int() + 1; n == v.unfolded {
			v.unfolded = 0
		} else {
			v.showFinding(n - 1)
		}
	case "bars":
		v.allBars = !v.allBars
	case "lesson":
		v.opener.Link(e.Arg)
	case "reread":
		again := v.source // The choices stay as they are until it has been read.
		again.Again = true
		again.Choose(e)
		v.opener.Source(again)
	case "run":
		v.runCall()
	case "edit":
		var pasted *source.Source // so that it can be read in another way
		if v.list.Items != nil {
			pasted = source.Of(v.pane.Message)
		}
		v.opener.Edit(v.pane.Message, pasted)
		v.ctx.Effects.Focus("#hex")
	default:
		v.handleSearch(verb, e)
	}
}
