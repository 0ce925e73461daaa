package input

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/wire"
)

// What each fault adds to a reading's misfit. Faults of structure weigh most:
// a wrong start seldom has none, while real messages have odd values.
const (
	perWarning  = 1
	maxWarnings = 4
	ansiLayout  = 5
	badValue    = 5  // an error, with the structure intact
	structure   = 10 // from here on, a reading is not sound
	goodHeader  = 19 // at most, behind lower layers that fit
	unknownType = 26
	ruledOut    = 99
)

// truncatedKey names the leaf that holds what is left of a field that was cut.
const truncatedKey = "truncated"

// sound reports whether the octets have the structure of a message of this reading.
func (r Reading) sound() bool { return r.misfit < structure }

// rivals reports whether r may as well be what was meant as the best reading.
func (r Reading) rivals(best Reading) bool {
	switch {
	case r.sound():
		return r.misfit <= best.misfit+perWarning
	case r.Start == startCIC && best.Start != startCIC && best.Message.Protocol.Key == capture.ISUP:
		// A damaged message from the CIC is not to be explained away by another that has faults too.
		return r.Message.Type != nil && best.misfit > 0 && (!best.sound() || len(r.Message.Problems) == 1)
	}
	return r.misfit+badValue <= best.misfit && r.misfit < unknownType
}

// weigh sets the misfit and the bias. The CIC is the usual start, so a damaged
// message stays there unless another reading is much better.
func (r *Reading) weigh(ansi bool) {
	m := r.Message
	switch {
	case m.Start != wire.Whole && m.Start != wire.FromType:
		r.misfit = faults(m)
		return
	case ansi:
		r.misfit = ansiLayout
	case m.Type == nil:
		r.misfit = unknownType
	default:
		r.misfit = faults(m)
	}
	switch m.Protocol.Key {
	case capture.DSS2:
		r.weighDSS2()
	case capture.BISUP:
		r.weighBISUP()
	default:
		r.weighISUP()
	}
}

func (r *Reading) weighISUP() {
	m := r.Message
	if m.Type != nil && m.Type.Fields != nil { // Almost any octets fit a body that is opaque or another message.
		if r.misfit += badValue; r.Start == startType {
			r.misfit += badValue + 3
		}
	}
	switch {
	case r.Start == startCIC:
	case r.sound() && r.Start == startMTP2: // Its length indicator has agreed.
		r.bias = 2
	case r.sound() && isTruncated(m):
		r.bias = 16
	case r.sound():
		r.bias = 4
	case r.Start == startType:
		r.bias = 12
	case m.Type != nil:
		r.misfit, r.bias = min(r.misfit, goodHeader), 6
	default:
		r.bias = 6
	}
}

func isTruncated(m *wire.Message) bool {
	for n := range m.Root.Leaves() {
		if n.Key() == truncatedKey {
			return true
		}
	}
	return false
}

// lengthFits reports whether the two octets at a place count those after them.
func lengthFits(octets []byte, at int) bool {
	return len(octets) >= at+2 && int(binary.BigEndian.Uint16(octets[at:])) == len(octets)-at-2
}

// weighDSS2 goes by the header, which is too regular to be there by chance.
func (r *Reading) weighDSS2() {
	o := r.Message.Octets
	switch starts, fits := len(o) >= 2 && o[0] == 9 && o[1] == 3, lengthFits(o, 7); {
	case starts && fits:
		r.misfit, r.bias = min(r.misfit, badValue), -maxWarnings
	case starts:
		r.misfit = structure + maxWarnings
	case fits && r.Message.Type != nil && (o[0] == 9 || o[1] == 3):
		r.misfit = goodHeader
	default:
		r.misfit = ruledOut
	}
}

func (r *Reading) weighBISUP() {
	m, o := r.Message, r.Message.Octets
	r.bias = 2
	// The compatibility octet ends its chain, and the first parameter is known and short.
	plausible := len(o) > 6 && o[1] < 16 && o[3]&0x80 != 0 && o[5] == 0 &&
		slices.ContainsFunc(m.Root.Children, func(n *wire.Node) bool { return n.From == 32 && n.Parameter != nil && !n.Unknown() })
	switch fits := len(o) > 3 && lengthFits(o, 1); {
	case fits && plausible:
		r.misfit = min(r.misfit, structure+perWarning)
	case fits:
	case plausible && m.Type != nil:
		r.misfit = structure + perWarning
	default:
		if r.misfit += unknownType; r.Start != startType {
			r.bias = unknownType // Nothing speaks for dropping the first octets.
		}
	}
}

func faults(m *wire.Message) int {
	warnings, failed := 0, false
	for _, p := range m.Problems {
		if failed = failed || p.Error; !p.Error {
			warnings++
		}
	}
	if len(m.Problems) == 0 {
		return 0
	}
	misfit := perWarning * min(warnings, maxWarnings)
	unread, broken := 0, false
	for n := range m.Root.Leaves() {
		switch key := n.Key(); {
		case key == "trailing-octets" || strings.HasSuffix(key, "-gap"):
			unread += n.To - n.From
		case n.Parent.Unknown() && key == "content":
			unread += (n.To - n.From) / 8 // Real messages have national parameters.
			continue
		case key == truncatedKey && n.Parent.Parent == m.Root:
		case failed && n.Overridden && (n.Parent.Parent == m.Root || n.Parent == m.Root) && !n.Parent.Unknown():
		case failed && key == truncatedKey:
		default:
			continue
		}
		broken = true
	}
	if failed {
		misfit += badValue
	}
	if broken {
		misfit += structure
	}
	return misfit + 24*unread/max(8*len(m.Octets), 1)
}
