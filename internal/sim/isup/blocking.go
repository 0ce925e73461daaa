package isup

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// blocks is a set of the two kinds of blocking. Each is lifted on its own.
type blocks uint8

const (
	maintenance blocks = 1 << iota
	hardware
)

// code is the value of the circuit group supervision message type.
func (b blocks) code() string {
	if b == hardware {
		return "1"
	}
	return "0"
}

func (b blocks) String() string {
	return [...]string{"", "maintenance", "a hardware failure", "maintenance and a hardware failure"}[b]
}

func blockingRule(format string, args ...any) node.Reason {
	return node.Provisional.Say("RFC 3398 §11.2", format, args...)
}

func (c *circuit) describeBlocks() string {
	var parts []string
	if c.local != 0 {
		parts = append(parts, "blocked by "+c.name()+" for "+c.local.String())
	}
	if c.remote != 0 {
		parts = append(parts, "blocked by "+c.peer()+" for "+c.remote.String())
	}
	return strings.Join(parts, ", ")
}

// effect says what blocking of this kind does to calls.
func (b blocks) effect() string {
	if b == hardware {
		return "Calls there end at once, with no REL, and no new call may start there."
	}
	return "Calls in progress go on, but no new call may start there. A call that is only just being set up moves to another circuit."
}

// block blocks circuits at this end, and tells the other end.
func (p *Port) block(g group) {
	var ended []*call
	for _, cic := range g.marked {
		c := p.circuit(cic)
		c.local |= g.kind
		c.show()
		if g.kind == hardware && c.call != nil {
			ended = append(ended, c.clear())
		}
	}
	p.withdrawRequests()
	why := blockingRule("%s blocks %s for %s. %s", p.core.Name, g, g.kind, g.kind.effect())
	p.ask(pick(g, blockProcedure, groupBlockProcedure), g, why)
	for _, call := range ended {
		call.lose(nil, why)
	}
}

// unblock lifts this end's blocks, and tells the other end.
func (p *Port) unblock(g group) {
	for _, cic := range g.marked {
		c := p.circuit(cic)
		c.local &^= g.kind
		c.show()
	}
	p.withdrawRequests()
	why := blockingRule("%s removes the block that it had set on %s for %s.", p.core.Name, g, g.kind)
	p.ask(pick(g, unblockProcedure, groupUnblockProcedure), g, why)
}

// pick chooses between the procedure for one circuit and that for a group.
func pick(g group, one, several *procedure) *procedure {
	if g.size == 1 {
		return one
	}
	return several
}

// readGroup reads the circuits of a request that has come. It reports whether they are allowed.
func (c *circuit) readGroup(m *wire.Message) (group, bool) {
	g, fault := readGroup(m)
	if fault != "" {
		c.port.core.Discard(assumption("%s cannot act on the %s. %s", c.name(), m.Name(), fault).About(rangeField))
	}
	return g, fault == ""
}

func (c *circuit) acknowledge(procedure *procedure, g group, why ...node.Reason) {
	out := c.compose(procedure.acknowledgement, why...)
	g.write(out.Draft)
	c.send(out)
}

func (c *circuit) receiveBlocking(m *wire.Message) {
	g, allowed := c.readGroup(m)
	if !allowed {
		return
	}
	why := blockingRule("%s learns that %s has blocked %s for %s. %s", c.name(), c.peer(), g, g.kind, g.kind.effect())
	c.acknowledge(pick(g, blockProcedure, groupBlockProcedure), g, why)
	// All are blocked first, so that no call moves to a circuit of the same group.
	for _, cic := range g.marked {
		blocked := c.port.circuit(cic)
		blocked.remote |= g.kind
		blocked.show()
	}
	for _, cic := range g.marked {
		switch blocked := c.port.circuit(cic); {
		case blocked.call == nil:
		case g.kind == hardware:
			blocked.clear().lose(m, why)
		case blocked.call.circuit.state == outgoingSetup && !blocked.call.circuit.heardBack:
			blocked.call.circuit.moveOffBlocked()
		}
	}
}

// moveOffBlocked releases a circuit that was blocked just after the IAM was sent, and tries the call on another.
func (c *circuit) moveOffBlocked() {
	why := assumption("%s had only just sent its IAM on CIC %d when the blocking came.", c.name(), c.cic)
	call := c.clear()
	out := c.compose("REL", why, assumption("So it takes the call off this circuit."))
	out.SetCause(c.port.link, node.TemporaryFailure)
	c.release(out)
	call.repeatAttempt(why)
}

func (c *circuit) receiveUnblocking(m *wire.Message) {
	g, allowed := c.readGroup(m)
	if !allowed {
		return
	}
	for _, cic := range g.marked {
		unblocked := c.port.circuit(cic)
		unblocked.remote &^= g.kind
		unblocked.show()
	}
	c.acknowledge(pick(g, unblockProcedure, groupUnblockProcedure), g,
		blockingRule("%s learns that %s no longer blocks %s for %s.", c.name(), c.peer(), g, g.kind))
}

// testCall is the calling party's category of a test call.
const testCall = 13

// admits reports whether the blocks of an idle circuit let an incoming call use it.
func (c *circuit) admits(iam *wire.Message) bool {
	category, _ := iam.Int("calling-partys-category")
	switch {
	case (c.local|c.remote)&hardware != 0:
		c.discard("CIC %d is blocked for a hardware failure, so it can carry no call.", c.cic)
		return false
	case category == testCall:
		if c.local|c.remote != 0 {
			c.port.core.Note(assumption("This is a test call, so it may use CIC %d, which stays blocked.", c.cic))
		}
	case c.local != 0:
		c.discard("%s has blocked CIC %d, so it takes no new call there.", c.name(), c.cic)
		c.port.ask(blockProcedure, single(c.cic), assumption("%s has sent an IAM on CIC %d, so it may not know of "+
			"the block. %s tells it again.", c.peer(), c.cic, c.name()))
		return false
	case c.remote != 0:
		c.remote = 0
		c.show()
		c.port.core.Note(assumption("%s had blocked CIC %d, but now uses it for an ordinary call. "+
			"That removes the block.", c.peer(), c.cic))
	}
	return true
}

// blockedHere returns those of some CICs that this end has blocked for maintenance.
func (p *Port) blockedHere(cics []int) []int {
	return slices.DeleteFunc(slices.Clone(cics), func(cic int) bool { return p.circuit(cic).local&maintenance == 0 })
}
