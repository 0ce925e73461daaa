package ui

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/figure"
)

func TestAFailedCallOpensOnItsFailure(t *testing.T) {
	visit(t, "#v=1&example=cdvt-npc-releases").sees("IAR from C to B", "The call fails here")
	// Such a link has always meant the field of the first IAM.
	visit(t, "#v=1&example=cdvt-npc-releases&field=cdvt.forward-pcr01").hasLink("#v=1&example=cdvt-npc-releases&step=3&field=cdvt.forward-pcr01")
}

func TestADragFollowsTheFailureAndIsOneUndo(t *testing.T) {
	u := visit(t, chain+"&step=5")
	u.do("call.configure", "exchanges[2]", "")
	for _, c := range []struct{ limit, step string }{{"385", "IAM"}, {"380", "IAR"}, {"300", "IAR"}, {"900", "IAM"}} {
		if u.do("call.slide", "exchanges[2].accepts", c.limit); u.call.Step().Name != c.step {
			t.Errorf("with the limit %s the step is %s, want %s", c.limit, u.call.Step().Name, c.step)
		}
	}
	u.do("app.undo", "", "")
	u.hasLink(chain + "&step=5")
}

func TestDiscardingAWrongSettingKeepsTheLaterOnes(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "exchanges[2]", "")
	u.do("call.set", "exchanges[2].name", "A")
	u.do("call.set", "exchanges[0].adds", "111")
	u.do("call.insert", "3", "")
	u.sees("another exchange has this name", "111 exchange")
	u.do("call.discard", "", "")
	if e := u.call.Scenario().Exchanges; len(e) != 4 || e[0].Adds != 111 || e[2].Name != "C" {
		t.Errorf("the chain is %s", u.call.Scenario().JSON())
	}
}

func TestAPresentationFromTheStartKeepsTheEndingBack(t *testing.T) {
	u := visit(t, "#v=1&example=cdvt-npc-releases")
	u.do("present.start", "", "")
	u.do("present.key", "", "Home")
	for step := 1; step <= 6; step++ {
		if page := u.markup(); strings.Contains(page, "data-failed") != (step == 6) || strings.Contains(page, "is released by") != (step == 6) {
			t.Errorf("the call fails at step 6, and step %d has it wrong", step)
		}
		u.do("present.key", "", "PageDown")
	}
}

func TestASliderKeepsItsRangeWhileItMoves(t *testing.T) {
	u := visit(t, "#v=1&example=cdvt-shaping")
	u.do("call.configure", "exchanges[1]", "")
	top := func() string {
		return regexp.MustCompile(`data-slider="exchanges\[1\].accepts"[^>]* max="(\d+)"`).FindStringSubmatch(u.markup())[1]
	}
	before := top()
	if u.do("call.slide", "exchanges[1].accepts", "400"); top() != before {
		t.Errorf("the slider's top went from %s to %s", before, top())
	}
}

func TestAddedExchangesAreInOrderAndAddSomething(t *testing.T) {
	u := visit(t, chain)
	u.do("call.insert", "3", "")
	u.do("call.insert", "1", "")
	var names []string
	for _, e := range u.call.Scenario().Exchanges {
		names = append(names, e.Name)
	}
	// 430 before. The last is like C and its trunk (40 + 25), and the second like A and its trunk (50 + 20).
	if got := u.call.Result().CDVT[0].Forward.OnLink(5).Value; strings.Join(names, "") != "ABCDE" || got != 565 {
		t.Errorf("the chain is %v, and delivers %d µs", names, got)
	}
	if about := u.call.Scenario().About; about != "" {
		t.Errorf("the changed call still says %q", about)
	}
}

func TestSettingsAreLabelledInWords(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "call", "")
	u.sees("Backward maximum", "Forward CDVT for SCR (CLP 0)")
	_, form, _ := strings.Cut(u.markup(), `class="form"`)
	form, _, _ = strings.Cut(form, `id="inspector"`)
	if text := tags.ReplaceAllString(form, " "); strings.Contains(text, "pcr01") || strings.Index(text, "Backward maximum") > strings.Index(text, "Default CDVT") {
		t.Errorf("the form says %s", text)
	}
}

func TestTheBitsMarkWhatTheHopChanged(t *testing.T) {
	for step, want := range map[string]string{
		"3": `data-changed="cdvt.forward-pcr01">was 250`, "5": `data-changed="cdvt.forward-pcr01">was 330`, "7": `data-changed="cdvt-descriptor.forward-pcr01">was 360`,
	} {
		page := visit(t, chain+"&inspect=bits&step="+step).markup()
		if step == "3" && !strings.Contains(page, `data-changed="origination-signalling-identifier">added`) {
			t.Error("a SETUP has no signalling identifier, so the one in the IAM is new")
		}
		if !strings.Contains(page, want) || strings.Contains(page, `data-changed="called-party-number`) {
			t.Errorf("step %s marks %q", step, regexp.MustCompile(`data-changed="[^<]*`).FindAllString(page, -1))
		}
	}
}

func TestTheMappingSaysThatTheExchangeChangesTheValue(t *testing.T) {
	u := visit(t, chain+"&inspect=mapping")
	u.sees("from 250 µs to 330 µs")
	_, mapping, _ := strings.Cut(u.markup(), `id="joined"`)
	if strings.Contains(mapping, "unchanged") || !strings.Contains(mapping, "250 + 10 link + 50 exchange + 20 link") {
		t.Errorf("the mapping says %.900s", tags.ReplaceAllString(mapping, ""))
	}
}

func TestTheInspectorsTabIsInTheLink(t *testing.T) {
	for _, place := range []string{"&step=3&inspect=cells", "&step=3&inspect=bits", "&step=3&field=cdvt.forward-pcr01&inspect=why"} {
		visit(t, chain+place).hasLink(chain + place)
	}
}

func TestAnExchangeResetsOrBlocksTheCallsCircuit(t *testing.T) {
	for action, message := range map[string]string{"call.reset": "RSC", "call.block": "BLO"} {
		u := visit(t, "#v=1&example=isup-call&step=11") // the ANM from B to A
		u.do("call.configure", "exchanges[1]", "")
		u.do(action, "1", "")
		visit(t, u.Link()).sees(message + " from B to A")
	}
}

func TestPlayGoesFromTheStartToTheEnd(t *testing.T) {
	u := visit(t, "#v=1&example=isup-busy")
	u.do("call.play", "", "")
	var steps []int
	for range 100 {
		steps = append(steps, u.call.StepIndex())
		u.do("call.clock", "", "")
	}
	if steps = slices.Compact(steps); steps[0] != 0 || len(steps) != len(u.call.Result().Steps) || !strings.Contains(u.markup(), ">Play<") {
		t.Errorf("playing shows the steps %v", steps)
	}
	u.do("call.play", "", "")
	u.do("app.tab", "build", "")
	if u.do("call.clock", "", ""); u.call.StepIndex() != 0 {
		t.Error("the call plays on behind another view")
	}
}

func TestAHandoutOfAPausedCallIsWhole(t *testing.T) {
	u := visit(t, chain)
	u.do("call.step", "2", "")
	u.do("call.play", "", "")
	u.do("app.print", "", "on")
	u.sees("+40 exchange", "Inside A", "Cells in a clump")
	if page := u.markup(); strings.Contains(page, "telling") || strings.Contains(page, "call.field") {
		t.Error("the handout has pale steps, or names that are buttons and so are not printed")
	}
}

func TestAMappedFieldHasOneColour(t *testing.T) {
	u := visit(t, "#v=1&map=1")
	for _, paths := range [][3]string{
		{"cdvt-descriptor", "cdvt", "cdvt-descriptor"}, {"atm-traffic-descriptor", "atm-cell-rate", "atm-traffic-descriptor"},
		{"called-party-number", "called-party-number", "called-party-number"},
	} {
		var colours []int
		for i, p := range u.current.view.Panes() {
			colours = append(colours, p.Colour(p.Message.Root.Child(paths[i])))
		}
		if len(slices.Compact(colours)) != 1 {
			t.Errorf("%s has the colours %v", paths[0], colours)
		}
	}
}

func TestARoutingExampleOpensOnItsChoice(t *testing.T) {
	visit(t, "#v=1&example=delay-threshold").sees("Routes that exchange OIE considered", "not taken", "2 routes")
}

func TestOnlyAReleaseByTheNetworkSpoilsAnAnsweredCall(t *testing.T) {
	for example, class := range map[string]string{"isup-call": "fine", "isup-reset": "warning"} {
		if !strings.Contains(visit(t, "#v=1&example="+example).markup(), `class="verdict `+class+`">answered`) {
			t.Errorf("the outcome of %s is not marked %s", example, class)
		}
	}
}

func TestEndingTheShapingTakesBackItsLimit(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "exchanges[1]", "")
	for _, c := range []struct {
		shapesTo string
		limited  bool
	}{{"100", true}, {"", false}} {
		if u.do("call.set", "exchanges[1].shapes_to", c.shapesTo); (u.call.Scenario().Exchanges[1].Accepts != nil) != c.limited {
			t.Errorf("after shaping to %q the chain is %s", c.shapesTo, u.call.Scenario().JSON())
		}
	}
}

func TestAChangeBesideAWrongSettingMovesTheFocusOnce(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "exchanges[2]", "")
	u.do("call.set", "exchanges[2].name", "A")
	u.Effects()
	u.do("call.delete", "1", "")
	if focused := slices.DeleteFunc(u.Effects(), func(e Effect) bool { return e.Kind != "focus" }); len(focused) != 1 {
		t.Errorf("the focus moves to %v", focused)
	}
}

func TestTextThatIsNoNumberIsReportedAfterItsFormCloses(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "exchanges[1]", "")
	u.do("call.set", "exchanges[1].adds", "1,5")
	u.do("call.configure", "exchanges[0]", "")
	u.sees(`Exchange B, Adds: "1,5" is not a whole number`)
}

func TestAFailureThatMovesStaysInSight(t *testing.T) {
	u := visit(t, "#v=1&example=cdvt-answer-too-high")
	u.Effects()
	u.do("call.insert", "0", "")
	want := Effect{Kind: "reveal", Name: "#" + figure.StepID(u.call.Result().Failure.Step) + " .arrow"}
	if effects := u.Effects(); !slices.ContainsFunc(effects, func(e Effect) bool { return e.Kind == want.Kind && e.Name == want.Name }) {
		t.Errorf("the failing step is not brought into sight by %v", effects)
	}
}

func TestAValueThatTurnsOutWrongLeavesNoTrace(t *testing.T) {
	for path, keys := range map[string][]string{"adds": {"7", "7o", "7o0"}, "name": {"Ax", "A"}} {
		u := visit(t, chain)
		u.do("call.configure", "exchanges[1]", "")
		for _, text := range keys {
			u.do("call.set", "exchanges[1]."+path, text)
		}
		u.do("call.discard", "", "")
		if u.hasLink(chain + "&step=3"); len(u.current.history.past) > 0 {
			t.Errorf("%q leaves something to undo", keys)
		}
	}
}

func TestACorrectedValueIsOneUndo(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "exchanges[1]", "")
	u.do("call.set", "exchanges[0].adds", "1")
	for _, text := range []string{"7", "7o", "7", "70"} {
		u.do("call.set", "exchanges[1].adds", text)
	}
	u.do("app.undo", "", "")
	if e := u.call.Scenario().Exchanges; e[0].Adds != 1 || e[1].Adds != 30 {
		t.Errorf("the chain is %s", u.call.Scenario().JSON())
	}
}
