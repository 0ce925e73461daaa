package sim

import (
	"github.com/isuplab/isuplab/internal/wire"
)

// maxSteps is more than the longest chain needs for every action, and ends any loop that edits could make.
const maxSteps = 6000

// A run is the state of one simulation.
type run struct {
	*Result
	suite *wire.Suite
	s     *Scenario
	gvns  placement

	connections []*connection
	calls       []*call
	action      Action   // the latest
	waiting     []func() // what users do once no message is in flight
	now         int      // the step being acted on, or else the next to be sent
	trigger     int
	channels    []int // how many each link has given out
	identifiers []int // how many call identifiers each node has given out
	flagged     bool  // an unused TMR has been reported
	applied     []bool
	seen        map[editPlace]int
}

// A call has one connection, or several if it is multipoint or multiconnection.
type call struct {
	multipoint      bool
	multiconnection bool
	connections     []*connection
	records         []record // by node
}

// A connection is one set-up along the chain: a call's first, a further party's, or an added one.
type connection struct {
	index int
	call  *call
	root  *connection // for a further party, the first party's
	way   int         // 1 from the caller, -1 from the called user
	legs  []leg       // by node

	answered bool // the user who set it up has been told so
	cause    int
	by       string // who first released it
	because  string
}

// A leg is one node's part in a connection.
type leg struct {
	*run
	c       *connection
	node    int
	ex      *Exchange // nil for a user
	in, out side      // towards the user who set it up, and away; a user has only one

	setup    *wire.Message // as received, or as the user sent it
	held     *passage      // a set-up that waits for digits or an identification
	pending  []Reason      // for the next message that is passed on
	digits   string        // collected so far, or for a user, still to dial
	acmSent  bool
	answered bool
	kept     []int // its holdings in the call record

	cdvt        cdvtState
	rate        rateState
	fallback    *medium
	declined    *passage // user-to-user services to report as not provided
	identifying bool     // an IDR has gone
	member      *Member  // whom the terminating routing function found
	addedID     int      // a connection identifier to send backward
	isGVNS      bool     // the access function accepted the call here
}

// Run simulates a scenario, which must be valid.
func Run(suite *wire.Suite, s *Scenario) *Result {
	r := &run{
		Result: &Result{Steps: make([]Step, 0, 4*len(s.Links)+4)}, suite: suite, s: s, gvns: placement{-1, -1, -1},
		trigger: -1, channels: make([]int, len(s.Links)), identifiers: make([]int, len(s.Links)+1),
		applied: make([]bool, len(s.Edits)), seen: map[editPlace]int{},
	}
	if s.GVNS != nil {
		r.gvns, _ = s.place()
	}
	r.describeChain()
	r.newCall(0)
	for next, then := 0, 0; ; {
		r.now, r.trigger = next, -1
		switch {
		case next == maxSteps:
			r.Steps = r.Steps[:next]
			r.alert("scenario", "The run was stopped after "+itoa(maxSteps)+" steps.")
			return r.finish()
		case next < len(r.Steps):
			r.deliver(next)
			next++
		case len(r.waiting) > 0:
			do := r.waiting[0]
			r.waiting = r.waiting[1:]
			do()
		case r.expire():
		case then < len(s.Then):
			r.act(then)
			then++
		default:
			return r.finish()
		}
	}
}

// newCall starts a call, which lasts for the actions from then up to the next new call.
func (r *run) newCall(then int) {
	k := &call{records: make([]record, len(r.Nodes))}
	for _, a := range r.s.Then[then:] {
		if a.Do == "new-call" {
			break
		}
		k.multipoint = k.multipoint || a.Do == "add-party"
		k.multiconnection = k.multiconnection || a.Do == "add-connection"
	}
	r.calls = append(r.calls, k)
	r.connect(k, 1, nil).originator().dial(r.s.Call.SetupFields)
}

func (r *run) connect(k *call, way int, root *connection) *connection {
	c := &connection{index: len(r.connections), call: k, root: root, way: way, legs: make([]leg, len(r.Nodes))}
	for node := range c.legs {
		l := &c.legs[node]
		l.run, l.c, l.node = r, c, node
		if node > 0 && node < len(r.Links) {
			l.ex = &r.s.Exchanges[node-1]
		}
		l.in, l.out = l.newSide(node-way, false), l.newSide(node+way, true)
	}
	r.connections, k.connections = append(r.connections, c), append(k.connections, c)
	return c
}

// at returns the leg that is so many nodes from the user who set the connection up.
func (c *connection) at(distance int) *leg {
	if c.way < 0 {
		distance = len(c.legs) - 1 - distance
	}
	return &c.legs[distance]
}

func (c *connection) originator() *leg { return c.at(0) }

func (c *connection) active() bool { return c.answered && c.by == "" }

func (l *leg) name() string { return l.Nodes[l.node].Name }

// later has a user do something once no message is in flight, if its side is still open.
func (l *leg) later(s *side, do func()) {
	trigger := l.trigger
	l.waiting = append(l.waiting, func() {
		if s.state == open {
			l.trigger = trigger
			do()
		}
	})
}

func (r *run) alert(kind, text string) {
	r.Alerts = append(r.Alerts, Alert{kind, text, r.trigger, -1})
}

// note says what the receiver of the present step did.
func (r *run) note(reasons ...Reason) {
	if r.trigger >= 0 {
		r.Steps[r.trigger].Notes = append(r.Steps[r.trigger].Notes, reasons...)
	}
}

// isDestination reports whether the leg is at the last exchange in its connection's direction.
func (l *leg) isDestination() bool { return l.c.at(len(l.Nodes)-2) == l }
