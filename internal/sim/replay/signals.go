package replay

import (
	"errors"
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A signal is one message of a call on one link.
type signal struct {
	*wire.Message // from the message type on

	route   *capture.Route
	cic     *int // nil in SIP
	frame   int
	time    int  // in ms after the IAM
	forward bool // it travels the same way as the IAM
}

// signals are the messages of a call, starting with its IAM.
type signals []*signal

// The messages that go only towards the caller while a call is set up.
var backwardOnly = []string{"ACM", "CPG", "CON", "ANM"}

func read(suite *wire.Suite, messages []capture.Message) (signals, error) {
	var all signals
	var times []int64
	for _, m := range messages {
		if m.Protocol != tables.ISUP {
			return nil, fmt.Errorf("only a call in ITU ISUP can be run, and this call is in %s",
				suite.Protocol(m.Protocol).Name)
		}
		if !m.Retransmission {
			all, times = append(all, decode(suite.Protocol(tables.ISUP), m)), append(times, m.Time)
		}
	}
	// After a dual seizure, the call is that of the IAM which gets a reply.
	reply := all.first(backwardOnly...)
	start := slices.IndexFunc(all, func(s *signal) bool {
		return s.Name() == "IAM" && (reply == nil || s.route.From == reply.route.To)
	})
	if start < 0 {
		start = slices.Index(all, all.first("IAM"))
	}
	if start < 0 {
		return nil, errors.New("the capture has no IAM for this call. The call may have begun before the capture did")
	}
	for i, s := range all {
		s.time = int(capture.Milliseconds(times[i] - times[start]))
		s.forward = s.route.From == all[start].route.From
		if s.route.From == s.route.To {
			s.forward = !slices.Contains(backwardOnly, s.Name()) && s.Name() != "RLC"
		}
	}
	// Whatever came before the IAM is listed last, where it is only reported as left out.
	return slices.Concat(all[start:], all[:start]), nil
}

func decode(isup *wire.Protocol, m capture.Message) *signal {
	const cicOctets = 2
	s, octets := &signal{route: m.Route, frame: m.Frame}, m.Octets
	if m.HasCIC && len(octets) >= cicOctets {
		cic, _ := isup.Decode(octets[:cicOctets], wire.Whole).Int("cic")
		s.cic, octets = &cic, octets[cicOctets:]
	}
	s.Message = isup.Decode(octets, wire.FromType)
	return s
}

// first returns the first signal with one of these names, or nil.
func (all signals) first(names ...string) *signal {
	return all.find(func(s *signal) bool { return slices.Contains(names, s.Name()) })
}

func (all signals) find(match func(*signal) bool) *signal {
	if i := slices.IndexFunc(all, match); i >= 0 {
		return all[i]
	}
	return nil
}

// before returns the signals that come before one, or all of them if that is nil.
func (all signals) before(s *signal) signals {
	if i := slices.Index(all, s); i >= 0 {
		return all[:i]
	}
	return all
}

// failedCheck reports whether the first continuity check failed.
func (all signals) failedCheck() bool {
	cot := all.first("COT")
	return cot != nil && cot.Get("continuity-indicators.continuity") == "0"
}

// A role is the part that a signal plays in a call.
type role struct {
	name, event string
	forward     bool
}

func (s *signal) role() role {
	name := s.Name()
	if name == "CON" {
		name = "ANM"
	}
	return role{name, s.Get("event-information.event"), s.forward}
}

// counterpart returns the signal that plays the same part in another call, or nil.
func (all signals) counterpart(s *signal, other signals) *signal {
	skip := 0
	for _, earlier := range all.before(s) {
		if earlier.role() == s.role() {
			skip++
		}
	}
	return other.find(func(o *signal) bool {
		if o.role() == s.role() {
			skip--
		}
		return skip < 0
	})
}

func (s *signal) cause() node.Cause {
	cause, _ := node.CauseOf(s.Message)
	return cause
}
