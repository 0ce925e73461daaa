package exchange

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	broadbandStatus  = "called-partys-indicators.called-partys-status"
	narrowbandStatus = "backward-call-indicators.called-partys-status"
	event            = "event-information.event"

	noIndication = 0 // of the called party's status
	ringing      = 1 // of that status, and of the event
	progress     = 2 // of the event
)

// saysRinging reports whether a backward message says that the called user is being alerted.
func saysRinging(m *wire.Message) bool {
	for _, path := range []string{event, narrowbandStatus, broadbandStatus} {
		if value, found := m.Int(path); found {
			return value == ringing
		}
	}
	return m.Name() == "ALERTING"
}

// sendAddressComplete sends an ACM that says nothing about the called user.
func (c *Call) sendAddressComplete(why node.Reason) {
	if c.In.Link.IsAccess() {
		c.sendCallProceeding(why)
		return
	}
	out := c.In.Compose("ACM", why)
	if c.In.Link.Broadband() {
		out.Draft.SetInt(broadbandStatus, noIndication)
	} else {
		out.Draft.SetInt(narrowbandStatus, noIndication)
	}
	c.sendProgress(out)
}

// passProgress passes on alerting or progress.
func (c *Call) passProgress(m *wire.Message) {
	c.sendCallProceeding(node.Standard.Say("Q.2650 §4.2.6",
		"The %s tells %s that the network has all the digits that it needs.", m.Name(), c.Node.Name))
	out := c.Translate(c.Out, m)
	if out == nil {
		return
	}
	out.SayFirst(c.explainProgress(m)...)
	if !c.In.Link.IsAccess() {
		c.chooseACMOrCPG(out)
	}
	c.sendProgress(out)
}

// chooseACMOrCPG makes the first report of progress on a link an ACM, and each later one a CPG.
func (c *Call) chooseACMOrCPG(out *node.Outgoing) {
	name := "ACM"
	if c.ACMSent {
		name = "CPG"
	}
	if out.Draft.Name() == name {
		return
	}
	out.Draft.Set("message-type", name)
	out.Say(c.In.Link.Say("On each link, the first report of this kind is an ACM, and each later one is a CPG. So this one is %s.", name))
	if c.In.Link.Broadband() {
		return
	}
	out.Draft.Remove("backward-call-indicators")
	out.Draft.Remove("event-information")
	switch rings := saysRinging(out.Source); {
	case name == "CPG" && rings:
		out.Draft.SetInt(event, ringing)
	case name == "CPG":
		out.Draft.SetInt(event, progress)
	case !rings:
		out.Draft.SetInt(narrowbandStatus, noIndication)
	}
}

func (c *Call) sendProgress(out *node.Outgoing) {
	for _, hooks := range c.hooks {
		hooks.OnProgress(out)
	}
	c.ACMSent = true
	c.Send(c.In, out)
}

// passAnswer passes on the answer, unless a feature refuses it.
func (c *Call) passAnswer(m *wire.Message) {
	out := c.Translate(c.Out, m)
	if out == nil {
		return
	}
	if failure := c.firstFailure(func(h Hooks) *node.Failure { return h.CheckAnswer(out) }); failure != nil {
		c.failToPass(failure, out)
		return
	}
	if c.Out.Link.Protocol == tables.DSS2 {
		c.Out.Send(c.Out.Compose("CONNECT ACKNOWLEDGE",
			c.Out.Link.Say("%s gives the call to the terminal that has answered.", c.Node.Name)))
	}
	out.SayFirst(c.explain(c.In, "%s now knows that the called user has answered. It joins the two sides of the call, "+
		"and tells %s.", c.Node.Name, c.In.Link.Peer))
	for _, hooks := range c.hooks {
		hooks.OnAnswer(out)
	}
	if c.In.Link.Protocol == tables.ISUP && !c.ACMSent && out.Draft.Name() == "ANM" {
		out.Draft.Set("message-type", "CON")
		out.Draft.SetInt(narrowbandStatus, noIndication)
		out.Say(c.explain(c.In, "No ACM has been sent, so CON does the work of both ACM and ANM."))
	}
	c.Answered = c.Send(c.In, out)
	if !c.Answered && c.In.State == node.Open {
		c.Fail(node.Fail(node.ProtocolError, c.In.Link.Say("The answer cannot be encoded for the next link.")))
	}
}
