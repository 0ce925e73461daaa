package ui

import (
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/ui/internal/link"
)

// handleHost acts on what comes from around the page: its parent, and its storage.
func (a *App) handleHost(verb string, e Event) {
	switch verb {
	case "progress":
		a.progress = lesson.ParseProgress(e.Value)
	case "recover": // progress that the learning system refused in an earlier sitting
		a.progress.Add(new(lesson.ParseProgress(e.Value)))
		a.saveProgress()
	case "unsent":
		a.unsent = e.Value
	case "kit":
		a.kitArrived(e.Value)
	case "load":
		if l, _ := link.Parse(e.Value); namesCourse(l) {
			a.withKit(func() { a.loadForParent(e.Value) })
		} else {
			a.loadForParent(e.Value)
		}
	}
}

// loadForParent opens a link, and keeps each setting of the frame that the link does not name.
func (a *App) loadForParent(fragment string) {
	was := a.ctx.Embed
	if l, err := link.Parse(fragment); err == nil {
		opening, _ := link.Parse(was.Opening)
		for _, pair := range opening {
			if link.IsSetting(pair.Key) && pair.Key != "codes" && !l.Has(pair.Key) {
				l = append(l, pair)
			}
		}
		fragment = l.String()
	}
	a.dialog = nil
	if a.openFragment(fragment); a.ctx.Notice.BadLink {
		a.ctx.Embed = was
		a.ctx.Effects.Add("refused", "", a.ctx.Notice.Title+" "+a.ctx.Notice.Text)
	}
}

// report tells the parent how an exercise stands.
func (a *App) report(t *attempt) {
	a.ctx.Effects.Add("result", "", string(strictjson.Marshal(struct {
		Exercise string   `json:"exercise"`
		Title    string   `json:"title"`
		Passed   bool     `json:"passed"`
		Shown    bool     `json:"shown"`
		Hints    []string `json:"hints"`
		Link     string   `json:"link"`
	}{t.ID, t.Title, t.solved(), t.shown, append([]string{}, t.hints...), a.Address()})))
}
