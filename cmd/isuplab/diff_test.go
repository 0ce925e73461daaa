package main

import (
	"strings"
	"testing"
)

func TestDiff(t *testing.T) {
	const (
		busyHex    = "01000c0200028091"
		twoOnALine = `[{"protocol":"isup","hex":"` + relHex + `"},{"protocol":"isup","hex":"` + busyHex + `"}]`
		cause      = `{"path":"cause-indicators.cause-value","left":"16","right":"17"}` + "\n"
	)
	three := relHex + "\n" + rlcHex + "\n" + busyHex + "\n"
	files := strings.NewReplacer("REL", tempFile(t, relHex), "BUSY", tempFile(t, busyHex),
		"THREE", tempFile(t, three),
		"TEXT", tempFile(t, mustRun(t, relHex, "decode")),
		"CAPTURE", tempFile(t, mustRun(t, three, "decode", "--as", "pcap")),
		"ANM", tempFile(t, "01000900"))
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string // JSON is the whole output, and anything else is a part of it
	}{
		{"REL TEXT", "", 0, "# The messages are the same.\n", ""},
		{"--json REL -", relHex, 0, "", ""},
		{"REL BUSY --json", "", 1, cause, ""},
		{"- BUSY", relHex, 1, "- cause-indicators.cause-value = 16 # normal call clearing\n" +
			"+ cause-indicators.cause-value = 17 # user busy\n# 1 difference.\n", ""},
		{"--json --start cic,type REL -", relHex[4:], 1, `{"path":"cic","left":"1","right":null}` + "\n", ""},
		{"--json --protocol isup,ansi ANM ANM", "", 1, `{"path":"protocol","left":"isup","right":"ansi"}` + "\n", ""},
		{"--json ANM -", "010009013d011f00", 1, `{"path":"hop-counter","left":null,"right":"31"}` + "\n", ""},
		{"ANM -", "010009013d011f00", 1, "--all adds 5 computed fields", ""},
		{"--all ANM -", "010009013d011f00", 1, "+ hop-counter.length = 1", ""},
		{"--protocol isup --start cic REL -", "01000c0200", 1, "cause-value = 16",
			"standard input: The message has errors."},

		{"--json --left 1 --right 3 CAPTURE CAPTURE", "", 1, cause, ""},
		{"--json --right 3 REL THREE", "", 1, cause, ""},
		{"--left 3.1 CAPTURE BUSY", "", 0, ", frame 3: ISUP REL\n", ""},
		{"CAPTURE REL", "", 2, "", "it holds 3 messages. Choose one with --left NUMBER"},
		{"REL -", three, 2, "", "standard input: it holds 3 messages. Choose one with --right NUMBER"},
		{"--left 4 CAPTURE REL", "", 1, "", "frame 4 has no message"},
		{"--left 2.2 THREE REL", "", 1, "", "line 2 has only 1 message"},
		{"--left 1 - REL", twoOnALine, 2, "", "line 1 has 2 messages. Choose one with --left 1.1 to 1.2"},
		{"--json --right 1.2 REL -", twoOnALine, 1, cause, ""},
		{"--left 0 THREE REL", "", 2, "", "from 1"},

		{"REL", "", 2, "", "give two files"},
		{"REL REL REL", "", 2, "", "give only two files"},
		{"- -", "", 2, "", "only one of the two"},
		{"--protocol isup,x REL REL", "", 2, "", `no protocol "x"`},
		{"REL nothing.hex", "", 1, "", "cannot read nothing.hex"},
	} {
		args := []string{"diff"}
		for arg := range strings.FieldsSeq(c.args) {
			args = append(args, files.Replace(arg))
		}
		stdout, stderr, status := isuplab(c.stdin, args...)
		fits := strings.Contains(stdout, c.stdout)
		if c.stdout == "" || strings.Contains(c.args, "--json") {
			fits = stdout == c.stdout
		}
		if status != c.status || !fits || !strings.Contains(stderr, c.stderr) {
			t.Errorf("diff %s: status %d\n%s%s", c.args, status, stdout, stderr)
		}
	}
}
