package ui

import (
	"slices"

	"github.com/isuplab/isuplab/ui/internal/lessonsview"
)

// stageOpening shows what the lesson's first link loads, so that the lesson shows before it tells.
func (a *App) stageOpening() {
	r := a.reading
	r.staged, a.current.attempt = false, nil
	if i := slices.IndexFunc(r.Stops, (*lessonsview.Stop).Shows); i >= 0 && a.follow(r.Stops[i]) == nil {
		r.opening = a.viewLink()
	}
	if r.editor == nil { // The editor's views are the trainer's own.
		for _, t := range a.tabs {
			t.history = history{}
		}
	}
	r.turn = textTurn
}

// findFollowed finds the link in the text that leads to what the view shows, after a reload.
func (a *App) findFollowed() {
	r, shown := a.reading, a.viewLink()
	for _, s := range r.Stops {
		if s.Place.Get("field") != shown.Get("field") || s.Place.Has("step") && s.Place.Get("step") != shown.Get("step") {
			continue // This spares running its call.
		}
		if fresh, err := a.previewOf(s); err == nil && slices.Equal(fresh.viewLink(), shown) {
			r.Followed, r.loaded = s, a.content()
			a.ctx.Effects.Add("centre", "#lesson [aria-current]", "")
			return
		}
	}
}

// follow takes the view to a stop. A link that only names a place keeps the learner's edits, while that place is still there.
func (a *App) follow(s *lessonsview.Stop) error {
	r := a.reading
	a.build.Source = nil
	if s.Place.Has("field") || s.Place.Has("inspect") {
		a.call.CloseSettings() // The inspector needs their room.
	}
	if s.Relative && a.isAbout(s) {
		if a.open(slices.Concat(a.content(), s.Place)) == nil && a.isAt(s) {
			r.Followed = s
			return nil
		}
	}
	if err := a.open(s.Link()); err != nil {
		return err
	}
	r.Followed, r.loaded = s, a.content()
	return nil
}

// isAbout reports whether the view has a stop's message, call or mapping, which the learner may have edited.
func (a *App) isAbout(s *lessonsview.Stop) bool {
	followed := a.reading.Followed
	return followed != nil && a.current.attempt == nil && slices.Equal(followed.Content, s.Content) && a.current.key == viewOfLink(s.Content)
}

// isAt reports whether the view has selected the step and the field that a stop has without the learner's edits.
func (a *App) isAt(s *lessonsview.Stop) bool {
	fresh, err := a.previewOf(s)
	return err == nil && a.stepName() == fresh.stepName() && a.current.view.Place().Get("field") == fresh.current.view.Place().Get("field")
}

// partShowing returns a selector of the part of the view that shows a stop, for a phone to scroll to.
func (a *App) partShowing(s *lessonsview.Stop) string {
	switch p := a.activePane(); {
	case a.current.key != "mappings" && !s.Place.Has("inspect") && p != nil && p.Selected() != nil:
		return p.SelectedRow()
	case a.current.view == a.capture && s.Place.Has("filter"):
		return "#listing"
	case a.current.view == a.capture && s.Place.Has("step"):
		return "#ladder"
	case a.current.view != a.call || s.Place == nil:
		return "#view"
	case s.Place.Has("field") || s.Place.Has("inspect"):
		return "#inspector"
	}
	return "#ladder [aria-selected] .arrow"
}
