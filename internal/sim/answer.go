package sim

import (
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	broadStatus  = "called-partys-indicators.called-partys-status"
	narrowStatus = "backward-call-indicators.called-partys-status"
)

// addressComplete sends an ACM that says nothing of the called user.
func (l *leg) addressComplete(why Reason) {
	if l.in.protocol == tables.DSS2 {
		l.callProceeding(why)
	} else if l.in.protocol != "" {
		p := l.compose(&l.in, "ACM", why)
		if l.in.broadband() {
			p.d.SetInt(broadStatus, 0)
		} else {
			p.d.SetInt(narrowStatus, 0)
		}
		l.reportBackward(p)
		l.acmSent = true
		l.send(&l.in, p)
	}
}

// progress passes on alerting or progress: as the ACM if none has gone, and else as a CPG.
func (l *leg) progress(m *wire.Message) {
	l.callProceeding(Reason{Text: "The ACM says that the network has all the digits.", Clause: "Q.2650 §4.2.6"})
	p := l.take(m, &l.in)
	if p == nil {
		return
	}
	l.storeIdentifiers(p.m)
	if l.out.protocol == "" && l.acmSent && p.m.Name() == "ACM" {
		p.d.Set("message-type", "CPG")
		p.d.Remove("backward-call-indicators")
		if p.m.Get(narrowStatus) == "0" {
			p.d.SetInt("event-information.event", 2)
		}
	}
	if !l.acmSent {
		l.reportBackward(p)
	}
	l.acmSent = true
	l.send(&l.in, p)
}

// answer passes on the answer, unless the backward traffic cannot be taken.
func (l *leg) answer(m *wire.Message) {
	p := l.take(m, &l.in)
	if p == nil {
		return
	}
	if f := l.answerCDVT(p); f != nil {
		l.release(f, p)
		return
	}
	if l.out.protocol == tables.DSS2 {
		l.send(&l.out, l.compose(&l.out, "CONNECT ACKNOWLEDGE", basic(&l.out, "The called user has been given the call.")))
	}
	l.answerRate(p)
	l.storeIdentifiers(p.m)
	l.reportBackward(p)
	l.backwardGVNS(p)
	if l.in.protocol == tables.ISUP && !l.acmSent && p.m.Name() == "ANM" {
		p.d.Set("message-type", "CON")
		p.d.SetInt(narrowStatus, 0)
		p.why = append(p.why, basic(&l.in, "No ACM has gone, so CON does the work of both ACM and ANM."))
	}
	l.answered = l.send(&l.in, p)
}

// reportBackward adds what an exchange has to tell in the ACM or the answer.
func (l *leg) reportBackward(p *passage) {
	l.reportFallback(p)
	l.reportServices(p)
	l.reportConnection(p)
}
