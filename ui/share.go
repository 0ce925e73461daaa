package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// shareDialog gives the link to what the page shows. Opening it copies the link.
type shareDialog struct{ app *App }

func newShareDialog(a *App) *shareDialog {
	d := &shareDialog{a}
	d.handle("copy", Event{})
	return d
}

func (*shareDialog) key() string   { return "share" }
func (*shareDialog) title() string { return "Share" }

func (d *shareDialog) address() string { return d.app.host.Address + d.app.Link() }

func (d *shareDialog) handle(verb string, _ Event) {
	if verb == "copy" {
		d.app.fx.Add("copy", "Link", d.address())
	}
}

func (d *shareDialog) render() g.Node {
	return g.Group{
		view.Line("p", "The link holds everything: it opens on what you see now, and nothing is stored on a server."),
		view.Box("copyable",
			h.Input(h.ID("share-link"), h.ReadOnly(), h.Value(d.address()), h.Aria("label", "Link")),
			view.Button("Copy link", "share.copy", "", h.Class("primary"))),
	}
}
