package ui

import (
	"errors"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// saveProgress hands the page the progress to keep, with its score in percent.
func (a *App) saveProgress() {
	if passed, total := a.progress.Count(lesson.All()); !a.progress.Later {
		a.ctx.Effects.Add("progress", strconv.Itoa(100*passed/total), a.progress.String())
	}
}

func (a *App) forgetProgress() {
	a.tab("lessons").history.keep("Your progress was erased.", func() snapshot {
		was := a.progress
		return snapshot{restore: func() {
			a.progress = was
			a.saveProgress()
		}}
	})
	a.progress = lesson.Progress{}
	a.saveProgress()
}

// openProgress adds the progress of a file to the learner's, and shows the list of lessons.
func (a *App) openProgress(name string, saved *lesson.Progress) {
	switch {
	case a.host.Scorm:
		a.refuse(name, errors.New("your course keeps your progress, so it cannot be loaded from a file"))
		return
	case a.progress.Later:
		a.refuse(name, errors.New("this browser holds progress from a later version of ISUP Lab, so open the file there"))
		return
	}
	before, _ := a.progress.Count(lesson.All())
	a.progress.Add(saved)
	a.saveProgress()
	after, _ := a.progress.Count(lesson.All())
	news := "The file added " + wire.Count(after-before, "solved exercise") + " to your progress."
	if after == before {
		news = "The file adds no solved exercise to those that you already have."
	}
	if unknown := saved.Unknown(); len(unknown) > 0 {
		news += fmt.Sprintf(" It also names %s that this version does not have, such as “%.40s”.",
			wire.Count(len(unknown), "exercise"), unknown[0])
	}
	a.dialog, a.ctx.Notice = nil, page.Notice{}
	a.lessons.ShowList(news)
	a.show("lessons")
}

// keeping says where the progress is kept.
func (a *App) keeping() string {
	if a.unsent != "" {
		return ""
	}
	return a.host.Keeping
}

// unsentNotice says that the learning system has refused the progress, until it accepts it.
func (a *App) unsentNotice() g.Node {
	if a.unsent == "" {
		return nil
	}
	text := "It is kept in this browser. The page will send it again, also the next time that you open the course here."
	if a.unsent == "page" {
		text = "The page will send it again. Keep it open until this message goes, because this browser cannot store your progress."
	}
	return view.Box("notice error", h.Role("alert"),
		h.P(view.Line("strong", "Your course has not accepted your latest progress. "), g.Text(text)))
}
