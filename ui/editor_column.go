package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/view"
)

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
