package network

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Trace is all that happened in a run. Nodes are counted with the caller as 0, and times are in ms from the start.
type Trace struct {
	Steps       []Step
	Timers      []Timer // in the order in which they were started
	Connections []Connection
	Holdings    []Holding
	Alerts      []Alert
	Readings    []Reading
	Circuits    CircuitHistory
}

// A Step is one signal from a node to its neighbour.
type Step struct {
	From, To int
	Time     int // when it was sent
	Lost     bool
	Route    node.Route

	// Message is as it arrived. It is nil for a check tone, and where the link's signalling
	// is not modelled: on a narrow-band access, and on a route without ISUP.
	Message  *wire.Message
	Original *wire.Message // what was sent, if it was edited in flight
	Received *wire.Message // what the sender was passing on, if anything
	StandIn  *wire.Message // the ISUP message that stands for signalling that is not modelled
	Tone     *node.Tone

	Reasons []node.Reason // why the sender sent it so
	Notes   []node.Reason // what the receiver did, where no later step tells
	Routes  []node.Choice // the routes that the sender weighed

	// Mappings are the sender's translations between protocols, in order. An
	// exchange with a DSS2 access on both sides makes two.
	Mappings []node.Mapping

	Trigger    int // the step whose arrival led to this one, or None
	Connection int // in the trace's list, or None
	Place      scenario.Place
}

// None stands in place of an index.
const None = -1

// Link is the index of the link that the step crosses.
func (s *Step) Link() int { return min(s.From, s.To) }

// Arrival is the time at which the step arrives, unless it is lost.
func (s *Step) Arrival() int { return s.Time + s.transit() }

// transit is how long the step takes to arrive.
func (s *Step) transit() int { return HopTime + s.Route.Delay }

// Sent is the message as it left the sender, before any edit.
func (s *Step) Sent() *wire.Message {
	if s.Original != nil {
		return s.Original
	}
	return s.Message
}

// A Timer is one run of a named timer.
type Timer struct {
	Name       string
	Node       int
	Towards    node.End // the link that it watches over
	Start, End int
	Expired    bool

	// The steps at which it began and ended. One that ran out ended just before LastStep, which may be past the last.
	FirstStep, LastStep int

	Notes []node.Reason // what the node did when it ran out, if it sent nothing
}

// A Connection is one set-up along the chain: a call's first, a further party's, or an added one.
type Connection struct {
	Origin   int     // the node that dialled
	Answered bool    // that node has been told so
	Ending   *Ending // what ended the connection for that node, if anything has
}

// An Ending is the decision of a node to end a connection.
type Ending struct {
	Node    int
	Cause   node.Cause
	Because string
	Step    int // the first that the node sent from then on; it may be past the last
}

// A Holding is something that an exchange held, from one step to another.
type Holding struct {
	Node        int
	Connection  int // or None
	Record      bool
	Name, Value string
	From, To    int  // To is past every step if it is held to the end
	Replaced    bool // by a new value, and so not released
}

// EditAlert is the kind of alert for an edit that was not applied. Package node has the other kinds.
const EditAlert = "edit"

// An Alert is something to tell the user apart from the ladder.
type Alert struct {
	Kind string
	Text string
	Step int // or None
	Edit int // the index of an edit that was not applied, or None
}

// A Reading is one that a node took for the first connection.
type Reading struct {
	Node, Step int
	node.Reading
}
