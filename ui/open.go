package ui

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/input/dump"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/textfile"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A loading is a file or a long paste that is being read. Until it is done, the page's work stays as it is.
type loading struct {
	source
	done, size int // in octets of a file, or in messages of a paste
	list       listing.List
	reader     *capture.Reader // once the file is known for a capture
}

// fileSlice is how much of a file is read between two frames of the page.
const fileSlice = 256 << 10

// handleInput takes what web/assets/input.js sends.
func (a *App) handleInput(verb string, e Event) {
	switch l := a.loading; {
	case a.embed.readOnly:
	case verb == "paste":
		a.openSource(source{data: input.FromText(e.Value)})
	case verb == "hex":
		a.replaceHex(e)
	case verb == "file":
		a.loading = &loading{source: source{name: e.Value}, size: e.Int()}
		if d, ok := a.dialog.(*openDialog); ok {
			a.loading.options = d.options
		}
		a.fx.Add("read", "0", strconv.Itoa(fileSlice))
	case l == nil:
	case verb == "cancel":
		a.loading = nil
		a.fx.Announce("Cancelled.")
	case verb == "unreadable":
		a.refuse(l.name, errors.New("the browser cannot read it: it may be a folder, or have changed"))
	case verb == "slice" && l.list.Items == nil && e.Int() == l.done:
		a.readSlice(l, e.Data)
	case verb == "more" && l.list.Items != nil:
		a.listItems(l)
	}
}

// refuse says why an input was not opened.
func (a *App) refuse(name string, err error) {
	a.loading = nil
	title, text := cmp.Or(name, "The text")+" was not opened.", view.Sentence(err.Error())
	if d, ok := a.dialog.(*openDialog); ok {
		d.refusal = title + " " + text
		return
	}
	a.dialog, a.notice = nil, notice{title: title, text: text + " Your work is kept."}
}

func (a *App) readSlice(l *loading, data []byte) {
	if l.done == 0 {
		limit, what := input.MaxPaste, "anything but a capture"
		if capture.Is(data) {
			limit, what, l.reader = input.MaxCapture, "a capture in the page; the command line reads any size", capture.NewReader(l.list.Add)
		}
		if l.size > limit {
			a.refuse(l.name, fmt.Errorf("it has %d octets, more than the limit of %d MiB for %s", l.size, limit>>20, what))
			return
		}
	}
	var err error
	if l.done += len(data); l.reader != nil {
		_, err = l.reader.Write(data)
	} else {
		l.data = append(l.data, data...)
	}
	switch {
	case err == nil && len(data) > 0 && l.done < l.size:
		if l.reader != nil {
			a.dialog, a.notice = nil, notice{} // A dialog would cover the progress.
		}
		a.fx.Add("read", strconv.Itoa(l.done), strconv.Itoa(fileSlice))
	case l.reader != nil:
		a.finishCapture(l)
	default:
		a.openSource(l.source)
	}
}

func (a *App) finishCapture(l *loading) {
	err, summary := l.reader.Close(), l.reader.Summary()
	if l.list.Len() == 0 {
		a.refuse(l.name, cmp.Or(err, errors.New("the capture has no ISUP, B-ISUP or DSS2 message: "+summary.String())))
		return
	}
	a.showList(l, "Taken for a "+summary.Format+" capture: "+summary.String()+".", err)
}

func (a *App) listItems(l *loading) {
	const perFrame = 100
	if a.dialog, a.notice = nil, (notice{}); l.list.AddItems(perFrame) {
		a.showList(l, "Taken for "+wire.Count(l.size, "message")+".", nil)
		return
	}
	l.done = l.list.Len()
	a.fx.Add("later", "input.more", "")
}

// contents is what a source holds: one of these.
type contents struct {
	suite    *wire.Suite
	scenario *scenario.Scenario
	items    []input.Item
	capture  bool
}

// read finds what a source holds. If that is one message, the source keeps its readings.
func (s *source) read(suite *wire.Suite) (c contents, err error) {
	s.found = input.Recognition{}
	if len(s.data) <= input.MaxPaste {
		if text := textfile.Decode(s.data); input.IsCorrections(suite, text) {
			c.suite, err = tables.Standard().Corrected(text)
			return c, err
		}
	}
	result, err := input.Read(suite, s.data, s.options)
	switch {
	case err != nil:
	case result.Kind == input.Capture:
		c.capture = true
	case result.Kind == input.JSON:
		if c.scenario, err = scenario.Parse([]byte(result.Text)); err != nil {
			err = fmt.Errorf("the scenario is wrong: %w", err)
		}
	case len(result.Items) == 1:
		s.found, err = result.Items[0].Recognise()
	default:
		c.items = result.Items
	}
	return c, err
}

func (a *App) openSource(s source) {
	c, err := s.read(a.suite)
	a.openContents(s, c, err)
}

func (a *App) openContents(s source, c contents, err error) {
	a.loading = nil
	switch {
	case err != nil:
		a.refuse(s.name, err)
	case c.suite != nil:
		a.setSuite(c.suite)
		a.dialog, a.notice = &codesDialog{app: a, query: "corrected"}, notice{}
	case c.scenario != nil:
		a.showCall(c.scenario, "")
	case c.capture:
		a.loading = &loading{size: len(s.data)}
		a.readSlice(a.loading, s.data)
	case c.items != nil:
		a.loading = &loading{source: s, size: len(c.items), list: listing.List{Items: c.items}}
		a.listItems(a.loading)
	default:
		a.showMessage(s.found.Readings[0].Message)
		s.shown, a.build.source = a.build.pane.Message, &s
		a.fx.Announce(s.takenFor())
	}
}

// replaceHex takes text that has replaced all of the main hex editor.
func (a *App) replaceHex(e Event) {
	v, s := a.build, source{data: input.FromText(e.Value)}
	if e.Do = "pane.hex"; a.current.page != v || strings.TrimSpace(e.Value) == "" {
		a.handlePane(e)
		return
	}
	c, err := s.read(a.suite)
	var best *input.Reading
	if s.found.Readings != nil {
		best = &s.found.Readings[0]
	}
	if (err != nil || best != nil) && len(s.data) <= input.MaxPaste && input.StaysTyped(e.Value, best, v.pane.Message) {
		a.handlePane(e)
		if v.source = nil; best != nil && best.Message.Type != nil && best.Message.Name() != v.pane.Message.Name() {
			s.shown, s.typed, v.source = v.pane.Message, true, &s
		}
		return
	}
	a.openContents(s, c, err)
	if octets, stop := dump.Typed(e.Value); best != nil && stop == nil && bytes.Equal(octets, best.Message.Octets) {
		a.handlePane(e) // The text and the caret stay as they are.
		v.source.shown = v.pane.Message
		return
	}
	a.fx.Add("restore", "#hex", "")
}

// banners says what is being read, and that codes are corrected.
func (a *App) banners() g.Node {
	var progress, codes g.Node
	if l := a.loading; l != nil && l.done > 0 {
		progress = view.Box("notice info", view.Line("label", "Reading "+cmp.Or(l.name, "the text"), h.For("progress")),
			h.Progress(h.ID("progress"), h.Value(strconv.Itoa(l.done)), h.Max(strconv.Itoa(l.size))),
			view.Tag("count", wire.Count(l.list.Len(), "message")), view.Button("Cancel", "input.cancel", ""))
	}
	if n := strings.Count(a.suite.Corrections(), "\n"); n > 0 {
		codes = view.Box("notice info", h.ID("corrected"), h.P(view.Line("strong", wire.Count(n, "code correction")+" in force. "),
			g.If(!a.embed.readOnly, view.Button("Review", "dialog.open", "codes", h.Class("inline")))))
	}
	return view.Region("div", "banners", progress, codes)
}
