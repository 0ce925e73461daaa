package sim

import (
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Node is a user or an exchange.
type Node struct {
	Name      string
	Role      string   // "originating local", "transit"; empty for a user
	Functions []string // "GVNS access", "shapes"
	Caption   string   // what it adds to a CDVT: "+50 µs"
	PointCode int
}

// A Span is a link as the call used it.
type Span struct {
	Protocol string // "dss2", "bisup", "isup", or empty on a narrow-band access
	Name     string // "B-ISUP", "Line", "R2"
	Caption  string // "+20 µs", or the route taken
	Assigner int    // the node that assigns a broadband link, or -1
	PCR      int    // forward, in cells/s, at set-up; 0 if there is none
}

// describeChain fills in the nodes and the links.
func (r *Result) describeChain(suite *wire.Suite, s *scenario.Scenario) {
	for i, link := range s.Links {
		span := Span{Protocol: s.Protocol(i), Name: "Line", Assigner: s.Assigner(i)}
		if span.Protocol != node.Line {
			span.Name = suite.Protocol(span.Protocol).Name
		}
		var captions []string
		if s.Broadband(i) {
			captions = append(captions, describeVariation(link.Delta, link.DeltaBackward))
		}
		if link.Delay > 0 && i > 0 && i < len(s.Exchanges) {
			captions = append(captions, strconv.Itoa(link.Delay)+" ms")
		}
		if span.Protocol == tables.ISUP {
			r.Threshold = s.Rules().DelayThreshold()
		}
		span.Caption = strings.Join(captions, ", ")
		r.Links = append(r.Links, span)
	}
	r.Nodes = append(r.Nodes, Node{Name: scenario.Caller})
	for i := range s.Exchanges {
		r.Nodes = append(r.Nodes, describeExchange(s, i))
	}
	r.Nodes = append(r.Nodes, Node{Name: scenario.Called})
}

func describeExchange(s *scenario.Scenario, i int) Node {
	e, kind := &s.Exchanges[i], s.Kind(i)
	n := Node{Name: e.Name, Role: strings.ReplaceAll(string(kind), "-", " "), PointCode: s.PointCode(i)}
	if kind == exchange.OriginatingTransit || kind == exchange.TerminatingTransit {
		n.Role = "transit"
	}
	add := func(has bool, function string) {
		if has {
			n.Functions = append(n.Functions, function)
		}
	}
	broadband := s.Broadband(i) || s.Broadband(i+1)
	if broadband && !slices.Contains(e.Unknowns(), cdvt.Key) {
		n.Caption = describeVariation(e.Adds, e.AddsBackward)
	}
	add(s.Broadband(i) != s.Broadband(i+1), "interworking")
	n.Functions = append(n.Functions, s.GVNSFunctions(i)...)
	add(e.IsQ767(), "Q.767")
	add(broadband && e.CS1, "CS-1")
	add(broadband && !e.CS1 && slices.Contains(e.Unknowns(), cdvt.Key), "no CDVT")
	add(broadband && e.ShapesTo != nil, "shapes")
	add(broadband && e.NPCMax != nil && (kind == exchange.OutgoingGateway || kind == exchange.IncomingGateway), "NPC")
	add(e.ChecksContinuity && s.Protocol(i+1) == tables.ISUP, "checks continuity")
	return n
}

// describeVariation words what a link or an exchange adds, and what it adds backward if that differs.
func describeVariation(forward int, backward *int) string {
	text := "+" + strconv.Itoa(forward)
	if backward != nil && *backward != forward {
		text += " / +" + strconv.Itoa(*backward)
	}
	return text + " µs"
}

// describeRoutes names each link after the route that the first connection took on it.
func (r *Result) describeRoutes() {
	for i := range r.Steps {
		step := &r.Steps[i]
		if m := step.content(); step.Connection == 0 && step.Route.Name != "" && m != nil && m.Name() == "IAM" {
			r.Links[step.Link()].Name, r.Links[step.Link()].Caption = step.Route.System.String(), step.Route.Name
		}
	}
}
