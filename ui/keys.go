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
Esc|Close a dialog or search, take back a refused value, or clear the selection.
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
		view.Line("p", "Change a message in any direction: a field, the hex, or a single bit. Point at any of them to see the others. "+
			"Lengths and pointers compute themselves; type over one to break the message on purpose."),
		h.Dl(h.Class("pairs"), rows),
		view.Line("h3", "How sure we are"),
		h.Dl(h.Class("pairs"), panes.GradeKey()),
		h.P(view.Button("Correct provisional codes", "dialog.open", "codes")),
		view.Line("p", "Everything runs in your browser. Nothing that you type or open is sent anywhere.", h.Class("muted")),
	}
}
