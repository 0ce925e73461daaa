package captureview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/trace"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// traced is what the view knows of a list that is from a link or for one. It is empty for a file or a paste.
type traced struct {
	text   string // the value of trace=; empty if the list is too large for that
	public bool   // the messages are masked, or else were never anyone's captured data
	isPart bool   // the view was made by Part, so its link holds its messages even if they are private
	isRest bool   // the list is the one call that a reload has left of a larger one
}

// A Scope is how much of the list goes into a link or a file.
type Scope int

// The scopes, from the smallest.
const (
	Ladder    Scope = iota // the selected call, as far as its ladder shows it
	WholeCall              // the selected call
	AllCalls
)

// Open is part of [page.View].
func (v *View) Open(l link.Link) (bool, error) {
	if !l.Has("trace") {
		return false, nil
	}
	t, err := trace.Decode(l.Get("trace"))
	if err != nil {
		return false, err
	}
	step, err := strconv.Atoi(cmp.Or(l.Get("step"), "1"))
	if err != nil {
		return false, fmt.Errorf("its step %.12q is not a number", l.Get("step"))
	}
	if v.Loaded() && v.traced.text != l.Get("trace") {
		v.opener.Replace()
	}
	v.loadTrace(t, traced{text: l.Get("trace"), public: !page.IsCaptured(l)})
	if l.Has("filter") {
		v.Handle("filter", view.Event{Value: l.Get("filter")})
	}
	if l.Has("step") || l.Has("field") {
		v.chooseStep(max(0, min(step, v.list.Len())-1))
	}
	v.pane.Select(l.Get("field"), &v.ctx.Effects)
	return true, nil
}

func (v *View) loadTrace(t trace.Trace, from traced) {
	list := &listing.List{End: t.End, Pauses: t.Pauses}
	for _, m := range t.Messages {
		list.Add(m)
	}
	summary := "The link holds " + wire.Count(list.Len(), "message") + "."
	v.Load(source.Source{Name: "Calls from a link"}, list, summary, nil)
	if v.traced = from; list.Summary.Calls == 1 {
		v.source.Name = "A call from a link"
	}
}

// linksAll reports whether the view's link holds its list. Otherwise it holds only the selected message.
func (v *View) linksAll() bool { return v.traced.text != "" && (v.traced.public || v.traced.isPart) }

// Content is part of [page.View].
func (v *View) Content() link.Link {
	if v.linksAll() {
		return page.MarkCaptured(link.Link{{Key: "trace", Value: v.traced.text}}, v.Captured())
	}
	return page.MarkCaptured(link.Of(v.pane.Message), v.Captured())
}

// Place is part of [page.View].
func (v *View) Place() (place link.Link) {
	if v.linksAll() {
		place = place.With("filter", v.search.Filter).With("step", strconv.Itoa(v.selected+1))
	}
	return place.With("field", v.pane.SelectedPath())
}

// Captured is part of [page.Private].
func (v *View) Captured() bool { return !v.traced.public }

// Masked is part of [page.Private]. It masks all of the list, so it is meant for a [View.Part].
func (v *View) Masked(masker *mask.Masker) page.View {
	t, selected := v.gather(AllCalls)
	t.Messages = masker.AllCaptured(v.ctx.Suite, t.Messages)
	start := v.list.At(0).Time
	for i := range t.Messages {
		t.Messages[i].Time -= start // With the date and the time of day, the call could be looked up.
	}
	t.End -= start
	return v.partWith(t, max(selected, 0), true)
}

// Kept returns a link that brings the list back after a reload, with its name.
// Of a list that is too large, the link holds the selected call.
func (v *View) Kept() (kept link.Link) {
	for _, scope := range []Scope{AllCalls, Ladder} {
		if scope == AllCalls && v.list.Len() > trace.MaxMessages {
			continue
		}
		t, selected := v.gather(scope)
		text, err := t.Encode()
		if err != nil {
			continue
		}
		name := v.Name()
		if scope == Ladder {
			name = "One call of " + name
		} else {
			kept = kept.With("filter", v.search.Filter)
		}
		if scope == Ladder || v.traced.isRest {
			kept = kept.With("rest", "1")
		}
		kept = kept.With("name", name).With("trace", text).With("step", strconv.Itoa(selected+1))
		return page.MarkCaptured(kept.With("field", v.pane.SelectedPath()), v.Captured())
	}
	return nil
}

// Reopened says that the list is from [View.Kept], and gives it the name that it had.
func (v *View) Reopened(kept link.Link) {
	v.source.Name, v.traced.isRest = kept.Get("name"), kept.Has("rest")
	if v.traced.isRest {
		v.summary = "The page was reloaded, and only this call was kept, because the capture is too large. " +
			"Open the file again to see the other calls."
	} else if v.Captured() {
		v.summary = "The page was reloaded, and this list of " + wire.Count(v.list.Len(), "message") + " was kept."
	}
}

// Size returns how many calls and messages the list has.
func (v *View) Size() (callCount, messages int) { return v.list.Summary.Calls, v.list.Len() }

// Part returns a view of some of the messages, with the same one selected. It is nil if a trace
// cannot hold the selected message, as when that is a bare parameter or a line that was not understood.
func (v *View) Part(scope Scope) *View {
	t, selected := v.gather(scope)
	if selected < 0 {
		return nil
	}
	return v.partWith(t, selected, v.traced.public)
}

func (v *View) partWith(t trace.Trace, selected int, public bool) *View {
	part := New(&page.Context{Suite: v.ctx.Suite}, Opener{}) // The page must not act on its effects.
	text, _ := t.Encode()                                    // Without it, the link is that of the selected message.
	part.loadTrace(t, traced{text: text, public: public, isPart: true})
	part.chooseStep(selected)
	part.pane.Select(v.pane.SelectedPath(), &part.ctx.Effects)
	return part
}

// gather returns those messages of a scope that a trace can hold, and the place of the selected one or else -1.
// With a call goes all that its findings depend on.
func (v *View) gather(scope Scope) (t trace.Trace, selected int) {
	t = trace.Trace{End: max(v.list.End, v.list.At(v.list.Len()-1).Time), Pauses: v.list.Pauses}
	var members []int
	switch scope {
	case Ladder:
		members = slices.Clone(v.call)
	case WholeCall:
		members = v.list.CallMessages(v.current, v.list.Len())
	case AllCalls:
		for i := range v.list.Len() {
			members = append(members, i)
		}
	}
	if c := v.list.CallOf(v.current); c != nil && scope != AllCalls {
		outside := cmp.Or(c.Outside, &calls.Outside{})
		if t.End, t.Pauses = c.Until, outside.Pauses; outside.ClearedBy != 0 {
			members = append(members, v.list.MessageOf(c, calls.Finding{Frame: outside.ClearedBy}))
			members = slices.Compact(slices.Sorted(slices.Values(members)))
		}
	}
	members = slices.DeleteFunc(members, func(i int) bool { return !v.isWhole(i) })
	for _, i := range members {
		t.Messages = append(t.Messages, v.list.At(i))
	}
	return t, slices.Index(members, v.selected)
}

// chooseStep selects a message. In the trace of one call, a group reset is shown in that call's ladder.
func (v *View) chooseStep(i int) {
	if v.choose(0); v.list.Summary.Calls == 1 && slices.Contains(v.call, i) {
		v.show(i)
	} else {
		v.choose(i)
	}
}

// isWhole reports whether an entry of the list is a message that a capture can hold.
func (v *View) isWhole(i int) bool {
	if v.list.Items == nil {
		return len(v.list.At(i).Octets) <= wire.MaxOctets
	}
	m, err := v.list.Decode(v.ctx.Suite, i, nil)
	if err != nil {
		return false
	}
	_, whole := input.ForCapture(m)
	return whole
}
