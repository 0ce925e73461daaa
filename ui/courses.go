package ui

import (
	"errors"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A link names a trainer's course by its packed text, or by one of these.
const (
	exportedCourse = "own"   // the course that this copy of the page was exported with
	largeCourse    = "large" // one that was opened from a file, and is too large for an address
)

// longestCourseLink is the most characters of a packed course in a link. Firefox takes no address longer than 1 MiB.
const longestCourseLink = 1_000_000

// courseNamed returns the course that a link's course= names, which for "" is the built-in one. It needs the kit.
func (a *App) courseNamed(name string) (*lessonsview.Course, error) {
	if i := slices.IndexFunc(a.courses, func(c *lessonsview.Course) bool { return c.Name == name }); i >= 0 {
		return a.courses[i], nil
	}
	var text string
	var err error
	switch {
	case name == "":
		text = a.host.Kit.BuiltIn()
	case name == exportedCourse && a.host.Course != "":
		text, err = a.unpackCourse(a.host.Course)
	case name == exportedCourse || name == largeCourse:
		err = errCourseInFile
	default:
		text, err = a.unpackCourse(name)
	}
	if err != nil {
		return nil, err
	}
	return a.addCourse(text, name), nil
}

var errCourseInFile = errors.New("the link does not hold its course. Open the course's file")

// addCourse reads a course, which takes the place of any earlier version of it.
func (a *App) addCourse(text, name string) *lessonsview.Course {
	c := &lessonsview.Course{Course: course.Read(text, a.host.Kit.Parse), Name: name}
	c.BuiltIn = name == ""
	a.courses = append(slices.DeleteFunc(a.courses, func(old *lessonsview.Course) bool {
		return old.Name == name || old.Title == c.Title && old.Name != "" && old.Name != exportedCourse && name != ""
	}), c)
	return c
}

// homeName is the name of the course that this copy of the page is for.
func (a *App) homeName() string {
	if a.host.Course != "" {
		return exportedCourse
	}
	return ""
}

// portableName returns a name by which any copy of the page can open a course, or "" if it is too large for that.
func (a *App) portableName(c *lessonsview.Course) string {
	name := c.Name
	if name == exportedCourse {
		name = a.host.Course
	}
	if name == largeCourse || len(name) > longestCourseLink {
		return ""
	}
	return name
}

// openCourseText lists the lessons of a course from a file or a paste, with any note on how it was read. In the editor it makes a new draft.
func (a *App) openCourseText(file, text, note string) {
	if a.host.Scorm {
		a.refuse(file, errors.New("it is a course, and this page is part of another course"))
		return
	}
	a.withKit(func() {
		a.dialog, a.ctx.Notice = nil, page.Notice{}
		if a.editor() != nil {
			if a.newDraft(text); note != "" {
				a.ctx.Notice = page.Notice{Title: "Check the letters.", Text: note}
			}
			return
		}
		a.listLessons(a.adoptCourse(text), note)
		a.ctx.Effects.Focus("#lesson-title")
	})
}

// adoptCourse reads a course that did not come in a link, and gives it the name for one.
func (a *App) adoptCourse(text string) *lessonsview.Course {
	name := a.packCourse(text)
	if len(name) > longestCourseLink {
		name = largeCourse
	}
	return a.addCourse(text, name)
}

// currentCourse returns the course that is being read or was last listed. It may be nil.
func (a *App) currentCourse() *lessonsview.Course {
	if a.reading != nil {
		return a.reading.Course
	}
	return a.lessons.Course()
}

// listLessons shows the list of a course's lessons, with some news of the learner's progress.
func (a *App) listLessons(c *lessonsview.Course, news string) {
	if a.editor() != nil && c == a.reading.Course {
		c = a.adoptCourse(c.Text)
	}
	a.lessons.Show(c, news)
	a.leaveLesson()
	a.show("lessons")
	a.resume = nil
}

// showLessons is the Lessons button. It returns to the lesson that was left, and from a lesson it goes to the list.
func (a *App) showLessons() {
	if a.reading == nil && a.resume != nil {
		a.enterLesson(a.resume)
		return
	}
	if !a.host.Kit.Loaded() {
		a.show("lessons") // The address and the history follow at once, and the list when it can.
	}
	a.withKit(func() {
		c, err := a.lessons.Course(), error(nil)
		if c == nil {
			c, err = a.courseNamed(a.homeName())
		}
		if a.sayUnopened(err); err == nil {
			a.listLessons(c, "")
		}
	})
}

// sayUnopened says why a link in a course did not open, if it did not.
func (a *App) sayUnopened(err error) {
	if a.ctx.Notice = (page.Notice{}); err != nil {
		a.ctx.Notice = page.Notice{Title: "This cannot be opened.", Text: view.Sentence(err.Error())}
	}
}

func (a *App) handleCourse(verb string, e Event) {
	c := a.currentCourse()
	switch {
	case c == nil:
	case verb == "read":
		a.sayUnopened(a.openLinkOf(c, c.Link(e.Arg)))
		a.ctx.Effects.Focus("#lesson-title")
	case verb == "link":
		a.sayUnopened(a.followAway(c, lessonsview.ReadStop(&course.Node{Target: e.Arg}, nil)))
	case verb == "switch":
		if e.Arg == "" {
			c, _ = a.courseNamed("") // It can always be read.
		} else {
			c = a.courses[max(0, min(e.Int(), len(a.courses)-1))]
		}
		a.listLessons(c, "")
		a.ctx.Effects.Focus("#lesson-title")
	}
}

// otherCourses leads to the courses that have been open, and to the built-in one.
func (a *App) otherCourses() g.Node {
	var buttons g.Group
	listed := a.lessons.Course()
	if !listed.BuiltIn && !a.host.Scorm && !a.ctx.Embed.On {
		buttons = append(buttons, view.Button("ISUP Lab's own course", "course.switch", ""))
	}
	for i, c := range a.courses {
		if c != listed && !c.BuiltIn {
			buttons = append(buttons, view.Button(c.Title, "course.switch", strconv.Itoa(i)))
		}
	}
	return g.If(buttons != nil, g.Group{view.Line("h3", "Other courses", h.Class("apart")), view.Box("exercise-buttons", buttons)})
}
