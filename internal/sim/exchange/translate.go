package exchange

import (
	"slices"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// MappingOptions returns the subscriptions and the state of the call, as the tables of Q.2650 need them.
func (c *Call) MappingOptions() q2650.Options {
	options := c.Options
	options.ACMSent = c.ACMSent
	return options
}

// Translate starts to pass a message on to the other side. The result is in B-ISUP
// if that side is broadband, and otherwise in ISUP. It is nil if the message has no counterpart there.
func (c *Call) Translate(from *node.Side, m *wire.Message) *node.Outgoing {
	out := &node.Outgoing{Source: m}
	if from.Modelled() {
		out.Received = m
	}
	var mapped *q2650.Result
	switch toBroadband := c.Other(from).Link.Broadband(); {
	case toBroadband && m.Protocol.Key != tables.BISUP:
		mapped = q2650.ToBISUP(c.Node.Suite, m, c.MappingOptions())
	case !toBroadband && m.Protocol.Key != tables.ISUP:
		mapped = q2650.ReplyToISUP(c.Node.Suite, m, c.Setup, c.MappingOptions())
	default:
		out.Draft = m.ForPassingOn()
		c.hideUnread(out)
	}
	if mapped != nil {
		if len(mapped.Drafts) == 0 {
			c.noteEnd(mapped)
			return nil
		}
		out.Draft = mapped.Drafts[0]
		if out.Source = c.Node.Encode(out.Draft); out.Source == nil {
			return nil
		}
		c.noteMapping(out, node.Mapping{Result: mapped, Target: out.Source})
	}
	out.SayFirst(c.Node.TakeCarried()...)
	return out
}

// hideUnread takes the parameters that the exchange does not know out of what it reads. They stay in the draft.
func (c *Call) hideUnread(out *node.Outgoing) {
	m := out.Source
	for _, n := range m.Root.Children {
		if n.Parameter != nil && !n.Unknown() && !c.Node.KnowsParameter(m, n) {
			out.Unread = append(out.Unread, n)
		}
	}
	if out.Unread == nil {
		return
	}
	readable := m.Draft()
	for _, n := range out.Unread {
		readable.Remove(n.Label)
	}
	if source, err := readable.Encode(); err == nil {
		out.Source = source
	}
}

// undoUnknown takes back whatever was done to parameters that the exchange does not know.
// Those that came go on as they came, and it adds none of its own.
func (c *Call) undoUnknown(out *node.Outgoing) {
	kind := out.Draft.Protocol.Message(out.Draft.Name())
	for _, key := range c.Node.Unknown {
		parameter := out.Draft.Protocol.Parameter(key)
		if kind == nil || parameter == nil || slices.Contains(kind.Mandatory, parameter) || slices.Contains(kind.Fixed, parameter) {
			continue
		}
		if !slices.ContainsFunc(out.Unread, func(n *wire.Node) bool { return n.Label == key }) && out.Draft.Has(key) {
			out.Drop(key)
		}
	}
	for _, n := range out.Unread {
		out.Draft.Copy(n.Label, n)
	}
}

// Send sends a message that Translate has started, and reports whether it could.
func (c *Call) Send(to *node.Side, out *node.Outgoing) bool {
	for _, hooks := range c.hooks {
		hooks.OnSend(to, out)
	}
	if out.Draft.Protocol.Key == tables.DSS2 {
		return to.Send(out)
	}
	c.undoUnknown(out)
	if to.Link.Protocol == tables.DSS2 {
		return c.sendToAccess(to, out)
	}
	return to.Send(out)
}

// sendToAccess sends a B-ISUP message to a user, as DSS2.
func (c *Call) sendToAccess(to *node.Side, out *node.Outgoing) bool {
	m := c.Node.Encode(out.Draft)
	if m == nil {
		return false
	}
	mapped := q2650.ToDSS2(c.Node.Suite, m, c.MappingOptions())
	for _, hooks := range c.hooks {
		hooks.OnMapped(to, mapped)
	}
	if len(mapped.Drafts) == 0 {
		if mapped.Reply == nil {
			c.Node.Note(slices.DeleteFunc(out.Reasons, func(r node.Reason) bool { return r.Path == "" })...)
			c.noteEnd(mapped)
		}
		return false
	}
	for i, why := range out.Reasons {
		out.Reasons[i].Path = mappedPath(mapped, why.Path)
	}
	c.noteMapping(out, node.Mapping{Result: mapped})
	out.Draft = mapped.Drafts[0]
	if !to.Send(out) {
		return false
	}
	out.Mappings[len(out.Mappings)-1].Target = out.Sent
	for _, draft := range mapped.Drafts[1:] {
		why := node.Standard.Say(mapped.Table.Ref()+", Note 3", "One message has no room for all the progress indicators.")
		to.Send(&node.Outgoing{Draft: draft, Received: out.Received, Reasons: []node.Reason{why}})
	}
	return true
}
