// Package mappingsview is the Mappings view, which carries a message through the tables of Q.2650.
package mappingsview

import (
	"slices"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/form"
	"github.com/isuplab/isuplab/ui/internal/joins"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A View is the state of the Mappings view.
type View struct {
	ctx      *page.Context
	build    Builder
	table    string // the number of the table whose sample it began as, or ownMessage
	options  q2650.Options
	form     form.Form
	captured bool // the message is from a capture

	// given[0] is the message that is mapped. A later one, if set, is the user's edit of what the mapping gave.
	given   [stages]*wire.Message
	columns [stages]panes.Pane
	board   joins.Board
	hops    []q2650.Hop
}

// A Builder is the Build view, with which this one exchanges messages.
type Builder struct {
	Message func() (m *wire.Message, captured bool)
	Show    func(m *wire.Message, captured bool)
}

// New returns the view.
func New(ctx *page.Context, build Builder) *View { return &View{ctx: ctx, build: build} }

// Options returns the subscriptions and screening in force.
func (v *View) Options() q2650.Options { return v.options }

// Retouched reports whether the user has edited a message that the mapping gave.
func (v *View) Retouched() bool { return v.given[1] != nil || v.given[2] != nil }

const (
	stages     = 3
	ownMessage = "own"
)

// Start shows a plain SETUP, since the sample of Table 1 has every element at once.
func (v *View) Start() {
	dss2 := v.ctx.Suite.Protocol(tables.DSS2)
	m, _ := dss2.New(dss2.Messages[0]) // The tables' tests build every message.
	v.load(ownMessage, m, q2650.Options{})
}

func (v *View) load(table string, m *wire.Message, options q2650.Options) {
	v.table, v.options, v.given, v.columns = table, options, [stages]*wire.Message{m}, [stages]panes.Pane{}
	v.captured = false
	v.form.Clear()
	v.carry()
}

func sampleOf(suite *wire.Suite, t *q2650.Table) *wire.Message {
	messages, _ := suite.ParseText(t.Sample) // The tables' tests read every sample.
	return messages[0]
}

// carry maps the message again, and goes on from any later one that was edited.
func (v *View) carry() {
	defer func() { v.board.Paint() }()
	m := v.given[0]
	v.hops, v.board = q2650.Carry(v.ctx.Suite, m, v.options), joins.Board{ID: "board"}
	for i := 0; m != nil; i++ {
		p := &v.columns[i]
		p.ID, p.Name = []string{panes.Main, "second", "third"}[i], []string{"the first message", "the second message", "the third message"}[i]
		p.Show(m)
		place := "as it arrives"
		if i == 0 && len(v.hops) > 0 {
			place = "to the " + v.hops[0].Exchange
		} else if i > 0 {
			place = "from the " + v.hops[i-1].Exchange
		}
		v.board.Panes, v.board.Places = append(v.board.Panes, p), append(v.board.Places, place)
		if i == len(v.hops) || i == stages-1 {
			break
		}
		hop := v.hops[i]
		v.board.Hops, v.board.Backward, m = append(v.board.Hops, hop.Result), v.hops[0].Backward, nil
		if len(hop.Messages) > 0 {
			m = hop.Messages[0]
		}
		if edit := v.given[i+1]; edit != nil && m != nil {
			m = m.Protocol.Decode(edit.Octets, wire.Whole)
			if i+2 < stages && i+1 < len(v.hops) {
				v.hops = append(v.hops[:i+1], q2650.Carry(v.ctx.Suite, m, v.options)...)
			}
		}
	}
}

func (v *View) activePane() *panes.Pane {
	i := slices.IndexFunc(v.board.Panes, func(p *panes.Pane) bool { return p.ID == v.ctx.Active })
	return v.board.Panes[max(i, 0)]
}

// Recode is part of [page.View].
func (v *View) Recode() {
	for i, p := range v.board.Panes {
		if v.given[i] != nil {
			v.given[i] = v.ctx.Recoded(p.Message)
		}
	}
	v.carry()
}

// Handle is part of [page.View].
func (v *View) Handle(verb string, e view.Event) {
	switch verb {
	case "table":
		if t := q2650.Find(e.Value); t != nil {
			v.load(t.Number, sampleOf(v.ctx.Suite, t), t.Options)
		}
	case "bring":
		m, captured := v.build.Message()
		v.load(ownMessage, m, q2650.Options{})
		v.captured = captured
	case "restore":
		clear(v.given[max(1, min(e.Int(), stages)):])
		v.carry()
	case "open":
		if others := v.others(); e.Int() >= 0 && e.Int() < len(others) {
			v.build.Show(others[e.Int()], v.captured)
		}
	default:
		if _, ok := v.form.Handle(&v.options, verb, e); ok {
			v.ctx.Typed = v.form.Typed()
			v.carry()
		}
	}
}

// Panes is part of [page.View].
func (v *View) Panes() []*panes.Pane { return v.board.Panes }

// Edited is part of [page.View].
func (v *View) Edited(p *panes.Pane, m *wire.Message) {
	i := slices.Index(v.board.Panes, p)
	clear(v.given[i:])
	v.given[i] = m
	v.carry()
}

// Related returns what stands for a node in the other messages.
func (v *View) Related(p *panes.Pane, n *wire.Node) []panes.Light {
	return v.board.Related(p, n)
}

// others returns what the exchanges send besides the messages of the board: replies, and further PROGRESS messages.
func (v *View) others() []*wire.Message {
	var others []*wire.Message
	for i, hop := range v.hops {
		shown := 0
		if i+1 < len(v.board.Panes) {
			shown = min(1, len(hop.Messages))
		}
		others = append(others, hop.Messages[shown:]...)
		if hop.Answer != nil {
			others = append(others, hop.Answer)
		}
	}
	return others
}
