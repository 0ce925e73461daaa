package services

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
)

// A request is what a service puts into a narrow-band IAM.
type request struct {
	name, text string
	lines      []string
}

var requests = []request{
	{"diverted", "The call was first made to another number, which has diverted it here.", []string{
		"redirecting-number.nature-of-address = 4", "redirecting-number.digits = 12025550123",
		"redirection-information.original-redirection-reason = 1", "redirection-information.redirection-reason = 1",
		"original-called-number.nature-of-address = 4", "original-called-number.digits = 12025550123",
	}},
	{"mlpp", "The caller asks for precedence over other calls (MLPP).", []string{"mlpp-precedence.precedence-level = 1"}},
	userToUser("1", false), userToUser("1", true),
	userToUser("2", false), userToUser("2", true),
	userToUser("3", false), userToUser("3", true),
	{"ccbs", "This is an automatic call back to a user who was busy (CCBS).", []string{"ccss.ccss-call = 1"}},
	{"ccnr", "This is an automatic call back to a user who did not answer (CCNR).", []string{"ccss.ccss-call = 1"}},
}

func userToUser(service string, essential bool) request {
	asks, field := "The caller asks for user-to-user service "+service, userIndicators+".service-"+service
	if essential {
		return request{"uus" + service + "-essential", asks + ", and does not want the call without it.", []string{field + " = 3"}}
	}
	return request{"uus" + service, asks + ", but will take the call without it.", []string{field + " = 2"}}
}

// An action is something that a narrow-band user does during a call, with the ISUP message that follows from it.
type action struct {
	message, text string
	lines         []string
}

func notifies(code string) []string {
	return []string{"event-information.event = 2", "generic-notification-indicator.notification = " + code}
}

var transferredTo = []string{"call-transfer-number.nature-of-address = 4", "call-transfer-number.digits = 12025550166"}

var actions = map[string]action{
	"hold":       {"CPG", "%s puts the call on hold.", notifies("121")},
	"retrieve":   {"CPG", "%s takes the call off hold.", notifies("122")},
	"conference": {"CPG", "%s makes the call part of a conference.", notifies("66")},
	"uus3": {"FAR", "%s asks for user-to-user service 3.",
		[]string{"facility-indicator = 2", userIndicators + ".service-3 = 2"}},
	"transfer": {"FAC", "%s transfers the call.", slices.Concat(transferredTo,
		[]string{"generic-notification-indicator.notification = 106", "service-activation.feature-code = 1"})},
	"transfer-alerting": {"CPG", "%s transfers the call to someone who is being alerted.",
		slices.Concat(notifies("105"), transferredTo)},
	"loop-check": {"LOP", "%s is about to transfer the call, and first has it checked for a loop.",
		[]string{"loop-prevention-indicators.type = 0", "call-transfer-reference = 1"}},
}

// AtUser has a narrow-band user ask for these services in each set-up, and lets it use others during a call.
func AtUser(services []string) user.Feature { return &terminal{services: services} }

type terminal struct {
	user.NoHooks
	services []string
}

func (t *terminal) OnSetup(side *node.Side, out *node.Outgoing) {
	if side.Link.Broadband() {
		return
	}
	for _, row := range requests {
		if slices.Contains(t.services, row.name) {
			out.SetLines(row.lines...)
			out.Say(node.Tell("%s", row.text))
		}
	}
}

func (t *terminal) OnAction(side *node.Side, a user.Action) bool {
	row, found := actions[a.Do]
	switch {
	case !found:
		return false
	case side.Link.Broadband():
		side.Node.Refuse("only a narrow-band user can do this")
	default:
		out := side.Compose(row.message, node.Tell(row.text, side.Node.Subject))
		out.SetLines(slices.Concat(row.lines, a.Fields)...)
		side.Send(out)
	}
	return true
}
