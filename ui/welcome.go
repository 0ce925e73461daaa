package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// firstCall is the example that a newcomer watches.
const firstCall = "isup-call"

// welcome says what the page is, on a first visit without a link.
func (a *App) welcome() g.Node {
	if !a.welcoming || a.View() != "build" || a.current.attempt != nil || a.presenting {
		return view.Region("section", "welcome")
	}
	return view.Region("section", "welcome", h.Aria("label", "Welcome"),
		view.Line("p", "ISUP Lab shows the messages that telephone exchanges send to set up a call, down to each bit."),
		view.Box("buttons", view.Button("Learn from the start", "welcome.learn", "", h.Class("primary")),
			view.Button("Watch a call", "welcome.watch", ""), view.Button("Paste your own", "welcome.paste", "")),
		view.IconButton("close", "Close the welcome", "welcome.close", ""))
}

func (a *App) handleWelcome(verb string) {
	a.welcoming, a.preferences.welcomed = false, true
	a.savePreferences()
	switch verb {
	case "learn":
		a.withKit(func() {
			a.showLessons()
			a.handleCourse("read", Event{Arg: a.currentCourse().Lessons[0].ID})
		})
	case "watch":
		a.showCall(scenario.LoadExample(firstCall), firstCall)
		a.call.Play()
		a.ctx.Effects.Focus("#play")
	case "paste":
		a.dialog = &openDialog{app: a}
	}
}
