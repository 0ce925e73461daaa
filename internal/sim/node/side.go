package node

import (
	"slices"

	"github.com/isuplab/isuplab/internal/wire"
)

// State is how far a side has come, in the terms that all protocols share.
type State uint8

// The states of a side.
const (
	Idle      State = iota // an outgoing side whose set-up has not been sent
	Open                   // being set up, or in use
	Releasing              // a release has been sent, and its reply has not come
	Closed
)

// A Side is a node's part in one call on one link. It joins the state machine
// of the link's protocol, below, to the node's call control, above.
type Side struct {
	Node     *Core
	Link     *Link
	Outgoing bool // this end sends the set-up
	Call     int  // the node's number for the call
	Machine  Machine
	Control  Control

	State        State
	Acknowledged bool // the set-up that came in has had a response
	Route        Route

	// Call control sets these before it sends the set-up.
	Controlling   bool     // the protocol's part of the call begins here, so this end times the answer
	Circuits      Circuits // that an ISUP call may take
	OwnCheck      bool     // the call asks for a continuity check of its circuit
	PreviousCheck bool     // the continuity check of an earlier circuit has not ended
	Multipoint    bool
	Root          *Side // for a further party, the first party's side on this link

	holdings Holdings
}

// Circuits asks for Count circuits in a row, among the CICs from First to Last.
type Circuits struct{ First, Last, Count int }

// A Machine is the state machine of one protocol, for one side.
type Machine interface {
	// Send sends a message of the call, and reports whether it could.
	Send(*Outgoing) bool
	// Acknowledge accepts the set-up that has come in, and says whether more digits are needed.
	Acknowledge(needsDigits bool)
	// Forget closes the side without a message.
	Forget()
	// Name is a name for the call that the other end of the link also has.
	Name() string
}

// A Control is a node's call control, as a state machine sees it.
type Control interface {
	// Receive acts on a message that the state machine has accepted. The first one is the set-up.
	Receive(*Side, *wire.Message)
	// Allocated says that the side has got its channel.
	Allocated(*Side)
	// Released says that the neighbour has ended the call, with a release or a reset.
	// The side is closed, so only the rest of the call is left to release.
	Released(side *Side, m *wire.Message, why *Failure)
	// Fail releases every side that is open.
	Fail(*Failure)
	// Closed says that the side is free.
	Closed(*Side)
	// Other returns the other side of the call, or nil if the call ends at this node.
	Other(*Side) *Side
}

// NewIncoming starts a call for a set-up that has come in.
func (c *Core) NewIncoming(link *Link, route Route, machine Machine) *Side {
	side := &Side{Node: c, Link: link, Call: c.NextCall(), Machine: machine, State: Open, Route: route}
	c.sides = append(c.sides, side)
	c.Host.Accept(side)
	return side
}

// NewOutgoing makes the side on which a call will leave.
func (c *Core) NewOutgoing(end End, call int, control Control) *Side {
	link := c.Links[end]
	side := &Side{Node: c, Link: link, Outgoing: true, Call: call, Control: control, Route: link.Route}
	c.sides = append(c.sides, side)
	c.Ports[end].Attach(side)
	return side
}

// Modelled reports whether the messages on the side are real ones, and not stand-ins.
func (s *Side) Modelled() bool { return s.Link.Protocol != Line && s.Route.System.IsISUP() }

// Compose starts a message in the side's protocol.
func (s *Side) Compose(name string, why ...Reason) *Outgoing {
	return s.Node.Compose(s.Link, name, why...)
}

// Send hands a message to the side's state machine, and reports whether it could be sent.
func (s *Side) Send(out *Outgoing) bool { return s.Machine.Send(out) }

// Transmit puts an encoded message of the call on the link. It is for state machines.
func (s *Side) Transmit(m *wire.Message, out *Outgoing) {
	s.Node.Transmit(s.Link, s.Call, Signal{Message: m, Route: s.Route}, out)
}

// Release ends the call on this side, if that has not been done. The reasons in before come first.
func (s *Side) Release(failure *Failure, before *Outgoing) {
	if s.State != Open {
		s.CloseIfIdle()
		return
	}
	out := s.Compose(s.Link.Pick("RELEASE", "REL"))
	out.Say(failure.Why[0].About(out.SetCause(s.Link, failure.Cause)))
	out.Say(failure.Why[1:]...)
	if failure.Location != nil {
		out.Draft.SetInt(s.Link.Pick("cause", "cause-indicators")+".location", int(*failure.Location))
	}
	if before != nil {
		out.Routes = before.Routes
		if before.Draft == nil {
			out.SayFirst(before.Reasons...)
		} else if len(before.Reasons) > 0 {
			out.Say(Tell("%s does not send the %s that it was preparing.", s.Node.Subject, before.Draft.Name()))
			for _, earlier := range before.Reasons {
				earlier.Text = "Before the failure: " + earlier.Text
				out.Say(earlier)
			}
		}
	}
	if s.Link.Broadband() && !s.Outgoing && !s.Acknowledged {
		out.Draft.Set("message-type", s.Link.Pick("RELEASE COMPLETE", "IAR"))
		out.Say(s.Link.Say("%s has allocated nothing yet, so it refuses the set-up. The refusal needs no reply.", s.Node.Subject))
	}
	if !s.Send(out) {
		s.Machine.Forget()
	}
}

// CloseIfIdle closes an outgoing side that was never used.
func (s *Side) CloseIfIdle() {
	if s.State == Idle {
		s.Close()
	}
}

// Close frees the side. It is for state machines.
func (s *Side) Close() {
	if s.State == Closed {
		return
	}
	s.State = Closed
	s.Node.Free(&s.holdings)
	s.Node.sides = slices.DeleteFunc(s.Node.sides, func(other *Side) bool { return other == s })
	s.Control.Closed(s)
}

// CloseOn frees the side because the neighbour has ended the call with a message, and tells call control.
// The failure says what that means for the call; it is nil if the message is a release, which speaks for itself.
func (s *Side) CloseOn(m *wire.Message, why *Failure) {
	wasOpen := s.State == Open
	s.Close()
	if wasOpen {
		s.Control.Released(s, m, why)
	}
}

// Allocate notes a resource that the side holds until it is closed.
func (s *Side) Allocate(what, value string) {
	if s.State == Closed {
		return
	}
	s.Node.Hold(&s.holdings, HoldingChange{Name: what + " towards " + s.Link.Peer, Value: value, Call: s.Call})
}

// ReportFailure reports that the node ends the call by its own decision.
func (s *Side) ReportFailure(failure *Failure) {
	s.Node.Report(CallChange{Call: s.Call, Event: Releases, Cause: failure.Cause, Because: failure.Why[0].Text})
}

// ReportCleared reports that the neighbour has ended the call, as [Control.Released] was told.
func (s *Side) ReportCleared(m *wire.Message, why *Failure) {
	change := CallChange{Call: s.Call, Event: Cleared}
	if why != nil {
		change.Cause, change.Because = why.Cause, why.Why[0].Text
	} else {
		change.Cause, _ = CauseOf(m)
	}
	s.Node.Report(change)
}
