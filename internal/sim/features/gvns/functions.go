package gvns

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
)

// The natures of address and the numbering plans that GVNS uses.
const (
	national, international, networkSpecific = 3, 4, 5
	planE164, planPrivate                    = 1, 5
)

func setNumber(out *node.Outgoing, parameter, digits string, nature int) {
	plan := planE164
	if nature == networkSpecific {
		plan = planPrivate
	}
	out.Draft.SetInt(parameter+".nature-of-address", nature)
	out.Draft.SetInt(parameter+".numbering-plan", plan)
	out.Draft.Set(parameter+".digits", digits)
}

func unallocated(clause, format string, args ...any) *node.Failure {
	return node.Fail(node.UnallocatedNumber, node.Model.Say(clause, format, args...))
}

// screen is the access function.
func (s *service) screen(out *node.Outgoing) *node.Failure {
	clause, calling := s.subclause(false)+".1", out.Source.Get(node.CallingNumber+".digits")
	group, from := s.Database.Subscriber(calling)
	if refusal := refusal(calling, s.called, group, from); refusal != "" {
		return node.Fail(node.FacilityRejected, node.Model.Say("", "GVNS access is denied by our screening rules: %s.", refusal),
			node.Standard.Say(clause+".2", "When GVNS access is not permitted, the call is released with cause 29."))
	}
	s.origin, s.gug = from, group.ID
	provider := s.Database.Provider(from.Provider)
	out.Draft.Set(ForwardKey+".opsp.digits", provider.ID)
	out.Draft.Set(ForwardKey+".gug.digits", group.ID)
	out.Say(node.Standard.Say(clause+".1", "Access function: %s is member %s of %s (GUG %s), served by %s (OPSP %s), "+
		"and passes screening.", calling, from.PrivateNumber, group.Name, group.ID, provider.Name, provider.ID).
		About(ForwardKey + ".gug.digits"))
	setNumber(out, tnrn, s.called, networkSpecific)
	if !s.Originating {
		out.Say(node.Model.Say("Q.735.6 §6.1.3.1", "Before the call reaches the originating routing function, the TNRN holds the "+
			"dialled number.").About(tnrn + ".digits"))
	}
	return nil
}

// refusal says why a caller may not make a call, or is empty. The group and the member are the caller's, if any.
func refusal(calling, called string, group *Group, from *Member) string {
	switch to := group.Private(called); {
	case calling == "":
		return "the calling number is missing"
	case from == nil:
		return fmt.Sprintf("the calling number %s belongs to no user group", calling)
	case to == nil:
		return fmt.Sprintf("%s has no private number %s", group.Name, called)
	case from.Screening == "outgoing":
		return fmt.Sprintf("member %s may not make calls", from.PrivateNumber)
	case from.Screening == "other-providers" && to.Provider != from.Provider:
		return fmt.Sprintf("member %s may not call members of other providers", from.PrivateNumber)
	}
	return ""
}

// routeOut is the originating routing function.
func (s *service) routeOut(out *node.Outgoing) *node.Failure {
	clause := s.subclause(false) + ".2"
	to := s.Database.Group(s.gug).Private(s.called)
	if to == nil {
		return unallocated(clause, "The originating routing function finds no private number %s in user group %s.",
			s.called, cmp.Or(s.gug, "(none was given)"))
	}
	routing, nature := s.Database.routingNumber(to), international
	if !isE164(routing) {
		return node.Fail(node.AddressIncomplete,
			node.Standard.Say("Q.735.6 §6.1.3.6", "The routing number must be a whole E.164 number, and %s is not.", routing),
			node.Model.Say("", "No route can be chosen from this number, so %s releases the call. The cause is our choice.", s.call.Node.Name))
	}
	if to.NetworkNumber != "" {
		nature = networkSpecific
	}
	s.tnrn = cmp.Or(to.NetworkNumber, to.Number)
	setNumber(out, node.CalledNumber, routing, international)
	setNumber(out, tnrn, s.tnrn, nature)
	basis := node.Standard
	if out.Draft.Get(ForwardKey+".opsp.digits") == s.Database.Provider(to.Provider).ID {
		const text = "Both members are served by %s. Q.735.6 describes this function only for a call to another " +
			"provider. It is our choice to send this call along the same chain."
		s.call.Node.Alert(node.ScenarioAlert, text, to.Provider)
		out.Say(node.Model.Say("", text, to.Provider))
		basis, clause = node.Model, ""
	}
	out.Say(basis.Say(clause, "Originating routing function: %s becomes the routing number %s, which leads to the provider %s.",
		s.called, routing, to.Provider).About(node.CalledDigits),
		basis.Say(clause, "The TNRN %s tells %s where to complete the call.", s.tnrn, to.Provider).About(tnrn+".digits"))
	s.called = routing
	return nil
}

// routeIn is the terminating routing function.
func (s *service) routeIn(out *node.Outgoing) *node.Failure {
	if s.gug == "" && s.tnrn == "" {
		return s.routeWithoutGVNS(out)
	}
	clause := s.subclause(true) + ".1.1"
	to := s.Database.Group(s.gug).find(func(m Member) bool {
		served := s.Provider == "" || m.Provider == s.Provider
		return served && (m.Number == s.tnrn || m.NetworkNumber == s.tnrn && s.tnrn != "")
	})
	if to == nil {
		return unallocated(clause, "The terminating routing function serves no TNRN %s in user group %s.", s.tnrn, s.gug)
	}
	if to.Screening == "incoming" {
		return node.Fail(node.FacilityRejected, node.Model.Say(clause,
			"Member %s may not be called, so the call cannot end in this private network.", to.PrivateNumber))
	}
	s.reached = to
	number, nature, kind := s.tnrn, networkSpecific, "network-specific"
	if to.NetworkNumber != s.tnrn {
		number = cmp.Or(strings.TrimPrefix(s.tnrn, s.Database.Provider(to.Provider).CountryCode), s.tnrn)
		nature, kind = national, "national"
	}
	setNumber(out, node.CalledNumber, number, nature)
	way := "its route"
	derived := node.Model.Say(clause+" b)", "Each network decides how it derives the called number. Here it is the %s number %s.",
		kind, number)
	if s.Last {
		way, derived = "the user's access", node.Model.Say("", "The call is offered with the %s number %s.", kind, number)
	}
	out.Say(node.Standard.Say(clause+" a)", "Terminating routing function: %s chooses %s by the TNRN %s, which is member %s.",
		s.call.Node.Name, way, s.tnrn, to.PrivateNumber).About(tnrn+".digits"), derived.About(node.CalledDigits))
	s.chooseWhatGoesOn(out, clause+" b)")
	return nil
}

// additionalCalledNumber is the qualifier of the generic number that we carry the dialled number in.
const additionalCalledNumber = 1

// chooseWhatGoesOn applies the two options of an IAM after the terminating routing function. A destination sends none.
func (s *service) chooseWhatGoesOn(out *node.Outgoing, clause string) {
	if s.Last {
		return
	}
	if !s.KeepsForward {
		out.Draft.Remove(ForwardKey)
		out.Say(node.Standard.Say(clause, "Forward GVNS need not go further, and is left out."))
	}
	if s.CarriesDialled && s.call.Out.Link.Protocol == tables.ISUP {
		parameter := out.Draft.Next("generic-number")
		out.Draft.SetInt(parameter+".number-qualifier", additionalCalledNumber)
		setNumber(out, parameter, s.reached.PrivateNumber, networkSpecific)
		out.Say(node.Standard.Say(clause, "The IAM may also carry the dialled number, %s.", s.reached.PrivateNumber).About(parameter),
			node.Model.Say("", "Q.735.6 names no parameter for it, so we use a generic number.").About(parameter))
	}
}

// routeWithoutGVNS is for a call whose GVNS information has been lost on the way.
func (s *service) routeWithoutGVNS(out *node.Outgoing) *node.Failure {
	if _, reached := s.Database.Subscriber(s.called); reached == nil {
		return unallocated("Q.735.6 §6.7", "No forward GVNS came, and the routing number %s alone names no user.", s.called)
	}
	out.Say(node.Model.Say("Q.735.6 §6.7", "No forward GVNS came. Q.735.6 says only that such a call may fail. "+
		"We complete it, because its routing number is a user's own number.").About(node.CalledDigits))
	return nil
}

// The values of the terminating access indicator, by their names in a scenario (§6.4.2.2).
var accessCodes = map[string]int{"no-information": 0, "dedicated": 1, "switched": 2}

func (s *service) reportAccess(out *node.Outgoing) {
	kind, clause := cmp.Or(s.reached.Access, "switched"), s.subclause(true)+".1.1"
	out.Draft.SetInt(terminatingAccess, accessCodes[kind])
	why := node.Standard.Say(clause, "The terminating routing function reports %s access.", kind)
	if kind == "no-information" {
		why.Text = "The terminating routing function has no information about the access. Q.735.6 discourages this value."
	}
	out.Say(why.About(terminatingAccess))
}
