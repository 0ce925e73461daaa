package buildview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// reread reads the Build view's source in another way. If that fails, the message stays.
func (v *View) reread(e view.Event) {
	if v.Source == nil {
		return
	}
	v.Source.Choose(e)
	s := *v.Source
	s.Typed, s.Refusal = false, ""
	c, err := s.Read(v.ctx.Suite)
	if err != nil {
		v.Source.Refusal = view.Sentence(err.Error())
		v.ctx.Effects.Announce(v.Source.Refusal)
		return
	}
	captured := v.captured
	v.show(s, c)
	v.captured = captured
}

// takenFor is the line under the hex editor. Once the message is edited, its choices apply to the edited octets.
func (v *View) takenFor() g.Node {
	if v.Source == nil || v.Pane.ReadOnly {
		return view.Region("div", "taken")
	}
	if v.Source.Shown != v.Pane.Message {
		v.Source = source.Of(v.Pane.Message)
	}
	s := v.Source
	class := "taken"
	if len(s.Found.Notes) > 0 {
		class += " notice provisional"
	}
	return view.Region("div", "taken", h.Class(class), s.Verdict("build.reread"),
		s.Choices(v.ctx.Suite, "read-as", "build.reread", false), view.Line("p", s.Refusal, h.Class("refusal")))
}
