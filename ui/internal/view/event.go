package view

import (
	"strconv"

	g "maragu.dev/gomponents"
)

// An Event is something that the user did.
type Event struct {
	Do    string // the element's action, "area.verb"
	Pane  string // the message pane that it is in, if any
	Arg   string
	Value string // a control's text; "on" or "" for a checkbox
	Data  []byte // a file's content
}

// Int returns the argument as a number, or 0.
func (e Event) Int() int {
	n, _ := strconv.Atoi(e.Arg)
	return n
}

// On gives an element an action: a control sends it on input, anything else on a click.
func On(do, arg string) g.Node {
	if arg == "" {
		return g.Attr("data-do", do)
	}
	return g.Group{g.Attr("data-do", do), g.Attr("data-arg", arg)}
}

// OnKeys makes a widget send its navigation keys, by name, as the value of an action.
func OnKeys(do string) g.Node { return g.Attr("data-keys", do) }

// OnEnter makes Enter in a text control send an action.
func OnEnter(do string) g.Node { return g.Attr("data-enter", do) }

// An Effect asks the page for something that HTML cannot say. The kinds are
// the keys of the table in web/assets/effects.js.
type Effect struct {
	Kind, Name, Text string
	Data             []byte
}

// Effects collects the effects of one event.
type Effects []Effect

// Add asks for an effect.
func (fx *Effects) Add(kind, name, text string) {
	*fx = append(*fx, Effect{Kind: kind, Name: name, Text: text})
}

// Focus moves the focus to the element that a selector finds.
func (fx *Effects) Focus(selector string) { fx.Add("focus", selector, "") }

// Reveal scrolls the elements that a selector finds into view within their own panes.
func (fx *Effects) Reveal(selector string) { fx.Add("reveal", selector, "") }

// Announce has a screen reader say something.
func (fx *Effects) Announce(text string) { fx.Add("announce", "", text) }

// Moved returns the option of a list box that a click or a key leads to.
func (e Event) Moved(at, count int) int {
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
