// Package correlation is the network call correlation identifier and the connection identifier of Q.2726.3.
//
// An exchange here serves one pair of users, so it takes connections that
// overlap in time for parts of one call. How a user says so is not modelled.
package correlation

import (
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// The two parameters.
const (
	CallKey       = "network-call-correlation-identifier"
	ConnectionKey = "connection-identifier"
)

// ourNetwork is the network identity of every exchange: 999 is no country's code.
const ourNetwork = "0999"

// Extension is the [node.Extension] of both parameters.
func Extension(passedOn, _ bool, next string) string {
	switch {
	case passedOn:
		return "Q.2726.3 §3.5.1"
	case next == tables.ISUP:
		return "Q.2726.3 §3.5.2"
	case next == tables.DSS2:
		return "Q.2726.3 §3.5.3"
	}
	return ""
}

// Settings are what an exchange is told about correlation.
type Settings struct {
	PointCode       int
	Generates       bool // it gives an identifier to a call that has none
	Originating     bool // it is the caller's local exchange
	Multiconnection bool // the users' calls may have several connections
}

// AtExchange is for an exchange that knows the call correlation identifier.
func AtExchange(settings Settings) exchange.Feature {
	x := &registry{Settings: settings}
	return func(call *exchange.Call) exchange.Hooks {
		if !call.HasBroadband() {
			return nil
		}
		if x.current == nil {
			x.current = &record{}
		}
		x.current.open++
		return &connection{registry: x, call: call, record: x.current, first: x.current.open == 1}
	}
}

// A registry is what an exchange remembers from call to call.
type registry struct {
	Settings
	given   int     // how many call identifiers
	current *record // nil between calls
}

// A record is what an exchange keeps of one call.
type record struct {
	network, pointCode, identifier string // the call correlation identifier, if it has one

	generated bool // this exchange made the identifier, and so numbers the connections
	numbered  int  // how many connection identifiers it has given out
	open      int  // how many connections and parties it has
	holdings  node.Holdings
}

type connection struct {
	exchange.NoHooks
	*registry
	call     *exchange.Call
	record   *record
	first    bool // of its call
	toReport int  // a connection identifier that has still to go backward
}

func (c *connection) keepCallID(network, pointCode, identifier string) {
	r := c.record
	r.network, r.pointCode, r.identifier = network, pointCode, identifier
	c.call.Node.Hold(&r.holdings, node.HoldingChange{
		Name: "Call correlation identifier", Call: node.NoCall, Record: true,
		Value: "network " + network + ", point code " + pointCode + ", call " + identifier,
	})
}

// store keeps the identifiers of a message in the call record.
func (c *connection) store(m *wire.Message) {
	if m == nil || m.Protocol.Key != tables.BISUP {
		return
	}
	if n := m.Root.Child(CallKey); n != nil {
		c.keepCallID(n.Get("network-identity"), n.Get("point-code"), n.Get("call-identifier"))
	}
	if id := m.Get(ConnectionKey); id != "" {
		c.call.Keep("Connection identifier", id)
	}
}

func (c *connection) OnAdmitted() *node.Failure {
	c.store(c.call.BroadbandSetup)
	return nil
}

// OnSetup gives a set-up its identifiers (§3.3).
func (c *connection) OnSetup(out *node.Outgoing) *node.Failure {
	call, r := c.call, c.record
	if call.Reversed() && r.generated {
		r.numbered++
		c.toReport = r.numbered
	}
	came, next := call.Setup.Root.Child(CallKey) != nil, call.Out.Link.Protocol
	switch {
	case came && next == tables.BISUP:
		out.Say(node.Standard.Say("Q.2726.3 §3.3 b)", "%s stores the call correlation identifier and passes it on "+
			"unaltered.", call.Node.Name).About(CallKey))
	case came && next == tables.DSS2:
		out.Say(node.Standard.Say("Q.2726.3 §3.3 c) and §3.5.3", "%s stores the correlation identifiers. "+
			"They go no further, as DSS2 has no place for them.", call.Node.Name))
	case !came && next == tables.BISUP && c.identifyCall(out):
		out.Draft.Set(CallKey+".network-identity", r.network)
		out.Draft.Set(CallKey+".point-code", r.pointCode)
		out.Draft.Set(CallKey+".call-identifier", r.identifier)
		c.identifyConnection(out)
	}
	return nil
}

// identifyCall finds or makes the identifier for a set-up that came without one, and reports whether there is one.
func (c *connection) identifyCall(out *node.Outgoing) bool {
	call, r := c.call, c.record
	switch {
	case r.generated && call.Out.Root != nil:
		out.Say(node.Standard.Say("Q.2726.3 §3.3 a)", "Each further party gets the same identifier as the first.").About(CallKey))
		return true
	case r.generated || r.identifier != "" && call.Reversed():
		out.Say(node.Model.Say("Q.2726.3 §3.3 d)", "This set-up belongs to a call that has an identifier, "+
			"and carries the same one.").About(CallKey))
		return true
	case !c.first || !c.Generates || !c.Originating && call.In.Multipoint:
		return false
	}
	c.given++
	r.generated = true
	c.keepCallID(ourNetwork, strconv.Itoa(c.PointCode), strconv.Itoa(c.given))
	why := node.Standard.Say("Q.2726.3 §3.3 b)", "No call correlation identifier came, so %s generates one.", call.Node.Name)
	if c.Originating {
		why = node.Standard.Say("Q.2726.3 §3.3 a)", "%s gives the call a new call correlation identifier, "+
			"so that the exchanges can match their records.", call.Node.Name)
	}
	out.Say(why.About(CallKey))
	return true
}

func (c *connection) identifyConnection(out *node.Outgoing) {
	switch {
	case !c.Multiconnection:
	case c.call.Reversed():
		out.Say(node.Standard.Say("Q.2726.3 §3.3 d) 2)", "The called party adds this connection, so its connection "+
			"identifier will come backward."))
	case c.call.Out.Root != nil:
		// Parties are only ever added to the call's first connection.
		c.number(out, 1, "§3.3 a)", "The party joins an existing connection, so %[1]s sends that connection's identifier, %[2]d.")
	default:
		c.record.numbered++
		c.number(out, c.record.numbered, "§3.3 a) and d) 1)", givesNumber)
	}
}

const givesNumber = "%s gives this connection the identifier %d."

// number writes a connection identifier. The text takes the exchange's name and the identifier.
func (c *connection) number(out *node.Outgoing, id int, subclause, text string) {
	out.Draft.SetInt(ConnectionKey, id)
	why := node.Standard.Say("Q.2726.3 "+subclause, text, c.call.Node.Name, id).About(ConnectionKey)
	if !c.Originating {
		why.Basis = node.Model
		why.Text += " The originating exchange normally does this, but this exchange generated the call's identifier."
	}
	out.Say(why)
	c.call.Keep("Connection identifier", strconv.Itoa(id))
}

// OnProgress sends back, once, the identifier of a connection that the called party has added.
func (c *connection) OnProgress(out *node.Outgoing) {
	c.store(out.Source)
	if c.toReport > 0 && c.call.In.Link.Protocol == tables.BISUP && out.Draft.Name() != "CPG" {
		c.number(out, c.toReport, "§3.3 d) 2)", givesNumber)
		c.toReport = 0
	}
}

func (c *connection) OnAnswer(out *node.Outgoing) { c.OnProgress(out) }

// OnClose gives up the call's identifier with its last connection.
func (c *connection) OnClose() {
	c.record.open--
	if c.record.open == 0 {
		c.call.Node.Free(&c.record.holdings)
		c.current = nil
	}
}
