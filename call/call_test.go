package call_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"testing"

	"github.com/isuplab/isuplab/call"
)

func TestAStoredStepStillDecodes(t *testing.T) {
	for _, example := range []string{"isup-call", "cdvt-chain"} {
		result, _ := call.SimulateExample(example)
		stored, _ := json.Marshal(result)
		var again call.Result
		if err := json.Unmarshal(stored, &again); err != nil || len(again.Steps) == 0 {
			t.Fatal(example, err)
		}
		for i, step := range again.Steps {
			m := step.Decoded()
			if (m == nil) != (step.Protocol == "") {
				t.Fatalf("%s, step %d in %q: got %v", example, i, step.Protocol, m)
			}
			if m != nil && (m.Name() != step.Message || !bytes.Equal(m.Octets(), step.Octets)) {
				t.Errorf("%s, step %d: got %s, want %s", example, i, m.Name(), step.Message)
			}
		}
	}
}

func TestAnErrorNamesItsKey(t *testing.T) {
	_, err := call.Simulate([]byte("{\n\"exchanges\": [{\"name\": 5}]}"))
	if e, ok := errors.AsType[*call.Error](err); !ok || e.Line != 2 || e.Path != "exchanges[0].name" {
		t.Errorf("got %#v", err)
	}
}
