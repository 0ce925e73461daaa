package exchange

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// explain makes a reason from the basic call, for a message that goes out on a side.
// For ISUP, Q.762 (1988) and the timers of Q.764 Annex A agree on what each message means.
// For the others we have no text.
func (c *Call) explain(to *node.Side, format string, args ...any) node.Reason {
	if to.Link.Broadband() {
		return to.Link.Say(format, args...)
	}
	return node.Corroborated.Say("Q.764", format, args...)
}

func (c *Call) explainSetup() node.Reason {
	name, next := c.Node.Name, c.Out.Link.Peer
	switch {
	case c.Out.Link.IsAccess():
		return c.explain(c.Out, "%s finds that the call is for one of its own users, and offers it to that user.", name)
	case !c.numberIsWhole():
		return c.explain(c.Out, "%s has only a part of the number, but that is enough to see that the route leads "+
			"through %s. It asks %s to take the call further.", name, next, next)
	}
	return c.explain(c.Out, "%s reads the called number, and finds that the route to it leads through %s. "+
		"It asks %s to take the call further.", name, next, next)
}

func (c *Call) explainEarlyACM() node.Reason {
	const text = "%s has all the digits, and says so without waiting for the called user."
	if c.Out.Link.Protocol == tables.DSS2 {
		return node.Standard.Say("Q.2650 "+c.settings.Flow, text, c.Node.Name)
	}
	return c.explain(c.In, text, c.Node.Name)
}

func (c *Call) explainProgress(m *wire.Message) []node.Reason {
	name, peer := c.Node.Name, c.In.Link.Peer
	switch {
	case saysRinging(m):
		return []node.Reason{c.explain(c.In, "%s now knows that the called phone is ringing, and tells %s.", name, peer)}
	case m.Name() == "PROGRESS":
		flow := node.Standard.Say("Q.2650 §4.2.8", "No ACM has been sent yet, so PROGRESS becomes the ACM.")
		if c.ACMSent {
			flow = node.Standard.Say("Q.2650 §4.2.7", "The ACM has already been sent, so PROGRESS is reported after it.")
		}
		return []node.Reason{
			c.explain(c.In, "%s gets news of the call's progress from the called user's side, and tells %s.", name, peer),
			flow,
		}
	case m.Name() == "ACM" && !c.Out.Link.IsAccess():
		return []node.Reason{c.explain(c.In, "%s now knows that the far end has all the digits, but not yet whether "+
			"the called user is free. It tells %s.", name, peer)}
	}
	return []node.Reason{c.explain(c.In, "%s learns that the call is continuing, but not whether a phone is ringing. It tells %s.", name, peer)}
}

// explainRelay says what the exchange learns from a message, and why it does nothing about it.
func (c *Call) explainRelay(from *node.Side, m *wire.Message) node.Reason {
	to, name, what := c.Other(from), c.Node.Name, "the "+m.Name()
	if !from.Modelled() {
		what = "a signal from " + from.Link.Peer
	}
	news := fmt.Sprintf("%s receives %s. %s", c.Node.Subject, what, meaningOf(m))
	if to.Link.IsAccess() {
		return to.Link.Say("%s This information is for a user, so %s tells %s.", news, name, to.Link.Peer)
	}
	return to.Link.Say("%s The far end has to know that, so %s tells %s.", news, name, to.Link.Peer)
}

// meaningOf words what the tables say about a message. Most of those texts begin with a verb: "Reports an event".
func meaningOf(m *wire.Message) string {
	text := m.Type.About
	if first, rest, _ := strings.Cut(text, " "); !slices.Contains([]string{"A", "An", "The", "All"}, first) {
		text = "It " + strings.ToLower(first) + " " + rest
	}
	for _, path := range newsFields {
		if n := m.Find(path); n != nil && n.IsLeaf() {
			text += fmt.Sprintf(" The %s is “%s”.", strings.ToLower(n.Name()), n.Meaning())
		}
	}
	return text
}

// newsFields are those that say which of its several meanings a message has.
var newsFields = []string{
	"suspend-resume-indicators.initiator", "generic-notification-indicator.notification", "notification.notification",
}

// explainConfusion says what a neighbour has not understood.
func (c *Call) explainConfusion(from *node.Side, m *wire.Message) node.Reason {
	what, cause := "something that it sent", m.Root.Child(from.Link.Pick("cause", "cause-indicators"))
	if diagnostic := cmp.Or(cause.Find("identifier"), cause.Find("message-type")); diagnostic != nil && diagnostic.Meaning() != "" {
		what = "“" + diagnostic.Meaning() + "”"
	}
	return from.Link.Say("%s learns that %s has not understood %s. The call goes on.", c.Node.Name, from.Link.Peer, what)
}
