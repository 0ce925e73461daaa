package figure

import (
	"math"
	"unicode/utf8"
)

// A room keeps the labels of a band off each other and off its lines. The page decides the band's
// real size, so this works with the size that it has in a window 1280 pixels wide.
type room struct {
	*pen
	quarter int // of a column, in pixels
	taken   []box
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
	word        string // follows the text, except on a narrow page
	optional    bool   // it is left out if every spot is taken
	spots       []spot
}

func newRoom(p *pen) *room {
	return &room{pen: p, quarter: plotWidth(len(p.Nodes)) / (4 * len(p.Nodes))}
}

// plotWidth is the usual width of a plot of so many nodes, in pixels.
func plotWidth(nodes int) int {
	const usual, leastColumn = 830, 112
	return max(usual, leastColumn*nodes)
}

// keepLine keeps labels off a line between two places.
func (r *room) keepLine(x1, y1, x2, y2 int) {
	r.taken = append(r.taken, box{x1*r.quarter - 1, min(y1, y2) - 1, x2*r.quarter + 1, max(y1, y2) + 1})
}

// write puts a label on the first spot that is free, or else on the one where it covers least.
func (r *room) write(l label) {
	const perCharacter, perLetter = 6, 5 // The word is in small letters, which are narrower.
	width := perCharacter*utf8.RuneCountInString(l.text) + perLetter*utf8.RuneCountInString(l.word)
	best, least := l.spots[0], math.MaxInt
	for _, s := range l.spots {
		if covered := r.covered(r.boxAt(s, width)); covered < least {
			best, least = s, covered
		}
		if least == 0 {
			break
		}
	}
	if least > 0 && l.optional {
		return
	}
	r.taken = append(r.taken, r.boxAt(best, width))
	r.labelAt(best, l.class, l.text, l.word)
}

func (r *room) boxAt(s spot, width int) box {
	const ascent = 9
	left := s.x*r.quarter - width/2
	switch s.anchor {
	case "start":
		left += width/2 + besideGap
	case "end":
		left -= width/2 + besideGap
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
