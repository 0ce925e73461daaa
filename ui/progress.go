package ui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// pass notes that the learner has solved the question or exercise with a key.
func (a *App) pass(key string) {
	if a.editor() == nil && a.progress.Pass(key) {
		a.saveProgress()
	}
}

// saveProgress hands the page the progress to keep. A learning system also gets the score of its course, in percent.
func (a *App) saveProgress() {
	if a.progress.Later {
		return
	}
	score := ""
	if a.host.Scorm && a.host.Kit.Loaded() {
		if c, err := a.courseNamed(a.homeName()); err == nil {
			keys := c.Keys(c.Tasks())
			score = strconv.Itoa(100 * a.progress.Count(keys) / max(1, len(keys)))
		}
	}
	a.ctx.Effects.Add("progress", score, a.progress.String())
}

// forgetProgress erases what the learner has solved and done in the course that is listed.
func (a *App) forgetProgress() {
	c, storage := a.lessons.Course(), a.host.Storage
	keys := c.Keys(c.Tasks())
	a.tab("lessons").history.keep("Your progress was erased.", func() snapshot {
		was, work := a.progress, map[string]string{}
		for _, key := range keys {
			work[workKey+key] = storage.Get(workKey + key)
		}
		return snapshot{restore: func() {
			for key, link := range work {
				storage.Set(key, link)
			}
			a.progress = was
			a.saveProgress()
		}}
	})
	for _, key := range keys {
		storage.Set(workKey+key, "")
	}
	a.progress = a.progress.Without(keys)
	a.saveProgress()
}

// openProgress adds the progress of a file to the learner's, and shows the list of lessons.
func (a *App) openProgress(name string, saved *lesson.Progress) {
	switch {
	case a.host.Scorm:
		a.refuse(name, errors.New("your course keeps your progress, so it cannot be loaded from a file"))
	case a.progress.Later:
		a.refuse(name, errors.New("this browser holds progress from a later version of ISUP Lab, so open the file there"))
	default:
		a.withKit(func() { a.addProgress(saved) })
	}
}

func (a *App) addProgress(saved *lesson.Progress) {
	builtIn, _ := a.courseNamed("") // It can always be read.
	c := cmp.Or(a.lessons.Course(), builtIn)
	keys := c.Keys(c.Tasks())
	before := a.progress.Count(keys)
	a.progress.Add(saved)
	a.saveProgress()
	news := "The file adds nothing to what you have solved in this course."
	if added := a.progress.Count(keys) - before; added > 0 {
		news = "The file added " + wire.Count(added, "solved task") + " to your progress."
	}
	others := saved.Without(keys)
	unknown := others.Without(builtIn.Keys(builtIn.Tasks()))
	if ids := slices.DeleteFunc(unknown.Keys(), course.IsTrainersKey); len(ids) > 0 {
		news += fmt.Sprintf(" It also names %s that this version does not have, such as “%.40s”.", wire.Count(len(ids), "task"), ids[0])
	} else if len(others.Keys()) > 0 {
		news += " Its progress in other courses is kept too."
	}
	a.dialog, a.ctx.Notice = nil, page.Notice{}
	a.listLessons(c, news)
	a.ctx.Effects.Announce(news)
	a.ctx.Effects.Focus("#lesson-title")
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
