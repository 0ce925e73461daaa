package bisup

import (
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A connection is one call's state on the link.
type connection struct {
	port   *Port
	side   *node.Side
	timers node.Timers
	peerID int           // the other end's signalling identifier
	setup  *wire.Message // the IAM that came in

	// Until the IAA has come, this end has no identifier to send messages to, and they wait.
	awaitsIAA bool
	waiting   []*node.Outgoing
	missedIAA bool // a later message has come in its place, so the other end does have the call
}

// ownID is the signalling identifier that this end gives the connection.
func (c *connection) ownID() int {
	id := c.port.core.FirstIdentifier + 2*c.side.Call
	if c.side.Outgoing {
		id++
	}
	return id
}

func (c *connection) Name() string {
	if c.side.Outgoing {
		return strconv.Itoa(c.ownID())
	}
	return strconv.Itoa(c.peerID)
}

func (c *connection) Forget() {
	c.timers.StopAll()
	c.side.Close()
}

func (c *connection) Acknowledge(bool) {
	side := c.side
	out := side.Compose("IAA", side.Link.Say("%s has room for the connection on this link, and gives %s the "+
		"identifier to use in later messages. The IAA concerns this link only.", side.Node.Subject, side.Link.Peer))
	out.Draft.SetInt(destinationID, c.peerID)
	out.Draft.SetInt(originationID, c.ownID())
	if side.Link.Assigns {
		c.port.channels.Assign(side, out)
	} else {
		c.port.channels.Learn(side, c.setup)
	}
	if side.Multipoint && side.Root == nil {
		out.Draft.SetInt(originationLink, c.ownID())
	}
	c.Send(out)
}

func (c *connection) Send(out *node.Outgoing) bool {
	switch {
	case c.side.State == node.Idle:
		return c.sendSetup(out)
	case c.awaitsIAA:
		out.Say(c.side.Link.Say("The message had to wait for the IAA, which gives the identifier to send it to."))
		c.waiting = append(c.waiting, out)
		return true
	case !out.Unknown || out.Draft.Has(destinationID):
		c.address(out)
	}
	m := c.port.core.Encode(out.Draft)
	if m == nil {
		return false
	}
	if m.Name() == "REL" || m.Name() == "IAR" {
		c.timers.StopAll()
	}
	c.side.Acknowledged = true
	c.side.Transmit(m, out)
	switch m.Name() {
	case "SAM":
		if c.timers.Running(T7b) {
			c.await(T7b, node.TimerExpiry)
		}
	case "REL":
		c.side.AwaitReleaseComplete(&c.timers, T1b, m)
	case "IAR":
		c.side.Close()
	}
	return true
}

// address names the call in a message after the IAM.
func (c *connection) address(out *node.Outgoing) {
	out.Draft.SetInt(destinationID, c.peerID)
	if name := out.Draft.Name(); name != "REL" && name != "RLC" {
		return
	}
	out.Draft.Remove(originationID)
	if c.missedIAA {
		out.Draft.SetInt(originationID, c.ownID())
		out.Say(node.Model.Say("", "Without the IAA, %s has not learnt the identifier that %s uses. "+
			"So it uses its own identifier for the call.", c.side.Node.Name, c.side.Link.Peer).About(originationID))
	}
}

func (c *connection) sendSetup(out *node.Outgoing) bool {
	side := c.side
	out.Draft.Remove(channelID)
	c.joinTree(out)
	if side.Link.Assigns {
		c.port.channels.Assign(side, out)
	} else if side.Root == nil {
		out.Say(side.Link.Say("%s assigns the channels on this link, so its IAA will name the channel.", side.Link.Peer))
	}
	out.Draft.SetInt(originationID, c.ownID())
	m := c.port.core.Encode(out.Draft)
	if m == nil {
		return false
	}
	side.State, c.awaitsIAA = node.Open, true
	side.Transmit(m, out)
	c.timers.Start(T40b, func(why node.Reason) {
		c.awaitsIAA, c.waiting = false, nil
		side.Control.Fail(node.Fail(node.TimerExpiry, why))
	})
	c.await(T7b, node.TimerExpiry)
	return true
}

// joinTree says which point-to-multipoint connection of the link an IAM belongs to.
func (c *connection) joinTree(out *node.Outgoing) {
	const firstParty, furtherParty = 0, 1
	if root := c.side.Root; root != nil {
		out.Draft.SetInt(destinationLink, root.Machine.(*connection).peerID)
		out.Draft.SetInt(leafPartyType, furtherParty)
		out.Say(node.Provisional.Say("Q.2722.1", "The new party joins the connection that the first one set up, "+
			"and needs no channel of its own.").About(destinationLink))
	} else if c.side.Multipoint {
		out.Draft.SetInt(originationLink, c.ownID())
		out.Draft.SetInt(leafPartyType, firstParty)
	}
}

// await starts a timer that releases the call if it runs out.
func (c *connection) await(timer *node.Timer, cause node.Cause) {
	c.timers.Start(timer, func(why node.Reason) { c.side.Control.Fail(node.Fail(cause, why)) })
}

func (c *connection) receive(m *wire.Message) {
	side, name := c.side, m.Name()
	if c.awaitsIAA && name != "CFN" {
		c.missedIAA = name != "IAA"
	}
	switch {
	case name == "REL" || name == "RLC" || name == "IAR" && side.Outgoing:
		c.cleared(m)
	case side.State == node.Releasing:
		side.Node.Discard(side.Link.Say("%s is already releasing the call, and does not need the message.", side.Node.Subject))
	case name == "IAA" && c.awaitsIAA:
		c.accepted(m)
	case c.awaitsIAA && name != "CFN":
		side.Node.Discard(side.Link.Say("%s still waits for the IAA, so the message comes too early.", side.Node.Subject))
	default:
		c.followSetup(name)
		side.Control.Receive(side, m)
	}
}

// followSetup moves the timers on as the call gets nearer to its answer.
func (c *connection) followSetup(name string) {
	switch {
	case name == "ANM":
		c.timers.Stop(T7b, T9b)
	case (name == "ACM" || name == "CPG") && c.timers.Running(T7b):
		c.timers.Stop(T7b)
		if c.side.Controlling {
			c.await(T9b, node.NoAnswer)
		}
	}
}

func (c *connection) accepted(m *wire.Message) {
	side := c.side
	c.peerID, _ = m.Int(originationID)
	c.awaitsIAA = false
	side.Node.Note(side.Link.Say("%s now knows that %s has taken the call.", side.Node.Subject, side.Link.Peer))
	c.timers.Stop(T40b)
	if !side.Link.Assigns {
		c.port.channels.Learn(side, m)
	}
	for _, out := range c.waiting {
		if side.State == node.Open {
			c.Send(out)
		}
	}
	c.waiting = nil
}

// cleared acts on a message that ends the call on this link.
func (c *connection) cleared(m *wire.Message) {
	side := c.side
	c.timers.StopAll()
	c.awaitsIAA, c.waiting = false, nil
	if m.Name() == "REL" {
		c.Send(side.Compose("RLC", side.Link.Say("%s learns that the call is over. It frees its end of the link, "+
			"and tells %s that the channel can be used again.", side.Node.Subject, side.Link.Peer)))
	}
	side.CloseOn(m, nil)
}
