package builtin

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/course/commonmark"
	"github.com/isuplab/isuplab/internal/mtp"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/trace"
	"github.com/isuplab/isuplab/internal/wire"
)

// lessonCalls are the calls of the last lesson's capture. Each is simulated alone, and then given a circuit of its own.
var lessonCalls = []struct {
	dialAt, talk int // in milliseconds
	call, edit   string
}{
	{0, 48200, `"answer_after": 6100`, ``},
	{4300, 0, `"response": "busy"`, ``},
	{9800, 0, `"response": "no-answer"`, ``},
	{15100, 21400, `"answer_after": 4400`, `{"link": 1, "backward": true, "message": "RLC", "lose": 2}`},
	{22600, 0, `"response": "no-answer", "abandon_after": 12700`, ``},
	{41900, 33500, `"answer_after": 8300`, ``},
	{58400, 27900, `"answer_after": 5200`, `{"link": 1, "backward": true, "message": "ACM", "lose": 1}`},
	{73200, 16800, `"answer_after": 2900`, ``},
}

// lessonCapture is what a recorder at exchange A sees of those calls, on its link to B.
func lessonCapture(t *testing.T) (recorded trace.Trace) {
	t.Helper()
	for i, c := range lessonCalls {
		then := ""
		if c.talk > 0 {
			then = fmt.Sprintf(`{"do": "release", "wait": %d}`, c.talk)
		}
		s, err := scenario.Parse(fmt.Appendf(nil, `{"version": 1, "signalling": "isup", "timers": {"T1": 15000},
			"call": {"dial_at": %d, "calling": "120255501%02d", "called": "120255501%d", %s},
			"exchanges": [{"name": "A"}, {"name": "B"}], "links": [{}, {"delay": 10}, {}], "then": [%s], "edits": [%s]}`,
			c.dialAt, 1+i, 41+i, c.call, then, c.edit))
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range sim.Run(tables.Standard(), s).Capture() {
			if m.From == "B" {
				m.Time += 10e6 // It reaches A after the link's delay.
			}
			m.Carrier, m.Octets = "MTP3", slices.Clone(m.Octets)
			m.SetPointCodes(mtp.ITU, m.OPC, m.DPC)
			binary.LittleEndian.PutUint16(m.Octets, uint16(1+i))
			recorded.Messages = append(recorded.Messages, m)
		}
	}
	slices.SortStableFunc(recorded.Messages, func(a, b capture.Message) int { return cmp.Compare(a.Time, b.Time) })
	for i := range recorded.Messages {
		recorded.Messages[i].Frame, recorded.End = i+1, recorded.Messages[i].Time
	}
	return recorded
}

func TestTheLastLessonsCaptureIsTheSimulators(t *testing.T) {
	want, err := lessonCapture(t).Encode()
	if err != nil || strings.Count(Text(), "trace=") != 1 || !strings.Contains(Text(), "#trace="+want+"\n") {
		t.Errorf("the lesson must have one trace, and it must be #trace=%s (%v)", want, err)
	}
}

// Each right answer of the lesson is held to what a filter finds in the capture.
func TestTheLastLessonsAnswersAreTrue(t *testing.T) {
	recorded, suite := lessonCapture(t), tables.Standard()
	var all []*calls.Call
	tracker := calls.NewTracker(suite, func(c *calls.Call) { all = append(all, c) })
	names := map[int][]string{}
	for _, m := range recorded.Messages {
		group, _ := tracker.Add(m)
		names[group+1] = append(names[group+1], suite.Protocol(m.Protocol).Decode(m.Octets, wire.Whole).Name())
	}
	tracker.Close()
	describe := func(words string) (found []string) {
		filter, err := calls.ParseFilter(suite, words)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range all {
			if filter.Match(c, 0) {
				text := c.Calling + " " + c.Outcome.String() + ": " + strings.Join(names[c.Number], " ")
				for _, f := range c.Findings {
					text += fmt.Sprintf("; %s in frame %d", f.Kind, f.Frame)
				}
				found = append(found, text)
			}
		}
		return found
	}
	const complaint = "12025550107 answered: IAM ANM RSC RLC; " +
		"answer with no ACM in frame 24; reset in mid-call in frame 25"
	const abandoned = "12025550105 unanswered: IAM ACM REL RLC"
	const repeated = "12025550104 answered: IAM ACM ANM REL REL REL RLC; REL repeated in frame 22"
	claims := map[string]struct {
		answer, filter string
		found          []string
	}{
		"q-capture-summary": {"User busy", "by called", []string{"12025550102 unanswered: IAM REL RLC"}},
		"q-capture-filter":  {"The caller hung up", "unanswered cause 16", []string{abandoned}},
		"q-capture-ladder":  {"no ACM before it, and A reset", "0107", []string{complaint}},
		"q-capture-finding": {"REL three times", "findings cause 16 by caller", []string{repeated}},
		"q-capture-next":    {"a capture at B", "findings", []string{repeated, complaint}},
	}
	if got, want := describe("by called"), describe("cause 17"); !slices.Equal(got, want) {
		t.Errorf("the called side released %q, and not %q", got, want)
	}
	if describe("0107 cause >= 0") != nil {
		t.Error("the customer's call has a cause")
	}
	for _, task := range course.Read(Text(), commonmark.Parse).Lesson("find-the-fault").Tasks {
		claim := claims[task.ID]
		for _, choice := range task.Question.Choices {
			if text := course.PlainText(choice.Text); choice.Right != strings.Contains(text, claim.answer) {
				t.Errorf("%s: %q is marked wrongly", task.ID, text)
			}
		}
		if got := describe(claim.filter); !slices.Equal(got, claim.found) {
			t.Errorf("%s: %q finds %q, want %q", task.ID, claim.filter, got, claim.found)
		}
	}
}
