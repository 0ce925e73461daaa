package panes

import (
	"errors"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

func (p *Pane) edit(verb string, e view.Event, fx *view.Effects) Edit {
	switch verb {
	case "hex":
		return p.typeHex(e, fx)
	case "set":
		return p.setField(e.Arg, e.Value, fx)
	case "search", "offer", "add", "add-first":
		return p.add(verb, e, fx)
	}
	n := p.Resolve(e.Arg)
	if n == nil {
		return Edit{}
	}
	var m *wire.Message
	var err error
	step := 1
	if verb == "up" {
		step = -1
	}
	switch {
	case verb == "reset":
		m, err = p.Message.Reset(n.Path())
		fx.Focus(p.selector(`[data-path="` + n.Path() + `"]`))
	case verb == "remove" && n.Removable():
		m, err = p.Message.Remove(n)
		fx.Announce(n.Name() + " removed.")
	case verb == "repeat" && n.Movable():
		m, err = p.Message.Repeat(n)
		fx.Announce(n.Name() + " repeated.")
	case (verb == "up" || verb == "down") && n.Neighbour(step) != nil:
		if m, err = p.Message.Swap(n, n.Neighbour(step)); err == nil {
			defer p.followMove(n.Neighbour(step), e.Do, fx)
		}
	}
	p.typing = typing{}
	if err != nil {
		p.refuse(n.Path(), n.Value, err, fx)
	}
	return p.accept(m, false)
}

// followMove gives the selection and the focus to what has taken a node's place. Its path
// is no guide, as repeats are numbered by their order.
func (p *Pane) followMove(displaced *wire.Node, action string, fx *view.Effects) {
	i := slices.Index(displaced.Parent.Children, displaced)
	if group := p.Message.Root.Child(displaced.Parent.Path()); group != nil && i < len(group.Children) {
		p.visit(group.Children[i], fx)
		fx.Focus(p.selector(`[data-do="` + action + `"][data-arg="` + Target(group.Children[i]) + `"]`))
	}
}

// HasRefusal reports whether a control shows text that the message did not take.
func (p *Pane) HasRefusal() bool { return p.typing.refusal != "" }

// DropRefusal gives a control whose text was refused its field's value again, and reports whether there was one.
func (p *Pane) DropRefusal() bool {
	refused := p.HasRefusal()
	if refused {
		p.typing = typing{}
	}
	return refused
}

func (p *Pane) selector(inside string) string { return `[data-pane="` + p.ID + `"] ` + inside }

func (p *Pane) accept(m *wire.Message, typed bool) Edit {
	if m != nil {
		p.hex = hexText{}
		p.set(m)
	}
	return Edit{m, typed}
}

func (p *Pane) refuse(path, text string, err error, fx *view.Effects) {
	reason := err.Error()
	if detail, ok := errors.AsType[*wire.Error](err); ok {
		if reason = detail.Reason; detail.Path != path && detail.Path != p.typing.field && detail.Path != "" {
			reason = "this does not fit " + detail.Path + ": " + reason
		}
	}
	p.typing.path, p.typing.text, p.typing.refusal = path, text, view.Sentence(reason)
	fx.Announce(p.typing.refusal)
}

func (p *Pane) setField(path, text string, fx *view.Effects) Edit {
	n := p.find(path, false)
	if n == nil || !n.IsLeaf() {
		return Edit{}
	}
	p.selected, p.whole = path, false
	if text == otherValue {
		p.free = path
		fx.Focus(p.selector(`[data-path="` + path + `"]`))
		return Edit{}
	}
	typed := p.typing.path == path && p.typing.from != p.Message && view.Keystroke(p.typing.text, text)
	if t := p.typing; t.path != path || t.from == nil || t.from.Protocol != p.Message.Protocol {
		p.typing = typing{path: path, from: p.Message, field: path}
	}
	m, err := p.typing.from.Set(p.typing.field, strings.TrimSpace(text))
	if err != nil {
		p.refuse(path, text, err, fx)
		return Edit{}
	}
	p.typing.text, p.typing.refusal = text, ""
	edit := p.accept(m, typed)
	if n.Computed() || m.Find(path) == nil {
		p.followBits(n, fx)
	}
	return edit
}

// followBits goes on typing in the field that now has a field's bits: a new code gives its parameter another path.
func (p *Pane) followBits(was *wire.Node, fx *view.Effects) {
	n := p.widest(was.From, 1)
	if n == nil || n.From != was.From || n.To != was.To || n.Path() == was.Path() || !n.Computed() && n.Form() != was.Form() {
		return
	}
	p.typing.path = n.Path()
	p.choose(n, fx)
	fx.Focus(p.selector(`[data-path="` + n.Path() + `"]`))
}
