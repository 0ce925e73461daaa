package scenario

import (
	"cmp"
	"math"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/bisup"
	"github.com/isuplab/isuplab/internal/sim/dss2"
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
	"github.com/isuplab/isuplab/internal/sim/features/continuity"
	"github.com/isuplab/isuplab/internal/sim/features/correlation"
	"github.com/isuplab/isuplab/internal/sim/features/delay"
	"github.com/isuplab/isuplab/internal/sim/features/hops"
	"github.com/isuplab/isuplab/internal/sim/features/identity"
	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/features/services"
	"github.com/isuplab/isuplab/internal/sim/features/suspension"
	"github.com/isuplab/isuplab/internal/sim/features/traffic"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// Timers lists the timers that a scenario can set.
var Timers = slices.Concat(isup.Timers, bisup.Timers, dss2.Timers)

var timersOf = map[string][]*node.Timer{
	tables.ISUP: isup.Timers, node.Line: isup.Timers, tables.BISUP: bisup.Timers, tables.DSS2: dss2.Timers,
}

// extensions are the B-ISUP parameters that a CS-1 node does not know, and that ISUP has no place for.
var extensions = map[string]node.Extension{
	cdvt.Key: cdvt.Extension, correlation.CallKey: correlation.Extension, correlation.ConnectionKey: correlation.Extension,
}

// Nodes makes the caller, each exchange and the called user, each with its own settings.
func (s *Scenario) Nodes(suite *wire.Suite) []node.Node {
	length := s.numberLength(suite)
	nodes := []node.Node{user.New(s.userSettings(suite, 0, length))}
	for i := range s.Exchanges {
		nodes = append(nodes, exchange.New(s.exchangeSettings(suite, i, length)))
	}
	return append(nodes, user.New(s.userSettings(suite, len(s.Links), length)))
}

// exchangeFeatures lists the features of an exchange, in the order in which they act on a set-up.
func (s *Scenario) exchangeFeatures(i int) []exchange.Feature {
	e, last := &s.Exchanges[i], i == len(s.Exchanges)-1
	features := append([]exchange.Feature{traffic.AtExchange(orInt(e.MaxPCR, math.MaxInt))}, s.gvnsFeatures(i)...)
	features = append(features,
		routing.AtExchange(s.routingSettings(i)),
		delay.AtExchange(s.startsFromIAM()),
		hops.AtExchange(s.Call.HopCounter),
		continuity.AtExchange,
		suspension.AtExchange,
		identity.AtExchange(identity.Settings{MCID: s.Call.MCID && last, Information: e.RequestsInformation}),
		services.AtExchange,
	)
	if e.knows(cdvt.Key) {
		features = append(features, cdvt.AtExchange(s.cdvtSettings(i)))
	}
	if e.knows(correlation.CallKey) {
		features = append(features, correlation.AtExchange(correlation.Settings{
			PointCode: s.PointCode(i), Generates: on(e.Correlates), Originating: i == 0,
			Multiconnection: slices.ContainsFunc(s.Then, func(a Action) bool { return a.Do == addConnection }),
		}))
	}
	return features
}

// userFeatures lists the features of both users, in the order in which they add to a set-up.
func (s *Scenario) userFeatures(iam *wire.Message) []user.Feature {
	call := &s.Call
	features := []user.Feature{
		traffic.AtUser(traffic.Contract{
			Capability: cmp.Or(call.ATC, "DBR"), PCR: orInt(call.PCR, 10000),
			Minimum: call.MinimumPCR, Alternative: call.AlternativePCR,
		}),
		delay.AtUser(),
		cdvt.AtUser(call.CDVT, call.AnswerCDVT),
	}
	if s.has(false) && !s.hasServiceOf(iam) {
		service, _ := s.service()
		features = append(features, routing.AtUser(service))
	}
	return append(features, services.AtUser(call.Supplementary), suspension.AtUser())
}

func (s *Scenario) userSettings(suite *wire.Suite, at, numberLength int) user.Settings {
	call, iam := &s.Call, s.givenIAM(suite)
	settings := user.Settings{
		Settings: s.nodeSettings(suite, at),
		Number:   cmp.Or(call.Calling, defaultCalling), Dials: cmp.Or(call.Called, defaultCalled),
		Response: user.Response(call.Response), RingTime: orInt(call.AnswerAfter, 3*node.Second),
		AlertingFields: call.AlertingFields, AnswerFields: call.AnswerFields, Features: s.userFeatures(iam),
		ResponseTime: call.RespondAfter, Pieces: call.Pieces,
	}
	settings.IsUser = true
	if at == 0 && iam != nil {
		settings.IAM, settings.Number, settings.Dials = iam, call.Calling, s.called(iam)
	}
	switch {
	case at > 0:
		settings.Number, settings.Dials = settings.Dials, settings.Number
		if s.passesDigits(at - 2) {
			settings.NumberLength = numberLength
		}
	case s.GVNS != nil:
		settings.Dials, settings.Private = s.GVNS.Dialled, true
	}
	if at == 0 && call.AbandonAfter != nil {
		settings.Patience = max(*call.AbandonAfter, 1)
	}
	return settings
}

func (s *Scenario) exchangeSettings(suite *wire.Suite, i, numberLength int) exchange.Settings {
	settings := exchange.Settings{
		Settings: s.nodeSettings(suite, i+1), Kind: s.Kind(i),
		NumberLength: numberLength, PassesDigits: s.passesDigits(i),
		EarlyACM: s.Call.ACM == "early", Flow: s.earlyACMFlow(), Features: s.exchangeFeatures(i),
	}
	settings.Unknown, settings.FirstIdentifier = s.Exchanges[i].Unknowns(), 100*(i+1)+1
	if s.Subscriptions != nil {
		options := *s.Subscriptions
		options.ACMSent, options.UUIDiscarded, options.Modified = false, false, false // Each call has its own.
		settings.Subscriptions = options
	}
	return settings
}

// nodeSettings returns what any node is told. Here and below, a node is counted with the caller as 0.
func (s *Scenario) nodeSettings(suite *wire.Suite, at int) node.Settings {
	settings := node.Settings{Name: InSentence(s.NodeName(at)), Suite: suite, Durations: s.Timers, Extensions: extensions}
	settings.Private = privateCodes(s.givenIAM(suite))
	if at > 0 {
		settings.Links[node.Upstream] = s.link(at, at-1, node.Upstream)
	}
	if at < len(s.Links) {
		settings.Links[node.Downstream] = s.link(at, at+1, node.Downstream)
	}
	return settings
}

// link returns what a node is told about its link to a neighbour.
func (s *Scenario) link(at, peer int, end node.End) *node.Link {
	i := min(at, peer)
	link := &node.Link{
		End: end, Protocol: s.Protocol(i), Peer: InSentence(s.NodeName(peer)), Location: s.location(at, peer),
		Assigns: s.Assigner(i) == at, VPCI: i + 1,
	}
	if link.IsAccess() {
		return link
	}
	link.Route.Delay = s.Links[i].Delay
	if routes := s.Exchanges[i-1].Routes; len(routes) > 0 && link.Protocol == tables.ISUP {
		link.Route = s.Rules().Describe(routes[0])
	}
	// If the scenario gives both ends one point code, we take the one nearer the caller for the higher.
	own, other := s.PointCode(at-1), s.PointCode(peer-1)
	link.ControlsEven = own > other || own == other && at < peer
	link.ChecksContinuity = s.Exchanges[at-1].ChecksContinuity
	return link
}

// location says where a cause that a node sends to a neighbour has arisen.
func (s *Scenario) location(at, peer int) node.Location {
	isUser := func(i int) bool { return i == 0 || i == len(s.Links) }
	switch {
	case isUser(at):
		return node.Location(orInt(s.Call.CauseLocation, int(node.AtUser)))
	case s.Kind(at - 1).International():
		return node.InternationalNetwork
	case isUser(peer):
		return node.LocalNetwork
	case at == 1 || at == len(s.Exchanges):
		return node.RemoteNetwork
	}
	return node.TransitNetwork
}

// Unknowns lists the messages and parameters that the exchange does not know.
func (e *Exchange) Unknowns() []string {
	unknown := slices.Clone(e.Unknown)
	if e.CS1 {
		unknown = append(unknown, correlation.CallKey, correlation.ConnectionKey)
	}
	if e.CS1 || !on(e.SupportsCDVT) || slices.Contains(unknown, cdvt.Key) {
		unknown = append(unknown, cdvt.Key, cdvt.Descriptor)
	}
	return unknown
}

func (e *Exchange) knows(name string) bool { return !slices.Contains(e.Unknowns(), name) }

func (s *Scenario) cdvtSettings(i int) cdvt.Settings {
	e := &s.Exchanges[i]
	both := func(forward int, backward *int) cdvt.Variation {
		return cdvt.Variation{Forward: forward, Backward: orInt(backward, forward)}
	}
	upstream, downstream := &s.Links[i], &s.Links[i+1]
	return cdvt.Settings{
		Default: orInt(s.DefaultCDVT, 1000), Adds: both(e.Adds, e.AddsBackward),
		Deltas:  [2]cdvt.Variation{both(upstream.Delta, upstream.DeltaBackward), both(downstream.Delta, downstream.DeltaBackward)},
		Accepts: e.Accepts, ShapesTo: e.ShapesTo, NPCMax: e.NPCMax,
	}
}

// Rules returns the routing rules, in which an absent value means its default.
func (s *Scenario) Rules() *routing.Rules {
	if s.Routing == nil {
		return &routing.Rules{}
	}
	return s.Routing
}

// service returns the call's row of the service table, and whether the table has it.
func (s *Scenario) service() (routing.Service, bool) {
	name := cmp.Or(s.Call.Service, routing.Speech)
	return s.Rules().Service(func(row routing.Service) bool { return row.Name == name })
}

func (s *Scenario) routingSettings(i int) routing.Settings {
	if s.Protocol(i+1) != tables.ISUP {
		return routing.Settings{}
	}
	service, _ := s.service()
	gateway, incoming := string(exchange.OutgoingGateway), s.find(string(exchange.IncomingGateway))
	return routing.Settings{
		Routes: s.Exchanges[i].Routes, Rules: *s.Rules(), Service: service, FirstCIC: s.Links[i+1].CIC,
		SetsTMR: s.Rules().TMRAt == gateway && s.find(gateway) == i, Abroad: incoming >= 0 && i >= incoming,
	}
}
