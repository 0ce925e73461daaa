package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
)

const (
	relHex = "01000c0200028090"
	rlcHex = "01001000"
)

// isuplab runs the command line.
func isuplab(stdin string, args ...string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = run(args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

// mustRun returns the output of a command that has to succeed.
func mustRun(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	stdout, stderr, status := isuplab(stdin, args...)
	if status != statusFine {
		t.Fatalf("%q: status %d: %s", args, status, stderr)
	}
	return stdout
}

func tempFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input.txt")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestStatusesAndMessages(t *testing.T) {
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string
	}{
		{"decode", relHex, 0, "# Taken for an ISUP REL that starts with the CIC, written as hex.\nprotocol = isup\ncic = 1\n", ""},
		{"decode -", "010010", 0, "# warning: octet 3", ""},
		{"decode", "01000c02", 1, "truncated", ""},
		{"decode", "06001000", 0, "# note: For ISUP ACM, give --protocol isup --start type.", ""},
		{"decode --json", "06001000", 0, `"other_readings":[{"form":"hex","hex":"06001000","message":"ACM"`, ""},
		{"decode --start=type", "06001000", 0, "start = type", ""},
		{"decode --start called-party-number", "03102143", 0, "called-party-number.digits = 1234", ""},
		{"decode --as hex", "01000c02", 1, "01000c02\n", "isuplab: error: octet 4"},
		{"decode --lines --as hex", relHex + "\n01 0g 00 00\n" + rlcHex, 1, relHex + "\n" + rlcHex + "\n", "line 2, column 5"},
		{"decode --filter rlc --as list", relHex + "\n" + rlcHex, 0, "2\t\t\t\t\tISUP\tRLC\tCIC 1\n", ""},
		{"decode", "", 1, "", "the input is empty"},
		{"decode", `{"nodes": []}`, 1, "", "isuplab simulate"},
		{"decode", strings.Repeat("0", 4<<20+1), 1, "", "limit of 4 MiB"},
		{"decode no-such-file", "", 1, "", "cannot read no-such-file: no such file"},
		{"decode .", "", 1, "", "cannot read .: is a directory"},
		{"encode", "protocol = isup\nmessage-type = 16\ncic = 5000", 1, "", "line 3: cic:"},
		{"encode", "protocol = isup\nmessage-type = 16\nprotocol = tup", 1, rlcHex + "\n", "line 3"},
		{"encode", "message-type = 16\nprotocol = isup\ncik = 1\nmessage-type = 9\nprotocol = isup\nmessage-type = 9", 1, rlcHex + "\n01000900\n", "line 3: cik"},
		{"decode --as hex", "protocol = isup\ncik = 1\nmessage-type = 9\nprotocol = isup\nmessage-type = 16", 1, rlcHex + "\n", "line 2: cik"},
		{"encode", "\x1b[32m# green\x1b[0m\nmessage-type = \x1b[1m16\x1b[0m", 0, rlcHex + "\n", ""},
		{"encode", "protocol = dss2\nmessage-type = release-complete", 0, "5a800000\n", ""},
		{"decode", "\xd4\xc3\xb2\xa1\x02\x00\x04", 1, "", "cut off inside its header"},
		{"encode --as go", "message-type = 16", 0, "[]byte{\n\t0x01, 0x00, 0x10, 0x00,\n}\n", ""},
		{"", "", 2, "", "Usage"},
		{"frobnicate", "", 2, "", `no command "frobnicate"`},
		{"decode --bogus", "", 2, "", "-bogus"},
		{"decode a b", "", 2, "", "only one file"},
		{"decode --protocol tup", "", 2, "", `no protocol "tup"`},
		{"decode --protocol dss2 --start cic", "", 2, "", "cannot start at the CIC"},
		{"decode --as yaml", "", 2, "", `no format "yaml"`},
		{"--help", "", 0, "decode", ""},
		{"decode -h", "", 0, "--codes FILE", ""},
	} {
		stdout, stderr, status := isuplab(c.stdin, strings.Fields(c.args)...)
		if status != c.status || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) ||
			c.stdout == "" && stdout != "" || c.stderr == "" && stderr != "" {
			t.Errorf("%s: status %d\n%s\n%s", c.args, status, stdout, stderr)
		}
	}
}

func TestJSON(t *testing.T) {
	type field struct {
		Path, Value string
		Bits        [][2]int
	}
	var got struct {
		Protocol, Message, Hex string
		Fields                 []field
		Problems               []struct {
			Severity string
			Octet    int
		}
	}
	// The flag follows the file, and the hex leaves out the routing label.
	if err := json.Unmarshal([]byte(mustRun(t, "", "decode", tempFile(t, "8501800000"+relHex+"aa"), "--json")), &got); err != nil {
		t.Fatal(err)
	}
	if got.Protocol != "isup" || got.Message != "REL" || got.Hex != relHex+"aa" || fmt.Sprint(got.Problems) != "[{warning 9}]" {
		t.Errorf("%+v", got)
	}
	if diff := cmp.Diff(field{"cic", "1", [][2]int{{0, 8}, {12, 4}}}, got.Fields[0]); diff != "" {
		t.Error(diff)
	}
	bits := 0
	for _, f := range got.Fields {
		for _, r := range f.Bits {
			bits += r[1]
		}
	}
	if bits != 72 {
		t.Errorf("the fields have %d bits", bits)
	}
}

func TestCorpusThroughDecodeAndEncode(t *testing.T) {
	for flags, file := range map[string]string{"--start cic": "isup", "--protocol isup --start type": "isup", "--protocol dss2": "dss2", "": "isup"} {
		var lines strings.Builder
		for _, row := range reference.Rows(t, reference.Shared(t, "corpus/"+file+".tsv")) {
			lines.WriteString(row["hex"] + "\n")
		}
		text, _, _ := isuplab(lines.String(), append([]string{"decode", "--lines"}, strings.Fields(flags)...)...)
		if diff := cmp.Diff(lines.String(), mustRun(t, text, "encode")); diff != "" {
			t.Errorf("%s: %s", flags, diff)
		}
	}
}

func TestCaptures(t *testing.T) {
	var lines strings.Builder
	for cic := range 1000 {
		fmt.Fprintf(&lines, "%02x%02x0c0200028090\n", cic&0xff, cic>>8)
	}
	file := mustRun(t, lines.String(), "decode", "--lines", "--start", "cic", "--as", "pcap")
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(file)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	for _, content := range []string{file, packed.String()} {
		if got := mustRun(t, mustRun(t, content, "decode"), "encode"); got != lines.String() {
			t.Errorf("messages are lost or out of order:\n%.200s", got)
		}
	}
	if got, want := mustRun(t, file, "decode", "--call", "3", "--as", "list"), "3\t3\t1970-01-01T00:00:00Z\t1\t2\tISUP\tREL\tCIC 2, cause 16\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	stdout, stderr, status := isuplab(file[:len(file)-3], "decode", "--json")
	if status != statusInput || strings.Count(stdout, "\n") != 999 || !strings.Contains(stderr, "cut off after frame 999") ||
		!strings.Contains(stderr, "999 messages in 999 frames, none skipped") {
		t.Errorf("status %d, %d lines, %s", status, strings.Count(stdout, "\n"), stderr)
	}
}

func TestCodes(t *testing.T) {
	key := ""
	for _, code := range tables.Standard().Codes() {
		if strings.HasSuffix(code.Key, "message.iaa") {
			key = code.Key
		}
	}
	codes := tempFile(t, key+" = 0xF1\r\n")
	if got := mustRun(t, "protocol = bisup\nmessage-type = IAA", "encode", "--codes", codes); !strings.HasPrefix(got, "f1") {
		t.Errorf("got %s", got)
	}
	if got, _, _ := isuplab("f1000180", "decode", "--json", "--codes", codes); !strings.Contains(got, `"message":"IAA"`) {
		t.Errorf("got %s", got)
	}
	if _, stderr, status := isuplab(relHex, "decode", "--codes", tempFile(t, "\nnothing = 1")); status != statusInput || !strings.Contains(stderr, "input.txt: line 2") {
		t.Errorf("status %d: %s", status, stderr)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestWriteErrorIsReported(t *testing.T) {
	var stderr bytes.Buffer
	if status := run([]string{"decode"}, strings.NewReader(relHex), fullDisk{}, &stderr); status != statusInput || !strings.Contains(stderr.String(), "no space left") {
		t.Errorf("status %d: %s", status, &stderr)
	}
}

func TestHexBeforeASlipIsStillPrinted(t *testing.T) {
	stdout, stderr, status := isuplab("01 00 0c 02 00 02 80 9", "decode", "--json")
	if status != 1 || !strings.Contains(stdout, `"hex":"01000c02000280"`) || !strings.Contains(stderr, "column 22: half an octet") {
		t.Errorf("status %d\n%s%s", status, stdout, stderr)
	}
}
