package ui

import (
	"html"
	"regexp"
	"strings"
	"testing"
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
