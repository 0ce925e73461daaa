package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// shareDialog gives the link to what the page shows, and a frame for it. Opening it copies the link.
type shareDialog struct {
	*masking
	scope    string // how much of a capture the link holds
	choices  []paneChoice
	embed    page.Embedding
	preview  bool
	previews int // counts changes
}

// share offers what the user is making, and else what the page shows.
func (a *App) share() {
	switch {
	case a.author != nil && a.author.tab == a.current && a.current.attempt == nil:
		a.author.handle("write", Event{})
	case a.editor() != nil:
		a.dialog = newPublishDialog(a.editor())
	default:
		a.dialog = newShareDialog(a)
	}
}

// portableLink is linkTo for any copy of the page. Where a course cannot go with it, it is the link to the view alone.
func (a *App) portableLink(v page.View) link.Link {
	l := a.linkTo(v)
	at := slices.IndexFunc(l, func(p link.Pair) bool { return p.Key == "course" })
	if at < 0 {
		return l
	}
	if l[at].Value = cmp.Or(a.portableName(a.currentCourse()), largeCourse); l[at].Value == largeCourse && a.reading != nil {
		return a.ownLink(v)
	}
	return l
}

func newShareDialog(a *App) *shareDialog {
	d := &shareDialog{scope: a.usualScope(), choices: a.paneChoices(), embed: page.Embedding{On: true}}
	d.masking = a.newMasking(a.inScope(d.scope))
	for _, c := range d.choices {
		if c.usual || a.current.attempt != nil && c.key == "fields" {
			d.embed.Panes = append(d.embed.Panes, c.key)
		}
	}
	d.copyUnasked()
	return d
}

// copyUnasked copies the link as soon as it is made. One with the real numbers of a capture waits for its button.
func (d *shareDialog) copyUnasked() {
	if !d.exposes() {
		d.handle("copy", Event{})
	}
}

func (*shareDialog) key() string   { return "share" }
func (*shareDialog) title() string { return "Share" }

const noPublicAddress = "This copy has no public address, so here is the end of a link. Put it after the address of any copy of ISUP Lab."

// public reports whether other people can open the page's address.
func (host Host) public() bool { return strings.HasPrefix(host.Address, "http") && !host.Scorm }

func (d *shareDialog) address() string {
	a := d.app
	l := a.portableLink(d.shown)
	if (d.on || a.isMasked(a.current.view) && a.reading == nil) && !l.Has("masked") {
		l = l.With("masked", "1")
	}
	if a.host.public() || a.ctx.Embed.On {
		return a.host.Address + l.String()
	}
	return l.String()
}

func (d *shareDialog) frameAddress() string { return d.address() + d.embed.Settings() }

func (d *shareDialog) frameTitle() string {
	a := d.app
	switch m := a.shownMessage(); {
	case a.current.attempt != nil:
		return "ISUP Lab: " + a.current.attempt.Name()
	case a.reading != nil:
		return "ISUP Lab: " + a.reading.Lesson.Title
	case a.current.view == a.call && a.call.Scenario().Title != "":
		return "ISUP Lab: " + a.call.Scenario().Title
	case a.current.view != a.call && m != nil && !d.hasTrace():
		return "ISUP Lab: " + m.Protocol.Name + " " + m.Name()
	}
	return "ISUP Lab: " + a.current.title
}

func (d *shareDialog) snippet() string {
	var text strings.Builder
	_ = d.frame(d.frameTitle(), "width", "100%", "loading", "lazy", "allow", "clipboard-write", "style", "border:0").Render(&text) // A Builder does not fail.
	return text.String()
}

// frame is the embed, with more attributes as pairs of a name and a value.
func (d *shareDialog) frame(title string, more ...string) g.Node {
	pairs := append([]string{"src", d.frameAddress(), "title", title, "height", strconv.Itoa(d.frameHeight())}, more...)
	var attributes []g.Node
	for i := 0; i < len(pairs); i += 2 {
		attributes = append(attributes, g.Attr(pairs[i], pairs[i+1]))
	}
	return g.El("iframe", attributes...)
}

func (d *shareDialog) handle(verb string, e Event) {
	on := e.Value != ""
	switch verb {
	case "copy":
		d.app.ctx.Effects.Add("copy", "Link", d.address())
		return
	case "copy-snippet":
		d.app.ctx.Effects.Add("copy", "Snippet", d.snippet())
		return
	case "copy-address":
		d.app.ctx.Effects.Add("copy", "Address", d.frameAddress())
		return
	case "mask":
		d.choose(on)
		d.copyUnasked() // The link that was copied on opening is no longer the one that is wanted.
	case "scope":
		if d.scope != "" {
			d.scope = e.Value
			d.use(d.app.inScope(d.scope))
			d.copyUnasked()
		}
	case "pane":
		var panes []string
		for _, c := range d.choices {
			if c.key == e.Arg && on || c.key != e.Arg && d.embed.Shows(c.key) {
				panes = append(panes, c.key)
			}
		}
		d.embed.Panes = panes
	case "readonly":
		d.embed.ReadOnly = on
	case "large":
		d.embed.Large = on
	case "theme":
		d.embed.Theme = e.Value
	case "preview":
		d.preview = !d.preview
	}
	d.previews++
}

func (d *shareDialog) render() g.Node {
	host, about := d.app.host, "The link opens on what you see now. It holds everything itself, so nothing is stored on a server."
	switch {
	case d.app.ctx.Embed.On:
		about = "This frame is not allowed to open a window. Copy this link, and paste it into a new window."
	case d.app.linkTo(d.shown).Has("course") && d.app.portableName(d.app.currentCourse()) == "":
		about = "The course is too large for a link, so this link does not hold it. Pass on the course's file instead."
	case !host.public():
		about = noPublicAddress
	case d.scope != "":
		about = d.aboutScope()
	}
	link := g.Group{view.Line("p", about), d.scopeChoice(), d.masking.render("share.mask"), view.Box("copyable",
		h.Input(h.ID("share-link"), h.ReadOnly(), h.Value(d.address()), h.Aria("label", "Link")),
		view.Button("Copy link", "share.copy", "", h.Class("primary"))), d.lengthWarning(),
		g.If(d.exposes(), view.Line("p", "This link is copied only when you press Copy link.", h.Class("muted")))}
	if d.app.ctx.Embed.On {
		return link
	}
	frame := view.Line("p", "A frame needs ISUP Lab on a web host. Open the link there, and choose Share.")
	if host.public() && !host.Offline {
		frame = d.frameSection()
	}
	return g.Group{link, d.app.exerciseOffer(), view.Line("h3", "Embed in a course or a slide"), frame,
		g.If(!host.Offline, h.P(h.Class("muted offer"),
			g.If(!host.Scorm, g.Group{view.Line("a", "Download isuplab.html", h.Href("isuplab.html"), g.Attr("download", "isuplab.html")),
				g.Text(": all of ISUP Lab in one file, which works with no network. ")}),
			view.Line("a", "Licences", h.Href("licences.txt"), h.Target("_blank"))))}
}

func (d *shareDialog) frameSection() g.Node {
	e := d.embed
	var panes g.Group
	for _, c := range d.choices {
		last := slices.Equal(e.Panes, []string{c.key})
		panes = append(panes, view.Checkbox(c.label, "share.pane", c.key, e.Shows(c.key), g.If(last, h.Disabled())))
	}
	return g.Group{
		g.If(panes != nil, view.Box("share-row", h.Role("group"), h.Aria("label", "Panes"), view.Tag("muted", "Panes"), panes)),
		view.Box("share-row", view.Line("label", "Theme", h.Class("muted"), h.For("share-theme")),
			h.Select(h.ID("share-theme"), view.On("share.theme", ""), view.Option("", "the reader's", e.Theme == ""),
				view.Option("light", "light", e.Theme == "light"), view.Option("dark", "dark", e.Theme == "dark")),
			g.If(panes != nil && d.app.current.attempt == nil, view.Checkbox("Read-only", "share.readonly", "", e.ReadOnly)),
			view.Checkbox("Large type", "share.large", "", e.Large)),
		view.Box("copyable", h.Textarea(h.ID("share-snippet"), h.Rows("3"), h.ReadOnly(), h.Aria("label", "Snippet"), g.Text(d.snippet()))),
		view.Box("buttons", view.Button("Copy snippet", "share.copy-snippet", ""), view.Button("Copy its address", "share.copy-address", ""),
			view.Button("Preview", "share.preview", "", view.State("pressed", d.preview))),
		// A new id makes a new frame: another address in the old one would add to the history.
		g.If(d.preview, d.frame("Preview", "id", "preview-"+strconv.Itoa(d.previews), "class", "preview")),
	}
}
