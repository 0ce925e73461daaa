package sim

import (
	"github.com/isuplab/isuplab/internal/wire"
	"slices"
)

// The outcomes of a call's set-up. A call that is answered and later cleared is Answered.
const (
	Answered = "answered"
	Released = "released"
)

// A Result is all that happened in a run.
type Result struct {
	Outcome    string
	Cause      int    // if the set-up failed
	ReleasedBy string // the same
	Summary    string
	Alerts     []Alert
	Nodes      []Node   // the caller, each exchange, the called user
	Links      []Span   // Links[i] joins Nodes[i] and Nodes[i+1]
	Steps      []Step   // at least one
	CDVT       []Series // of the first connection; none without a broadband link
	Delay      []Point  // the propagation delay counter in ms, by link
	Threshold  int      // of that counter, where the chain has ISUP links; else 0

	holdings []holding
}

// An Alert is something to tell the user apart from the ladder.
type Alert struct {
	Kind string // "maintenance", "edit" or "scenario"
	Text string
	Step int // or -1
	Edit int // the index of an edit that was not applied, or -1
}

// A Node is a user or an exchange.
type Node struct {
	Name      string
	Role      string   // "originating local", "transit, interworking"; empty for a user
	Functions []string // "GVNS access", "shapes"
	PointCode int
}

// A Span is a link as the call used it.
type Span struct {
	Protocol string // "dss2", "bisup", "isup", or empty where the signalling is not modelled
	Name     string // "B-ISUP", "Line", "R2"
	Caption  string // "+20 µs", or the route taken
	Assigner int    // the node that assigns a broadband link, or -1
	PCR      int    // forward, in cells/s, at set-up; 0 if there is none
}

// A Step is one message from a node to its neighbour.
type Step struct {
	From, To int // in Nodes

	// Message is nil on a narrow-band access and on a route without ISUP, whose
	// signalling is not modelled: Name then says what happens, such as "dials".
	Message  *wire.Message
	Name     string
	Original *wire.Message // what was sent, if it was edited in flight
	Received *wire.Message // what the sender was passing on, if anything
	Trigger  int           // the step that led to this one, or -1
	Caption  string

	Reasons []Reason // why the sender sent it so
	Notes   []Reason // what the receiver did, where no later step tells
	Routes  []Choice // the routes that the sender weighed

	// Mappings are the sender's translations between protocols, in order. An
	// exchange with a DSS2 access on both sides makes two.
	Mappings []Mapping

	connection int
	ends       [2]*Exchange  // the sender and the receiver; nil for a user
	carried    *wire.Message // Message, or what an unmodelled signal stands for
	place      editPlace
}

// Link is the index of the link that the step crosses.
func (s *Step) Link() int { return min(s.From, s.To) }

// Basis says what a reason rests on.
type Basis uint8

// The bases of a reason.
const (
	Text        Basis = iota // the clause asks for it
	Model                    // the product's model, where the clause leaves it open
	Provisional              // our assumption, in place of a text that is not at hand
)

func (b Basis) String() string {
	return [...]string{"standard", "the product's model", "provisional"}[b]
}

// A Reason is one thing that a node did, and why.
type Reason struct {
	Text   string
	Clause string // may be empty
	Basis  Basis
	Path   string // the field that it concerns, in the step's message; may be empty or absent there
}

// String gives the text with its clause and basis.
func (r Reason) String() string {
	source := r.Clause
	if r.Basis != Text && source != "" {
		source += "; "
	}
	if r.Basis != Text {
		source += r.Basis.String()
	}
	if source == "" {
		return r.Text
	}
	return r.Text + " (" + source + ")"
}

// A Choice is a route that an exchange weighed.
type Choice struct {
	Route   string
	Details string // "ISUP, 260 ms, satellite"
	Taken   bool
	Why     Reason
}

// A Series is one tolerance along the chain, in µs, by link.
type Series struct {
	Name                           string // "PCR (CLP 0+1)"
	Forward, BackwardMax, Backward []Point
}

// A Point is a value that a step carried.
type Point struct {
	Present bool
	Value   int
	Step    int
}

// A State is what an exchange holds at some step.
type State struct {
	Record    []Item // its call records
	Resources []Item // channels, cell rates, circuits
}

// An Item is something that an exchange holds, or held until this step.
type Item struct {
	Name, Value string
	New         bool // stored at this step
	Released    bool // given up at this step
}

// A holding is an Item with its lifetime in steps.
type holding struct {
	node        int
	record      bool
	name, value string
	from, to    int
	replaced    bool // by a new value, and so not released
}

// State returns what a node holds once the message of a step has been acted on.
func (r *Result) State(node, step int) State {
	var s State
	for _, h := range r.holdings {
		if h.node != node || step < h.from || step > h.to {
			continue
		}
		list := &s.Resources
		if h.record {
			list = &s.Record
		}
		*list = append(*list, Item{h.name, h.value, step == h.from, step == h.to && !h.replaced})
	}
	return s
}

// Provisional reports whether any message of the run rests on our assumptions.
func (r *Result) Provisional() bool {
	return slices.ContainsFunc(r.Steps, func(s Step) bool { return s.Message != nil && s.Message.Root.Provisional() })
}
