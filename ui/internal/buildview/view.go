// Package buildview is the Build view, which edits one message.
package buildview

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A View is the state of the Build view.
type View struct {
	Pane   panes.Pane
	Source *source.Source // of a message that was opened

	ctx      *page.Context
	show     func(source.Source, source.Contents)
	captured bool

	// What the user had before choosing another message or protocol, to come back to.
	// The keys are a protocol's key, alone or with a message's acronym.
	kept map[string]work
}

type work struct {
	*wire.Message
	captured bool
}

// New returns the view. It calls show when the user has had the message's source read in another way.
func New(ctx *page.Context, show func(source.Source, source.Contents)) *View {
	return &View{ctx: ctx, show: show, kept: map[string]work{}}
}

// Start is part of [page.View].
func (v *View) Start() {
	clear(v.kept)
	p := v.ctx.Suite.Protocols[0]
	v.fresh(p, p.Messages[0])
}

// switchTo shows the message that was kept under a key, or else a new one.
func (v *View) switchTo(key string, p *wire.Protocol, t *wire.MessageType) {
	left := work{v.Pane.Message, v.captured}
	v.kept[left.Protocol.Key], v.kept[left.Protocol.Key+" "+left.Name()] = left, left
	if kept, found := v.kept[key]; found {
		v.Load(kept.Message)
		v.captured = kept.captured
	} else {
		v.fresh(p, t)
	}
}

func (v *View) fresh(p *wire.Protocol, t *wire.MessageType) {
	m, err := p.New(t)
	if err != nil {
		v.ctx.Notice = page.Notice{Title: "This message cannot be built.", Text: view.Sentence(err.Error())}
		return
	}
	v.Load(m)
}

// Load replaces the message with one from elsewhere.
func (v *View) Load(m *wire.Message) {
	v.Pane, v.Source, v.captured = panes.Pane{ID: panes.Main}, nil, false
	v.Pane.Show(m)
	v.ctx.Notice = page.Notice{}
}

// Open is part of [page.View].
func (v *View) Open(l link.Link) (bool, error) {
	m, err := l.Message(v.ctx.Suite)
	if m == nil {
		return false, err
	}
	v.Pane.ReadOnly, v.captured = false, page.IsCaptured(l)
	v.Pane.Show(m)
	v.Pane.Select(l.Get("field"), &v.ctx.Effects)
	return true, nil
}

// Content is part of [page.View].
func (v *View) Content() link.Link { return page.MarkCaptured(link.Of(v.Pane.Message), v.captured) }

// Place is part of [page.View].
func (v *View) Place() link.Link { return link.Link{}.With("field", v.Pane.SelectedPath()) }

// Recode is part of [page.View].
func (v *View) Recode() {
	v.Pane.Show(v.ctx.Recoded(v.Pane.Message))
	for key, kept := range v.kept {
		v.kept[key] = work{v.ctx.Recoded(kept.Message), kept.captured}
	}
}

// Handle is part of [page.View].
func (v *View) Handle(verb string, e view.Event) {
	p := v.Pane.Message.Protocol
	switch verb {
	case "protocol":
		if p = v.ctx.Suite.Protocol(e.Value); p != nil {
			v.switchTo(p.Key, p, p.Messages[0])
		}
	case "reread":
		v.reread(e)
	case "message":
		if t := p.Message(e.Value); t != nil {
			v.switchTo(p.Key+" "+t.Acronym, p, t)
		}
	}
}

// Panes is part of [page.View].
func (v *View) Panes() []*panes.Pane { return []*panes.Pane{&v.Pane} }

// Edited is part of [page.View].
func (v *View) Edited(*panes.Pane, *wire.Message) {}

// Render is part of [page.View].
func (v *View) Render() g.Node {
	return v.Pane.Workbench(v.ctx.Embed.Parts(), v.pickers(), v.takenFor())
}

func (v *View) pickers() g.Node {
	m := v.Pane.Message
	if v.Pane.ReadOnly {
		return view.Line("h2", m.Protocol.Name+" "+m.Name(), h.Class("what"))
	}
	return view.Memo("pickers", m.Protocol.Key+m.Name(), func() g.Node {
		var protocols, messages g.Group
		for _, p := range v.ctx.Suite.Protocols {
			protocols = append(protocols, view.Option(p.Key, p.Name, p.Key == m.Protocol.Key))
		}
		if m.Type == nil {
			messages = append(messages, view.Option("", "("+m.Name()+")", true))
		}
		for _, t := range m.Protocol.Messages {
			text := t.Acronym
			if !strings.EqualFold(t.Name, text) {
				text += " · " + t.Name
			}
			messages = append(messages, view.Option(t.Acronym, text, t == m.Type))
		}
		return view.Box("pickers", h.ID("pickers"),
			h.Select(h.ID("protocol"), view.On("build.protocol", ""), h.Aria("label", "Protocol"), protocols),
			h.Select(h.ID("message"), view.On("build.message", ""), h.Aria("label", "Message"), messages))
	})
}
