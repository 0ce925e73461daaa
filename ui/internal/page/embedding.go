package page

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// An Embedding is how a link asks for the page to be shown.
type Embedding struct {
	On       bool
	Panes    []string // those to show; none means all
	ReadOnly bool
	Theme    string // "light", "dark", or empty to follow the system
	Large    bool
	Opening  string // the fragment that Reset returns to
}

// ReadEmbedding finds "embed=1" even in a link that is too damaged to parse, as a frame must stay a frame.
func ReadEmbedding(l link.Link, fragment string) Embedding {
	e := Embedding{On: strings.Contains("&"+strings.TrimPrefix(fragment, "#")+"&", "&embed=1&"), Large: l.Get("large") == "1", Opening: fragment}
	if theme := l.Get("theme"); theme == "light" || theme == "dark" {
		e.Theme = theme
	}
	if e.On {
		e.ReadOnly = l.Get("readonly") == "1"
		e.Panes = strings.FieldsFunc(l.Get("panes"), func(r rune) bool { return r == ',' })
	}
	return e
}

// Shows reports whether a pane is to be shown.
func (e Embedding) Shows(pane string) bool {
	return len(e.Panes) == 0 || slices.Contains(e.Panes, pane)
}

// Parts says which parts of a message are left out.
func (e Embedding) Parts() panes.Parts {
	return panes.Parts{NoHex: !e.Shows("hex"), NoFields: !e.Shows("fields"), NoOctets: !e.Shows("octets"), NoAbout: !e.Shows("about")}
}

// Settings is the reverse of ReadEmbedding: what follows a link to make it this embed's.
func (e Embedding) Settings() string {
	text := "&embed=1"
	if e.Panes != nil {
		text += "&panes=" + strings.Join(e.Panes, ",")
	}
	if e.ReadOnly {
		text += "&readonly=1"
	}
	if e.Theme != "" {
		text += "&theme=" + e.Theme
	}
	if e.Large {
		text += "&large=1"
	}
	return text
}

// Refuses reports whether an event would change a read-only embed in a way that its panes and views do not prevent.
func (e Embedding) Refuses(event view.Event) bool {
	switch event.Do {
	case "app.undo", "app.redo", "mappings.restore":
		return e.ReadOnly
	case "dialog.open":
		return e.ReadOnly && !slices.Contains([]string{"keys", "glossary", "share"}, event.Arg)
	}
	return false
}
