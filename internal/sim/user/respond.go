package user

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/dss2"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// takeDigits acts on a set-up or on further digits. Once the number is whole, the user responds.
func (c *call) takeDigits(m *wire.Message) {
	side, u := c.side, c.user
	c.digits += m.Get(node.CalledDigits)
	if u.tookCall || len(c.digits) >= u.settings.NumberLength || m.Root.Child(node.SendingComplete) != nil {
		c.timers.StopAll()
		c.offered, u.tookCall = true, true
		c.respond()
		return
	}
	if !side.Acknowledged {
		side.Machine.Acknowledge(true)
	}
	c.timers.Start(dss2.T302, func(why node.Reason) { c.Fail(node.Fail(node.AddressIncomplete, why)) })
}

func (c *call) respond() {
	settings := &c.user.settings
	reaction := reactionTime
	if settings.ResponseTime != nil {
		reaction = *settings.ResponseTime
	}
	switch settings.Response {
	case Busy:
		if settings.ResponseTime == nil || reaction == 0 {
			c.refuse()
		} else {
			c.timers.Wait(reaction, c.refuse)
		}
	case Automatic:
		if c.side.Acknowledged {
			c.side.Machine.Acknowledge(false)
		}
		c.timers.Wait(reaction, c.pickUp)
	default:
		c.side.Machine.Acknowledge(false)
		c.timers.Wait(reaction, c.ring)
		if settings.Response != NoAnswer {
			c.timers.Wait(reaction+settings.RingTime, c.pickUp)
		}
	}
}

func (c *call) refuse() {
	side := c.side
	failure := node.Fail(node.UserBusy, node.Tell("%s is busy.", side.Node.Subject))
	side.ReportFailure(failure)
	out := side.Compose(side.Link.Pick("RELEASE COMPLETE", "REL"), failure.Why...)
	out.SetCause(side.Link, failure.Cause)
	c.sendWith(c.user.settings.AlertingFields, out)
}

func (c *call) ring() {
	side := c.side
	out := side.Compose(side.Link.Pick("ALERTING", "ACM"), node.Tell("%s hears the phone ring.", side.Node.Subject))
	if c.user.settings.Response == Progress {
		out = side.Compose(side.Link.Pick("PROGRESS", "ACM"),
			node.Tell("The call leaves the ISDN beyond the access of %s.", side.Node.Name))
		out.SetLines(side.Link.Pick("progress-indicator.progress-description = 1",
			"backward-call-indicators.called-partys-status = 0"))
	}
	fields := c.user.settings.AlertingFields
	if side.Root != nil {
		fields = nil
	}
	c.sendWith(fields, out)
}

func (c *call) pickUp() {
	side := c.side
	out := side.Compose(side.Link.Pick("CONNECT", "ANM"), node.Tell("%s answers.", side.Node.Subject))
	if side.Link.Protocol == tables.DSS2 {
		for _, feature := range slices.Backward(c.user.settings.Features) {
			feature.OnAnswer(side, c.setup, out)
		}
	}
	c.answered = c.sendWith(c.user.settings.AnswerFields, out)
}
