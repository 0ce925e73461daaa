package buildview

import (
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// Of returns a view of a pane's message and selection, which is only for making links and files.
func Of(suite *wire.Suite, p *panes.Pane, captured bool) *View {
	return showing(suite, p.Message, p.SelectedPath(), captured)
}

func showing(suite *wire.Suite, m *wire.Message, field string, captured bool) *View {
	v := New(&page.Context{Suite: suite}, nil)
	v.Load(m)
	v.Pane.Select(field, &v.ctx.Effects)
	v.captured = captured
	return v
}

// SetCaptured says whether the message that was last loaded is from a capture. It stays so through any edit.
func (v *View) SetCaptured(captured bool) { v.captured = captured }

// Captured is part of [page.Private].
func (v *View) Captured() bool { return v.captured }

// Masked is part of [page.Private].
func (v *View) Masked(masker *mask.Masker) page.View {
	return showing(v.ctx.Suite, masker.Message(v.Pane.Message), v.Pane.SelectedPath(), false)
}
