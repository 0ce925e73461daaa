// Package suspension is suspend and resume in a narrow-band call.
package suspension

import (
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const initiator = "suspend-resume-indicators.initiator"

// The values of the initiator.
const (
	byUser    = "0"
	byNetwork = "1"
)

// AtExchange times a suspension, at the exchange that controls the narrow-band part of the call.
func AtExchange(call *exchange.Call) exchange.Hooks {
	if call.In.Link.Protocol == tables.ISUP || call.Out.Link.Broadband() {
		return nil
	}
	in, out := call.Node.NewTimers(call.In.Link), call.Node.NewTimers(call.Out.Link)
	return &supervision{call: call, timers: map[*node.Side]*node.Timers{call.In: &in, call.Out: &out}}
}

type supervision struct {
	exchange.NoHooks
	call   *exchange.Call
	timers map[*node.Side]*node.Timers // by the side that is suspended
}

func (s *supervision) OnMessage(from *node.Side, m *wire.Message) bool {
	if !s.call.Answered {
		return false
	}
	timer, timers := isup.T2, s.timers[from]
	if m.Get(initiator) == byNetwork {
		timer = isup.T6
	}
	switch {
	case m.Name() == "RES" && timers.Running(timer):
		timers.Stop(timer)
	case m.Name() == "RES":
		s.call.Node.Note(from.Link.Say("This RES matches no SUS from the same side and the same initiator, "+
			"so %s stops no timer.", s.call.Node.Name))
	case m.Name() == "SUS" && !timers.Running(timer):
		timers.Start(timer, func(why node.Reason) {
			s.call.Fail(node.Fail(node.TimerExpiry, why, isup.OurCause(node.TimerExpiry)))
		})
		if timer == isup.T6 {
			s.call.Node.Note(node.Model.Say("", "Q.118 gives the length of T6, but we do not have that text. The default is our choice."))
		}
	}
	return false
}

// OnRelease stops the timers, as there is no call left to resume.
func (s *supervision) OnRelease() {
	s.timers[s.call.In].StopAll()
	s.timers[s.call.Out].StopAll()
}

// actions are what a narrow-band user can do, by their names in a scenario.
var actions = map[string]struct{ message, initiator, text string }{
	"suspend":    {"SUS", byUser, "%s unplugs the terminal to move it."},
	"resume":     {"RES", byUser, "%s plugs the terminal in again."},
	"clear-back": {"SUS", byNetwork, "%s puts an analogue phone down. The network keeps the call for a while."},
	"re-answer":  {"RES", byNetwork, "%s picks the phone up again."},
}

// AtUser lets a narrow-band user suspend and resume.
func AtUser() user.Feature { return terminal{} }

type terminal struct{ user.NoHooks }

func (terminal) OnAction(side *node.Side, action user.Action) bool {
	row, found := actions[action.Do]
	switch {
	case !found:
		return false
	case side.Link.Broadband():
		side.Node.Refuse("only a narrow-band user can do this")
	case row.initiator == byNetwork && side.Outgoing:
		side.Node.Refuse("only the called user can do this")
	default:
		out := side.Compose(row.message, node.Tell(row.text, side.Node.Subject))
		out.Draft.Set(initiator, row.initiator)
		out.SetLines(action.Fields...)
		side.Send(out)
	}
	return true
}
