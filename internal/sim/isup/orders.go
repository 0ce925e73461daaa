package isup

import "github.com/isuplab/isuplab/internal/sim/node"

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
	g, first := span(order.CIC, order.Count), p.circuit(order.CIC)
	if order.Hardware {
		g.kind, g.size = hardware, max(g.size, 2) // Only a group message can say so, and its range is at least 1.
	}
	switch order.Task {
	case Block:
		p.block(g)
	case Unblock:
		p.unblock(g)
	case Reset:
		p.reset(span(order.CIC, order.Count), rule("%s has lost track of %s. It asks %s for a reset, which ends "+
			"any call there.", p.core.Name, g, p.link.Peer))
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
