package ui

import (
	_ "embed"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// exampleMessages has, for each example, a line "## title | field to select | sentence" and then its text form.
//
//go:embed examples.txt
var exampleMessages string

type messageExample struct{ title, field, about, text string }

func messageExamples() []messageExample {
	var all []messageExample
	for _, block := range strings.Split(exampleMessages, "## ")[1:] {
		head, text, _ := strings.Cut(block, "\n")
		parts := strings.Split(head, " | ")
		all = append(all, messageExample{parts[0], parts[1], parts[2], text})
	}
	return all
}

// examplesDialog offers the built-in messages and calls.
type examplesDialog struct {
	app   *App
	query string
	topic string // or all
}

func (*examplesDialog) key() string   { return "examples" }
func (*examplesDialog) title() string { return "Examples" }

func (d *examplesDialog) handle(verb string, e Event) {
	a := d.app
	switch verb {
	case "search":
		d.query = e.Value
	case "topic":
		if d.topic == e.Arg {
			e.Arg = ""
		}
		d.topic = e.Arg
	case "call":
		if s := scenario.LoadExample(e.Arg); s != nil {
			a.examples++
			a.showCall(s, e.Arg)
			a.current.attempt = nil
		}
	case "message":
		for _, example := range messageExamples() {
			if example.title != e.Arg {
				continue
			}
			if messages, err := a.ctx.Suite.ParseText(example.text); err == nil {
				a.examples++
				a.showMessage(messages[0])
				a.current.attempt = nil
				a.build.Pane.Select(example.field, &a.ctx.Effects)
			}
		}
	}
}

func (d *examplesDialog) render() g.Node {
	var topics, sections, cards g.Group
	heading := ""
	finish := func() {
		if len(cards) > 0 {
			sections = append(sections, view.Line("h3", heading), h.Ul(h.Class("cards"), cards))
		}
		cards = nil
	}
	offer := func(topic, do, name, title, about string) {
		if topic != heading {
			finish()
			heading = topic
			topics = append(topics, view.Button(topic, "examples.topic", topic, view.State("pressed", topic == d.topic)))
		}
		if (d.topic == "" || d.topic == topic) && view.Matches(topic+" "+name+" "+title+" "+about, d.query) {
			cards = append(cards, h.Li(view.Button("", do, name, view.Tag("name", title), view.Tag("about", about))))
		}
	}
	offerCalls := func(groups []scenario.ExampleGroup) {
		for _, group := range groups {
			for _, example := range group.Examples {
				offer(group.Title, "examples.call", example.Name, example.Title, example.About)
			}
		}
	}
	// A newcomer needs the basic call first, and then single messages.
	groups := scenario.Examples()
	offerCalls(groups[:1])
	for _, example := range messageExamples() {
		offer("Messages", "examples.message", example.title, example.title, example.about)
	}
	offerCalls(groups[1:])
	finish()
	return g.Group{
		view.Box("search", h.Input(h.Type("search"), h.Value(d.query), view.On("examples.search", ""), view.Plain, h.AutoFocus(),
			h.Aria("label", "Search the examples"), h.Placeholder("Search: GVNS, overlap, Table 20…"))),
		h.Div(view.Box("topics", topics)), sections, g.If(len(sections) == 0, view.Line("p", "No example matches your search.", h.Class("muted"))),
	}
}
