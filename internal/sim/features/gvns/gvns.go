// Package gvns is the global virtual network service of Q.735.6.
package gvns

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// The two parameters.
const (
	ForwardKey  = "forward-gvns"
	BackwardKey = "backward-gvns"
)

const (
	tnrn              = ForwardKey + ".tnrn"
	terminatingAccess = BackwardKey + ".terminating-access"
)

// Settings say what an exchange has to do with GVNS.
type Settings struct {
	First, Last bool // its place in the chain

	// The three functions of §6.5, and what they need.
	Access, Originating, Terminating bool
	Database                         Database
	Provider                         string // the name of the terminating function's own provider
	KeepsForward                     bool
	CarriesDialled                   bool
	SendsBackward                    bool

	Q767, Q767Releases bool
}

// AtExchange performs the functions that the settings name, and passes the parameters on.
func AtExchange(settings Settings) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		if call.Reversed() {
			return nil
		}
		return &service{Settings: &settings, call: call}
	}
}

type service struct {
	exchange.NoHooks
	*Settings
	call *exchange.Call

	// The called number and the GVNS information, as the exchange has them so far.
	called, gug, tnrn string

	origin  *Member // whom the access function has let in
	reached *Member // whom the terminating routing function has found
}

// subclause is the part of §6.5.2 for this exchange, in the originating or the terminating network.
func (s *service) subclause(terminating bool) string {
	part := "2"
	switch kind := s.call.Kind; {
	case terminating && s.Last:
		part = "7"
	case !terminating && s.First:
		part = "1"
	case kind == exchange.OutgoingGateway:
		part = "3"
	case kind == exchange.InternationalTransit:
		part = "4"
	case kind == exchange.IncomingGateway:
		part = "5"
	case terminating || kind == exchange.TerminatingTransit:
		part = "6"
	}
	return "Q.735.6 §6.5.2." + part
}

func (s *service) OnSetup(out *node.Outgoing) *node.Failure {
	forward := out.Source.Root.Child(ForwardKey)
	if s.Q767 && forward != nil {
		return s.dropForward(out)
	}
	if !s.Access && !s.Originating && !s.Terminating {
		if forward != nil && !s.call.Out.Link.IsAccess() {
			out.Say(node.Standard.Say(s.subclause(false), "%s has no GVNS function, so it sets up a basic call and "+
				"forward GVNS is passed on unchanged.", s.call.Node.Name).About(ForwardKey))
		}
		return nil
	}
	s.called = strings.TrimSuffix(out.Source.Get(node.CalledDigits), node.ST)
	s.gug, s.tnrn = forward.Get("gug.digits"), forward.Get("tnrn.digits")
	var failure *node.Failure
	if s.Access {
		failure = s.screen(out)
	}
	if s.Originating && failure == nil {
		failure = s.routeOut(out)
	}
	if s.Terminating && failure == nil {
		failure = s.routeIn(out)
	}
	return failure
}

// dropForward is what a Q.767 exchange does with a GVNS call.
func (s *service) dropForward(out *node.Outgoing) *node.Failure {
	name := s.call.Node.Name
	if s.Q767Releases {
		return node.Fail(node.Interworking,
			node.Standard.Say("Q.735.6 §6.7", "%s is a Q.767 exchange: it drops the GVNS information and releases the call.", name),
			node.Model.Say("", "Q.735.6 names no cause, so 127 is our choice."))
	}
	out.Draft.Remove(ForwardKey)
	out.Say(node.Standard.Say("Q.735.6 §6.7", "%s is a Q.767 exchange: it drops the GVNS information and routes on "+
		"the called number alone.", name).About(node.CalledDigits))
	return nil
}

// OnAnswer adds, passes on or takes in the backward GVNS parameter.
func (s *service) OnAnswer(out *node.Outgoing) {
	name, access := s.call.Node.Name, out.Source.Find(terminatingAccess)
	adds := s.reached != nil && s.SendsBackward
	switch {
	case adds:
		s.reportAccess(out)
	case s.reached != nil:
		out.Say(node.Tell("%s should add backward GVNS here, but the scenario tells it not to.", name))
	case access != nil && s.Q767:
		out.Draft.Remove(BackwardKey)
		out.Say(node.Standard.Say("Q.735.6 §6.7", "%s is a Q.767 exchange, and drops backward GVNS.", name))
	case access != nil && s.origin == nil:
		clause := s.subclause(false)
		if s.call.Kind == exchange.InternationalTransit {
			clause = "Q.735.6 §6.4.1" // Its own subclause is only about the IAM.
		}
		out.Say(node.Standard.Say(clause, "%s passes backward GVNS on unchanged.", name).About(terminatingAccess))
	}
	if s.origin == nil {
		return
	}
	out.Draft.Remove(BackwardKey)
	if clause := s.subclause(false) + ".1"; access != nil {
		out.Say(node.Model.Say(clause+".1", "Backward GVNS ends at the access function. It reports the called user's access as “%s”.", access.Meaning()))
	} else if !adds {
		s.call.Node.Alert(node.MaintenanceAlert, "%s got an answer with no backward GVNS. The call stays up.", name)
		out.Say(node.Standard.Say(clause+".2", "Backward GVNS is missing. That does not release the call."),
			node.Model.Say(clause+".2", "Each network decides whether to alert maintenance. This network does."))
	}
}

// OnSend drops the parameters on a route that has no place for them.
func (s *service) OnSend(to *node.Side, out *node.Outgoing) {
	system := to.Route.System
	if system == node.FullISUP {
		return
	}
	for _, key := range []string{ForwardKey, BackwardKey} {
		if !out.Draft.Has(key) {
			continue
		}
		out.Draft.Remove(key)
		out.Reasons = slices.DeleteFunc(out.Reasons, func(r node.Reason) bool { return r.Path == key || r.Path == terminatingAccess })
		why := node.Standard.Say("Q.735.6 §6.7", "%s cannot carry GVNS information, which is dropped.", system)
		if system != node.Q767 {
			why.Clause, why.Basis = "", node.Model
		}
		out.Say(why)
	}
}

// RoutesFor is for an exchange on the way to a provider. It has routes for these called numbers, and for no other.
func RoutesFor(numbers []string) exchange.Feature {
	return func(call *exchange.Call) exchange.Hooks {
		if call.Reversed() {
			return nil
		}
		return &routeTable{call: call, numbers: numbers}
	}
}

type routeTable struct {
	exchange.NoHooks
	call    *exchange.Call
	numbers []string
}

func (t *routeTable) OnSetup(out *node.Outgoing) *node.Failure {
	called := strings.TrimSuffix(out.Source.Get(node.CalledDigits), node.ST)
	if slices.Contains(t.numbers, called) {
		return nil
	}
	if t.call.Out.Link.IsAccess() {
		return node.Fail(node.UnallocatedNumber, node.Model.Say("", "No user of %s has the number %s.", t.call.Node.Name, called))
	}
	return node.Fail(node.NoRouteToDestination, node.Model.Say("", "%s chooses its route on the called number, "+
		"which here is the routing number. It has no route for %s.", t.call.Node.Name, called))
}
