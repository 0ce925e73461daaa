package figure

import (
	"cmp"
	"slices"
)

// A scale places values in a band. It shortens each long range in which there is nothing to draw,
// so that a line does not look flat only because a limit or another line is far away.
type scale struct {
	spans       []span // rising, and apart from each other
	longestGap  int    // a longer gap between two spans is drawn as this long
	length      int    // of the spans and the gaps as they are drawn
	top, bottom int    // the places of the highest and the lowest value
}

// A span is a range of values that is drawn to scale.
type span struct{ low, high int }

func newScale(spans []span, top, bottom int) scale {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	s := scale{top: top, bottom: bottom}
	for _, next := range spans {
		if last := len(s.spans) - 1; last >= 0 && next.low <= s.spans[last].high {
			s.spans[last].high = max(s.spans[last].high, next.high)
		} else {
			s.spans = append(s.spans, next)
		}
	}
	for _, span := range s.spans {
		s.longestGap += span.high - span.low
	}
	s.longestGap = max(s.longestGap/2, 1)
	if len(s.spans) > 0 {
		s.length = s.height(s.spans[len(s.spans)-1].high)
	}
	return s
}

// height is how far a value, which must be in a span, is drawn above the lowest.
func (s scale) height(value int) (height int) {
	for i, span := range s.spans {
		if i > 0 {
			height += min(span.low-s.spans[i-1].high, s.longestGap)
		}
		if height += min(value, span.high) - span.low; value <= span.high {
			break
		}
	}
	return height
}

func (s scale) y(value int) int {
	if s.length == 0 {
		return (s.top + s.bottom) / 2
	}
	return s.bottom - s.height(value)*(s.bottom-s.top)/s.length
}

// breaks returns the places at which a gap is shortened.
func (s scale) breaks() (places []int) {
	for i := 1; i < len(s.spans); i++ {
		if low, high := s.spans[i-1].high, s.spans[i].low; high-low > s.longestGap {
			places = append(places, (s.y(low)+s.y(high))/2)
		}
	}
	return places
}
