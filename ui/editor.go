package ui

import (
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// An editor is a course that a trainer is writing. Beside its Markdown is the lesson that the caret is in, or the trainer's own views.
// The browser's text box has the text, so that its own undo works, and web/assets/editor.js sends each new version.
type editor struct {
	draft
	app     *App
	reading *reading
	course  *lessonsview.Course
	line    int // that the caret is in

	faults  []course.Fault
	checks  []check          // that have not been run on this version
	results map[string]error // of the checks on this version, by their keys
}

// editor returns the editor, if it is shown.
func (a *App) editor() *editor {
	if a.reading == nil {
		return nil
	}
	return a.reading.editor
}

// edit opens the editor on a draft.
func (a *App) edit(d draft) {
	e := &editor{draft: d, app: a, line: 1}
	e.reading = &reading{bench: a.own, editor: e, turn: sourceTurn, staged: true}
	e.read()
	a.enterLesson(e.reading)
}

// fill puts the text into the text box, which is new each time that the editor is shown.
func (e *editor) fill(fx *view.Effects) {
	fx.Add("editor-text", strconv.Itoa(e.line), e.text)
	e.checkLater()
}

// read reads the text again, and starts to check it.
func (e *editor) read() {
	text, err := course.Clean([]byte(e.text))
	if err == nil || e.course == nil { // Otherwise the last version that could be read stays beside the text.
		e.course = &lessonsview.Course{Course: course.Read(text, e.app.host.Kit.Parse)}
	}
	e.showLine()
	if err != nil {
		e.faults, e.checks = []course.Fault{{Line: 1, Text: err.Error()}}, nil
		return
	}
	e.faults, e.checks = slices.Clone(e.course.Faults), e.app.checksOf(e.course)
	previous := e.results
	e.results = map[string]error{}
	// What is unchanged has its result at once, so that the list of faults does not flicker.
	e.checks = slices.DeleteFunc(e.checks, func(c check) bool {
		err, known := previous[c.key]
		if known = known && c.key != ""; known {
			e.note(c, err)
		}
		return known
	})
	e.check(checksPerFrame)
}

// checksPerFrame is how many links and exercises are tried before the page gets its turn again.
const checksPerFrame = 8

func (e *editor) check(count int) {
	for ; count > 0 && len(e.checks) > 0; e.checks = e.checks[1:] {
		c := e.checks[0]
		err, known := e.results[c.key]
		if !known || c.key == "" {
			err = c.run()
			count--
		}
		e.note(c, err)
	}
	course.SortFaults(e.faults)
	e.checkLater()
}

func (e *editor) checkLater() {
	if len(e.checks) > 0 {
		e.app.ctx.Effects.Add("later", "editor.check", "")
	}
}

func (e *editor) note(c check, err error) {
	if e.results[c.key] = err; err != nil {
		e.faults = append(e.faults, c.fault(err))
	}
}

// showLine puts the lesson that has the caret beside the text.
func (e *editor) showLine() {
	lesson := &course.Lesson{Title: e.course.Title, Body: e.course.Parts[0].Body} // for a course that has no lesson yet
	for i, l := range e.course.Lessons {
		if i == 0 || l.Line <= e.line {
			lesson = l
		}
	}
	r := e.reading
	if r.Reading != nil && r.Lesson == lesson {
		return
	}
	r.Reading = lessonsview.Read(e.course, lesson)
	e.app.own.endAttemptsInCourses()
}

// goTo moves the caret to a line.
func (e *editor) goTo(line int) {
	e.line = line
	e.showLine()
	e.app.ctx.Effects.Add("editor-line", strconv.Itoa(line), "")
}

func (a *App) handleEditor(verb string, event Event) {
	e := a.editor()
	if e == nil {
		return
	}
	switch verb {
	case "text":
		e.line = event.Int()
		e.save(a.host.Storage, event.Value)
		e.read()
		a.ctx.Effects.Add("editor-follow", strconv.Itoa(e.line), "")
	case "caret":
		e.line = event.Int()
		e.showLine()
		a.ctx.Effects.Add("editor-follow", strconv.Itoa(e.line), "")
	case "check":
		e.check(checksPerFrame)
	case "fault":
		e.goTo(event.Int())
		e.showSource()
		a.ctx.Effects.Focus("#markdown")
	case "save":
		a.saveCourse(e.course.Title, e.text)
	default:
		e.insert(verb, event)
	}
}

// showSource gives the Markdown its turn. Where the page is wide, it is always in sight, and this shows the lesson beside it.
func (e *editor) showSource() { e.reading.turn = sourceTurn }
