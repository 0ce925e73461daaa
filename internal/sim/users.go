package sim

import (
	"cmp"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	descriptor      = "atm-traffic-descriptor"
	cdvtDescriptor  = "cdvt-descriptor"
	sendingComplete = "broadband-sending-complete"
	cumulativeDelay = "end-to-end-transit-delay.cumulative"
)

// numbers returns the number that a user dials, and its own.
func (l *leg) numbers() (dialled, own string) {
	dialled, own = cmp.Or(l.s.Call.Called, defaultCalled), cmp.Or(l.s.Call.Calling, defaultCalling)
	switch {
	case l.s.GVNS != nil:
		return l.s.GVNS.Dialled, own
	case l.c.way < 0:
		return own, dialled
	case l.c.root != nil:
		// Further parties are neighbours of the first, on the same access.
		last := len(dialled) - 1
		dialled = dialled[:last] + itoa((int(dialled[last]-'0')+l.c.index)%10)
	}
	return dialled, own
}

// dial sets up a connection.
func (l *leg) dial(fields []string) {
	s := &l.out
	dialled, own := l.numbers()
	p := l.compose(s, s.pick("SETUP", "IAM"), Reason{Text: "The user dials " + dialled + ".", Path: calledDigits})
	if l.c.root != nil {
		p.say(Model, "", calledDigits, "Here every party is on the one called access, so the tree never branches. In a real network, the path forks where the parties' routes part.")
	}
	if s.protocol == tables.DSS2 {
		l.chooseReference(s)
		l.offerTraffic(p)
		l.offerCDVT(p)
		if l.s.has(false) {
			l.offerBearer(p)
		}
	} else {
		p.setLines("called-party-number.nature-of-address = 4", "calling-party-number.nature-of-address = 4")
		l.offerBearer(p)
		l.offerServices(p)
	}
	if l.overlap() != "none" {
		l.digits = dialled[(len(dialled)+2)/3:]
		dialled = dialled[:len(dialled)-len(l.digits)]
	}
	p.d.Set(calledDigits, dialled)
	if l.s.GVNS != nil {
		p.setLines("called-party-number."+s.pick("type-of-number = 0", "nature-of-address = 2"), "called-party-number.numbering-plan = "+s.pick("9", "5"))
	}
	p.d.Set("calling-party-number.digits", own)
	if slices.ContainsFunc(fields, func(line string) bool { return strings.Contains(line, "called-party-number.aesa") }) {
		p.d.Remove(calledDigits)
	}
	p.setLines(fields...)
	if l.send(s, p) {
		s.state = open
	} else if fields != nil {
		l.dial(nil) // An alert has said why the further fields are left out.
	}
}

// user acts on a message that reaches a user.
func (l *leg) user(s *side, m *wire.Message) {
	switch m.Name() {
	case "SETUP", "IAM", "INFORMATION":
		if s.outgoing || s.proceeding {
			return
		}
		if l.overlap() != "end-to-end" || s.protocol == "" || m.Root.Child(sendingComplete) != nil {
			l.respond(s)
		} else if !s.acknowledged {
			l.send(s, l.compose(s, "SETUP ACKNOWLEDGE", Reason{Text: "The called side asks for more digits.", Clause: "Q.2650 §7.1.2"}))
		}
	case "SETUP ACKNOWLEDGE":
		half := (len(l.digits) + 1) / 2
		if half < len(l.digits) {
			l.dialMore(l.digits[:half], false)
			l.digits = l.digits[half:]
		}
		l.dialMore(l.digits, true)
	case "CONNECT", "ANM", "CON":
		if !s.outgoing || l.answered {
			return
		}
		l.answered, l.c.answered = true, true
		if s.protocol == tables.DSS2 {
			l.send(s, l.compose(s, "CONNECT ACKNOWLEDGE", basic(s, "The connection is in use.")))
		}
	case "MODIFY REQUEST":
		l.answerModify(s, m)
	case "MODIFY ACKNOWLEDGE":
		if m.Get(reportType) == "1" {
			l.send(s, l.compose(s, "CONNECTION AVAILABLE", Reason{Text: "The other user asked to be told that the change is in force.", Clause: "Q.2650 Tables 8c and 8e"}))
		}
	}
}

func (l *leg) dialMore(digits string, last bool) {
	l.later(&l.out, func() {
		p := l.compose(&l.out, "INFORMATION", Reason{Text: "The user dials on.", Clause: "Q.2650 Table 2", Path: calledDigits})
		if digits != "" {
			p.d.Set(calledDigits, digits)
		}
		if last {
			p.d.Add(sendingComplete)
		}
		l.send(&l.out, p)
	})
}

// respond is the called user's part.
func (l *leg) respond(s *side) {
	s.proceeding = true
	call := &l.s.Call
	if call.Response == "busy" {
		l.c.fail(l.name(), 17, "The called user is busy.")
		p := l.compose(s, s.pick("RELEASE COMPLETE", "REL"), Reason{Text: "The called user is busy.", Clause: s.pick("Q.2650 §6.2.1", "")})
		l.setCause(s, p, 17)
		p.setLines(call.AlertingFields...)
		l.clear(s, p, true)
		return
	}
	if s.protocol == tables.DSS2 && (call.Response != "automatic" || s.acknowledged) {
		l.send(s, l.compose(s, "CALL PROCEEDING", basic(s, "The called side has all that it needs.")))
	}
	if call.Response != "automatic" {
		l.later(s, func() { l.ring(s) })
	}
	if call.Response != "no-answer" {
		l.later(s, func() { l.pickUp(s) })
	}
}

func (l *leg) ring(s *side) {
	p := l.compose(s, s.pick("ALERTING", "ACM"), Reason{Text: "The called user is being alerted."})
	if l.s.Call.Response == "progress" {
		p = l.compose(s, s.pick("PROGRESS", "ACM"), Reason{Text: "The call leaves the ISDN beyond the called user's access.", Clause: s.pick("Q.2650 §4.2.7", "")})
		p.setLines(s.pick("progress-indicator.progress-description = 1", narrowStatus+" = 0"))
	}
	if l.c.root == nil {
		p.setLines(l.s.Call.AlertingFields...)
	}
	l.send(s, p)
}

func (l *leg) pickUp(s *side) {
	p := l.compose(s, s.pick("CONNECT", "ANM"), Reason{Text: "The called user answers."})
	if s.protocol == tables.DSS2 {
		setTolerances(p, l.s.Call.AnswerCDVT)
		if delay := l.setup.Get(cumulativeDelay); delay != "" {
			p.d.Set(cumulativeDelay, delay)
		}
		if l.setup.Root.Child(minimumDescriptor) != nil || l.setup.Root.Child(alternativeDescriptor) != nil {
			p.d.Copy(descriptor, l.setup.Root.Child(descriptor))
			p.say(Provisional, "Q.2962", descriptor, "The rates were open to negotiation, so the called user says which it takes.")
		}
	}
	p.setLines(l.s.Call.AnswerFields...)
	l.answered = l.send(s, p)
}

// modelled reports whether the messages on a side are real ones.
func modelled(s *side) bool { return s.protocol != "" && (s.system == "" || s.system == "q767") }

// signals words the ISUP messages that stand in for signalling that is not
// modelled: from a user, to a user, and between exchanges.
const signals = `IAM dials|call offered|seizure
SAM dials on|more digits|more digits
ACM rings|call progress|address complete
CPG notifies|call progress|call progress
ANM answers|connected|answer
CON answers|connected|answer
REL hangs up|cleared|clear
RLC cleared|cleared|release guard
SUS suspends|suspended|suspend
RES resumes|resumed|resume
FAR asks for a service|service request|service request
FAA accepts|service accepted|service accepted
FRJ refuses|service refused|service refused
FAC transfers|transferred|transfer
LOP checks for a loop|loop check|loop check`

func (l *leg) signal(s *side, m *wire.Message) string {
	column := 2
	switch {
	case l.ex == nil && m.Name() == "REL" && causeOf(m) == 17:
		return "is busy"
	case l.ex == nil:
		column = 0
	case s.protocol == "":
		column = 1
	}
	if _, row, found := strings.Cut(signals, m.Name()+" "); found {
		row, _, _ = strings.Cut(row, "\n")
		return strings.Split(row, "|")[column]
	}
	return "signal"
}
