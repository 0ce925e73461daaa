package ui

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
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
	var before reading
	if was != nil {
		before = *was
	}
	err := open()
	if err != nil {
		if a.leaveLesson(); was != nil {
			*was = before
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

// takeTurn gives the room to the text, the Markdown or the view. The editor names one of the views in place of "view".
func (a *App) takeTurn(name string) {
	switch next := turn(name); next {
	case textTurn, viewTurn, sourceTurn:
		a.reading.turn = next
	default:
		a.reading.Followed = nil
		a.reopen(name)
		a.show(name)
	}
	a.revealSelection()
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
func (a *App) readingLink(v page.View) link.Link {
	r, shown := a.reading, a.linkToView(v)
	switch {
	case r.editor != nil:
		return append(link.Link{{Key: "draft", Value: r.editor.id}}, a.ownLink(v)...)
	case a.current.attempt != nil:
		return append(link.Link{}.With("course", r.Course.Name), shown...)
	case !r.staged || slices.Equal(shown, r.opening):
		shown = nil
	}
	return append(r.Course.Link(r.Lesson.ID), shown...)
}
