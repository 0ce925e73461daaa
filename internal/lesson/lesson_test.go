package lesson

import (
	"strings"
	"testing"
)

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
