package ui

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// publishDialog passes on the course in the editor: as a link, a Markdown file, an offline page or a SCORM package.
type publishDialog struct {
	editor   *editor
	packed   string // empty if the text is too large to be a course
	passMark string
}

const (
	usualPassMark = "80"
	// mostScormTasks is how many questions and exercises fit in the 4,096 characters of progress that SCORM 1.2 keeps.
	mostScormTasks = 400
	// longestSafeLink is a length that mail and chat programs usually leave whole.
	longestSafeLink = 8000
)

func newPublishDialog(e *editor) *publishDialog {
	d := &publishDialog{editor: e, passMark: usualPassMark}
	if len(e.text) <= course.MaxText {
		d.packed = e.app.packCourse(e.course.Text)
	}
	return d
}

func (*publishDialog) key() string   { return "publish" }
func (*publishDialog) title() string { return "Share or export the course" }

func (d *publishDialog) address() string {
	fragment := link.Link{{Key: "course", Value: d.packed}}.String()
	if host := d.editor.app.host; host.public() {
		return host.Address + fragment
	}
	return fragment
}

// scormObstacle says why there can be no SCORM package, if there cannot.
func (d *publishDialog) scormObstacle() string {
	mark, err := strconv.Atoi(strings.TrimSpace(d.passMark))
	switch tasks := len(d.editor.course.Tasks()); {
	case tasks == 0:
		return "Add a question or an exercise first, so that there is something to score."
	case tasks > mostScormTasks:
		return "SCORM can keep the progress of at most " + strconv.Itoa(mostScormTasks) + " questions and exercises. Split the course."
	case err != nil || mark < 1 || mark > 100:
		return "The pass mark must be a whole number from 1 to 100."
	}
	return ""
}

func (d *publishDialog) handle(verb string, event Event) {
	e := d.editor
	switch a := e.app; {
	case verb == "mark":
		d.passMark = event.Value
	case d.packed == "":
	case verb == "copy":
		a.ctx.Effects.Add("copy", "Link", d.address())
	case verb == "try":
		a.dialog = nil
		a.listLessons(e.course, "")
		a.ctx.Effects.Focus("#lesson-title")
	case verb == "page":
		d.export(".html", 0)
	case verb == "scorm" && d.scormObstacle() == "":
		d.export("-scorm.zip", Event{Arg: strings.TrimSpace(d.passMark)}.Int())
	}
}

// export has web/assets/course/export.js put the course into a copy of the offline page. With a pass mark, that goes into a SCORM package.
func (d *publishDialog) export(ending string, passMark int) {
	c := d.editor.course
	d.editor.app.ctx.Effects.Add("export-course", courseFileName(c.Title, ending), string(strictjson.Marshal(struct {
		Title    string `json:"title"`
		Course   string `json:"course"`
		PassMark int    `json:"passMark"`
	}{c.Title, d.packed, passMark})))
}

func (d *publishDialog) render() g.Node {
	e := d.editor
	file := g.Group{view.Line("h3", "The Markdown file"),
		view.Line("p", "This is your master copy. Open it here again, or change it in any text editor.", h.Class("muted")),
		view.Box("buttons", view.Button("Save the course (.md)", "editor.save", ""))}
	if d.packed == "" {
		return g.Group{view.Line("p", view.Sentence(course.ErrTooLarge.Error()), h.Class("notice error")), file}
	}
	obstacle := d.scormObstacle()
	return g.Group{
		view.Region("div", "publish-faults", g.If(len(e.faults) > 0, view.Line("p",
			"The course has "+wire.Count(len(e.faults), "fault")+", which learners would meet. The editor lists each by its line.", h.Class("notice error")))),
		view.Line("h3", "A link"), d.linkSection(), file,
		view.Line("h3", "An offline page"),
		view.Line("p", "One file with your course and all of ISUP Lab. It opens from a disk, with no network.", h.Class("muted")),
		view.Box("buttons", view.Button("Export the offline page (.html)", "publish.page", "")),
		view.Line("h3", "A SCORM package"),
		view.Line("p", "For a learning system that takes SCORM 1.2. The score is the share of questions and exercises solved.", h.Class("muted")),
		view.Box("share-row", view.Line("label", "Pass mark", h.For("pass-mark")),
			h.Input(h.ID("pass-mark"), h.Value(d.passMark), g.Attr("inputmode", "numeric"), g.Attr("size", "4"), view.On("publish.mark", "")), g.Text("%"),
			view.Button("Export the SCORM package (.zip)", "publish.scorm", "", view.Off(obstacle != ""))),
		view.Line("p", obstacle, h.Class("refusal"), h.Role("status")),
	}
}

func (d *publishDialog) linkSection() g.Node {
	try := view.Button("Try it as a learner", "publish.try", "")
	about := "The link holds the whole course, so nothing is stored on a server. It does not follow later changes."
	switch {
	case len(d.packed) > longestCourseLink:
		return g.Group{view.Line("p", "The course is too large for a link. Pass on one of the files.", h.Class("muted")), view.Box("buttons", try)}
	case !d.editor.app.host.public():
		about = noPublicAddress
	}
	if len(d.packed) > longestSafeLink {
		about += " It is long, and some mail and chat programs may cut it short."
	}
	return g.Group{view.Line("p", about, h.Class("muted")), view.Box("copyable",
		h.Input(h.ID("share-link"), h.ReadOnly(), h.Value(d.address()), h.Aria("label", "Link")),
		view.Button("Copy link", "publish.copy", "", h.Class("primary")), try)}
}

// courseFileName returns a name for a file of a course.
func courseFileName(title, ending string) string {
	return cmp.Or(strings.TrimRight(fmt.Sprintf("%.60s", course.Slug(title)), "-"), "course") + ending
}

func (a *App) saveCourse(title, text string) { a.download(courseFileName(title, ".md"), []byte(text)) }
