package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/ui/internal/buildview"
	"github.com/isuplab/isuplab/ui/internal/captureview"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A masking is what the Share or the Export dialog hands out: a view, masked if the user wants that.
type masking struct {
	app      *App
	original page.View
	shown    page.View
	masker   *mask.Masker
	on       bool
	changes  string
}

func (a *App) newMasking(v page.View) *masking {
	m := &masking{app: a, masker: a.ctx.Masker, on: !a.unmasked}
	if !isCaptured(v) {
		// A message that anyone can look up must not show what the capture's masker does with its numbers.
		m.masker, m.on = mask.New(), false
	}
	m.use(v)
	return m
}

func isCaptured(v page.View) bool {
	private, ok := v.(page.Private)
	return ok && private.Captured()
}

func (m *masking) use(v page.View) {
	if m.original, m.shown = v, v; m.on {
		m.masker.ForgetChanges()
		m.shown = v.(page.Private).Masked(m.masker)
		m.changes = m.masker.Changes()
	}
}

// offered reports whether the dialog has the choice. What a lesson or an exercise shows is nobody's data.
func (m *masking) offered() bool {
	_, private := m.original.(page.Private)
	return isCaptured(m.original) || private && m.app.reading == nil && m.app.current.attempt == nil
}

// exposes reports whether the dialog hands out captured data as it is.
func (m *masking) exposes() bool { return !m.on && isCaptured(m.original) }

func (m *masking) choose(on bool) {
	if m.on = on && m.offered(); isCaptured(m.original) {
		m.app.unmasked = !on
	}
	m.use(m.original)
}

// render draws the choice, whose action is given, and says what comes of it.
func (m *masking) render(action string) g.Node {
	if !m.offered() {
		return nil
	}
	class, text := "muted", "Use this if the data is from a real call."
	if m.on {
		text = m.changes
	} else if m.exposes() {
		class, text = "notice provisional", "The real numbers, names and addresses are included."
	}
	return view.Box("masking", view.Checkbox("Mask numbers and names", action, "", m.on, h.Aria("describedby", "masking")),
		view.Line("p", text, h.ID("masking"), h.Class(class), h.Role("status")))
}

// part returns the current view or, if that is the Capture view, one of some of its messages.
func (a *App) part(scope captureview.Scope) page.View {
	if a.current.view != a.capture {
		return a.current.view
	}
	if part := a.capture.Part(scope); part != nil {
		return part
	}
	return a.selectedAlone()
}

// selectedAlone returns a Build view of the message that is selected in the Capture view.
func (a *App) selectedAlone() page.View {
	return buildview.Of(a.ctx.Suite, a.capture.Panes()[0], a.capture.Captured())
}

// harmless returns the current view, or a masked one if that has captured data.
func (a *App) harmless() page.View {
	if !isCaptured(a.current.view) {
		return a.current.view
	}
	return a.part(captureview.Ladder).(page.Private).Masked(a.ctx.Masker)
}

// maskExercise replaces captured data with a masked copy, in a tab where an exercise is being made or done.
// An exercise's start, solution, requirements and hints all go into links, storage and a frame's messages.
// So they are never made from real data, and none of them needs any masking of its own.
func (a *App) maskExercise() {
	t := a.current
	if isCaptured(t.view) && (t.attempt != nil || a.author != nil && a.author.tab == t) {
		_ = a.open(a.linkToView(a.harmless()).With("masked", "1")) // A view opens its own link.
	}
}

// An address is a masked link, and what it was made from.
type address struct {
	subject  addressSubject
	fragment string
}

type addressSubject struct {
	link   string
	frame  int // tells apart the messages of a capture that have the same octets
	masker *mask.Masker
}

// Address returns the fragment for the address bar and for a page that frames ours. People pass those on
// without a thought, so it is Link with any captured data masked, whatever was chosen in a dialog.
func (a *App) Address() string {
	subject := addressSubject{link: a.Link(), masker: a.ctx.Masker}
	if !isCaptured(a.current.view) {
		return subject.link
	}
	if a.current.view == a.capture {
		subject.frame = a.capture.Selected().Frame
	}
	if a.address.subject != subject {
		a.address = address{subject, a.linkTo(a.harmless()).With("masked", "1").String()}
	}
	return a.address.fragment
}

// UnmaskedLink returns Link if the address masks it. Otherwise it is empty, so that an update makes its link only once.
func (a *App) UnmaskedLink() string {
	if !isCaptured(a.current.view) {
		return ""
	}
	return a.Link()
}

// renewMasking starts again for another capture, so that nobody can tell whether two have a number in common.
func (a *App) renewMasking() { a.ctx.Masker, a.unmasked = mask.New(), false }

// isMasked reports whether a view has what a masked link gave to the current tab, unchanged.
func (a *App) isMasked(v page.View) bool {
	return a.current.masked != nil && slices.Equal(v.Content(), a.current.masked)
}

func (a *App) maskedNotice() g.Node {
	return g.If(a.isMasked(a.current.view), view.Box("notice info", h.ID("masked"),
		h.P(view.Line("strong", "Masked."), g.Text(" The numbers, names and addresses here are not the real ones."))))
}
