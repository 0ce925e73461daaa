package isup

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
)

// A Task is something that maintenance staff can tell an exchange to do with its circuits.
type Task string

// The tasks, as a scenario names them.
const (
	Block           Task = "block"
	Unblock         Task = "unblock"
	Reset           Task = "reset"
	CheckContinuity Task = "check-continuity"
	SendMessage     Task = "send"
)

// An Order is a task with the circuits that it is for.
type Order struct {
	Task     Task
	CIC      int
	Count    int    // of circuits; more than one makes a group
	Hardware bool   // a group is blocked or unblocked for a hardware failure
	Message  string // the acronym of a message to send, whatever the state of the circuit
}

// Obey carries out an order.
func (p *Port) Obey(order Order) {
	g, first := blockOf(order.CIC, order.Count, maintenance), p.circuit(order.CIC)
	if order.Hardware && order.Task != Reset {
		g = blockOf(order.CIC, order.Count, hardware)
	}
	switch order.Task {
	case Block:
		p.block(g)
	case Unblock:
		if !slices.ContainsFunc(g.marked, func(cic int) bool { return p.circuit(cic).local&g.kind != 0 }) {
			p.core.Refuse("%s has not blocked %s for %s", p.core.Name, g, g.kind)
			return
		}
		p.unblock(g)
	case Reset:
		p.forgetBlocks(g)
		p.reset(g, node.Tell("%s no longer knows the state of %s, and asks %s for a reset.", p.core.Name, g, p.link.Peer),
			rule("The reset ends any call on %s.", g))
	case CheckContinuity:
		if first.state != idle {
			p.core.Refuse("CIC %d is %s, and only an idle circuit can be tested", first.cic, first.describe())
			return
		}
		first.requestCheck(node.Tell("Maintenance staff ask for a test of CIC %d.", first.cic))
	case SendMessage:
		first.sendOutOfTurn(order.Message)
	}
}

// sendOutOfTurn sends a message that the state of the circuit does not call for, and leaves that state as it is.
func (c *circuit) sendOutOfTurn(name string) {
	core := c.port.core
	protocol := core.Suite.Protocol(c.port.link.Protocol)
	example, err := protocol.New(protocol.Message(name))
	why := node.Tell("The scenario makes %s send %s on CIC %d, as a faulty exchange might.", c.name(), name, c.cic)
	if err != nil || !c.send(&node.Outgoing{Draft: example.Draft(), Reasons: []node.Reason{why}}) {
		core.Refuse("%s cannot be sent on this link", name)
	}
}
