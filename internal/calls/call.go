// Package calls says what became of each call of a capture: its numbers, its outcome, its times and what was wrong.
//
// A [Tracker] makes a [Call] from the messages, [Call.Explain] words it, a [Summary] counts many, a [Filter] chooses
// among them, and [Columns] lists them. The findings come from the simulator's ISUP state machine, through [isup.Watch].
package calls

import (
	"strconv"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// A Call is what a capture shows of one call on one link.
type Call struct {
	Route  *capture.Route // of its first message
	Number int            // from 1: one more than the index that [capture.Calls] gives it
	Frame  int            // of its first message
	Start  int64          // the time of that, in nanoseconds since 1970
	Offset int64          // the same, in milliseconds since the capture's first message; -1 if there are no times

	Calling, Called string
	Ported          string // the number that was dialled, if Called is only a routing number
	Cause           *Cause // of the first release; nil without one
	Findings        []Finding

	// These count from Start. Ring is the first sign of alerting, or else the ACM.
	Ring, Answer, Release Time

	ID         uint32 // its CIC, call reference or signalling identifier
	Outcome    Outcome
	ReleasedBy Party
	Gaps       Gaps

	// Until is the time to which the call was followed. With Outside, it lets the call be read again without the others.
	Until   int64
	Outside *Outside // usually nil

	others   string // the further numbers of its messages, for filters
	caller   end
	releaser end
	released bool
	crossed  bool // the answer came after the release
	alerted  bool // a message said that the called user was alerted
	ending   ending
}

// Outside is what bears on a call in the rest of the capture, by frame numbers.
type Outside struct {
	ClearedBy int   // a message for a group of circuits that ended the call, or 0
	Pauses    []int // the capture paused just before each of these
}

func (c *Call) outside() *Outside {
	if c.Outside == nil {
		c.Outside = &Outside{}
	}
	return c.Outside
}

// A Time is a length of time in milliseconds, or Unknown.
type Time int32

// Unknown is the time of what the capture does not show.
const Unknown Time = -1

// String words a time: "6.3 s". It is empty for Unknown.
func (t Time) String() string {
	if t == Unknown {
		return ""
	}
	return node.RoughDuration(int(t))
}

func between(from, to Time) Time {
	if from == Unknown || to < from {
		return Unknown
	}
	return to - from
}

// ToRing is the time from the set-up to the ringing. An ACM alone stands for that only in a call that was answered.
func (c *Call) ToRing() Time {
	if !c.rang() && c.Outcome != Answered {
		return Unknown
	}
	return c.sinceSetup(c.Ring)
}

func (c *Call) rang() bool {
	const noAnswer = 19 // Q.850 has it only for a user who was alerted.
	return c.alerted || c.Ring != Unknown && c.Cause != nil && c.Cause.Value == noAnswer
}

// ToAnswer is the time from the set-up to the answer.
func (c *Call) ToAnswer() Time { return c.sinceSetup(c.Answer) }

// Talk is the time from the answer to the release.
func (c *Call) Talk() Time { return between(c.Answer, c.Release) }

func (c *Call) sinceSetup(t Time) Time {
	if c.Gaps&CutAtStart != 0 {
		return Unknown
	}
	return t
}

// An Outcome says whether a call was answered.
type Outcome uint8

// The outcomes.
const (
	Answered   Outcome = iota // an answer was seen
	Unanswered                // a set-up and a release were seen, with no answer
	Incomplete
)

// Outcomes lists them all.
var Outcomes = []Outcome{Answered, Unanswered, Incomplete}

var outcomeWords = []string{"answered", "unanswered", "incomplete"}

func (o Outcome) String() string {
	if o == noOutcome {
		return ""
	}
	return outcomeWords[o]
}

// A Party is one side of a call.
type Party uint8

// The parties. A capture that lacks a call's first messages may not show which side is which.
const (
	CallingSide Party = iota
	CalledSide
	UnknownSide
)

// Parties lists them all.
var Parties = []Party{CallingSide, CalledSide, UnknownSide}

var partyWords = []string{"caller", "called", "unknown"}

// String gives the party's word in lists, filters and JSON.
func (p Party) String() string { return partyWords[p] }

// Gaps are the ways in which a capture shows only part of a call.
type Gaps uint8

// The gaps.
const (
	CutAtStart Gaps = 1 << iota
	CutAtEnd
	OneDirection
	Paused // the capture has a long silence or a jump in time during the call
)

var gapWords = []string{"no start", "no end", "one direction", "paused"}

// Words names each gap, as filters do.
func (g Gaps) Words() (words []string) {
	for i, word := range gapWords {
		if g&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	return words
}

// A Cause is a cause value with its name. Calls share causes: do not change one.
type Cause struct {
	Value int
	Name  string
	words string // both
}

func newCause(value int, name string) Cause {
	return Cause{value, name, strconv.Itoa(value) + " " + name}
}

// A Finding is something that went wrong in the signalling of a call.
// Its frame may be that of a group reset, which is not one of the call's own messages.
type Finding = isup.Fault

// Lesson returns the id of the built-in lesson that explains a finding.
func Lesson(f Finding) string {
	switch f.Kind {
	case isup.AnswerWithoutACM, isup.UnexpectedMessage:
		return "setting-up-a-call"
	case isup.StrayRLC:
		return "ending-a-call"
	case isup.ResetInCall:
		return "blocking-and-reset"
	case isup.DualSeizure, isup.MissingCheck, isup.FailedCheck:
		return "continuity-and-dual-seizure"
	case isup.ReleaseRepeated, isup.ReleaseUnanswered, isup.TimerOverrun:
	}
	return "lost-messages"
}

// An end is the sender of a call's first message, or the other one.
type end int8

const (
	firstEnd end = iota
	secondEnd
	unknownEnd
)

func (e end) other() end { return [...]end{secondEnd, firstEnd, unknownEnd}[e] }

// address is the point code or the address of an end. It is empty if that is not known.
func (c *Call) address(e end) string { return [...]string{c.Route.From, c.Route.To, ""}[e] }

// Ends returns the addresses of the calling and the called side, or else of the first message's sender and receiver.
func (c *Call) Ends() (from, to string) {
	if c.caller == secondEnd {
		return c.Route.To, c.Route.From
	}
	return c.Route.From, c.Route.To
}

// An ending is how a call lost its circuit, if not by a release.
type ending uint8

const (
	usualEnding ending = iota
	byReset
	byFailedCheck
	byUnequipped // the releaser has no such circuit
	withoutRelease
)
