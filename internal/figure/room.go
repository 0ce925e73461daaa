package figure

import (
	"math"
	"unicode/utf8"
)

// A room keeps the labels of a band off each other and off its lines.
type room struct {
	*pen
	column int // its width in pixels
	taken  []box
}

type box struct{ left, top, right, bottom int }

// A spot is a place for a label: so many pixels below a place of the band.
type spot struct {
	x, y, below int
	anchor      string // "start" or "end"; empty centres the label
}

// A label is some text, and the spots where it can stand, best first.
type label struct {
	class, text string
	word        string // follows the text, if there is room for it
	optional    bool   // it is left out if every spot is taken
	spots       []spot
}

func newRoom(p *pen) *room {
	return &room{pen: p, column: p.Size.Column(len(p.Nodes))}
}

// left turns a place across into pixels.
func (r *room) left(quarters int) int { return quarters * r.column / 4 }

// keepLine keeps labels off a line between two places.
func (r *room) keepLine(x1, y1, x2, y2 int) {
	r.taken = append(r.taken, box{r.left(x1) - 1, min(y1, y2) - 1, r.left(x2) + 1, max(y1, y2) + 1})
}

// write puts a label on the first spot that is free, or else on the one where it covers least.
func (r *room) write(l label) {
	if r.column < NarrowColumn {
		l.word = ""
	}
	best, place, covered := r.bestSpot(l)
	if covered > 0 && l.word != "" {
		short := l
		short.word = ""
		if _, _, less := r.bestSpot(short); covered-less > grazing {
			r.write(short)
			return
		}
	}
	if covered > 0 && l.optional {
		return
	}
	r.taken = append(r.taken, place)
	r.labelAt(best, l.class, l.text+l.word)
}

// grazing is the most that a label may cover of other things for the sake of its word, in square pixels.
const grazing = 20

// bestSpot returns the spot where a label covers least, its box there, and the area that it covers.
func (r *room) bestSpot(l label) (best spot, place box, least int) {
	const perCharacter = 6
	width := perCharacter * utf8.RuneCountInString(l.text+l.word)
	least = math.MaxInt
	for _, s := range l.spots {
		at := r.boxAt(s, width+labelGap)
		if covered := r.covered(at); covered < least {
			best, place, least = s, at, covered
		}
		if least == 0 {
			break
		}
	}
	return best, place, least
}

// labelGap keeps two labels on one line apart, in pixels.
const labelGap = 4

func (r *room) boxAt(s spot, width int) box {
	const ascent = 9
	left := r.left(s.x) - width/2
	switch s.anchor {
	case "start":
		left += width/2 + besideGap - labelGap/2
	case "end":
		left -= width/2 + besideGap - labelGap/2
	}
	return box{left, s.y + s.below - ascent, left + width, s.y + s.below + 1}
}

// covered is the area of a box that is taken already, or is outside the band.
func (r *room) covered(b box) int {
	area := (max(-b.top, 0) + max(b.bottom-r.height, 0)) * (b.right - b.left)
	for _, t := range r.taken {
		if t.left < b.right && b.left < t.right && t.top < b.bottom && b.top < t.bottom {
			area += (min(b.right, t.right) - max(b.left, t.left)) * (min(b.bottom, t.bottom) - max(b.top, t.top))
		}
	}
	return area
}
