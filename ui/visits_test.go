package ui

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyAnotherPlaceIsAnEntryInTheHistory(t *testing.T) {
	for _, embed := range []string{"", "&embed=1"} {
		u := visit(t, release+embed)
		for _, c := range []struct {
			action, arg, value string
			visits             bool
		}{
			{"pane.set", "cic", "7", false}, {"build.message", "", "ANM", false}, {"app.undo", "", "", false},
			{"app.tab", "call", "", true}, {"app.tab", "call", "", false}, {"call.step", "5", "", false}, {"call.insert", "1", "", false},
			{"dialog.open", "examples", "", false}, {"examples.call", "isup-busy", "", true},
			{"app.tab", "lessons", "", true}, {"course.read", "forward-gvns", "", true}, {"lesson.follow", "1", "", false},
			{"exercise.open", "payphone", "", true},
			{"app.return", "lessons", "#v=1&lesson=forward-gvns", false},
		} {
			u.Effects()
			u.do(c.action, c.arg, c.value)
			if got := slices.ContainsFunc(u.Effects(), func(e Effect) bool { return e.Kind == "visit" }); got != (c.visits && embed == "") {
				t.Errorf("%s %s%s: a new entry is %v", c.action, c.arg, embed, got)
			}
		}
	}
}

func TestBackReturnsToTheCaptureOfALesson(t *testing.T) {
	for _, filter := range []string{"", "0107"} {
		for _, away := range [][2]string{{"capture.run"}, {"capture.lesson", "#v=1&lesson=setting-up-a-call"}} {
			u := visit(t, "#lesson=find-the-fault")
			if filter != "" {
				u.do("capture.filter", "", filter)
			}
			before := u.Link()
			u.Effects()
			if u.do(away[0], away[1], ""); u.effect("visit").Kind == "" {
				t.Errorf("%s makes no entry in the history", away[0])
			}
			u.do("app.return", "lessons", before)
			u.hasLink(before)
		}
	}
}

func TestAReplaySaysHowItDiffersUntilItIsChanged(t *testing.T) {
	u := visit(t, "")
	u.do("input.paste", "", openingIAM+"\n010006161400")
	u.do("capture.run", "", "")
	u.sees("but the run ends differently", "In the capture, the call is not answered")
	u.do("call.set", "call.response", "alerting")
	if u.sees("A captured call (changed)", "not the real ones"); strings.Contains(u.words(), "ends differently") {
		t.Error("the changed call keeps the words about the first run")
	}
}

func TestWorkThatBackReplacesCanBeUndone(t *testing.T) {
	u := visit(t, release)
	u.do("pane.set", "cic", "7")
	edited := u.content().String()
	u.do("app.return", "build", release)
	u.do("app.undo", "", "")
	if got := u.content().String(); got != edited {
		t.Errorf("undo gives %s, want %s", got, edited)
	}
}

func TestEachMessageTypeKeepsItsWork(t *testing.T) {
	u := visit(t, release)
	u.do("pane.set", "cause-indicators.cause-value", "17")
	for _, away := range [][3]string{{"build.message", "ANM", "REL"}, {"build.protocol", "dss2", "isup"}} {
		u.do(away[0], "", away[1])
		u.do(away[0], "", away[2])
		u.hasLink("#v=1&isup=01000c0200028091")
	}
}

func TestAReplacedListComesBack(t *testing.T) {
	u := visit(t, "")
	u.do("input.paste", "", "01000c0200028090\n01001000\n")
	u.do("input.paste", "", "01001000\n02001000\n03001000\n")
	u.sees("3 messages", "was closed to show this list")
	u.do("input.paste", "", "01001000\n02001000\n03001000\n04001000\n")
	u.do("capture.row", "1", "")
	for _, step := range [][2]string{{"app.undo", "3"}, {"app.take-offer", "2"}, {"app.undo", "2"}, {"app.redo", "3"}, {"app.redo", "4"}} {
		u.do(step[0], "", "")
		u.sees("holds " + step[1] + " messages")
	}
}

func TestErasedProgressAndADiscardedExerciseComeBack(t *testing.T) {
	u := visit(t, "#v=1&exercise=payphone")
	u.do("pane.set", "calling-partys-category", "15")
	u.do("exercise.commit", "", "")
	u.do("app.tab", "lessons", "")
	if u.do("lessons.forgotten", "", ""); u.progress.Has("payphone") || u.keptWork("payphone") != nil {
		t.Error("the progress is not erased")
	}
	if u.do("app.undo", "", ""); !u.progress.Has("payphone") || u.keptWork("payphone") == nil {
		t.Error("the progress is lost")
	}
	for _, action := range []string{"author.cancel", "author.new"} {
		u.do("author.new", "build", "")
		draft := u.author
		u.do(action, "build", "")
		if u.do("app.undo", "", ""); u.author != draft {
			t.Errorf("%s loses the draft", action)
		}
	}
}

func TestTheWelcomeIsOnlyForAFirstVisitWithoutALink(t *testing.T) {
	for _, c := range []struct {
		host     Host
		fragment string
		want     bool
	}{
		{Host{}, "", true}, {Host{Preferences: "%damaged=%"}, "", true}, {Host{Preferences: "#v=1&welcomed=1"}, "", false},
		{Host{}, release, false}, {Host{}, "#embed=1", false}, {Host{}, "#v=1&isup=0g", false}, {Host{Scorm: true}, "", false},
	} {
		u := user{New(c.host, c.fragment), t}
		if u.do("app.tab", "build", ""); strings.Contains(u.markup(), "Watch a call") != c.want {
			t.Errorf("%+v with %q: want the welcome %v", c.host, c.fragment, c.want)
		}
	}
}

func TestALinksThemeComesBeforeThePreferenceUntilTheUserChooses(t *testing.T) {
	host := Host{Preferences: "#v=1&theme=dark&type=medium"}
	for fragment, want := range map[string]string{"": "dark medium", "#theme=light&large=1": "light large", "#embed=1": " "} {
		if theme, size := New(host, fragment).look(); theme+" "+size != want {
			t.Errorf("%q looks %s %s, want %s", fragment, theme, size, want)
		}
	}
	u := user{New(host, "#theme=light"), t}
	u.do("dialog.open", "display", "")
	u.do("display.theme", "", "")
	if theme, _ := u.look(); theme != "" {
		t.Errorf("the theme stays %s", theme)
	}
}
