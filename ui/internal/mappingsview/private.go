package mappingsview

import (
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/ui/internal/page"
)

// Captured is part of [page.Private].
func (v *View) Captured() bool { return v.captured }

// Masked is part of [page.Private].
func (v *View) Masked(masker *mask.Masker) page.View {
	masked := New(&page.Context{Suite: v.ctx.Suite, Active: v.ctx.Active}, Builder{})
	masked.table, masked.options = v.table, v.options
	for i, p := range v.board.Panes {
		if v.given[i] != nil {
			masked.given[i] = masker.Message(p.Message)
		}
	}
	masked.carry()
	masked.activePane().Select(v.activePane().SelectedPath(), &masked.ctx.Effects)
	return masked
}
