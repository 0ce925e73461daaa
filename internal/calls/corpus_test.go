package calls

import (
	"cmp"
	"maps"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/reference"
)

func TestRealCapturesAgreeWithTshark(t *testing.T) {
	for file, c := range map[string]struct {
		standard string
		findings map[int]string // by frame, each checked against tshark's listing of that circuit
	}{
		"isup_load_generator.pcap": {"ITU", map[int]string{15: "answer with no ACM"}},
		// The log lacks three hours after frame 855. The calls that this cuts have no finding.
		"ansi_switch_log.pcap": {"ANSI", map[int]string{515: "reset in mid-call", 863: "timer overrun"}},
	} {
		path := reference.Shared(t, "corpus/"+file)
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var messages []capture.Message
		reader := capture.NewReader(capture.Options{Suite: suite}, func(m capture.Message) { messages = append(messages, m) })
		if _, err := reader.Write(data); err != nil || reader.Close() != nil {
			t.Fatal(err)
		}
		ours, findings := map[string]int{}, map[int]string{}
		for _, call := range track(messages) {
			if call.Gaps&CutAtStart == 0 {
				ours["IAM in frame "+strconv.Itoa(call.Frame)+" "+call.Calling+" "+call.Called]++
			}
			if call.Outcome == Answered {
				ours["answers"]++
			}
			if call.Cause != nil {
				ours["cause "+strconv.Itoa(call.Cause.Value)]++
			}
			for _, f := range call.Findings {
				findings[f.Frame] = string(f.Kind)
			}
		}
		if theirs := tsharkCounts(t, path, c.standard); !maps.Equal(ours, theirs) || theirs["cause 16"] == 0 {
			t.Errorf("%s: got %v\ntshark has %v", file, ours, theirs)
		}
		if !maps.Equal(findings, c.findings) {
			t.Errorf("%s has the findings %v, want %v", file, findings, c.findings)
		}
	}
}

func tsharkCounts(t *testing.T, path, standard string) map[string]int {
	t.Helper()
	args := []string{"-r", path, "-o", "mtp3.standard:" + standard, "-T", "fields", "-E", "occurrence=f"}
	for _, field := range []string{
		"frame.number", "isup.message_type", "isup.calling", "isup.called", "isup.cause_indicator", "ansi_isup.cause_indicator",
	} {
		args = append(args, "-e", field)
	}
	counts := map[string]int{}
	for line := range strings.Lines(string(reference.Tshark(t, args...))) {
		switch f := strings.Split(strings.TrimSuffix(line, "\n"), "\t"); f[1] {
		case "1":
			counts["IAM in frame "+f[0]+" "+f[2]+" "+strings.TrimSuffix(f[3], "F")]++
		case "7", "9":
			counts["answers"]++
		case "12":
			counts["cause "+cmp.Or(f[4], f[5])]++
		}
	}
	return counts
}
