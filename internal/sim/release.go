package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A failure is why a node gives a call up.
type failure struct {
	cause int
	why   Reason
}

// causeOf returns the cause value of a message, or 31 (normal, unspecified).
func causeOf(m *wire.Message) int {
	for _, path := range []string{"cause-indicators.cause-value", "cause.cause-value"} {
		if cause, found := m.Int(path); found {
			return cause
		}
	}
	return 31
}

// setCause gives a message for a side its cause, located at this node.
func (l *leg) setCause(s *side, p *passage, cause int) string {
	location := 3 // transit network
	switch {
	case l.ex == nil:
		location = 0
	case l.ex.Role != "" && l.ex.Role != "national":
		location = 7
	case l.node == 1 || l.node == len(l.s.Exchanges):
		location = 4
		if s.peer == 0 || s.peer == len(l.Links) {
			location = 2
		}
	}
	key := s.pick("cause", "cause-indicators")
	p.d.SetInt(key+".location", location)
	p.d.SetInt(key+".cause-value", cause)
	return key + ".cause-value"
}

func (c *connection) fail(by string, cause int, because string) {
	if c.by == "" {
		c.by, c.cause, c.because = by, cause, because
	}
}

// release clears both sides. The reasons and routes of the message that could not go on, if any, explain it.
func (l *leg) release(f *failure, unsent ...*passage) {
	l.c.fail(l.name(), f.cause, f.why.Text)
	l.held = nil
	why := append(l.pending, f.why)
	l.pending = nil
	var routes []Choice
	for _, p := range unsent {
		why, routes = slices.Concat(p.why, why), p.routes
	}
	for _, s := range []*side{&l.in, &l.out} {
		if s.state != open {
			l.close(s, s.state == idle)
			continue
		}
		refuses := s.broadband() && !s.outgoing && !s.acknowledged
		p := l.compose(s, s.pick("RELEASE", "REL"), slices.Clone(why)...)
		if refuses {
			p.d.Set("message-type", s.pick("RELEASE COMPLETE", "IAR"))
		}
		p.why[len(why)-1].Path, p.routes = l.setCause(s, p, f.cause), routes
		if refuses {
			p.why = append(p.why, basic(s, "Nothing was allocated on the incoming side, so the set-up is refused and no reply is due."))
		}
		l.clear(s, p, refuses)
	}
}

// clear sends a release on a side, which then waits for the reply unless none is due.
func (l *leg) clear(s *side, p *passage, final bool) {
	s.state = releasing
	sent := l.send(s, p)
	l.close(s, !sent || final || s.protocol == "")
}

// close frees a side if it is done with, and the call record with the last side.
func (l *leg) close(s *side, done bool) {
	if !done {
		return
	}
	s.state = closed
	l.free(&s.holdings)
	if l.gone() {
		l.releaseRecord()
	}
}

// gone reports whether the node has nothing left of the connection.
func (l *leg) gone() bool {
	return l.in.state != open && l.in.state != releasing && l.out.state != open && l.out.state != releasing
}

// cleared acts on any message that ends the call on one side.
func (l *leg) cleared(s *side, m *wire.Message) {
	name, wasOpen := m.Name(), s.state == open
	if wasOpen {
		l.c.fail(l.Nodes[s.peer].Name, causeOf(m), "")
	}
	l.held = nil
	if (name == "REL" || name == "RELEASE") && s.protocol != "" {
		l.send(s, l.compose(s, s.pick("RELEASE COMPLETE", "RLC"), basic(s, l.subject()+" has freed its end of the link.")))
	}
	to := l.other(s)
	if wasOpen && to.state == open {
		l.passRelease(to, m)
	}
	l.close(to, to.state == idle)
	l.close(s, true)
}

func (l *leg) passRelease(to *side, m *wire.Message) {
	var p *passage
	if m.Name() == "REL" || m.Protocol.Key == tables.DSS2 || m.Name() == "IAR" && to.protocol == tables.DSS2 {
		p = l.take(m, to)
	}
	if p == nil || m.Root.Child("cause") == nil && m.Root.Child("cause-indicators") == nil {
		p = l.compose(to, to.pick("RELEASE", "REL"), basic(to, "The call has ended on the other side, so this side is released with the same cause."))
		l.setCause(to, p, causeOf(m))
	}
	l.clear(to, p, false)
}

// expire lets one timer run out, when nothing else can happen, and reports whether any was running.
func (r *run) expire() bool {
	for _, c := range r.connections {
		for i := range c.legs {
			if l := &c.legs[i]; l.expireRelease(&l.in) || l.expireRelease(&l.out) {
				return true
			}
		}
		// The node furthest on that still waits is the first to give up.
		for distance := len(c.legs) - 2; distance >= 0; distance-- {
			if l := c.at(distance); !l.answered && (l.in.state == open || l.out.state == open) {
				if !l.unidentified() {
					l.release(l.timeout())
				}
				return true
			}
		}
		// A release that never got through leaves the rest of the chain holding the call.
		for i := range c.legs {
			if l := &c.legs[i]; c.by != "" && (l.in.state == open || l.out.state == open) {
				l.release(&failure{41, Reason{Text: "The call is gone at the other end of a link, and a reset clears what is left.", Basis: Model}})
				return true
			}
		}
	}
	return false
}

func (l *leg) timeout() *failure {
	switch {
	case l.held != nil && l.digits != "" && l.digits[len(l.digits)-1] != 'F':
		return &failure{28, basic(&l.in, "A timer runs out with the number still incomplete.")}
	case l.s.Call.Response == "no-answer" && l.acmSent && l.isDestination():
		return &failure{19, basic(&l.out, "A timer runs out while the called user is being alerted.")}
	}
	return &failure{102, basic(&l.out, "A timer runs out at "+who(l.name())+": the reply that it waits for has not come.")}
}

// expireRelease sends a release once more, and after that frees the side without a reply.
func (l *leg) expireRelease(s *side) bool {
	if s.state != releasing {
		return false
	}
	if s.retried {
		l.now = len(l.Steps) - 1
		l.trigger = l.now
		l.alert("maintenance", l.subject()+" has no reply to its release, and resets its end of the link.")
		l.close(s, true)
		return true
	}
	s.retried = true
	p := l.compose(s, s.pick("RELEASE", "REL"), basic(s, "A timer runs out with no reply, so the release is sent again."))
	l.setCause(s, p, l.c.cause)
	l.clear(s, p, false)
	return true
}
