package exchange

import (
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// Seize tells an exchange to call its neighbour on the caller's side, on this circuit if that is idle.
type Seize struct{ CIC int }

// The numbers of the two subscribers of such a call, and how long it takes the called one to answer.
const (
	localCalled  = "12025550190"
	localCalling = "12025550191"
	localRinging = 2 * node.Second
)

// A localCall is a call between subscribers of two neighbouring exchanges, who are not drawn.
// It is the only kind of ISUP call that runs towards the caller, and it is there to show dual seizure.
type localCall struct {
	side  *node.Side
	waits node.Timers
}

func (x *exchange) seize(command Seize) {
	c := &localCall{}
	c.side = x.core.NewOutgoing(node.Upstream, x.core.NextCall(), c)
	c.waits = x.core.NewTimers(c.side.Link)
	c.side.Controlling = true
	c.side.Circuits = node.Circuits{First: command.CIC, Last: max(command.CIC, isup.LastOfSystem(command.CIC)), Count: 1}
	x.core.Report(node.CallChange{Call: c.side.Call, Event: node.Dialled})
	out := c.side.Compose("IAM", node.Tell("Another subscriber of %s calls a subscriber of %s. The two are not drawn.",
		x.core.Name, c.side.Link.Peer))
	out.Draft.Set(node.CalledDigits, localCalled)
	out.Draft.Set(node.CallingNumber+".digits", localCalling)
	out.SetLines(node.CalledNumber+".nature-of-address = 4", node.CallingNumber+".nature-of-address = 4")
	c.side.Send(out)
}

func (c *localCall) Receive(side *node.Side, m *wire.Message) {
	name, peer := side.Node.Name, side.Link.Peer
	switch m.Name() {
	case "IAM", "COT":
		if isup.AnnouncesCheck(m) {
			side.Node.Note(side.Link.Say("%s holds the call until the COT comes.", name))
			return
		}
		side.Send(side.Compose("ACM", node.Corroborated.Say("Q.764",
			"The call from %s is for another subscriber of %s. That phone rings, and %s tells %s.", peer, name, name, peer)))
		c.waits.Wait(localRinging, func() {
			if side.State == node.Open {
				side.Send(side.Compose("ANM", node.Corroborated.Say("Q.764",
					"The other subscriber of %s answers, and %s tells %s.", name, name, peer)))
			}
		})
	case "ANM", "CON":
		side.Node.Report(node.CallChange{Call: side.Call, Event: node.Answered})
		side.Node.Note(node.Tell("The other subscriber of %s can now talk.", name))
	default:
		side.Node.Note(node.Tell("The message is for the other subscriber of %s, who is not drawn.", name))
	}
}

func (c *localCall) Released(side *node.Side, m *wire.Message, why *node.Failure) {
	side.ReportCleared(m, why)
}

func (c *localCall) Fail(failure *node.Failure) {
	c.side.ReportFailure(failure)
	c.side.Release(failure, nil)
}

func (c *localCall) Closed(*node.Side) { c.waits.StopAll() }

func (c *localCall) Allocated(*node.Side) {}

func (c *localCall) Other(*node.Side) *node.Side { return nil }
