package captureview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// Render is part of [page.View].
func (v *View) Render() g.Node {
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
	summary, layout := v.summary, "overview"
	switch v.list.Summary.Calls {
	case 0:
		summary += " None of the messages is part of a call."
	case 1:
		layout += " one-call"
	}
	return g.Group{
		view.Region("div", "capture-heading", view.Box("title", view.Line("h2", v.Name()),
			view.Line("p", summary, h.ID("capture-summary")), choices), cut),
		view.Box("capture", view.Box(layout, v.summaryPanel(), v.listPanel(), v.callPanel())),
		v.workbench(),
	}
}

// workbench shows the selected message.
func (v *View) workbench() g.Node {
	if v.nothingMatches() {
		return nil
	}
	m := v.pane.Message
	return v.pane.Workbench(v.ctx.Embed.Parts(),
		view.Box("what", view.Line("h2", m.Protocol.Name+" "+m.Name()),
			g.If(!v.ctx.Embed.On, view.IconButton("down", "Show the bits", "app.jump", "main-pane")),
			g.If(!v.ctx.Embed.ReadOnly, view.Button("Edit in Build", "capture.edit", ""))),
		view.Region("p", "remarks", h.Class("muted"), g.Text(v.remarks)))
}
