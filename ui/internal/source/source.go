// Package source keeps an input as the user gave it, and offers the ways to read it.
package source

import (
	"encoding/hex"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/textfile"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A Source is an input as the user gave it, kept so that it can be read in another way.
type Source struct {
	Name    string // of a file
	Data    []byte
	Options input.Options
	Found   input.Recognition // if it is one message

	Shown   *wire.Message // what the Build view made of it
	Typed   bool          // that is not the first reading, but the text as it was typed
	Refusal string        // of the options
}

// Choose acts on one of the selects of choices. Of a protocol and a start that contradict each other, the later stands.
func (s *Source) Choose(e view.Event) {
	s.Options.Prefer = ""
	switch o := &s.Options; e.Arg {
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
		if i := e.Int(); i >= 0 && i < len(s.Found.Readings) {
			r := s.Found.Readings[i]
			o.Form, o.Protocol, o.Start, o.Prefer = r.Form, r.Message.Protocol.Key, r.Start, string(r.Message.Octets)
		}
	}
}

// Choices is the selects that say how to read the source. Lines are offered where there can be several messages.
func (s *Source) Choices(suite *wire.Suite, id, action string, lines bool) g.Node {
	o := s.Options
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

// TakenFor says in a sentence how the source was read.
func (s *Source) TakenFor() string {
	if s.Typed {
		return "Read as " + s.Shown.Protocol.Name + ", exactly as you typed it."
	}
	return "Taken for " + s.Found.Readings[0].TakenFor() + "."
}

// Verdict says what a source of one message was taken for, and offers its other readings.
func (s *Source) Verdict(action string) g.Node {
	const most = 3
	line := g.Group{view.Line("strong", s.TakenFor())}
	for _, note := range s.Found.Notes {
		line = append(line, g.Text(" "+note))
	}
	if len(s.Found.Readings) > 1 || s.Typed {
		line = append(line, g.Text(" If that is wrong:"))
	}
	for i, r := range s.Found.Readings[:min(len(s.Found.Readings), most)] {
		if i > 0 || s.Typed {
			name := "Read as " + r.Message.Protocol.Name + " " + r.Message.Name()
			if i > 0 && r.Message.Type == s.Found.Readings[0].Message.Type {
				name += " of " + wire.CountsOctets(r.Message.Root)
			}
			line = append(line, g.Text(" "), view.Button(name, action, strconv.Itoa(i), h.Class("inline"), h.Title(r.TakenFor())))
		}
	}
	return h.P(line)
}

// Of is a message's own octets as a source.
func Of(m *wire.Message) *Source {
	o := input.OptionsFor(m)
	return &Source{Data: hex.AppendEncode(nil, m.Octets), Options: o, Shown: m,
		Found: input.Recognition{Readings: []input.Reading{{Message: m, Form: o.Form, Start: o.Start}}}}
}

// Contents is what a source holds: one of these.
type Contents struct {
	Suite    *wire.Suite
	Scenario *scenario.Scenario
	Progress *lesson.Progress
	Course   string // its text
	Items    []input.Item
	Capture  bool
}

// Read finds what a source holds. If that is one message, the source keeps its readings.
func (s *Source) Read(suite *wire.Suite) (c Contents, err error) {
	s.Found = input.Recognition{}
	text := ""
	if len(s.Data) <= course.MaxFile && !capture.Is(s.Data) {
		switch text = textfile.Decode(s.Data); {
		case course.Is(s.Name, text):
			c.Course, err = course.Clean(s.Data)
			return c, err
		case len(s.Data) > input.MaxPaste:
		case lesson.IsProgressFile(text):
			c.Progress, err = lesson.ReadProgressFile(text)
			return c, err
		case input.IsCorrections(suite, text):
			c.Suite, err = tables.Standard().Corrected(text)
			return c, err
		}
	}
	result, err := input.Read(suite, s.Data, s.Options)
	switch {
	case err != nil:
	case result.Kind == input.Capture:
		c.Capture = true
	case result.Kind == input.JSON:
		if c.Scenario, err = scenario.Parse([]byte(result.Text)); err != nil {
			err = fmt.Errorf("the scenario is wrong: %w", err)
		}
	case len(result.Items) == 1:
		s.Found, err = result.Items[0].Recognise()
	default:
		c.Items = result.Items
	}
	if err != nil && course.MayBe(s.Name, text) {
		c.Course, err = course.Clean(s.Data)
	}
	return c, err
}
