package ui

import (
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/isuplab/isuplab/ui/internal/source"
)

const savedProgress = "ISUP Lab progress, version 1\npayphone\nrepair-pointer\n"

func learner(t *testing.T, host Host) user {
	u := user{New(host, "#lesson="), t}
	u.Render()
	return u
}

func TestProgressIsSavedAsItsFileFormat(t *testing.T) {
	u := learner(t, Host{Progress: "1:payphone,repair-pointer"})
	u.do("lessons.save", "", "")
	if effects := u.Effects(); len(effects) != 1 || string(effects[0].Data) != savedProgress {
		t.Errorf("the effects are %q", effects)
	}
}

func TestAProgressFileAddsToWhatIsSolved(t *testing.T) {
	windows := "\ufeff" + strings.ReplaceAll(savedProgress, "\n", " \r\n\r\n")
	var wide []byte
	for _, unit := range utf16.Encode([]rune(windows)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, file := range []string{savedProgress, windows, string(wide)} {
		u := learner(t, Host{Progress: "1:withhold-number,payphone"})
		u.openSource(source.Source{Name: "mine.txt", Data: []byte(file)})
		u.sees("The file added 1 solved task")
		if got := u.progress.String(); got != "1:withhold-number,payphone,repair-pointer" {
			t.Errorf("%q gives %s", file, got)
		}
	}
}

func TestAProgressFileIsRefusedWholeWithItsReason(t *testing.T) {
	for _, c := range []struct {
		host       Host
		file, want string
	}{
		{Host{}, savedProgress + "Not an id\n", `Line 4: "Not an id" is not the id of an exercise`},
		{Host{}, "ISUP Lab progress, version 2\npayphone", "from a later version"},
		{Host{}, "ISUP Lab progress, version one\npayphone", "Line 1: it should be"},
		{Host{Scorm: true}, savedProgress, "cannot be loaded from a file"},
		{Host{Progress: "2:anything"}, savedProgress, "This browser holds progress from a later version"},
	} {
		u := learner(t, c.host)
		u.openSource(source.Source{Name: "mine.txt", Data: []byte(c.file)})
		if u.sees("mine.txt was not opened", c.want); u.progress.Has("payphone") {
			t.Errorf("%q was taken in part", c.file)
		}
	}
}

func TestLoadProgressTakesNoOtherFileAndNamesUnknownExercises(t *testing.T) {
	for file, want := range map[string]string{
		"01000c0200028090":         "It is not a file of progress",
		savedProgress + "payphoen": "1 task that this version does not have, such as “payphoen”",
	} {
		u := learner(t, Host{})
		u.do("input.progress-file", strconv.Itoa(len(file)), "mine.txt")
		u.Dispatch(Event{Do: "input.slice", Arg: "0", Data: []byte(file)})
		u.sees(want, "Keep your progress")
	}
}
