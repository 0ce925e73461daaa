package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// A huge message is printed in parts, between others that are printed whole.
func TestHugeMessagesKeepTheirPlace(t *testing.T) {
	huge := "01000901" + strings.Repeat("2901ff", batchOctets) + "00\n"
	for _, lines := range []string{huge + relHex + "\n", relHex + "\n" + huge + rlcHex + "\n"} {
		text := mustRun(t, lines, "decode", "--lines", "--start", "cic")
		if mustRun(t, text, "encode") != lines || !strings.HasPrefix(text, "# Taken") || strings.Count(text, "\n\n") != strings.Count(lines, "\n")-1 {
			t.Errorf("the text begins %.200q", text)
		}
		got := ""
		for line := range strings.Lines(mustRun(t, lines, "decode", "--lines", "--start", "cic", "--json")) {
			var m struct{ Hex string }
			if err := json.Unmarshal([]byte(line), &m); err != nil {
				t.Fatal(err)
			}
			got += m.Hex + "\n"
		}
		if got != lines {
			t.Errorf("the JSON holds %.200q", got)
		}
	}
}

func TestALongCaptureIsWrittenInParts(t *testing.T) {
	var lines strings.Builder
	for i := range maxHeld / 128 {
		fmt.Fprintf(&lines, "%02x%02x1000\n", i&0xff, i>>8&15)
	}
	file := mustRun(t, lines.String(), "decode", "--lines", "--protocol", "isup", "--start", "cic", "--as", "pcap")
	if exportedPDU := byte(252); file[20] != exportedPDU || mustRun(t, file, "decode", "--as", "hex") != lines.String() {
		t.Errorf("the file begins %x", file[:80])
	}
}

func TestSnappedFramesAreCounted(t *testing.T) {
	file := []byte(mustRun(t, relHex, "decode", "--as", "pcap"))
	file[24+12]++ // the length on the wire
	if text := mustRun(t, string(file), "decode"); !strings.Contains(text, "(1 cut short by the snapshot length)") {
		t.Error(text)
	}
}

func TestCallsFollowCorrectedCodes(t *testing.T) {
	codes := tempFile(t, "bisup.origination-signalling-identifier = 0xF2")
	const iam = "protocol = bisup\nmessage-type = IAM\norigination-signalling-identifier = %d\n"
	file := mustRun(t, fmt.Sprintf(iam+iam, 1, 2), "encode", "--codes", codes, "--as", "pcap")
	if got, _, _ := isuplab(file, "decode", "--codes", codes, "--as", "list"); !strings.Contains(got, "\n2\t2\t") {
		t.Errorf("got %s", got)
	}
}
