package sim

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// tolerancesOf lists the ends and the CDVT values of each SETUP, IAM, CONNECT and ANM.
func tolerancesOf(r *Result) (rows [][]any) {
	for _, step := range r.Steps {
		if !strings.Contains(" SETUP IAM CONNECT ANM ", " "+step.Name+" ") {
			continue
		}
		values := map[string]any{}
		for leaf := range step.Message.Root.Leaves() {
			group, key, _ := strings.Cut(leaf.Path(), ".")
			if strings.HasPrefix(group, "cdvt") && strings.Contains(key, "ward-") && !strings.Contains(key, ".") {
				values[key] = float64(leaf.Number)
			}
		}
		rows = append(rows, []any{r.Nodes[step.From].Name, r.Nodes[step.To].Name, step.Name, values})
	}
	return rows
}

func TestTheElevenCalls(t *testing.T) {
	data, err := os.ReadFile("../../testdata/calls/expected.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	files := callFiles(t)
	for line := range strings.Lines(string(data)) {
		type call struct {
			File, Outcome string
			Cause         int
			ReleasedBy    string `json:"released_by"`
			Steps         [][]any
		}
		var want call
		if err := json.Unmarshal([]byte(line), &want); err != nil {
			t.Fatal(err)
		}
		r := simulate(t, parse(t, string(files[want.File])))
		if diff := cmp.Diff(want, call{want.File, r.Outcome, r.Cause, r.ReleasedBy, tolerancesOf(r)}); diff != "" {
			t.Errorf("%s: %s\n%v", want.File, diff, r.Alerts)
		}
		delete(files, want.File)
	}
	if len(files) > 0 {
		t.Errorf("%d calls have no expected result", len(files))
	}
}

func TestCDVTChainIsThePlainCall(t *testing.T) {
	s := scenario.LoadExample("cdvt-chain")
	s.Title, s.About = "", ""
	if diff := cmp.Diff(parse(t, string(callFiles(t)["plain.json"])), s); diff != "" {
		t.Error(diff)
	}
}

func TestArithmeticPlotAndChanges(t *testing.T) {
	r := example(t, "cdvt-chain")
	step := &r.Steps[sent(r, "A", "IAM")[0]]
	if !slices.ContainsFunc(step.Reasons, func(why node.Reason) bool {
		return strings.HasSuffix(why.Text, "250 + 10 link + 50 exchange + 20 link = 330 µs") &&
			why.Clause == "Q.2723.5 §6.1.1.1" && why.Basis == node.Model && why.Path == "cdvt.forward-pcr01"
	}) {
		t.Errorf("no arithmetic in %v", step.Reasons)
	}
	var got []int
	for _, p := range slices.Concat(r.CDVT[0].Forward, r.CDVT[0].BackwardMax, r.CDVT[0].Backward) {
		if !p.Signalled {
			continue
		}
		got = append(got, p.Value)
	}
	if want := []int{250, 330, 360, 430, 2000, 1920, 1890, 1820, 380, 300, 270, 200}; len(r.CDVT) != 1 || !slices.Equal(got, want) {
		t.Errorf("the plot has %v", r.CDVT)
	}
	var changed []string
	for _, c := range r.Steps[sent(r, "B", "IAM")[0]].Changes() {
		changed = append(changed, c.Path)
	}
	slices.Sort(changed)
	if want := []string{"cdvt.backward-pcr01", "cdvt.forward-pcr01", "connection-element-identifier", "origination-signalling-identifier"}; !slices.Equal(changed, want) {
		t.Errorf("B changes %v", changed)
	}
	for _, step := range []*Step{step, &r.Steps[sent(r, "C", "SETUP")[0]]} {
		if len(step.Mappings) != 1 || step.Mappings[0].Table.Number != "1" || step.Mappings[0].Target.Name() != step.Name {
			t.Errorf("%s has the mappings %v", step.Name, step.Mappings)
		}
	}
}

func TestTheArithmeticOfShaping(t *testing.T) {
	why := allWhy(example(t, "cdvt-shaping", func(s *scenario.Scenario) { s.Links[2].AssignedBy = "upstream" }))
	for _, want := range []string{
		"330 + 30 exchange = 360, shaped to 100. Then 100 + 25 link = 125 µs",
		"1920, which this exchange keeps to, because it shapes the cells to 100. So it sends its own limit as the new maximum: 5000. Then 5000 − 25 link = 4975 µs",
		"3045 + 25 link + 30 exchange = 3100, shaped to 100 µs",
	} {
		if !strings.Contains(why, want) {
			t.Errorf("no reason says %s", want)
		}
	}
}

func TestTolerancesByTransferCapability(t *testing.T) {
	allowed := map[string]string{"DBR": "", "ABR": "", "SBR1": "scr01", "SBR2": "scr0", "SBR3": "scr0", "ABT-DT": "scr01 rm", "ABT-IT": "scr01 rm"}
	for atc, others := range allowed {
		for _, key := range []string{"scr01", "scr0", "rm"} {
			r := example(t, "cdvt-chain", func(s *scenario.Scenario) { s.Call.ATC, s.Call.CDVT["forward-"+key] = atc, 400 })
			if slices.Contains(strings.Fields(others), key) {
				outcome(t, r, "", 0)
				expect(t, first(t, r, "C", "SETUP"), "cdvt-descriptor.forward-"+key+" = 580")
			} else {
				outcome(t, r, "A", 73)
			}
		}
	}
}

func TestTheAssigningEndNamesTheChannel(t *testing.T) {
	r := example(t, "cdvt-chain")
	expect(t, first(t, r, "A", "IAM"), elementID)
	expect(t, first(t, r, "B", "IAA"), "!"+elementID)
	expect(t, first(t, r, "B", "IAM"), "!"+elementID)
	expect(t, first(t, r, "C", "IAA"), elementID)
	iaa := sent(r, "C", "IAA")[0]
	const allocated = "B CDVT for PCR (CLP 0+1) towards C: forward 385 µs, backward at most 1865 µs"
	if slices.Contains(held(r, iaa-1), allocated) || !slices.Contains(held(r, iaa), allocated) {
		t.Errorf("B should allocate on the IAA; before it %q, after it %q", held(r, iaa-1), held(r, iaa))
	}
}

func TestADifferentValueInEachDirection(t *testing.T) {
	r := example(t, "cdvt-chain", func(s *scenario.Scenario) { s.Exchanges[0].AddsBackward, s.Links[1].DeltaBackward = new(5), new(1) })
	expect(t, first(t, r, "A", "IAM"), "cdvt.forward-pcr01 = 330", "cdvt.backward-pcr01 = 1984")
	expect(t, first(t, r, "A", "CONNECT"), "cdvt-descriptor.backward-pcr01 = 316")
}

func TestOnlyBackwardValuesAreInTheAnswer(t *testing.T) {
	r := example(t, "cdvt-backward-only")
	expect(t, first(t, r, "called", "CONNECT"), "cdvt-descriptor.forward-pcr01")
	expect(t, first(t, r, "C", "ANM"), "!cdvt.forward-pcr01", "cdvt.backward-pcr01 = 270")
}

func TestNegotiationAndModificationLeaveCDVTAlone(t *testing.T) {
	plain := tolerancesOf(example(t, "cdvt-chain"))
	for want, change := range map[string]func(*scenario.Scenario){
		"6000": func(*scenario.Scenario) {},
		"5000": func(s *scenario.Scenario) { s.Call.MinimumPCR, s.Call.AlternativePCR = nil, new(5000) },
	} {
		r := example(t, "negotiation", change)
		expect(t, first(t, r, "A", "CONNECT"), "atm-traffic-descriptor.forward-pcr01 = "+want)
		if diff := cmp.Diff(plain, tolerancesOf(r)); diff != "" {
			t.Error(diff)
		}
	}
	outcome(t, example(t, "negotiation", func(s *scenario.Scenario) { s.Call.MinimumPCR = new(7000) }), "B", 37)

	for name, rate := range map[string]string{"modification": "20000", "modification-rejected": "10000", "modification-rejected-user": "10000"} {
		r := example(t, name)
		want := held(r, sent(r, "caller", "MODIFY REQUEST")[0]-1)
		for i := range want {
			want[i] = strings.ReplaceAll(want[i], "10000", rate)
		}
		got := held(r, len(r.Steps))
		slices.Sort(want)
		slices.Sort(got)
		if diff := cmp.Diff(want, got); diff != "" || !strings.Contains(strings.Join(got, ""), "CDVT") {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestLinkInformationOnlyWithCDVT(t *testing.T) {
	names := func(r *Result, from, message string) (all []string) {
		for _, p := range r.Steps[sent(r, from, message)[0]].Primitives() {
			all = append(all, p.Name)
		}
		return all
	}
	r := example(t, "cdvt-unsupported")
	for _, c := range [][3]string{
		{"A", "IAM", "Set_Up request,Call_Set_Up request,Link_Set-up request,Link_Set-up indication,Call_Set_Up indication,Set_Up indication"},
		{"C", "ANM", "Answer request,Call_Answer request,Link_Information request,Call_Answer indication,Answer indication"},
		{"B", "ANM", "Answer request,Call_Answer request,Call_Answer indication,Answer indication"},
	} {
		if got := strings.Join(names(r, c[0], c[1]), ","); got != c[2] {
			t.Errorf("%s from %s: %s", c[1], c[0], got)
		}
	}
	const both = "Answer request,Call_Answer request,Link_Information request,Link_Information indication,Call_Answer indication,Answer indication"
	if got := strings.Join(names(example(t, "cdvt-chain"), "C", "ANM"), ","); got != both {
		t.Errorf("between exchanges that know CDVT: %s", got)
	}
}
