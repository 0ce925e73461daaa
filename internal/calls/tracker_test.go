package calls

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/isuplab/isuplab/internal/capture"
)

func TestACallIsListedAndExplained(t *testing.T) {
	for _, c := range []struct{ protocol, script, row, explanation string }{
		{
			"isup", "0 >IAM to=5550142F of=5550199, 0.2 <ACM free=1, 60.2 <REL cause=19, 60.3 >RLC",
			"5550199|5550142|unanswered|called|200 ms|||",
			"It rang for 60 s, and on the called side, point code 2 released it with cause 19: no answer from user (user alerted).",
		},
		{
			"isup", "0 <IAM to=55, 0.1 <SAM more=5, 0.15 <SAM more=5, 1 >ACM free=0, 2 >CPG event=1, 7 >ANM, 257 <REL cause=16, 257 >RLC",
			"|5555|answered|caller|2 s|7 s|4 min 10 s|",
			"It was answered after 7 s and lasted 4 min 10 s, and on the calling side, point code 2 released it with cause 16: normal call clearing.",
		},
		{
			"isup", "0 >IAM to=5550142, 0.5 <REL cause=17, 0.6 >RLC", "|5550142|unanswered|called||||",
			"On the called side, point code 2 released the call after 500 ms with cause 17: user busy.",
		},
		{
			"isup", "0 >IAM to=5550142, 1 <ACM free=0, 4 >REL cause=16, 4 <RLC", "|5550142|unanswered|caller||||",
			"It waited for 3 s with no sign of ringing, and on the calling side, point code 1 released it with cause 16: normal call clearing.",
		},
		{
			"isup", "0 >ANM, 5 <REL cause=16, 5 >RLC", "||answered|caller|||5 s|",
			"It was answered and lasted 5 s, and on the calling side, point code 2 released it with cause 16: normal call clearing. " +
				"The capture lacks the start of the call.",
		},
		{
			"isup", "0 >IAM to=5550142, 1 <ACM free=1", "|5550142|incomplete||1 s|||",
			"It rang. The call is incomplete: the capture lacks the end of the call.",
		},
		{
			"isup", "0 >IAM to=5550142, 40 >REL cause=16, 55 >REL cause=16", "|5550142|unanswered|caller||||",
			"On the calling side, point code 1 released the call after 40 s with cause 16: normal call clearing. " +
				"The capture lacks the end of the call, and shows only one direction.",
		},
		{ // The RLC is lost beyond the place of the capture.
			"isup", "0 >IAM to=5550142, 1 <CON, 5 >REL cause=16, 5 <RLC, 20 >REL cause=16, 20 <RLC",
			"|5550142|answered|caller||1 s|4 s|REL repeated", "",
		},
		{ // Point code 1 should keep an odd circuit, but the ACM shows that this network has another rule.
			"isup", "0 >IAM to=5550142, 0 <IAM to=5550177, 1 >ACM free=1, 2 <REL cause=16, 2 >RLC",
			"|5550177|unanswered|caller|1 s|||dual seizure", "",
		},
		{"isup", "0 <IAM to=5550177, 0 >IAM to=5550142, 1 <REL cause=17, 1 >RLC", "|5550142|unanswered|called||||dual seizure", ""},
		{
			"isup", "0 >IAM to=5550142, 1 <CON, 9 <RSC, 9 >RLC", "|5550142|answered|||1 s||reset in mid-call",
			"It was answered after 1 s, and the circuit was reset or blocked in the middle of the call.",
		},
		{
			"isup", "0 >IAM to=5550142, 1 <ACM free=1, 4 >REL cause=16, 4.01 <ANM, 4.02 <RLC", "|5550142|answered|caller|1 s|4 s||",
			"On the calling side, point code 1 released the call after 4 s with cause 16: normal call clearing. An answer crossed that release.",
		},
		{"isup", "0 >IAM to=5550142, 1 <UCIC", "|5550142|incomplete|||||", "Point code 2 replied that it has no such circuit (UCIC)."},
		{"isup", "0 >IAM to=5550142, 1 <RLC", "|5550142|incomplete|||||RLC with no REL", "The circuit was freed with no release in the capture."},
		{"isup", "0 >IAM to=5550142, 1 <INR, 1 >INF of=5550199, 2 <CON", "5550199|5550142|answered|||2 s||", ""},
		{ // A late COT is one fault, and not two.
			"isup", "0 >IAM to=5550142 nature-of-connection-indicators.continuity-check=1, 18 >COT, 19 <CON", "|5550142|answered|||19 s||missing COT", "",
		},
		{"q931", "0 >SETUP to= keypad-facility.keys=555, 1 >INFORMATION keypad-facility.keys=0142", "|5550142|incomplete|||||", ""},
		{"ansi", "0 >IAM to=2025550142, 0 <EXM, 1 <ANM, 3 >REL cause=16, 3 <RLC", "|2025550142|answered|caller||1 s|2 s|", ""},
		{
			"q931", "0 >SETUP to=555, 1 >INFORMATION to=0142, 2 <ALERTING, 5 <CONNECT, 9 <DISCONNECT why=16, 9 >RELEASE, 9 <RELEASE_COMPLETE",
			"|5550142|answered|called|2 s|5 s|4 s|", "",
		},
		{"dss2", "0 >SETUP to=5550142, 1 <RELEASE_COMPLETE why=17", "|5550142|unanswered|called||||", ""},
	} {
		all := track(script(t, c.protocol, c.script))
		if len(all) != 1 {
			t.Errorf("%s: %d calls", c.script, len(all))
			continue
		}
		if row := cells(all[0], "calling called outcome by ring answer talk findings"); row != c.row {
			t.Errorf("%s:\n got %s\nwant %s", c.script, row, c.row)
		}
		if got := all[0].Explain(); c.explanation != "" && got != c.explanation {
			t.Errorf("%s:\n got %s\nwant %s", c.script, got, c.explanation)
		}
	}
}

func TestNeighboursThatTheFileHasSwappedChangeNothing(t *testing.T) {
	sorted := script(t, "isup", `0 >IAM to=5550142, 0.01 <ACM free=1, 0.02 <ANM, 0.03 >REL cause=16, 0.04 <RLC,
		0.05 >IAM to=5550143, 0.06 <REL cause=17, 0.07 >RLC, 0.08 >IAM to=5550144, 0.09 <CON`)
	describe := func(messages []capture.Message) (text string) {
		for _, c := range track(messages) {
			text += fmt.Sprintln(c.Frame, cells(c, "from called findings"), c.Explain())
		}
		return text
	}
	for i := 1; i < len(sorted); i++ {
		swapped := slices.Clone(sorted)
		swapped[i-1], swapped[i] = swapped[i], swapped[i-1]
		if got, want := describe(swapped), describe(sorted); got != want {
			t.Errorf("with frame %d early:\n%swant\n%s", i+1, got, want)
		}
	}
}

func TestSupervisionIsNoCall(t *testing.T) {
	all := track(script(t, "isup", "0 >BLO, 0 <BLA, 1 >RSC, 1 <RLC, 2 >CCR, 3 >REL, 3 <RLC, 4 >GRS, 4 <GRA, 5 >IAM"))
	if len(all) != 1 || all[0].Frame != 10 || all[0].Number != 4 {
		t.Errorf("got %d calls, the first %+v", len(all), all[0])
	}
}

func TestAReleaseIsUnansweredOnlyIfTheCaptureGoesOn(t *testing.T) {
	for other, want := range map[string]string{"6": "", "26": "REL never answered"} {
		all := track(script(t, "isup", "0 >IAM, 1 <CON, 5 >REL, "+other+" >IAM cic=2"))
		if got := cells(all[0], "findings"); got != want || (all[0].Gaps == CutAtEnd) != (want == "") {
			t.Errorf("until %s s: got %q, want %q", other, got, want)
		}
	}
}

func TestAPauseInABusyCaptureMakesNoFinding(t *testing.T) {
	busy := "0 >IAM cic=99, 0 <ACM cic=99"
	for i := range 20 {
		busy += fmt.Sprintf(", %[1]d >IAM, %[1]d <REL, %[1]d >RLC", i)
	}
	for _, after := range []string{"4000", "-4000"} {
		c := track(script(t, "isup", busy+", "+after+" <RLC cic=99"))[0]
		if c.Findings != nil || c.Gaps&Paused == 0 {
			t.Errorf("at %s s: %v, %v", after, c.Findings, c.Gaps.Words())
		}
	}
}

func TestACallInSIPIsNotHeldToTheStateMachine(t *testing.T) {
	messages := script(t, "isup", "0 >IAM to=555, 0.5 >IAM to=555, 1 >SAM more=0142, 1.5 >SAM more=0142, 2 <ANM, 9 >REL cause=16, 9.5 >REL cause=16")
	for i := range messages {
		m := &messages[i]
		m.Route, m.Octets = &capture.Route{Protocol: "isup", CallID: "x", From: "192.0.2." + m.From, To: "192.0.2." + m.To}, m.Octets[2:]
	}
	const want = "It was answered after 2 s and lasted 7 s, and on the calling side, 192.0.2.1 released it with cause 16: normal call clearing."
	if all := track(messages); len(all) != 1 || all[0].Findings != nil || all[0].Explain() != want || all[0].Called != "5550142" {
		t.Errorf("%d calls, %v: %s", len(all), all[0].Findings, all[0].Explain())
	}
}

func TestTerminalsThatDoNotGetACallDoNotEndIt(t *testing.T) {
	messages := script(t, "q931", "0 >SETUP, 1 <RELEASE_COMPLETE why=88, 2 <CONNECT, 2 >RELEASE why=26, 8 <DISCONNECT why=16")
	for i, tei := range []byte{127, 64, 65, 66, 65} {
		terminal, from, to := capture.Terminal{TEI: tei, Sends: messages[i].OPC == 2}, "network", fmt.Sprint("terminal ", tei)
		if terminal.Sends {
			from, to = to, from
		}
		messages[i].Route = &capture.Route{Protocol: "q931", Carrier: capture.LAPD, Terminal: terminal, From: from, To: to}
	}
	all := track(messages)
	if got := cells(all[0], "outcome cause by talk"); len(all) != 1 || got != "answered|16 normal call clearing|called|6 s" {
		t.Errorf("%d calls: %s", len(all), got)
	}
}

func TestCallsAreReportedWhileTheCaptureStreamsAndEachOnce(t *testing.T) {
	const many = 3 * mostWaiting
	var numbers []int
	tracker := NewTracker(suite, func(c *Call) { numbers = append(numbers, c.Number) })
	for _, m := range script(t, "isup", "0 >IAM cic=9, 0 <CON cic=9") { // This one never ends.
		tracker.Add(m)
	}
	short := script(t, "isup", "0 >IAM, 0 <REL, 0 >RLC")
	for i := range many {
		for _, m := range short {
			m.Time = int64(i) * int64(time.Second)
			tracker.Add(m)
		}
	}
	if len(numbers) < many-2 || len(tracker.open) > 3 {
		t.Errorf("%d calls are reported before the end, and %d are open", len(numbers), len(tracker.open))
	}
	tracker.Close()
	if slices.Sort(numbers); len(numbers) != many+1 || len(slices.Compact(numbers)) != many+1 {
		t.Errorf("%d reports of %d calls", len(numbers), many+1)
	}
}

func TestCallsThatTheSorterForgetsAreFinished(t *testing.T) {
	const many = 100_000
	tracker, iam := NewTracker(suite, nil), script(t, "isup", "0 >IAM")[0]
	for i := range many {
		iam.Route = &capture.Route{Protocol: "isup", HasCIC: true, CallID: fmt.Sprint(i)}
		tracker.Add(iam)
	}
	if len(tracker.open) > 1<<16+mostHeld {
		t.Errorf("%d calls are open", len(tracker.open))
	}
}

func TestTheSummaryCounts(t *testing.T) {
	var lines []string
	for i := 1; i <= 20; i++ {
		lines = append(lines, fmt.Sprintf("%d >IAM, %[1]d <ACM, %d <ANM, %[2]d >REL cause=16, %[2]d <RLC", 30*i, 30*i+i))
	}
	var s Summary
	for _, c := range track(script(t, "isup", strings.Join(lines, ",")+", 700 >IAM, 700 <REL cause=17, 700 >RLC, 701 >IAM")) {
		s.Add(c)
	}
	percent, _ := s.PercentAnswered()
	got := fmt.Sprint(s.Calls, s.Outcomes, percent, s.ToAnswer.Percentile(50), s.ToAnswer.Percentile(95), s.Causes())
	if want := "22 [20 1 1] 95 10 s 19 s [{{16 normal call clearing 16 normal call clearing} 20 [20 0 0]} {{17 user busy 17 user busy} 1 [0 1 0]}]"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
