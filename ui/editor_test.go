package ui

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/course"
)

func writing(t *testing.T, text, line string) user {
	t.Helper()
	u := visit(t, "#lesson=")
	u.do("drafts.new", "", "")
	u.write(text, line)
	return u
}

// write gives the editor a text and the caret's line, and lets it finish its checks.
func (u user) write(text, line string) {
	for u.do("editor.text", line, text); len(u.editor().checks) > 0; {
		u.do("editor.check", "", "")
	}
}

func TestTheEditorShowsTheLessonAtTheCaretAndEachFault(t *testing.T) {
	u := writing(t, sampleCourse(t), "17")
	u.sees("No faults", "See the release")
	u.write(strings.NewReplacer("step=6", "step=99", "[x]", "[ ]", "= 17", "= 18").Replace(sampleCourse(t)), "7")
	u.sees("3 faults", "Line 9: The question", "Line 17: The link", "Line 19: The exercise", "go two to an octet")

	// What is unchanged is not tried again, and its fault moves with it.
	u.do("editor.text", "1", "\n"+u.editor().text)
	u.sees("3 faults", "Line 18: The link", "Line 20: The exercise")
}

func TestEachDeadLinkIsNamedByItsOwnWords(t *testing.T) {
	u := writing(t, "# C\n## L\n[one](#isup=0)\n[two](#isup=0)", "1")
	u.sees("Line 3: The link “one”", "Line 4: The link “two”")
	u.write("# C\n## L\n[three](#isup=0)", "1")
	u.sees("Line 3: The link “three”")
}

func TestALinkToItsOwnLessonKeepsTheTrainersUndo(t *testing.T) {
	u := writing(t, strings.Replace(sampleCourse(t), "#called-number)", "#a-busy-user)", 1), "17")
	u.do("exercise.open", "busy", "")
	u.followLink("the first lesson")
	if len(u.tab("build").history.past) == 0 {
		t.Error("the message that the exercise replaced cannot be brought back")
	}
}

func TestInsertWhatIsShownWritesTheShortestLink(t *testing.T) {
	u := writing(t, sampleCourse(t), "7")
	u.followLink("an IAM")
	for _, c := range []struct{ action, arg, value, words, link string }{
		{"pane.select", "cic", "", "Circuit identification code", "#field=cic"},
		{"build.message", "", "RLC", "ISUP RLC", "#isup=01001000"},
		{"examples.call", "isup-busy", "", "is busy from called to C", "#example=isup-busy&step=5"},
	} {
		u.do("dialog.open", "examples", "")
		u.do(c.action, c.arg, c.value)
		u.do("editor.link", "", "")
		if e := u.effect("editor-words"); e.Name != c.words || e.Text != "[\n]("+c.link+")" {
			t.Errorf("after %s it writes %q around %q", c.action, e.Text, e.Name)
		}
	}
}

func TestTheExerciseMakerWritesABlockThatPasses(t *testing.T) {
	u := writing(t, sampleCourse(t), "7")
	u.followLink("an IAM")
	u.do("editor.exercise", "", "")
	u.enter("cic = 9")
	u.do("dialog.open", "share", "") // Share must not pass on the solved message.
	u.do("author.set", "title", "Busy")
	u = u.reload()
	u.do("editor.caret", "7", "")
	u.do("author.write", "", "")
	u.do("author.set", "task", "Use ```\n``` circuit 9.")
	u.do("author.insert", "", "")
	block := u.effect("editor-block")
	if c := CheckCourse(sampleCourse(t) + block.Text); block.Name != "8 " || c.Faults != nil || c.Exercise("busy-2") == nil {
		t.Errorf("after line %s it writes\n%s\nwith the faults %v", block.Name, block.Text, c.Faults)
	}
}

func TestUndoBringsBackWorkThatATriedExerciseReplaced(t *testing.T) {
	u := visit(t, "#isup=01001000")
	u.do("app.navigate", "", "#lesson=reading-an-iam")
	u.do("drafts.copy-lesson", "", "")
	u.do("exercise.open", "payphone", "")
	u.enter("cic = 7")
	u.do("app.tab", "build", "")
	u.do("app.undo", "", "")
	u.do("app.undo", "", "")
	u.hasLink("#v=1&isup=01001000&field=cic")
}

func TestNoDraftReplacesAnother(t *testing.T) {
	u := writing(t, "# Mine\n## One", "1")
	other := u.reload()
	other.write("# From the other window\n## One", "1")
	u.write("# Mine again\n## One", "1")
	u.do("app.navigate", "", "#lesson=ss7")
	u.do("drafts.copy-lesson", "", "")
	if c := CheckCourse(u.editor().text); c.Faults != nil || len(c.Lessons) != 1 || c.Lessons[0].ID != "ss7" {
		t.Errorf("the copy has %s, and the faults %v", c.Contents(), c.Faults)
	}
	u.do("app.tab", "lessons", "")
	u.do("drafts.delete", "2", "")
	if strings.Contains(u.words(), "Draft 2") {
		t.Error("the draft is not deleted")
	}
	u.do("app.undo", "", "")
	u.reload().sees("Draft 1: From the other window", "Draft 2: Mine again", "Draft 3: My version of")
}

func TestADraftThatIsTooLargeSaysSoAfterAReload(t *testing.T) {
	u := writing(t, sampleCourse(t)+strings.Repeat("a", course.MaxText), "1")
	u.sees("1 fault", "2 MiB")
	u.reload().sees("1 fault", "2 MiB")
}

func TestAScormPackageNeedsAPassMarkAndSomethingToScore(t *testing.T) {
	for _, c := range [][3]string{
		{sampleCourse(t), "0", "from 1 to 100"}, {sampleCourse(t), "80%", "from 1 to 100"}, {"# C\n## L", "80", "something to score"},
	} {
		u := writing(t, c[0], "1")
		u.do("dialog.open", "share", "")
		u.do("publish.mark", "", c[1])
		if u.do("publish.scorm", "", ""); u.effect("export-course").Name != "" {
			t.Errorf("%q is exported with the mark %s", c[0], c[1])
		}
		u.sees(c[2])
	}
}
