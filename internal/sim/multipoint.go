package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	endpointReference = "endpoint-reference"
	originationLink   = "origination-connection-link-identifier"
	destinationLink   = "destination-connection-link-identifier"
)

// partyMessages pairs the DSS2 messages of a call with those that do the same
// for a further party. Exchanges and users work with the first of each pair.
var partyMessages = [][2]string{
	{"SETUP", "ADD PARTY"}, {"ALERTING", "PARTY ALERTING"}, {"CONNECT", "ADD PARTY ACKNOWLEDGE"},
	{"RELEASE", "DROP PARTY"}, {"RELEASE COMPLETE", "DROP PARTY ACKNOWLEDGE"}, {"RELEASE COMPLETE", "ADD PARTY REJECT"}, {"STATUS", "STATUS"},
}

// asParty returns the party message that stands for m, or nil if there is none.
func (l *leg) asParty(s *side, m *wire.Message) (*wire.Message, error) {
	i := slices.IndexFunc(partyMessages, func(pair [2]string) bool { return pair[0] == m.Name() })
	if i < 0 {
		return nil, nil
	}
	if m.Name() == "RELEASE COMPLETE" && m.Root.Child("cause") != nil {
		i++
	}
	t := m.Protocol.Message(partyMessages[i][1])
	d := m.Protocol.NewDraft(t.Acronym)
	l.address(s, d)
	for _, n := range m.Root.Children {
		if slices.Contains(t.Mandatory, n.Parameter) || slices.Contains(t.Optional, n.Parameter) {
			d.Copy(n.Label, n)
		}
	}
	d.SetInt(endpointReference+".value", slices.Index(l.c.call.connections, l.c))
	if !s.outgoing {
		d.SetInt(endpointReference+".flag", 1)
	}
	return d.Encode()
}

// fromParty returns the message that a party message stands for. ADD PARTY
// takes the traffic contract from the SETUP of the first party.
func (l *leg) fromParty(m *wire.Message) *wire.Message {
	i := slices.IndexFunc(partyMessages, func(pair [2]string) bool { return pair[1] == m.Name() })
	if i < 0 || m.HasErrors() {
		return m
	}
	d := m.Draft()
	d.Set("message-type", partyMessages[i][0])
	if first := l.c.root.legs[l.node].setup; i == 0 && first != nil {
		for _, key := range []string{descriptor, "broadband-bearer-capability", "quality-of-service", cdvtDescriptor} {
			if n := first.Root.Child(key); n != nil {
				d.Copy(key, n)
			}
		}
	}
	if whole, err := d.Encode(); err == nil {
		return whole
	}
	return m
}

// joinTree says which point-to-multipoint connection an IAM or IAA belongs to on its link.
func (l *leg) joinTree(s *side, p *passage) {
	switch {
	case !l.c.call.multipoint:
	case s.protocol == tables.DSS2:
		p.access = append(p.access, endpointReference+".value = 0")
	case l.c.root == nil:
		p.d.SetInt(originationLink, l.ownID(s))
		if s.outgoing {
			p.d.SetInt("leaf-party-type", 0)
		}
	case s.outgoing:
		p.d.SetInt(destinationLink, l.c.root.legs[l.node].out.peerID)
		p.d.SetInt("leaf-party-type", 1)
		p.say(Provisional, "Q.2722.1", destinationLink, "A further party joins the connection that the first one set up, and needs no channel of its own.")
	}
}
