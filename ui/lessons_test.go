package ui

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/ui/internal/link"
)

func (u user) hints() string { return strings.Join(u.current.attempt.hints, " ") }

// enter makes changes as the page would, each a "path = value".
func (u user) enter(lines ...string) {
	u.t.Helper()
	for _, line := range lines {
		if err := u.set(line); err != nil {
			u.t.Fatalf("%s: %v", line, err)
		}
		u.do("app.dismiss", "", "")
	}
}

// answer makes changes, and commits them as leaving a control does.
func (u user) answer(lines ...string) {
	u.t.Helper()
	u.enter(lines...)
	u.do("exercise.commit", "", "")
}

func (u user) effect(kind string) (last Effect) {
	for _, e := range u.Effects() {
		if e.Kind == kind {
			last = e
		}
	}
	return last
}

func TestEveryExercise(t *testing.T) {
	var wrong map[string][]struct {
		Set   []string
		Names string
	}
	data, err := os.ReadFile("../internal/course/builtin/testdata/wrong.json")
	if err != nil || json.Unmarshal(data, &wrong) != nil {
		t.Fatal("the wrong answers cannot be read:", err)
	}
	for _, task := range builtIn(t).Tasks() {
		if e := task.Exercise; e != nil {
			t.Run(e.ID, func(t *testing.T) {
				u := visit(t, "#exercise="+e.ID)
				if u.current.attempt == nil {
					t.Fatal(u.ctx.Notice.Text)
				}
				if err := u.current.attempt.Sound(); err != nil || u.hints() == "" {
					t.Fatalf("at the start: %v, hints %q", err, u.hints())
				}
				t.Log("start:", u.hints())
				if len(wrong[e.ID]) == 0 {
					t.Error("it has no wrong answer")
				}
				for _, answer := range wrong[e.ID] {
					u.enter(answer.Set...)
					u.do("exercise.check", "", "")
					t.Log(answer.Set, u.hints())
					if !strings.Contains(u.hints(), answer.Names) {
						t.Errorf("%s gives %q, which does not name %q", answer.Set, u.hints(), answer.Names)
					}
					u.sees("Not yet", u.hints())
					u.do("exercise.restart", "", "")
				}
				u.do("exercise.solution", "", "")
				u.sees("A solution", e.Why)
				if u.progress.Has(e.ID) {
					t.Error("being shown the solution counts as a pass")
				}
				solved := u.shownMessage()
				u.do("exercise.restart", "", "")
				if e.Solution.Link != "" {
					u.do("pane.hex", "0", link.Of(solved)[0].Value)
				}
				u.answer(e.Solution.Set...)
				if !u.progress.Has(e.ID) {
					t.Errorf("the solution does not pass: %s", u.hints())
				}
			})
		}
	}
}

func TestASolutionShowsWhatItChanged(t *testing.T) {
	visit(t, "#exercise=shape-to-answer&solution=1").sees("Exchange B › Shapes to is 275.")
	visit(t, "#exercise=gvns-screening&solution=1").sees("Members 1 › Screening is cleared.")
	if path := visit(t, "#exercise=payphone&solution=1").build.Pane.SelectedPath(); path != "calling-partys-category" {
		t.Errorf("%q is selected", path)
	}
}

func TestAnEmbeddedExerciseHasThePanesToDoItIn(t *testing.T) {
	u := visit(t, "#exercise=release-bit")
	u.do("dialog.open", "share", "")
	d := u.dialog.(*shareDialog)
	if !d.embed.Shows("chain") || !d.embed.Shows("fields") || d.frameTitle() != "ISUP Lab: No CDVT, no call" {
		t.Errorf("the frame is %s", d.snippet())
	}
}

func TestOtherRightAnswersPass(t *testing.T) {
	for _, c := range [][]string{
		{"cdvt-burst", "cdvt.forward-pcr01 = 389"},
		{"cdvt-burst", "cdvt.forward-pcr01 = 485"},
		{"shape-to-answer", "exchanges[0].accepts = 5000", "exchanges[0].shapes_to = 100"},
		{"cause-73", "call.atc = ABT-IT"},
		{"allow-fallback", "call.service = videotelephony"},
		{"map-clir", "calling-party-number.presentation-indicator = 1"},
		{"odd-or-even", "called-party-number.digits = 12025550142"},
		{"repair-pointer", "pointers.cause-indicators = 2"},
		{"repair-length", "calling-party-number.length = 7"},
		{"add-backward-gvns", "backward-gvns.terminating-access = 1"},
		{"provoke-37", "exchanges[2].role = incoming-international", "exchanges[2].role = national", "exchanges[1].accepts = 0"},
	} {
		u := visit(t, "#exercise="+c[0])
		if u.answer(c[1:]...); !u.progress.Has(c[0]) {
			t.Errorf("%q: %s", c, u.hints())
		}
	}
}

func TestWaysAroundTheTaskFail(t *testing.T) {
	for _, c := range []struct{ id, do, pane, arg, value, hint string }{
		{"withhold-number", "pane.remove", "main", "calling-party-number", "", "is missing"},
		{"repair-pointer", "build.message", "", "", "RLC", "about ISUP REL, and this is ISUP RLC"},
		{"repair-pointer", "pane.hex", "main", "0", "01000c0200028090", "Cause value is 16"},
		{"payphone", "pane.hex", "main", "0", "0100010020010f00020a0884102120550541020a0703130252551099", "ptional"},
		{"shape-to-answer", "pane.set", "main", "cdvt.forward-pcr01", "1", "edit in flight of IAM from A to B"},
		{"shape-to-answer", "pane.remove", "main", "cdvt", "", "edit in flight of IAM from A to B"},
		{"shape-to-answer", "call.delete", "", "2", "", "link from B to C"},
		{"shape-to-answer", "call.set", "", "call.cdvt.forward-pcr01", "1", "Forward CDVT should stay 250"},
		{"shape-to-answer", "call.set", "", "links[1].delta", "", "link from A to B › Adds (delta CDVT) should stay 20"},
		{"map-delay", "pane.set", "second", "propagation-delay-counter", "40", "edit of a mapped message"},
	} {
		u := visit(t, "#exercise="+c.id)
		u.Dispatch(Event{Do: c.do, Pane: c.pane, Arg: c.arg, Value: c.value})
		u.do("exercise.commit", "", "")
		if u.progress.Has(c.id) || !strings.Contains(u.hints(), c.hint) {
			t.Errorf("%v gives %q", c, u.hints())
		}
	}
}

func TestAnExerciseSurvivesUndoAndReload(t *testing.T) {
	u := visit(t, "#lesson=reading-an-iam")
	u.hasLink("#v=1&lesson=reading-an-iam")
	u.do("exercise.open", "payphone", "")
	u.hasLink("#v=1&exercise=payphone&isup=" + openingIAM)
	u.enter("calling-partys-category = 13")
	mine := u.Link()
	u.do("exercise.solution", "", "")
	visit(t, u.Link()).sees("A solution")
	u.do("app.undo", "", "")
	u.hasLink(mine)

	// Another tab has neither the exercise nor its history.
	u.do("app.tab", "call", "")
	u.enter("exchanges[0].adds = 1")
	u.do("app.undo", "", "")
	u.do("app.tab", "lessons", "")
	u.hasLink(mine)

	u = visit(t, mine+"&embed=1")
	u.answer("calling-partys-category = 15")
	u.sees("Solved")
	if e := u.effect("progress"); e.Text != "1:payphone" {
		t.Errorf("the progress is %q", e.Text)
	}
	again := visit(t, u.Link())
	again.do("pane.select", "cic", "")
	again.do("exercise.check", "", "")
	again.sees("Solved")
	if again.progress.Has("payphone") {
		t.Error("opening someone's solved work counts as a pass")
	}
}

func TestProgressFromAnotherRelease(t *testing.T) {
	for stored, want := range map[string]string{"1:gone,user-group": "1:gone,user-group,payphone", "\x00": "1:payphone", "2:new": ""} {
		u := user{New(Host{Progress: stored}, "#exercise=payphone"), t}
		u.answer("calling-partys-category = 15")
		if got := u.effect("progress").Text; got != want {
			t.Errorf("%q is saved as %q, want %q", stored, got, want)
		}
	}
}

func TestATrainerMakesAnExercise(t *testing.T) {
	const task = `<img src=x onerror="alert(1)"> & more`
	for _, c := range []struct {
		from, tab, pane, pin string
		solve                string
		want                 []lesson.Requirement
		right, wrong         string
	}{
		{"#isup=01000c0200028090", "build", "", "", "cause-indicators.cause-value = 17",
			[]lesson.Requirement{{Field: "cause-indicators.cause-value", Value: "17"}}, "cause-indicators.cause-value = 17", "cause-indicators.cause-value = 18"},
		{"#example=cdvt-npc-releases", "call", "", "", "exchanges[2].npc_max = 400",
			[]lesson.Requirement{{Field: "outcome", Value: "answered"}}, "exchanges[2].npc_max = 999", "exchanges[2].role = national"},
		{"#example=cdvt-chain", "call", "main", "cdvt.forward-pcr01", "exchanges[0].adds = 70",
			[]lesson.Requirement{{In: "IAM from A to B", Field: "cdvt.forward-pcr01", Value: "350"}}, "exchanges[0].adds = 70", "links[0].delta = 30"},
		{"#map=11", "mappings", "second", "calling-party-number.presentation", "clir = true",
			[]lesson.Requirement{{In: "second", Field: "calling-party-number.presentation", Value: "1"}}, "clir = true", "no_clip = true"},
	} {
		u := visit(t, c.from)
		u.do("author.new", c.tab, "")
		u.enter(c.solve)
		if c.pin != "" {
			u.Dispatch(Event{Do: "pane.select", Pane: c.pane, Arg: c.pin})
			u.do("author.pin", "", "")
		}
		u.do("author.write", "", "")
		u.sees("Not ready: the task is empty")
		for _, text := range []string{"title", "task", "hint", "why"} {
			u.do("author.set", text, task)
		}
		if !slices.Equal(u.author.Require, c.want) {
			t.Errorf("%s requires %v", c.from, u.author.Require)
		}
		u.do("author.copy", "", "")
		shared := strings.TrimPrefix(u.effect("copy").Text, "https://lab.example/")

		learner := visit(t, shared)
		learner.do("exercise.hint", "", "")
		if learner.enter(c.wrong); learner.hints() == "" {
			t.Errorf("%s passes", c.wrong)
		}
		learner.do("exercise.restart", "", "")
		learner.answer(c.right)
		learner.sees("Solved " + task)
		if strings.Contains(learner.markup()+u.markup(), "<img") {
			t.Error("the author's text became markup")
		}
		learner.do("author.edit", "", "")
		learner.do("author.try", "", "")
		learner.sees(task, "Do the task in the view")
	}
}

func TestAnExerciseThatIsSolvedAtItsStartIsNotShared(t *testing.T) {
	u := visit(t, "#isup=01000c0200028090&field=cic")
	u.do("author.new", "build", "")
	u.do("author.pin", "", "")
	u.do("author.write", "", "")
	u.do("author.set", "task", "Do nothing.")
	u.sees("the start passes already")
	u.do("author.set", "require[0].value", "2")
	u.sees("the solution does not pass")
}

const ownExercise = `{"version":1,"title":"","task":"t","start":{"link":"isup=01000c0200028090"},"solution":{"set":["cic = 2"]},"require":[{"field":"cic","value":"2"}]}`

func TestDamagedExerciseLinksSayWhy(t *testing.T) {
	with := func(old, changed string) string {
		return "#task=" + link.Pack([]byte(strings.Replace(ownExercise, old, changed, 1)))
	}
	for fragment, want := range map[string]string{
		"#exercise=nope": `no exercise "nope"`,
		"#lesson=nope":   `no lesson "nope"`,
		"#task=!":        "cut short",
		with(`"version":1`, `"version":2,"new":1`):         "needs a later ISUP Lab",
		with("isup=01000c0200028090", "exercise=payphone"): "must be a message",
		with("cic = 2", "nope = 2"):                        "nope",
		with(`"value":"2"`, `"test":"at-most"`):            "requirement 1 needs a whole number",
	} {
		visit(t, fragment).sees(want)
	}
}

func TestTheParentLoadsAStateIntoTheSameFrame(t *testing.T) {
	u := visit(t, "#example=busy&embed=1&theme=dark&readonly=1")
	for _, fragment := range []string{"isup=01000c0200028090", "#isup=%"} {
		u.do("host.load", "", fragment)
		u.hasLink("#v=1&isup=01000c0200028090")
		if !u.ctx.Embed.On || !u.ctx.Embed.ReadOnly || u.ctx.Embed.Theme != "dark" {
			t.Errorf("after %s the frame is %+v", fragment, u.ctx.Embed)
		}
	}
	if e := u.effect("refused"); !strings.Contains(e.Text, "broken escape") {
		t.Errorf("the parent hears %q", e.Text)
	}
}

func FuzzExercise(f *testing.F) {
	f.Add([]byte(ownExercise))
	for _, id := range []string{"shape-to-answer", "map-delay", "release-bit"} {
		f.Add(builtIn(f).Exercise(id).Exercise.JSON())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, work := range []string{"", "&isup=01", "&example=busy", "&map=7"} {
			u := visit(t, "#task="+link.Pack(data)+work)
			for _, action := range []string{"exercise.check", "exercise.solution", "app.undo", "author.edit", "author.again", "author.try"} {
				u.do(action, "", "")
			}
		}
	})
}
