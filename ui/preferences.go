package ui

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// preferences are what the browser keeps between visits, besides progress. They are written as the pairs of a link.
type preferences struct {
	theme    string // "light", "dark", or empty to follow the system
	size     string // of the type: "medium", "large", or empty
	welcomed bool   // the first visit's introduction is not to be shown again
}

// A choice is one value of a preference, and its name.
type choice struct{ value, name string }

var (
	themes = []choice{{"", "As the system"}, {"light", "Light"}, {"dark", "Dark"}}
	sizes  = []choice{{"", "Normal"}, {"medium", "Medium"}, {"large", "Large"}}
)

// among returns a value if it is one of the choices, and else the default.
func among(choices []choice, value string) string {
	if slices.ContainsFunc(choices, func(c choice) bool { return c.value == value }) {
		return value
	}
	return ""
}

func parsePreferences(text string) preferences {
	l, _ := link.Parse(text) // What cannot be read gives the defaults.
	return preferences{among(themes, l.Get("theme")), among(sizes, l.Get("type")), l.Has("welcomed")}
}

func (a *App) savePreferences() {
	p := a.preferences
	l := link.Link{}.With("theme", p.theme).With("type", p.size)
	if p.welcomed {
		l = l.With("welcomed", "1")
	}
	a.ctx.Effects.Add("preferences", "", l.String())
}

// look returns the theme and the size of type in force. A link's choice comes first, and an embed has no other.
func (a *App) look() (theme, size string) {
	embed := a.ctx.Embed
	if !embed.On {
		theme, size = a.preferences.theme, a.preferences.size
	}
	if embed.Large || a.presenting {
		size = "large"
	}
	return cmp.Or(embed.Theme, theme), size
}

// displayMenu chooses the theme and the size of type.
type displayMenu struct{ app *App }

func (displayMenu) key() string   { return "display" }
func (displayMenu) title() string { return "Theme and type size" }

func (d displayMenu) handle(verb string, e Event) {
	switch a := d.app; verb {
	case "theme":
		a.preferences.theme, a.ctx.Embed.Theme = among(themes, e.Arg), ""
	case "size":
		a.preferences.size, a.ctx.Embed.Large = among(sizes, e.Arg), false
	}
	d.app.savePreferences()
}

func (d displayMenu) render() g.Node {
	theme, size := d.app.look()
	group := func(title, verb, chosen string, choices []choice) g.Node {
		var buttons g.Group
		for _, c := range choices {
			buttons = append(buttons, view.Button(c.name, "display."+verb, c.value, view.State("pressed", c.value == chosen)))
		}
		return g.Group{view.Line("h3", title), view.Box("buttons", h.Role("group"), h.Aria("label", title), buttons)}
	}
	return g.Group{group("Theme", "theme", theme, themes), group("Type size", "size", size, sizes)}
}
