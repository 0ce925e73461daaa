package terms

import (
	"regexp"
	"strings"
	"testing"
)

var title = regexp.MustCompile(` title="[^"]+"`)

func TestMark(t *testing.T) {
	for in, want := range map[string]string{
		`<p>An IAM, an IAM.</p>`:                         `<p><span>An <abbr tabindex="0">IAM</abbr>, an <abbr>IAM</abbr>.</span></p>`,
		`<p><button type="button">IAM</button></p>`:      `<p><button type="button"><span><abbr>IAM</abbr></span></button></p>`,
		`<li>IAM<input value="x"><b id="a">IAM</b></li>`: `<li><span><abbr tabindex="0">IAM</abbr></span><input value="x"><b id="a"><span><abbr tabindex="0">IAM</abbr></span></b></li>`,
		`<p>&lt;IAM&gt;</p>`:                             `<p><span>&lt;<abbr tabindex="0">IAM</abbr>&gt;</span></p>`,

		`<textarea id="a">IAM</textarea>`:                    "",
		`<svg x="1"><svg x="2"></svg><text>IAM</text></svg>`: "",
		`<p aria-label="IAM">MIAMI</p>`:                      "",
	} {
		if want == "" {
			want = in
		}
		if got := title.ReplaceAllString(Mark(in), ""); got != want {
			t.Errorf("%s\ngives %s\nwant  %s", in, got, want)
		}
	}
}

func TestDefineNamesEachAcronymOnce(t *testing.T) {
	got := Define("<b> IAM with CDVT, IAM")
	if strings.Count(got, "<p>") != 2 || !strings.Contains(got, "<strong>CDVT</strong> Cell delay variation tolerance.") || strings.Contains(got, "<b>") {
		t.Errorf("got %s", got)
	}
}
