package lesson

import (
	"strings"
	"testing"
)

func TestTheLessonsCoverTheFiveStandards(t *testing.T) {
	var sources string
	var all Progress
	seen := map[string]bool{}
	for _, l := range All() {
		if seen[l.ID] || len(l.Text) == 0 || len(l.Exercises) == 0 {
			t.Errorf("lesson %s is repeated or empty", l.ID)
		}
		seen[l.ID], sources = true, sources+l.Source
		for _, e := range l.Exercises {
			if !all.Pass(e.ID) || e.Hint == "" || e.Why == "" || e.Validate() != nil {
				t.Errorf("exercise %s is repeated or incomplete", e.ID)
			}
		}
	}
	for _, standard := range []string{"Q.2650", "Q.2723.5", "Q.2726.3", "Q.735.6", "ETS 300 334"} {
		if !strings.Contains(sources, standard) {
			t.Errorf("no lesson is on %s", standard)
		}
	}
	stored := ParseProgress(all.String())
	if passed, total := stored.Count(All()); len(seen) < 12 || passed != total {
		t.Errorf("%d lessons, with %d of %d exercises kept", len(seen), passed, total)
	}
	// Half of SCORM 1.2's suspend_data is left for the work in hand.
	if n := len(all.String()); n > 2048 {
		t.Errorf("full progress takes %d characters", n)
	}
}

func TestPatternsCoverWholeNames(t *testing.T) {
	e := Exercise{MayChange: []string{"exchanges.adds", "links[1]", "cdvt", "then"}}
	for path, want := range map[string]bool{
		"exchanges[3].adds": true, "exchanges[3].adds_backward": false, "links[1].delta": true, "links[10].delta": false,
		"cdvt.forward-pcr01": true, "cdvt-descriptor.forward-pcr01": false, "then[0].do": true,
	} {
		if e.frees(path) != want {
			t.Errorf("%s is free: %v", path, !want)
		}
	}
}

func FuzzProgress(f *testing.F) {
	for _, seed := range []string{"", "1:", "1:payphone,gone,payphone", "2:x", "1:a b,<c>,,d", "{}"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p := ParseProgress(text)
		again := ParseProgress(p.String())
		if again.String() != p.String() || strings.Contains(p.String(), " ") {
			t.Errorf("%q is written as %q, and then as %q", text, p.String(), again.String())
		}
	})
}

func FuzzProgressFile(f *testing.F) {
	f.Add("ISUP Lab progress, version 1\r\npayphone\r\n\r\nrepair-pointer")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := ReadProgressFile(text)
		if err != nil {
			return
		}
		again, err := ReadProgressFile(string(p.File()))
		if stored := ParseProgress(p.String()); err != nil || again.String() != p.String() || stored.String() != p.String() {
			t.Errorf("%q does not survive being saved and stored: %v", text, err)
		}
	})
}
