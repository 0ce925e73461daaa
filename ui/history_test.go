package ui

import (
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/ui/internal/link"
)

func TestRefusedTextIsTakenBackBeforeAnyEdit(t *testing.T) {
	for _, action := range []string{"app.undo", "app.escape"} {
		u := visit(t, release)
		u.do("pane.set", "cic", "7")
		u.do("pane.set", "cic", "7x")
		u.sees("The message is unchanged")
		u.do(action, "", "")
		u.hasLink("#v=1&isup=07000c0200028090&field=cic")
		if strings.Contains(u.markup(), `value="7x"`) {
			t.Errorf("%s leaves the refused text", action)
		}
	}
}

func TestValuesOnTheWayLeaveNoTrace(t *testing.T) {
	u := visit(t, "#v=1&isup="+openingIAM)
	for _, text := range []string{"", "1", "12"} {
		u.do("pane.set", "called-party-number.length", text)
	}
	u.hasLink("#v=1&isup=" + strings.Replace(openingIAM, "020a0884", "020a0c84", 1) + "&field=called-party-number.length")
}

func TestUndoKeepsTheSettingsInSight(t *testing.T) {
	u := visit(t, "#v=1&example=cdvt-chain")
	u.do("call.configure", "call", "")
	u.do("call.topic", "Description", "")
	u.do("call.set", "title", "Mine")
	u.do("app.undo", "", "")
	if !strings.Contains(u.markup(), `value="CDVT along a chain"`) {
		t.Error("the control that undo changed is not shown")
	}
}

func TestTheMarginNamesSubfields(t *testing.T) {
	u := visit(t, "#v=1&isup=0100010020010a00020604041021434c08012101430310046500")
	for _, name := range []string{"opsp", "gug", "tnrn"} {
		if !strings.Contains(u.markup(), `class="part minor" data-at="forward-gvns.`+name+`."`) {
			t.Errorf("the margin does not name %s", name)
		}
	}
}

func TestAnExampleLeavesTheExerciseUntilItIsUndone(t *testing.T) {
	u := visit(t, "#v=1&exercise=repair-pointer")
	u.do("dialog.open", "examples", "")
	u.do("examples.message", "A release", "")
	u.hasLink("#v=1&lesson=pointers-and-lengths&isup=01000c0200028091&field=cause-indicators.cause-value")
	u.do("app.undo", "", "")
	u.hasLink("#v=1&exercise=repair-pointer&isup=01000c0900028091")
}

func TestUndoKeepsItsOrderAfterOldStepsAreDropped(t *testing.T) {
	var h history
	note := func(n int) { h.note(link.Link{}.With("step", strconv.Itoa(n)), false) }
	for n := range 2 * maxUndoSteps {
		note(n)
	}
	h.keep("Replaced.", func() snapshot { return snapshot{} })
	note(-1)
	if len(h.past) != maxUndoSteps || h.offered() != maxUndoSteps-2 {
		t.Errorf("there are %d steps, and the replacement is at %d: want it just before the last edit", len(h.past), h.offered())
	}
}
