// Package compareview is the Compare view, which shows two messages side by side with their differences lit.
package compareview

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/diff"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// sideKeys name the sides in links and in actions.
var sideKeys = []string{diff.Left: "left", diff.Right: "right"}

// A View is the state of the Compare view.
type View struct {
	ctx    *page.Context
	others Others

	sides   [2]side
	offer   Pick         // what the user was looking at before this view
	result  *diff.Result // nil unless both sides have a message
	showAll bool         // the fields that are the same too
}

// A Pick is a message from elsewhere in the page.
type Pick struct {
	Message  *wire.Message
	Origin   string // such as "Call, step 3"
	Tab      string // the key of the view that shows it
	Captured bool
}

// A side is one of the two messages, or the room for it.
type side struct {
	Pick
	source        *source.Source // of a pasted message
	text, refusal string         // in the box for a paste
}

// Others is what the view may ask of the rest of the page.
type Others struct {
	Edit   func(Pick)                    // shows a message in the Build view
	Follow func(link.Link) (Pick, error) // finds the message that a link shows
}

// New returns the view, with both sides empty.
func New(ctx *page.Context, others Others) *View { return &View{ctx: ctx, others: others} }

// Offer fills the first empty side with a message, unless it is already here. Either side can take it later.
func (v *View) Offer(p Pick) {
	v.offer = p
	if i := v.emptySide(); i >= 0 && p.Message != nil && !v.hasOffer(diff.Left) && !v.hasOffer(diff.Right) {
		v.set(i, side{Pick: p})
	}
}

func (v *View) hasOffer(i int) bool {
	return v.sides[i].Origin == v.offer.Origin && isSame(v.sides[i].Message, v.offer.Message)
}

func isSame(a, b *wire.Message) bool {
	return a != nil && b != nil && slices.Equal(link.Of(a), link.Of(b))
}

// emptySide returns the first side that has no message, or -1.
func (v *View) emptySide() int {
	for i := range v.sides {
		if v.sides[i].Message == nil {
			return i
		}
	}
	return -1
}

func (v *View) set(i int, s side) {
	v.sides[i] = s
	v.compare()
	if v.result != nil {
		v.ctx.Effects.Announce(v.result.Summary())
	}
}

func (v *View) compare() {
	v.result = nil
	if v.emptySide() < 0 {
		v.result = diff.Compare(v.sides[diff.Left].Message, v.sides[diff.Right].Message)
	}
}

// Start is part of [page.View].
func (*View) Start() {}

// Panes is part of [page.View]. The messages are edited in the Build view, so there are none.
func (*View) Panes() []*panes.Pane { return nil }

// Edited is part of [page.View].
func (*View) Edited(*panes.Pane, *wire.Message) {}

// Recode is part of [page.View].
func (v *View) Recode() {
	for _, p := range []*Pick{&v.sides[diff.Left].Pick, &v.sides[diff.Right].Pick, &v.offer} {
		if p.Message != nil {
			p.Message = v.ctx.Recoded(p.Message)
		}
	}
	v.compare()
}

// Handle is part of [page.View]. A verb for one side starts with its key, as in "left.clear".
func (v *View) Handle(verb string, e view.Event) {
	key, sideVerb, _ := strings.Cut(verb, ".")
	switch i := slices.Index(sideKeys, key); {
	case verb == "only":
		v.showAll = e.Value == ""
	case v.ctx.Embed.ReadOnly:
	case verb == "swap":
		v.sides[diff.Left], v.sides[diff.Right] = v.sides[diff.Right], v.sides[diff.Left]
		v.compare()
	case i >= 0:
		v.handleSide(i, sideVerb, e)
	}
}

func (v *View) handleSide(i int, verb string, e view.Event) {
	switch s := v.sides[i]; {
	case verb == "text":
		v.takeText(i, e.Value)
	case verb == "read":
		v.readText(i)
	case verb == "reread" && s.source != nil:
		again := *s.source
		again.Choose(e)
		v.refuse(i, v.readSource(i, again))
	case verb == "take" && v.offer.Message != nil:
		v.set(i, side{Pick: v.offer})
		v.ctx.Effects.Focus("#" + titleID(i))
	case verb == "clear":
		v.set(i, side{})
		v.ctx.Effects.Focus("#" + boxID(i))
	case verb == "edit" && s.Message != nil:
		v.others.Edit(s.Pick)
		v.ctx.Effects.Focus("#hex")
	}
}
