package ui

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// embedding is how a link asks for the page to be shown.
type embedding struct {
	on       bool
	panes    []string // those to show; none means all
	readOnly bool
	theme    string // "light", "dark", or empty to follow the system
	large    bool
	opening  string // the fragment that Reset returns to
}

// readEmbedding finds "embed=1" even in a link that is too damaged to parse, as a frame must stay a frame.
func readEmbedding(l link.Link, fragment string) embedding {
	e := embedding{on: strings.Contains("&"+strings.TrimPrefix(fragment, "#")+"&", "&embed=1&"), large: l.Get("large") == "1", opening: fragment}
	if theme := l.Get("theme"); theme == "light" || theme == "dark" {
		e.theme = theme
	}
	if e.on {
		e.readOnly = l.Get("readonly") == "1"
		e.panes = strings.FieldsFunc(l.Get("panes"), func(r rune) bool { return r == ',' })
	}
	return e
}

func (e embedding) shows(pane string) bool {
	return len(e.panes) == 0 || slices.Contains(e.panes, pane)
}

func (e embedding) parts() panes.Parts {
	return panes.Parts{NoHex: !e.shows("hex"), NoFields: !e.shows("fields"), NoOctets: !e.shows("octets"), NoAbout: !e.shows("about")}
}

func (e embedding) class() string {
	class := "app " + e.theme
	if e.on {
		class += " embedded"
	}
	if e.large {
		class += " large"
	}
	if e.readOnly {
		class += " readonly"
	}
	return class
}

// settings is the reverse of readEmbedding: what follows a link to make it this embed's.
func (e embedding) settings() string {
	text := "&embed=1"
	if e.panes != nil {
		text += "&panes=" + strings.Join(e.panes, ",")
	}
	if e.readOnly {
		text += "&readonly=1"
	}
	if e.theme != "" {
		text += "&theme=" + e.theme
	}
	if e.large {
		text += "&large=1"
	}
	return text
}

// refuses reports whether an event would change a read-only embed by a way that its panes and views do not guard.
func (e embedding) refuses(event Event) bool {
	switch event.Do {
	case "app.undo", "app.redo", "mappings.restore":
		return e.readOnly
	case "dialog.open":
		return e.readOnly && event.Arg != "keys" && event.Arg != "share"
	}
	return false
}

// reset returns to the embed's link. One that holds only settings stands for the opening message.
func (a *App) reset() {
	a.build.start()
	a.show("build")
	a.openFragment(a.embed.opening)
}
