package ui

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/form"
	"github.com/isuplab/isuplab/ui/internal/joins"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// mappingsView carries a message through the tables of Q.2650.
type mappingsView struct {
	app     *App
	table   string // the number of the table whose sample it began as, or ownMessage
	options q2650.Options
	form    form.Form

	// given[0] is the message that is mapped. A later one, if set, is the user's edit of what the mapping gave.
	given   [stages]*wire.Message
	columns [stages]panes.Pane
	board   joins.Board
	hops    []q2650.Hop
}

const (
	stages     = 3
	ownMessage = "own"
)

// start shows a plain SETUP, since the sample of Table 1 has every element at once.
func (v *mappingsView) start() {
	dss2 := v.app.suite.Protocol(tables.DSS2)
	m, _ := dss2.New(dss2.Messages[0]) // The tables' tests build every message.
	v.load(ownMessage, m, q2650.Options{})
}

func (v *mappingsView) load(table string, m *wire.Message, options q2650.Options) {
	v.table, v.options, v.given, v.columns = table, options, [stages]*wire.Message{m}, [stages]panes.Pane{}
	v.form.Clear()
	v.carry()
}

func sampleOf(suite *wire.Suite, t *q2650.Table) *wire.Message {
	messages, _ := suite.ParseText(t.Sample) // The tables' tests read every sample.
	return messages[0]
}

// carry maps the message again, and goes on from any later one that was edited.
func (v *mappingsView) carry() {
	m := v.given[0]
	v.hops, v.board = q2650.Carry(v.app.suite, m, v.options), joins.Board{ID: "board"}
	for i := 0; m != nil; i++ {
		p := &v.columns[i]
		p.ID, p.Name = []string{panes.Main, "second", "third"}[i], []string{"the first message", "the second message", "the third message"}[i]
		p.Show(m)
		place := "as it comes"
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
				v.hops = append(v.hops[:i+1], q2650.Carry(v.app.suite, m, v.options)...)
			}
		}
	}
}

// The link has map=TABLE, the message as in the Build view if it is not that
// table's sample, and the edits of later stages as second= and third=.
func (v *mappingsView) open(l link.Link) (bool, error) {
	if !l.Has("map") {
		return false, nil
	}
	m, err := messageOf(v.app.suite, l)
	if err != nil {
		return false, err
	}
	var options q2650.Options
	table := ownMessage
	if t := q2650.Find(l.Get("map")); t != nil {
		if table = t.Number; m == nil {
			m, options = sampleOf(v.app.suite, t), t.Options
		}
	} else if m == nil {
		return false, fmt.Errorf("Q.2650 has no table %.20q", l.Get("map"))
	}
	if l.Has("options") {
		options = q2650.Options{}
		json, err := link.Unpack(l.Get("options"))
		if err = errors.Join(err, strictjson.Unmarshal(json, &options)); err != nil {
			return false, fmt.Errorf("its options are wrong: %w", err)
		}
	}
	given := [stages]*wire.Message{m}
	for i, key := range []string{"second", "third"} {
		octets, err := hex.DecodeString(l.Get(key))
		if err != nil || len(octets) > wire.MaxOctets {
			return false, fmt.Errorf("%s= is not a message in hex", key)
		} else if l.Has(key) {
			given[i+1] = &wire.Message{Octets: octets}
		}
	}
	// The columns stay, so that undo leaves their groups open.
	v.table, v.options, v.given = table, options, given
	v.form.Clear()
	v.carry()
	for _, p := range v.board.Panes {
		p.ReadOnly = false
		p.Select("", &v.app.fx)
		if p.ID == l.Get("in") || p.ID == panes.Main && !l.Has("in") {
			p.Select(l.Get("field"), &v.app.fx)
			v.app.active = p.ID
		}
	}
	return true, nil
}

func (v *mappingsView) content() link.Link {
	l := append(link.Link{}.With("map", v.table), linkOf(v.given[0])...)
	if v.options != (q2650.Options{}) {
		l = l.With("options", link.Pack(strictjson.Marshal(v.options)))
	}
	for i, p := range v.board.Panes {
		if i > 0 && v.given[i] != nil {
			l = append(l, link.Pair{Key: p.ID, Value: hex.EncodeToString(p.Message.Octets)})
		}
	}
	return l
}

func (v *mappingsView) place() link.Link {
	p := v.activePane()
	l := link.Link{}.With("field", p.SelectedPath())
	if len(l) > 0 && p.ID != panes.Main {
		l = l.With("in", p.ID)
	}
	return l
}

func (v *mappingsView) activePane() *panes.Pane {
	i := slices.IndexFunc(v.board.Panes, func(p *panes.Pane) bool { return p.ID == v.app.active })
	return v.board.Panes[max(i, 0)]
}

func (v *mappingsView) recode() {
	for i, p := range v.board.Panes {
		if v.given[i] != nil {
			v.given[i] = recoded(p.Message, v.app.suite)
		}
	}
	v.carry()
}

func (v *mappingsView) handle(verb string, e Event) {
	switch verb {
	case "table":
		if t := q2650.Find(e.Value); t != nil {
			v.load(t.Number, sampleOf(v.app.suite, t), t.Options)
		}
	case "bring":
		v.load(ownMessage, v.app.build.pane.Message, q2650.Options{})
	case "restore":
		clear(v.given[max(1, min(e.Int(), stages)):])
		v.carry()
	case "open":
		if others := v.others(); e.Int() >= 0 && e.Int() < len(others) {
			v.app.showMessage(others[e.Int()])
		}
	default:
		if v.form.Handle(&v.options, verb, e) {
			v.app.typed = v.form.Typed()
			v.carry()
		}
	}
}

func (v *mappingsView) panes() []*panes.Pane { return v.board.Panes }

func (v *mappingsView) edited(p *panes.Pane, m *wire.Message) {
	i := slices.Index(v.board.Panes, p)
	clear(v.given[i:])
	v.given[i] = m
	v.carry()
}

func (v *mappingsView) related(p *panes.Pane, n *wire.Node) []panes.Light {
	return v.board.Related(p, n)
}

// others returns what the exchanges send besides the messages of the board: replies, and further PROGRESS messages.
func (v *mappingsView) others() []*wire.Message {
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

func (v *mappingsView) render() g.Node {
	active := v.activePane()
	var columns, accounts, others g.Group
	var provisional *panes.Pane
	for i, p := range v.board.Panes {
		columns = append(columns, v.column(i, p))
		if (provisional == nil || p.Message.Protocol.Key == tables.BISUP) && p.Message.Root.Provisional() {
			provisional = p
		}
	}
	if v.board.Backward {
		slices.Reverse(columns)
	}
	for i := range v.board.Hops {
		accounts = append(accounts, view.Panel("account-"+strconv.Itoa(i), "", "What the "+v.hops[i].Exchange+" does", nil, view.Box("body", v.board.Account(i))))
	}
	for i, m := range v.others() {
		others = append(others, g.Text(" "), view.Button(m.Protocol.Name+" "+m.Name(), "mappings.open", strconv.Itoa(i), h.Title("Open it in the Build view")))
	}
	var ending g.Node
	for _, hop := range v.hops {
		if hop.Err != nil {
			ending = view.Line("p", "The "+hop.Exchange+" cannot encode it: "+hop.Err.Error(), h.Class("refusal"))
		} else if hop.Ends != "" {
			ending = view.Line("p", hop.Ends)
		}
	}
	v.form.Area = "mappings"
	shows := v.app.embed.shows
	return g.Group{
		g.If(!v.app.embed.readOnly, v.toolbar()),
		cmp.Or(provisional, active).ProvisionalNotice(),
		g.If(shows("joins"), view.Panel("joins", "joins", "What maps to what", nil, v.board.Render(),
			joined(active, ending, g.If(len(others) > 0, h.P(g.Text("Also sent:"), others)), v.board.Explain(active, active.Selected())))),
		g.If(shows("hex") || shows("octets") || shows("fields"), view.Box("stages", columns)),
		g.If(shows("why"), view.Box("depths", accounts)),
	}
}

// joined stands under a board: how the selection is mapped, and what it is.
func joined(active *panes.Pane, how ...g.Node) g.Node {
	return view.Box("joined",
		view.Region("div", "joined", h.Class("scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "How the selection is mapped"), g.Group(how)),
		active.Brief())
}

func (v *mappingsView) toolbar() g.Node {
	var choices g.Group
	if v.table == ownMessage {
		choices = append(choices, view.Option(ownMessage, "Choose a table of Q.2650…", true))
	}
	for _, t := range q2650.Tables {
		choices = append(choices, view.Option(t.Number, t.Ref()+" · "+t.Title, t.Number == v.table))
	}
	return view.Region("div", "mapping-tools", h.Class("toolbar"),
		view.Box("pickers", h.Select(h.ID("table"), view.On("mappings.table", ""), h.Aria("label", "Table"), choices)),
		view.Button("Map the message from Build", "mappings.bring", ""),
		h.Details(h.Class("options"), view.Line("summary", "Subscriptions and screening"), v.form.Render(&v.options, "")))
}

func (v *mappingsView) column(i int, p *panes.Pane) g.Node {
	parts := v.app.embed.parts()
	verdict, class := panes.Verdict(p.Message)
	return p.Frame("stage",
		view.Box("what", view.Line("h2", p.Message.Protocol.Name+" "+p.Message.Name()), view.Tag("verdict "+class, verdict),
			g.If(i > 0 && v.given[i] != nil && !p.ReadOnly, view.Button("Edited: map it again", "mappings.restore", strconv.Itoa(i), h.Class("inline")))),
		g.Iff(!parts.NoHex, p.Hex), g.Iff(!parts.NoOctets, p.Octets), g.Iff(!parts.NoFields, p.Fields), g.Iff(len(p.Message.Problems) > 0, p.Problems))
}
