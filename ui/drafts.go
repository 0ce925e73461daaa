package ui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A draft is the text of a course that is being written. The browser keeps each under a number.
type draft struct {
	id, text string
	unkept   bool // the browser would not keep the latest version
}

const draftKey = "draft."

const aimTemplate = "**After this lesson you can** say what the learner will be able to do."

const courseTemplate = `# My course

Say here who the course is for.

## First lesson {#first-lesson}

` + aimTemplate + `

This is [a release message](#isup=01000c0200028090). Its [cause](#field=cause-indicators.cause-value) says why the call ended.

To write a link like these, set up what you want in Build, Call or Mappings. Then select some words in this text, and press **Insert what is shown**.
`

// save keeps a new version. If another window has changed the draft meanwhile, this one goes on as a new draft, so both are kept.
func (d *draft) save(storage Storage, text string) {
	if d.id == "" || storage.Get(draftKey+d.id) != d.text {
		d.id = strconv.Itoa(slices.Max(append(draftNumbers(storage), 0)) + 1)
	}
	d.text, d.unkept = text, !storage.Set(draftKey+d.id, text)
}

func draftNumbers(storage Storage) (numbers []int) {
	for _, key := range storage.Keys() {
		if n, err := strconv.Atoi(strings.TrimPrefix(key, draftKey)); err == nil && strings.HasPrefix(key, draftKey) {
			numbers = append(numbers, n)
		}
	}
	slices.Sort(numbers)
	return numbers
}

// newDraft opens the editor on a text, and leaves every other draft as it is.
func (a *App) newDraft(text string) {
	var d draft
	d.save(a.host.Storage, text)
	a.edit(d)
	a.ctx.Effects.Focus("#markdown")
}

var errNoDraft = errors.New("the link names a draft that this browser does not have. To pass a course on, use Share in the editor")

// openDraft opens the editor, with the link's message, call or mapping in the view beside it. It needs the kit.
func (a *App) openDraft(l link.Link) error {
	id := l.Get("draft")
	text := a.host.Storage.Get(draftKey + id)
	switch {
	case a.resume != nil && a.resume.editor != nil && a.resume.editor.id == id:
		a.enterLesson(a.resume)
	case text == "" || !a.canWrite():
		return errNoDraft
	default:
		a.edit(draft{id: id, text: text})
	}
	var err error
	if holdsWork(l) {
		err = a.open(l)
	}
	a.editor().showSource()
	a.editor().restoreMaker()
	return err
}

// canWrite reports whether the page offers the editor. A frame and a SCORM package are for learners.
func (a *App) canWrite() bool { return !a.ctx.Embed.On && !a.host.Scorm }

func (a *App) handleDrafts(verb string, e Event) {
	c := a.currentCourse()
	switch {
	case c == nil || !a.canWrite():
	case verb == "new":
		a.newDraft(courseTemplate)
	case verb == "copy":
		a.newDraft(c.Text)
	case verb == "copy-lesson" && a.reading != nil:
		l := a.reading.Lesson
		a.newDraft("# My version of “" + escapeMarkdown(l.Title) + "”\n\n" + c.WithDefinitions(strings.TrimSpace(l.Source)+"\n"))
	case verb == "edit":
		a.sayUnopened(a.openDraft(link.Link{{Key: "draft", Value: e.Arg}}))
		a.ctx.Effects.Focus("#markdown")
	case verb == "delete":
		a.deleteDraft(draftKey + e.Arg)
	}
}

func (a *App) deleteDraft(key string) {
	storage := a.host.Storage
	text := storage.Get(key)
	kept := true
	a.tab("lessons").history.keep("The draft “"+draftTitle(text)+"” was deleted.", func() snapshot {
		was := kept
		return snapshot{size: len(text), restore: func() {
			if kept = was; !kept {
				storage.Set(key, "")
				return
			}
			d := draft{id: strings.TrimPrefix(key, draftKey)} // It gets a new number if another draft has taken this one.
			d.save(storage, text)
			key = draftKey + d.id
		}}
	})
	kept = false
	storage.Set(key, "")
	storage.Set(makerKey+strings.TrimPrefix(key, draftKey), "")
}

// draftTitle returns the first line of a draft that has any words.
func draftTitle(text string) string {
	first, _, _ := strings.Cut(strings.TrimLeft(text, "# \t\n"), "\n")
	return cmp.Or(fmt.Sprintf("%.80s", first), "Untitled course")
}

// underLessons is what the list of lessons offers besides them.
func (a *App) underLessons() g.Node {
	if !a.canWrite() {
		return a.otherCourses()
	}
	var drafts g.Group
	for _, n := range slices.Backward(draftNumbers(a.host.Storage)) {
		id := strconv.Itoa(n)
		title := draftTitle(a.host.Storage.Get(draftKey + id))
		drafts = append(drafts, h.Li(view.Button("Draft "+id+": "+title, "drafts.edit", id, h.Class("inline")),
			view.IconButton("close", "Delete draft "+id, "drafts.delete", id)))
	}
	return g.Group{
		a.otherCourses(),
		view.Line("h3", "Write your own course", h.Class("apart"), h.ID("for-trainers"), h.TabIndex("-1")),
		view.Line("p", "A course is one Markdown file. Write it here, and pass it on as a link, an offline page or a SCORM package.", h.Class("muted")),
		view.Box("exercise-buttons", view.Button("Write a new course", "drafts.new", ""), view.Button("Edit a copy of this course", "drafts.copy", ""),
			view.FileChooser("Open a course…")),
		g.If(drafts != nil, h.Ul(h.Class("drafts"), h.Aria("label", "Your drafts"), drafts)),
		view.Line("h3", "Make a single exercise"),
		view.Line("p", "Choose where it starts, solve it once, write the task, and share the link.", h.Class("muted")),
		view.Box("exercise-buttons", view.Button("From the message in Build", "author.new", "build"),
			view.Button("From the call", "author.new", "call"), view.Button("From the mapping", "author.new", "mappings")),
	}
}
