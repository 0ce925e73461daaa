// Package exchange is the basic call at an exchange: it joins an incoming side
// to an outgoing side, whatever their protocols. All else is a [Feature].
package exchange

import (
	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/bisup"
	"github.com/isuplab/isuplab/internal/sim/dss2"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/line"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
)

// Kind is an exchange's place in a call, in the terms of Q.735.6 Figure 6-6.
type Kind string

// The kinds of exchange, as a scenario names them.
const (
	OriginatingLocal     Kind = "originating-local"
	OriginatingTransit   Kind = "originating-transit"
	OutgoingGateway      Kind = "outgoing-international"
	InternationalTransit Kind = "international-transit"
	IncomingGateway      Kind = "incoming-international"
	TerminatingTransit   Kind = "terminating-transit"
	DestinationLocal     Kind = "destination-local"
)

// opposites gives an exchange's kind for a call that comes from the called user's side.
var opposites = map[Kind]Kind{
	OriginatingLocal: DestinationLocal, DestinationLocal: OriginatingLocal,
	OriginatingTransit: TerminatingTransit, TerminatingTransit: OriginatingTransit,
	OutgoingGateway: IncomingGateway, IncomingGateway: OutgoingGateway,
	InternationalTransit: InternationalTransit,
}

// International reports whether an exchange of this kind is part of the international network.
func (k Kind) International() bool {
	return k == OutgoingGateway || k == InternationalTransit || k == IncomingGateway
}

// Settings are all that an exchange is told.
type Settings struct {
	node.Settings
	Kind Kind // for a call from the caller's side

	NumberLength int  // how many digits make a called number whole; 0 if numbers always come whole
	PassesDigits bool // it sends a number on in pieces, and does not collect it

	EarlyACM bool   // as the destination, it sends the ACM without waiting for the called user
	Flow     string // the clause of Q.2650 §4.2 whose flow has that early ACM

	Subscriptions q2650.Options
	Features      []Feature
}

// An Order tells an exchange to do something with the circuits of one of its ISUP links.
type Order struct {
	Towards node.End
	isup.Order
}

type exchange struct {
	core     *node.Core
	settings Settings
	latest   *Call // the last that has come in
}

// New makes an exchange. Its commands are [Order], [Seize], [Release] and [node.Audit].
func New(settings Settings) node.Node {
	x := &exchange{settings: settings}
	x.core = node.NewCore(settings.Settings, x)
	for end, link := range settings.Links {
		switch link.Protocol {
		case tables.ISUP:
			x.core.Ports[end] = isup.NewPort(x.core, link)
		case tables.BISUP:
			x.core.Ports[end] = bisup.NewPort(x.core, link)
		case tables.DSS2:
			x.core.Ports[end] = dss2.NewPort(x.core, link)
		default:
			x.core.Ports[end] = line.NewPort(x.core, link)
		}
	}
	return x.core
}

func (x *exchange) Accept(in *node.Side) {
	if in.Link.Protocol == tables.ISUP && in.Link.End == node.Downstream {
		in.Control = &localCall{side: in, waits: x.core.NewTimers(in.Link)}
		return
	}
	x.latest = x.newCall(in)
	in.Control = x.latest
}

func (x *exchange) Obey(command any) {
	switch command := command.(type) {
	case Order:
		x.core.Ports[command.Towards].(*isup.Port).Obey(command.Order)
	case Seize:
		x.seize(command)
	case Release:
		x.release(command)
	}
}
