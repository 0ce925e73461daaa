package sim

import (
	"cmp"
	"math"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

type state uint8

const (
	idle state = iota
	open
	releasing // a release was sent and is not yet acknowledged
	closed
)

// A side is a node's end of one link, for one connection.
type side struct {
	link, peer int
	protocol   string // empty on a narrow-band access
	system     string // of the route taken, if it is not ISUP version 2
	outgoing   bool
	assigns    bool

	state        state
	acknowledged bool // the set-up that came in has had a response
	proceeding   bool // CALL PROCEEDING was sent
	retried      bool
	reference    int // the call reference or the CIC
	peerID       int // the other end's signalling identifier
	holdings     []int
}

const (
	originationID = "origination-signalling-identifier"
	destinationID = "destination-signalling-identifier"
	callReference = "call-reference.value"
)

func (l *leg) newSide(peer int, outgoing bool) side {
	if peer < 0 || peer >= len(l.Nodes) {
		return side{link: -1, state: closed}
	}
	link := min(peer, l.node)
	return side{link: link, peer: peer, protocol: l.Links[link].Protocol, outgoing: outgoing, assigns: l.Links[link].Assigner == l.node}
}

func (s *side) broadband() bool { return s.protocol == tables.BISUP || s.protocol == tables.DSS2 }

// network is the protocol in which an exchange works on a message for this side.
func (s *side) network() string {
	if s.broadband() {
		return tables.BISUP
	}
	return tables.ISUP
}

// pick chooses between DSS2's name for something and that of the network.
func (s *side) pick(access, network string) string {
	if s.protocol == tables.DSS2 {
		return access
	}
	return network
}

func (l *leg) other(s *side) *side {
	if s.outgoing {
		return &l.in
	}
	return &l.out
}

// ownID is the signalling identifier that an exchange gives one of its sides.
func (l *leg) ownID(s *side) int {
	id := 100*l.node + 2*l.c.index + 1
	if s.outgoing {
		id++
	}
	return id
}

// A passage is a message that a node is putting together, and its reasons.
type passage struct {
	received *wire.Message // as it came; nil if the node starts the message
	m        *wire.Message // the same, in the protocol of d
	d        *wire.Draft
	why      []Reason
	routes   []Choice
	mappings []Mapping
	access   []string // lines for the DSS2 message that d is mapped to
	unread   bool     // its type is unknown, so its parameters are too
}

func (p *passage) say(basis Basis, clause, path, text string) {
	p.why = append(p.why, Reason{text, clause, basis, path})
}

// compose starts a message in a side's own protocol. ISUP stands in for a narrow-band access.
func (l *leg) compose(s *side, name string, why ...Reason) *passage {
	return &passage{d: l.suite.Protocol(cmp.Or(s.protocol, tables.ISUP)).NewDraft(name), why: why}
}

// setLines applies lines of "path = value".
func (p *passage) setLines(lines ...string) {
	for _, line := range lines {
		line, _, _ = strings.Cut(line, " #")
		if path, value, found := strings.Cut(line, "="); found {
			p.d.Set(strings.TrimSpace(path), strings.TrimSpace(value))
		} else if path = strings.TrimSpace(path); path != "" && path[0] != '#' {
			p.d.Add(path)
		}
	}
}

// send encodes a message and puts it on a link. It reports whether it could.
func (l *leg) send(s *side, p *passage) bool {
	if s.protocol == tables.DSS2 && p.d.Protocol.Key != tables.DSS2 {
		return l.toAccess(s, p)
	}
	if s.system != "" {
		l.restrict(s, p)
	}
	if !p.unread || s.protocol != tables.BISUP || p.d.Has(destinationID) {
		l.address(s, p.d)
	}
	m, err := p.d.Encode()
	if err == nil && l.c.root != nil && s.protocol == tables.DSS2 {
		if m, err = l.asParty(s, m); m == nil && err == nil {
			return true
		}
	}
	if err != nil {
		l.cannotSend(err)
		return false
	}
	s.acknowledged = true
	step := Step{
		From: l.node, To: s.peer, Name: m.Name(), Trigger: l.trigger, Reasons: p.why, Routes: p.routes, Mappings: p.mappings,
		connection: l.c.index, ends: [2]*Exchange{l.ex, l.c.legs[s.peer].ex}, carried: m,
	}
	if modelled(l.other(s)) {
		step.Received = p.received
	}
	if modelled(s) {
		step.Message = m
		l.edit(&step)
	} else {
		step.Name = l.signal(s, m)
	}
	if step.Reasons == nil && p.received != nil {
		step.Reasons = []Reason{basic(s, l.passesOn(s))}
	}
	step.Caption = l.caption(&step)
	l.Steps = append(l.Steps, step)
	return true
}

func (l *leg) passesOn(s *side) string {
	if s.protocol == "" || l.other(s).protocol == "" {
		return l.name() + " joins the user's line to the network. The line's own signalling is not modelled."
	}
	return l.name() + " passes it on to " + l.Nodes[s.peer].Name + "."
}

func (l *leg) cannotSend(err error) {
	l.alert("scenario", "At "+who(l.name())+", a message could not be encoded: "+err.Error())
}

// address names the call on this link.
func (l *leg) address(s *side, d *wire.Draft) {
	switch s.protocol {
	case tables.DSS2:
		d.SetInt(callReference, s.reference)
		if !s.outgoing {
			d.SetInt("call-reference.flag", 1)
		}
	case tables.BISUP:
		if s.outgoing && s.state == idle {
			d.SetInt(originationID, l.ownID(s))
		} else {
			d.SetInt(destinationID, s.peerID)
		}
	default:
		d.SetInt("cic", s.reference)
	}
}

// addressed reports whether a message names this side's call, and the field that says so.
func (l *leg) addressed(s *side, m *wire.Message) (bool, string) {
	path, want := s.pick(callReference, "cic"), s.reference
	if s.protocol == tables.BISUP {
		path, want = destinationID, l.ownID(s)
	}
	got, found := m.Int(path)
	if flag, _ := m.Int("call-reference.flag"); s.protocol == tables.DSS2 && (flag == 1) != s.outgoing {
		return false, "call-reference.flag"
	}
	return got == want || !found && m.Type == nil, path
}

// hold notes something that an exchange keeps, in place of what it had under that name.
func (l *leg) hold(list *[]int, record bool, name, value string) {
	for _, i := range *list {
		if h := &l.holdings[i]; h.name == name && h.to == math.MaxInt {
			if h.value == value {
				return
			}
			h.to, h.replaced = l.now-1, true
		}
	}
	*list = append(*list, len(l.holdings))
	l.holdings = append(l.holdings, holding{node: l.node, record: record, name: name, value: value, from: l.now, to: math.MaxInt})
}

// allocate notes a resource on one side.
func (l *leg) allocate(s *side, what, value string) {
	l.hold(&s.holdings, false, l.label()+what+" towards "+l.Nodes[s.peer].Name, value)
}

// label tells the connections of a run apart, where there are several.
func (l *leg) label() string {
	if l.c.index == 0 {
		return ""
	}
	return "Set-up " + itoa(l.c.index+1) + ": "
}

func (l *leg) free(list *[]int) {
	for _, i := range *list {
		l.holdings[i].to = min(l.holdings[i].to, l.now)
	}
	*list = nil
}
