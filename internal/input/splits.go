package input

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/input/dump"
)

// views returns those of a text. The column of a long table is chosen by its first lines, and no other is read.
func (r *reader) views(text string) []dump.View {
	const sample = 16 << 10
	form := dump.Form(r.options.Form)
	if len(text) > 4*sample {
		head, _ := r.choose(dump.Read(text[:strings.LastIndexByte(text[:sample], '\n')+1], form))
		if whole, ok := head.Over(text); ok {
			return []dump.View{whole}
		}
	}
	return dump.Read(text, form)
}

func usualAmong(views []dump.View) int {
	return slices.IndexFunc(views, func(v dump.View) bool { return v.Usual })
}

// choose picks the view of a text that gives the soundest messages, or else the
// usual one, and divides it. Among equals, the one with more messages wins.
func (r *reader) choose(views []dump.View) (dump.View, dump.Split) {
	best := usualAmong(views)
	var chosen dump.Split
	var most fit
	for i, v := range views {
		if v.Splits == nil {
			continue
		}
		split, own := v.Splits[0], fit{}
		if len(views) > 1 || len(v.Splits) > 1 {
			split, own = r.divide(v.Splits)
		}
		if more := own.sound > 0 && len(split) > len(chosen); own.beats(most) || more && !most.beats(fit{own.packets, own.sound + 1}) {
			best, chosen, most = i, split, own
		} else if i == best && chosen == nil {
			chosen = split
		}
	}
	return views[best], chosen
}

// divide decides whether lines are one message or several: the whole if that
// is a sound message, or else the split of which most pieces are.
func (r *reader) divide(splits []dump.Split) (best dump.Split, most fit) {
	if best = splits[0]; r.options.Single {
		splits = splits[:1]
	}
	for _, split := range splits {
		if own := r.fit(split); own.beats(most) {
			best, most = split, own
		}
	}
	return best, most
}

// A fit is how well a split's first pieces pass for messages. It is zero unless half of them do.
type fit struct {
	packets int // whole ones, which must be told apart, as one that is joined to the next still gives its message
	sound   int // their mean, in thousandths
}

func (f fit) beats(other fit) bool {
	return f.packets > other.packets || f.packets == other.packets && f.sound > other.sound
}

func (r *reader) fit(split dump.Split) (f fit) {
	const sample, whole, withFaults, unusualStart = 16, 1000, 990, 999
	tried := split[:min(len(split), sample)]
	for _, piece := range tried {
		item := r.unwrapped(nil, r.pieceItem(piece))[0]
		if item.packed {
			f.packets++
		}
		found, err := item.Recognise()
		switch {
		case err != nil || !found.Readings[0].sound():
		case found.Readings[0].misfit > 0:
			f.sound += withFaults
		case found.Readings[0].bias > 0: // A short message passes for a routing label before the next.
			f.sound += unusualStart
		default:
			f.sound += whole
		}
	}
	// A piece of one octet is no message, and would pass by chance.
	if f.sound /= len(tried); f.sound < withFaults/2 || len(split[0].Variants[0].Octets) < 2 {
		f.sound = 0
	}
	return f
}
