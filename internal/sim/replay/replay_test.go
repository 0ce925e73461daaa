package replay_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/replay"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

var suite = tables.Standard()

// Messages by Q.763, from the message type on. The IAM is to 2025550142 with ST. Its optional parameters are not in
// the simulator's order: hop counter, a bearer with no layer 1, a national parameter, and the calling number.
const (
	fixed    = "010020010a03"
	iam      = fixed + "020a088310025255102" + "40f" + "3d010f" + "1d029090" + "fd02aabb" + "0a0703130252551010" + "00"
	bareIAM  = fixed + "02000703100252551024"
	acm      = "06161400"
	earlyACM = "06121400"
	alerting = "2c0100"
	anm      = "0900"
	con      = "07121400"
	rlc      = "1000"
)

func rel(cause, location int) string {
	return fmt.Sprintf("0c020002%02x%02x", 0x80|location, 0x80|cause)
}

// captured makes a call on CIC 77 from lines such as "1500 < 0900": the time in ms, the direction and the message.
func captured(lines ...string) (call []capture.Message) {
	for i, line := range lines {
		words := strings.Fields(line)
		ms, _ := strconv.Atoi(words[0])
		octets, _ := hex.DecodeString("4d00" + words[2])
		route := &capture.Route{Protocol: tables.ISUP, HasCIC: true}
		if route.SetPointCodes(nil, 7, 9); words[1] == "<" {
			route.SetPointCodes(nil, 9, 7)
		}
		call = append(call, capture.Message{Route: route, Frame: i + 1, Time: int64(ms+5000) * 1e6, Octets: octets})
	}
	return call
}

func decode(m capture.Message) *wire.Message {
	return suite.Protocol(tables.ISUP).Decode(m.Octets, wire.Whole)
}

// outline is what a replay must keep of a call: each message with its time and its ends, and all of an IAM, SAM or REL.
func outline(call []capture.Message) (lines []string) {
	for _, m := range call {
		name := decode(m).Name()
		line := fmt.Sprint(time.Duration(m.Time-call[0].Time).Round(time.Millisecond), " ", m.OPC, ">", m.DPC, " ", name)
		if slices.Contains([]string{"IAM", "SAM", "REL", "GRS", "CGB"}, name) {
			line += " " + hex.EncodeToString(m.Octets)
		}
		if name != "RLC" && name != "COT" {
			lines = append(lines, line)
		}
		if slices.Contains([]string{"REL", "RSC", "GRS", "CGB"}, name) {
			break
		}
	}
	return lines
}

// run returns the messages on the captured link. The scenario goes through its JSON, as it does in a link.
func run(t *testing.T, s *scenario.Scenario) (*sim.Result, []capture.Message) {
	t.Helper()
	s, err := scenario.Parse(s.JSON())
	if err != nil {
		t.Fatal(err)
	}
	result := sim.Run(suite, s)
	elsewhere := func(m capture.Message) bool { return m.From != "B" && m.To != "B" }
	return result, slices.DeleteFunc(result.Capture(), elsewhere)
}

func scenarioOf(t *testing.T, call []capture.Message) (*scenario.Scenario, string) {
	t.Helper()
	s, notes, err := replay.Scenario(suite, call)
	if err != nil {
		t.Fatal(err)
	}
	return s, strings.Join(notes, " ")
}

func checkReplay(t *testing.T, call []capture.Message) (notes string) {
	t.Helper()
	s, notes := scenarioOf(t, call)
	result, again := run(t, s)
	got, want := outline(again), outline(call)
	if len(got) == len(want)+1 && !strings.Contains(want[len(want)-1], "REL") {
		got = got[:len(want)] // The capture ends before the call does.
	}
	if !slices.Equal(got, want) {
		t.Errorf("frame %d:\ngot  %q\nwant %q\n%s", call[0].Frame, got, want, s.JSON())
	}
	if strings.Contains(notes, "ends differently") && !strings.Contains(notes, "shows no release") {
		t.Errorf("frame %d: %s", call[0].Frame, notes)
	}
	answered := slices.ContainsFunc(want, func(s string) bool {
		return strings.Contains(s, "ANM") || strings.Contains(s, "CON")
	})
	if answered != (result.Outcome == sim.Answered) {
		t.Errorf("frame %d: the outcome is %s", call[0].Frame, result.Outcome)
	}
	return notes
}

func TestCallsRunAsTheyWereCaptured(t *testing.T) {
	checked := func(indicator string) string { return "01" + indicator + iam[4:] }
	for name, lines := range map[string][]string{
		"answered":           {"0 > " + iam, "140 < " + acm, "4321 < " + anm, "65000 > " + rel(16, 0), "65020 < " + rlc},
		"called hangs up":    {"0 > " + bareIAM, "140 < " + acm, "141 < " + anm, "900 < " + rel(16, 2)},
		"fails after answer": {"0 > " + iam, "140 < " + acm, "4321 < " + anm, "9000 < " + rel(41, 3)},
		"busy":               {"0 > " + iam, "230 < " + rel(17, 4)},
		"unallocated":        {"0 > " + iam, "35 < " + rel(1, 4)},
		"rejected":           {"0 > " + iam, "140 < " + acm, "7000 < " + rel(21, 0)},
		"no answer":          {"0 > " + iam, "140 < " + acm, "60140 > " + rel(19, 2)},
		"rings past T9":      {"0 > " + iam, "140 < " + acm, "170000 < " + anm, "171000 > " + rel(16, 0)},
		"slow ACM":           {"0 > " + iam, "28000 < " + acm, "29000 > " + rel(16, 0)},
		"no reply":           {"0 > " + iam, "30000 > " + rel(102, 3)},
		"abandoned at once":  {"0 > " + iam, "40 > " + rel(16, 10)},
		"CON":                {"0 > " + iam, "800 < " + con, "2000 > " + rel(16, 0)},
		"early ACM": {"0 > " + iam, "2 < " + earlyACM, "2500 < " + alerting,
			"5000 < " + anm, "6000 > " + rel(16, 0)},
		"check":         {"0 > " + checked("04"), "4 > 0501", "300 < " + acm, "900 < " + anm},
		"earlier check": {"0 > " + checked("08"), "4 > 0501", "300 < " + acm, "900 > " + rel(31, 3)},
		"letters":       {"0 > " + fixed + "02000403102bc1", "300 < " + acm, "900 < " + anm},
		"long delay":    {"0 > " + fixed + "02090703100252551024" + "3102025800", "300 < " + acm, "900 < " + anm},
		"overlap": {"0 > " + fixed + "02000403100252", "250 > 020200020055", "16400 > 0202000480" + "10240f",
			"16500 < " + acm, "17000 < " + anm},
		"reset":         {"0 > " + iam, "140 < " + acm, "900 < " + anm, "9000 < 12", "9010 > " + rlc},
		"reset ringing": {"0 > " + iam, "140 < " + acm, "9000 > 12", "9010 < " + rlc},
		"group reset":   {"0 > " + iam, "140 < " + acm, "900 < " + anm, "9000 > 17010103"},
		"hardware":      {"0 > " + iam, "140 < " + acm, "900 < " + anm, "9000 < 18010102030f"},
		"clear-back": {"0 > " + iam, "140 < " + acm, "1000 < " + anm, "2000 < 0d0100",
			"92000 < 0e0100", "99000 > " + rel(16, 0)},
	} {
		t.Run(name, func(t *testing.T) { checkReplay(t, captured(lines...)) })
	}
}

func TestSimulatedCallsRunAgainWithNoNote(t *testing.T) {
	const examples = "isup-call isup-busy isup-abandon isup-overlap isup-suspend isup-continuity isup-segmented"
	// The link of isup-continuity has a delay, which a capture does not show.
	const lateCOT = "Some times differ. Counted from the IAM, the COT comes after 4 ms, not 24 ms."
	for name := range strings.FieldsSeq(examples) {
		t.Run(name, func(t *testing.T) {
			all := sim.Run(suite, scenario.LoadExample(name)).Capture()
			var last capture.Message // The last link is replayed.
			for _, m := range all {
				if decode(m).Name() == "IAM" {
					last = m
				}
			}
			call := slices.DeleteFunc(all, func(m capture.Message) bool { return m.From != last.To && m.To != last.To })
			if notes := checkReplay(t, call); notes != "" && notes != lateCOT {
				t.Error(notes)
			}
		})
	}
}

func TestTheCallsOfALoadGenerator(t *testing.T) {
	data, err := os.ReadFile(reference.Shared(t, "corpus/isup_load_generator.pcap"))
	if err != nil {
		t.Fatal(err)
	}
	var sorter capture.Calls
	calls := map[int][]capture.Message{}
	reader := capture.NewReader(capture.Options{Suite: suite}, func(m capture.Message) {
		i := sorter.Add(m)
		calls[i] = append(calls[i], m)
	})
	_, _ = reader.Write(data)
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	replayed := 0
	for _, call := range calls {
		// Other calls are cut at their start, or lack the ACM.
		if len(call) > 1 && decode(call[0]).Name() == "IAM" && decode(call[1]).Name() != "ANM" {
			checkReplay(t, call)
			replayed++
		}
	}
	if replayed != 1147 { // tshark finds 1,149 IAMs.
		t.Errorf("%d calls were replayed", replayed)
	}
}

func TestAChangedSettingHasItsEffect(t *testing.T) {
	unanswered := captured("0 > "+iam, "140 < "+acm, "60140 > "+rel(19, 2))
	for want, change := range map[string]func(*scenario.Scenario){
		"called-party-number.digits = 2025550199F":         func(s *scenario.Scenario) { s.Call.Called = "2025550199" },
		"calling-party-number.digits = 2025550198":         func(s *scenario.Scenario) { s.Call.Calling = "2025550198" },
		"transmission-medium-requirement = 0":              func(s *scenario.Scenario) { s.Call.Service = "" },
		"user-service-information.transfer-capability = 8": func(s *scenario.Scenario) { s.Call.Service = "fax-4" },
		"hop-counter = 3":                func(s *scenario.Scenario) { s.Call.HopCounter = new(3) },
		"hop-counter = ":                 func(s *scenario.Scenario) { s.Call.HopCounter = nil },
		"propagation-delay-counter = 20": func(s *scenario.Scenario) { s.Links[1].Delay = 20 },
		"cic = 5":                        func(s *scenario.Scenario) { s.Links[1].CIC = new(5) },
		"ccss.ccss-call = 1":             func(s *scenario.Scenario) { s.Call.Supplementary = []string{"ccbs"} },
		"calling-partys-category = 15": func(s *scenario.Scenario) {
			s.Call.SetupFields = []string{"calling-partys-category = 15"}
		},
		"called-party-number.digits = 2025": func(s *scenario.Scenario) { s.Call.Overlap = "network" },
		"cic = 78": func(s *scenario.Scenario) {
			s.Call.DialAt, s.Exchanges[1].Events = 100, []scenario.Event{{Do: "block"}}
		},
	} {
		s, _ := scenarioOf(t, unanswered)
		change(s)
		_, call := run(t, s)
		sent := decode(call[slices.IndexFunc(call, func(m capture.Message) bool { return decode(m).Name() == "IAM" })])
		if path, value, _ := strings.Cut(want, " = "); sent.Get(path) != value {
			t.Errorf("got %q, want %s", sent.Get(path), want)
		}
	}
	for _, signalling := range []string{tables.ISUP, tables.BISUP} {
		s, _ := scenarioOf(t, unanswered)
		s.Call.Response, s.Signalling = "alerting", signalling
		if result, _ := run(t, s); result.Outcome != sim.Answered || result.Interrupted {
			t.Errorf("with a user who answers in %s: %s", signalling, result.Summary)
		}
	}
}

func TestNotesSayWhatDiffers(t *testing.T) {
	for want, lines := range map[string][]string{
		"leaves out the CPG of frame 3":            {"0 > " + iam, "140 < " + acm, "150 < 2c0300", "900 < " + anm},
		"leaves out the IAM of frame 1":            {"0 < " + bareIAM, "1 > " + iam, "140 < " + acm, "900 < " + anm},
		"loses the ACM on the link":                {"0 > " + iam, "900 < " + anm, "902 > 12"},
		"does not have: IAM":                       {"0 > 0104" + iam[4:], "1500 > 0500"},
		"sends CON in place of ANM":                {"0 > " + iam, "900 < " + anm},
		"does not have: REL; RLC":                  {"0 > " + iam, "140 < " + acm},
		"in the ACM, “Backward call indicators”":   {"0 > " + iam, "140 < 06150400", "900 < " + anm},
		"the ACM comes after 7 ms, not 1 ms":       {"0 > " + iam, "1 < " + acm, "900 < " + anm},
		"not 120 min":                              {"0 > " + iam, "900 < " + con, "7200000 > " + rel(16, 0)},
		"in the REL, “Automatic congestion level”": {"0 > " + iam, "20 < 0c020402" + "83a2" + "27010100"},
	} {
		if _, notes := scenarioOf(t, captured(lines...)); !strings.Contains(notes, want) {
			t.Errorf("got %q, want %q", notes, want)
		}
	}
}

func TestLostMessagesAreLostAgain(t *testing.T) {
	talk := []string{"0 > " + iam, "140 < " + acm, "900 < " + anm}
	for want, lines := range map[string][]string{
		"0s IAM, 5.7s ANM, 5.702s RSC, RLC": {"0 > " + iam, "5700 < " + anm, "5702 > 12", "5720 < " + rlc},
		"0s IAM, 140ms ACM, 900ms ANM, 2s REL, 22s REL, 42s REL, RLC": slices.Concat(talk,
			[]string{"2000 > " + rel(16, 0), "22000 > " + rel(16, 0), "42000 > " + rel(16, 0), "42010 < " + rlc}),
		// The capture has no RLC, so the run loses one for each REL, and then goes on.
		"0s IAM, 140ms ACM, 900ms ANM, 2s REL, 17s REL, 32s REL, RLC": slices.Concat(talk,
			[]string{"2000 < " + rel(16, 0), "17000 < " + rel(16, 0)}),
	} {
		s, notes := scenarioOf(t, captured(lines...))
		_, call := run(t, s)
		var got []string
		for _, m := range call {
			got = append(got, fmt.Sprint(time.Duration(m.Time-call[0].Time), " ", decode(m).Name()))
		}
		got[len(got)-1] = decode(call[len(call)-1]).Name()
		if strings.Join(got, ", ") != want || strings.Contains(notes, "ends differently") {
			t.Errorf("got %q, want %s. %s", got, want, notes)
		}
	}
}

func TestAnotherEndingIsSaidFirst(t *testing.T) {
	for want, lines := range map[string][]string{
		"the circuit fails its continuity check, and the capture shows no release. In the run, A tries again on " +
			"another circuit. There the call is not answered, and A sends a REL with cause 19.": {
			"0 > 0104" + iam[4:], "1500 > 0500"},
		"the call is not answered, and the capture shows no release. In the run, the call is not answered, and A": {
			"0 > " + iam, "140 < " + acm},
	} {
		s, notes := scenarioOf(t, captured(lines...))
		if !strings.HasPrefix(notes, "The run ends differently. In the capture, "+want) ||
			!strings.Contains(s.Title, "ends differently") {
			t.Errorf("%s: %s", s.Title, notes)
		}
	}
}

func TestACallInSIPRuns(t *testing.T) {
	call := captured("0 > "+iam, "230 < "+rel(17, 4))
	for i, m := range call {
		call[i].Octets, call[i].Route = m.Octets[2:], &capture.Route{Protocol: tables.ISUP, From: m.From, To: m.To}
	}
	s, _ := scenarioOf(t, call)
	if result, again := run(t, s); result.Cause != 17 || !bytes.Equal(again[0].Octets[2:], call[0].Octets) {
		t.Errorf("%s % x", result.Summary, again[0].Octets)
	}
}

func TestWhatCannotRunIsRefused(t *testing.T) {
	ansi := captured("0 > " + iam)
	ansi[0].Protocol = tables.ANSI
	for want, call := range map[string][]capture.Message{
		"this call is in ANSI ISUP":         ansi,
		"no IAM":                            captured("0 < "+anm, "5 > "+rel(16, 0)),
		"has no IAM":                        nil,
		"the IAM in frame 1 has an error":   captured("0 > " + iam[:30]),
		"transmission medium requirement 5": captured("0 > 010020010a05" + bareIAM[len(fixed):]),
	} {
		if _, _, err := replay.Scenario(suite, call); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnyCallGivesAValidScenarioOrAnError(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pool := []string{iam, acm, earlyACM, alerting, anm, con, rlc, rel(16, 0), rel(17, 1), rel(34, 3),
		"12", "17010103", "18010102030f", "0500", "0501", "0d0000", "0d0100", "0e0000", "020200020055", "3800", "0c", "fe"}
	valid := 0
	for range 400 {
		lines := []string{"0 > " + iam}
		for range random.IntN(8) {
			ms, direction := random.IntN(1<<random.IntN(24))-50, "<>"[random.IntN(2)]
			lines = append(lines, fmt.Sprintf("%d %c %s", ms, direction, pool[random.IntN(len(pool))]))
		}
		call := captured(lines...)
		victim := call[random.IntN(len(call))].Octets
		victim[random.IntN(len(victim))] ^= 1 << random.IntN(8)
		if s, _, err := replay.Scenario(suite, call); err == nil {
			run(t, s)
			valid++
		}
	}
	if valid < 300 {
		t.Errorf("only %d calls gave a scenario", valid)
	}
}
