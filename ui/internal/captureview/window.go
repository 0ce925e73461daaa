package captureview

import (
	"cmp"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// A window is the rows of the list that are in sight. Only these and a few around them are in the page.
// web/assets/long-list.js moves it as the user scrolls.
type window struct {
	top    int
	height int // in rows; 0 until the page has measured it
}

const (
	usualHeight = 30
	mostHeight  = 500
	spareRows   = 12 // drawn beyond each edge
)

func (w *window) rows() int { return cmp.Or(w.height, usualHeight) }

// move takes the top row and the height that the page has measured.
func (w *window) move(e view.Event) {
	height, _ := strconv.Atoi(e.Value)
	w.top, w.height = max(0, e.Int()), max(0, min(height, mostHeight))
}

// moved returns the row that a click or a key leads to. Page Up and Page Down go by the window's height.
func (w *window) moved(e view.Event, at, count int) int {
	switch leap := max(1, w.rows()-2); e.Value {
	case "PageUp":
		return max(0, at-leap)
	case "PageDown":
		return min(at+leap, count-1)
	}
	return e.Moved(at, count)
}

// showRow scrolls the list just far enough to show a row.
func (v *View) showRow(n int) {
	w := &v.window
	w.top = max(min(w.top, n), n-w.rows()+1)
	v.ctx.Effects.Add("row", strconv.Itoa(n), "")
}

// activeRow returns the row of the selected call or message, or -1 if the list does not have it.
func (v *View) activeRow() int {
	if v.search.ByCall {
		return v.search.Index(v.current)
	}
	return v.search.Index(v.selected)
}

func rowID(n int) string { return "row-" + strconv.Itoa(n) }

// rows is the list box. Cells draws the row of a message, and is called again only when the key changes.
func (v *View) rows(label, key string, cells func(message int) g.Node) g.Node {
	s, w := v.search, v.window
	to := min(w.top+w.rows()+spareRows, s.Len())
	from, active := min(max(0, w.top-spareRows), max(0, to-w.rows())), v.activeRow()
	var rows g.Group
	for n := from; n < to; n++ {
		rows = append(rows, view.Memo(rowID(n), fmt.Sprint(key, s.At(n), s.Len(), n == active), func() g.Node {
			return view.Box("entry", h.ID(rowID(n)), h.Role("option"), view.On("capture.row", strconv.Itoa(n)),
				h.Aria("posinset", strconv.Itoa(n+1)), h.Aria("setsize", strconv.Itoa(s.Len())),
				g.If(n == active, view.State("selected", true)), cells(s.At(n)))
		}))
	}
	return view.Region("div", "rows", h.Role("listbox"), h.TabIndex("0"), h.Aria("label", label),
		view.OnKeys("capture.row-key"), g.If(from <= active && active < to, h.Aria("activedescendant", rowID(active))),
		h.Data("window", "capture.window"), h.Data("first", strconv.Itoa(from)), h.Data("count", strconv.Itoa(s.Len())),
		view.Box("extent", view.Box("drawn", rows)))
}
