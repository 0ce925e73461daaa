package ui

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/link"
)

const openingIAM = "0100010020010a00020a0884102120550541020a070313025255109900"

// A user drives an App as the page does.
type user struct {
	*App
	t *testing.T
}

func visit(t *testing.T, fragment string) user {
	t.Helper()
	u := user{New(Host{Address: "https://lab.example/"}, fragment), t}
	u.Render()
	return u
}

func (u user) do(action, arg, value string) {
	u.Dispatch(Event{Do: action, Pane: "main", Arg: arg, Value: value})
	u.Render()
}

func (u user) markup() string {
	var b strings.Builder
	if err := u.shell().Render(&b); err != nil {
		u.t.Fatal(err)
	}
	return b.String()
}

var tags = regexp.MustCompile(`<[^>]*>`)

var blocks = regexp.MustCompile(`</?(p|li|div|td|th|text|h\d|button|option|dt|dd)\b[^>]*>`)

// wordsOfHTML is the text of some HTML, with one space between blocks.
func wordsOfHTML(markup string) string {
	return strings.Join(strings.Fields(html.UnescapeString(tags.ReplaceAllString(blocks.ReplaceAllString(markup, " "), ""))), " ")
}

func (u user) words() string { return wordsOfHTML(u.markup()) }

func mustParse(t *testing.T, fragment string) link.Link {
	t.Helper()
	l, err := link.Parse(fragment)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func builtIn(t testing.TB) *lessonsview.Course {
	t.Helper()
	c, err := New(Host{}, "").courseNamed("")
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func (u user) sees(texts ...string) {
	u.t.Helper()
	shown := html.UnescapeString(tags.ReplaceAllString(u.markup(), ""))
	for _, text := range texts {
		if !strings.Contains(shown, text) {
			u.t.Errorf("the page does not say %q", text)
		}
	}
}

func (u user) hasLink(want string) {
	u.t.Helper()
	if got := u.Link(); got != want {
		u.t.Errorf("the link is %s, want %s", got, want)
	}
}
