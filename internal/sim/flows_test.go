package sim

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// The flows follow the sentences of Q.2650 §4.2 to §7.1.2: on the calling access, in the network, and on the called access.
func TestFigures(t *testing.T) {
	const (
		offered   = ">SETUP <CALL PROCEEDING "
		connected = "<CONNECT >CONNECT ACKNOWLEDGE"
		rings     = offered + "<ALERTING " + connected
		inPieces  = ">SETUP <SETUP ACKNOWLEDGE >INFORMATION >INFORMATION <CALL PROCEEDING <ALERTING " + connected
		late      = ">IAM <IAA <ACM <ANM"
		early     = ">IAM <IAA <ACM <CPG <ANM"
		withSAMs  = ">IAM <IAA >SAM >SAM <ACM <CPG <ANM"
		refused   = offered + "<RELEASE >RELEASE COMPLETE"
		rejected  = rings + " >MODIFY REQUEST <MODIFY REJECT"
		modified  = rings + " >MODIFY REQUEST <MODIFY ACKNOWLEDGE >CONNECTION AVAILABLE"
	)
	for _, c := range [][5]string{
		{"Figure 1", "early-acm", rings, early, rings},
		{"Figure 2", "early-acm-automatic", offered + connected, late, ">SETUP " + connected},
		{"Figure 3", "late-acm", rings, late, rings},
		{"Figure 4", "automatic-answer", offered + connected, ">IAM <IAA <ANM", ">SETUP " + connected},
		{"Figure 5", "overlap-access", inPieces, early, rings},
		{"Figure 6", "overlap", inPieces, withSAMs, rings},
		{"Figure 7", "progress-early-acm", offered + "<PROGRESS " + connected, early, offered + "<PROGRESS " + connected},
		{"Figure 8", "progress", offered + "<PROGRESS " + connected, late, offered + "<PROGRESS " + connected},
		{"Figure 9", "busy", refused, ">IAM <IAA <REL >RLC", ">SETUP <RELEASE COMPLETE"},
		{"Figure 9a", "iar", refused, ">IAM <IAR", ""},
		{"Figure 9b", "modification", modified, late + " >MOD <MOA >COA", modified},
		{"Figure 9c", "modification-rejected-origin", rejected, late, rings},
		{"Figure 9d", "modification-rejected", rejected, late + " >MOD <MOR", rings},
		{"Figure 9e", "modification-rejected-user", rejected, late + " >MOD <MOR", rejected},
		{"Figure 10", "overlap-ddi", inPieces, withSAMs, inPieces},
		{"", "release-by-caller", rings + " >RELEASE <RELEASE COMPLETE", late + " >REL <RLC", rings + " >RELEASE <RELEASE COMPLETE"},
		{"", "release-by-called", rings + " <RELEASE >RELEASE COMPLETE", late + " <REL >RLC", rings + " <RELEASE >RELEASE COMPLETE"},
	} {
		t.Run(c[0]+" "+c[1], func(t *testing.T) {
			r := example(t, c[1])
			for link, want := range c[2:] {
				if got := flow(r, link); got != want {
					t.Errorf("link %d:\n got %s\nwant %s", link, got, want)
				}
			}
			if s := scenario.LoadExample(c[1]); c[0] != "" && !(strings.HasPrefix(s.Title, c[0]+":") && strings.Contains(s.About, "This follows the text")) {
				t.Errorf("%q does not name its figure and say that it is built from the text", s.Title)
			}
		})
	}
}

func TestOverlapDeliversTheWholeNumber(t *testing.T) {
	expect(t, first(t, example(t, "overlap-access"), "A", "IAM"), calledDigits+" = 12025550142F")
	expect(t, first(t, example(t, "overlap"), "B", "SETUP"), calledDigits+" = 12025550142", sendingComplete)
}

func TestIARForTheIncomingSideAndRELForTheOutgoing(t *testing.T) {
	for name, want := range map[string][2]string{
		"cdvt-used-up":        {">IAM <IAA <REL >RLC", ">IAM <IAR"},
		"cdvt-outgoing-fails": {">IAM <IAA <REL >RLC", ""},
	} {
		if r := example(t, name); flow(r, 1) != want[0] || flow(r, 2) != want[1] {
			t.Errorf("%s: %s, then %s", name, flow(r, 1), flow(r, 2))
		}
	}
}

func TestTransitDelayComesBack(t *testing.T) {
	expect(t, first(t, example(t, "transit-delay"), "A", "CONNECT"), cumulativeDelay+" = 45")
	outcome(t, example(t, "transit-delay", func(s *scenario.Scenario) { s.Links[1].Delay = 196 }), "A", 49)
}

func TestAnActionThatCannotBeDoneIsReported(t *testing.T) {
	for name, do := range map[string]string{"cdvt-chain": "suspend", "gvns-on-net": "modify", "busy": "release"} {
		r := example(t, name, func(s *scenario.Scenario) { s.Then = []scenario.Action{{Do: do}} })
		if len(r.Alerts) != 1 || !strings.Contains(r.Alerts[0].Text, "Action 1 ("+do+") was planned for after the answer. It does not happen") {
			t.Errorf("%s in %s: %v", do, name, r.Alerts)
		}
	}
}
