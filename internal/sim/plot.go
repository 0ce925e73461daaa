package sim

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
	"github.com/isuplab/isuplab/internal/sim/features/delay"
	"github.com/isuplab/isuplab/internal/sim/features/gvns"
	"github.com/isuplab/isuplab/internal/sim/features/traffic"
	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Series is one tolerance along the chain, in µs.
type Series struct {
	Name                           string // "PCR (CLP 0+1)"
	Forward, BackwardMax, Backward Profile
}

// A Profile is a quantity along the chain. Each link has two levels: at the end nearer the caller, and at the other.
// So the difference within a pair is the link's doing, and the difference between two pairs is an exchange's.
type Profile []Level

// A Level is the value of a quantity at one end of a link.
type Level struct {
	Present   bool
	Signalled bool // the message on the link carries this value
	Value     int
	Step      int // of that message, or else of the one that the exchange was acting on

	// These are as in a node.Reading.
	Note   string
	Limits []node.Limit
	Broken *node.Limit
}

// OnLink returns the level that the message on a link carries. It is not present if there is none.
func (p Profile) OnLink(link int) Level {
	for _, level := range p[2*link:][:2] {
		if level.Signalled {
			return level
		}
	}
	return Level{}
}

// Empty reports whether the quantity has no value anywhere.
func (p Profile) Empty() bool {
	return !slices.ContainsFunc(p, func(l Level) bool { return l.Present })
}

// A Number is the called number in the set-up on one link.
type Number struct {
	Present bool
	Called  string
	TNRN    string // the terminating network routing number of GVNS, if there is one
	Step    int
}

// plot follows the values of the first connection along the chain.
func (r *Result) plot(readings []network.Reading) {
	profile := func() Profile { return make(Profile, 2*len(r.Links)) }
	for _, t := range cdvt.Tolerances {
		s := Series{Name: t.Name}
		// An exchange that knows CDVT reports each tolerance that it follows. Others only pass the values on.
		if r.carries(t) || slices.ContainsFunc(readings, func(x network.Reading) bool { return x.Series == t.Name }) {
			s.Forward, s.BackwardMax, s.Backward = profile(), profile(), profile()
			s.take(readings)
			r.takeSignalled(&s, t)
			r.CDVT = append(r.CDVT, s)
		}
	}
	r.Delay, r.Numbers = profile(), make([]Number, len(r.Links))
	for i := range r.Steps {
		step := &r.Steps[i]
		m := step.content()
		if step.Connection != 0 || m == nil || m.Name() != "IAM" && m.Name() != "SETUP" {
			continue
		}
		link := step.Link()
		r.Numbers[link] = Number{Present: true, Called: m.Get(node.CalledDigits), Step: i}
		if step.Message == nil {
			continue
		}
		r.Numbers[link].TNRN = m.Get(gvns.ForwardKey + ".tnrn.digits")
		r.Links[link].PCR, _ = cmp.Or(m.Root.Child(traffic.CellRate), m.Root.Child(traffic.Descriptor)).Int("forward-pcr01")
		if counter, found := m.Int(delay.Counter); found {
			before := Level{Present: true, Step: i}
			if link > 0 {
				before.Value = r.Delay[2*link-1].Value
			}
			r.Delay[2*link], r.Delay[2*link+1] = before, step.level(i, delay.Counter, counter)
		}
	}
}

// tolerances returns the CDVT parameter of a set-up or answer of the first connection, or nil.
func (s *Step) tolerances() *wire.Node {
	switch {
	case s.Connection != 0 || !s.isSetup() && s.Name != "ANM" && s.Name != "CONNECT":
		return nil
	case s.Message.Protocol.Key == tables.DSS2:
		return s.Message.Root.Child(cdvt.Descriptor)
	}
	return s.Message.Root.Child(cdvt.Key)
}

// carries reports whether any message of the first connection has a value for a tolerance.
func (r *Result) carries(t *cdvt.Tolerance) bool {
	for i := range r.Steps {
		step := &r.Steps[i]
		if values := step.tolerances(); values.Child(t.BackwardKey) != nil || step.isSetup() && values.Child(t.ForwardKey) != nil {
			return true
		}
	}
	return false
}

// take fills in the values that the exchanges worked out.
func (s *Series) take(readings []network.Reading) {
	for _, reading := range readings {
		if reading.Series != s.Name {
			continue
		}
		profile := s.Forward
		switch reading.Quantity {
		case cdvt.Maximum:
			profile = s.BackwardMax
		case cdvt.Backward:
			profile = s.Backward
		}
		at := 2*reading.Node - 1 + int(reading.Side)
		if reading.FarEnd {
			at ^= 1 // the other of the link's two levels
		}
		level := &profile[at]
		level.Present, level.Value, level.Step = true, reading.Value, reading.Step
		level.Note, level.Broken = cmp.Or(reading.Note, level.Note), reading.Broken
		if reading.Limits != nil {
			level.Limits = reading.Limits
		}
	}
}

// takeSignalled fills in the values that the messages carried. The end that assigns a link
// accounts for its delta, so a message has the value that holds at the other end.
func (r *Result) takeSignalled(s *Series, t *cdvt.Tolerance) {
	for i := range r.Steps {
		step := &r.Steps[i]
		values, link := step.tolerances(), step.Link()
		at := 2 * link
		if r.Links[link].Assigner == link {
			at++
		}
		read := func(profile Profile, key string) {
			value, found := values.Int(key)
			if !found {
				return
			}
			level, was := step.level(i, values.Path()+"."+key, value), profile[at]
			level.Note, level.Limits, level.Broken = cmp.Or(level.Note, was.Note), was.Limits, was.Broken
			profile[at], profile[at^1].Step = level, i
		}
		if step.isSetup() {
			read(s.Forward, t.ForwardKey)
			read(s.BackwardMax, t.BackwardKey)
		} else {
			read(s.Backward, t.BackwardKey)
		}
	}
}

// level is a value that the step, which has this index, carries at a path.
func (s *Step) level(index int, path string, value int) Level {
	level := Level{Present: true, Signalled: true, Value: value, Step: index}
	if s.Original != nil && s.Original.Get(path) != s.Message.Get(path) {
		level.Note = "edited to"
	}
	return level
}
