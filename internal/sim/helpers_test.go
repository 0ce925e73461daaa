package sim

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// The paths that the tests look at.
const (
	calledDigits      = "called-party-number.digits"
	callingKey        = "calling-party-number"
	sendingComplete   = "broadband-sending-complete"
	elementID         = "connection-element-identifier"
	endpointReference = "endpoint-reference"
	causeValue        = "cause-indicators.cause-value"
	narrowStatus      = "backward-call-indicators.called-partys-status"

	cdvtKey            = "cdvt"
	cdvtDescriptor     = "cdvt-descriptor"
	descriptor         = "atm-traffic-descriptor"
	minimumDescriptor  = "minimum-acceptable-atm-traffic-descriptor"
	transferCapability = "broadband-bearer-capability.atm-transfer-capability"
	cumulativeDelay    = "end-to-end-transit-delay.cumulative"
	callIDKey          = "network-call-correlation-identifier"
	connectionIDKey    = "connection-identifier"

	forwardKey  = "forward-gvns"
	backwardKey = "backward-gvns"
	accessField = "backward-gvns.terminating-access"

	tmrKey       = "transmission-medium-requirement"
	tmrPrime     = "transmission-medium-requirement-prime"
	tmrUsed      = "transmission-medium-used"
	usiKey       = "user-service-information"
	preference   = "forward-call-indicators.isdn-user-part-preference"
	satellites   = "nature-of-connection-indicators.satellite"
	delayCounter = "propagation-delay-counter"

	userIndicators = "user-to-user-indicators"
	mcidResponse   = "mcid-response-indicators.mcid-response"
)

// The transmission media, as a scenario names them.
const speech, audio, unrestricted, preferred = "speech", "3.1-khz", "64k", "64k-preferred"

func simulate(t testing.TB, s *scenario.Scenario) *Result {
	t.Helper()
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	return Run(tables.Standard(), s)
}

// example runs a built-in call, after any changes to it.
func example(t testing.TB, name string, changes ...func(*scenario.Scenario)) *Result {
	t.Helper()
	s := scenario.LoadExample(name)
	if s == nil {
		t.Fatalf("there is no example %q", name)
	}
	for _, change := range changes {
		change(s)
	}
	return simulate(t, s)
}

func eachExample(f func(name string)) {
	for _, group := range scenario.Examples() {
		for _, e := range group.Examples {
			f(e.Name)
		}
	}
}

// sent returns the steps in which a node sends a message.
func sent(r *Result, from, name string) (steps []int) {
	for i, step := range r.Steps {
		if r.Nodes[step.From].Name == from && step.Name == name {
			steps = append(steps, i)
		}
	}
	return steps
}

// first returns the first such message.
func first(t testing.TB, r *Result, from, name string) *wire.Message {
	t.Helper()
	steps := sent(r, from, name)
	if steps == nil {
		t.Fatalf("%s sends no %s: %s %v", from, name, r.Summary, r.Alerts)
	}
	return r.Steps[steps[0]].Message
}

// flow lists the messages on a link: ">" before those towards the called user, "<" before the others.
func flow(r *Result, link int) string {
	var names []string
	for _, step := range r.Steps {
		if step.Link() == link && step.To > step.From {
			names = append(names, ">"+step.Name)
		} else if step.Link() == link {
			names = append(names, "<"+step.Name)
		}
	}
	return strings.Join(names, " ")
}

// expect checks lines of "path = value". A path alone must be present, and one after "!" absent.
func expect(t testing.TB, m *wire.Message, lines ...string) {
	t.Helper()
	for _, line := range lines {
		path, want, hasValue := strings.Cut(line, " = ")
		path, absent := strings.CutPrefix(path, "!")
		if (m.Find(path) == nil) != absent || hasValue && m.Get(path) != want {
			t.Errorf("%s %s: want %s, but it is %q", m.Protocol.Name, m.Name(), line, m.Get(path))
		}
	}
}

// held lists what the exchanges hold after a step.
func held(r *Result, step int) (items []string) {
	for at := range r.Nodes {
		state := r.State(at, step)
		for _, item := range append(state.Record, state.Resources...) {
			if !item.Released {
				items = append(items, r.Nodes[at].Name+" "+item.Name+": "+item.Value)
			}
		}
	}
	return items
}

func outcome(t testing.TB, r *Result, by string, cause int) {
	t.Helper()
	if (r.Outcome == Answered) != (by == "") || r.ReleasedBy != by || r.Cause != cause {
		t.Errorf("want release by %q with cause %d, got: %s %v", by, cause, r.Summary, r.Alerts)
	}
}

func allWhy(r *Result) string {
	var lines []string
	for i := range r.Steps {
		lines = append(lines, r.Steps[i].Why()...)
	}
	return strings.Join(lines, "\n")
}
