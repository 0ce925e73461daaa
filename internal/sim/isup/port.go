// Package isup is the state machine of an ISUP link: the basic call and the
// circuit supervision of Q.764.
//
// A [Port] has a circuit for each CIC. state.go has the rules of the basic call,
// circuit.go acts on them, and watch.go holds a captured call to them. The other
// files have one procedure each.
package isup

import (
	"maps"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/compat"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// MaxCIC is the highest circuit identification code.
const MaxCIC = 1<<12 - 1

// Each 2 Mbit/s system takes a CIC for each of its time slots, and has a circuit in 30 of them.
const (
	CICsPerSystem     = 32
	CircuitsPerSystem = 30
)

// LastOfSystem returns the last circuit of the 2 Mbit/s system that a CIC is in.
func LastOfSystem(cic int) int { return cic - cic%CICsPerSystem + CircuitsPerSystem }

// A Port is an exchange's end of an ISUP link.
type Port struct {
	core     *node.Core
	link     *node.Link
	circuits map[int]*circuit // by CIC; one that is not listed is idle
	requests []*request       // those that have not been acknowledged
}

// NewPort makes an exchange's end of an ISUP link.
func NewPort(core *node.Core, link *node.Link) *Port {
	return &Port{core: core, link: link, circuits: map[int]*circuit{}}
}

// Attach gives a new outgoing side its state machine.
func (p *Port) Attach(side *node.Side) { side.Machine = &call{port: p, side: side} }

// Circuits lists the circuits that have been used.
func (p *Port) Circuits() []node.Circuit {
	var all []node.Circuit
	for _, cic := range slices.Sorted(maps.Keys(p.circuits)) {
		c := p.circuits[cic]
		all = append(all, node.Circuit{CIC: cic, State: c.describe(), Blocked: c.describeBlocks()})
	}
	return all
}

func (p *Port) circuit(cic int) *circuit {
	c := p.circuits[cic]
	if c == nil {
		c = &circuit{port: p, cic: cic, route: p.link.Route, timers: p.core.NewTimers(p.link)}
		p.circuits[cic] = c
	}
	return c
}

// Hunt returns the lowest CIC from which the circuits that a call wants are all idle and not blocked.
func (p *Port) Hunt(wanted node.Circuits) (cic int, found bool) {
	inRow := 0
	for cic := wanted.First; cic <= wanted.Last; cic++ {
		inRow++
		if c := p.circuits[cic]; c != nil && !c.available() {
			inRow = 0
		}
		if inRow == wanted.Count {
			return cic - inRow + 1, true
		}
	}
	return 0, false
}

// Receive acts on a signal from the link.
func (p *Port) Receive(signal *node.Signal) {
	if signal.Tone != nil {
		p.circuit(signal.Tone.CIC).hear(signal.Tone)
		return
	}
	m := signal.Message
	if complaint, readable := p.core.Readable(p.link, m); !readable {
		p.core.Discard(complaint)
		return
	}
	cic, _ := m.Int("cic")
	c := p.circuit(cic)
	if c.state == idle {
		c.route = signal.Route
	}
	switch {
	case !compat.KnowsMessage(p.core, m):
		c.receiveUnknown(m)
	case c.supervise(m):
	case c.call != nil && c.call.takeSegment(m):
	default:
		c.receive(m, signal.Route)
	}
}

var notModelled = []string{"CQM", "CQR", "UCIC", "UPT", "UPA", "LPA"}

// supervise acts on a message of blocking or reset, and reports whether it is one.
func (c *circuit) supervise(m *wire.Message) bool {
	switch m.Name() {
	case "BLO", "CGB":
		c.receiveBlocking(m)
	case "UBL", "CGU":
		c.receiveUnblocking(m)
	case "RSC":
		c.receiveReset(m)
	case "GRS":
		c.receiveGroupReset(m)
	case "BLA", "UBA", "CGBA", "CGUA", "GRA":
		c.port.receiveAcknowledgement(m)
	default:
		if !slices.Contains(notModelled, m.Name()) {
			return false
		}
		c.port.core.Discard(node.Model.Say("", "The procedure that uses %s is not modelled.", m.Name()))
	}
	return true
}

// receiveUnknown follows the compatibility procedure for a message that the exchange does not know.
func (c *circuit) receiveUnknown(m *wire.Message) {
	if c.inCall() {
		compat.Screen(c.call.side, m)
		return
	}
	code, _ := m.Int("message-type")
	why := assumption("%s does not know this message. It discards it, and tells %s.", c.name(), c.peer())
	c.send(compat.Confusion(c.port.core, c.port.link, why, node.MessageNotImplemented, code))
}

// rule makes a reason from a procedure of Q.764 that two sources agree on.
func rule(format string, args ...any) node.Reason {
	return node.Corroborated.Say("Q.764", format, args...)
}

// assumption makes a reason from a procedure of Q.764 for which we have one source, or none.
func assumption(format string, args ...any) node.Reason {
	return node.Provisional.Say("Q.764", format, args...)
}

// OurCause makes the reason for a cause value that the sources do not settle.
func OurCause(cause node.Cause) node.Reason {
	return node.Model.Say("", "Our sources do not say which cause value to use here. %d is our choice.", cause)
}
