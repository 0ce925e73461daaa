package isup

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
)

// A Fault is a place where a captured call departs from the state machine.
type Fault struct {
	node.Reason
	Kind  FaultKind
	Frame int
}

// A FaultKind is a few words that name a kind of fault, in lists and in filters.
type FaultKind string

// The kinds of fault.
const (
	AnswerWithoutACM  FaultKind = "answer with no ACM"
	UnexpectedMessage FaultKind = "unexpected message"
	ReleaseRepeated   FaultKind = "REL repeated"
	ReleaseUnanswered FaultKind = "REL never answered"
	StrayRLC          FaultKind = "RLC with no REL"
	TimerOverrun      FaultKind = "timer overrun"
	DualSeizure       FaultKind = "dual seizure"
	ResetInCall       FaultKind = "reset in mid-call"
	MissingCheck      FaultKind = "missing COT"
	FailedCheck       FaultKind = "continuity check failed"
)

// FaultKinds lists them all.
var FaultKinds = []FaultKind{
	AnswerWithoutACM, UnexpectedMessage, ReleaseRepeated, ReleaseUnanswered, StrayRLC,
	TimerOverrun, DualSeizure, ResetInCall, MissingCheck, FailedCheck,
}

func (w *Watch) note(kind FaultKind, frame int, why node.Reason) {
	if slices.ContainsFunc(w.Faults, func(f Fault) bool { return f.Kind == kind }) {
		return
	}
	if w.Variant {
		why.Basis = node.Provisional
	}
	w.Faults = append(w.Faults, Fault{why, kind, frame})
}

// waited words the time since a moment.
func waited(since Moment, now int64) string { return node.RoughDuration(int(now - since.Time)) }

func (w *Watch) tooEarly(from int, name string, at Moment) {
	if name == "ANM" && w.ends[1-from].outgoing {
		w.note(AnswerWithoutACM, at.Frame, rule("The ANM from %s has no ACM before it. The ACM was lost or never sent, "+
			"or the capture missed it.", w.Names[from]))
		return
	}
	w.note(UnexpectedMessage, at.Frame, assumption("The %s from %s is not expected before the ACM or CON.",
		name, w.Names[from]))
}

func (w *Watch) strayRLC(from int, at Moment) {
	w.note(StrayRLC, at.Frame, assumption("The RLC from %s has no REL before it. Either the two ends disagree about "+
		"the call, or the capture missed the REL.", w.Names[from]))
}

func (w *Watch) releaseRepeated(from int, at Moment) {
	w.note(ReleaseRepeated, at.Frame, T1.Basis.Say(T1.Clause, "The REL from %s comes again after %s. An exchange "+
		"repeats its REL when %s runs out because no RLC has reached it.",
		w.Names[from], waited(w.ends[from].since, at.Time), T1.Name))
}

func (w *Watch) releaseUnanswered(from int, now int64) {
	since := w.ends[from].since
	w.note(ReleaseUnanswered, since.Frame, rule("The capture has no RLC for this REL from %s in the %s after it. "+
		"Without an RLC, the circuit cannot take a new call.", w.Names[from], waited(since, now)))
}

func (w *Watch) overrun(end int, timer *node.Timer, now int64) {
	since := w.ends[end].since
	w.note(TimerOverrun, since.Frame, timer.Basis.Say(timer.Clause, "After this message, %s waits for %s. "+
		"%s allows %s at most, but in the capture the wait goes on for %s.",
		w.Names[end], timer.Awaits, timer.Name, node.Duration(timer.Most), waited(since, now)))
}

func (w *Watch) dualSeizure(at Moment) {
	w.note(DualSeizure, at.Frame, node.Standard.Say("Q.764 §2.9.1.2", "Both ends sent an IAM on this circuit before "+
		"either had a reply. This is dual seizure: one of the two calls has to move to another circuit."))
}

func (w *Watch) resetInCall(from int, name string, at Moment) {
	action := "resets the circuit"
	if name == "CGB" {
		action = "blocks the circuit for a hardware failure"
	}
	w.note(ResetInCall, at.Frame, rule("The %s from %s %s in the middle of the call. That ends the call with no REL.",
		name, w.Names[from], action))
}

// missingCheck is given words that follow "the capture has none".
func (w *Watch) missingCheck(end int, when string) {
	w.note(MissingCheck, w.ends[end].checkSince.Frame, rule("This IAM tells %s to wait for a COT, but the capture has "+
		"none %s.", w.Names[end], when))
}

func (w *Watch) failedCheck(from int, at Moment) {
	w.note(FailedCheck, at.Frame, rule("The COT from %s says that the continuity check failed, so the call cannot use "+
		"this circuit.", w.Names[from]))
}
