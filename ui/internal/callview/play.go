package callview

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// A player steps through the call by itself.
type player struct {
	playing bool
	started bool // the user has gone to a step, so playing goes on from there
	telling bool // the call is being played or is paused on the way, so later steps are not shown yet
}

// stepTime is how long each step is shown, in ms.
const stepTime = 1200

// Play plays the call from its start, or from where the user has stepped to.
func (v *View) Play() {
	if !v.player.started || v.step == len(v.result.Steps)-1 {
		v.selectStep(0)
	}
	v.player.playing, v.player.telling = true, true
	v.awaitClock()
}

// Pause stops playing.
func (v *View) Pause() { v.player.playing = false }

// play acts on the button, or else on the clock.
func (v *View) play(pressed bool) {
	switch {
	case pressed && v.player.playing:
		v.Pause()
	case pressed:
		v.Play()
	case v.player.playing:
		v.selectStep(v.step + 1)
		v.awaitClock()
	}
}

// awaitClock asks the clock for the next step, if there is one.
func (v *View) awaitClock() {
	if v.step == len(v.result.Steps)-1 {
		v.player = player{}
		return
	}
	v.ctx.Effects.Add("later", "call.clock", strconv.Itoa(stepTime))
}

// hidesLater reports whether the steps after the selected one are not to be seen yet.
func (v *View) hidesLater() bool { return v.player.telling && !v.ctx.Printing }

// hidesOutcome reports whether the story has still to reach the step that decides the call.
func (v *View) hidesOutcome() bool {
	return v.hidesLater() && (v.result.Failure == nil || v.step < v.result.Failure.Step)
}

func (v *View) transport() g.Node {
	label, icon := "Play", "i-play"
	if v.player.playing {
		label, icon = "Pause", "i-pause"
	}
	button := func(icon, label string, to int) g.Node {
		return view.IconButton(icon, label, "call.step", strconv.Itoa(to), view.Off(to < 0 || to >= len(v.result.Steps)))
	}
	return view.Region("div", "transport", h.Class("stepper"), h.Role("group"), h.Aria("label", "Steps"),
		view.Button(label, "call.play", "", h.ID("play"), h.Class("with-icon "+icon)),
		button("previous", "Previous step", v.step-1),
		view.Tag("count", fmt.Sprintf("Step %d of %d", v.step+1, len(v.result.Steps))),
		button("next", "Next step", v.step+1),
		// On a phone the inspector is far below the ladder.
		g.If(v.showsInspector(), view.Jump("Explain", "inspector")))
}
