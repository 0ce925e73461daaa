package captureview

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Ladder draws the selected message's call.
func (v *View) Ladder() figure.Ladder { return figure.CapturedLadder(v.ctx.Suite, v.list, v.call) }

// LadderTitle names the selected message's call.
func (v *View) LadderTitle() (call, detail string) {
	return figure.CapturedTitle(v.list, v.selected, len(v.call))
}

// callPanel shows the selected message's call.
func (v *View) callPanel() g.Node {
	call, detail := v.LadderTitle()
	return view.Panel("ladder", "ladder", call, g.Group{view.Tag("muted", detail), view.Box("call-actions", v.actions())},
		view.Box("scroll", h.Role("listbox"), h.TabIndex("0"), h.Aria("label", "Messages of the call"),
			view.OnKeys("capture.step-key"), h.Aria("activedescendant", figure.StepID(slices.Index(v.call, v.selected))),
			view.Memo("captured-rungs", fmt.Sprint(v.edition, v.call[0]), func() g.Node {
				ladder := v.Ladder()
				return view.Box("rungs", h.ID("captured-rungs"), g.Raw(ladder.Head()+ladder.Body("capture.step")))
			})))
}

// actions is the buttons that act on the selected call.
func (v *View) actions() g.Group {
	return g.Group{
		v.runButton(),
		view.Button("Bits", "app.jump", "main-pane", h.Class("quiet with-icon i-down")),
	}
}
