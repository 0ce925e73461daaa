package ui

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/terms"
)

// A relater is a view where a field of one pane stands for fields of others.
type relater interface {
	Related(*panes.Pane, *wire.Node) []panes.Light
}

// bringRelated has the other panes show what stands for the selection.
func (a *App) bringRelated() {
	r, relates := a.current.view.(relater)
	if p := a.pane(a.ctx.Active); relates && p != nil && p.Selected() != nil {
		lights := r.Related(p, p.Selected())
		for _, light := range slices.Backward(lights) {
			a.pane(light.Pane).Bring(light.Target, &a.ctx.Effects)
		}
	}
}

// Describe looks up what to light and say for the element that is pointed at,
// or with an empty target for the selection. It changes and renders nothing.
// The result is JSON, as typed in web/assets/highlight.js.
func (a *App) Describe(pane, target string) string {
	var out struct {
		Lights []lightJSON `json:"lights"`
		Cards  []cardJSON  `json:"cards"`
	}
	if pane == lessonsview.Pane {
		pane, target = a.pointedField(target)
	}
	if target == "" {
		pane = a.ctx.Active
	}
	for _, p := range a.current.view.Panes() {
		n := p.Subject()
		if p.ID == pane && target != "" {
			n = p.Resolve(target)
		}
		if p.ID == pane && n != nil {
			lights := []panes.Light{p.Light(n)}
			if r, ok := a.current.view.(relater); ok {
				lights = append(lights, r.Related(p, n)...)
			}
			for _, l := range lights {
				out.Lights = append(out.Lights, lightJSON(l))
			}
		}
		if n == nil {
			n = p.Message.Root
		}
		card := cardJSON{Pane: p.ID, Active: p.ID == pane}
		for _, f := range panes.Facts(n) {
			card.Facts = append(card.Facts, f.Slot, f.Text, terms.MarkText(f.Text))
		}
		out.Cards = append(out.Cards, card)
	}
	return string(strictjson.Marshal(out))
}

type lightJSON struct {
	Pane   string `json:"pane"`
	Target string `json:"target"`
	Hex    []int  `json:"hex"`
}

type cardJSON struct {
	Pane   string   `json:"pane"`
	Active bool     `json:"active"`
	Facts  []string `json:"facts"`
}

// problems returns those of the message that is being worked on.
func (a *App) problems() []wire.Problem {
	if p := a.pane(a.ctx.Active); p != nil {
		return p.Message.Problems
	}
	return nil
}

// announceProblems tells a screen reader what an edit broke or mended.
func (a *App) announceProblems(before []wire.Problem) {
	now := a.problems()
	var fresh []string
	for _, p := range now {
		if len(fresh) < 3 && !slices.ContainsFunc(before, func(old wire.Problem) bool { return old.Text == p.Text }) {
			fresh = append(fresh, "New "+p.Severity()+": "+p.Text)
		}
	}
	if len(fresh) > 0 {
		a.ctx.Effects.Announce(strings.Join(fresh, " "))
	} else if len(now) == 0 && len(before) > 0 {
		a.ctx.Effects.Announce("No problems.")
	}
}
