package compareview

import (
	"github.com/isuplab/isuplab/internal/diff"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/ui/internal/page"
)

// Captured is part of [page.Private].
func (v *View) Captured() bool { return v.sides[diff.Left].Captured || v.sides[diff.Right].Captured }

// Masked is part of [page.Private]. It masks both sides, so that a number which they share stays the same in both.
func (v *View) Masked(masker *mask.Masker) page.View {
	masked := &View{ctx: &page.Context{Suite: v.ctx.Suite}, showAll: v.showAll}
	for i, s := range v.sides {
		if s.Message != nil {
			masked.sides[i].Message = masker.Message(s.Message)
		}
	}
	masked.compare()
	return masked
}
