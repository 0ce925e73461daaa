// Package dss2 is the state machine of a broadband access, for the user's end
// and for the network's. Q.2931 is not at hand, so all of it is provisional.
package dss2

import (
	"github.com/isuplab/isuplab/internal/sim/compat"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	referenceValue = "call-reference.value"
	referenceFlag  = "call-reference.flag"
	endpointValue  = "endpoint-reference.value"
	endpointFlag   = "endpoint-reference.flag"
)

// An address names a call on the access, or one party of it.
type address struct {
	reference int
	ours      bool // this end chose the reference
	party     int  // 0 for the first party
}

// A Port is one end of a broadband access.
type Port struct {
	core     *node.Core
	link     *node.Link
	channels node.Channels
	calls    map[address]*call
}

// NewPort makes a node's end of a broadband access.
func NewPort(core *node.Core, link *node.Link) *Port {
	channels := node.Channels{Parameter: "connection-identifier"}
	return &Port{core: core, link: link, channels: channels, calls: map[address]*call{}}
}

// Attach gives a new outgoing side its state machine.
func (p *Port) Attach(side *node.Side) {
	side.Machine = &call{port: p, side: side, timers: p.core.NewTimers(p.link)}
}

// Circuits returns nothing, as the access has virtual channels.
func (p *Port) Circuits() []node.Circuit { return nil }

// find returns the call at an address, or nil if there is none or it has ended.
func (p *Port) find(at address) *call {
	if c := p.calls[at]; c != nil && c.side.State != node.Closed {
		return c
	}
	return nil
}

// Receive acts on a message from the access.
func (p *Port) Receive(signal *node.Signal) {
	m := signal.Message
	at := address{ours: m.Get(referenceFlag) == "1", party: partyOf(m)}
	at.reference, _ = m.Int(referenceValue)
	c, root := p.find(at), p.find(address{at.reference, at.ours, 0})
	starts := c == nil && !at.ours && (m.Name() == "SETUP" || m.Name() == "ADD PARTY" && root != nil)
	if at.party != 0 {
		m = fromParty(m, root)
	}
	complaint, readable := p.core.Readable(p.link, m)
	switch {
	case !readable && starts && complaint.Path != "protocol-discriminator":
		cause := node.InvalidElementContents
		if complaint.Path == "" {
			cause = node.MandatoryElementMissing
		}
		p.accept(at, root, signal.Route).side.Control.Fail(node.Fail(cause, complaint))
	case !readable:
		p.core.Discard(complaint)
	case starts:
		c = p.accept(at, root, signal.Route)
		if c.setup = compat.ScreenSetup(c.side, m); c.setup != nil {
			c.side.Control.Receive(c.side, c.setup)
		}
	case c == nil:
		p.stray(at, m, signal.Route)
	default:
		if m = compat.Screen(c.side, m); m != nil {
			c.receive(m)
		}
	}
}

// accept starts a call, or a further party of root, for a set-up that has come in.
func (p *Port) accept(at address, root *call, route node.Route) *call {
	c := &call{port: p, address: at, timers: p.core.NewTimers(p.link)}
	p.calls[at] = c
	c.side = p.core.NewIncoming(p.link, route, c)
	if at.party != 0 {
		c.side.Root = root.side
	}
	return c
}

// stray deals with a message for a call that this end does not have. Only a release gets a reply.
func (p *Port) stray(at address, m *wire.Message, route node.Route) {
	why := p.link.Say("%s has no call with this call reference.", p.core.Subject).About(referenceValue)
	if m.Name() != "RELEASE" {
		p.core.Discard(why)
		return
	}
	why.Text += " So it has nothing to free, and only confirms the release."
	out := p.core.Compose(p.link, "RELEASE COMPLETE", why)
	if reply, _ := p.encode(at, out); reply != nil {
		p.core.Transmit(p.link, node.NoCall, node.Signal{Message: reply, Route: route}, out)
	}
}

// encode addresses a message. It returns it as a message of a whole call, and
// in the form that is sent. That form is nil if a further party has no such message.
func (p *Port) encode(at address, out *node.Outgoing) (sent, whole *wire.Message) {
	at.write(out.Draft)
	whole = p.core.Encode(out.Draft)
	if whole == nil || at.party == 0 {
		return whole, whole
	}
	return p.asParty(at, whole, out), whole
}

func (a address) write(draft *wire.Draft) {
	draft.SetInt(referenceValue, a.reference)
	if !a.ours {
		draft.SetInt(referenceFlag, 1)
	}
}
