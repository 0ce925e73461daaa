package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A record is what one exchange keeps of a call.
type record struct {
	network, pointCode, identifier string // the network call correlation identifier, if it has one
	connections                    int    // how many connection identifiers it has given out
	generated                      bool   // this exchange made the identifier, and so numbers the connections
	holdings                       []int
}

// ourNetwork is the network identity of every exchange: 999 is no country's code.
const ourNetwork = "0999"

func (l *leg) record() *record { return &l.c.call.records[l.node] }

func (l *leg) keepCallID(network, pointCode, identifier string) {
	r := l.record()
	r.network, r.pointCode, r.identifier = network, pointCode, identifier
	l.hold(&r.holdings, true, "Call correlation identifier", "network "+network+", point code "+pointCode+", call "+identifier)
}

func (l *leg) keepConnectionID(id string) {
	l.hold(&l.kept, true, l.label()+"Connection identifier", id)
}

// storeIdentifiers keeps the identifiers of a message in the call record.
func (l *leg) storeIdentifiers(m *wire.Message) {
	if m.Protocol.Key != tables.BISUP {
		return
	}
	if n := m.Root.Child(callIDKey); n != nil && l.knows(callIDKey) {
		l.keepCallID(n.Get("network-identity"), n.Get("point-code"), n.Get("call-identifier"))
	}
	if id := m.Get(connectionIDKey); id != "" && l.knows(connectionIDKey) {
		l.keepConnectionID(id)
	}
}

// releaseRecord gives up the connection's identifier, and the call's with its last connection.
func (l *leg) releaseRecord() {
	l.free(&l.kept)
	if !slices.ContainsFunc(l.c.call.connections, func(c *connection) bool { return !c.legs[l.node].gone() }) {
		l.free(&l.record().holdings)
	}
}

// correlate gives a set-up its identifiers (Q.2726.3 §3.3).
func (l *leg) correlate(p *passage) {
	r, k := l.record(), l.c.call
	came := l.setup.Root.Child(callIDKey) != nil
	first := l.c == k.connections[0]
	if !l.knows(callIDKey) {
		return
	}
	if l.c.way < 0 && r.generated {
		r.connections++
		l.addedID = r.connections
	}
	switch {
	case came && l.out.protocol == tables.BISUP:
		p.say(Text, "Q.2726.3 §3.3 b)", callIDKey, l.name()+" stores the call correlation identifier and passes it on unaltered.")
	case came && l.out.protocol == tables.DSS2:
		p.say(Text, "Q.2726.3 §3.5.3", "", "The correlation identifiers are stored here and go no further: DSS2 has no place for them.")
	}
	if came || l.out.protocol != tables.BISUP {
		return
	}
	switch originating := l.node == 1; {
	case r.generated || r.identifier != "" && l.c.way < 0:
		p.say(Text, "Q.2726.3 §3.3", callIDKey, "This set-up belongs to a call that has an identifier, and carries the same one.")
	case !first || !on(l.ex.Correlates) || !originating && k.multipoint:
		return
	default:
		l.identifiers[l.node]++
		r.generated = true
		l.keepCallID(ourNetwork, itoa(l.Nodes[l.node].PointCode), itoa(l.identifiers[l.node]))
		if originating {
			p.say(Text, "Q.2726.3 §3.3 a)", callIDKey, l.name()+" gives the call an identifier that it has not used before.")
		} else {
			p.say(Text, "Q.2726.3 §3.3 b)", callIDKey, "No call correlation identifier came, so "+l.name()+" generates one.")
		}
	}
	p.d.Set(callIDKey+".network-identity", r.network)
	p.d.Set(callIDKey+".point-code", r.pointCode)
	p.d.Set(callIDKey+".call-identifier", r.identifier)
	switch {
	case !k.multiconnection || l.c.root != nil:
	case l.c.way < 0:
		p.say(Text, "Q.2726.3 §3.3 d) 2)", "", "The called party adds this connection, so its connection identifier will come backward.")
	default:
		r.connections++
		l.numberConnection(p, r.connections, "§3.3 a) and d) 1)")
	}
}

// reportConnection sends the identifier of a connection that the called party added, once.
func (l *leg) reportConnection(p *passage) {
	if l.addedID > 0 && l.in.protocol == tables.BISUP {
		l.numberConnection(p, l.addedID, "§3.3 d) 2)")
		l.addedID = 0
	}
}

func (l *leg) numberConnection(p *passage, id int, clause string) {
	p.d.SetInt(connectionIDKey, id)
	if text := l.name() + " makes this connection number " + itoa(id) + " of the call."; l.node == 1 {
		p.say(Text, "Q.2726.3 "+clause, connectionIDKey, text)
	} else {
		p.say(Model, "Q.2726.3 "+clause, connectionIDKey, text+" That is the originating exchange's task, but the call's identifier is from here.")
	}
	l.keepConnectionID(itoa(id))
}
