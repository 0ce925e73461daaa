package panes

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A long figure has only a window of its rows in the page, between two spacers.
const (
	maxRows      = 160 // without a window
	printedRows  = 2048
	windowRows   = 48
	windowMargin = 12   // rows above the first that is in sight
	rowEms       = 2.75 // as in octets.css
)

// window moves a long figure's window to hold an octet.
func (p *Pane) window(octet int) {
	if octet < p.first || octet >= p.first+windowRows-windowRows/6 {
		p.first = octet - windowRows/2
	}
}

// Octets is the octet figure, where each bit can be flipped.
func (p *Pane) Octets() g.Node {
	size := len(p.Message.Octets)
	first, end := 0, size
	if p.Printing {
		end = min(size, printedRows)
	} else if size > maxRows {
		first = max(0, min(p.first, size-windowRows))
		end = first + windowRows
	}
	cursor := p.cursor
	if cursor < 8*first || cursor >= 8*end {
		cursor = 8 * (first + end) / 2
	}
	return p.panel("octets", "Octets",
		g.Raw(`<div class="row ruler" aria-hidden="true"><span class="no">#</span><span class="hx">hex</span><b>8</b><b>7</b><b>6</b><b>5</b><b>4</b><b>3</b><b>2</b><b>1</b></div>`),
		view.Region("div", p.id("grid"), h.Class("scroll grid"), h.Role("application"), h.Aria("roledescription", "bit grid"),
			h.Aria("label", p.label("Bits")+". Arrow keys move, Space flips."), view.OnKeys("pane.key"),
			g.If(end-first < size, h.Data("rows", strconv.Itoa(size))), g.If(p.ReadOnly, h.Data("fixed", "")),
			spacer(first), p.rows("o", figure.Rows(p.Message, p.Colours, first, end), cursor, end-first == size || p.Printing), spacer(size-end),
			g.If(size == 0, view.Line("p", "No octets yet.", h.Class("empty")))),
		g.If(end-first < size, windowPager(first, end, size)))
}

// windowPager moves the window on a narrow page, where no pane scrolls.
func windowPager(first, end, size int) g.Node {
	turn := func(text string, by int, off bool) g.Node {
		return view.Button(text, "pane.scroll", strconv.Itoa(first+by+windowMargin), view.Off(off))
	}
	return view.Box("pager window-pager", turn("Earlier", -windowRows, first == 0),
		view.Tag("muted", fmt.Sprintf("Octets %d to %d of %d", first+1, end, size)), turn("Later", windowRows, end == size))
}

// Excerpt is a still figure of the content of the parameter that a node is in, or says that there is none.
func (p *Pane) Excerpt(n *wire.Node) g.Node {
	if n == nil {
		return view.Box("octets excerpt", view.Line("p", "Nothing in the "+p.Message.Name()+" corresponds to it.", h.Class("empty")))
	}
	n = n.Top()
	// The framing differs between the protocols, so the figure begins where the contents agree.
	first := (n.To+7)/8 - len(n.Content())
	rows := figure.Rows(p.Message, p.Colours, first, min((n.To+7)/8, first+windowRows))
	if len(rows) > 0 {
		rows[0].Caption = n.Name()
	}
	return view.Box("octets excerpt", h.Data("pane", p.ID),
		view.Box("scroll grid", h.Data("fixed", ""), h.TabIndex("0"), h.Role("group"),
			h.Aria("label", "Octets of "+n.Name()+" in "+p.Message.Name()), p.rows("x", rows, still, true)))
}

// rows makes each row a region. Notes make a row taller, so the rows of a window go without.
func (p *Pane) rows(prefix string, rows []figure.Row, cursor int, notes bool) g.Group {
	regions := make(g.Group, len(rows))
	var buffer []byte
	for i, row := range rows {
		id := p.id(prefix + strconv.Itoa(row.Index))
		buffer = p.appendRow(buffer[:0], id, row, cursor, notes)
		markup := string(buffer)
		regions[i] = view.Memo(id, markup, func() g.Node { return g.Raw(markup) })
	}
	return regions
}

// still is the cursor of a figure whose bits take no clicks.
const still = -1

// spacer stands for rows outside the window. An SVG has a height without an inline style.
func spacer(rows int) g.Node {
	return g.Raw(`<svg class="spacer" aria-hidden="true" width="1" height="` + strconv.Itoa(int(float64(rows)*rowEms)) + `em"></svg>`)
}

// appendRow writes its HTML by hand: components would take most of a keystroke's time here.
func (p *Pane) appendRow(out []byte, id string, row figure.Row, cursor int, withNotes bool) []byte {
	put := func(parts ...string) {
		for _, part := range parts {
			out = append(out, part...)
		}
	}
	index := strconv.Itoa(row.Index)
	put(`<div id="`, id, `" class="row `, colourClass(row.Colour))
	if row.Part.From/8 == row.Index {
		put(" begins")
	}
	put(`"><span class="no">`, strconv.Itoa(row.Index+1), `</span><span class="hx" data-at="#`, index, `">`, hex.EncodeToString([]byte{row.Octet}), `</span>`)
	labels, notes := row.Labels()
	for segment, s := range row.Segments {
		put(`<span class="seg w`, strconv.Itoa(s.Width))
		if s.Leaf.Computed() {
			put(" auto")
		}
		if p.Changed != nil && p.Changed[s.Leaf.Path()] != "" {
			put(" changed")
		}
		put(`" data-of="`, s.Leaf.Path(), `">`)
		for bit := s.Offset; bit < s.Offset+s.Width; bit++ {
			value := "01"[row.Octet>>(7-bit%8)&1:][:1]
			put("<b")
			if cursor != still {
				put(` data-bit="`, strconv.Itoa(bit), `"`)
			}
			if bit == cursor {
				put(` role="button" tabindex="0" aria-label="`, view.Escape(fmt.Sprintf("Octet %d, bit %d, value %s, %s", row.Index+1, 8-bit%8, value, s.Leaf.Title())), `"`)
			}
			put(">", value, "</b>")
		}
		for i, label := range labels[segment] {
			if !withNotes && slices.ContainsFunc(notes, func(n figure.Note) bool { return n.Letter == label }) {
				label = "…" // Pointing at the bits names them.
			}
			put([]string{"<i>", `<i class="low">`}[i], view.Escape(label), "</i>")
		}
		put("</span>")
	}
	class, named, caption := "part", row.Part, row.Caption
	if caption == "" && row.Subfield != nil {
		class, named, caption = "part minor", row.Subfield, row.Subfield.Name()
	}
	put(`<span class="`, class, `" data-at="`, Target(named), `">`, view.Escape(caption), "</span>")
	if withNotes && notes != nil {
		put(`<span class="notes">`)
		for _, note := range notes {
			put(`<span data-at="`, note.Leaf.Path(), `">`, note.Letter, "\u00a0", view.Escape(note.Name), "</span> ")
		}
		put("</span>")
	}
	put("</div>")
	return out
}

func (p *Pane) key(name string, fx *view.Effects) Edit {
	size, to := 8*len(p.Message.Octets), p.cursor
	switch name {
	case " ", "Enter":
		return p.flip(to, fx)
	case "ArrowLeft":
		to--
	case "ArrowRight":
		to++
	case "ArrowUp":
		to -= 8
	case "ArrowDown":
		to += 8
	case "PageUp":
		to = max(to%8, to-128)
	case "PageDown":
		to = min(size-8+to%8, to+128)
	case "Home":
		to = 0
	case "End":
		to = size - 1
	}
	if to >= 0 && to < size {
		p.moveCursor(to, fx)
	}
	return Edit{}
}

func (p *Pane) moveCursor(bit int, fx *view.Effects) {
	p.cursor = bit
	p.choose(p.widest(bit, 1), fx)
	fx.Focus(p.selector("[data-bit][tabindex]"))
}

func (p *Pane) flip(bit int, fx *view.Effects) (edit Edit) {
	if bit < 0 || bit >= 8*len(p.Message.Octets) {
		return edit
	}
	if !p.ReadOnly {
		p.typing = typing{}
		edit = p.accept(p.Message.Flip(bit), false)
	}
	p.moveCursor(bit, fx)
	return edit
}
