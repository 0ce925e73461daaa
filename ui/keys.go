package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// keysDialog lists the keys and says what the grades mean.
type keysDialog struct{}

const keyList = `Tab|Next control. The bits and the ladder are one stop each.
← → ↑ ↓|In the bits: move. In the ladder: the step before or after.
Space|In the bits: flip this bit.
Home End|The first or last bit or step.
PgUp PgDn|In the bits: 16 octets at a time.
Ctrl+V|Outside a control: open what is on the clipboard.
Ctrl+Z|Undo (⌘Z on a Mac).
Ctrl+Shift+Z|Redo; Ctrl+Y does the same.
PgUp PgDn ← →|While presenting: the step or field before or after.
Esc|Close what is open, take back a refused value, end a presentation, or clear the selection.
?|This list.`

func (keysDialog) key() string          { return "keys" }
func (keysDialog) title() string        { return "Keys and help" }
func (keysDialog) handle(string, Event) {}

func (keysDialog) render() g.Node {
	var rows g.Group
	for line := range strings.SplitSeq(keyList, "\n") {
		names, does, _ := strings.Cut(line, "|")
		var keys g.Group
		for name := range strings.SplitSeq(names, " ") {
			keys = append(keys, view.Line("kbd", name))
		}
		rows = append(rows, h.Dt(keys), view.Line("dd", does))
	}
	return g.Group{
		view.Line("p", "To change a message, edit a field, type in the hex or click a bit. "+
			"Point at a field, an octet or a bit to see it in all three places. "+
			"The page computes lengths and pointers for you. Type over one to break the message on purpose."),
		h.P(g.Text("Point at an acronym, or reach it with Tab, to see what it means. The "),
			view.Button("glossary", "dialog.open", "glossary", h.Class("inline")), g.Text(" lists them all.")),
		h.Dl(h.Class("pairs"), rows),
		view.Line("h3", "How sure we are"),
		h.Dl(h.Class("pairs"), panes.GradeKey()),
		h.P(view.Button("Correct provisional codes", "dialog.open", "codes")),
		view.Line("p", "Everything runs in your browser. Nothing that you type or open is sent anywhere.", h.Class("muted")),
	}
}
