package input

import (
	"encoding/binary"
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
	unknownType = 26
	ruledOut    = 99
)

// sound reports whether the octets have the structure of a message of this reading.
func (r Reading) sound() bool { return r.misfit < structure }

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
	o := m.Octets
	switch {
	case m.Protocol.Key == capture.DSS2 && (len(o) < 2 || o[0] != 9 || o[1] != 3):
		r.misfit += ruledOut
	case m.Protocol.Key == capture.DSS2:
		r.weighLength(7, -structure)
	case m.Protocol.Key == capture.BISUP:
		r.weighLength(1, 2)
	case r.Start != startCIC && r.sound():
		r.bias = 4
	case r.Start == startType:
		r.bias = 12
	case r.Start == startSIO:
		r.bias = 6
	}
}

// weighLength trusts a header whose two-octet length is right, whatever follows it.
func (r *Reading) weighLength(at, biasIfWrong int) {
	if o := r.Message.Octets; len(o) >= at+2 && int(binary.BigEndian.Uint16(o[at:])) == len(o)-at-2 && (at > 1 || len(o) > 3) {
		if r.bias = 2; at > 1 {
			r.misfit, r.bias = min(r.misfit, badValue), -maxWarnings
		}
		return
	}
	r.misfit, r.bias = max(r.misfit, structure), biasIfWrong
	for _, n := range r.Message.Root.Children {
		if n.Parameter != nil && !n.Unknown() && n.To < 8*len(r.Message.Octets) {
			return // A known parameter is complete, so this may be such a message, cut short.
		}
	}
	r.misfit += structure + badValue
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
		case key == "truncated" && n.Parent.Parent == m.Root:
		case failed && n.Overridden && (n.Parent.Parent == m.Root || n.Parent == m.Root) && !n.Parent.Unknown():
		case failed && key == "truncated":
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
