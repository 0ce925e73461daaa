package isup

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
)

type state uint8

// The states of one end of a circuit.
const (
	idle           state = iota
	outgoingSetup        // an IAM has been sent, and no ACM or CON has come
	incomingSetup        // an IAM has come, and no ACM or CON has been sent
	awaitingAnswer       // the ACM has crossed
	answered
	joined        // it is one of the further circuits of a multirate call
	releasing     // a REL has been sent, and no RLC has come
	resetting     // an RSC or GRS has been sent, and its acknowledgement has not come
	checking      // this end tests the speech path, outside a call
	awaitingCheck // the other end does so
)

// progress is how far a call has come at one end of a circuit. Its methods are the rules of the basic call, with no
// effects: a circuit acts on what they say, and a [Watch] holds a captured call to them.
type progress struct {
	state      state
	outgoing   bool // this end sent the IAM
	heardBack  bool // a backward message has come
	wonSeizure bool
}

// A reaction is what an end does with a message that comes during a call.
type reaction uint8

const (
	accept        reaction = iota // call control acts on it
	acceptRelease                 // it frees the circuit, and sends an RLC
	acceptCheck                   // it is the COT that the end is waiting for
	dualSeizure
	strayRLC     // it has sent no REL, and so it releases the call
	straySegment // it discards the message
	ofLostCall   // the message belongs to the call that lost a dual seizure
	tooEarly     // it resets the circuit
	tooLate      // it ignores the message
)

// inCall reports whether a call uses the circuit for its messages, and has not been released.
func (p *progress) inCall() bool { return p.state >= outgoingSetup && p.state <= answered }

// timer returns the timer that limits how long the end stays in its state, or nil.
func (p *progress) timer() *node.Timer {
	switch {
	case p.state == outgoingSetup:
		return T7
	case p.state == awaitingAnswer && p.outgoing:
		return T9
	case p.state == releasing:
		return T1
	}
	return nil
}

// sent moves on after the end has sent a message of its call. It reports whether that starts the state's timer.
func (p *progress) sent(name string) (startsTimer bool) {
	switch name {
	case "IAM":
		*p = progress{state: outgoingSetup, outgoing: true}
		return true
	case "SAM":
		return p.state == outgoingSetup
	case "ACM":
		p.state = awaitingAnswer
	case "ANM", "CON":
		p.state = answered
	case "REL":
		p.state = releasing
		return true
	}
	return false
}

// received moves on after a message has come during a call, and says what the end does with it.
func (p *progress) received(name string, awaitsCheck bool) reaction {
	switch {
	case name == "REL":
		return acceptRelease
	case name == "RLC":
		return strayRLC
	case name == "CFN":
		return accept
	case name == "SGM":
		return straySegment
	case name == "COT" && awaitsCheck:
		return acceptCheck
	case p.state == outgoingSetup:
		return p.whenOutgoingSetup(name)
	case p.state == incomingSetup:
		return p.whenIncomingSetup(name)
	}
	return p.whenEstablished(name)
}

func (p *progress) whenOutgoingSetup(name string) reaction {
	switch {
	case name == "ACM":
		p.state = awaitingAnswer
	case name == "CON":
		p.state = answered
	case name == "IDR" || name == "INR" || name == "APM" || name == "PRI":
		p.heardBack = true
	case name == "IAM" && !p.heardBack:
		return dualSeizure
	case p.wonSeizure && (name == "SAM" || name == "COT"):
		return ofLostCall
	default:
		return tooEarly
	}
	return accept
}

func (*progress) whenIncomingSetup(name string) reaction {
	if slices.Contains([]string{"SAM", "IRS", "INF", "APM", "PRI"}, name) {
		return accept
	}
	return tooEarly
}

// whenEstablished is for a call whose ACM or CON has crossed.
func (p *progress) whenEstablished(name string) reaction {
	switch {
	case name == "ANM" && p.outgoing && p.state == awaitingAnswer:
		p.state = answered
	case slices.Contains([]string{"IAM", "SAM", "COT", "CCR", "ACM", "CON", "ANM"}, name),
		(name == "SUS" || name == "RES") && p.state != answered:
		return tooLate
	}
	return accept
}

// KeepsCircuit reports whether an end keeps a circuit when both ends seize it.
// The end with the higher point code controls the even circuits.
func KeepsCircuit(cic int, controlsEven bool) bool { return (cic%2 == 0) == controlsEven }
