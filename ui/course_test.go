package ui

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
)

func sampleCourse(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("../internal/course/testdata/sample.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// studying opens a course's text, and its first lesson.
func studying(t *testing.T, text string) user {
	t.Helper()
	u := visit(t, "")
	u.do("input.paste", "", text)
	u.do("course.read", u.currentCourse().Lessons[0].ID, "")
	return u
}

// followLink follows the link with these words.
func (u user) followLink(words string) {
	u.t.Helper()
	u.do("lesson.follow", u.linkNumber(words), "")
}

func (u user) linkNumber(words string) string {
	u.t.Helper()
	i := slices.IndexFunc(u.reading.Stops, func(s *lessonsview.Stop) bool { return course.PlainText(s.Node.Children) == words })
	if i < 0 {
		u.t.Fatalf("the lesson has no link %q", words)
	}
	return strconv.Itoa(i)
}

func (u user) reload() user {
	again := user{New(u.host, u.Link()), u.t}
	again.Render()
	return again
}

func TestEachBuiltInLessonHasWhatALearnerNeeds(t *testing.T) {
	c := CheckCourse(builtIn(t).Text)
	if c.Faults != nil {
		t.Errorf("the course has the faults %v", c.Faults)
	}
	for _, l := range c.Lessons {
		stops := lessonsview.Stops(l.Body[:2])
		if !strings.HasPrefix(course.PlainText(l.Body), "After this lesson you can") || len(stops) == 0 || !strings.Contains(l.Source, "**Sources.**") {
			t.Errorf("%s must start with its aim and a link, and name its sources", l.ID)
		}
		if !strings.Contains(l.Source, "**Try it.**") && !strings.Contains(l.Source, "```exercise") {
			t.Errorf("%s has nothing to change", l.ID)
		}
		if strings.Contains(l.Source, "```question\n") || !strings.Contains(l.Source, "{#"+l.ID+"}") {
			t.Errorf("%s or one of its questions has no id of its own", l.ID)
		}
	}
	for _, task := range c.Tasks() {
		if e := task.Exercise; e != nil && (e.Hint == "" || e.Why == "") {
			t.Errorf("%s has no hint or no explanation", task.ID)
		} else if e == nil && slices.ContainsFunc(task.Question.Choices, func(c course.Choice) bool { return c.Why == nil }) {
			t.Errorf("a choice of %s has no explanation", task.ID)
		}
	}
}

func TestReleasedLessonsAndProgressAreStillThere(t *testing.T) {
	const lessons = "reading-an-iam pointers-and-lengths digits-and-fillers forward-gvns backward-gvns a-gvns-call what-cdvt-is " +
		"cdvt-along-a-chain why-released q2650-mapping compatibility-bits call-correlation routing-on-the-tmr fallback"
	const progress = "1:payphone,withhold-number,repair-pointer,repair-length,odd-or-even,swapped-digits,tnrn-international,user-group," +
		"switched-access,add-backward-gvns,gvns-screening,gvns-dial-dedicated,gvns-past-q767,cdvt-burst,cdvt-maximum,shape-to-answer," +
		"cdvt-budget,cause-73,provoke-37,map-delay,map-clir,release-bit,transit-bit,correlation-point-code,correlation-at-b," +
		"tmr-six-circuits,multirate-one-system,allow-fallback,avoid-fallback"
	for id := range strings.FieldsSeq(lessons) {
		visit(t, "#lesson="+id).hasLink("#v=1&lesson=" + id)
	}
	user{New(Host{Progress: progress}, "#lesson="), t}.sees("29 of ")

	// Half of SCORM 1.2's suspend_data is left for the work in hand.
	c := builtIn(t)
	all := "1:" + strings.Join(c.Keys(c.Tasks()), ",")
	if stored := lesson.ParseProgress(all); len(all) > 2048 || stored.String() != all || slices.ContainsFunc(stored.Keys(), course.IsTrainersKey) {
		t.Errorf("full progress is %s", all)
	}
}

func TestALessonsLinksDriveAViewOfItsOwn(t *testing.T) {
	u := visit(t, "#isup=01001000")
	u.do("input.paste", "", sampleCourse(t))
	u.do("course.read", "called-number", "")
	if name := u.shownMessage().Name(); name != "IAM" {
		t.Errorf("the lesson opens on %s", name)
	}
	digits := u.linkNumber("digits")
	if lights := u.Describe(lessonsview.Pane, digits); !strings.Contains(lights, `"target":"called-party-number.digits"`) {
		t.Errorf("pointing lights %s", lights)
	}

	u.enter("called-party-number.digits = 99")
	u.followLink("digits")
	u.sees("You have changed the view")
	if peek := wordsOfHTML(u.Peek(digits)); !strings.Contains(peek, "10011001") || u.build.Pane.SelectedPath() != "called-party-number.digits" {
		t.Errorf("a link to a field must keep the edit, but shows %q", peek)
	}
	u.reload().hasLink(u.Link())
	u.do("lesson.put-back", "", "")
	if got := u.shownMessage().Get("called-party-number.digits"); got != "1234" {
		t.Errorf("the digits are put back as %s", got)
	}

	u.do("build.message", "", "RLC")
	u.followLink("digits")
	if name := u.shownMessage().Name(); name != "IAM" {
		t.Errorf("a link to a field that is gone leaves the %s", name)
	}
	u.do("app.tab", "build", "")
	u.hasLink("#v=1&isup=01001000")
	u.do("app.tab", "lessons", "")
	u.sees("go two to an octet")
}

func TestAnAnswerCountsOnlyWhenItIsCommitted(t *testing.T) {
	u := visit(t, "#exercise=cdvt-burst")
	for _, typed := range []string{"4", "40", "400", "4000"} {
		if u.do("pane.set", "cdvt.forward-pcr01", typed); strings.Contains(u.words(), "Solved") || u.effect("result").Text != "" {
			t.Errorf("%s is given away or reported", typed)
		}
	}
	u.do("exercise.check", "", "")
	u.sees("too high")
	u.do("pane.set", "cdvt.forward-pcr01", "400")
	u.do("pane.set", "cdvt.forward-pcr01", "400x")
	if u.do("exercise.check", "", ""); u.progress.Has("cdvt-burst") {
		t.Error("a value that was refused passes as the one before it")
	}

	// A reload neither commits the answer nor makes it someone else's.
	u.do("pane.set", "cdvt.forward-pcr01", "401")
	if u = u.reload(); strings.Contains(u.words(), "Solved") {
		t.Error("a reload gives the answer away")
	}
	if u.do("exercise.check", "", ""); !u.progress.Has("cdvt-burst") {
		t.Error("the answer does not count")
	}
}

func TestWorkOnEachExerciseIsKept(t *testing.T) {
	u := visit(t, "#lesson=reading-an-iam")
	cics := map[string]string{"payphone": "7", "withhold-number": "8"}
	for id, cic := range cics {
		u.do("exercise.open", id, "")
		u.enter("cic = " + cic)
		u.do("exercise.solution", "", "")
	}
	u.do("course.read", "fallback", "")
	u = u.reload()
	for id, cic := range cics {
		if u.do("exercise.open", id, ""); u.shownMessage().Get("cic") != cic || u.current.attempt.shown {
			t.Errorf("%s opens as %s", id, u.Link())
		}
		if u.do("exercise.restart", "", ""); u.keptWork(id) != nil {
			t.Errorf("%s keeps its work after a restart", id)
		}
	}
}

func TestKeptWorkFollowsUndoAndIsOfferedAtTheStart(t *testing.T) {
	u := visit(t, "#exercise=payphone")
	u.enter("cic = 7")
	u.do("exercise.restart", "", "")
	u.do("app.undo", "", "")
	u = user{New(u.host, "#exercise=payphone"), t}
	u.sees("Go back to my work")
	if u.do("exercise.open", "payphone", ""); u.shownMessage().Get("cic") != "7" || strings.Contains(u.words(), "Go back to my work") {
		t.Errorf("the work comes back as %s", u.Link())
	}
}

func TestALinkToSolvedWorkEarnsNothingInAnOpenExercise(t *testing.T) {
	for _, action := range []string{"app.navigate", "host.load"} {
		u := visit(t, "#exercise=repair-pointer")
		u.do(action, "", "#exercise=repair-pointer&isup=01000c0200028091")
		u.sees("Solved")
		if u.do("exercise.check", "", ""); u.progress.Has("repair-pointer") {
			t.Errorf("%s earns a pass", action)
		}
	}
}

func TestARefusedLinkLeavesAnEmbeddedExerciseAlone(t *testing.T) {
	u := visit(t, "#exercise=payphone&embed=1")
	before := u.markup()
	u.do("host.load", "", "#lesson=reading-an-iam&isup=zz")
	if u.do("app.dismiss", "", ""); u.markup() != before {
		t.Errorf("the frame now shows: %s", u.words())
	}
}

func TestAQuestionExplainsAMistakeAndCountsARightAnswer(t *testing.T) {
	u := studying(t, "# C\n## L\n```question {#q}\nWhich?\n- [x] One. Yes.\n- [ ] Two. Count again.\n- [x] Three\n```")
	solved := func() int { return len(u.progress.Keys()) }
	for _, step := range []struct {
		choice, value, says string
		solved              int
	}{{"0", "on", "more to choose", 0}, {"1", "on", "Count again.", 0}, {"2", "on", "Not yet", 0}, {"1", "", "Right", 1}} {
		if u.do("lesson.choose", step.choice+" q", step.value); solved() > 0 || strings.Contains(u.words(), "Not yet") {
			t.Errorf("choosing %s commits", step.choice)
		}
		u.do("lesson.answer", "0 q", "")
		if u.sees(step.says); solved() != step.solved {
			t.Errorf("after %+v, %d are solved", step, solved())
		}
	}
}

func TestCoursesKeepTheirProgressApart(t *testing.T) {
	u := studying(t, strings.Replace(sampleCourse(t), `"busy",`, `"payphone",`, 1))
	u.do("exercise.open", "payphone", "")
	u.answer("cause-indicators.cause-value = 17")
	u.sees("1 of 1 solved")
	u.do("course.switch", "", "")
	u.do("lessons.forgotten", "", "")
	if u.progress.Has("payphone") || len(u.progress.Keys()) != 1 {
		t.Errorf("the progress is %s", u.progress.String())
	}
}

func TestACoursesTextStaysText(t *testing.T) {
	const markup = `<img src=x onerror="alert(1)">`
	u := studying(t, "# "+markup+"\n## "+markup+"\n"+markup+"\n\n<script>alert(1)</script> [a](javascript:alert(1)) ![b](https://example.com/b.png)\n"+
		"```question\n"+markup+"\n- [x] "+markup+"\n- [ ] b\n```")
	for range 2 {
		u.sees(markup)
		if page := u.markup(); strings.Contains(page, "<img") || strings.Contains(page, "<script") || strings.Contains(page, `href="java`) {
			t.Errorf("the page has markup from the course: %s", page)
		}
		u.do("course.read", "", "")
	}
}

func TestALinkToACourseSaysWhyItDoesNotOpen(t *testing.T) {
	u := visit(t, release)
	packed := u.packCourse(sampleCourse(t))
	for fragment, want := range map[string]string{
		"#course=" + packed[:len(packed)-8]:                              "cut short",
		"#course=" + u.packCourse(strings.Repeat("a", 8*course.MaxText)): "may have 2 MiB of text",
		"#course=" + packed + "&lesson=nope":                             `no lesson "nope"`,
		"#course=" + packed + "&lesson=called-number&isup=0":             "half an octet",
		"#course=own&lesson=":                                            "does not hold its course",
		"#draft=7":                                                       "draft that this browser does not have",
	} {
		u.do("app.navigate", "", fragment)
		u.sees(want)
		u.hasLink(release)
	}
}

func TestTheLessonsButtonSaysThatAnExportedCourseIsDamaged(t *testing.T) {
	u := user{New(Host{Course: "AAAAAAAA"}, release), t}
	u.do("app.tab", "lessons", "")
	u.sees("course is cut short or changed")
}

func TestOnlyACourseIsTakenForOne(t *testing.T) {
	for text, want := range map[string]string{
		"# My messages\n## A release\nprotocol = isup\nmessage-type = RLC\n": "build",
		"# A trace\n## First\n01 00 0c 02 00 02 80 90\n":                     "build",
		"# Plain course\n\n## One\n\nWords, and no link.\n":                  "lessons",
	} {
		u := visit(t, "#example=busy")
		if u.do("input.paste", "", text); u.View() != want {
			t.Errorf("%q opens in %s: %s", text, u.View(), u.ctx.Notice.Text)
		}
	}
}

// lateKit is a kit that has to be loaded first, as in the page.
type lateKit struct {
	Kit
	loaded bool
}

func (k *lateKit) Loaded() bool { return k.loaded }

func TestLessonsWaitForTheirScriptUnlessTheUserHasMovedOn(t *testing.T) {
	for _, c := range []struct{ then, failure, view string }{
		{"", "", "lessons"}, {"", "No network.", "build"}, {"app.tab", "", "call"}, {"host.load", "", "build"},
	} {
		kit := &lateKit{Kit: defaultKit}
		u := user{New(Host{Kit: kit}, release), t}
		u.do("host.load", "", "#lesson=ss7")
		u.sees("Loading the lessons")
		u.do(c.then, "call", "#isup=01001000")
		kit.loaded = c.failure == ""
		if u.do("host.kit", "", c.failure); u.View() != c.view || u.ctx.Notice.Text != c.failure {
			t.Errorf("%+v shows %s, and says %q", c, u.View(), u.ctx.Notice.Text)
		}
	}
}

func TestTheLessonsButtonMakesItsOneVisitBeforeTheScriptComes(t *testing.T) {
	kit := &lateKit{Kit: defaultKit}
	u := user{New(Host{Kit: kit}, release), t}
	u.do("app.tab", "lessons", "")
	if u.hasLink("#v=1&lesson="); u.effect("visit").Kind == "" {
		t.Error("the history does not follow at once")
	}
	kit.loaded = true
	u.do("host.kit", "", "")
	if u.sees("Start the course"); u.effect("visit").Kind != "" {
		t.Error("the list makes a second entry")
	}
}

func FuzzCourse(f *testing.F) {
	f.Add(sampleCourse(f))
	f.Fuzz(func(t *testing.T, text string) {
		text, err := course.Clean([]byte(text))
		if err != nil {
			return
		}
		CheckCourse(text)
		u := visit(t, "#lesson=")
		u.newDraft(text)
		for _, verb := range []string{"link", "question", "lesson"} {
			u.do("editor."+verb, "", "")
		}
		c := u.adoptCourse(text)
		for _, l := range c.Lessons {
			for i := range min(len(lessonsview.Stops(l.Body)), 8) + 1 {
				u.listLessons(c, "")
				u.Render()
				u.do("course.read", l.ID, "")
				u.Peek(strconv.Itoa(i))
				u.Describe(lessonsview.Pane, strconv.Itoa(i))
				u.do("lesson.follow", strconv.Itoa(i), "")
			}
			for _, task := range l.Tasks {
				u.do("exercise.open", task.ID, "")
				u.do("lesson.answer", "0 "+task.ID, "")
			}
		}
	})
}
