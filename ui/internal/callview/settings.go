package callview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/form"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// settings is the state of the form that sets up the call, an exchange or a link.
type settings struct {
	target  string // wholeCall, "exchanges[1]" or "links[0]"; empty while the form is closed
	heading string // of the topics shown
	form    form.Form
	draft   *scenario.Scenario // the settings, while they are too wrong to run

	// reshaped says that the draft's lists differ from those of the running call, so a path may mean another thing in each.
	reshaped bool

	beforeTyping typingStart
}

// A typingStart is the call as it was before the first key of the value that is being typed.
type typingStart struct {
	running, draft *scenario.Scenario
	example        string
}

const wholeCall = "call"

func element(list string, index int) string { return list + "[" + strconv.Itoa(index) + "]" }

// splitElement returns the list and the index at the start of a path. A path of the whole call has no list of ours.
func splitElement(path string) (list string, index int) {
	list, rest, _ := strings.Cut(path, "[")
	digits, _, _ := strings.Cut(rest, "]")
	index, _ = strconv.Atoi(digits)
	return list, index
}

// current returns the scenario as the form has it.
func (c *settings) current(running *scenario.Scenario) *scenario.Scenario {
	return cmp.Or(c.draft, running)
}

// formFor readies the form for a scenario.
func (c *settings) formFor(s *scenario.Scenario) *form.Form {
	f := &c.form
	f.Area, f.Shows, f.Fresh, f.Word = "call", s.Matters, s.Fresh, settingWord
	f.Entry = func(path string) form.Entry { return form.Entry(s.DescribeEntry(path)) }
	return f
}

// HasRefusal reports whether the form shows a value that is not valid.
func (v *View) HasRefusal() bool { return v.settings.draft != nil || v.settings.form.Reason != "" }

// DropRefusal returns to the settings that last ran, and reports whether any had been refused.
func (v *View) DropRefusal() bool {
	c := &v.settings
	refused := v.HasRefusal()
	if refused {
		c.draft, c.reshaped = nil, false
		c.form.Clear()
	}
	return refused
}

// CloseSettings closes the form, and reports whether it was open.
func (v *View) CloseSettings() bool {
	if v.settings.target == "" {
		return false
	}
	v.ctx.Effects.Focus(`[data-do="call.configure"][data-arg="` + v.settings.target + `"]`)
	v.settings.target = ""
	return true
}

// titleOf names what a path is in. It is empty if the chain has no such exchange or link.
func titleOf(s *scenario.Scenario, path string) string {
	switch list, i := splitElement(path); {
	case list == "exchanges" && i < len(s.Exchanges):
		return "Exchange " + s.Exchanges[i].Name
	case list == "links" && i < len(s.Links):
		return "Link " + s.NodeName(i) + "–" + s.NodeName(i+1)
	case list == "exchanges" || list == "links" || list == "":
		return ""
	}
	return "The call"
}

func (v *View) settingsBox() g.Node {
	c := &v.settings
	s := c.current(v.scenario)
	title, path := titleOf(s, c.target), strings.TrimPrefix(c.target, wholeCall)
	if title == "" || !v.editable() {
		return view.Region("div", "settings", h.Class("introduction"), v.introduction(), v.draftNotice())
	}
	headings, topics := c.topics(s, path)
	return view.Region("div", "settings", h.Class("panel settings"), h.Role("region"), h.Aria("label", "Settings"),
		view.Box("settings-head", view.Line("h3", title, h.ID("settings-title"), h.TabIndex("-1")), view.Box("settings-actions", v.actions(s)),
			view.IconButton("close", "Close the settings", "call.close", "")),
		view.Box("topics", headings), view.Box("scroll", v.circuitActions(s), c.formFor(s).Render(s, path, topics...)), v.draftNotice())
}

// actions are the buttons of the exchange or the link that is being set up.
func (v *View) actions(s *scenario.Scenario) g.Node {
	list, i := splitElement(v.settings.target)
	button := func(text, do string, off bool) g.Node {
		return view.Button(text, do, strconv.Itoa(i), h.Class("quiet"), view.Off(off))
	}
	switch list {
	case "links":
		return button("Insert an exchange here", "call.insert", len(s.Exchanges) >= scenario.MaxExchanges)
	case "exchanges":
		return button("Remove", "call.delete", len(s.Exchanges) == 1)
	}
	return nil
}

// circuitActions is for an exchange that has an ISUP link. No other link has circuits.
func (v *View) circuitActions(s *scenario.Scenario) g.Node {
	list, i := splitElement(v.settings.target)
	if list != "exchanges" || s.Protocol(i) != tables.ISUP && s.Protocol(i+1) != tables.ISUP {
		return nil
	}
	link := v.circuitLink(s, i)
	when := fmt.Sprintf("On the link %s–%s, just after step %d:", s.NodeName(link), s.NodeName(link+1), v.step+1)
	return view.Box("circuit-actions", view.Tag("muted", when),
		view.Button("Reset the circuit", "call.reset", strconv.Itoa(i)), view.Button("Block the circuit", "call.block", strconv.Itoa(i)))
}

// topics returns a button for each heading that matters at path, and the topics under the chosen one.
func (c *settings) topics(s *scenario.Scenario, path string) (buttons g.Group, shown []string) {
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
		// The heading after the basics is what the chain is about: CDVT, or routing if there are routes to choose from.
		chosen = headings[min(1, len(headings)-1)]
		if chosen == "Routing" && !slices.ContainsFunc(s.Exchanges, func(x scenario.Exchange) bool { return x.Routes != nil }) {
			chosen = headings[0]
		}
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
	s := v.settings.current(v.scenario)
	f := v.settings.formFor(s)
	if f.Reason == "" {
		return nil
	}
	place := strings.Trim(titleOf(s, f.Fault)+", "+f.Label(s, f.Fault), ", ")
	discard := "Discard the change"
	if v.settings.reshaped {
		discard = "Discard this change and those after it"
	}
	return view.Box("notice error", h.P(view.Line("strong", "The call cannot run with this change yet. "), g.Text(place+": "+f.Reason+". "),
		view.Button(discard, "call.discard", "", h.Class("inline"))))
}
