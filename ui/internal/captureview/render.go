package captureview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// Render is part of [page.View].
func (v *View) Render() g.Node {
	m := v.pane.Message
	var cut g.Node
	if v.cut != nil {
		cut = view.Box("notice provisional",
			view.Line("p", view.Sentence(v.cut.Error())+" The messages before that are listed."))
	}
	choices := v.source.CaptureChoices(v.ctx.Suite, "capture-as", "capture.reread")
	if v.list.Items != nil {
		choices = v.source.Choices(v.ctx.Suite, "list-as", "capture.reread", true)
	} else if v.traced.text != "" {
		choices = nil // A link cannot be read in another way.
	}
	return g.Group{
		view.Region("div", "capture-heading", view.Box("title", view.Line("h2", v.Name()),
			view.Line("p", v.summary, h.ID("capture-summary")), choices), cut),
		view.Box("capture", view.Box("overview", v.summaryPanel(), v.listPanel(), v.callPanel())),
		v.pane.Workbench(v.ctx.Embed.Parts(),
			view.Box("what", view.Line("h2", m.Protocol.Name+" "+m.Name()),
				g.If(!v.ctx.Embed.On, view.IconButton("down", "Show the bits", "app.jump", "main-pane")),
				g.If(!v.ctx.Embed.ReadOnly, view.Button("Edit in Build", "capture.edit", ""))),
			view.Region("p", "remarks", h.Class("muted"), g.Text(v.remarks))),
	}
}
