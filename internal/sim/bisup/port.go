// Package bisup is the state machine of a B-ISUP link. Q.2764 is not at hand, so all of it is provisional.
package bisup

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/compat"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	originationID   = "origination-signalling-identifier"
	destinationID   = "destination-signalling-identifier"
	channelID       = "connection-element-identifier"
	originationLink = "origination-connection-link-identifier"
	destinationLink = "destination-connection-link-identifier"
	leafPartyType   = "leaf-party-type"
)

// A Port is an exchange's end of a B-ISUP link.
type Port struct {
	core        *node.Core
	link        *node.Link
	channels    node.Channels
	connections []*connection // closed ones too, so that a repeated REL still gets its reply
}

// NewPort makes an exchange's end of a B-ISUP link.
func NewPort(core *node.Core, link *node.Link) *Port {
	return &Port{core: core, link: link, channels: node.Channels{Parameter: channelID}}
}

// Attach gives a new outgoing side its state machine.
func (p *Port) Attach(side *node.Side) {
	c := p.newConnection()
	c.side, side.Machine = side, c
}

// Circuits returns nothing, as the link has virtual channels.
func (p *Port) Circuits() []node.Circuit { return nil }

func (p *Port) newConnection() *connection {
	c := &connection{port: p, timers: p.core.NewTimers(p.link)}
	p.connections = append(p.connections, c)
	return c
}

// find returns the connection that a field of a message names, or nil.
func (p *Port) find(m *wire.Message, path string) *connection {
	id, found := m.Int(path)
	peerID, hasPeerID := m.Int(originationID)
	i := slices.IndexFunc(p.connections, func(c *connection) bool {
		if path == destinationID && id == 0 && hasPeerID {
			return !c.side.Outgoing && c.peerID == peerID // The sender has missed our IAA.
		}
		if !found && m.Type == nil {
			// We cannot find the identifier in a message of an unknown type, and take it for the open call's.
			return path == destinationID && c.side.State == node.Open
		}
		return found && c.side.State != node.Idle && c.ownID() == id
	})
	if i < 0 {
		return nil
	}
	return p.connections[i]
}

// Receive acts on a message from the link.
func (p *Port) Receive(signal *node.Signal) {
	m := signal.Message
	if complaint, readable := p.core.Readable(p.link, m); !readable {
		p.core.Discard(complaint)
		return
	}
	if m.Name() == "IAM" {
		p.receiveSetup(m, signal.Route)
		return
	}
	c := p.find(m, destinationID)
	switch {
	case c != nil && c.side.State != node.Closed:
		if m = compat.Screen(c.side, m); m != nil {
			c.receive(m)
		}
	case c != nil && m.Name() == "REL":
		c.Send(c.side.Compose("RLC", p.link.Say("%s has already ended this call, and confirms the release again.", p.core.Subject)))
	default:
		p.core.Discard(p.link.Say("%s has no call with the identifier that the message names.", p.core.Subject).
			About(destinationID))
	}
}

func (p *Port) receiveSetup(m *wire.Message, route node.Route) {
	root := p.find(m, destinationLink)
	c := p.newConnection()
	c.peerID, _ = m.Int(originationID)
	c.side = p.core.NewIncoming(p.link, route, c)
	if root != nil && root.side.State == node.Open && !root.side.Outgoing {
		c.side.Root = root.side
	}
	if c.setup = compat.ScreenSetup(c.side, m); c.setup != nil {
		c.side.Control.Receive(c.side, c.setup)
	}
}
