package scenario

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/tables"
)

// MaxExchanges is the length of the longest chain.
const MaxExchanges = 32

// The users' names.
const (
	Caller = "caller"
	Called = "called"
)

// Protocol is the key of a link's protocol, or empty for a narrow-band access.
func (s *Scenario) Protocol(link int) string {
	last := len(s.Links) - 1
	if link > 0 && link < last {
		if own := s.Links[link].Signalling; own == tables.ISUP || own == tables.BISUP {
			return own
		}
		return cmp.Or(s.Signalling, tables.BISUP)
	}
	beside := s.Signalling
	if last > 1 {
		beside = s.Protocol(min(max(link, 1), last-1))
	}
	if beside == tables.ISUP {
		return ""
	}
	return tables.DSS2
}

// Broadband reports whether a link is B-ISUP or DSS2.
func (s *Scenario) Broadband(link int) bool {
	p := s.Protocol(link)
	return p == tables.BISUP || p == tables.DSS2
}

// has reports whether any link is broadband, or any is narrow-band.
func (s *Scenario) has(broadband bool) bool {
	for i := range s.Links {
		if s.Broadband(i) == broadband {
			return true
		}
	}
	return false
}

// Kind says what an exchange is, by its role or else its place in the chain.
func (s *Scenario) Kind(i int) exchange.Kind {
	switch role := s.Exchanges[i].Role; {
	case role != "" && role != "national":
		return exchange.Kind(role)
	case i == 0:
		return exchange.OriginatingLocal
	case i == len(s.Exchanges)-1:
		return exchange.DestinationLocal
	}
	for _, before := range slices.Backward(s.Exchanges[:i]) {
		switch exchange.Kind(before.Role) {
		case exchange.IncomingGateway:
			return exchange.TerminatingTransit
		case exchange.OutgoingGateway, exchange.InternationalTransit:
			if slices.ContainsFunc(s.Exchanges[i:], func(e Exchange) bool { return e.Role == string(exchange.IncomingGateway) }) {
				return exchange.InternationalTransit
			}
			return exchange.TerminatingTransit
		}
	}
	return exchange.OriginatingTransit
}

// find returns the exchange at a place, which is a kind or a name, or -1.
func (s *Scenario) find(place string) int {
	switch exchange.Kind(place) {
	case exchange.OriginatingLocal:
		return 0
	case exchange.DestinationLocal:
		return len(s.Exchanges) - 1
	}
	for i, e := range s.Exchanges {
		if e.Name == place || string(s.Kind(i)) == place {
			return i
		}
	}
	return -1
}

// PointCode is that of an exchange.
func (s *Scenario) PointCode(i int) int { return orInt(s.Exchanges[i].PointCode, 101+i) }

// Assigner returns the node that assigns a broadband link, counting the caller as node 0. For any other link it is -1.
func (s *Scenario) Assigner(link int) int {
	switch {
	case !s.Broadband(link):
		return -1
	case link == 0, link < len(s.Exchanges) && s.Links[link].AssignedBy == "downstream":
		return link + 1
	}
	return link
}

// NodeName returns the name of a node, counting the caller as node 0.
func (s *Scenario) NodeName(i int) string {
	switch i {
	case 0:
		return Caller
	case len(s.Links):
		return Called
	}
	return s.Exchanges[i-1].Name
}

// InSentence returns a node's name as it stands within a sentence.
func InSentence(name string) string {
	switch name {
	case Caller:
		return "the caller"
	case Called:
		return "the called user"
	}
	return name
}

// IsQ767 reports whether the exchange has only the ISUP of Q.767, as far as GVNS goes.
func (e *Exchange) IsQ767() bool { return e.Q767 != "" && e.Q767 != "no" }

// unused returns the first of a series of names that is not taken.
func unused(name func(int) string, taken func(string) bool) string {
	for i := 0; ; i++ {
		if !taken(name(i)) {
			return name(i)
		}
	}
}

func orInt(value *int, otherwise int) int {
	if value == nil {
		return otherwise
	}
	return *value
}

// on reads a switch that is on by default.
func on(value *bool) bool { return value == nil || *value }
