package sim

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
)

// captured writes a run as a capture file, and reads its messages back.
func captured(t *testing.T, r *Result) (messages []capture.Message) {
	t.Helper()
	reader := capture.NewReader(capture.Options{Suite: tables.Standard()}, func(m capture.Message) { messages = append(messages, m) })
	if _, err := reader.Write(capture.File(r.Capture())); err != nil || reader.Close() != nil {
		t.Fatal(err)
	}
	return messages
}

// findingsOf lists the findings in some messages. The capture goes on for a while after the last.
func findingsOf(messages []capture.Message, goesOn time.Duration) (findings []calls.Finding) {
	tracker := calls.NewTracker(tables.Standard(), func(c *calls.Call) { findings = append(findings, c.Findings...) })
	for _, m := range messages {
		tracker.Add(m)
	}
	if len(messages) > 0 {
		tracker.Until(messages[len(messages)-1].Time + int64(goesOn))
	}
	tracker.Close()
	return findings
}

func TestOnlyTheExamplesOfFaultsHaveFindings(t *testing.T) {
	faulty := map[string]isup.FaultKind{
		"isup-lost-rlc": isup.ReleaseRepeated, "isup-continuity-fails": isup.FailedCheck, "isup-dual-seizure": isup.DualSeizure,
		"isup-reset": isup.ResetInCall, "isup-group-reset": isup.ResetInCall,
	}
	eachExample(func(name string) {
		findings := findingsOf(captured(t, example(t, name)), time.Hour)
		hasItsOwn := slices.ContainsFunc(findings, func(f calls.Finding) bool { return f.Kind == faulty[name] })
		if faulty[name] == "" && findings != nil || faulty[name] != "" && !hasItsOwn {
			t.Errorf("%s has %v", name, findings)
		}
	})
}

func TestASoundCallHasNoFindingHoweverItIsCaptured(t *testing.T) {
	d, checked := dice{rand.New(rand.NewPCG(13, 14))}, 0
	for range *faultyRuns {
		s := d.anything()
		if d.IntN(4) > 0 {
			s.Signalling, s.Call.Service, s.Call.CDVT = "isup", "", nil
		}
		s.Call.AbandonAfter, s.Call.AnswerAfter = d.maybe(4, 5000), d.maybe(2, 120_000)
		for i := range s.Exchanges {
			s.Exchanges[i].ChecksContinuity, s.Exchanges[i].RequestsInformation = d.IntN(4) == 0, d.IntN(9) == 0
			s.Links[i].Delay = d.IntN(2) * d.IntN(300)
		}
		s.Then = append(s.Then, scenario.Action{Do: "release"})
		if s.Validate() != nil {
			continue
		}
		all := captured(t, simulate(t, s))
		cut := d.IntN(len(all) + 1)
		var doubled []capture.Message
		for _, m := range all {
			doubled = append(doubled, m, m)
		}
		oneWay := slices.DeleteFunc(slices.Clone(all), func(m capture.Message) bool { return m.OPC > m.DPC == (cut%2 == 0) })
		for how, findings := range map[string][]calls.Finding{
			"whole": findingsOf(all, time.Hour), "cut at its start": findingsOf(all[cut:], time.Hour),
			"cut at its end": findingsOf(all[:cut], 0), "twice": findingsOf(doubled, time.Hour),
			"in one direction": findingsOf(oneWay, time.Hour),
		} {
			if findings != nil {
				t.Fatalf("captured %s (%d), it has %v: %s", how, cut, findings, s.JSON())
			}
		}
		if slices.ContainsFunc(all, func(m capture.Message) bool { return m.Protocol == tables.ISUP }) {
			checked++
		}
	}
	if checked < *faultyRuns/2 {
		t.Errorf("only %d runs had ISUP", checked)
	}
}

func TestAFaultThatIsPutInIsFoundAtItsFrame(t *testing.T) {
	checks := exchanges(`"checks_continuity":true`, "")
	for _, c := range []struct {
		kind         isup.FaultKind
		at, mentions string // the message in its frame, and part of its text
		members      []string
	}{
		{isup.AnswerWithoutACM, "ANM", "point code 102", []string{two, edits(`<ACM "lose":1`)}},
		{isup.ReleaseRepeated, "REL", "again after 15 s", []string{two, thenRelease, edits(`<RLC "lose":1`)}},
		{isup.ReleaseUnanswered, "REL", "point code 101", []string{two, thenRelease, edits(`<RLC "lose":99`)}},
		{isup.TimerOverrun, "ACM", "T9 allows 3 min", []string{two, `"timers":{"T9":300000},"call":{"answer_after":200000}`}},
		{isup.TimerOverrun, "IAM", "T7 allows 30 s", []string{
			two, `"timers":{"T7":50000},"call":{"response":"no-answer"}`, edits(`<ACM "lose":1`),
		}},
		{isup.TimerOverrun, "REL", "T1 allows 60 s", []string{two, thenRelease, `"timers":{"T1":90000}`, edits(`<RLC "lose":1`)}},
		{isup.DualSeizure, "IAM", "Both ends", []string{exchanges("", events(`"do":"seize"`))}},
		{isup.ResetInCall, "RSC", "point code 102", []string{exchanges("", events(`"do":"reset","after":"IAM","time":5000`))}},
		{isup.ResetInCall, "GRS", "point code 101", []string{exchanges(events(`"do":"reset","after":"ANM","cic":0,"circuits":4`), "")}},
		{isup.ResetInCall, "CGB", "hardware", []string{exchanges(events(`"do":"block","after":"ANM","hardware":true`), "")}},
		{isup.MissingCheck, "IAM", "point code 102", []string{checks, edits(`>COT "lose":1`)}},
		{isup.FailedCheck, "COT", "point code 101", []string{checks, `"links":[{},{"faults":[{"cic":1}]},{}]`}},
		{isup.StrayRLC, "RLC", "no REL", []string{exchanges(events(`"do":"send","message":"RLC","after":"ANM"`), "")}},
		{isup.UnexpectedMessage, "SUS", "SUS", []string{
			exchanges("", events(`"do":"send","message":"SUS","after":"IAM"`)), edits(`<ACM "lose":1`),
		}},
	} {
		members := strings.Join(c.members, ",")
		messages := captured(t, simulate(t, parse(t, `{"signalling":"isup",`+members+"}")))
		findings := findingsOf(messages, 0)
		if len(findings) == 0 {
			t.Errorf("no finding in %s", members)
			continue
		}
		i := max(0, slices.IndexFunc(findings, func(f calls.Finding) bool { return f.Kind == c.kind }))
		f := findings[i]
		name := tables.Standard().Protocol(tables.ISUP).Decode(messages[f.Frame-1].Octets, "").Name()
		if f.Kind != c.kind || name != c.at || !strings.Contains(f.Text, c.mentions) {
			t.Errorf("want %q at %s with %q, got %q at %s: %s\n%s", c.kind, c.at, c.mentions, f.Kind, name, f.Text, members)
		}
	}
}
