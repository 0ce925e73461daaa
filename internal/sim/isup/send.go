package isup

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// What the ISUP of Q.767 has. That text is not at hand, so the lists are provisional.
var (
	q767Messages = strings.Fields(`IAM SAM COT ACM CPG CON ANM SUS RES FOT REL RLC
		CCR RSC BLO BLA UBL UBA GRS GRA CGB CGBA CGU CGUA`)
	q767Optional = strings.Fields(`calling-party-number connected-number access-transport user-service-information
		optional-forward-call-indicators optional-backward-call-indicators backward-call-indicators cause-indicators
		closed-user-group-interlock-code user-to-user-information user-to-user-indicators automatic-congestion-level`)
)

// Carries reports whether a signalling system has a message, or a signal that does its job.
func Carries(system node.System, message string) bool {
	return system == node.FullISUP || slices.Contains(q767Messages, message)
}

// send puts a message on the circuit, as far as the circuit's signalling system can carry it.
// It reports whether anything was sent.
func (c *circuit) send(out *node.Outgoing) bool {
	core, system := c.port.core, c.route.System
	out.Draft.SetInt("cic", c.cic)
	m := core.Encode(out.Draft)
	if m != nil && !Carries(system, m.Name()) {
		core.Note(node.Provisional.Say("", "%s has no %s, so %s sends nothing to %s.", system, m.Name(), c.name(), c.peer()))
		return false
	}
	if m != nil && system != node.FullISUP {
		restrict(system, m, out)
		m = core.Encode(out.Draft)
	}
	if m == nil {
		return false
	}
	if len(m.Octets) > maxOctets && m.Type != nil {
		return c.sendLong(m, out)
	}
	c.transmit(m, out)
	return true
}

func (c *circuit) transmit(m *wire.Message, out *node.Outgoing) {
	c.port.core.Transmit(c.port.link, c.callNumber(), node.Signal{Message: m, Route: c.route}, out)
}

func (c *circuit) callNumber() int {
	if c.call == nil {
		return node.NoCall
	}
	return c.call.side.Call
}

// restrict leaves out of a message what an older signalling system has no place for.
func restrict(system node.System, m *wire.Message, out *node.Outgoing) {
	var dropped []string
	for _, n := range slices.Backward(m.Root.Children) {
		kept := n.Key() == node.CallingNumber || system == node.Q767 && slices.Contains(q767Optional, n.Key())
		if n.Movable() && !kept {
			out.Drop(n.Label)
			dropped = slices.Insert(dropped, 0, n.Name())
		}
	}
	if dropped != nil {
		out.Say(node.Provisional.Say("", "%s has no place for these, so they are left out: %s.",
			system, strings.Join(dropped, "; ")))
	}
	if system.IsISUP() {
		return
	}
	for _, indicators := range []string{"forward-call-indicators", "backward-call-indicators"} {
		if out.Draft.Has(indicators) {
			out.SetLines(indicators+".interworking = 1", indicators+".isdn-user-part = 0", indicators+".isdn-access = 0")
		}
	}
	out.Say(node.Model.Say("", "%s is not modelled. The simulation uses ISUP's messages and timers in its place.", system))
}
