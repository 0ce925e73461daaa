package main

import (
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/output"
	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
)

// spellings returns a number as digits and as the hex of IA5 and of BCD.
// An odd last digit shares its octet, and is left out.
func spellings(number string) []string {
	var bcd []byte
	for i := 1; i < len(number); i += 2 {
		bcd = append(bcd, number[i], number[i-1])
	}
	return []string{number, hex.EncodeToString([]byte(number)), string(bcd)}
}

// shows reports whether any output has a number, whatever stands between its octets.
func shows(printed, number string) bool {
	joiner := strings.NewReplacer(`\x`, "", "0x", "", " ", "", ",", "", "\n", "", "\t", "")
	printed += joiner.Replace(printed) + hex.EncodeToString([]byte(printed))
	for _, spelling := range spellings(number) {
		if strings.Contains(printed, spelling) {
			return true
		}
	}
	return false
}

func TestMaskHoldsInEveryFormat(t *testing.T) {
	const number = "12025550142"
	commands := [][]string{
		{"decode", "--as", formatList}, {"decode", "--as", formatCapture},
		{"figure", "--call", "1"}, {"figure", "--as", "mermaid"},
	}
	for _, format := range output.Formats {
		commands = append(commands, []string{"decode", "--as", format.Key})
	}
	for _, p := range tables.Standard().Protocols {
		kind := "IAM"
		if p.Message(kind) == nil {
			kind = "SETUP"
		}
		m, err := p.New(p.Message(kind))
		if err == nil {
			m, err = m.Set("called-party-number.digits", number)
		}
		if err != nil {
			t.Fatal(err)
		}
		paste := hex.EncodeToString(m.Octets)
		saved := mustRun(t, paste, "decode", "--protocol", p.Key, "--as", formatCapture)
		for _, in := range []string{paste, saved} {
			for _, command := range commands {
				args := append([]string{command[0], "--protocol", p.Key}, command[1:]...)
				if !shows(mustRun(t, in, args...), number) {
					t.Fatalf("%q does not show the number even without --mask", args)
				}
				stdout, stderr, status := isuplab(in, append(args, "--mask")...)
				all := stdout + stderr
				if status != statusFine || shows(all, number) || !strings.Contains(all, "Masking replaced") {
					t.Errorf("%q: status %d: %s", args, status, all)
				}
			}
		}
	}
}

func TestMaskHoldsInTheFigureOfOctets(t *testing.T) {
	digits := func(args ...string) (all string) {
		for _, quoted := range strings.Split(mustRun(t, "0100010020010a0002000703100252551024", args...), "“")[1:] {
			all += quoted[:1]
		}
		return all
	}
	plain, masked := digits("figure"), digits("figure", "--mask")
	if len(plain) != 10 || len(masked) != 10 || masked[:4] == plain[:4] {
		t.Errorf("the digits %s became %s", plain, masked)
	}
}

func TestMaskHidesWhatIsAroundTheMessage(t *testing.T) {
	const iam = "010020010a0002000703100252551024"
	octets, _ := hex.DecodeString(iam)
	route := &capture.Route{Protocol: "isup", CallID: "2025550142@example.org"}
	for _, c := range []struct{ name, in, args string }{
		{"a Call-ID", string(capture.File([]capture.Message{{Route: route, Octets: octets}})), ""},
		{"text that is no message", "call from 2025550142 failed", ""},
		{"text beside the octets", relHex + " from 2025550142x", ""},
		{"another reading", "03100252551024", "--json"},
		{"a mistyped digit", "0100" + iam + "0g", ""},
	} {
		args := append([]string{"decode"}, strings.Fields(c.args)...)
		if stdout, stderr, _ := isuplab(c.in, args...); !shows(stdout+stderr, "2025550142") {
			t.Errorf("%s does not show the number even without --mask: %s%s", c.name, stdout, stderr)
		}
		if stdout, stderr, _ := isuplab(c.in, append(args, "--mask")...); shows(stdout+stderr, "2025550142") {
			t.Errorf("%s: %s%s", c.name, stdout, stderr)
		}
	}
	got := mustRun(t, "0100"+iam+"\n"+relHex, "decode", "--mask", "--as", "list", "--filter", "5550142")
	if strings.Count(got, "\n") != 1 || !strings.Contains(got, "IAM") {
		t.Errorf("a filter for the original gives %q", got)
	}
}

// tshark finds the same calls and causes in a masked capture, and none of the numbers.
func TestTsharkReadsMaskedCaptures(t *testing.T) {
	standards := map[string]string{"isup_load_generator.pcap": "ITU", "ansi_switch_log.pcap": "ANSI"}
	for file, standard := range standards {
		read := func(args ...string) []string {
			path := filepath.Join(t.TempDir(), "saved.pcap")
			saved, _, _ := isuplab("", append(args, reference.Shared(t, "corpus/"+file), "--as", formatCapture)...)
			if err := os.WriteFile(path, []byte(saved), 0o600); err != nil {
				t.Fatal(err)
			}
			flags := "-o mtp3.standard:" + standard + " -T fields -e isup.called -e isup.calling " +
				"-e frame.len -e isup.cic -e isup.message_type -e isup.cause_indicator -e _ws.malformed"
			return strings.Split(string(reference.Tshark(t, append(strings.Fields(flags), "-r", path)...)), "\n")
		}
		before, after := read("decode"), read("decode", "--mask")
		if len(before) != len(after) || len(before) < 1000 {
			t.Fatalf("%s: %d frames became %d", file, len(before), len(after))
		}
		replacements := map[string]string{}
		for i := range before[:len(before)-1] {
			old, now := strings.Split(before[i], "\t"), strings.Split(after[i], "\t")
			if fmt.Sprint(old[2:]) != fmt.Sprint(now[2:]) {
				t.Errorf("%s: %q became %q", file, old, now)
			}
			for j, number := range old[:2] {
				if len(number) < 4 {
					continue
				}
				earlier, ok := replacements[number]
				if ok && earlier != now[j] || len(number) != len(now[j]) || strings.Contains(now[j], number[:4]) {
					t.Errorf("%s: %s became %s, and earlier %q", file, number, now[j], earlier)
				}
				replacements[number] = now[j]
			}
		}
		if len(replacements) < 100 {
			t.Errorf("%s has only %d numbers", file, len(replacements))
		}
	}
}
