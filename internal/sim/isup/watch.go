package isup

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Sighting is what a [Watch] needs to know of a message. It does not depend on the message's CIC.
type Sighting struct {
	name                        string // empty if the state machine has no rule for it
	announcesCheck, failedCheck bool

	// Clears lists the circuits whose calls a group message ends, counting from its own CIC.
	Clears []int
}

// Sight looks at a message of ISUP or of a variant. The parent is ITU's ISUP.
func Sight(m *wire.Message, parent *wire.Protocol) Sighting {
	s := Sighting{name: m.Name()}
	switch {
	case parent.Message(s.name) == nil || slices.Contains(notModelled, s.name):
		s.name = ""
	case s.name == "IAM":
		s.announcesCheck = AnnouncesCheck(m)
	case s.name == "COT":
		result, isResult := m.Int(checkResult)
		s.failedCheck = isResult && result == checkFailed
	case s.name == "GRS" || s.name == "CGB":
		if g, fault := readGroup(m); fault == "" && (s.name == "GRS" || g.kind == hardware) {
			for _, cic := range g.marked {
				s.Clears = append(s.Clears, cic-g.first)
			}
		}
	}
	return s
}

// A Moment is a place in a capture.
type Moment struct {
	Frame int
	Time  int64 // in milliseconds
}

// A Watch follows one call from between the two exchanges, and notes where it departs from the state machine.
// The ends are numbered 0 and 1. Each message counts as received when it is seen.
type Watch struct {
	Names   [2]string // of the ends
	Variant bool      // the protocol is not ITU's ISUP, whose rules and timers these are
	NoCON   bool      // the protocol has no CON, so an ANM may come at once
	Faults  []Fault   // each kind once at most

	ends      [2]watched
	following bool // the state of the call is known
	over      bool // what follows on the circuit is no longer the call
}

type watched struct {
	progress
	since       Moment // when the state's timer started
	awaitsCheck bool
	checkSince  Moment
	released    bool // it has sent a REL
}

// slack is how much longer than its range a timer may seem to run, for delays and for clocks that count whole seconds.
const slack = second

// See takes the next message of the call.
func (w *Watch) See(from int, s *Sighting, at Moment) {
	if s.name == "" || w.over {
		return
	}
	name, sender, receiver := s.name, &w.ends[from], &w.ends[1-from]
	if !w.following && !w.join(from, name, at) {
		return
	}
	w.checkTimers(at.Time)
	switch {
	case name == "RSC" || s.Clears != nil:
		w.seeReset(from, name, at)
	case name == "REL":
		w.seeRelease(from, at)
	case name == "RLC" && receiver.state == releasing:
		receiver.state = idle
	case sender.released || receiver.released: // The message has crossed a REL.
	case receiver.state == idle:
		w.seeSetup(from, s, at)
	default:
		w.seeInCall(from, s, at)
	}
}

// stateBefore has the messages that show which state their receiver was in.
var stateBefore = map[string]state{
	"IAM": idle, "ACM": outgoingSetup, "CON": outgoingSetup, "ANM": awaitingAnswer, "REL": answered,
}

// join starts to follow the call, if a message shows what state it is in.
func (w *Watch) join(from int, name string, at Moment) bool {
	before, shows := stateBefore[name]
	if shows {
		w.ends[1-from] = watched{progress: progress{state: before, outgoing: true}, since: at}
	}
	w.following = shows
	return shows
}

// Pause tells the watch that messages may be missing here.
func (w *Watch) Pause() { w.ends, w.following = [2]watched{}, false }

// Over reports whether a reset or a failed check has ended the call, so that it needs no REL.
func (w *Watch) Over() bool { return w.over }

// Stop tells the watch how long the capture went on with no further message of the call.
func (w *Watch) Stop(time int64) {
	if w.over {
		return
	}
	for i := range w.ends {
		if end := &w.ends[i]; end.state == releasing && time-end.since.Time > int64(T1.Least) {
			w.releaseUnanswered(i, time)
			end.state = idle
		}
	}
	w.checkTimers(time)
}

func (w *Watch) checkTimers(now int64) {
	for i := range w.ends {
		end := &w.ends[i]
		if timer := end.timer(); timer != nil && now-end.since.Time > int64(timer.Most+slack) {
			w.overrun(i, timer, now)
		}
		if end.awaitsCheck && now-end.checkSince.Time > int64(T8.Most+slack) {
			w.missingCheck(i, "in the "+node.Duration(T8.Most)+" that T8 allows at most")
		}
	}
}

func (w *Watch) seeSetup(from int, s *Sighting, at Moment) {
	w.ends[from].sent("IAM")
	w.ends[from].since = at
	w.ends[1-from] = watched{progress: progress{state: incomingSetup}, awaitsCheck: s.announcesCheck, checkSince: at}
}

func (w *Watch) seeInCall(from int, s *Sighting, at Moment) {
	name, sender, receiver := s.name, &w.ends[from], &w.ends[1-from]
	if name == "ANM" && w.NoCON && receiver.state == outgoingSetup {
		name = "CON"
	}
	timer := receiver.timer()
	switch receiver.received(name, receiver.awaitsCheck) {
	case acceptCheck:
		if receiver.awaitsCheck = false; s.failedCheck {
			w.failedCheck(from, at)
			w.over = true
		}
	case dualSeizure:
		// Which end gives way differs between networks, so the next backward message is left to show it.
		w.dualSeizure(at)
		*sender, *receiver = watched{since: at}, watched{since: at}
		sender.progress = progress{state: outgoingSetup, outgoing: true, wonSeizure: true}
		receiver.progress = sender.progress
		return
	case strayRLC:
		w.strayRLC(from, at)
		w.over = true
	case tooEarly:
		if w.tooEarly(from, name, at); name != "ANM" || !receiver.outgoing {
			return
		}
		receiver.state = answered
	case tooLate:
		return
	case accept, acceptRelease, straySegment, ofLostCall:
	}
	if receiver.timer() != timer {
		receiver.since, sender.outgoing = at, false
	}
	if sender.sent(name) {
		sender.since = at
	}
	if sender.state == answered && sender.awaitsCheck {
		w.missingCheck(from, "before the answer")
	}
}

func (w *Watch) seeRelease(from int, at Moment) {
	sender, receiver := &w.ends[from], &w.ends[1-from]
	if sender.released {
		w.releaseRepeated(from, at)
	}
	if sender.awaitsCheck && at.Time-sender.checkSince.Time >= int64(T8.Least-slack) {
		w.missingCheck(from, "before that end releases the call, "+waited(sender.checkSince, at.Time)+" later")
	}
	if receiver.inCall() {
		receiver.state = idle
	}
	sender.sent("REL")
	sender.since, sender.released, sender.awaitsCheck, receiver.awaitsCheck = at, true, false, false
}

func (w *Watch) seeReset(from int, name string, at Moment) {
	switch sender := &w.ends[from]; {
	case sender.state == releasing:
		w.releaseUnanswered(from, at.Time)
	case w.ends[1-from].inCall():
		w.resetInCall(from, name, at)
	}
	w.over = true
}
