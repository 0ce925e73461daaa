package sim

import (
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// basicCall is the clause for what the basic call procedures ask. Their texts are not at hand.
func basicCall(s *side) string {
	switch s.protocol {
	case tables.DSS2:
		return "Q.2931"
	case tables.BISUP:
		return "Q.2764"
	}
	return "Q.764"
}

// basic is a reason from those procedures.
func basic(s *side, text string) Reason {
	return Reason{Text: text, Clause: basicCall(s), Basis: Provisional}
}

// deliver hands a step's message to its receiver.
func (r *run) deliver(i int) {
	step := &r.Steps[i]
	r.trigger = i
	l := &r.connections[step.connection].legs[step.To]
	s := &l.in
	if l.out.link == step.Link() {
		s = &l.out
	}
	if m := l.screen(s, step.carried); m != nil {
		l.receive(s, m)
	}
	r.note(l.pending...)
	l.pending = nil
}

// screen returns what is left of a message to act on, or nil.
func (l *leg) screen(s *side, m *wire.Message) *wire.Message {
	if l.c.root != nil && s.protocol == tables.DSS2 {
		m = l.fromParty(m)
	}
	name := m.Name()
	starts := s.state == idle && !s.outgoing && (name == "IAM" || name == "SETUP")
	if starts {
		s.reference, _ = m.Int(s.pick(callReference, "cic"))
		s.peerID, _ = m.Int(originationID)
	}
	if l.malformed(s, m, starts) {
		return nil
	}
	if starts {
		s.state, l.setup = open, m
	} else if known, path := l.addressed(s, m); !known || s.state == idle || s.state == closed {
		l.stray(s, m, path)
		return nil
	}
	return l.compatible(s, m)
}

// malformed deals with a message that has errors, and reports whether this one has.
func (l *leg) malformed(s *side, m *wire.Message, starts bool) bool {
	for _, problem := range m.Problems {
		// A whole header with an unknown type is for the compatibility procedure.
		if !problem.Error || m.Type == nil && problem.Node.Label == "message-type" && problem.Node.Value != "" {
			continue
		}
		why := basic(s, l.subject()+" cannot read the message. "+problem.Text)
		why.Path = problem.Node.Path()
		if starts && s.protocol == tables.DSS2 && why.Path != "protocol-discriminator" {
			cause := 100
			if problem.Node == m.Root {
				cause = 96
			}
			s.state = open
			l.release(&failure{cause, why})
		} else {
			why.Text += " It is discarded."
			l.note(why)
		}
		return true
	}
	return false
}

// stray deals with a message for a call that the node does not have.
func (l *leg) stray(s *side, m *wire.Message, path string) {
	why := basic(s, l.subject()+" has no call on this link that the message could belong to")
	why.Path = path
	if name := m.Name(); name != "REL" && name != "RELEASE" || !modelled(s) {
		why.Text += ", and discards it."
		l.note(why)
		return
	}
	// The reply quotes what the release did. Over B-ISUP only the sender's own record can name it.
	reply := *s
	reply.reference, _ = m.Int(s.pick(callReference, "cic"))
	if s.protocol == tables.BISUP && s.state == idle {
		why.Text += ", and no identifier to reply to."
		l.note(why)
		return
	}
	why.Text += ", so it has nothing to free."
	l.send(&reply, l.compose(s, s.pick("RELEASE COMPLETE", "RLC"), why))
}

// receive acts on a message of a call that the node has.
func (l *leg) receive(s *side, m *wire.Message) {
	switch name := m.Name(); {
	case name == "REL" || name == "RELEASE" || name == "RLC" || name == "RELEASE COMPLETE" || name == "IAR" && s.outgoing:
		l.cleared(s, m)
	case s.state == releasing:
		l.note(basic(s, l.subject()+" is releasing the call, and discards the message."))
	case name == "CFN" || name == "STATUS":
		l.note(basic(s, l.subject()+" takes note that something it sent was not understood. The call goes on."))
	case l.ex == nil:
		l.user(s, m)
	case s.outgoing && l.backward(m), !s.outgoing && l.forward(m), l.midCall(s, m):
	default:
		l.note(basic(s, l.subject()+" does not expect "+name+" from this side now, and discards it."))
	}
}

// forward acts on a message of call set-up from the calling side, and reports whether it was one.
func (l *leg) forward(m *wire.Message) bool {
	switch m.Name() {
	case "IAM", "SETUP":
		if l.in.acknowledged || l.held != nil || l.out.state != idle {
			return false
		}
		l.admit(m)
	case "SAM", "INFORMATION":
		return l.moreDigits(m)
	case "IRS":
		return l.identified(m)
	case "CONNECT ACKNOWLEDGE":
	default:
		return false
	}
	return true
}

// backward acts on a message of call set-up from the called side, and reports whether it was one.
func (l *leg) backward(m *wire.Message) bool {
	if l.answered {
		return false
	}
	switch m.Name() {
	case "IAA":
		l.accepted(m)
	case "SETUP ACKNOWLEDGE":
	case "CALL PROCEEDING":
		if l.overlap() == "end-to-end" && !l.acmSent {
			l.addressComplete(Reason{Text: "CALL PROCEEDING says that the called side has all the digits, which the ACM passes on.", Clause: "Q.2650 §7.1.2"})
		}
	case "ACM", "CPG", "ALERTING", "PROGRESS":
		l.progress(m)
	case "ANM", "CON", "CONNECT":
		l.answer(m)
	default:
		return false
	}
	return true
}

// midCall acts on any other message, and reports whether it could.
func (l *leg) midCall(s *side, m *wire.Message) bool {
	switch m.Name() {
	case "MOD", "MODIFY REQUEST", "MOA", "MODIFY ACKNOWLEDGE":
		return l.answered && l.modify(s, m)
	case "IDR":
		if l.other(s).protocol == "" {
			l.answerIdentification(s)
			return true
		}
		return l.relay(s, m)
	case "IRS", "USR", "CTM", "LOP", "FAR", "FAA", "FRJ", "FAC", "SUS", "RES", "CPG", "NOTIFY",
		"MOR", "MODIFY REJECT", "COA", "CONNECTION AVAILABLE":
		return l.relay(s, m)
	}
	return false
}

// relay passes a message on with no procedure of its own, and reports whether the call has another side.
func (l *leg) relay(s *side, m *wire.Message) bool {
	to := l.other(s)
	if to.state != open {
		return false
	}
	if p := l.take(m, to); p != nil {
		l.send(to, p)
	}
	return true
}
