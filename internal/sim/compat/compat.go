// Package compat is the compatibility procedure: what a node does with a
// message or a parameter that it does not know, or cannot pass on.
package compat

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// final lists the messages that are always acted on: releases, and complaints, which are never complained of.
var final = []string{"REL", "RLC", "IAR", "CFN", "RELEASE", "RELEASE COMPLETE", "STATUS"}

// KnowsMessage reports whether a node can act on a message of this type.
func KnowsMessage(core *node.Core, m *wire.Message) bool {
	return m.Type != nil && (core.Knows(m.Name()) || slices.Contains(final, m.Name()))
}

// Screen follows the instruction indicators of all that a side's node does not know in a message.
// It returns what is left to act on, or nil.
func Screen(side *node.Side, m *wire.Message) *wire.Message {
	if !KnowsMessage(side.Node, m) {
		unknownMessage(side, m)
		return nil
	}
	var rest *wire.Draft
	for _, n := range m.Root.Children {
		if n.Parameter == nil || side.Link.Protocol == tables.DSS2 && n.Key() == dss2Channel {
			continue
		}
		known := side.Node.KnowsParameter(m, n)
		if known && !endsAtISUP(side, n) {
			continue
		}
		verdict := judgeParameter(side, m, n, known)
		if verdict.action >= discardMessage {
			obey(side, verdict, node.ParameterNotImplemented, n.Children[0].Number)
			return nil
		}
		side.Node.Carry(verdict.why)
		if verdict.notify {
			notify(side, verdict.why, node.ParameterNotImplemented, n.Children[0].Number)
		}
		// A parameter that the node knows is still of use to it, and the mapping to ISUP leaves it out.
		if verdict.action == discardParameter && !known {
			if rest == nil {
				rest = m.Draft()
			}
			rest.Remove(n.Label)
		}
	}
	if rest == nil {
		return m
	}
	return side.Node.Encode(rest)
}

// ScreenSetup is Screen for the set-up of a new side. If the set-up is discarded, no call begins.
func ScreenSetup(side *node.Side, m *wire.Message) *wire.Message {
	m = Screen(side, m)
	if m == nil && side.State == node.Open {
		side.Machine.Forget()
	}
	return m
}

// dss2Channel is the element that names the channel. Every DSS2 node knows it, but a B-ISUP parameter has the same key.
const dss2Channel = "connection-identifier"

// nextProtocol is the protocol in which a message from this side would go on.
func nextProtocol(side *node.Side) string {
	if other := side.Control.Other(side); other != nil {
		return other.Link.Protocol
	}
	return node.Line
}

// endsAtISUP reports whether a B-ISUP parameter would have to go on in ISUP, which has no place for it.
func endsAtISUP(side *node.Side, n *wire.Node) bool {
	return side.Link.Protocol == tables.BISUP && nextProtocol(side) == tables.ISUP && side.Node.Extensions[n.Key()] != nil
}

func unknownMessage(side *node.Side, m *wire.Message) {
	verdict := judgeMessage(side, m)
	if other := side.Control.Other(side); verdict.action == passOn && other.State == node.Open {
		other.Send(&node.Outgoing{Draft: m.Draft(), Received: m, Unknown: true, Reasons: []node.Reason{verdict.why}})
		return
	}
	code, _ := m.Int("message-type")
	obey(side, verdict, node.MessageNotImplemented, code)
}

// obey discards a message or releases its call. The code is that of what the node does not know.
func obey(side *node.Side, verdict verdict, cause node.Cause, code int) {
	if verdict.action == releaseCall {
		side.Control.Fail(node.Fail(cause, verdict.why))
		return
	}
	side.Node.Note(verdict.why)
	if cause == node.ParameterNotImplemented && side.Link.Protocol != tables.DSS2 {
		cause = node.MessageDiscarded
	}
	if verdict.notify {
		notify(side, verdict.why, cause, code)
	}
}

// notify tells the sender what was not understood. That does not count as a response to a set-up.
func notify(side *node.Side, why node.Reason, cause node.Cause, code int) {
	acknowledged := side.Acknowledged
	side.Send(Confusion(side.Node, side.Link, why, cause, code))
	side.Acknowledged = acknowledged
}

// Confusion composes the CFN or STATUS that names, by its code, a message or a parameter that was not understood.
func Confusion(core *node.Core, link *node.Link, why node.Reason, cause node.Cause, code int) *node.Outgoing {
	out := core.Compose(link, link.Pick("STATUS", "CFN"))
	out.Say(why.About(out.SetCause(link, cause)))
	diagnostic := link.Pick("cause", "cause-indicators") + ".identifier"
	if cause == node.MessageNotImplemented {
		diagnostic = link.Pick("cause", "cause-indicators") + ".message-type"
	}
	out.Draft.SetInt(diagnostic, code)
	out.Say(link.Say("The diagnostic names what was not understood, by its code 0x%02X.", code).About(diagnostic))
	if link.Protocol == tables.DSS2 {
		out.Draft.Add("call-state")
	}
	return out
}
