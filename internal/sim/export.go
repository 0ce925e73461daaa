package sim

import (
	"time"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/tables"
)

// Capture returns the messages that arrived, as they arrived, for [capture.File].
// Each has the time at which it was sent, with the run starting at zero.
func (r *Result) Capture() []capture.Message {
	var messages []capture.Message
	for i := range r.Steps {
		step := &r.Steps[i]
		m := step.Message
		if m == nil || len(m.Octets) == 0 || step.Lost {
			continue
		}
		from, to := r.Nodes[step.From], r.Nodes[step.To]
		route := &capture.Route{Protocol: m.Protocol.Key, HasCIC: m.Protocol.Key == tables.ISUP, From: from.Name, To: to.Name}
		if m.Protocol.Key != tables.DSS2 {
			route.OPC, route.DPC = uint32(from.PointCode), uint32(to.PointCode)
		}
		sent := int64(step.Time) * int64(time.Millisecond)
		messages = append(messages, capture.Message{Route: route, Frame: len(messages) + 1, Time: sent, Octets: m.Octets})
	}
	return messages
}
