package isup

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// release sends a REL, and repeats it until the RLC comes. It reports whether it could be sent.
func (c *circuit) release(out *node.Outgoing) bool {
	c.timers.StopAll()
	if !c.send(out) {
		return false
	}
	c.sent("REL")
	c.looped = false
	if c.call != nil {
		c.call.side.State, c.call.segment = node.Releasing, nil
	}
	c.repeatRelease(out.Sent)
	c.timers.Start(T5, c.giveUpRelease)
	return true
}

func (c *circuit) repeatRelease(release *wire.Message) {
	c.timers.Start(T1, func(why node.Reason) {
		again := node.Standard.Say(T1.Clause, "No RLC has come, so %s sends the same REL again.", c.name())
		c.transmit(release, &node.Outgoing{Reasons: []node.Reason{why, again}})
		c.repeatRelease(release)
	})
}

// giveUpRelease acts when T5 runs out.
func (c *circuit) giveUpRelease(why node.Reason) {
	call := c.clear()
	c.state, c.outOfService = resetting, true
	c.show()
	c.port.core.Alert(node.MaintenanceAlert, "%s has had no RLC from %s, and takes CIC %d out of service.",
		c.name(), c.peer(), c.cic)
	request := c.port.newRequest(resetProcedure, single(c.cic))
	request.send(why, node.Standard.Say(T5.Clause, "%s stops repeating the REL. It alerts maintenance, "+
		"takes CIC %d out of service and resets it.", c.name(), c.cic))
	request.startLongTimer()
	if call != nil {
		call.side.Close()
	}
}

func (c *circuit) receiveRelease(m *wire.Message) {
	c.timers.StopAll()
	c.send(c.compose("RLC", rule("%s learns that the call is over. It frees CIC %d, and tells %s that "+
		"the circuit can be used again.", c.name(), c.cic, c.peer())))
	c.clear().side.CloseOn(m, nil)
}

func (c *circuit) receiveReleaseComplete() {
	c.port.core.Note(rule("%s now knows that %s has freed CIC %d. The circuit is idle at both ends.",
		c.name(), c.peer(), c.cic))
	if call := c.clear(); call != nil {
		call.side.Close()
	}
}
