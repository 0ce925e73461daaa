// Package node has what all nodes of a simulated call share: their inputs and
// outputs, their timers, their reasons, and their side of a call on a link.
//
// A node is a state machine. It takes one [Input] and returns an [Output]. It
// holds its own settings and its own state, and has no way to reach the
// scenario, the clock or another node.
package node

import (
	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Node is a user or an exchange.
type Node interface {
	// Step acts on one input. The output is valid until the next call.
	Step(Input) *Output
	// Status says what the node has on one of its links.
	Status(End) Status
}

// An Input is one thing that happens to a node. Exactly one of Signal, Timer and Command is set.
type Input struct {
	Signal  *Signal
	From    End // where the signal comes from
	Timer   int // the ID of a timer that has run out
	Command any // what a person tells the node to do; each kind of node lists its commands
}

// A Signal is what crosses a link: a message, or the tone of a continuity check.
type Signal struct {
	Message *wire.Message
	Tone    *Tone
	Route   Route
}

// A Tone is the check tone on the speech path of a circuit.
type Tone struct {
	CIC      int
	Returned bool // it has been through the loop at the far end
}

// An Output is all that a node did about one input.
type Output struct {
	Sent     []Sent
	Notes    []Reason // what the node did, where no signal that it sent says so
	Timers   []TimerChange
	Holdings []HoldingChange
	Calls    []CallChange
	Readings []Reading
	Alerts   []Alert
	Refusal  string // why a command could not be carried out
}

// A Sent is a signal that a node puts on a link, with the explanation of it.
type Sent struct {
	Signal
	Towards  End
	Call     int           // the node's number for the call, or NoCall
	Received *wire.Message // what the node is passing on, if anything
	Reasons  []Reason
	Routes   []Choice
	Mappings []Mapping
}

// NoCall is the call number of a message that is about a circuit.
const NoCall = -1

// A Choice is a route that an exchange weighed.
type Choice struct {
	Route   string
	Details string // "ISUP, 260 ms, satellite"
	Taken   bool
	Why     Reason
}

// A Mapping is one translation between protocols inside an exchange, from Source to Target.
//
// Towards DSS2 it comes last: Source has the exchange's own changes, and Target
// is the message sent. Otherwise it comes first: Source is the message received,
// and Target is without those changes. Either way the paths of its links also
// hold for the received and the sent message, as far as these have them.
type Mapping struct {
	*q2650.Result
	Target *wire.Message // nil if the message ends at the exchange
}

// A CallEvent is a turning point of a call at one node.
type CallEvent uint8

// The events of a call.
const (
	Dialled  CallEvent = iota // the node starts a set-up
	Answered                  // the user who dialled has been told of the answer
	Releases                  // the node decides to end the call
	Cleared                   // the node learns from its neighbour that the call has ended
)

// A CallChange reports an event of one of the node's calls.
type CallChange struct {
	Call    int
	Event   CallEvent
	Cause   Cause
	Because string
}

// The kinds of alert.
const (
	MaintenanceAlert = "maintenance"
	ScenarioAlert    = "scenario"
)

// An Alert is something that a node tells people, and not its neighbours.
type Alert struct{ Kind, Text string }

// A Status is what a node has on one link.
type Status struct {
	Calls    []string  // each by a name that the other end also has for it
	Circuits []Circuit // of an ISUP link: those that have been used, by CIC
}

// A Circuit is the state of one end of an ISUP circuit.
type Circuit struct {
	CIC     int
	State   string // one of those below, or words for a state that passes, such as "being reset"
	Blocked string // by which end and why; empty if it is not
}

// The states in which a circuit can stay.
const (
	CircuitIdle         = "idle"
	CircuitInCall       = "in a call"
	CircuitOutOfService = "out of service"
)

// An Audit is the command to clear a call that the other end of a link does not have.
type Audit struct {
	Towards End
	Call    string // as in Status
}
