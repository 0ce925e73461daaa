// Package services is the supplementary services that a narrow-band user asks
// for, and what a broadband local exchange answers about them (Q.2650 §7.6 and §8).
package services

import (
	"slices"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	userIndicators  = "user-to-user-indicators"
	userInformation = "user-to-user-information"
	networkDiscard  = userIndicators + ".network-discard"
)

// AtExchange answers for a DSS2 user, who does not have these services.
func AtExchange(call *exchange.Call) exchange.Hooks {
	if call.In.Link.Protocol != tables.DSS2 && call.Out.Link.Protocol != tables.DSS2 {
		return nil
	}
	return &answers{call: call}
}

type answers struct {
	exchange.NoHooks
	call *exchange.Call

	declined *wire.Node // user-to-user indicators that have still to go backward
	because  []node.Reason
}

func (a *answers) OnMapped(to *node.Side, mapped *q2650.Result) {
	call, back := a.call, a.call.Other(to)
	dropsInformation := slices.ContainsFunc(mapped.Drops, func(d q2650.Drop) bool { return d.Path == userInformation })
	if mapped.Source.Name() == "IAM" && dropsInformation {
		call.Options.UUIDiscarded = true
	}
	if mapped.Reply == nil || back.Link.Protocol != tables.BISUP {
		return
	}
	reply, m := exchange.Reply(mapped), call.Node.Encode(mapped.Reply)
	switch {
	case m == nil:
	case m.Name() == "ACM":
		a.declined, a.because = m.Root.Child(userIndicators), reply.Reasons
	case m.Name() == "REL":
		cause, _ := node.CauseOf(m)
		call.Fail(node.Fail(cause, reply.Reasons[0]))
	default:
		back.Send(reply)
	}
}

// OnProgress reports, once, which user-to-user services are not provided and whether information was discarded.
func (a *answers) OnProgress(out *node.Outgoing) {
	discarded := out.Draft.Get(networkDiscard) == "1"
	if discarded {
		a.call.Options.UUIDiscarded = false
	}
	if a.declined == nil {
		return
	}
	out.Draft.Copy(userIndicators, a.declined)
	if discarded {
		out.Draft.SetInt(networkDiscard, 1)
	}
	out.Say(a.because...)
	a.declined = nil
	if out.Draft.Name() == "ANM" {
		out.Say(node.Provisional.Say("", "Q.2650 puts this in the ACM. No ACM is sent in this call, so the answer carries it.").
			About(userIndicators))
	}
}

func (a *answers) OnAnswer(out *node.Outgoing) { a.OnProgress(out) }
