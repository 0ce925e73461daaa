package cdvt

import (
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// The quantities of which an exchange reports readings. The series is the tolerance's name.
const (
	Forward  = "forward"
	Maximum  = "backward maximum"
	Backward = "backward"
)

// Defaulted is the note of a reading whose value is the network's default, because none was signalled.
const Defaulted = "default"

// measure reports a sum as it stands at one side of the exchange. The reading has whatever else is to be said.
func (c *connection) measure(t *track, quantity string, side *node.Side, s *sum, r node.Reading) {
	if side.Link.Broadband() {
		r.Series, r.Quantity, r.Side, r.Value, r.Note = t.Name, quantity, side.Link.End, s.value, s.note
		c.call.Node.Measure(r)
	}
	s.note = ""
}

// inputLimits lists what a value that comes into the exchange is held to.
func (c *connection) inputLimits() (limits []node.Limit) {
	if c.Accepts != nil {
		limits = append(limits, node.Limit{Name: acceptsLimit, Value: *c.Accepts})
	}
	return append(limits, c.npcLimits(exchange.IncomingGateway)...)
}

// npcLimits has the NPC limit, if there is one and the exchange is this kind of gateway.
func (c *connection) npcLimits(gateway exchange.Kind) []node.Limit {
	if c.call.Kind != gateway || c.NPCMax == nil {
		return nil
	}
	return []node.Limit{{Name: npcLimit, Value: *c.NPCMax}}
}

// The names of limits, which are also notes of readings.
const (
	shaped       = "shaped to"
	acceptsLimit = "accepts"
	npcLimit     = "NPC limit"
)
