package input

import "github.com/isuplab/isuplab/internal/input/dump"

// choose decides whether lines are one message or several: the whole if that
// is a sound message, or else the split of which most pieces are. Among equals,
// one with fewer faults wins. Packets are told apart wherever they can be, as
// one that is joined to the next still gives its own message.
func (r *reader) choose(splits []dump.Split) dump.Split {
	const sample = 16
	if len(splits) == 1 || r.options.Single {
		return splits[0]
	}
	best, bestShare, mostPackets := splits[0], 0.49, 0
	for _, split := range splits {
		sound, packets, tried := 0.0, 0, split[:min(len(split), sample)]
		for _, piece := range tried {
			item := r.unwrapped(nil, r.pieceItem(piece))[0]
			if found, err := item.Recognise(); err == nil && found.Readings[0].sound() {
				sound += 1 - float64(min(found.Readings[0].misfit, 1))/100
				if found.Readings[0].Start == startSIO { // A short message passes for a routing label before the next.
					sound -= 0.001
				}
			}
			if item.packed {
				packets++
			}
		}
		// A piece of one or two octets is no message, and would pass by chance.
		share := sound / float64(len(tried))
		if packets > mostPackets || packets == mostPackets && share > bestShare && len(split[0].Variants[0].Octets) > 1 {
			best, bestShare, mostPackets = split, share, packets
		}
	}
	return best
}
