package ui

import (
	"errors"
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/link"
)

// openInCourse opens a link to a course, a lesson or an exercise of a course. It needs the kit.
func (a *App) openInCourse(l link.Link) error {
	c, err := a.courseNamed(l.Get("course"))
	if err == nil && l.Has("codes") && !l.Has("exercise") && !holdsWork(l) { // The corrections are for the user's own views.
		err = a.openAlone(link.Link{}.With("codes", l.Get("codes")))
	}
	if err != nil {
		return err
	}
	return a.openLinkOf(c, l)
}

func (a *App) openLinkOf(c *lessonsview.Course, l link.Link) error {
	lesson, err := lessonOfLink(c, l)
	switch {
	case err != nil:
		return err
	case lesson == nil:
		a.listLessons(c, "")
		return nil
	}
	return a.readLesson(c, lesson, l)
}

// lessonOfLink returns the lesson that a link names, by itself or by one of its exercises. It is nil for the list of lessons.
func lessonOfLink(c *lessonsview.Course, l link.Link) (*course.Lesson, error) {
	id := l.Get("lesson")
	switch t := c.Exercise(l.Get("exercise")); {
	case l.Has("exercise") && l.Has("lesson"):
		return nil, errors.New("it names both a lesson and an exercise")
	case t != nil:
		return t.Lesson, nil
	case l.Has("exercise"):
		return nil, fmt.Errorf("there is no exercise %.40q", l.Get("exercise"))
	case id != "" && c.Lesson(id) == nil:
		return nil, fmt.Errorf("there is no lesson %.40q", id)
	}
	return c.Lesson(id), nil
}

// courseOfLink returns the course that a link in the text of a course leads to. That is the same course,
// unless the link names another, or names a lesson or an exercise that only the built-in course has.
func (a *App) courseOfLink(from *lessonsview.Course, l link.Link) (*lessonsview.Course, error) {
	c, err := from, error(nil)
	if _, missing := lessonOfLink(from, l); missing != nil || l.Has("course") {
		if c, err = a.courseNamed(l.Get("course")); err == nil {
			_, err = lessonOfLink(c, l)
		}
	}
	return c, err
}

// followAway follows a link in a course's text that is not for the view beside it.
func (a *App) followAway(from *lessonsview.Course, s *lessonsview.Stop) error {
	l := s.Link()
	if s.Err != nil {
		return s.Err
	} else if !namesCourse(l) {
		return a.openAlone(l)
	}
	c, err := a.courseOfLink(from, l)
	if err != nil {
		return err
	}
	a.ctx.Effects.Focus("#lesson-title")
	return a.openLinkOf(c, l)
}

func namesCourse(l link.Link) bool {
	return !l.Has("task") && slices.ContainsFunc([]string{"course", "lesson", "exercise"}, l.Has)
}
