package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
)

func simulatedCapture(example string) string {
	return string(capture.File(sim.Run(tables.Standard(), scenario.LoadExample(example)).Capture()))
}

func TestCallsPrintsJSON(t *testing.T) {
	out := mustRun(t, simulatedCapture("isup-lost-rlc"), "calls", "--json", "--filter", "findings rlc")
	var call struct {
		Call, Cause              int
		Calling, Called, Outcome string
		Findings                 []struct {
			Frame int
			Text  string
		}
	}
	if err := json.Unmarshal([]byte(out), &call); err != nil {
		t.Fatal(err, out)
	}
	if call.Outcome != "answered" || call.Cause != 16 || !strings.HasSuffix(call.Called, "5550142") ||
		!strings.HasSuffix(call.Calling, "5550101") || len(call.Findings) == 0 || !strings.Contains(call.Findings[0].Text, "T1") {
		t.Fatal(out)
	}
	// Both commands give a call the same number.
	number, _ := json.Marshal(call.Call)
	frame, _ := json.Marshal(call.Findings[0].Frame)
	list := mustRun(t, simulatedCapture("isup-lost-rlc"), "decode", "--as", "list", "--filter", "rel", "--call", string(number))
	if lines := strings.Split(list, "\n"); len(lines) < 3 || !strings.HasPrefix(lines[1], string(frame)+"\t") {
		t.Errorf("the finding is in frame %s, and the call's RELs are\n%s", frame, list)
	}
}

func TestCallsPrintsATableCSVAndASummary(t *testing.T) {
	busy := simulatedCapture("isup-busy")
	lines := strings.Split(mustRun(t, busy, "calls"), "\n")
	if at := strings.Index(lines[0], "Cause"); !strings.HasPrefix(lines[1][at:], "17 user busy") {
		t.Errorf("the table is\n%s", strings.Join(lines, "\n"))
	}
	rows, err := csv.NewReader(strings.NewReader(mustRun(t, busy, "calls", "--csv"))).ReadAll()
	if err != nil || len(rows) != len(lines)-1 || rows[0][12] != "cause" || rows[1][12] != "17" {
		t.Errorf("the CSV is %v: %v", rows, err)
	}
	if summary := mustRun(t, busy, "calls", "--summary"); !strings.Contains(summary, "17 user busy") || !strings.Contains(summary, "0 (0%") {
		t.Errorf("the summary is\n%s", summary)
	}
}

func TestTextInCSVIsNoFormula(t *testing.T) {
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1": "'-1", "@a": "'@a", " =1": " '=1", "\t=1": "?=1", "\x1b\r": "??", "＝1": "'＝1",
		`a;=1`: `a;'=1`, `"=1",2`: `"'=1",2`, "1-2-3": "1-2-3", "a@b": "a@b",
	} {
		row, err := csv.NewReader(strings.NewReader(string(appendCSVText(nil, cell)))).Read()
		if err != nil || len(row) != 1 || row[0] != want {
			t.Errorf("%q is read as %q, want %q: %v", cell, row, want, err)
		}
	}
}

func TestCallsMasksWhatItPrintsAndFiltersByTheOriginals(t *testing.T) {
	for _, format := range []string{"--json", "--csv", "--protocol=isup"} {
		out, notes, _ := isuplab(simulatedCapture("isup-call"), "calls", "--mask", format, "--filter", "5550142")
		if !strings.Contains(out, "answered") || strings.Contains(out+notes, "55501") || !strings.Contains(notes, "Masking replaced") {
			t.Errorf("%s: %s%s", format, out, notes)
		}
	}
}

func TestCallsReadsAPasteWithNoTimes(t *testing.T) {
	out := mustRun(t, "0100010020010a000206040310214308010000\n01000c0200028091\n01001000\n", "calls", "--json")
	for _, want := range []string{`"outcome":"unanswered"`, `"cause":17`, `"time":null`, `"findings":[]`} {
		if strings.Count(out, want) != 1 {
			t.Errorf("%s lacks %s", out, want)
		}
	}
}

func TestCallsSaysWhatIsWrong(t *testing.T) {
	file := simulatedCapture("isup-call")
	for _, c := range []struct {
		input, flags, says string
		status             int
		prints             bool
	}{
		{file, "--filter faild", `did you mean "failed"`, statusUsage, false},
		{file, "--json --csv", "choose one", statusUsage, false},
		{file, "--filter failed", "No call is chosen", statusFine, false},
		{file[:len(file)-3], "", "cut off", statusInput, true},
		{"01001300", "", "No message belongs to a call", statusFine, false},
	} {
		out, notes, status := isuplab(c.input, append([]string{"calls"}, strings.Fields(c.flags)...)...)
		if status != c.status || !strings.Contains(notes, c.says) || (out != "") != c.prints {
			t.Errorf("%s: status %d, %q, %q", c.flags, status, notes, out)
		}
	}
}

func BenchmarkCalls(b *testing.B) {
	data, err := os.ReadFile(reference.Shared(b, "corpus/isup_load_generator.pcap"))
	if err != nil {
		b.Fatal(err)
	}
	data = bytes.Repeat(data, 10)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if status := run([]string{"calls"}, bytes.NewReader(data), io.Discard, io.Discard); status != statusFine {
			b.Fatal(status)
		}
	}
}

func TestAnOverlapCallThatIsCapturedTwiceReadsTheSameAfterMasking(t *testing.T) {
	var doubled []capture.Message
	for _, m := range sim.Run(tables.Standard(), scenario.LoadExample("isup-overlap")).Capture() {
		doubled = append(doubled, m, m)
	}
	masked := mustRun(t, string(capture.File(doubled)), "decode", "--mask", "--as", "pcap")
	var call struct {
		Called   string
		Findings []any
	}
	out := mustRun(t, masked, "calls", "--json", "--filter", "call 1")
	if err := json.Unmarshal([]byte(out), &call); err != nil || len(call.Called) != len("12025550142") || len(call.Findings) > 0 {
		t.Errorf("%v: %s", err, out)
	}
}
