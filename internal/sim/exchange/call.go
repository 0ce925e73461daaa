package exchange

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Call is one connection through an exchange.
type Call struct {
	Node    *node.Core
	In, Out *node.Side // towards the user who set it up, and away from that user
	Kind    Kind       // of the exchange, for a call in this direction

	Setup          *wire.Message // as it came
	BroadbandSetup *wire.Message // the same in B-ISUP; nil if neither side is broadband
	SentSetup      *wire.Message // as it went on
	ACMSent        bool
	Answered       bool

	Options q2650.Options // for the mappings of this call

	settings *Settings
	hooks    []Hooks
	record   node.Holdings
	held     *node.Outgoing // the set-up, while it waits for digits or for a feature
	number   number
	closed   bool
}

func (x *exchange) newCall(in *node.Side) *Call {
	c := &Call{Node: x.core, In: in, Kind: x.settings.Kind, Options: x.settings.Subscriptions, settings: &x.settings}
	c.Out = x.core.NewOutgoing(in.Link.End.Opposite(), in.Call, c)
	c.Out.Controlling = in.Link.Protocol != c.Out.Link.Protocol
	c.number.timers = x.core.NewTimers(in.Link)
	if c.Reversed() {
		c.Kind = opposites[c.Kind]
		c.Options.CallerLine, c.Options.CalledLine = c.Options.CalledLine, c.Options.CallerLine
	}
	for _, feature := range x.settings.Features {
		if hooks := feature(c); hooks != nil {
			c.hooks = append(c.hooks, hooks)
		}
	}
	return c
}

// Reversed reports whether the call comes from the called user's side of the chain.
func (c *Call) Reversed() bool { return c.In.Link.End == node.Downstream }

// HasBroadband reports whether either side of the call is B-ISUP or DSS2.
func (c *Call) HasBroadband() bool { return c.In.Link.Broadband() || c.Out.Link.Broadband() }

// Other returns the other side of the call.
func (c *Call) Other(side *node.Side) *node.Side {
	if side == c.In {
		return c.Out
	}
	return c.In
}

// Keep puts something in the call record, until the call has gone.
func (c *Call) Keep(name, value string) {
	c.Node.Hold(&c.record, node.HoldingChange{Name: name, Value: value, Call: c.In.Call, Record: true})
}

// Allocated tells the features that a side has got its channel.
func (c *Call) Allocated(side *node.Side) {
	for _, hooks := range c.hooks {
		hooks.OnAllocate(side)
	}
}

// Receive acts on a message that a side's state machine has accepted.
func (c *Call) Receive(from *node.Side, m *wire.Message) {
	if c.Setup == nil {
		c.admit(m)
		return
	}
	if slices.ContainsFunc(c.hooks, func(h Hooks) bool { return h.OnMessage(from, m) }) {
		return
	}
	switch name := m.Name(); {
	case name == "CFN" || name == "STATUS":
		c.Node.Note(c.explainConfusion(from, m))
	case from == c.In && c.forward(m):
	case from == c.Out && !c.Answered && c.backward(m):
	case !slices.Contains(setupMessages, name) && c.Other(from).State == node.Open:
		c.Relay(from, m)
	default:
		c.Node.Discard(from.Link.Say("%s does not expect %s from this side now.", c.Node.Name, name))
	}
}

// setupMessages each have their own moment in a call. Any other message is passed on whenever it comes.
var setupMessages = strings.Split("IAM,IAA,IAR,SAM,COT,ACM,ANM,CON,SETUP,SETUP ACKNOWLEDGE,INFORMATION,"+
	"CALL PROCEEDING,ALERTING,PROGRESS,CONNECT,CONNECT ACKNOWLEDGE", ",")

// forward acts on a message of call set-up from the calling side, and reports whether it was due.
func (c *Call) forward(m *wire.Message) bool {
	switch m.Name() {
	case "SAM", "INFORMATION":
		return c.takeDigits(m)
	case "CONNECT ACKNOWLEDGE":
		return c.Answered
	}
	return false
}

// backward acts on a message of call set-up from the called side, and reports whether it was one.
func (c *Call) backward(m *wire.Message) bool {
	switch m.Name() {
	case "SETUP ACKNOWLEDGE":
	case "CALL PROCEEDING":
		if c.number.sentInPieces && !c.ACMSent {
			c.sendAddressComplete(node.Standard.Say("Q.2650 §7.1.2",
				"CALL PROCEEDING tells %s that the called side has all the digits. It passes this information back towards the caller.", c.Node.Name))
		}
	case "ACM", "CPG", "ALERTING", "PROGRESS":
		c.passProgress(m)
	case "ANM", "CON", "CONNECT":
		c.passAnswer(m)
	default:
		return false
	}
	return true
}

// Relay passes on a message that the exchange itself has nothing to do about.
func (c *Call) Relay(from *node.Side, m *wire.Message) {
	if out := c.Translate(from, m); out != nil {
		out.SayFirst(c.explainRelay(from, m))
		c.Send(c.Other(from), out)
	}
}
