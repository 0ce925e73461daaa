package captureview

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/mask"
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

// runCall opens the selected call as a scenario. That goes into the page's address, so it is masked first.
func (v *View) runCall() {
	call, privacy := v.Call(), "Masking is off, so this call and its links hold the real numbers."
	if !v.Captured() {
		privacy = "It has the numbers of the link."
	} else if !v.ctx.Unmasked {
		masker := mask.New()
		call = masker.AllCaptured(v.ctx.Suite, call)
		privacy = "Its numbers are not the real ones. " + masker.Changes()
	}
	s, notes, err := replay.Scenario(v.ctx.Suite, call)
	if err != nil {
		v.ctx.Notice = page.Notice{Title: "This call cannot be run.", Text: view.Sentence(err.Error())}
		return
	}
	const about = "A and B repeat a captured call, and the two users are simulated. "
	s.Describe(about + privacy + " " + strings.Join(notes, " "))
	v.opener.Run(s)
	v.ctx.Effects.Focus("#ladder")
}
