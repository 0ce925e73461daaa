package ui

import (
	"bytes"
	"cmp"
	"errors"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/input/dump"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/textfile"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A loading is a file or a long paste that is being read. Until it is done, the page's work stays as it is.
type loading struct {
	source.Source
	done, size int // in octets of a file, or in messages of a paste
	list       listing.List
	notes      []string        // about the whole of a paste
	reader     *capture.Reader // once the file is known for a capture

	unpacking, unpacked bool // the file is compressed with gzip

	onlyProgress bool // the user asked to load progress, so any other file is a mistake
}

// handleInput takes what web/assets/input.js sends.
func (a *App) handleInput(verb string, e Event) {
	switch l := a.loading; {
	case a.ctx.Embed.ReadOnly:
	case verb == "paste" && a.current.view == a.compare && a.dialog == nil && a.compare.Paste(e.Value):
	case verb == "paste":
		a.openSource(source.Source{Data: input.FromText(e.Value)})
	case verb == "hex":
		a.replaceHex(e)
	case verb == "progress-file":
		a.lessons.Show(a.lessons.Course(), "")
		a.handleInput("file", e)
		a.loading.onlyProgress = true
	case verb == "file":
		a.loading = &loading{Source: source.Source{Name: e.Value}, size: e.Int()}
		if d, ok := a.dialog.(*openDialog); ok {
			a.loading.Options = d.Options
		}
		a.askForSlice(0)
	case l == nil:
	case verb == "cancel":
		a.loading = nil
		a.ctx.Effects.Announce("Cancelled.")
	case verb == "unreadable":
		a.refuse(l.Name, errors.New("the browser cannot read it. It may be a folder, or it may have changed since you chose it"))
	case verb == "unpacked" && l.unpacking:
		a.readUnpacked(l, e.Int(), e.Value != "")
	case verb == "slice" && !l.unpacking && l.list.Items == nil && e.Int() == l.done:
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
		d.Refusal = title + " " + text
		return
	}
	a.dialog, a.ctx.Notice = nil, page.Notice{Title: title, Text: text + " Your work is kept."}
}

func (a *App) listItems(l *loading) {
	const perFrame = 100
	if a.dialog, a.ctx.Notice = nil, (page.Notice{}); l.list.AddItems(perFrame) {
		summary := "The text holds " + wire.Count(l.size, "message") + "."
		a.showList(l, strings.Join(append([]string{summary}, l.notes...), " "), nil)
		return
	}
	l.done = l.list.Len()
	a.ctx.Effects.Add("later", "input.more", "")
}

func (a *App) openSource(s source.Source) {
	if s.File != 0 {
		a.rereadCapture(s)
		return
	}
	c, err := s.Read(a.ctx.Suite)
	a.openContents(s, c, err)
}

func (a *App) openContents(s source.Source, c source.Contents, err error) {
	a.loading = nil
	switch {
	case err != nil:
		a.refuse(s.Name, err)
	case c.Suite != nil:
		a.setSuite(c.Suite)
		a.dialog, a.ctx.Notice = &codesDialog{app: a, query: "corrected"}, page.Notice{}
	case c.Progress != nil:
		a.openProgress(s.Name, c.Progress)
	case c.Course != "":
		a.openCourseText(s.Name, c.Course, textfile.EncodingNote(s.Data))
	case c.Scenario != nil:
		a.showCall(c.Scenario, "")
		if c.Notes != nil {
			a.ctx.Notice = page.Notice{Title: "The scenario is open, but some of its text may be wrong.", Text: strings.Join(c.Notes, " ")}
		}
	case c.Capture:
		a.loading = &loading{Source: s, size: len(s.Data)}
		a.readSlice(a.loading, s.Data)
	case c.Items != nil:
		a.loading = &loading{Source: s, notes: c.Notes, size: len(c.Items), list: listing.List{Items: c.Items}}
		a.listItems(a.loading)
	default:
		s.Found.Notes = append(c.Notes, s.Found.Notes...)
		a.showMessage(s.Found.Readings[0].Message)
		s.Shown, a.build.Source = a.build.Pane.Message, &s
		a.ctx.Effects.Announce(s.TakenFor())
	}
}

// replaceHex takes text that has replaced all of the main hex editor.
func (a *App) replaceHex(e Event) {
	v, s := a.build, source.Source{Data: input.FromText(e.Value)}
	if e.Do = "pane.hex"; a.current.view != v || strings.TrimSpace(e.Value) == "" {
		a.handlePane(e)
		return
	}
	c, err := s.Read(a.ctx.Suite)
	var best *input.Reading
	if s.Found.Readings != nil {
		best = &s.Found.Readings[0]
	}
	if (err != nil || best != nil) && len(s.Data) <= input.MaxPaste && input.StaysTyped(e.Value, best, v.Pane.Message) {
		a.handlePane(e)
		if v.Source = nil; best != nil && best.Message.Type != nil && best.Message.Name() != v.Pane.Message.Name() {
			s.Shown, s.Typed, v.Source = v.Pane.Message, true, &s
		}
		return
	}
	a.openContents(s, c, err)
	if octets, stop := dump.Typed(e.Value); best != nil && stop == nil && bytes.Equal(octets, best.Message.Octets) {
		a.handlePane(e) // The text and the caret stay as they are.
		v.Source.Shown = v.Pane.Message
		return
	}
	a.ctx.Effects.Add("restore", "#hex", "")
}

// banners says what is being read, and that codes are corrected.
func (a *App) banners() g.Node {
	var progress, codes g.Node
	if l := a.loading; l != nil && (l.done > 0 || l.unpacking) {
		progress = view.Box("notice info", view.Line("label", "Reading "+cmp.Or(l.Name, "the text"), h.For("progress")),
			h.Progress(h.ID("progress"), g.If(!l.unpacking, h.Value(strconv.Itoa(l.done))), h.Max(strconv.Itoa(l.size))),
			view.Tag("count", wire.Count(l.list.Len(), "message")), view.Button("Cancel", "input.cancel", ""))
	}
	if n := strings.Count(a.ctx.Suite.Corrections(), "\n"); n > 0 {
		codes = view.Box("notice info", h.ID("corrected"), h.P(view.Line("strong", wire.Count(n, "code correction")+" in force. "),
			g.If(!a.ctx.Embed.ReadOnly, view.Button("Review", "dialog.open", "codes", h.Class("inline")))))
	}
	return view.Region("div", "banners", progress, codes,
		a.loadingNotice(), a.unsentNotice(), a.undoOffer(), a.maskedNotice())
}

// showMessage opens a message in the Build view.
func (a *App) showMessage(m *wire.Message) {
	a.show("build")
	a.build.Load(m)
	a.dialog, a.ctx.Active = nil, panes.Main
}

// showCall opens a scenario in the Call view.
func (a *App) showCall(s *scenario.Scenario, example string) {
	a.call.Load(s, example)
	a.tab("call").started = true
	a.show("call")
	a.dialog, a.ctx.Notice = nil, page.Notice{}
}

// runCaptured opens the scenario of a captured call. Undo takes that back even if the Call view is new to the user.
func (a *App) runCaptured(s *scenario.Scenario) {
	a.examples++
	a.show("call")
	a.current.history.note(a.undoable(), false)
	a.showCall(s, "")
}

// keepCapture lets Undo bring back the user's own list, which is about to be replaced.
func (a *App) keepCapture() {
	if a.bench == a.own && (!a.ctx.Embed.On || a.capture.Captured()) {
		a.tab("capture").history.keep("“"+a.capture.Name()+"” was closed to show this list.", func() snapshot {
			restore, size := a.capture.Keep()
			return snapshot{restore, size}
		})
	}
}

// showList opens what has been read in the Capture view.
func (a *App) showList(l *loading, summary string, cut error) {
	if a.leaveLesson(); a.capture.Loaded() && !l.Again {
		a.keepCapture()
	}
	if !l.Again {
		a.renewMasking()
	}
	a.capture.Load(l.Source, &l.list, summary, cut)
	a.tab("capture").started = true
	a.show("capture")
	a.loading, a.dialog, a.ctx.Notice = nil, nil, page.Notice{}
	a.ctx.Effects.Announce(summary)
}
