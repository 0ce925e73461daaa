// Package line is a narrow-band access. Its own signalling is not modelled:
// ISUP messages stand in for it, and the ladder shows them as words. Nothing is
// lost on a line, so a release needs no reply.
package line

import (
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/compat"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Port is one end of a line.
type Port struct {
	core  *node.Core
	link  *node.Link
	calls map[int]*call // by the number that the calling end gave them, which travels as the CIC
}

// NewPort makes a node's end of a line.
func NewPort(core *node.Core, link *node.Link) *Port {
	return &Port{core: core, link: link, calls: map[int]*call{}}
}

// Attach gives a new outgoing side its state machine.
func (p *Port) Attach(side *node.Side) {
	c := &call{port: p, side: side, reference: side.Call, timers: p.core.NewTimers(p.link)}
	side.Machine, p.calls[c.reference] = c, c
}

// Circuits returns nothing, as a line has no circuits.
func (p *Port) Circuits() []node.Circuit { return nil }

// Receive acts on a signal from the line.
func (p *Port) Receive(signal *node.Signal) {
	m := signal.Message
	if complaint, readable := p.core.Readable(p.link, m); !readable {
		p.core.Discard(complaint)
		return
	}
	reference, _ := m.Int("cic")
	c := p.calls[reference]
	switch {
	case m.Name() == "IAM" && c == nil:
		c = &call{port: p, reference: reference, timers: p.core.NewTimers(p.link)}
		p.calls[reference] = c
		c.side = p.core.NewIncoming(p.link, signal.Route, c)
		m = compat.ScreenSetup(c.side, m)
	case c == nil || c.side.State != node.Open:
		p.core.Note(node.Tell("%s no longer has this call.", p.core.Subject))
		return
	default:
		m = compat.Screen(c.side, m)
	}
	if m != nil {
		c.receive(m)
	}
}

type call struct {
	port      *Port
	side      *node.Side
	reference int
	timers    node.Timers
}

func (c *call) receive(m *wire.Message) {
	if m.Name() == "ANM" || m.Name() == "REL" {
		c.timers.StopAll()
	}
	if m.Name() == "REL" {
		c.side.CloseOn(m, nil)
	} else {
		c.side.Control.Receive(c.side, m)
	}
}

// timeLocalCall limits the ringing of a call between two lines of one exchange, which no ISUP link would do.
func (c *call) timeLocalCall() {
	if other := c.side.Control.Other(c.side); other != nil && other.Link.Protocol == node.Line {
		c.timers.Start(isup.T9, func(why node.Reason) { c.side.Control.Fail(node.Fail(node.NoAnswer, why)) })
	}
}

func (c *call) Send(out *node.Outgoing) bool {
	out.Draft.SetInt("cic", c.reference)
	m := c.port.core.Encode(out.Draft)
	if m == nil {
		return false
	}
	c.side.Transmit(m, out)
	switch m.Name() {
	case "IAM":
		c.side.State = node.Open
		c.timeLocalCall()
	case "REL":
		c.Forget()
	}
	return true
}

func (c *call) Acknowledge(bool) {}

func (c *call) Forget() {
	c.timers.StopAll()
	c.side.Close()
}

func (c *call) Name() string { return strconv.Itoa(c.reference) }
