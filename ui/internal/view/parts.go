package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/wire"
)

// Box is a div with a class.
func Box(class string, children ...g.Node) g.Node { return h.Div(h.Class(class), g.Group(children)) }

// Tag is a span of text with a class, or nothing if there is no text.
func Tag(class, text string) g.Node {
	if text == "" {
		return nil
	}
	return h.Span(h.Class(class), g.Text(text))
}

// Line is an element that holds only text.
func Line(tag, text string, attributes ...g.Node) g.Node {
	return g.El(tag, g.Group(attributes), g.Text(text))
}

// Button is a button with an action.
func Button(text, do, arg string, more ...g.Node) g.Node {
	return h.Button(h.Type("button"), On(do, arg), g.Text(text), g.Group(more))
}

// IconButton is a button that shows an icon of web/assets/icons.css and has label as its name.
func IconButton(icon, label, do, arg string, more ...g.Node) g.Node {
	return Button("", do, arg, h.Class("icon i-"+icon), h.Aria("label", label), h.Title(label), g.Group(more))
}

// Jump is a button that scrolls the page down to the element with an id. Only a narrow page shows it.
func Jump(text, id string) g.Node {
	return Button(text, "app.jump", id, h.Class("jump with-icon i-down"))
}

// Off disables a button while it keeps the focus.
func Off(off bool) g.Node { return g.If(off, h.Aria("disabled", "true")) }

// State is an ARIA attribute that is true or false.
func State(name string, on bool) g.Node { return h.Aria(name, strconv.FormatBool(on)) }

// Option is a choice of a select.
func Option(value, text string, selected bool) g.Node {
	return h.Option(h.Value(value), g.If(selected, h.Selected()), g.Text(text))
}

// Checkbox is a labelled checkbox with an action.
func Checkbox(label, do, arg string, checked bool, more ...g.Node) g.Node {
	return h.Label(h.Class("check"), h.Input(h.Type("checkbox"), On(do, arg), g.If(checked, h.Checked()), g.Group(more)), g.Text(label))
}

// Plain keeps the browser from correcting or completing what is typed into a control.
var Plain = g.Group{h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "off")}

// Badge shows a grade.
func Badge(grade wire.Grade) g.Node { return Tag("grade "+grade.String(), grade.String()) }

// Scrolls makes an element a box that scrolls, which the keyboard can reach.
func Scrolls(label string) g.Node {
	return g.Group{h.Class("scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", label)}
}

// Panel is a titled part of a view, and a region.
func Panel(id, class, title string, tools g.Node, children ...g.Node) g.Node {
	return Region("section", id, h.Class("panel "+class), h.Aria("label", title),
		Box("panel-head", Line("h2", title), tools), g.Group(children))
}

// Sentence gives an error's text a capital and a full stop.
func Sentence(text string) string {
	if text != "" && text[0] >= 'a' && text[0] <= 'z' {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if !strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "?") {
		text += "."
	}
	return text
}

// Keystroke reports whether one key can have made after of before.
func Keystroke(before, after string) bool {
	if len(before) > len(after) {
		before, after = after, before
	}
	if len(after)-len(before) != 1 {
		return false
	}
	same := 0
	for same < len(before) && before[same] == after[same] {
		same++
	}
	return before[same:] == after[same+1:]
}

// Table is a table with a row of headings.
func Table(head []string, rows g.Node) g.Node {
	var cells g.Group
	for _, text := range head {
		cells = append(cells, Line("th", text, g.Attr("scope", "col")))
	}
	return h.Table(h.THead(h.Tr(cells)), h.TBody(rows))
}

// Row is a table's row of text, whose first cell is its heading.
func Row(texts ...string) g.Node {
	cells := g.Group{Line("th", texts[0], g.Attr("scope", "row"))}
	for _, text := range texts[1:] {
		cells = append(cells, Line("td", text))
	}
	return h.Tr(cells)
}

// Matches reports whether text has each word of a query, in any case.
func Matches(text, query string) bool {
	text = strings.ToLower(text)
	for word := range strings.FieldsSeq(strings.ToLower(query)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// Quiet is a button without a border, whose action takes no argument.
func Quiet(text, do string) g.Node { return Button(text, do, "", h.Class("quiet")) }

// FileChooser is a button whose file is opened like any other. The attributes are for its input.
func FileChooser(label string, attributes ...g.Node) g.Node {
	return h.Label(h.Class("button chooser"), g.Text(label), h.Input(h.Type("file"), g.Group(attributes)))
}
