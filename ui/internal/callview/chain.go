package callview

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/ui/internal/form"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// chainEditor is the state of the chain's settings.
type chainEditor struct {
	setting string // what is being set up: "call", "exchanges[1]", "links[0]", or nothing
	heading string // the topics shown
	form    form.Form
	draft   *scenario.Scenario // the settings, while they are too wrong to run
}

// settings returns the scenario as the form has it.
func (v *View) settings() *scenario.Scenario {
	if v.chain.draft != nil {
		return v.chain.draft
	}
	return v.scenario
}

// selection returns the list and index of what is being set up; the call has neither.
func (c *chainEditor) selection() (list string, index int) {
	list, rest, _ := strings.Cut(c.setting, "[")
	index, _ = strconv.Atoi(strings.TrimSuffix(rest, "]"))
	return list, index
}

// discard returns to the settings that last ran.
func (c *chainEditor) discard() {
	c.draft = nil
	c.form.Clear()
}

func element(list string, index int) string { return list + "[" + strconv.Itoa(index) + "]" }

// change acts on the chain and its settings, and reruns the call if they are valid.
func (v *View) change(verb string, e view.Event) {
	c := &v.chain
	s := v.settings().Clone()
	switch verb {
	case "configure":
		if c.setting == e.Arg {
			e.Arg = ""
		}
		c.setting = e.Arg
		return
	case "close":
		v.ctx.Effects.Focus(`[data-do="call.configure"][data-arg="` + c.setting + `"]`)
		c.setting = ""
		return
	case "topic":
		c.heading = e.Arg
		return
	case "discard":
		c.discard()
		return
	case "insert":
		if e.Int() < 0 || e.Int() >= len(s.Links) || !s.InsertExchange(e.Int()) {
			return
		}
		if c.setting != "" {
			c.setting = element("exchanges", e.Int())
		}
		c.form.Clear()
	case "delete":
		if e.Int() < 0 || e.Int() >= len(s.Exchanges) || !s.RemoveExchange(e.Int()) {
			return
		}
		c.setting = ""
		c.form.Clear()
		v.ctx.Effects.Focus("#add-exchange")
	case "restore":
		if step := v.Step(); step.Message != nil && (step.Original != nil || step.Lost) {
			v.Edited(&v.pane, step.Sent())
			v.ctx.Effects.Focus("#step-bar")
		}
		return
	case "lose":
		if v.Step().Message != nil {
			v.lose()
			v.ctx.Effects.Focus("#step-bar")
		}
		return
	case "drop-edit":
		if i := e.Int(); i >= 0 && i < len(s.Edits) {
			s.Edits = slices.Delete(s.Edits, i, i+1)
		}
	default:
		c.form.Fresh = s.Fresh
		if !c.form.Handle(s, verb, e) {
			v.ctx.Effects.Announce(view.Sentence(c.form.Reason))
			return
		}
		v.ctx.Typed = c.form.Typed()
		form.FocusAdded(verb, e, &v.ctx.Effects)
	}
	if fault, ok := errors.AsType[*scenario.Error](s.Validate()); ok {
		c.draft, c.form.Fault, c.form.Reason = s, fault.Path, fault.Reason
		v.ctx.Effects.Announce(view.Sentence(fault.Reason))
		return
	}
	c.draft, v.ctx.Notice = nil, page.Notice{}
	v.runChanged(s)
}

// runChanged runs the user's change of the scenario. An example's description may no longer hold, and its title says so.
func (v *View) runChanged(s *scenario.Scenario) {
	if v.example != "" && s.Title == v.scenario.Title {
		s.Title += " (changed)"
	}
	v.run(s, "")
}

func (v *View) chainPanel() g.Node {
	s, editable := v.settings(), !v.ctx.Embed.ReadOnly
	var tools, settings g.Node
	if editable {
		n := len(s.Exchanges)
		tools = g.Group{
			view.Tag("muted hint", "Select a link or an exchange to set it up."),
			view.Button("Set up the call", "call.configure", "call", h.Class("quiet"), view.State("expanded", v.chain.setting == "call")),
			view.Button("Add an exchange", "call.insert", strconv.Itoa(max(1, n-1)), h.ID("add-exchange"), h.Class("quiet with-icon i-add"), view.Off(n >= scenario.MaxExchanges)),
		}
		settings = v.settingsBox()
	}
	return view.Panel("chain", "chain", "Chain", tools, v.chainStrip(editable), settings)
}

func (v *View) chainStrip(editable bool) g.Node {
	r, setting := v.result, v.chain.setting
	return view.Memo("chain-strip", strconv.Itoa(v.runs)+setting+strconv.FormatBool(editable), func() g.Node {
		part := func(class, path, label string, lines ...g.Node) g.Node {
			if !editable {
				return view.Box(class, lines...)
			}
			return view.Button("", "call.configure", path, h.Class(class), view.State("expanded", path == setting), view.Tag("spoken", label), g.Group(lines))
		}
		var parts g.Group
		for i, node := range r.Nodes {
			if node.Role == "" {
				parts = append(parts, part("node user", "call", "The call of ", view.Tag("name", node.Name), view.Tag("role", "user")))
			} else {
				parts = append(parts, part("node", element("exchanges", i-1), "Exchange ", view.Tag("name", node.Name), view.Tag("role", node.Role),
					view.Tag("functions", strings.Join(node.Functions, " · "))))
			}
			if i < len(r.Links) {
				span := r.Links[i]
				class := "span " + span.Protocol
				if span.Assigner >= 0 {
					class += []string{" assigned-left", " assigned-right"}[min(1, max(0, span.Assigner-i))]
				}
				parts = append(parts, part(class, element("links", i), "Link from "+node.Name+": ", view.Tag("protocol", span.Name), h.Span(h.Class("caption"), g.Text(span.Caption))))
			}
		}
		return view.Box("strip scroll", h.ID("chain-strip"), g.If(!editable, h.TabIndex("0")), parts)
	})
}

func (v *View) settingsBox() g.Node {
	c, s := &v.chain, v.settings()
	list, i := c.selection()
	path, title := c.setting, "The call"
	var tools g.Node
	switch {
	case list == "exchanges" && i < len(s.Exchanges):
		title = "Exchange " + s.Exchanges[i].Name
		tools = view.Button("Remove", "call.delete", strconv.Itoa(i), h.Class("quiet"), view.Off(len(s.Exchanges) == 1))
	case list == "links" && i < len(v.result.Links):
		title = "Link " + v.result.Nodes[i].Name + "–" + v.result.Nodes[i+1].Name
		tools = view.Button("Insert an exchange here", "call.insert", strconv.Itoa(i), h.Class("quiet"), view.Off(len(s.Exchanges) >= scenario.MaxExchanges))
	case list == "call":
		path = ""
	default:
		return view.Region("div", "settings", v.draftNotice())
	}
	headings, topics := c.topics(s, path)
	c.form.Area, c.form.Shows, c.form.Word = "call", s.Matters, settingWord
	c.form.Entry = s.DescribeEntry
	return view.Region("div", "settings", h.Class("settings"),
		view.Box("settings-head", view.Line("h3", title), view.Box("topics", headings), tools, view.IconButton("close", "Close the settings", "call.close", "")),
		view.Box("scroll", c.form.Render(s, path, topics...)), v.draftNotice())
}

// topics returns a button for each heading that matters at path, and the topics under the chosen one.
func (c *chainEditor) topics(s *scenario.Scenario, path string) (buttons g.Group, shown []string) {
	present := form.Topics(s, path)
	var headings []string
	for _, t := range scenario.Topics {
		if slices.Contains(present, t.Key) && s.Matters(path, t.Key) {
			headings = append(headings, t.Title)
		}
	}
	headings = slices.Compact(headings)
	chosen := c.heading
	if !slices.Contains(headings, chosen) && path == "" && s.GVNS != nil {
		chosen = "GVNS"
	}
	if !slices.Contains(headings, chosen) && len(headings) > 0 {
		// The heading after the basics is what the chain is about: CDVT, or routing.
		chosen = headings[min(1, len(headings)-1)]
	}
	for _, heading := range headings {
		buttons = append(buttons, view.Button(heading, "call.topic", heading, view.State("pressed", heading == chosen)))
	}
	shown = []string{}
	for _, t := range scenario.Topics {
		if t.Title == chosen {
			shown = append(shown, t.Key)
		}
	}
	return buttons, shown
}

func (v *View) draftNotice() g.Node {
	if v.chain.draft == nil {
		return nil
	}
	f := &v.chain.form
	return view.Box("notice error", h.P(view.Line("strong", "The call below is the last that could run. "), g.Text(f.Fault+": "+f.Reason+". "),
		view.Button("Discard the change", "call.discard", "", h.Class("inline"))))
}
