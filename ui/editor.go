package ui

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/wire"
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

	faults   []course.Fault
	checks   []check          // that have not been run on this version
	results  map[string]error // of the checks on this version, by their keys
	previous map[string]error // those of earlier versions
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
	if err != nil && e.course != nil { // The last version that could be read stays beside it.
		e.faults, e.checks = []course.Fault{{Line: 1, Text: err.Error()}}, nil
		return
	}
	e.course = &lessonsview.Course{Course: course.Read(text, e.app.host.Kit.Parse), Name: largeCourse}
	e.faults, e.checks = slices.Clone(e.course.Faults), e.app.checksOf(e.course)
	e.previous, e.results = e.results, map[string]error{}
	// What is unchanged has its result at once, so that the list of faults does not flicker.
	e.checks = slices.DeleteFunc(e.checks, func(c check) bool {
		err, known := e.previous[c.key]
		if known = known && c.key != ""; known {
			e.note(c, err)
		}
		return known
	})
	e.check(checksPerFrame)
	e.showLine()
}

// checksPerFrame is how many links and exercises are tried before the page gets its turn again.
const checksPerFrame = 4

func (e *editor) check(count int) {
	count = min(count, len(e.checks))
	for _, c := range e.checks[:count] {
		e.note(c, c.run())
	}
	e.checks = e.checks[count:]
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
		e.faults = append(e.faults, course.Fault{Line: c.line, Text: err.Error()})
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

func (a *App) editorColumn() g.Node {
	e := a.editor()
	if e == nil || !a.showsText() {
		return nil
	}
	kept := view.Tag("muted", "The draft is kept in this browser.")
	if e.unkept {
		kept = view.Line("strong", "This browser cannot keep the draft. Save it as a file.", h.Class("refusal"), h.Role("alert"))
	}
	return view.Region("section", "editor", h.Aria("label", "Course editor"),
		view.Region("div", "editor-head", view.Line("h2", "Course editor"),
			view.Button("Save", "editor.save", ""), view.Button("Share or export…", "dialog.open", "share"),
			view.IconButton("close", "Close the editor", "app.tab", "lessons")),
		insertButtons(),
		h.Textarea(h.ID("markdown"), h.Data("keep", ""), h.Aria("label", "The course in Markdown"), view.Plain),
		view.Region("div", "faults", h.Class("scroll"), h.P(h.Role("status"), e.verdict(), kept), e.faultList()))
}

func (e *editor) verdict() g.Node {
	switch {
	case len(e.checks) > 0:
		return view.Tag("muted", "Checking the links and exercises…")
	case len(e.faults) > 0:
		return view.Tag("verdict error", wire.Count(len(e.faults), "fault"))
	}
	return g.Group{view.Tag("verdict fine", "No faults"), view.Tag("muted", " "+e.course.Contents())}
}

func (e *editor) faultList() g.Node {
	const most = 50
	var items g.Group
	for _, f := range e.faults[:min(len(e.faults), most)] {
		line := strconv.Itoa(f.Line)
		items = append(items, h.Li(view.Button("Line "+line, "editor.fault", line, h.Class("inline")), g.Text(": "+view.Sentence(f.Text))))
	}
	return h.Ul(h.Class("fault-list"), items)
}

// linkBeforeCaret returns the last link of the lesson, up to the caret's line, that shows something. It may be nil.
func (e *editor) linkBeforeCaret() (last *lessonsview.Stop) {
	for _, s := range e.reading.Stops {
		if s.Node.Line <= e.line && s.Shows() {
			last = s
		}
	}
	return last
}

// courseFileName returns a name for a file of a course.
func courseFileName(title, ending string) string {
	name := []rune(course.Slug(title))
	if len(name) == 0 {
		return "course" + ending
	}
	return strings.TrimRight(string(name[:min(len(name), 60)]), "-") + ending
}

func (a *App) saveCourse(title, text string) { a.download(courseFileName(title, ".md"), []byte(text)) }
