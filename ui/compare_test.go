package ui

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	normalAndBusy = "#v=1&left=isup:01000c0200028090&right=isup:01000c0200028091"
	onlyLeft      = "#v=1&left=isup:01000c0200028090&right="
)

var marks = regexp.MustCompile(`<mark>([^<]*)</mark>`)

// litTexts returns what is lit, in the order of the page.
func (u user) litTexts() (texts []string) {
	for _, found := range marks.FindAllStringSubmatch(u.markup(), -1) {
		texts = append(texts, found[1])
	}
	return texts
}

func TestAComparisonShowsNamesMeaningsAndBits(t *testing.T) {
	u := visit(t, normalAndBusy)
	u.sees("1 difference.", "Cause indicators", "Cause value")
	u.sees("16 normal call clearing·0010000", "17 user busy·0010001")
	if got, want := u.litTexts(), []string{"90", "91", "16", "0", "17", "1"}; !slices.Equal(got, want) {
		t.Errorf("%q are lit, want %q", got, want)
	}
	if strings.Contains(u.words(), "Location") {
		t.Error("a field that is the same is shown")
	}
	u.do("compare.only", "", "")
	u.sees("Location")
	u.hasLink(normalAndBusy + "&show=all")
}

func TestAComparisonWordsWhatIsNotAValue(t *testing.T) {
	visit(t, onlyLeft+"isup:01000c020003").sees("1 error", "absentthe octets end here")
	visit(t, "#left=isup:010009013d011f3102000500&right=isup:01000901310200053d011f00").
		sees("1 difference.", "Hop counter, then Propagation delay counter", "marks what only moved")
}

func TestCompareTakesWhatIsShown(t *testing.T) {
	u := visit(t, release)
	u.do("app.tab", "compare", "")
	u.hasLink(onlyLeft)
	u.do("app.tab", "build", "")
	u.do("app.tab", "compare", "")
	u.hasLink(onlyLeft) // The same message is not taken twice.

	u.do("app.tab", "build", "")
	u.do("pane.bit", "63", "")
	u.do("app.tab", "compare", "")
	u.hasLink(normalAndBusy)

	u.do("app.navigate", "", "#example=isup-call&step=2")
	u.do("app.tab", "compare", "")
	u.hasLink(normalAndBusy) // Nothing is replaced until the user says which side.
	u.sees("Use the IAM from Call, step 2")
	u.do("compare.right.take", "", "")
	u.sees("Left: ISUP REL", "Right: ISUP IAM")
	u.do("app.undo", "", "")
	u.hasLink(normalAndBusy)

	u.do("compare.swap", "", "")
	u.do("compare.left.edit", "", "")
	u.hasLink("#v=1&isup=01000c0200028091")
}

func TestGoingBackToAComparisonTakesNothing(t *testing.T) {
	u := visit(t, onlyLeft)
	u.do("app.tab", "build", "")
	u.do("app.return", "compare", onlyLeft)
	u.hasLink(onlyLeft)
}

func TestTextForASide(t *testing.T) {
	for text, want := range map[string]string{
		"01 00 0c 02 00 02 80 91":                             "Taken for an ISUP REL",
		"https://lab.example/#v=1&isup=01000c0200028091\n":    "8 octets from a link",
		"#v=1&example=isup-call&step=2":                       "Right: ISUP IAM",
		"protocol = isup\nmessage-type = RLC # release\n":     "Right: ISUP RLC",
		"01001000\n01000900\n":                                "The text holds 2 messages",
		"#v=1&isup=0":                                         "because isup= ends in half an octet.",
		"#v=1&theme=dark":                                     "it does not show one message",
		normalAndBusy:                                         "it does not show one message",
		`{"version":1,"exchanges":[{"name":"<b>"}],"x":true}`: "The scenario is wrong",
	} {
		u := visit(t, onlyLeft)
		u.do("compare.right.text", "", text)
		u.sees(want, "Left: ISUP REL")
	}
}

func TestTypedHexWaitsForEnter(t *testing.T) {
	const busy = "01000c0200028091"
	u := visit(t, onlyLeft)
	for i := range busy {
		u.do("compare.right.text", "", busy[:i+1])
	}
	u.hasLink(onlyLeft)
	u.do("compare.right.read", "", "Enter")
	u.hasLink(normalAndBusy)
}

func TestAPasteOnThePageFillsOnlyAnEmptySide(t *testing.T) {
	u := visit(t, onlyLeft)
	u.do("input.paste", "", "01000c0200028091")
	u.hasLink(normalAndBusy)
	u.do("input.paste", "", "01001000")
	u.hasLink("#v=1&isup=01001000")
}

func TestACapturedSideStaysCaptured(t *testing.T) {
	u := visit(t, "")
	u.do("input.paste", "", "01000c0200028090\n01001000\n")
	u.do("app.tab", "compare", "")
	u.hasLink(onlyLeft + "&captured=1")
	u.sees("from Capture, line 1")
	u.do("compare.left.clear", "", "")
	u.hasLink("#v=1&left=&right=")
	u.do("app.undo", "", "")
	u.hasLink(onlyLeft + "&captured=1")
}

func TestAComparisonOfCapturedDataIsSharedMasked(t *testing.T) {
	u := withCapture(t)
	u.do("app.tab", "compare", "")
	u.do("compare.right.text", "", "#isup="+strings.Replace(openingIAM, "0a00", "0a03", 1)[4:]+"&start=type")
	u.sees("1 difference.")
	if leaks(t, u.Link()) == nil {
		t.Fatal("the comparison has no number to mask")
	}
	u.do("dialog.open", "share", "")
	shared := u.dialog.(*shareDialog).address()
	u.do("dialog.close", "", "")
	if found := leaks(t, shared+" "+u.Address()); found != nil {
		t.Errorf("the link or the address has %q", found)
	}
	// The pasted side has the same numbers as the captured one, and still has once both are masked.
	visit(t, shared[strings.IndexByte(shared, '#'):]).sees("Masked.", "1 difference.", "3.1 kHz audio")

	u.do("compare.left.edit", "", "")
	if found := leaks(t, u.Address()); found != nil || u.View() != "build" {
		t.Errorf("the address of the %s view has %q", u.View(), found)
	}
}

func TestLinksToComparisons(t *testing.T) {
	for _, fragment := range []string{
		"#v=1&left=&right=", "#v=1&left=isup:&right=dss2:09030000010f800000&show=all",
		"#v=1&left=isup:0c0200028090&left-start=type&right=isup:81&right-start=backward-gvns",
	} {
		visit(t, fragment).hasLink(fragment)
	}
	for fragment, want := range map[string]string{
		"#left=01001000":                  "left= must start with a protocol",
		"#left=isup:01001000&right=sip:0": "right= must start with a protocol",
		"#right=isup:010":                 "on its right side, isup= ends in half an octet",
		"#left=isup:00&left-start=x":      `no start "x"`,
	} {
		u := visit(t, normalAndBusy)
		u.do("app.navigate", "", fragment)
		u.sees("This link is damaged", want)
		u.hasLink(normalAndBusy)
	}
}

func TestAReadOnlyComparisonCannotBeChanged(t *testing.T) {
	u := visit(t, normalAndBusy+"&embed=1&readonly=1")
	for _, action := range []string{"compare.swap", "compare.left.clear", "compare.right.text", "compare.left.edit"} {
		u.do(action, "", "01001000")
		u.hasLink(normalAndBusy)
	}
}

func TestALongComparisonShowsItsDifference(t *testing.T) {
	long := "#left=isup:01001000" + strings.Repeat("00", 60000)
	u := visit(t, long+"00&right="+long[len("#left="):]+"07")
	if got, want := u.litTexts(), []string{"00", "07", "0", "000", "7", "111"}; !slices.Equal(got, want) {
		t.Errorf("%q are lit, want %q", got, want)
	}
	if size := len(u.markup()); size > 20<<10 {
		t.Errorf("the page has %d bytes", size)
	}
}

func TestALessonCanLinkToAComparison(t *testing.T) {
	c := CheckCourse("# Course\n\n## Causes {#causes}\n\nSee [two causes](" + normalAndBusy + ").\n")
	if c.Faults != nil {
		t.Error(c.Faults)
	}
	u := visit(t, "#lesson=ss7&"+normalAndBusy[1:])
	u.sees("1 difference.")
}

func TestAComparisonSolvesNoExercise(t *testing.T) {
	for _, task := range builtIn(t).Tasks() {
		if task.Exercise == nil {
			continue
		}
		u := visit(t, normalAndBusy+"&exercise="+task.ID)
		if u.do("exercise.check", "", ""); u.current.attempt != nil && u.current.attempt.solved() {
			t.Errorf("%s is solved", task.ID)
		}
	}
}
