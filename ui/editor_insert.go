package ui

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/ui/internal/lessonsview"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

func insertButtons() g.Node {
	return view.Box("exercise-buttons", h.Role("group"), h.Aria("label", "Insert"),
		view.Button("Insert what is shown", "editor.link", "", h.Class("primary"),
			h.Title("Links the selected words to the message, step, mapping or field in Build, Call, Mappings or Capture")),
		view.Button("Exercise", "editor.exercise", "", h.Class("with-icon i-add"), h.Aria("label", "Insert an exercise")),
		view.Button("Question", "editor.question", "", h.Class("with-icon i-add"), h.Aria("label", "Insert a question")),
		view.Button("Lesson", "editor.lesson", "", h.Class("with-icon i-add"), h.Aria("label", "Insert a lesson")),
		h.Label(h.Class("button chooser with-icon i-add"), g.Text("Picture"), h.Input(h.Type("file"), h.Data("wants", "picture"),
			h.Accept("image/png,image/jpeg,image/gif,image/webp,image/svg+xml"), h.Aria("label", "Insert a picture"))))
}

const questionTemplate = "```question\n" + `Write the question here.
- [x] The right answer. Say why it is right.
- [ ] A wrong answer. Explain the mistake.
` + "```"

// insert writes something at the caret, so that the trainer need not know how it is written.
func (e *editor) insert(verb string, event Event) {
	a := e.app
	switch verb {
	case "link":
		e.insertWords("[", escapeMarkdown(a.shownName()), "]("+e.linkToShown()+")")
	case "question":
		e.insertBlock(questionTemplate, e.endOfBlock(), "Write the question here.")
	case "lesson":
		e.insertBlock("## New lesson {#"+e.freeID("lesson-"+strconv.Itoa(len(e.course.Lessons)+1))+"}\n\n"+aimTemplate, e.endOfLesson(), "New lesson")
	case "exercise":
		a.handleAuthor("new", Event{Arg: a.current.key})
	case "picture":
		e.insertPicture(event.Arg, event.Value)
	}
}

// insertWords puts text around the words that are selected. If none are, it writes these words.
// A link that the caret is in keeps its own words, and is replaced.
func (e *editor) insertWords(before, words, after string) {
	e.app.ctx.Effects.Add("editor-words", words, before+"\n"+after)
}

// insertBlock writes some lines after a line, and selects the words in them that the trainer should replace first.
func (e *editor) insertBlock(text string, afterLine int, words string) {
	e.app.ctx.Effects.Add("editor-block", strconv.Itoa(afterLine)+" "+words, text)
	e.showSource()
}

// endOfBlock returns the last line of the paragraph, list or block that has the caret. From a heading, it is that of the lesson.
func (e *editor) endOfBlock() int {
	l := e.reading.Lesson
	for _, n := range l.Body {
		if n.Line > e.line && e.line > l.Line {
			return n.Line - 1
		}
	}
	return e.endOfLesson()
}

func (e *editor) endOfLesson() int {
	if l := e.reading.Lesson; l.Line > 0 {
		return l.LastLine()
	}
	return strings.Count(e.text, "\n") + 1
}

// linkToShown returns the link to the view. It names only the place, if the link before it loads the same thing.
func (e *editor) linkToShown() string {
	content, place := lessonsview.SplitLink(e.app.ownLink(e.app.harmless()))
	if before := e.linkBeforeCaret(); before != nil && place != nil {
		if fresh, err := e.app.previewOf(before); err == nil && slices.Equal(fresh.content(), content) {
			content = nil
		}
	}
	return "#" + strings.TrimPrefix(slices.Concat(content, place).String(), "#v=1&")
}

func escapeMarkdown(text string) string {
	var out strings.Builder
	for _, r := range text {
		if strings.ContainsRune("\\`*_[]<&", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

// freeID returns an id that no lesson or task of the course has.
func (e *editor) freeID(wanted string) string {
	id := wanted
	for n := 2; e.course.Lesson(id) != nil || slices.ContainsFunc(e.course.Tasks(), func(t *course.Task) bool { return t.ID == id }); n++ {
		id = wanted + "-" + strconv.Itoa(n)
	}
	return id
}

// insertExercise writes the block of an exercise that the trainer has made.
func (e *editor) insertExercise(made lesson.Exercise) {
	made.ID = e.freeID(cmp.Or(course.Slug(made.Title), "exercise"))
	e.insertBlock("```exercise\n"+strings.TrimSpace(string(strictjson.MarshalIndent(made)))+"\n```", e.endOfBlock(), "")
}

// insertPicture embeds a file, which comes as a data URL. The URL goes at the end of the text, where it is out of the way.
func (e *editor) insertPicture(name, url string) {
	refuse := func(reason string) { e.app.ctx.Notice = page.Notice{Title: name + " was not inserted.", Text: reason} }
	switch {
	case url == "" || len(e.text)+len(url) > course.MaxText:
		refuse("With it, the course would have more than its limit of 2 MiB. Make the picture smaller.")
	case !course.IsPicture(url):
		refuse("A picture must be a PNG, JPEG, GIF, WebP or SVG file.")
	default:
		n := 1
		for strings.Contains(e.text, "[picture-"+strconv.Itoa(n)+"]") {
			n++
		}
		label := "[picture-" + strconv.Itoa(n) + "]"
		e.app.ctx.Effects.Add("editor-append", "", label+": "+url)
		e.insertWords("![", escapeMarkdown(strings.TrimSuffix(name, path.Ext(name))), "]"+label)
	}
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
