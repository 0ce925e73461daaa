package scenario

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
	"github.com/isuplab/isuplab/internal/sim/features/gvns"
	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
)

// A Topic is a heading of the set-up form.
type Topic struct{ Key, Title string }

// Topics lists the values of the topic tag, in the form's order. Neighbours
// with one title stand under one heading.
var Topics = []Topic{
	{"number", "Basics"}, {"basic", "Basics"}, {"trunk", "Basics"}, {"overlap", "Basics"}, {"modify", "Basics"},
	{"cdvt", "CDVT"}, {"assigning", "CDVT"}, {"npc", "CDVT"},
	{"traffic", "Traffic"},
	{"routing", "Routing"},
	{"gvns", "GVNS"}, {"q767", "GVNS"},
	{"circuits", "Circuits"},
	{"then", "After the answer"},
	{"times", "Times"}, {"pieces", "Times"},
	{"correlation", "Call correlation"},
	{"services", "Supplementary services"}, {"mcid", "Supplementary services"},
	{"mapping", "Subscriptions"},
	{"cs1", "Compatibility"}, {"compatibility", "Compatibility"},
	{"fields", "More fields"}, {"iam", "More fields"},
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
		broad, narrow = s.Broadband(i) || s.Broadband(i+1), !s.Broadband(i) || !s.Broadband(i+1)
		if topic == "routing" {
			return s.Protocol(i+1) == tables.ISUP
		}
	case "links":
		broad, trunk = s.Broadband(i), i > 0 && i < len(s.Exchanges)
	}
	switch topic {
	case "number":
		return s.GVNS == nil
	case "trunk":
		return trunk
	case "overlap":
		return s.GVNS == nil
	case "pieces":
		return s.overlap() != enBloc
	case "modify":
		return list == "then" && s.Then[i].Do == "modify"
	case "cdvt", "traffic", "correlation", "cs1", "mapping":
		return broad
	case "assigning":
		return broad && trunk
	case "npc":
		return broad && list == "exchanges" && (s.Kind(i) == exchange.OutgoingGateway || s.Kind(i) == exchange.IncomingGateway)
	case "circuits":
		if list == "links" {
			return s.Protocol(i) == tables.ISUP
		}
		return narrow
	case "routing", "q767", "mcid":
		return narrow
	case "services", "iam":
		return !s.Broadband(0)
	case "state":
		return false // The run supplies these options of the mapping.
	}
	return true
}

// An Entry is how the form shows one key of a map.
type Entry struct {
	Label, Default, Help string

	Rare   bool // few calls need it
	Hidden bool // it has no effect in this chain
}

// DescribeEntry describes a map's entry at a JSON path, such as "timers.T7" or "call.cdvt.forward-pcr01".
func (s *Scenario) DescribeEntry(path string) Entry {
	key := path[strings.LastIndexByte(path, '.')+1:]
	if i := slices.IndexFunc(Timers, func(t *node.Timer) bool { return t.Name == key }); i >= 0 {
		return s.describeTimer(Timers[i])
	}
	inAnswer := strings.HasPrefix(path, "call.answer_cdvt.")
	for i, t := range cdvt.Tolerances {
		var e Entry
		switch {
		case key == t.ForwardKey:
			e.Label, e.Help, e.Rare = "Forward CDVT", "The variation in the cells that the caller sends.", inAnswer
		case key == t.BackwardKey && inAnswer:
			e.Label, e.Help = "Backward CDVT", "The variation in the cells that the called user sends."
		case key == t.BackwardKey:
			e.Label, e.Help = "Backward maximum", "The most variation that the caller accepts in the cells that it receives."
		default:
			continue
		}
		if e.Rare = e.Rare || i > 0; e.Rare {
			e.Label, e.Help = e.Label+" for "+t.Name, ""
		}
		return e
	}
	return Entry{Label: key}
}

// describeTimer hides a timer that is not set, if no link of the chain has its protocol.
func (s *Scenario) describeTimer(timer *node.Timer) Entry {
	_, shown := s.Timers[timer.Name]
	for link := range s.Links {
		shown = shown || slices.Contains(timersOf[s.Protocol(link)], timer)
	}
	return Entry{Label: timer.Name, Default: strconv.Itoa(timer.Default), Help: "Waits for " + timer.Awaits + ".", Hidden: !shown}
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
		return &routing.Rules{DCMEMedia: []string{routing.Speech, routing.Audio}, Services: slices.Clone(routing.DefaultServices)}
	case "then":
		return Action{Do: "release"}
	case "events":
		return Event{Do: "reset", After: "ANM", Time: 2 * node.Second}
	case "faults":
		return Fault{CIC: min(max(orInt(s.Links[i].CIC, 1), 1)+len(s.Links[i].Faults), isup.MaxCIC)}
	case "pieces":
		return user.Piece{Digits: 1, Wait: node.Second}
	case "routes":
		return routing.Route{Name: "Route " + strconv.Itoa(len(s.Exchanges[i].Routes)+1)}
	case "systems":
		return routing.System{Free: isup.CircuitsPerSystem}
	case "services":
		return routing.Service{Name: "service-" + strconv.Itoa(len(s.Routing.Services)+1)}
	case "providers":
		return s.GVNS.freshProvider()
	case "groups":
		id := unused(func(n int) string { return strconv.Itoa(4001 + n) }, func(id string) bool { return s.GVNS.database().Group(id) != nil })
		return gvns.Group{Name: "Group " + id, ID: id}
	case "members":
		return s.GVNS.freshMember(&s.GVNS.Groups[i])
	}
	return nil
}

// usualBuffer is what an exchange accepts, in µs, if the user has it shape and has not said.
const usualBuffer = 5000

// Complete fills in what the setting at a JSON path needs, now that the user has changed it.
// When the setting is cleared, what was filled in goes too.
func (s *Scenario) Complete(path string) {
	if !strings.HasSuffix(path, ".shapes_to") {
		return
	}
	_, i := firstIndex(path)
	switch x := &s.Exchanges[i]; {
	case x.ShapesTo != nil && x.Accepts == nil:
		x.Accepts = new(usualBuffer)
	case x.ShapesTo == nil && x.Accepts != nil && *x.Accepts == usualBuffer:
		x.Accepts = nil
	}
}
