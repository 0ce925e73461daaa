package user

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A call is a user's part in one connection.
type call struct {
	user     *user
	side     *node.Side
	timers   node.Timers
	setup    *wire.Message // that came in
	digits   string        // those still to dial, or those that have come
	pieces   []Piece       // in which it dials them
	offered  bool          // the called user has all the digits, and is responding
	answered bool
}

func (u *user) newCall() *call {
	c := &call{user: u, timers: u.core.NewTimers(u.link)}
	u.calls = append(u.calls, c)
	return c
}

func (c *call) Receive(side *node.Side, m *wire.Message) {
	switch name := m.Name(); {
	case !side.Outgoing && c.setup == nil:
		c.setup = m
		c.takeDigits(m)
	case name == "INFORMATION" && !side.Outgoing && !c.offered:
		c.takeDigits(m)
	case name == "SETUP ACKNOWLEDGE" && side.Outgoing && c.digits != "":
		c.dialOn()
	case (name == "CONNECT" || name == "ANM" || name == "CON") && side.Outgoing && !c.answered:
		c.connected()
	default:
		for _, feature := range c.user.settings.Features {
			feature.OnMessage(side, m)
		}
	}
}

// connected acts on the answer to the user's own set-up.
func (c *call) connected() {
	side := c.side
	c.answered = true
	c.timers.StopAll()
	side.Node.Report(node.CallChange{Call: side.Call, Event: node.Answered})
	if side.Link.Protocol == tables.DSS2 {
		side.Send(side.Compose("CONNECT ACKNOWLEDGE",
			side.Link.Say("%s now knows that the call is answered, and starts to use the connection.", side.Node.Subject)))
	}
}

// hangUp clears the call in the normal way. Because is for the summary of a call that was not answered.
func (c *call) hangUp(fields []string, because string) {
	side := c.side
	c.timers.StopAll()
	side.Node.Report(node.CallChange{Call: side.Call, Event: node.Releases, Cause: node.NormalClearing, Because: because})
	why := node.Tell("%s hangs up.", side.Node.Subject)
	if because != "" {
		why.Text = because
	}
	out := side.Compose(side.Link.Pick("RELEASE", "REL"), why)
	out.SetCause(side.Link, node.NormalClearing)
	c.sendWith(fields, out)
}

// sendWith sends a message with further fields, or without them if they do not fit it. An alert then says why.
func (c *call) sendWith(fields []string, out *node.Outgoing) bool {
	if len(fields) > 0 {
		fuller := &node.Outgoing{Draft: out.Draft.Clone(), Reasons: out.Reasons}
		fuller.SetLines(fields...)
		if c.side.Send(fuller) {
			return true
		}
	}
	return c.side.Send(out)
}

func (c *call) Released(side *node.Side, m *wire.Message, why *node.Failure) {
	side.ReportCleared(m, why)
}

func (c *call) Fail(failure *node.Failure) {
	c.timers.StopAll()
	c.side.ReportFailure(failure)
	c.side.Release(failure, nil)
}

func (c *call) Closed(*node.Side) {
	c.timers.StopAll()
	c.user.calls = slices.DeleteFunc(c.user.calls, func(other *call) bool { return other == c })
}

func (c *call) Allocated(*node.Side) {}

func (c *call) Other(*node.Side) *node.Side { return nil }
