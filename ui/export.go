package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/output"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/callview"
	"github.com/isuplab/isuplab/ui/internal/captureview"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// exportDialog copies the message that is shown, and saves files.
type exportDialog struct {
	*masking
	format *output.Format
}

func newExportDialog(a *App) *exportDialog {
	return &exportDialog{a.newMasking(a.part(captureview.WholeCall)), &output.Formats[0]}
}

// A download is a file on offer. Its name is unique in the dialog.
type download struct {
	label, name string
	content     func() []byte
}

// An exportSection is a heading over some files. It is left out if it has none.
type exportSection struct {
	title  string
	files  []download
	advice string
}

func (d *exportDialog) sections() []exportSection {
	advice := ""
	if m := mainMessage(d.shown); m != nil {
		saved, _ := input.ForCapture(m)
		advice = capture.Advice(saved)
	}
	return []exportSection{
		{"Save as a capture that Wireshark opens", captureFiles(d.shown), advice},
		{"Save to open here again, or on the command line", d.app.scenarioFiles(), ""},
	}
}

// shownMessage returns the message of the current view's main pane, or nil.
func (a *App) shownMessage() *wire.Message { return mainMessage(a.current.view) }

func mainMessage(v page.View) *wire.Message {
	for _, p := range v.Panes() {
		if p.ID == panes.Main {
			return p.Message
		}
	}
	return nil
}

// download has the browser save a file.
func (a *App) download(name string, content []byte) {
	a.ctx.Effects = append(a.ctx.Effects, Effect{Kind: "download", Name: name, Data: content})
}

func captureFiles(shown page.View) (files []download) {
	offer := func(label, name string, messages ...capture.Message) {
		if len(messages) > 0 {
			files = append(files, download{label + " (.pcap)", name + ".pcap", func() []byte { return capture.File(messages) }})
		}
	}
	var call []capture.Message
	switch v := shown.(type) {
	case *callview.View:
		call = v.Result().Capture()
	case *captureview.View:
		call = v.Call()
	}
	if m := mainMessage(shown); m != nil {
		c, ok := input.ForCapture(m)
		if v, captured := shown.(*captureview.View); captured {
			c = v.Selected()
		}
		if !ok {
			return nil // A capture cannot hold a bare parameter.
		}
		offer("This message", m.Protocol.Key+"-"+strings.ReplaceAll(strings.ToLower(m.Name()), " ", "-"), c)
	}
	offer("The whole call", "call", call...)
	return files
}

func (a *App) scenarioFiles() []download {
	if a.current.view != a.call {
		return nil
	}
	return []download{{"The scenario (.json)", "scenario.json", a.call.Scenario().File}}
}

func (*exportDialog) key() string   { return "export" }
func (*exportDialog) title() string { return "Export" }

func (d *exportDialog) handle(verb string, e Event) {
	switch m := mainMessage(d.shown); {
	case verb == "mask":
		d.choose(e.Value != "")
	case verb == "format" && output.Find(e.Arg) != nil:
		d.format = output.Find(e.Arg)
	case verb == "copy" && m != nil:
		d.app.ctx.Effects.Add("copy", d.format.Name, string(d.format.Append(nil, m)))
	case verb == "save":
		for _, section := range d.sections() {
			for _, file := range section.files {
				if file.name == e.Arg {
					d.app.download(file.name, file.content())
				}
			}
		}
	default:
		d.exportPicture(verb, e.Int())
	}
}

func (d *exportDialog) render() g.Node {
	var body g.Group
	if m := mainMessage(d.shown); m != nil {
		var formats g.Group
		for _, f := range output.Formats {
			formats = append(formats, view.Button(f.Name, "export.format", f.Key, view.State("pressed", f.Key == d.format.Key)))
		}
		body = g.Group{view.Line("h3", "Copy "+m.Protocol.Name+" "+m.Name()), view.Box("buttons", h.Role("group"), h.Aria("label", "Format"), formats),
			view.Box("copyable", h.Textarea(h.ID("export-text"), h.Rows("6"), h.ReadOnly(), h.Aria("label", "Text to copy"), g.Text(string(d.format.Append([]byte{'\n'}, m)))),
				view.Button("Copy", "export.copy", "", h.Class("primary")))}
	}
	for _, section := range d.sections() {
		var buttons g.Group
		for _, file := range section.files {
			buttons = append(buttons, view.Button(file.label, "export.save", file.name))
		}
		if buttons != nil {
			body = append(body, view.Line("h3", section.title), view.Box("buttons", buttons),
				g.If(section.advice != "", view.Line("p", section.advice, h.Class("muted"))))
		}
	}
	if body == nil {
		return view.Line("p", "There is nothing to export here. Show a message or a call first.")
	}
	return g.Group{d.masking.render("export.mask"), body, d.figuresSection()}
}
