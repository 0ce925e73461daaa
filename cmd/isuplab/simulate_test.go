package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"
)

func TestSimulateJSON(t *testing.T) {
	var got struct {
		Outcome    string
		Cause      *int
		ReleasedBy string `json:"released_by"`
		Events     []struct{ Event string }
		Steps      []struct {
			From, To, Protocol, Message, Hex string
			Why                              []string
			Fields                           []struct{ Path, Value string }
		}
	}
	read := func(stdin string, args ...string) {
		got.Cause = nil
		if err := json.Unmarshal([]byte(mustRun(t, stdin, append([]string{"simulate", "--json"}, args...)...)), &got); err != nil {
			t.Fatal(err)
		}
	}
	read("", "../../testdata/calls/npc-releases.json")
	first := got.Steps[0]
	if got.Outcome != "released" || *got.Cause != 37 || got.ReleasedBy != "C" ||
		first.From+first.To+first.Protocol+first.Message != "callerAdss2SETUP" || first.Hex == "" || first.Why == nil || first.Fields == nil {
		t.Errorf("got %+v", got)
	}
	read(mustRun(t, "", "simulate", "--scenario", "gvns-on-net"))
	if got.Outcome != "answered" || got.Cause != nil || got.Steps[0].Message != "IAM" || got.Events[0].Event != "dials" {
		t.Errorf("got %+v", got)
	}
}

func TestSimulateTextAndErrors(t *testing.T) {
	for _, c := range []struct {
		args, stdin string
		status      int
		want        string
	}{
		{"cdvt-chain", "", statusFine, "250 + 10 link + 50 exchange + 20 link = 330 µs"},
		{"--brief gvns-denied", "", statusFine, "released by OIE with cause 29"},
		{"--list", "", statusFine, "  fallback-64k "},
		{"no-such-call", "", statusInput, "--list"},
		{"-", `{"exchanges":[{"name":"A","ads":1}]}`, statusInput, "exchanges[0].ads"},
	} {
		stdout, stderr, status := isuplab(c.stdin, strings.Fields("simulate "+c.args)...)
		if status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: status %d: %s%s", c.args, status, stdout, stderr)
		}
	}
}

func TestSimulateSavesACapture(t *testing.T) {
	path := filepath.Join(t.TempDir(), "call.pcap")
	mustRun(t, "", "simulate", "--pcap", path, "gvns-on-net")
	if got := strings.Count(mustRun(t, "", "decode", path), "forward-gvns.gug.digits = 4001"); got != 6 {
		t.Errorf("the capture has %d IAMs with the user group, want 6", got)
	}
}

func TestSimulateGivesTimesLossesAndTimers(t *testing.T) {
	type timer struct {
		Name, Node string
		Start      int `json:"start_ms"`
		End        int `json:"end_ms"`
		Expired    bool
	}
	var got struct {
		Steps, Events []struct {
			Time int `json:"time_ms"`
			Lost bool
		}
		Timers   []timer
		Circuits []struct{ State string }
	}
	const lost = `{"signalling":"isup","exchanges":[{"name":"A"},{"name":"B"}],"timers":{"T7":25000},
		"edits":[{"link":1,"message":"IAM","lose":1}]}`
	if err := json.Unmarshal([]byte(mustRun(t, lost, "simulate", "--json")), &got); err != nil {
		t.Fatal(err)
	}
	sent := got.Steps[0].Time
	if !got.Steps[0].Lost || got.Steps[1].Lost || got.Steps[1].Time != sent+25000 || got.Events[1].Time != sent+25000 ||
		got.Timers[0] != (timer{"T7", "A", sent, sent + 25000, true}) || len(got.Circuits) != 2 || got.Circuits[0].State != "idle" {
		t.Errorf("got %+v", got)
	}
	if text := mustRun(t, lost, "simulate", "--brief"); !strings.Contains(text, "A --x B") || !strings.Contains(text, "25.002 s  T7 runs out at A") {
		t.Error(text)
	}
}

func TestSimulatePrintsPrimitivesOnRequest(t *testing.T) {
	for _, args := range [][]string{{"cdvt-chain"}, {"--json", "cdvt-chain"}} {
		without := mustRun(t, "", append([]string{"simulate"}, args...)...)
		with := mustRun(t, "", append([]string{"simulate", "--primitives"}, args...)...)
		if strings.Contains(without, "Link_Information") || !strings.Contains(with, "Link_Information request") {
			t.Errorf("%v: %s", args, with)
		}
	}
}
