package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

func (a *App) shell() g.Node {
	for _, p := range a.current.view.Panes() {
		p.ReadOnly = p.ReadOnly || a.ctx.Embed.ReadOnly
	}
	a.ctx.InLesson = a.current.attempt != nil || a.showsText()
	theme, size := a.look()
	bar, classes := a.header, append([]string{"app", theme, size}, a.readingClasses()...)
	switch {
	case a.ctx.Embed.ReadOnly:
		bar, classes = a.embedBar, append(classes, "embedded", "readonly")
	case a.ctx.Embed.On:
		bar, classes = a.embedBar, append(classes, "embedded")
	case a.presenting:
		bar, classes = a.presentBar, append(classes, "presenting")
	}
	return view.Region("div", "app", h.Class(strings.Join(classes, " ")), bar(), a.welcome(), a.noticeBar(), a.banners(),
		a.editorColumn(), a.lessonColumn(), a.exerciseBar(),
		view.Region("main", "view", h.Class("view-"+a.current.key), g.If(a.presenting, h.TabIndex("-1")), a.current.view.Render()),
		a.dialogBox())
}

func (a *App) header() g.Node {
	var tabs g.Group
	for _, t := range a.own.tabs {
		if t.title != "" && t.offered() {
			tabs = append(tabs, view.Button(t.title, "app.tab", t.key, g.If(t.key == a.View(), h.Aria("current", "page"))))
		}
	}
	return view.Region("header", "bar",
		h.H1(g.Raw(logo), g.Text("ISUP Lab")),
		h.Nav(h.Aria("label", "Views"), tabs),
		view.Box("actions", a.undoButtons(),
			view.Button("Examples", "dialog.open", "examples", h.Class("quiet")),
			view.Button("Open", "dialog.open", "open", h.Class("quiet")),
			view.Button("Export", "dialog.open", "export", h.Class("quiet")),
			view.Button("Present", "present.start", "", h.ID("present"), h.Class("quiet")),
			view.Button("Share", "dialog.open", "share", h.Class("primary")),
			view.IconButton("theme", "Theme and type size", "dialog.open", "display", h.Aria("haspopup", "dialog")),
			view.IconButton("help", "Keys and help", "dialog.open", "keys")))
}

const logo = `<svg viewBox="0 0 16 16" aria-hidden="true"><rect class="c1" width="7" height="7" rx="1.5"/><rect class="c2" x="9" width="7" height="7" rx="1.5"/>` +
	`<rect class="c3" y="9" width="16" height="7" rx="1.5"/></svg>`

func (a *App) undoButtons() g.Node {
	return g.Group{
		view.IconButton("undo", "Undo", "app.undo", "", view.Off(len(a.current.history.past) == 0)),
		view.IconButton("redo", "Redo", "app.redo", "", view.Off(len(a.current.history.future) == 0)),
	}
}

func (a *App) embedBar() g.Node {
	return view.Region("header", "bar",
		h.H1(g.Raw(logo), g.Text("ISUP Lab")),
		view.Box("actions", g.If(!a.ctx.Embed.ReadOnly, a.undoButtons()),
			view.Button("Reset", "app.reset", "", h.Class("quiet")),
			view.Line("a", "Open in full", h.ID("full"), h.Class("button quiet"), h.Href(a.host.Address+a.Address()), h.Target("_blank"), h.Rel("noopener"))))
}

func (a *App) noticeBar() g.Node {
	n, class := a.ctx.Notice, "notice "
	if n.Title != "" {
		class += "error"
	}
	return view.Region("div", "notice", h.Class(class), h.Role("alert"), g.If(n.Title != "", g.Group{
		h.P(view.Line("strong", n.Title), g.Text(" "+n.Text+" ")),
		view.IconButton("close", "Dismiss", "app.dismiss", ""),
	}))
}
