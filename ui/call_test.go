package ui

import (
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/link"
)

const chain = "#v=1&example=cdvt-chain"

func TestAStepShowsItsArithmeticAndClause(t *testing.T) {
	visit(t, chain).sees("IAM from A to B", "250 + 10 link + 50 exchange + 20 link = 330 µs", "Q.2723.5 §6.1", "our model")
}

func TestAChangedChainRerunsAndIsInTheLink(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "exchanges[0]", "")
	u.do("call.set", "exchanges[0].adds", "70")
	visit(t, u.Link()).sees("250 + 10 link + 70 exchange + 20 link = 350 µs")
	u.do("call.set", "exchanges[0].accepts", "100")
	u.sees("released", "37")
	u.do("app.undo", "", "")
	u.do("app.undo", "", "")
	if !strings.HasPrefix(u.Link(), chain) {
		t.Errorf("undo led to %s", u.Link())
	}
}

func TestWrongSettingsAreHeldUntilTheyCanRun(t *testing.T) {
	u := visit(t, chain)
	u.do("call.configure", "exchanges[1]", "")
	u.do("call.set", "exchanges[1].adds", "lots")
	u.sees(`"lots" is not a whole number`)
	u.do("call.set", "exchanges[1].shapes_to", "100")
	u.sees("shaped to 100")
	before := u.Link()
	u.do("call.set", "exchanges[1].accepts", "")
	u.sees("cannot run with this change yet", "Exchange B, Shapes to: ")
	if u.Link() != before {
		t.Errorf("a scenario that cannot run got into the link %s", u.Link())
	}
	u.do("call.set", "exchanges[1].accepts", "5000")
	if got := u.call.Result().CDVT[0].Forward.OnLink(2).Value; got != 100 {
		t.Errorf("B shapes to %d, want 100", got)
	}
}

func TestTheChainHasOneToThirtyTwoExchanges(t *testing.T) {
	u := visit(t, chain)
	for _, c := range []struct {
		action string
		want   int
	}{{"call.insert", 32}, {"call.delete", 1}} {
		for range 35 {
			u.do(c.action, "0", "")
		}
		if got := len(u.call.Scenario().Exchanges); got != c.want {
			t.Errorf("%d exchanges, want %d", got, c.want)
		}
	}
}

func TestAnEditInFlightChangesTheRest(t *testing.T) {
	u := visit(t, chain)
	u.do("pane.set", "cdvt.backward-pcr01", "5")
	visit(t, u.Link()).sees("released", "IAM (edited)", "Changed in flight")
	u.do("call.restore", "", "")
	if u.call.Result().Outcome != sim.Answered {
		t.Errorf("restored, the call is %s", u.call.Result().Outcome)
	}
}

func TestMappedFieldsLightTogether(t *testing.T) {
	for fragment, want := range map[string]string{chain: "cdvt-descriptor.forward-pcr01", "#v=1&map=1": "cdvt-descriptor.forward-pcr01"} {
		u, pane := visit(t, fragment), "main"
		if u.pane("second") != nil {
			pane = "second"
		}
		if got := u.Describe(pane, "cdvt.forward-pcr01"); !strings.Contains(got, `"target":"`+want+`"`) {
			t.Errorf("%s: %s", fragment, got)
		}
	}
}

func TestEveryStepOfEveryExampleOpensFromItsLink(t *testing.T) {
	var examples []scenario.Example
	for _, group := range scenario.Examples() {
		examples = append(examples, group.Examples...)
	}
	for _, example := range examples {
		u := visit(t, "#v=1&example="+example.Name)
		for _, setting := range []string{"call", "exchanges[0]", "links[1]"} {
			u.do("call.configure", setting, "")
			for _, topic := range scenario.Topics {
				u.do("call.topic", topic.Title, "")
			}
		}
		u.do("call.key", "", "Home")
		for range u.call.Result().Steps[1:] {
			before := u.Link()
			u.do("call.key", "", "ArrowDown")
			if u.Link() == before {
				t.Fatalf("%s does not step on", before)
			}
		}
		visit(t, u.Link()).hasLink(u.Link())
	}
}

func TestEveryTableOpensFromItsLink(t *testing.T) {
	u := visit(t, "")
	u.do("app.tab", "mappings", "")
	for _, table := range q2650.Tables {
		u.do("mappings.table", "", table.Number)
		again := visit(t, u.Link())
		again.hasLink(u.Link())
		again.sees(table.Title)
	}
}

func TestAnEditedMappingGoesOnFromTheEdit(t *testing.T) {
	u := visit(t, "#v=1&map=1")
	u.Dispatch(Event{Do: "pane.set", Pane: "second", Arg: "cdvt.forward-pcr01", Value: "4321"})
	if got := visit(t, u.Link()).pane("third").Message.Get("cdvt-descriptor.forward-pcr01"); got != "4321" {
		t.Errorf("the terminating SETUP has %q", got)
	}
	u.do("pane.set", "cdvt-descriptor.forward-pcr01", "77")
	if got := u.pane("third").Message.Get("cdvt-descriptor.forward-pcr01"); got != "77" {
		t.Errorf("the terminating SETUP has %q", got)
	}
}

func TestTheStepReturnsWhenTheCallIsLongAgain(t *testing.T) {
	u := visit(t, "#v=1&example=gvns-on-net&step=6")
	u.do("call.configure", "call", "")
	u.do("call.set", "gvns.dialled", "700")
	u.sees("Step 2 of 2")
	u.do("call.set", "gvns.dialled", "7001")
	u.sees("Step 6 of")
}

func TestAMessageCanBeLostAndRestored(t *testing.T) {
	u := visit(t, "#v=1&example=isup-call")
	u.do("call.lose", "", "")
	visit(t, u.Link()).sees("IAM (lost)", "never arrives", "T7 runs out at A")
	u.do("call.restore", "", "")
	if s := u.call.Scenario(); len(s.Edits) != 0 || u.call.Result().Outcome != sim.Answered {
		t.Errorf("restoring leaves %v", s.Edits)
	}
}

// The release from B reaches the called user long before it reaches A, which changes the order of the replies.
func TestALinkNamesTheSameStepWhateverTheDelays(t *testing.T) {
	s := scenario.LoadExample("no-answer")
	s.Links[1].Delay = 100
	u := visit(t, "#v=1&call="+link.Pack(s.JSON())+"&step=12")
	if step := u.call.Step(); step.Name != "RLC" || u.call.StepIndex() == 11 {
		t.Errorf("step=12 opens step %d, %s, and not the RLC that it has always named", u.call.StepIndex()+1, step.Name)
	}
	for i := range u.call.Result().Steps {
		u.do("call.step", strconv.Itoa(i), "")
		if got := visit(t, u.Link()).call.StepIndex(); got != i {
			t.Errorf("the link of step %d opens step %d", i+1, got+1)
		}
	}
}

func TestTheFormShowsTheTimersOfTheChain(t *testing.T) {
	u := visit(t, "#v=1&example=isup-call")
	u.do("call.configure", "call", "")
	u.do("call.topic", "Times", "")
	u.sees("Waits for the ACM or CON.")
	if strings.Contains(u.markup(), "timers.T303") {
		t.Error("a chain without DSS2 offers T303")
	}
	u.do("call.set", "timers.T9", "1000")
	u.sees("released by A with cause 19")
}

func TestTheBasicCallIsTheFirstGroupOfExamples(t *testing.T) {
	u := visit(t, "")
	u.do("dialog.open", "examples", "")
	_, groups, _ := strings.Cut(u.markup(), `class="topics"`)
	_, first, _ := strings.Cut(groups, "<h3>")
	if !strings.HasPrefix(first, "The ISUP basic call</h3>") {
		t.Errorf("the first group is %.40q", first)
	}
}

func TestASettingRedrawsOnlyTheStepsThatItChanges(t *testing.T) {
	u := visit(t, "v=1&example=cdvt-chain")
	u.Dispatch(Event{Do: "call.set", Arg: "exchanges[2].adds", Value: "41"})
	var ladder []string
	for _, patch := range u.Render() {
		if strings.Contains(patch.HTML, `role="option"`) {
			ladder = append(ladder, patch.ID)
		}
	}
	// C's SETUP, and the answer on its way from C to the caller.
	if got := strings.Join(ladder, " "); got != "step-6 step-14 step-15 step-16" {
		t.Errorf("the page gets %s", got)
	}
}
