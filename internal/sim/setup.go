package sim

import (
	"cmp"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	calledDigits = "called-party-number.digits"
	delayCounter = "propagation-delay-counter"
	elementID    = "connection-element-identifier"
)

// admit takes in a set-up: the incoming side is checked and acknowledged, and then the call goes on.
func (l *leg) admit(m *wire.Message) {
	p := l.take(m, &l.out)
	if p == nil {
		l.release(&failure{127, basic(&l.in, "The set-up has no counterpart on the next link.")})
		return
	}
	broad := p.m // the B-ISUP form, if there is one
	if m.Protocol.Key == tables.BISUP {
		broad = m
	}
	unsupported := l.takeCDVT(p, broad)
	refusal := l.negotiate(p, broad)
	if refusal == nil && unsupported == nil {
		refusal = l.checkCDVT()
	}
	if refusal != nil {
		l.release(refusal)
		return
	}
	l.storeIdentifiers(broad)
	complete := l.overlap() == "none" || strings.HasSuffix(p.m.Get(calledDigits), "F")
	l.acknowledge(m, complete)
	switch {
	case unsupported != nil:
		l.release(unsupported)
	case complete || l.sendsInPieces():
		l.identify(p)
	default:
		l.held, l.digits = p, p.m.Get(calledDigits)
		l.note(Reason{Text: l.name() + " waits for the rest of the number.", Clause: "Q.2650 §4.2.5"})
	}
}

// acknowledge allocates the incoming side and says so.
func (l *leg) acknowledge(m *wire.Message, complete bool) {
	s := &l.in
	switch s.protocol {
	case tables.ISUP:
		l.allocate(s, "Circuit", "CIC "+itoa(s.reference))
	case tables.BISUP:
		p := l.compose(s, "IAA", Reason{Text: l.name() + " accepts the incoming side. This concerns one link only.", Clause: "Q.2650 §4.2"})
		p.d.SetInt(destinationID, s.peerID)
		p.d.SetInt(originationID, l.ownID(s))
		l.channel(s, p, m)
		l.joinTree(s, p)
		l.send(s, p)
	case tables.DSS2:
		name, text := "CALL PROCEEDING", "The number is complete and the call is being set up."
		if !complete {
			name, text = "SETUP ACKNOWLEDGE", "The exchange asks for more digits."
		}
		p := l.compose(s, name, basic(s, text))
		l.channel(s, p, m)
		s.proceeding = complete
		l.send(s, p)
	}
}

// channel allocates a broadband side. The assigning end names the channel in
// its message p; the other end reads it from m.
func (l *leg) channel(s *side, p *passage, m *wire.Message) {
	if l.c.root != nil {
		l.allocate(s, "Leaf", "shares the first party's channel")
		return
	}
	key := s.pick("connection-identifier", elementID)
	var vpci, vci string
	if s.assigns {
		l.channels[s.link]++
		vpci, vci = itoa(s.link+1), itoa(31+l.channels[s.link])
		if s.protocol == tables.DSS2 && s.outgoing {
			p.access = append(p.access, key+".vpci = "+vpci, key+".vci = "+vci)
		} else {
			p.d.Set(key+".vpci", vpci)
			p.d.Set(key+".vci", vci)
		}
		p.say(Provisional, basicCall(s), key, l.name()+" assigns this link, and picks VPCI "+vpci+", VCI "+vci+".")
	} else {
		vpci, vci = cmp.Or(m.Get(key+".vpci"), "not given"), cmp.Or(m.Get(key+".vci"), "not given")
	}
	l.allocate(s, "Channel", "VPCI "+vpci+", VCI "+vci)
	l.allocateRate(s)
	l.allocateCDVT(s)
}

// accepted acts on the IAA.
func (l *leg) accepted(m *wire.Message) {
	l.out.peerID, _ = m.Int(originationID)
	if !l.out.assigns {
		l.channel(&l.out, nil, m)
		l.note(Reason{Text: "The IAA names the channel, so " + l.name() + " allocates the outgoing side only now.", Clause: "Q.2723.5 §6.1.2.1", Path: elementID})
	}
}

// proceed runs each procedure on a set-up and sends it on.
func (l *leg) proceed(p *passage) {
	l.held = nil
	s := &l.out
	for _, procedure := range []func(*leg, *passage) *failure{
		(*leg).forwardGVNS, (*leg).route, (*leg).countDelay, (*leg).sendCDVT,
	} {
		if f := procedure(l, p); f != nil {
			l.release(f, p)
			return
		}
	}
	l.correlate(p)
	if s.broadband() {
		p.d.Remove(elementID)
		l.joinTree(s, p)
		if s.assigns {
			l.channel(s, p, nil)
		} else {
			p.say(Text, "Q.2723.5 §6.1.2.1", "", l.Nodes[s.peer].Name+" assigns this link: the channel will come in the IAA, and the link's delta is not counted yet.")
		}
	}
	if s.protocol == tables.DSS2 {
		l.chooseReference(s)
	}
	if !l.send(s, p) {
		if l.in.state == open {
			l.release(&failure{111, basic(s, "The set-up cannot be encoded for the next link.")})
		}
		return
	}
	s.state = open
	if l.isDestination() && l.s.Call.ACM == "early" && !l.sendsInPieces() {
		l.addressComplete(Reason{Text: "The number is complete, so the ACM goes without waiting for the called user.", Clause: "Q.2650 §4.2.1"})
	}
}

// chooseReference picks the call reference for a SETUP. A further party shares its root's.
func (l *leg) chooseReference(s *side) {
	s.reference = l.c.index + 1
	if l.c.root != nil {
		s.reference = l.c.root.legs[l.node].out.reference
	}
}

// countDelay adds the next link to the propagation delay counter of a broadband call.
func (l *leg) countDelay(p *passage) *failure {
	if l.out.protocol != tables.BISUP {
		return nil
	}
	before, _ := p.m.Int(delayCounter)
	after := addDelay(p, before, l.s.Links[l.out.link].Delay, "Q.2764")
	if most, limited := p.m.Int("maximum-end-to-end-transit-delay"); limited && after > most {
		return &failure{49, basic(&l.out, "The delay of "+itoa(after)+" ms would be more than the caller's maximum of "+itoa(most)+" ms.")}
	}
	return nil
}

func addDelay(p *passage, before, delay int, clause string) int {
	after := min(before+delay, maxDelay)
	p.d.SetInt(delayCounter, after)
	if delay > 0 {
		p.say(Provisional, clause, delayCounter, "Propagation delay: "+itoa(before)+" + "+itoa(delay)+" = "+itoa(after)+" ms")
	}
	return after
}

// overlap says how far the number travels in pieces.
func (l *leg) overlap() string {
	if l.c.index > 0 || l.s.GVNS != nil || l.Links[0].Protocol != tables.DSS2 {
		return "none"
	}
	return cmp.Or(l.s.Call.Overlap, "none")
}

// sendsInPieces reports whether the exchange passes digits on as they come.
func (l *leg) sendsInPieces() bool {
	if l.node == len(l.s.Exchanges) {
		return l.overlap() == "end-to-end" && l.out.protocol == tables.DSS2 && !l.s.Call.MCID
	}
	return l.overlap() == "network" || l.overlap() == "end-to-end"
}

// moreDigits passes on or collects a further piece of the number, and reports whether one was due.
func (l *leg) moreDigits(m *wire.Message) bool {
	if l.held == nil {
		return l.sendsInPieces() && !l.acmSent && l.relay(&l.in, m)
	}
	piece := l.take(m, &l.out)
	if piece == nil || l.digits == "" || strings.HasSuffix(l.digits, "F") {
		return false
	}
	l.digits += piece.m.Get("subsequent-number.digits")
	if !strings.HasSuffix(l.digits, "F") {
		l.note(Reason{Text: l.name() + " has " + l.digits + " and waits for more.", Clause: "Q.2650 §4.2.5"})
		return true
	}
	l.held.d.Set(calledDigits, l.digits)
	l.held.say(Text, "Q.2650 §4.2.5", calledDigits, "ST ends the number, which goes on in one piece.")
	l.callProceeding(basic(&l.in, "The number is now complete."))
	l.identify(l.held)
	return true
}

// callProceeding tells a DSS2 caller, once, that no more digits are needed.
func (l *leg) callProceeding(why Reason) {
	if l.in.protocol == tables.DSS2 && !l.in.proceeding {
		l.in.proceeding = true
		l.send(&l.in, l.compose(&l.in, "CALL PROCEEDING", why))
	}
}
