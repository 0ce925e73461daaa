package main

import (
	"strings"
	"testing"
)

func TestMap(t *testing.T) {
	const (
		release  = "09030000014d800006088000028190"
		alerting = "090380000101800000"
		busy     = "protocol = bisup\nmessage-type = REL\ndestination-signalling-identifier = 1\ncause-indicators.cause-value = 17\n"
		insists  = "protocol = bisup\nmessage-type = IAM\nuser-to-user-indicators.service-1 = 3\n"
	)
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string
	}{
		{"map --json", release, 0, `"protocol":"bisup","message":"REL"`, ""},
		{"map", release, 0, "cause -> cause-indicators", ""},
		{"map --as hex", busy, 0, "09030000014d800006088000028091\n", "Table 7"},
		{"map --as hex --to isup", busy, 0, "01000c0200028091\n", ""},
		{"map --json", relHex, 0, `"protocol":"bisup","message":"REL"`, ""},
		{"map --json", alerting, 0, `"message":"ACM"`, ""},
		{"map --json --acm-sent", alerting, 0, `"message":"CPG"`, ""},
		{"map", insists, 1, "This REL goes back to the sender.", ""},
		{"map --protocol dss2", "09030000014d800000", 1, "In the input, error: Cause is mandatory", ""},
		{"map", "09030000010f800000", 1, "", "CONNECT ACKNOWLEDGE gives no message"},
		{"map --to isup", release, 1, "", "No table maps DSS2 to ISUP"},
		{"map --to sip", release, 2, "", `no protocol "sip"`},
	} {
		stdout, stderr, status := isuplab(c.stdin, strings.Fields(c.args)...)
		if status != c.status || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) {
			t.Errorf("%s: status %d\n%s%s", c.args, status, stdout, stderr)
		}
	}
}

func TestMapPrintsEveryMessage(t *testing.T) {
	stdout := mustRun(t, `protocol = bisup
		message-type = CPG
		destination-signalling-identifier = 1
		called-partys-indicators.called-partys-status = 0
		progress-indicator.instance.progress-description = 1
		progress-indicator.instance[2].progress-description = 2
		progress-indicator.instance[3].progress-description = 4`, "map", "--json")
	if n := strings.Count(stdout, `"message":"PROGRESS"`); n != 2 {
		t.Errorf("got %d PROGRESS messages, want 2:\n%s", n, stdout)
	}
}
