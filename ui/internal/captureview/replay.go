package captureview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim/replay"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// runButton offers to run the selected call, if the simulator has its protocol. An embed has no tab to come back by.
func (v *View) runButton() g.Node {
	offered := v.Selected().Protocol == tables.ISUP && !v.ctx.Embed.On
	return g.If(offered, view.Button("Run this call", "capture.run", "", h.Class("quiet with-icon i-play"),
		h.Title("Repeat this call in the Call view, where you can change it")))
}

// runCall opens the selected call as a scenario. The Call view masks nothing, so a captured call is always masked here.
func (v *View) runCall() {
	call, _ := v.gather(WholeCall)
	privacy := "It has the numbers of the link."
	if masker := v.ctx.Masker; v.Captured() {
		masker.ForgetChanges()
		call.Messages = masker.AllCaptured(v.ctx.Suite, call.Messages)
		privacy = "Its numbers are not the real ones. " + masker.Changes()
	}
	s, notes, err := replay.Scenario(v.ctx.Suite, call.Messages)
	if err != nil {
		v.ctx.Notice = page.Notice{Title: "This call cannot be run.", Text: view.Sentence(err.Error())}
		return
	}
	replay.Describe(s, notes, privacy)
	v.opener.Run(s)
	v.ctx.Effects.Focus("#ladder")
}
