package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestFigure(t *testing.T) {
	pcap := filepath.Join(t.TempDir(), "call.pcap")
	mustRun(t, "", "simulate", "--pcap", pcap, "gvns-on-net")
	for _, c := range []struct {
		args, stdin string
		status      int
		want        string
	}{
		{"", relHex, statusFine, "<title>ISUP REL</title>"},
		{"--protocol isup", "01000c02000280", statusInput, "This message has errors."},
		{"--as mermaid", relHex + "\n" + rlcHex, statusFine, "n0->>n1: RLC"},
		{"--octets 2", relHex + "\n" + rlcHex, statusFine, "<title>ISUP RLC</title>"},
		{"cdvt-chain", "", statusFine, ">CALL PROCEEDING</text>"},
		{"cdvt-chain --as mermaid", "", statusFine, "n1->>n2: IAM · forward 330, back ≤ 1920 µs"},
		{"cdvt-chain --plot 1", "", statusFine, ">330</text>"},
		{"cdvt-chain --octets 3", "", statusFine, "<title>B-ISUP IAM</title>"},
		{"", `{"title":"Two","exchanges":[{"name":"A"},{"name":"B"}]}`, statusFine, "<title>Two</title>"},
		{"PCAP --call 2", "", statusFine, "<title>Call 2: "},
		{"PCAP --call 99", "", statusInput, "no call 99"},
		{"PCAP --plot 1", "", statusUsage, "needs a scenario"},
		{"--octets 2", relHex, statusInput, "no message 2"},
		{"cdvt-chain --octets 99", "", statusInput, "no step 99"},
		{"cdvt-chain --plot 9", "", statusInput, "no plot 9"},
		{"cdvt-chain --call 1", "", statusUsage, "needs a capture"},
		{"gvns-on-net --octets 1", "", statusInput, "not modelled"},
		{"cdvt-chain --plot 0", "", statusUsage, "from 1"},
		{"cdvt-chain --plot 1 --octets 1", "", statusUsage, "give one of"},
		{"cdvt-chain --plot 1 --as mermaid", "", statusUsage, "only a ladder"},
		{"cdvt-chain --as png", "", statusUsage, "svg or mermaid"},
		{"no-such-call", "", statusInput, "--list"},
	} {
		args := strings.Fields("figure " + c.args)
		if len(args) > 1 && args[1] == "PCAP" {
			args[1] = pcap
		}
		if stdout, stderr, status := isuplab(c.stdin, args...); status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: status %d: %.300s%s", c.args, status, stdout, stderr)
		}
	}
}
