// Package page is what a view knows of the page around it, and what the page asks of a view.
package page

import (
	g "maragu.dev/gomponents"

	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A Context is the state that the page shares with its views.
type Context struct {
	Suite    *wire.Suite // the protocols, with the codes in force
	Embed    Embedding
	Printing bool // the page is being made into a handout
	InLesson bool // a lesson or an exercise says what the view is about

	Masker *mask.Masker // for all captured data, so that its links and files agree

	// A view sets these while it acts on an event.
	Effects view.Effects
	Notice  Notice
	Active  string // the pane whose selection is lit
	Typed   bool   // this event continues the last one, so one undo takes back both
}

// A Notice is an error across the top of the page, until the next edit.
type Notice struct {
	Title, Text string
	BadLink     bool
}

// A View is the content of one of the page's tabs.
type View interface {
	// Start readies the view when it is first shown without a link.
	Start()
	// Open shows what a link holds, or reports that the link is not for this view.
	// After an error the view is as it was.
	Open(link.Link) (ours bool, err error)
	// Content is the part of a link that undo restores.
	Content() link.Link
	// Place is the rest of the link: the selected field or step.
	Place() link.Link
	// Recode keeps the field values when the codes in force have changed.
	Recode()
	Handle(verb string, e view.Event)
	Panes() []*panes.Pane
	// Edited takes the message that the user made in one of the view's panes.
	Edited(*panes.Pane, *wire.Message)
	Render() g.Node
}

// A Stepper is a view that has steps to go through in a presentation.
type Stepper interface {
	// Advance selects a later step, or with a negative count an earlier one.
	Advance(count int)
}

// A Player is a view that can go through its steps by itself. It is paused when the user turns to something else.
type Player interface {
	Pause()
}

// A Configurer is a view that has a form of settings.
type Configurer interface {
	// HasRefusal reports whether the form shows a value that is not valid.
	HasRefusal() bool
	// DropRefusal returns to the last settings that were valid, and reports whether any had been refused.
	DropRefusal() bool
	// CloseSettings closes the form, and reports whether it was open.
	CloseSettings() bool
}

// Recoded returns a message with the same field values, in the codes in force.
func (c *Context) Recoded(m *wire.Message) *wire.Message {
	p := c.Suite.Protocol(m.Protocol.Key)
	if under, err := m.Under(p); err == nil {
		return under
	}
	return p.Decode(m.Octets, m.Start)
}
