package sim

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
)

// callHoldings lists what the exchanges hold for calls at the end, leaving out blocked circuits and the like.
func callHoldings(r *Result) []string {
	return slices.DeleteFunc(held(r, len(r.Steps)), func(item string) bool {
		return strings.Contains(item, "blocked by") || strings.Contains(item, node.CircuitOutOfService)
	})
}

// checkCircuits holds each circuit to be idle, in a call at both ends, or out of service with an alert.
func checkCircuits(t testing.TB, s *scenario.Scenario, r *Result) {
	t.Helper()
	for _, c := range r.Circuits {
		near, far := c.Ends[0].State, c.Ends[1].State
		agreed := near == far && (near == node.CircuitIdle || near == node.CircuitInCall)
		alerted := slices.ContainsFunc(r.Alerts, func(a network.Alert) bool {
			return a.Kind == node.MaintenanceAlert && strings.Contains(a.Text, "out of service")
		})
		if !agreed && !(alerted && (near == node.CircuitOutOfService || far == node.CircuitOutOfService)) {
			t.Fatalf("CIC %d of link %d ends %s and %s: %s", c.CIC, c.Link, near, far, s.JSON())
		}
	}
}

func checkTimes(t testing.TB, s *scenario.Scenario, r *Result) {
	t.Helper()
	if !slices.IsSortedFunc(r.Steps, func(a, b Step) int { return a.Time - b.Time }) {
		t.Fatalf("time runs backward: %s", s.JSON())
	}
	for _, timer := range r.Timers {
		if timer.End < timer.Start || timer.LastStep < timer.FirstStep || timer.FirstStep >= len(r.Steps) {
			t.Fatalf("%+v ends before it starts: %s", timer, s.JSON())
		}
	}
	if order := r.StepsByHop(); len(order) != len(r.Steps) || len(slices.Compact(slices.Sorted(slices.Values(order)))) != len(order) {
		t.Fatalf("the steps by hop are %v: %s", order, s.JSON())
	}
}

// supports reports whether a node may cite a reason's clause. A text's clause on nodes without it is for those nodes.
func supports(s *scenario.Scenario, at int, clause string) bool {
	var e scenario.Exchange
	first, last := max(at-1, 0), min(at, len(s.Links)-1)
	if at > 0 && at < len(s.Links) {
		e = s.Exchanges[at-1]
	}
	broadband := s.Broadband(first) || s.Broadband(last)
	lacks := func(key string) bool { return slices.Contains(e.Unknown, key) }
	switch text, rest, _ := strings.Cut(clause, " "); text {
	case "Q.2650":
		return broadband
	case "Q.2723.5":
		knows := !e.CS1 && (e.SupportsCDVT == nil || *e.SupportsCDVT) && !lacks(cdvtKey)
		return broadband && (knows || strings.HasPrefix(rest, "§10.1"))
	case "Q.2726.3":
		return broadband && (!e.CS1 && !lacks(callIDKey) || strings.HasPrefix(rest, "§3.5"))
	case "Q.735.6":
		return e.Name != "" && !lacks(forwardKey) && (!e.IsQ767() || rest == "§6.7")
	case "ETS":
		return e.Name != "" && s.Kind(at-1).International()
	}
	return true
}

// checkNodes holds each node to build sound messages, to explain them, and to cite only what it supports.
func checkNodes(t testing.TB, s *scenario.Scenario, r *Result) {
	t.Helper()
	cites := func(at int, reasons ...node.Reason) {
		for _, why := range reasons {
			if !supports(s, at, why.Clause) || strings.Contains(why.Text, "%!") {
				t.Fatalf("%s says %q: %s", r.Nodes[at].Name, why, s.JSON())
			}
		}
	}
	for i := range r.Steps {
		step := &r.Steps[i]
		// A message of an unknown type can only be passed on as it came.
		if m := step.Sent(); m != nil && m.Type != nil && m.HasErrors() || len(step.Reasons) == 0 {
			t.Fatalf("step %d, %s, has an error or no reason: %s", i+1, step.Name, s.JSON())
		}
		cites(step.From, step.Reasons...)
		cites(step.To, step.Notes...)
		for _, choice := range step.Routes {
			cites(step.From, choice.Why)
		}
		for _, mapping := range step.Mappings {
			cites(step.From, mappingReasons(mapping, nil)...)
		}
		for _, p := range step.Primitives() {
			for clause := range strings.SplitSeq(p.Clause, ", Q.") {
				cites(p.Node, node.Reason{Clause: "Q." + strings.TrimPrefix(clause, "Q.")})
			}
		}
	}
}

// supervised is a chain with any of the features, and with circuit supervision going on around the call.
func (d dice) supervised() *scenario.Scenario {
	s := d.anything()
	if d.IntN(2) == 0 {
		s.Signalling = "isup"
	}
	if d.IntN(3) > 0 { // Most random routes and limits would end the call at once.
		s.Call.Service, s.Call.CDVT = []string{"", "", "384k"}[d.IntN(3)], nil
	}
	s.Call.AbandonAfter, s.Call.HopCounter = d.maybe(8, 5000), d.maybe(6, 9)
	if d.IntN(6) == 0 && !s.Broadband(0) {
		s.Call.SetupFields = scenario.LoadExample("isup-segmented").Call.SetupFields
	}
	for i := range s.Exchanges {
		e := &s.Exchanges[i]
		e.ChecksContinuity, e.RequestsInformation = d.IntN(4) == 0, d.IntN(9) == 0
		if d.IntN(9) == 0 {
			names := []string{cdvtKey, callIDKey, forwardKey, backwardKey, delayCounter, "RSC", "BLO", "SGM", "COT", "ACM", "SUS"}
			e.Unknown = []string{names[d.IntN(len(names))]}
		}
		for range d.IntN(6) / 2 {
			e.Events = append(e.Events, d.event())
		}
		if d.IntN(5) == 0 {
			s.Links[i].Faults = []scenario.Fault{{CIC: 1 + d.IntN(2), Checks: new(1 + d.IntN(14))}}
		}
	}
	return s
}

func (d dice) event() scenario.Event {
	messages := tables.Standard().Protocol(tables.ISUP).Messages
	e := scenario.Event{
		Do: d.choice(scenario.Event{}, "Do"), Towards: d.choice(scenario.Event{}, "Towards"),
		After: []string{"", "IAM", "ACM", "ANM", "REL"}[d.IntN(5)], Time: []int{0, 0, 3, 700, 6000}[d.IntN(5)],
		CIC: d.maybe(3, 4), Circuits: new([]int{1, 1, 2, 32}[d.IntN(4)]), Hardware: d.IntN(4) == 0,
		Message: messages[d.IntN(len(messages))].Acronym,
	}
	if e.Do != "block" && e.Do != "unblock" && e.Do != "reset" {
		e.Circuits = nil
	}
	return e
}

// harm loses a random message of a run, or some in a row, or changes it.
func (d dice) harm(s *scenario.Scenario, r *Result, edits bool) {
	step := &r.Steps[d.IntN(len(r.Steps))]
	m := step.Sent()
	if m == nil {
		return
	}
	octets := m.Flip(d.IntN(8 * len(m.Octets))).Octets
	switch kind := d.IntN(6); {
	case kind < 2 || !edits:
		s.Lose(step.Place)
		s.Edits[len(s.Edits)-1].Lose = []int{1, 1, 2, 99}[d.IntN(4)]
		return
	case kind == 2:
		octets = octets[:d.IntN(len(octets))]
	case kind == 3:
		other, _ := m.Protocol.New(m.Protocol.Messages[d.IntN(len(m.Protocol.Messages))])
		draft := other.Draft()
		for _, path := range []string{"cic", "destination-signalling-identifier", "call-reference.value", "call-reference.flag"} {
			if m.Find(path) != nil && other.Find(path) != nil {
				draft.Set(path, m.Get(path))
			}
		}
		other, _ = draft.Encode()
		octets = other.Octets
	}
	s.SetEdit(step.Place, m, octets)
}

var faultyRuns = flag.Int("faulty-runs", 400, "how many random chains the tests of lost and edited messages try")

func TestAnyLossOrEditEndsWithTheCircuitsInOrder(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(9, 10))}
	seen := map[string]int{}
	for range *faultyRuns {
		s := d.supervised()
		if s.Validate() != nil { // GVNS may have been placed where it is not allowed.
			continue
		}
		for range 1 + d.IntN(5) {
			r := simulate(t, s)
			checkEnding(t, s, r)
			checkNodes(t, s, r)
			seen[r.Outcome]++
			for _, timer := range r.Timers {
				if timer.Expired {
					seen[timer.Name]++
				}
			}
			d.harm(s, r, true)
		}
	}
	for _, wanted := range []string{Answered, Released, "T1", "T5", "T7", "T8", "T9", "T17", "T24", "T40b", "T303", "T308"} {
		if seen[wanted] == 0 {
			t.Errorf("no run has %s: %v", wanted, seen)
		}
	}
}

// The search for stranded calls would make the test above pass by itself, so here ISUP has to do without it.
func TestISUPRecoversFromLossesByItsOwnProcedures(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(11, 12))}
	for range *faultyRuns {
		s := scenario.LoadExample([]string{"isup-call", "isup-overlap", "isup-suspend", "isup-continuity", "isup-continuity-fails",
			"isup-blocking", "isup-reset", "isup-group-reset", "isup-segmented", "isup-busy", "isup-abandon"}[d.IntN(11)])
		r := simulate(t, s)
		for range 1 + d.IntN(4) {
			d.harm(s, r, false)
			r = simulate(t, s)
		}
		checkEnding(t, s, r)
		if why := allWhy(r); strings.Contains(why, "Maintenance staff find") && !slices.ContainsFunc(r.Circuits, func(c network.Circuit) bool {
			return c.Ends[0].State == node.CircuitOutOfService || c.Ends[1].State == node.CircuitOutOfService
		}) {
			t.Fatalf("a call is stranded: %s", s.JSON())
		}
	}
}

func TestBothEndsAgreeOnBlocksAfterAnyLosses(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(13, 14))}
	for range *faultyRuns {
		s := scenario.LoadExample("isup-blocking")
		for i := range s.Exchanges {
			s.Exchanges[i].Events = nil
			for range d.IntN(5) {
				s.Exchanges[i].Events = append(s.Exchanges[i].Events, scenario.Event{
					Do: []string{"block", "block", "unblock", "unblock", "reset"}[d.IntN(5)], Time: d.IntN(5) * []int{1, 5000}[d.IntN(2)],
					CIC: new(1 + d.IntN(3)), Circuits: new(1 + d.IntN(3)), Hardware: d.IntN(4) == 0,
				})
			}
		}
		r := simulate(t, s)
		for range d.IntN(4) {
			if step := r.Steps[d.IntN(len(r.Steps))]; step.Message != nil {
				s.Lose(step.Place)
				r = simulate(t, s)
			}
		}
		checkEnding(t, s, r)
		for _, c := range r.Circuits {
			// Each end names its own blocks first.
			near, far := strings.Split(c.Ends[0].Blocked, ", "), strings.Split(c.Ends[1].Blocked, ", ")
			if slices.Reverse(far); !slices.Equal(near, far) {
				t.Fatalf("CIC %d ends %q and %q: %s", c.CIC, near, far, s.JSON())
			}
		}
	}
}

func TestLosingAnyOneMessageRescuesOrClearsTheCall(t *testing.T) {
	for _, name := range []string{"isup-call", "release-by-caller", "overlap-ddi", "modification", "multipoint", "mcid", "narrowband-to-broadband"} {
		for i, step := range example(t, name).Steps {
			if step.Message == nil {
				continue
			}
			s := scenario.LoadExample(name)
			s.Lose(step.Place)
			s.Then = append(s.Then, scenario.Action{Do: "release"})
			r := simulate(t, s)
			checkEnding(t, s, r)
			if !r.Steps[i].Lost || len(r.Capture()) != len(slices.DeleteFunc(slices.Clone(r.Steps), func(s Step) bool { return s.Message == nil }))-1 {
				t.Errorf("%s: step %d is not lost, or is captured", name, i+1)
			}
			if strings.Contains(allWhy(r), "Maintenance staff") {
				t.Errorf("%s without step %d is stranded", name, i+1)
			}
			if left := held(r, len(r.Steps)); left != nil {
				t.Errorf("%s without step %d leaves %q", name, i+1, left)
			}
		}
	}
}
