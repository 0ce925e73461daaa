// Package identity is the two ways in which an exchange can ask who is calling:
// malicious call identification (IDR and IRS), and the information request (INR and INF).
package identity

import (
	"cmp"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	mcidResponse    = "mcid-response-indicators.mcid-response"
	addressResponse = "information-indicators.calling-party-address"

	// The values of the address response.
	notAvailable, included = 1, 3

	additionalCallingNumber = "6" // the qualifier of a generic number
)

// Settings say what an exchange asks for.
type Settings struct {
	MCID        bool // the called user, who has a narrow-band line, has malicious call identification
	Information bool // it asks the exchange before it for the calling number
}

// AtExchange sends the requests that the settings ask for, and answers those of other exchanges.
func AtExchange(settings Settings) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		e := &enquiry{call: call, timers: call.Node.NewTimers(call.In.Link)}
		if call.In.Link.Protocol == tables.ISUP {
			e.toAsk = settings
		}
		return e
	}
}

type enquiry struct {
	exchange.NoHooks
	call   *exchange.Call
	toAsk  Settings
	timers node.Timers
}

func mcidRule(format string, args ...any) node.Reason {
	return node.Provisional.Say("Q.731", format, args...)
}

// Holds sends each request in turn, and keeps the set-up back until its response has come.
func (e *enquiry) Holds() bool {
	if e.toAsk.Information {
		e.toAsk.Information = false
		e.requestInformation()
	}
	if e.toAsk.MCID && !e.timers.Running(isup.T33) {
		e.toAsk.MCID = false
		e.requestIdentification()
	}
	return e.timers.Running(isup.T33) || e.timers.Running(isup.T39)
}

func (e *enquiry) requestInformation() {
	call := e.call
	if !call.In.Send(call.In.Compose("INR", call.In.Link.Say("%s is set to ask %s for the calling number before "+
		"the call goes on.", call.Node.Name, call.In.Link.Peer))) {
		return
	}
	e.timers.Start(isup.T33, func(why node.Reason) {
		call.Node.Alert(node.MaintenanceAlert, "%s has had no INF from %s, and releases the call.", call.Node.Name, call.In.Link.Peer)
		call.Fail(node.Fail(node.TimerExpiry, why, isup.OurCause(node.TimerExpiry)))
	})
}

func (e *enquiry) requestIdentification() {
	call := e.call
	request := call.In.Compose("IDR",
		mcidRule("The called user has malicious call identification, so %s asks who is calling.", call.Node.Name))
	request.Draft.SetInt("mcid-request-indicators.mcid-request", 1)
	if !call.In.Send(request) {
		return
	}
	e.timers.Start(isup.T39, func(why node.Reason) {
		call.Node.Carry(why)
		call.Node.Carry(mcidRule("The call goes on without the identification."))
		call.Resume()
	})
}

func (e *enquiry) OnMessage(from *node.Side, m *wire.Message) bool {
	call := e.call
	switch name := m.Name(); {
	case name == "IRS" && e.timers.Running(isup.T39):
		e.takeResponse(isup.T39, m)
	case name == "INF" && e.timers.Running(isup.T33):
		e.takeResponse(isup.T33, m)
	case name == "INR" && from == call.Out:
		e.inform()
	case name == "IDR" && from == call.Out && call.In.Link.Protocol == node.Line:
		e.identify()
	case name == "IDR" && from == call.Out && call.In.Link.Protocol == tables.DSS2:
		if mapped := q2650.ReplyToDSS2(call.Node.Suite, m, call.SentSetup, call.MappingOptions()); mapped.Reply != nil {
			call.Send(from, exchange.Reply(mapped))
		}
	case name == "INF" || name == "INR" || name == "IRS" && call.Out.Link.IsAccess():
		call.Node.Discard(from.Link.Say("%s is not waiting for this %s.", call.Node.Name, name))
	default:
		return false
	}
	return true
}

func (e *enquiry) takeResponse(timer *node.Timer, m *wire.Message) {
	call, number := e.call, cmp.Or(m.Get(node.CallingNumber+".digits"), "not available")
	e.timers.Stop(timer)
	call.Keep("Caller identified", number)
	news := "gives " + call.Node.Name + " the calling number " + number
	if m.Root.Child(node.CallingNumber) == nil {
		news = "has no calling number"
	}
	call.Node.Carry(call.In.Link.Say("The %s %s, and the call goes on.", m.Name(), news))
	call.Resume()
}

// inform answers an INR from what the exchange has sent in its IAM.
func (e *enquiry) inform() {
	call := e.call
	out := call.Out.Compose("INF")
	number := call.SentSetup.Root.Child(node.CallingNumber)
	if number == nil {
		out.Draft.SetInt(addressResponse, notAvailable)
		out.Say(call.Out.Link.Say("%s answers that it does not have the calling number.", call.Node.Name))
	} else {
		out.Draft.SetInt(addressResponse, included)
		out.Draft.Copy(node.CallingNumber, number)
		out.Say(call.Out.Link.Say("%s has the calling number, and gives it.", call.Node.Name).About(node.CallingNumber))
	}
	call.Send(call.Out, out)
}

// identify answers an IDR at a narrow-band caller's exchange, from what that has sent in its IAM.
func (e *enquiry) identify() {
	call, iam := e.call, e.call.SentSetup.Root
	out := call.Out.Compose("IRS")
	if call.Options.NoMCID || iam.Child(node.CallingNumber) == nil {
		out.Draft.SetInt(mcidResponse, 0)
		out.Say(mcidRule("%s cannot say who is calling.", call.Node.Name))
		call.Send(call.Out, out)
		return
	}
	out.Draft.SetInt(mcidResponse, 1)
	for _, n := range call.Setup.Root.Children {
		if n.Key() == node.CallingNumber || n.Key() == "access-transport" ||
			n.Key() == "generic-number" && n.Get("number-qualifier") == additionalCallingNumber {
			out.Draft.Copy(out.Draft.Next(n.Key()), n)
		}
	}
	out.Say(mcidRule("%s answers for the caller, with the same identity as in its IAM.", call.Node.Name).About(node.CallingNumber))
	call.Send(call.Out, out)
}

// OnRelease ends the wait for a response.
func (e *enquiry) OnRelease() { e.timers.StopAll() }
