package calls

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// following is a call that may still have more messages.
type following struct {
	*Call
	watch   isup.Watch
	watched bool // the state machine applies
	untimed bool

	begun, finished bool

	numbers                [2]numbers // of the set-up that each end sent
	heard                  [2]bool
	setUp, answered, ended bool
	terminal               byte // that answered or released, on a line with several
	overtaken              bool // later calls were reported before it

	lastTime int64
	copies   [2]capture.Copies // of each end
}

type numbers struct{ calling, called, ported string }

// begin takes the call's earliest message. The capture began at the origin.
func (f *following) begin(m capture.Message, p *wire.Protocol, origin int64) {
	f.begun, f.Route, f.Frame, f.Start, f.Offset = true, m.Route, m.Frame, m.Time, max(capture.Milliseconds(m.Time-origin), 0)
	if f.untimed {
		f.Offset = -1
	}
	// SIP does part of the work of ISUP, and leaves out its messages at will. Without ends there are no directions.
	if f.watched = m.HasCIC && m.CallID == "" && m.From != m.To; f.watched {
		f.watch.Names = [2]string{f.endName(firstEnd), f.endName(secondEnd)}
		f.watch.Variant, f.watch.NoCON = p.Key != tables.ISUP, p.Message("CON") == nil
	}
}

func (f *following) sender(m capture.Message) end {
	switch {
	case m.From == m.To:
		return unknownEnd
	case m.From == f.Route.From:
		return firstEnd
	}
	return secondEnd
}

func (f *following) add(m capture.Message, facts *facts) {
	from := f.sender(m)
	if !f.untimed && f.copies[from%2].IsCopy(m, facts.furtherDigits()) {
		return
	}
	f.lastTime = m.Time
	f.show(m, from, facts)
	const mostOthers = 256 // characters
	if len(f.others) < mostOthers && !strings.Contains(f.others, facts.others) {
		f.others += facts.others
	}
	at := Unknown
	if !f.untimed && f.Gaps&Paused == 0 {
		at = Time(max(0, min(capture.Milliseconds(m.Time-f.Start), math.MaxInt32)))
	}
	switch facts.role {
	case setsUp:
		f.addSetup(m, from, facts)
	case addsDigits:
		if n := &f.numbers[from%2]; !f.answered {
			n.calling, n.called = cmp.Or(n.calling, facts.calling), n.called+facts.called
		}
	case proceeds:
		f.goesBack(from)
	case completesAddress:
		if f.goesBack(from); f.Ring == Unknown && facts.cause == nil && !f.answered && !f.released {
			f.Ring = at
		}
	case answers:
		f.addAnswer(m, from, at)
	case releases, completesRelease:
		f.addRelease(m, from, facts, at)
	case deniesCircuit:
		f.ended, f.ending, f.releaser = true, byUnequipped, from
		f.watch.Pause()
	case otherRole, supervises:
	}
	if facts.alerts && !f.alerted && !f.answered && !f.released {
		f.Ring, f.alerted = at, true
	}
}

// show lets the state machine see a message.
func (f *following) show(m capture.Message, from end, facts *facts) {
	f.heard[from%2] = true
	if f.watched && from != unknownEnd {
		f.watch.See(int(from), &facts.sighting, isup.Moment{Frame: m.Frame, Time: capture.Milliseconds(m.Time)})
	}
}

// clear takes a message that ends the calls of a group of circuits.
func (f *following) clear(m capture.Message, facts *facts) {
	if f.begun && !f.ended {
		f.show(m, f.sender(m), facts)
		f.ended, f.lastTime, f.outside().ClearedBy = true, m.Time, m.Frame
	}
}

func (f *following) addSetup(m capture.Message, from end, facts *facts) {
	if f.setUp && (!f.watched || from == f.caller) {
		return
	}
	// In a dual seizure, this is the end that should keep the circuit. A backward message can still show otherwise.
	if !f.setUp || isup.KeepsCircuit(int(f.ID), m.OPC > m.DPC) {
		f.caller = from
	}
	f.setUp, f.numbers[from%2] = true, numbers{facts.calling, facts.called, facts.ported}
}

// goesBack takes the sender of a backward message for the called side, unless only that end has sent a set-up.
func (f *following) goesBack(from end) {
	if !f.setUp || f.numbers[from.other()%2] != (numbers{}) {
		f.caller = from.other()
	}
}

func (f *following) addAnswer(m capture.Message, from end, at Time) {
	if f.answered {
		return
	}
	if f.released && m.Terminal.TEI != f.terminal { // Another terminal had refused the call.
		f.released, f.Release, f.Cause = false, Unknown, nil
	}
	f.goesBack(from)
	f.answered, f.crossed, f.Answer, f.terminal = true, f.released, at, m.Terminal.TEI
}

func (f *following) addRelease(m capture.Message, from end, facts *facts, at Time) {
	if f.answered && m.Terminal.TEI != f.terminal { // The network clears the terminals that did not get the call.
		return
	}
	// SIP needs no RLC, and another terminal may still answer.
	f.ended = f.ended || m.CallID != "" || facts.role == completesRelease && m.Terminal.TEI == 0
	if !f.released && !facts.onlyConfirms {
		f.released, f.Release, f.Cause, f.releaser, f.terminal = true, at, facts.cause, from, m.Terminal.TEI
	}
}

func (f *following) pause(frame int) {
	if !f.ended && !f.watch.Over() {
		f.Gaps |= Paused
		f.outside().Pauses = append(f.outside().Pauses, frame)
	}
	f.watch.Pause()
}

// finish completes the call. The capture has gone on until a time with no more of its messages.
func (f *following) finish(now int64) {
	f.Until, f.finished = now, true
	f.watch.Stop(capture.Milliseconds(now))
	n := f.numbers[f.caller%2]
	f.Calling, f.Called, f.Ported = n.calling, n.called, n.ported
	switch {
	case f.answered:
		f.Outcome = Answered
	case f.setUp && f.released:
		f.Outcome = Unanswered
	}
	switch {
	case !f.released || f.releaser == unknownEnd || f.caller == unknownEnd:
	case f.releaser == f.caller:
		f.ReleasedBy = CallingSide
	default:
		f.ReleasedBy = CalledSide
	}
	if f.ended && !f.released && f.ending == usualEnding {
		f.ending = withoutRelease
	}
	f.noteGaps()
	for _, fault := range f.watch.Faults {
		switch fault.Kind { //nolint:exhaustive // The other faults do not end a call.
		case isup.ResetInCall:
			f.ending = byReset
		case isup.FailedCheck:
			f.ending = byFailedCheck
		}
	}
	if f.Gaps&OneDirection == 0 {
		f.Findings = f.watch.Faults
	}
	if slices.ContainsFunc(f.Findings, func(f Finding) bool { return f.Kind == isup.ReleaseUnanswered }) {
		f.Gaps &^= CutAtEnd // The capture went on, so it is not to blame.
	}
}

func (f *following) noteGaps() {
	if !f.setUp {
		f.Gaps |= CutAtStart
	}
	if !f.ended && !f.watch.Over() && (!f.released || f.Route.Terminal.TEI == 0) {
		f.Gaps |= CutAtEnd
	}
	// A reply in SIP need not have an ISUP body.
	if !f.heard[secondEnd] && f.Route.From != f.Route.To && f.Route.CallID == "" {
		f.Gaps |= OneDirection
	}
}
