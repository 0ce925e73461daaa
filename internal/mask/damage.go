package mask

import (
	"slices"

	"github.com/isuplab/isuplab/internal/wire"
)

// After a wrong length or pointer, the digits of a number are read as something else: as the code, the length
// and the indicators of a parameter. Masking by field would keep those, so such a parameter gets a second look.

// A doubt is a parameter with a problem, in a message with an error. Its members count octets.
type doubt struct {
	from, content, to int
	overruns          bool // the octet before its content is a length that goes past the end
	onlyCut           bool // it has no other problem, as when a capture cuts the message short
}

func doubtsOf(m *wire.Message) []doubt {
	if !m.HasErrors() {
		return nil
	}
	var doubts []doubt
	var parameters []*wire.Node
	for _, problem := range m.Problems {
		p := problem.Node
		for p != nil && p.Parameter == nil {
			p = p.Parent
		}
		if p == nil {
			continue
		}
		i := slices.Index(parameters, p)
		if i < 0 {
			to := (p.To + 7) / 8
			i, parameters = len(doubts), append(parameters, p)
			doubts = append(doubts, doubt{from: p.From / 8, content: to - len(p.Content()), to: to, onlyCut: true})
		}
		n := problem.Node
		if n.Header && n.Overridden && problem.Error && n.To == 8*doubts[i].content {
			doubts[i].overruns = true
		} else if n.Child("truncated") == nil {
			doubts[i].onlyCut = false
		}
	}
	return doubts
}

// blank blanks the parameter if four digits may have survived in it, and reports whether it did.
// A length that overruns becomes the largest, so that it still does.
func (d doubt) blank(original, masked []byte) bool {
	survives := func(i int) bool { return masked[i] == original[i] && masked[i]>>4 <= 9 && masked[i]&15 <= 9 }
	const smallestDoubtfulLength = 0x10
	if d.onlyCut {
		length := d.content - 1
		if !d.overruns || length == d.from || !survives(length-1) || !survives(length) || masked[length] < smallestDoubtfulLength {
			return false
		}
		masked[length] = 0xFF
		return true
	}
	for i := d.from + 1; i < d.to; i++ {
		if survives(i-1) && survives(i) && masked[i-1]|masked[i] != 0 {
			if clear(masked[d.content:d.to]); d.overruns {
				masked[d.content-1] = 0xFF
			}
			return true
		}
	}
	return false
}
