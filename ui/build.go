package ui

import (
	"encoding/hex"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// buildView edits one message.
type buildView struct {
	app    *App
	pane   panes.Pane
	source *source // of a message that was opened
}

func (v *buildView) start() {
	v.pane.ID = panes.Main
	p := v.app.suite.Protocols[0]
	v.fresh(p, p.Messages[0])
}

func (v *buildView) fresh(p *wire.Protocol, t *wire.MessageType) {
	m, err := p.New(t)
	if err != nil {
		v.app.notice = notice{title: "This message cannot be built.", text: view.Sentence(err.Error())}
		return
	}
	v.load(m)
}

// load replaces the message with one from elsewhere.
func (v *buildView) load(m *wire.Message) {
	v.pane, v.source = panes.Pane{ID: panes.Main}, nil
	v.pane.Show(m)
	v.app.notice = notice{}
}

// showMessage opens a message in the Build view.
func (a *App) showMessage(m *wire.Message) {
	a.show("build")
	a.build.load(m)
	a.dialog, a.active = nil, panes.Main
}

func (v *buildView) open(l link.Link) (bool, error) {
	m, err := messageOf(v.app.suite, l)
	if m == nil {
		return false, err
	}
	v.pane.ReadOnly = false
	v.pane.Show(m)
	v.pane.Select(l.Get("field"), &v.app.fx)
	return true, nil
}

// messageOf returns the message that a link holds, or nil.
func messageOf(suite *wire.Suite, l link.Link) (*wire.Message, error) {
	var found *wire.Protocol
	for _, p := range suite.Protocols {
		if l.Has(p.Key) && found != nil {
			return nil, fmt.Errorf("it has both %s= and %s=", found.Key, p.Key)
		} else if l.Has(p.Key) {
			found = p
		}
	}
	if found == nil {
		return nil, nil
	}
	digits := strings.NewReplacer(" ", "", "+", "", ":", "", "-", "").Replace(l.Get(found.Key))
	if i := strings.IndexFunc(digits, func(r rune) bool { return !strings.ContainsRune("0123456789abcdefABCDEF", r) }); i >= 0 {
		return nil, fmt.Errorf("%s= has %.1q at character %d, which is not hex", found.Key, digits[i:], i+1)
	}
	octets, err := hex.DecodeString(digits)
	start := wire.Start(l.Get("start"))
	if start == "cic" {
		start = wire.Whole
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s= ends in half an octet", found.Key)
	case len(octets) > wire.MaxOctets:
		return nil, fmt.Errorf("its message has %d octets, and the limit is 64 KiB", len(octets))
	case start == wire.FromType && !found.Starts(start):
		start = wire.Whole // Only ISUP has a CIC to leave out.
	case !found.Starts(start):
		return nil, fmt.Errorf("%s has no start %.40q", found.Name, start)
	}
	m := found.Decode(octets, start)
	input.NoteANSI(m, false)
	return m, nil
}

// linkOf is the reverse of messageOf.
func linkOf(m *wire.Message) link.Link {
	return link.Link{{Key: m.Protocol.Key, Value: hex.EncodeToString(m.Octets)}}.With("start", string(m.Start))
}

func (v *buildView) content() link.Link { return linkOf(v.pane.Message) }
func (v *buildView) place() link.Link   { return link.Link{}.With("field", v.pane.SelectedPath()) }

func (v *buildView) recode() { v.pane.Show(recoded(v.pane.Message, v.app.suite)) }

// recoded returns the message with the same field values in the suite's codes.
func recoded(m *wire.Message, suite *wire.Suite) *wire.Message {
	p := suite.Protocol(m.Protocol.Key)
	if under, err := m.Under(p); err == nil {
		return under
	}
	return p.Decode(m.Octets, m.Start)
}

func (v *buildView) handle(verb string, e Event) {
	p := v.pane.Message.Protocol
	switch verb {
	case "protocol":
		if p = v.app.suite.Protocol(e.Value); p != nil {
			v.fresh(p, p.Messages[0])
		}
	case "reread":
		v.reread(e)
	case "message":
		if t := p.Message(e.Value); t != nil {
			v.fresh(p, t)
		}
	}
}

func (v *buildView) panes() []*panes.Pane              { return []*panes.Pane{&v.pane} }
func (v *buildView) edited(*panes.Pane, *wire.Message) {}

func (v *buildView) render() g.Node {
	return v.pane.Workbench(v.app.embed.parts(), v.pickers(), v.takenFor())
}

func (v *buildView) pickers() g.Node {
	m := v.pane.Message
	if v.pane.ReadOnly {
		return view.Line("h2", m.Protocol.Name+" "+m.Name(), h.Class("what"))
	}
	return view.Memo("pickers", m.Protocol.Key+m.Name(), func() g.Node {
		var protocols, messages g.Group
		for _, p := range v.app.suite.Protocols {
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
