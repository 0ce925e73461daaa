package dss2

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A further party of a point-to-multipoint call has messages of its own. The
// rest of a node works with the messages of a whole call that do the same job.
var (
	partyMessages = map[string]string{
		"SETUP": "ADD PARTY", "ALERTING": "PARTY ALERTING", "CONNECT": "ADD PARTY ACKNOWLEDGE",
		"RELEASE": "DROP PARTY", "RELEASE COMPLETE": "DROP PARTY ACKNOWLEDGE", "STATUS": "STATUS",
	}
	callMessages = map[string]string{
		"ADD PARTY": "SETUP", "PARTY ALERTING": "ALERTING", "ADD PARTY ACKNOWLEDGE": "CONNECT", "STATUS": "STATUS",
		"DROP PARTY": "RELEASE", "DROP PARTY ACKNOWLEDGE": "RELEASE COMPLETE", "ADD PARTY REJECT": "RELEASE COMPLETE",
	}
)

// partyOf returns the party that a message is for. The first party is 0.
func partyOf(m *wire.Message) int {
	if callMessages[m.Name()] == "" {
		return 0
	}
	party, _ := m.Int(endpointValue)
	return party
}

// asParty returns the party message that stands for a message of a whole call, or nil if there is none.
func (p *Port) asParty(at address, whole *wire.Message, out *node.Outgoing) *wire.Message {
	name := partyMessages[whole.Name()]
	if whole.Name() == "RELEASE COMPLETE" && whole.Root.Child("cause") != nil {
		name = "ADD PARTY REJECT"
	}
	if name == "" {
		return nil
	}
	kind, draft := whole.Protocol.Message(name), whole.Protocol.NewDraft(name)
	at.write(draft)
	for _, n := range whole.Root.Children {
		if slices.Contains(kind.Mandatory, n.Parameter) || slices.Contains(kind.Optional, n.Parameter) {
			draft.Copy(n.Label, n)
		} else if n.Parameter != nil {
			out.Unsay(n.Label)
		}
	}
	draft.SetInt(endpointValue, at.party)
	if !at.ours {
		draft.SetInt(endpointFlag, 1)
	}
	return p.core.Encode(draft)
}

// fromParty returns the message of a whole call that a party message stands for.
// ADD PARTY takes the elements that it cannot have, such as the traffic contract, from the first party's SETUP.
func fromParty(m *wire.Message, root *call) *wire.Message {
	if m.HasErrors() {
		return m
	}
	draft := m.Draft()
	draft.Set("message-type", callMessages[m.Name()])
	if m.Name() == "ADD PARTY" && root != nil && root.setup != nil {
		for _, key := range sharedElements {
			if n := root.setup.Root.Child(key); n != nil {
				draft.Copy(key, n)
			}
		}
	}
	if whole, err := draft.Encode(); err == nil {
		return whole
	}
	return m
}

// sharedElements describe the connection, which all its parties share.
var sharedElements = []string{
	"atm-traffic-descriptor", "broadband-bearer-capability", "quality-of-service", "cdvt-descriptor",
}
