package ui

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A reading is a lesson beside a live view. It has a bench of its own, so its links replace none of the user's work.
type reading struct {
	*lessonsview.Reading
	bench  *bench
	editor *editor // if the lesson is being written

	turn    turn
	staged  bool      // the view has been given something to show
	alone   bool      // only an exercise is shown, without the lesson's text
	opening link.Link // the view as the lesson opens
	loaded  link.Link // what the view held before the learner changed it, if it was loaded by the followed link
}

// A turn is the part that has the room, where there is not room for all.
type turn string

const (
	textTurn   turn = "text"
	viewTurn   turn = "view"
	sourceTurn turn = "source" // the editor's Markdown
)

// enterLesson shows a reading, and the view that was last beside it.
func (a *App) enterLesson(r *reading) {
	a.own.endAttemptsInCourses()
	a.reading, a.resume = r, r
	a.useBench(r.bench)
	if r.editor != nil {
		r.editor.fill(&a.ctx.Effects)
	} else {
		a.lessons.Show(r.Course, "")
	}
}

// leaveLesson returns to the user's own views.
func (a *App) leaveLesson() {
	if a.reading != nil {
		a.reading = nil
		a.own.endAttemptsInCourses()
		a.useBench(a.own)
	}
}

// keepingLesson opens something, and returns to the lesson or the view that was shown if that fails.
func (a *App) keepingLesson(open func() error) error {
	was, resume, current := a.reading, a.resume, a.current
	err := open()
	if err != nil {
		if a.leaveLesson(); was != nil {
			a.enterLesson(was)
		}
		a.resume, a.current = resume, current
	}
	return err
}

// openAlone opens a link in the user's own views.
func (a *App) openAlone(l link.Link) error {
	return a.keepingLesson(func() error {
		a.leaveLesson()
		return a.open(l)
	})
}

// readLesson opens a lesson. Beside it goes the exercise or the work that the link has, or else what the lesson's first link loads.
func (a *App) readLesson(c *lessonsview.Course, lesson *course.Lesson, l link.Link) error {
	return a.keepingLesson(func() error {
		switch r := a.resume; {
		case a.editor() != nil && a.reading.Course == c:
			a.editor().goTo(lesson.Line)
		case r != nil && r.Lesson == lesson && r.editor == nil:
			a.enterLesson(r)
		default:
			a.enterLesson(&reading{Reading: lessonsview.Read(c, lesson), bench: a.newBench()})
			a.stageOpening()
		}
		r := a.reading
		r.turn, r.alone = textTurn, l.Has("exercise") && a.ctx.Embed.On
		if !l.Has("exercise") && !holdsWork(l) {
			if a.current.attempt != nil {
				a.stageOpening()
			}
			return nil
		}
		if err := a.open(l); err != nil {
			return err
		}
		r.Followed, r.loaded = nil, nil
		if t := a.current.attempt; t != nil {
			a.revealExercise(t)
		} else {
			r.turn = textTurn
			a.findFollowed()
		}
		return nil
	})
}

// holdsWork reports whether a link has a message, a call or a mapping.
func holdsWork(l link.Link) bool {
	return slices.ContainsFunc([]string{"isup", "bisup", "dss2", "example", "call", "map"}, l.Has)
}

// stageOpening shows what the lesson's first link loads, so that the lesson shows before it tells.
func (a *App) stageOpening() {
	r := a.reading
	r.staged, a.current.attempt = false, nil
	if i := slices.IndexFunc(r.Stops, (*lessonsview.Stop).Shows); i >= 0 && a.follow(r.Stops[i]) == nil {
		r.opening = a.viewLink()
	}
	for _, t := range a.tabs {
		t.history = history{}
	}
	r.turn = textTurn
}

// findFollowed finds the link in the text that leads to what the view shows, after a reload.
func (a *App) findFollowed() {
	r, shown := a.reading, a.viewLink()
	for _, s := range r.Stops {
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

// viewOfLink returns the key of the view that shows a link's work.
func viewOfLink(l link.Link) string {
	switch {
	case l.Has("map"):
		return "mappings"
	case l.Has("example") || l.Has("call"):
		return "call"
	}
	return "build"
}

// isAt reports whether the view has selected the step and the field that a stop has without the learner's edits.
func (a *App) isAt(s *lessonsview.Stop) bool {
	fresh, err := a.previewOf(s)
	return err == nil && a.stepName() == fresh.stepName() && a.current.view.Place().Get("field") == fresh.current.view.Place().Get("field")
}

func (a *App) handleLesson(verb string, e Event) {
	r := a.reading
	if r == nil {
		return
	}
	switch s := r.Stop(e.Arg); {
	case verb == "follow" && s != nil && s.Shows():
		a.sayUnopened(a.follow(s))
		a.ctx.Effects.Add("seek", a.partShowing(s), "")
		a.ctx.Effects.Announce("The view shows " + a.shownName() + ".")
	case verb == "follow" && s != nil:
		a.sayUnopened(a.followAway(r.Course, s))
	case verb == "put-back" && r.Followed != nil:
		turn := r.turn
		a.sayUnopened(a.open(r.Followed.Link()))
		r.turn = turn
	case verb == "turn":
		a.takeTurn(e.Arg)
	case verb == "choose", verb == "answer":
		a.answerQuestion(verb == "answer", e)
	}
}

// partShowing returns a selector of the part of the view that shows a stop, for a phone to scroll to.
func (a *App) partShowing(s *lessonsview.Stop) string {
	switch {
	case a.current.view != a.call || s.Place == nil:
		return "#view"
	case s.Place.Has("field") || s.Place.Has("inspect"):
		return "#inspector"
	}
	return "#ladder [aria-selected] .arrow"
}

// takeTurn gives the room to the text, the Markdown or the view. The editor names one of the views in place of "view".
func (a *App) takeTurn(name string) {
	switch next := turn(name); next {
	case textTurn, viewTurn, sourceTurn:
		a.reading.turn = next
	default:
		a.reading.Followed = nil
		a.show(name)
	}
	a.ctx.Effects.Add("follow", "", "")
	a.ctx.Effects.Reveal("[aria-selected] .arrow")
}

// answerQuestion takes a choice, or commits those that are made. The event's argument is a choice's number and the question's id.
func (a *App) answerQuestion(commit bool, e Event) {
	r := a.reading
	choice, id, _ := strings.Cut(e.Arg, " ")
	i := slices.IndexFunc(r.Lesson.Tasks, func(t *course.Task) bool { return t.ID == id && t.Question != nil })
	if i < 0 {
		return
	}
	if t := r.Lesson.Tasks[i]; !commit {
		r.Choose(t, Event{Arg: choice}.Int(), e.Value != "")
	} else if r.Commit(t) {
		a.pass(r.Course.Key(t))
	}
}

// readingLink is the link to the lesson or the exercise, with the view beside it once that has moved on.
func (a *App) readingLink() link.Link {
	r, shown := a.reading, a.viewLink()
	switch {
	case r.editor != nil:
		return append(link.Link{{Key: "draft", Value: r.editor.id}}, a.ownLink()...)
	case a.current.attempt != nil:
		return append(link.Link{}.With("course", r.Course.Name), shown...)
	case !r.staged || slices.Equal(shown, r.opening):
		shown = nil
	}
	return append(r.Course.Link(r.Lesson.ID), shown...)
}

// showsText reports whether a lesson's text is in the page.
func (a *App) showsText() bool { return a.reading != nil && !a.reading.alone && !a.presenting }

// lessonColumn is the lesson's text, and the buttons with which it and the view take turns.
func (a *App) lessonColumn() g.Node {
	if !a.showsText() {
		return nil
	}
	r := a.reading
	b := lessonsview.Beside{
		Progress: &a.progress,
		HasWork:  func(t *course.Task) bool { return a.keptWork(r.Course.Key(t)) != nil },
		Changed:  r.Followed != nil && a.isAbout(r.Followed) && !slices.Equal(a.content(), r.loaded),
		Tools:    g.If(r.editor == nil && a.canWrite(), view.Button("Copy this lesson to the editor", "drafts.copy-lesson", "", h.Class("inline"))),
	}
	if t := a.current.attempt; t != nil && t.task != nil {
		b.Active, b.Attempt = t.task, a.attemptPanel(t)
	}
	turns := g.Group{a.turnButton("Lesson", textTurn, ""), a.turnButton("Live view", viewTurn, "")}
	if t := a.current.attempt; t != nil && r.turn == viewTurn {
		label := "Task"
		if t.solved() {
			label = "Solved"
		}
		turns = append(turns, view.Button(label, "app.jump", "exercise-title", h.Class("to-task with-icon i-up")))
	}
	if r.editor != nil {
		turns = g.Group{a.turnButton("Markdown", sourceTurn, ""), turns[0],
			a.turnButton("Build", viewTurn, "build"), a.turnButton("Call", viewTurn, "call"), a.turnButton("Mappings", viewTurn, "mappings")}
	}
	return g.Group{view.Region("nav", "turns", h.Aria("label", "Lesson and live view"), h.Data("turn", string(r.turn)), turns), r.Render(b)}
}

// turnButton leads to a turn, and in the editor also to one of the views.
func (a *App) turnButton(label string, to turn, key string) g.Node {
	arg, on := string(to), a.reading.turn == to
	if key != "" {
		arg, on = key, on && a.current.key == key
	}
	return view.Button(label, "lesson.turn", arg, view.State("pressed", on))
}

// readingClasses tells the styles how to share the page.
func (a *App) readingClasses() []string {
	if !a.showsText() {
		return nil
	}
	classes := []string{"studying", "turn-" + string(a.reading.turn)}
	if a.reading.editor != nil {
		classes = append(classes, "editing")
	} else if !a.reading.staged {
		classes = append(classes, "text-only")
	}
	return classes
}

// loadingNotice says that the lessons are on their way.
func (a *App) loadingNotice() g.Node {
	return g.If(a.deferred != nil && a.ctx.Notice == page.Notice{}, view.Box("notice info", h.Role("status"), view.Line("p", "Loading the lessons…")))
}
