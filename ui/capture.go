package ui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// captureView lists the messages of a capture or a paste, and shows one of them.
type captureView struct {
	app     *App
	source  source
	list    *listing.List
	summary string
	cut     error // why the file was not read to its end
	edition int   // counts lists and code changes, so that rows are drawn once for each

	search   *listing.Search
	page     int
	selected int   // in the list
	call     []int // the messages in the ladder
	remarks  string
	pane     panes.Pane
}

const (
	pageRows   = 50
	ladderRows = 100
)

// showList opens what has been read in the Capture view.
func (a *App) showList(l *loading, summary string, cut error) {
	v := a.capture
	*v = captureView{app: a, source: l.source, list: &l.list, summary: summary, cut: cut, edition: v.edition, search: l.list.Search("", false)}
	v.pane.ID, v.pane.ReadOnly = panes.Main, true
	v.recode()
	a.tab("capture").title = "Capture"
	a.show("capture")
	a.loading, a.dialog, a.notice = nil, nil, notice{}
	a.fx.Announce(summary)
}

func (*captureView) start()                            {}
func (*captureView) open(link.Link) (bool, error)      { return false, nil }
func (*captureView) edited(*panes.Pane, *wire.Message) {}
func (v *captureView) content() link.Link              { return linkOf(v.pane.Message) }
func (v *captureView) place() link.Link                { return link.Link{}.With("field", v.pane.SelectedPath()) }
func (v *captureView) panes() []*panes.Pane            { return []*panes.Pane{&v.pane} }

func (v *captureView) recode() {
	v.edition++
	v.list.Regroup(v.app.suite)
	v.find(v.search.Filter, v.search.ByCall)
	v.choose(v.selected)
}

// choose selects a message of the list. That is no edit, so there is nothing to undo.
func (v *captureView) choose(i int) {
	v.app.tab("capture").history.forget()
	c := v.list.At(i)
	v.selected, v.call, v.remarks = i, v.list.CallMessages(i, ladderRows), "Frame "+strconv.Itoa(c.Frame)+", carried by "+c.Carrier+"."
	m, err := v.list.Decode(v.app.suite, i, nil)
	if err != nil {
		m, v.remarks = v.app.suite.Protocols[0].Decode(nil, wire.Whole), view.Sentence(err.Error())
	} else if v.list.Items != nil {
		found, _ := v.list.Items[i].Recognise() // Decode has just done so.
		v.remarks = "Taken for " + found.Readings[0].TakenFor() + ". " + strings.Join(found.Notes, " ")
	}
	v.pane.Show(m)
	if n := v.search.Index(i); n >= 0 {
		v.page = n / pageRows
		v.app.fx.Reveal("#row-" + strconv.Itoa(n))
	}
	v.app.fx.Reveal("#" + figure.StepID(slices.Index(v.call, i)) + " .arrow")
}

func (v *captureView) find(filter string, byCall bool) {
	v.search, v.page = v.list.Search(filter, byCall), 0
	v.handle("more", Event{})
}

func (v *captureView) handle(verb string, e Event) {
	switch s := v.search; verb {
	case "filter":
		v.find(e.Value, s.ByCall)
	case "group":
		v.find(s.Filter, e.Value != "")
	case "more":
		if s.Continue(v.app.suite); !s.Done() {
			v.app.fx.Add("later", "capture.more", "")
		}
	case "page":
		v.page = max(0, min(e.Int(), (s.Len()-1)/pageRows))
		v.app.fx.Reveal("#row-" + strconv.Itoa(v.page*pageRows))
	case "row", "row-key":
		if s.Len() > 0 {
			v.choose(s.At(moved(e, s.Index(v.selected), s.Len())))
		}
	case "step", "step-key":
		v.choose(v.call[moved(e, slices.Index(v.call, v.selected), len(v.call))])
	case "reread":
		v.source.choose(e)
		v.app.openSource(v.source)
	case "edit":
		v.app.showMessage(v.pane.Message)
		if v.list.Items != nil { // so that it can be read in another way
			v.app.build.source = sourceOf(v.pane.Message)
		}
		v.app.fx.Focus("#hex")
	}
}

// moved returns the option of a list box that a click or a key leads to.
func moved(e Event, at, count int) int {
	const leap = 10
	switch e.Value {
	case "":
		at = e.Int()
	case "ArrowUp", "ArrowLeft":
		at--
	case "ArrowDown", "ArrowRight":
		at++
	case "PageUp":
		at -= leap
	case "PageDown":
		at += leap
	case "Home":
		at = 0
	case "End":
		at = count
	}
	return max(0, min(at, count-1))
}
