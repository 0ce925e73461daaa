package ui

import (
	"encoding/hex"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A source is an input as the user gave it, kept so that it can be read in another way.
type source struct {
	name    string // of a file
	data    []byte
	options input.Options
	found   input.Recognition // if it is one message

	shown   *wire.Message // what the Build view made of it
	typed   bool          // that is not the first reading, but the text as it was typed
	refusal string        // of the options
}

// choose acts on one of the selects of choices. Of a protocol and a start that contradict each other, the later stands.
func (s *source) choose(e Event) {
	s.options.Prefer = ""
	switch o := &s.options; e.Arg {
	case "form":
		o.Form = e.Value
	case "protocol":
		if o.Protocol = e.Value; o.Check(tables.Standard()) != nil {
			o.Start = ""
		}
	case "start":
		if o.Start = e.Value; o.Check(tables.Standard()) != nil {
			o.Protocol = ""
		}
	case "lines":
		o.Lines, o.Single = e.Value == "each", e.Value == "one"
	default:
		if i := e.Int(); i >= 0 && i < len(s.found.Readings) {
			r := s.found.Readings[i]
			o.Form, o.Protocol, o.Start, o.Prefer = r.Form, r.Message.Protocol.Key, r.Start, string(r.Message.Octets)
		}
	}
}

// choices is the selects that say how to read the source. Lines are offered where there can be several messages.
func (s *source) choices(suite *wire.Suite, id, action string, lines bool) g.Node {
	o := s.options
	options := func(choices []input.Choice, chosen string) (list g.Group) {
		for _, c := range choices {
			list = append(list, view.Option(c.Key, c.Name, c.Key == chosen))
		}
		return list
	}
	pick := func(label, key string, list ...g.Node) g.Node {
		return h.Span(view.Line("label", label, h.For(id+"-"+key)),
			h.Select(h.ID(id+"-"+key), view.On(action, key), view.Option("", "automatic", false), g.Group(list)))
	}
	return view.Memo(id, o.Form+" "+o.Protocol+" "+o.Start+strconv.FormatBool(o.Lines)+strconv.FormatBool(o.Single), func() g.Node {
		var protocols, bare g.Group
		listed := map[string]bool{}
		for _, p := range suite.Protocols {
			protocols = append(protocols, view.Option(p.Key, p.Name, p.Key == o.Protocol))
			var names []input.Choice
			for _, m := range p.Parameters.Members {
				if (o.Protocol == "" || o.Protocol == p.Key) && !listed[m.Key] {
					names, listed[m.Key] = append(names, input.Choice{Key: m.Key, Name: m.Name}), true
				}
			}
			if names != nil {
				bare = append(bare, h.OptGroup(g.Attr("label", "The content of one "+p.Name+" "+p.Parameters.Noun), options(names, o.Start)))
			}
		}
		return view.Box("read-as", h.ID(id), pick("Form", "form", options(input.Forms, o.Form)), pick("Protocol", "protocol", protocols),
			pick("Starts at", "start", options(input.Starts, o.Start), bare),
			g.If(lines, pick("Lines", "lines", view.Option("each", "a message each", o.Lines), view.Option("one", "one message", o.Single))))
	})
}

func (s *source) takenFor() string {
	if s.typed {
		return "Read as it stands, as " + s.shown.Protocol.Name + "."
	}
	return "Taken for " + s.found.Readings[0].TakenFor() + "."
}

// verdict says what a source of one message was taken for, and offers its other readings.
func (s *source) verdict(action string) g.Node {
	const most = 3
	line := g.Group{view.Line("strong", s.takenFor())}
	for _, note := range s.found.Notes {
		line = append(line, g.Text(" "+note))
	}
	for i, r := range s.found.Readings[:min(len(s.found.Readings), most)] {
		if i > 0 || s.typed {
			name := "Read as " + r.Message.Protocol.Name + " " + r.Message.Name()
			if i > 0 && r.Message.Type == s.found.Readings[0].Message.Type {
				name += " of " + wire.CountsOctets(r.Message.Root)
			}
			line = append(line, g.Text(" "), view.Button(name, action, strconv.Itoa(i), h.Class("inline"), h.Title(r.TakenFor())))
		}
	}
	return h.P(line)
}

// sourceOf is a message's own octets as a source.
func sourceOf(m *wire.Message) *source {
	o := input.OptionsFor(m)
	return &source{data: hex.AppendEncode(nil, m.Octets), options: o, shown: m,
		found: input.Recognition{Readings: []input.Reading{{Message: m, Form: o.Form, Start: o.Start}}}}
}

// reread reads the Build view's source in another way. If that fails, the message stays.
func (v *buildView) reread(e Event) {
	if v.source == nil {
		return
	}
	v.source.choose(e)
	s := *v.source
	s.typed, s.refusal = false, ""
	c, err := s.read(v.app.suite)
	if err != nil {
		v.source.refusal = view.Sentence(err.Error())
		v.app.fx.Announce(v.source.refusal)
		return
	}
	v.app.openContents(s, c, nil)
}

// takenFor is the line under the hex editor. Once the message is edited, its choices apply to the edited octets.
func (v *buildView) takenFor() g.Node {
	if v.source == nil || v.pane.ReadOnly {
		return view.Region("div", "taken")
	}
	if v.source.shown != v.pane.Message {
		v.source = sourceOf(v.pane.Message)
	}
	s := v.source
	class := "taken"
	if len(s.found.Notes) > 0 {
		class += " notice provisional"
	}
	return view.Region("div", "taken", h.Class(class), s.verdict("build.reread"),
		s.choices(v.app.suite, "read-as", "build.reread", false), view.Line("p", s.refusal, h.Class("refusal")))
}

// openDialog takes text or a file, and shows what the text would be taken for.
type openDialog struct {
	app *App
	source
	text string
}

func (*openDialog) key() string   { return "open" }
func (*openDialog) title() string { return "Open" }

func (d *openDialog) handle(verb string, e Event) {
	a := d.app
	switch d.refusal = ""; verb {
	case "text":
		if len(e.Value) > input.MaxPaste {
			d.refusal = "That is more than the limit of 4 MiB for a paste."
			a.fx.Add("restore", "#open-text", "")
			return
		}
		d.text, d.data = e.Value, input.FromText(e.Value)
	case "current":
		if m := a.shownMessage(); m != nil {
			d.source = *sourceOf(m)
			d.text = string(d.data)
		}
	case "choose":
		d.choose(e)
	case "go":
		a.openSource(d.source)
		return
	}
	const longestPreview = 16 << 10
	if d.found = (input.Recognition{}); d.text != "" && len(d.text) <= longestPreview {
		if _, err := d.read(a.suite); err != nil {
			d.refusal = view.Sentence(err.Error())
		}
	}
}

func (d *openDialog) render() g.Node {
	return g.Group{
		view.Line("p", "Hex in any form, a dump, an array, a log, a SIP-I message, the text form, a scenario or code corrections. "+
			"You can also paste, or drop a file, anywhere on the page."),
		view.Region("textarea", "open-text", h.Rows("7"), view.On("open.text", ""), view.Plain, h.AutoFocus(),
			h.Aria("label", "Text to open"), h.Placeholder("Paste here"), g.Text("\n"+d.text)),
		d.choices(d.app.suite, "open-as", "open.choose", true),
		view.Region("div", "open-verdict", h.Role("status"), g.Iff(d.found.Readings != nil, func() g.Node { return d.verdict("open.choose") }),
			view.Line("p", d.refusal, h.Class("refusal"))),
		view.Box("buttons", view.Button("Open the text", "open.go", "", h.Class("primary")), fileChooser("Choose a file or capture…"),
			g.If(d.app.shownMessage() != nil, view.Button("Use the message shown", "open.current", "", h.Class("quiet")))),
		view.Line("p", "Up to 64 KiB a message, 4 MiB a paste, and 256 MiB a pcap or pcapng capture. Nothing leaves your browser.", h.Class("muted")),
	}
}

// fileChooser is a button whose file is opened like any other.
func fileChooser(label string) g.Node {
	return h.Label(h.Class("button chooser"), g.Text(label), h.Input(h.Type("file")))
}
