package sim

import (
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

const callNumber = callIDKey + ".call-identifier"

// values lists a field in each message of one kind from a node.
func values(r *Result, from, name, path string) (all []string) {
	for _, i := range sent(r, from, name) {
		all = append(all, r.Steps[i].Message.Get(path))
	}
	return all
}

func TestTheIdentifierIsGeneratedPassedAndNotReused(t *testing.T) {
	r := example(t, "correlation")
	ids := values(r, "A", "IAM", callNumber)
	if len(ids) != 2 || ids[0] == "" || ids[0] == ids[1] || !slices.Equal(ids, values(r, "B", "IAM", callNumber)) {
		t.Errorf("A sends %q and B %q", ids, values(r, "B", "IAM", callNumber))
	}
	expect(t, first(t, r, "B", "IAM"), callIDKey+".point-code = 101", "!"+connectionIDKey)
	expect(t, first(t, r, "C", "SETUP"), "!"+callIDKey)
	if state := r.State(3, sent(r, "B", "IAM")[0]); len(state.Record) != 1 || !state.Record[0].New {
		t.Errorf("C's record on the IAM: %v", state.Record)
	}
	if left := held(r, sent(r, "caller", "SETUP")[1]-1); left != nil {
		t.Errorf("after the first call: %q", left)
	}
}

func TestAnIntermediateExchangeGeneratesOnlyForPointToPoint(t *testing.T) {
	r := example(t, "correlation-intermediate")
	expect(t, first(t, r, "A", "IAM"), "!"+callIDKey)
	expect(t, first(t, r, "B", "IAM"), callIDKey+".point-code = 102")
	r = example(t, "multipoint", func(s *scenario.Scenario) { s.Exchanges[0].Correlates = new(false) })
	expect(t, first(t, r, "B", "IAM"), "!"+callIDKey)
}

func TestACS1NodePassesTheIdentifierAndStoresNothing(t *testing.T) {
	r := example(t, "correlation-cs1")
	before, after := first(t, r, "A", "IAM"), first(t, r, "B", "IAM")
	expect(t, after, "!cdvt", callIDKey)
	if !slices.Equal(before.Find(callIDKey).Octets(), after.Find(callIDKey).Octets()) || r.State(2, len(r.Steps)).Record != nil {
		t.Error("B altered or stored the identifier")
	}
}

func TestEveryPartyHasTheSameIdentifier(t *testing.T) {
	r := example(t, "multipoint")
	if ids := values(r, "B", "IAM", callNumber); !slices.Equal(ids, []string{"1", "1", "1"}) {
		t.Errorf("the IAMs carry %q", ids)
	}
	if got := values(r, "C", "ADD PARTY", calledDigits); !slices.Equal(got, []string{"12025550143", "12025550144"}) {
		t.Errorf("the further parties are %q", got)
	}
	lastParty := sent(r, "caller", "RELEASE")[0] - 1
	if n := strings.Count(strings.Join(held(r, lastParty), ""), "Call correlation"); n != 3 || held(r, len(r.Steps)) != nil {
		t.Errorf("%d exchanges keep the identifier for the first party; at the end %q", n, held(r, len(r.Steps)))
	}
}

func TestConnectionIdentifiers(t *testing.T) {
	r := example(t, "multiconnection")
	for _, c := range []struct {
		from, name, path string
		want             []string
	}{
		{"A", "IAM", connectionIDKey, []string{"1", "2"}},
		{"C", "IAM", connectionIDKey, []string{""}},
		{"B", "IAM", callNumber, []string{"1", "1", "1"}},
		{"C", "IAM", callIDKey + ".point-code", []string{"101"}},
		{"B", "ACM", connectionIDKey, []string{"", "", "3"}},
		{"A", "ANM", connectionIDKey, []string{""}},
	} {
		if got := values(r, c.from, c.name, c.path); !slices.Equal(got, c.want) {
			t.Errorf("%s in %s from %s: %q, want %q", c.path, c.name, c.from, got, c.want)
		}
	}
	if !slices.Contains(held(r, sent(r, "caller", "RELEASE")[0]-1), "C Set-up 3: Connection identifier: 3") {
		t.Error("C does not store the identifier that came backward")
	}
	expect(t, first(t, example(t, "multiconnection-anm"), "A", "ANM"), connectionIDKey+" = 2")
}

func TestConnectionIdentifiersStayUniqueWhenAnIntermediateExchangeGenerates(t *testing.T) {
	r := example(t, "multiconnection", func(s *scenario.Scenario) {
		s.Exchanges[0].Correlates = new(false)
		s.Then[2] = scenario.Action{Do: "add-connection"}
	})
	var ids []string
	for _, step := range r.Steps {
		if id := step.Message.Get(connectionIDKey); step.From == 2 && step.To == 3 && id != "" {
			ids = append(ids, step.Name+" "+id)
		}
	}
	if want := []string{"IAM 1", "IAM 2", "ACM 3", "IAM 4"}; !slices.Equal(ids, want) {
		t.Errorf("B sends %q, want %q", ids, want)
	}
}
