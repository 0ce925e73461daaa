package sim

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

const (
	continuityCheck = "nature-of-connection-indicators.continuity-check"
	rangeField      = "range-and-status.range"
	statusField     = "range-and-status.status"
)

func wantCircuits(t *testing.T, r *Result, want ...string) {
	t.Helper()
	if got := r.CircuitStates(); !slices.Equal(got, want) {
		t.Errorf("the circuits end as %q, want %q", got, want)
	}
}

func TestTheISUPExamplesComeFirst(t *testing.T) {
	var names []string
	for _, e := range scenario.Examples()[0].Examples {
		names = append(names, strings.TrimPrefix(e.Name, "isup-"))
	}
	const want = "call busy abandon overlap suspend lost-rlc continuity continuity-fails dual-seizure blocking reset group-reset segmented"
	if got := strings.Join(names, " "); got != want {
		t.Errorf("the first group is %s", got)
	}
}

func TestTheBasicCall(t *testing.T) {
	for name, want := range map[string]string{
		"isup-call":    ">IAM <ACM <ANM >REL <RLC",
		"isup-busy":    ">IAM <REL >RLC",
		"isup-abandon": ">IAM <ACM >REL <RLC",
		"isup-overlap": ">IAM >SAM >SAM <ACM <ANM >REL <RLC",
		"isup-suspend": ">IAM <ACM <ANM <SUS <RES >REL <RLC",
	} {
		r := example(t, name)
		wantScript(t, r, 1, want)
		wantScript(t, r, 2, want)
		wantCircuits(t, r)
		refuteWhy(t, r, "Q.2650")
	}
	outcome(t, example(t, "isup-busy"), "called", 17)
	outcome(t, example(t, "isup-abandon"), "caller", 16)
	r := example(t, "isup-call")
	why := strings.Join(r.Steps[sent(r, "B", "ACM")[0]].Why(), " ")
	if !strings.Contains(why, "B now knows that the called phone is ringing") || !strings.Contains(why, "B stops T7") {
		t.Errorf("the ACM does not say what B has learnt and which timer it stops: %s", why)
	}
	r = isupCall(t, two, `"call":{"overlap":"access"}`)
	expect(t, first(t, r, "A", "IAM"), calledDigits+" = 12025550142F")
}

func TestDualSeizure(t *testing.T) {
	seizure := func(a, b int, more ...string) *Result {
		first := fmt.Sprintf(`"point_code":%d`, a)
		if more != nil {
			first += "," + events(more...)
		}
		return isupCall(t, `"call":{"dial_at":100}`, exchanges(first, fmt.Sprintf(`"point_code":%d,`, b)+events(`"do":"seize"`)))
	}
	t.Run("an IAM arrives on a circuit on which we sent one", func(t *testing.T) {
		wantWhy(t, seizure(1, 2), "Both ends have seized the circuit", "(Q.764 §2.9.1.2)")
		// After a backward message, an IAM is only an unexpected message.
		r := isupCall(t, exchanges("", events(`"do":"send","message":"IAM","time":2000`)))
		wantScript(t, r, 1, ">IAM <ACM <IAM <ANM")
		refuteWhy(t, r, "Both ends have seized")
	})
	t.Run("the higher point code controls the even CICs", func(t *testing.T) {
		wantScript(t, seizure(1, 2), 1, ">IAM <IAM <IAM:2 >ACM:2 <ACM >ANM:2 <ANM")
		wantScript(t, seizure(2, 1), 1, ">IAM <IAM >ACM >IAM:2 <ACM:2 >ANM <ANM:2")
		const blockFirst = `"do":"block"`
		wantScript(t, seizure(2, 1, blockFirst), 1, ">BLO <BLA >IAM:2 <IAM:2 <IAM:3 >ACM:3 <ACM:2 >ANM:3 <ANM:2")
		wantScript(t, seizure(1, 2, blockFirst), 1, ">BLO <BLA >IAM:2 <IAM:2 >ACM:2 >IAM:3 <ACM:3 >ANM:2 <ANM:3")
		outcome(t, seizure(2, 1), "", 0)
	})
}

func TestContinuity(t *testing.T) {
	t.Run("the indicator and the COT", func(t *testing.T) {
		r := example(t, "isup-continuity")
		expect(t, first(t, r, "A", "IAM"), continuityCheck+" = 1")
		expect(t, first(t, r, "B", "IAM"), continuityCheck+" = 2")
		expect(t, first(t, example(t, "isup-call"), "A", "IAM"), continuityCheck+" = 0")
		if got := first(t, r, "B", "COT").Octets; !bytes.Equal(got, []byte{1, 0, 5, 1}) {
			t.Errorf("the COT is %x", got)
		}
		if sent(r, "C", "call offered")[0] < sent(r, "B", "COT")[0] {
			t.Error("the call is offered before the COT")
		}
	})
	t.Run("a transit exchange waits for its own check and the earlier one", func(t *testing.T) {
		const checks = `"checks_continuity":true`
		for _, links := range []string{`[{},{"delay":50},{},{}]`, `[{},{},{"delay":50},{}]`} {
			r := isupCall(t, exchanges(checks, checks, ""), `"links":`+links)
			wantScript(t, r, 2, ">IAM >COT <ACM <ANM")
			if cot := sent(r, "B", "COT")[0]; cot < sent(r, "A", "COT")[0] || cot < sent(r, "C", "tone back")[0] {
				t.Errorf("%s: B's COT comes too early", links)
			}
		}
	})
	t.Run("the far end loops, and CCR asks for a check outside a call", func(t *testing.T) {
		r := isupCall(t, `"call":{"dial_at":1000}`, exchanges("", events(`"do":"check-continuity","cic":7`)))
		if got := flow(r, 1); !strings.HasPrefix(got, "<CCR <check tone >tone back <REL >RLC >IAM") {
			t.Error(got)
		}
		wantWhy(t, r, "A connects a loop to CIC 7", "RFC 3398 §11.3")
	})
	t.Run("on failure: COT, then CCR after T25 and T26", func(t *testing.T) {
		r := example(t, "isup-continuity-fails", func(s *scenario.Scenario) { s.Then = nil })
		wantScript(t, r, 1, ">IAM >COT >IAM:2 >COT:2 <ACM:2 <ANM:2 >CCR >COT >CCR >REL <RLC")
		r = example(t, "isup-continuity-fails", func(s *scenario.Scenario) { s.Links[1].Faults[0].Checks = new(1000) })
		if r.Circuits[0].Ends[0].State != node.CircuitOutOfService || len(r.Alerts) != 1 {
			t.Errorf("a circuit that is never mended ends as %v, with %v", r.Circuits[0], r.Alerts)
		}
	})
	t.Run("the call is tried again on another circuit", func(t *testing.T) {
		r := isupCall(t, exchanges(`"checks_continuity":true`, "", ""), `"links":[{},{"faults":[{"cic":1}]},{},{}]`)
		outcome(t, r, "", 0)
		wantScript(t, r, 2, ">IAM >REL >IAM:2 <RLC >COT:2 <ACM:2 <ANM:2")
		wantWhy(t, r, "tries the call again on another circuit", "provisional")
		if r.Summary != "The call is answered." {
			t.Error(r.Summary)
		}
		outcome(t, isupCall(t, exchanges(`"checks_continuity":true`, ""), `"links":[{},{"faults":[{"cic":1},{"cic":2}]},{}]`), "A", 41)
	})
}

func TestBlocking(t *testing.T) {
	const inCall = `,"after":"IAM","time":5000`
	t.Run("BLO bars new calls and leaves calls in progress", func(t *testing.T) {
		wantScript(t, example(t, "isup-blocking"), 1,
			"<BLO >BLA >IAM:2 <ACM:2 <ANM:2 <CGB:2 >CGBA:2 >REL:2 <RLC:2 <UBL >UBA <CGU:2 >CGUA:2")
		r := isupCall(t, exchanges("", events(`"do":"block"`+inCall)))
		wantCircuits(t, r, "CIC 1 between A and B is in a call, blocked by B for maintenance.")
		outcome(t, isupCall(t, `"call":{"dial_at":100}`, exchanges("", events(`"do":"block","circuits":30`))), "A", 34)
	})
	t.Run("CGB for a hardware failure ends calls at once", func(t *testing.T) {
		const kind = "circuit-group-supervision-message-type.type"
		expect(t, first(t, example(t, "isup-blocking"), "B", "CGB"), kind+" = 0")
		r := isupCall(t, exchanges("", events(`"do":"block","circuits":2,"hardware":true`+inCall)))
		wantScript(t, r, 1, ">IAM <ACM <ANM <CGB >CGBA")
		expect(t, first(t, r, "B", "CGB"), kind+" = 1")
		expect(t, first(t, r, "A", "CGBA"), kind+" = 1")
		if sent(r, "A", "cleared") == nil || sent(r, "B", "cleared") == nil {
			t.Error("a user is left in the call")
		}
	})
	t.Run("BLO during an early outgoing set-up", func(t *testing.T) {
		r := isupCall(t, exchanges("", events(`"do":"block","after":"IAM","time":50`)))
		wantScript(t, r, 1, ">IAM <BLO >BLA >REL >IAM:2 <RLC <ACM:2 <ANM:2")
		outcome(t, r, "", 0)
	})
	t.Run("an ordinary IAM from the blocking side lifts its block, and a test call does not", func(t *testing.T) {
		// A's block of CIC 1 is only in B's mind, as its BLO was sent out of turn.
		chain := exchanges(events(`"do":"send","message":"BLO"`), "")
		wantCircuits(t, isupCall(t, chain, `"call":{"dial_at":100}`), "CIC 1 between A and B is in a call.")
		wantCircuits(t, isupCall(t, chain, `"call":{"dial_at":100,"setup_fields":["calling-partys-category = 13"]}`),
			"CIC 1 between A and B: at A it is in a call; at B it is in a call, blocked by A for maintenance.")
	})
}

func TestReset(t *testing.T) {
	t.Run("RSC ends any call and gets RLC", func(t *testing.T) {
		r := example(t, "isup-reset")
		wantScript(t, r, 2, ">IAM <ACM <ANM >RSC <RLC")
		wantScript(t, r, 1, ">IAM <ACM <ANM <REL >RLC")
		wantCircuits(t, r)
		outcome(t, isupCall(t, exchanges("", events(`"do":"reset","after":"IAM","time":1000`))), "B", 41)
	})
	t.Run("GRS does so for a range and gets GRA", func(t *testing.T) {
		r := example(t, "isup-group-reset")
		wantScript(t, r, 1, ">IAM <ACM <ANM <BLO:5 >BLA:5 >GRS <GRA")
		wantScript(t, r, 2, ">IAM <ACM <ANM >REL <RLC")
		expect(t, first(t, r, "B", "GRA"), rangeField+" = 29", statusField+" = 10000000")
	})
	t.Run("a reset clears the far end's blocks", func(t *testing.T) {
		r := isupCall(t, thenRelease, exchanges(events(`"do":"block","cic":4`, `"do":"reset","cic":4,"time":100`), ""))
		wantCircuits(t, r)
	})
	t.Run("BLO goes before the RLC", func(t *testing.T) {
		r := isupCall(t, `"call":{"dial_at":1000}`, thenRelease, exchanges(events(`"do":"reset","cic":4,"time":100`), events(`"do":"block","cic":4`)))
		wantScript(t, r, 1, "<BLO:4 >BLA:4 >RSC:4 <BLO:4 <RLC:4 >BLA:4 >IAM <ACM <ANM >REL <RLC")
		wantCircuits(t, r, "CIC 4 between A and B is idle, blocked by B for maintenance.")
	})
	t.Run("a further circuit of a multirate call", func(t *testing.T) {
		r := isupCall(t, `"call":{"service":"384k"}`, exchanges("", events(`"do":"reset","cic":3,"time":5000`)))
		wantCircuits(t, r)
	})
}

func TestRangeAndStatus(t *testing.T) {
	block := exchanges(events(`"do":"block","cic":11,"circuits":10`), "")
	t.Run("the circuits are range + 1, and status bit 0 is bit 1 of the first octet", func(t *testing.T) {
		if got := first(t, isupCall(t, block), "A", "CGB").Octets; !bytes.Equal(got, []byte{11, 0, 0x18, 0, 1, 3, 9, 0xFF, 0x03}) {
			t.Errorf("the CGB is %x", got)
		}
		r := isupCall(t, thenRelease, exchanges(events(`"do":"send","message":"CGB","cic":11`), ""), edits(`>CGB "set":["`+statusField+` = 81"]`))
		wantCircuits(t, r,
			"CIC 11 between A and B: at A it is idle; at B it is idle, blocked by A for maintenance.",
			"CIC 18 between A and B: at A it is idle; at B it is idle, blocked by A for maintenance.")
	})
	t.Run("GRS has no status, and a range of 1 to 31", func(t *testing.T) {
		reset := exchanges(events(`"do":"reset","cic":11,"circuits":32`), "")
		expect(t, first(t, isupCall(t, reset), "A", "GRS"), rangeField+" = 31", "!"+statusField)
		for _, size := range []string{"0", "32"} {
			r := isupCall(t, `"call":{"dial_at":1}`, reset, edits(`>GRS "set":["`+rangeField+" = "+size+`"]`))
			wantWhy(t, r, "B cannot act on the GRS")
			wantExpiries(t, r, "A", "T22", 1, 15, 60)
		}
	})
	t.Run("CGB sets at most 32 bits, and the acknowledgement must match", func(t *testing.T) {
		r := isupCall(t, block, edits(`>CGB "set":["`+rangeField+` = 39","`+statusField+` = ffffffff01"]`))
		wantWhy(t, r, "It marks 33 circuits")
		for _, change := range []string{statusField + " = ff01", "circuit-group-supervision-message-type.type = 1", "cic = 12"} {
			r = isupCall(t, block, edits(`<CGBA "set":["`+change+`"]`))
			wantExpiries(t, r, "A", "T18", 1, 15, 60)
		}
	})
}

func TestCrossingRELs(t *testing.T) {
	// B finds that the called user is busy just as the caller gives up. A's REL then gets its own RLC, which is lost.
	r := isupCall(t, two, `"links":[{},{"delay":50},{}]`, `"call":{"response":"busy","abandon_after":60}`, edits(`<RLC "lose":1`))
	wantScript(t, r, 1, ">IAM <REL >REL >RLC <RLC? >REL <RLC")
	wantWhy(t, r, "Both ends sent a REL at the same time", "provisional")
	wantCircuits(t, r)
}

func TestUnexpectedMessages(t *testing.T) {
	sends := func(message string, cic, time int) *Result {
		event := fmt.Sprintf(`"do":"send","message":%q,"cic":%d,"time":%d`, message, cic, time)
		return isupCall(t, exchanges("", events(event)))
	}
	t.Run("any call message but IAM, CCR, REL and RLC on an idle circuit", func(t *testing.T) {
		for _, name := range []string{"ACM", "ANM", "CON", "CPG", "SAM", "SUS", "RES", "COT", "SGM", "FAC", "USR"} {
			wantScript(t, sends(name, 9, 5000), 1, ">IAM <ACM <ANM <"+name+":9 >RSC:9 <RLC:9")
		}
		wantScript(t, sends("REL", 9, 5000), 1, ">IAM <ACM <ANM <REL:9 >RLC:9")
	})
	t.Run("during set-up", func(t *testing.T) {
		r := sends("ANM", 1, 100)
		wantScript(t, r, 1, ">IAM <ANM >RSC <RLC")
		outcome(t, r, "A", 41)
	})
	t.Run("later", func(t *testing.T) {
		wantScript(t, sends("ACM", 1, 1000), 1, ">IAM <ACM <ACM <ANM")
		r := sends("ANM", 1, 5000)
		wantScript(t, r, 1, ">IAM <ACM <ANM <ANM")
		wantCircuits(t, r, "CIC 1 between A and B is in a call.")
	})
	t.Run("RLC on an idle circuit", func(t *testing.T) {
		wantScript(t, sends("RLC", 9, 5000), 1, ">IAM <ACM <ANM <RLC:9")
	})
	t.Run("RLC on a busy circuit when no REL was sent", func(t *testing.T) {
		wantScript(t, sends("RLC", 1, 5000), 1, ">IAM <ACM <ANM <RLC >REL <RLC")
	})
}

func TestInternationalCalls(t *testing.T) {
	const indicator = "forward-call-indicators.national-international-call"
	r := isupCall(t, exchanges("", `"role":"outgoing-international"`, `"role":"incoming-international"`, "", ""))
	for from, want := range map[string]string{"A": "0", "B": "0", "C": "1", "D": "1"} {
		expect(t, first(t, r, from, "IAM"), indicator+" = "+want)
	}
	// The gateway is broadband, so the first exchange with ISUP after it sets the indicator.
	r = isupCall(t, exchanges("", `"role":"incoming-international"`, "", ""), `"links":[{},{"signalling":"bisup"},{"signalling":"bisup"},{},{}]`)
	expect(t, first(t, r, "C", "IAM"), indicator+" = 1")
}

func TestConfusion(t *testing.T) {
	r := isupCall(t, exchanges("", `"unknown":["SUS"]`), `"then":[{"do":"suspend"},{"do":"release"}]`)
	// The cause octet is 0x80 + 97, and the code of SUS is 0x0D.
	if got := first(t, r, "B", "CFN").Octets; !bytes.HasSuffix(got, []byte{0x80 + 97, 0x0D}) {
		t.Errorf("the CFN is %x", got)
	}
	expect(t, first(t, example(t, "edit-notify-bit"), "B", "CFN"), causeValue+" = 99", "cause-indicators.identifier = 126")
}

func TestSegmentationInBothDirections(t *testing.T) {
	long := scenario.LoadExample("isup-segmented").Call.SetupFields[:2]
	long = append(long, "display-information.display.text = "+strings.Repeat("x", 80), "connected-number.digits = 120255501420000",
		"generic-number.digits = 120255501000000", "redirection-number.digits = 120255501230000", "generic-number[2].digits = 12025550177",
		"generic-number[3].digits = 120255501780000")
	r := example(t, "isup-call", func(s *scenario.Scenario) { s.Call.AnswerFields = long })
	wantScript(t, r, 1, ">IAM <ACM <ANM <SGM >REL <RLC")
	expect(t, first(t, r, "B", "ANM"), "optional-backward-call-indicators.simple-segmentation = 1", "connected-number")
	expect(t, first(t, r, "B", "SGM"), "user-to-user-information", "generic-number[2].digits = 12025550177",
		"generic-number[3].digits = 120255501780000")
}

func TestProceduresThatMeet(t *testing.T) {
	t.Run("a seizure of a further circuit of a multirate call", func(t *testing.T) {
		r := isupCall(t, `"call":{"service":"384k"}`, exchanges("", events(`"do":"seize","cic":3`)))
		wantScript(t, r, 1, ">IAM <IAM:3 <IAM:7 >ACM:7 <ACM >ANM:7 <ANM")
	})
	t.Run("a test of a further circuit of a multirate call", func(t *testing.T) {
		r := isupCall(t, `"call":{"service":"384k"}`, exchanges("", events(`"do":"check-continuity","cic":3,"time":3`)))
		outcome(t, r, "B", 34)
		wantCircuits(t, r)
	})
	t.Run("an automatic reset keeps the exchange's own block", func(t *testing.T) {
		r := isupCall(t, `"call":{"dial_at":2000}`, exchanges(events(`"do":"block"`), events(`"do":"send","message":"ANM","time":1000`)))
		wantScript(t, r, 1, ">BLO <BLA <ANM >RSC <RLC >BLO <BLA >IAM:2 <ACM:2 <ANM:2")
	})
	t.Run("the other call of a seizure waits for its COT", func(t *testing.T) {
		r := isupCall(t, exchanges("", `"checks_continuity":true,`+events(`"do":"seize","time":9000`)))
		wantScript(t, r, 1, ">IAM <ACM <ANM <IAM:2 <COT:2 >ACM:2 >ANM:2")
	})
	t.Run("a repeated CGB leaves out a circuit that has been unblocked", func(t *testing.T) {
		r := isupCall(t, `"call":{"dial_at":30000}`, `"edits":[{"link":1,"message":"CGBA","lose":1}]`,
			exchanges("", events(`"do":"block","circuits":3`, `"do":"unblock","time":1000`)))
		wantScript(t, r, 1, "<CGB >CGBA? <UBL >UBA <CGB >CGBA >IAM <ACM <ANM")
	})
	t.Run("a circuit stays unused until each of its resets is acknowledged", func(t *testing.T) {
		r := isupCall(t, `"call":{"dial_at":2000}`, `"edits":[{"link":1,"backward":true,"message":"RLC","lose":1}]`,
			exchanges(events(`"do":"reset"`, `"do":"reset","circuits":2,"time":1000`), ""))
		wantScript(t, r, 1, ">RSC <RLC? >GRS <GRA >IAM:2 <ACM:2 <ANM:2 >RSC <RLC")
	})
	t.Run("an event after the dialling is for the first circuit", func(t *testing.T) {
		r := isupCall(t, exchanges(events(`"do":"reset","after":"IAM","time":6000`), ""))
		wantScript(t, r, 1, ">IAM <ACM <ANM >RSC <RLC")
	})
	t.Run("a COT does not restart T35", func(t *testing.T) {
		r := isupCall(t, `"call":{"overlap":"network"}`, `"edits":[{"link":1,"message":"SAM","lose":2}]`,
			exchanges(`"checks_continuity":true`, ""))
		if runs := runsOf(r, "B", "T35"); len(runs) != 1 {
			t.Errorf("T35 runs %d times", len(runs))
		}
	})
	t.Run("a COT does not end the wait for an SGM", func(t *testing.T) {
		r := example(t, "isup-segmented", func(s *scenario.Scenario) {
			s.Exchanges[0].ChecksContinuity, s.Then = true, nil
			s.Lose(scenario.Place{Link: 1, Message: "SGM"})
		})
		wantScript(t, r, 1, ">IAM >SGM? >COT <ACM <ANM")
		wantScript(t, r, 2, ">IAM <ACM <ANM")
		if runs := runsOf(r, "B", "T34"); len(runs) != 1 || !runs[0].Expired {
			t.Errorf("T34 does not run out: %v", runs)
		}
	})
	t.Run("two CCRs cross", func(t *testing.T) {
		check := events(`"do":"check-continuity","cic":5`)
		wantCircuits(t, isupCall(t, thenRelease, exchanges(check, check)))
	})
	t.Run("a seizure takes no circuit beyond its system", func(t *testing.T) {
		r := example(t, "isup-call", func(s *scenario.Scenario) {
			s.Exchanges[1].Events = []scenario.Event{{Do: "block", Towards: "caller", Circuits: new(30)}, {Do: "seize", Time: 50}}
		})
		if len(r.Alerts) == 0 || !strings.Contains(r.Alerts[len(r.Alerts)-1].Text, "Set-up 2 is released by B with cause 34") {
			t.Error(r.Alerts)
		}
	})
}

func TestEventsThatCannotHappenAreReported(t *testing.T) {
	for want, list := range map[string][]scenario.Event{
		"has not blocked CIC 1 for maintenance": {{Do: "block", Hardware: true, Time: 60000}, {Do: "unblock", Time: 61000}},
		"only an idle circuit":                  {{Do: "check-continuity", After: "ANM"}},
		"no CPG reaches":                        {{Do: "reset", After: "CPG"}},
	} {
		r := example(t, "isup-call", func(s *scenario.Scenario) { s.Exchanges[1].Events = list })
		if outcome(t, r, "", 0); len(r.Alerts) != 1 || !strings.Contains(r.Alerts[0].Text, want) {
			t.Errorf("want an alert that says %q, got %v", want, r.Alerts)
		}
	}
	for want, change := range map[string]func(*scenario.Scenario){
		`from A to B. For the one in the other direction, set "backward" to true`: func(s *scenario.Scenario) {
			s.Lose(scenario.Place{Link: 1, Message: "ACM"})
		},
		"it skips 1, and only 1 went from A to B": func(s *scenario.Scenario) { s.Lose(scenario.Place{Link: 1, Message: "IAM", Skip: 1}) },
		"the link on that side is not ISUP":       func(s *scenario.Scenario) { s.Exchanges[0].Events = []scenario.Event{{Do: "seize"}} },
		"A and B have the same point code":        func(s *scenario.Scenario) { s.Exchanges[0].PointCode = new(s.PointCode(1)) },
	} {
		if r := example(t, "isup-call", change); len(r.Alerts) != 1 || !strings.Contains(r.Alerts[0].Text, want) {
			t.Errorf("want an alert that says %q, got %v", want, r.Alerts)
		}
	}
	outcome(t, isupCall(t, exchanges(events(`"do":"reset","after":"ANM"`), ""), `"links":[{},{"delay":50},{}]`), "", 0)
}
