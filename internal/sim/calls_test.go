package sim

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/isuplab/isuplab/internal/tables"
)

func simulate(t testing.TB, s *Scenario) *Result {
	t.Helper()
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	return Run(tables.Standard(), s)
}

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
