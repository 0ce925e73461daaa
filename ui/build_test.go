package ui

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/ui/internal/terms"
)

const release = "#v=1&isup=01000c0200028090"

func TestOpensOnAValidIAM(t *testing.T) {
	u := visit(t, "")
	u.hasLink("#v=1&isup=" + openingIAM)
	u.sees("29 octets", "no problems")
	if Prerender() != terms.Mark(u.markup()) {
		t.Error("the pre-rendered page differs from the first one rendered")
	}
}

func TestEditsInThreeDirections(t *testing.T) {
	u := visit(t, release)
	u.do("pane.set", "cause-indicators.cause-value", "17")
	u.hasLink("#v=1&isup=01000c0200028091&field=cause-indicators.cause-value")
	u.do("pane.bit", "6", "")
	u.hasLink("#v=1&isup=03000c0200028091&field=cic")
	u.do("pane.hex", "1", "D5 00 10 00")
	u.hasLink("#v=1&isup=d5001000&field=cic")
	u.sees("D5 00 10 00")
}

func TestARefusedValueKeepsTheMessage(t *testing.T) {
	u := visit(t, release)
	u.do("pane.set", "cic", "4096")
	u.sees("use 0 to 4095", "The message is unchanged")
	u.hasLink(release + "&field=cic")
}

func TestHalfTypedHexSaysWhereItStops(t *testing.T) {
	for text, want := range map[string]string{
		"01 00 0c 0":     "Reading stopped after 3 octets: “0” at character 10 is half an octet",
		"01 00 0c 0 02":  "Reading stopped after 3 octets: “0” at character 10 is half an octet",
		"01 00 0c 0é 02": "Reading stopped after 3 octets: 'é' at character 11 is not a hex digit",
	} {
		u := visit(t, "#v=1&isup=01000c")
		u.do("pane.hex", "0", "01 00 0c ")
		u.do("pane.hex", "0", "01 00 0c 0")
		u.do("pane.hex", "0", text)
		u.sees(want, "truncated")
	}
}

func TestOverridingALengthAndTakingItBack(t *testing.T) {
	u := visit(t, release)
	u.do("pane.set", "cause-indicators.length", "9")
	u.sees("1 error", "only 2 octets left")
	u.do("pane.reset", "cause-indicators.length", "")
	u.hasLink(release + "&field=cause-indicators.length")
}

func TestAddingBySearch(t *testing.T) {
	u := visit(t, "#v=1&isup=01000900")
	u.do("pane.offer", ".", "")
	u.do("pane.search", "", "gvns")
	u.do("pane.add-first", "", "")
	u.hasLink("#v=1&isup=010009014d018100&field=backward-gvns.terminating-access")
	u.do("pane.repeat", "backward-gvns.", "")
	u.do("pane.set", "backward-gvns[2].terminating-access", "2")
	u.do("pane.up", "backward-gvns[2].", "")
	u.do("pane.remove", "backward-gvns[2].", "")
	u.hasLink("#v=1&isup=010009014d018200&field=backward-gvns")

	u = visit(t, "")
	u.do("pane.offer", ".", "")
	u.do("pane.search", "", "collect")
	u.sees("Collect call request")
}

func TestUndoTakesBackARunOfTypingAtOnce(t *testing.T) {
	u := visit(t, release)
	u.do("pane.bit", "63", "")
	for _, text := range []string{"2", "21", "213"} {
		u.do("pane.set", "cic", text)
	}
	u.do("app.undo", "", "")
	u.hasLink("#v=1&isup=01000c0200028091&field=cic")
	u.do("app.undo", "", "")
	u.do("app.undo", "", "")
	u.hasLink(release + "&field=cic")
	u.do("app.redo", "", "")
	u.do("app.redo", "", "")
	u.hasLink("#v=1&isup=d5000c0200028091&field=cic")
}

func TestProvisionalCodesAreAnnounced(t *testing.T) {
	u := visit(t, "")
	if strings.Contains(u.markup(), "Provisional codes") {
		t.Error("the opening IAM has no provisional code")
	}
	u.do("build.protocol", "", "bisup")
	u.sees("Provisional codes", "no problems")
}

func TestEveryExampleMessageOpens(t *testing.T) {
	for _, example := range messageExamples() {
		u := visit(t, "")
		u.do("dialog.open", "examples", "")
		u.do("examples.message", example.title, "")
		broken := strings.Contains(example.title, "broken")
		if pane := &u.build.Pane; pane.SelectedPath() != example.field || (len(pane.Message.Problems) > 0) != broken {
			t.Errorf("%s: selects %q, with problems %v", example.title, pane.SelectedPath(), pane.Message.Problems)
		}
	}
}

func TestAKeystrokeSendsOnlyWhatChanged(t *testing.T) {
	u := visit(t, "#v=1&isup="+openingIAM+"&field=cic")
	u.do("pane.set", "cic", "2")
	u.Dispatch(Event{Do: "pane.set", Pane: "main", Arg: "cic", Value: "3"})
	size := 0
	for _, patch := range u.Render() {
		size += len(patch.HTML)
	}
	if whole := len(u.markup()); size == 0 || size > whole/8 {
		t.Errorf("the patches have %d bytes, and the page %d", size, whole)
	}
}
