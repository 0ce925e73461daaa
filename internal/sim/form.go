package sim

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
)

// A Topic is a heading of the set-up form.
type Topic struct{ Key, Title string }

// Topics lists the values of the topic tag, in the form's order. Neighbours
// with one title stand under one heading.
var Topics = []Topic{
	{"number", "Basics"}, {"basic", "Basics"}, {"trunk", "Basics"}, {"overlap", "Basics"}, {"modify", "Basics"},
	{"cdvt", "Cell delay variation"}, {"assigning", "Cell delay variation"}, {"npc", "Cell delay variation"},
	{"traffic", "Traffic"},
	{"routing", "Routing"},
	{"gvns", "GVNS"}, {"q767", "GVNS"},
	{"then", "After the answer"},
	{"correlation", "Call correlation"},
	{"services", "Supplementary services"}, {"mcid", "Supplementary services"},
	{"mapping", "Subscriptions"},
	{"cs1", "Compatibility"}, {"compatibility", "Compatibility"},
	{"fields", "More fields"},
	{"about", "Description"},
}

// Matters reports whether a topic has any effect in the block at a JSON path:
// "" or "call", "exchanges[1]", "links[0]", "then[2]", or anything below them.
func (s *Scenario) Matters(path, topic string) bool {
	list, i := firstIndex(path)
	if list == "exchanges" && i >= len(s.Exchanges) || list == "links" && i >= len(s.Links) || list == "then" && i >= len(s.Then) {
		return false
	}
	broad, narrow, trunk := s.has(true), s.has(false), true
	switch list {
	case "exchanges":
		broad, narrow = s.broadband(i) || s.broadband(i+1), !s.broadband(i) || !s.broadband(i+1)
		if topic == "routing" {
			return s.protocol(i+1) == tables.ISUP
		}
	case "links":
		broad, trunk = s.broadband(i), i > 0 && i < len(s.Exchanges)
	}
	switch topic {
	case "number":
		return s.GVNS == nil
	case "trunk":
		return trunk
	case "overlap":
		return s.GVNS == nil && s.broadband(0)
	case "modify":
		return list == "then" && s.Then[i].Do == "modify"
	case "cdvt", "traffic", "correlation", "cs1", "mapping":
		return broad
	case "assigning":
		return broad && trunk
	case "npc":
		return broad && list == "exchanges" && (s.kind(i) == outgoingGateway || s.kind(i) == incomingGateway)
	case "routing", "q767", "mcid":
		return narrow
	case "services":
		return !s.broadband(0)
	case "state":
		return false // The run supplies these options of the mapping.
	}
	return true
}

// firstIndex splits "gvns.groups[1].members" into "gvns.groups" and 1.
func firstIndex(path string) (list string, index int) {
	list, rest, _ := strings.Cut(path, "[")
	digits, _, _ := strings.Cut(rest, "]")
	index, _ = strconv.Atoi(digits)
	return list, index
}

// Fresh returns a valid new value for the optional block at a JSON path ("gvns"
// gives a *GVNS), or a new element for the list there ("then" gives an Action).
// It returns nil where the zero value will do.
func (s *Scenario) Fresh(path string) any {
	_, i := firstIndex(path)
	switch path[strings.LastIndexByte(path, '.')+1:] {
	case "gvns":
		return defaultGVNS(cmp.Or(s.Call.Calling, defaultCalling))
	case "routing":
		return &Routing{DCMEMedia: []string{speech, audio}, Services: slices.Clone(defaultServices)}
	case "then":
		return Action{Do: "release"}
	case "routes":
		return Route{Name: "Route " + itoa(len(s.Exchanges[i].Routes)+1)}
	case "systems":
		return System{Free: circuitsPerSystem}
	case "services":
		return Service{Name: "service-" + itoa(len(s.Routing.Services)+1)}
	case "providers":
		return s.GVNS.freshProvider()
	case "groups":
		id := unused(func(n int) string { return itoa(4001 + n) }, func(id string) bool { return s.GVNS.group(id) != nil })
		return Group{Name: "Group " + id, ID: id}
	case "members":
		return s.GVNS.freshMember(&s.GVNS.Groups[i])
	}
	return nil
}
