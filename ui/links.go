package ui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Link returns the fragment that reproduces what the page shows. It may have captured data, unlike [App.Address].
func (a *App) Link() string { return a.linkTo(a.current.view).String() }

// linkTo is the link to the page, with the current view or a copy of it.
func (a *App) linkTo(v page.View) link.Link {
	if a.reading != nil {
		return a.readingLink(v)
	}
	return a.linkToView(v)
}

// viewLink is the link to the current view, without any lesson that is beside it.
func (a *App) viewLink() link.Link { return a.linkToView(a.current.view) }

func (a *App) linkToView(v page.View) link.Link { return append(a.contentOf(v), v.Place()...) }

// ownLink is linkToView without any exercise.
func (a *App) ownLink(v page.View) link.Link { return a.linkToView(v)[len(a.current.attempt.pairs()):] }

// OwnsAddress reports whether the address should follow Address. An embed's never
// does, and a link that could not be opened stays there while that is being said, as does one that is waiting for its course.
func (a *App) OwnsAddress() bool {
	waiting := a.deferred != nil && a.deferred.isForAddress()
	return !a.ctx.Embed.On && !a.host.Scorm && !a.ctx.Notice.BadLink && !waiting
}

// codesInLink shortens corrections to the form that a link has.
var codesInLink = strings.NewReplacer(" = ", ":", "\n", ",")

func (a *App) content() link.Link { return a.contentOf(a.current.view) }

func (a *App) contentOf(v page.View) link.Link {
	codes := codesInLink.Replace(strings.TrimSpace(a.ctx.Suite.Corrections()))
	content := append(a.current.attempt.pairs(), v.Content()...).With("codes", codes)
	if a.isMasked(v) {
		return content.With("masked", "1")
	}
	return content
}

// undoable returns the content that the current tab's history follows.
func (a *App) undoable() link.Link {
	if a.current.unlinked {
		return nil
	}
	return a.content()
}

// openFragment shows what a link holds, or says why it cannot and keeps the work.
func (a *App) openFragment(fragment string) {
	a.ctx.Notice = page.Notice{}
	l, err := link.Parse(fragment)
	if err == nil && len(l) == 0 {
		return
	}
	a.ctx.Embed, a.build.Source, a.welcoming, a.deferred = page.ReadEmbedding(l, fragment), nil, false, nil
	switch {
	case err != nil:
	case l.Has("draft"):
		a.withKit(func() { a.refuseLink(a.openDraft(l)) })
	case namesCourse(l):
		a.withKit(func() { a.refuseLink(a.openInCourse(l)) })
	default:
		err = a.openAlone(l)
	}
	a.refuseLink(err)
}

// refuseLink says why a link was not opened, if it was not.
func (a *App) refuseLink(err error) {
	if errors.Is(err, course.ErrTooLarge) || errors.Is(err, errCourseInFile) || errors.Is(err, errNoDraft) {
		a.ctx.Notice = page.Notice{BadLink: true, Title: "This link was not opened.", Text: view.Sentence(err.Error())}
	} else if later, ok := errors.AsType[*link.LaterError](err); ok {
		a.ctx.Notice = page.Notice{BadLink: true, Title: "This link is from a later version of ISUP Lab.",
			Text: "Open it in a newer copy: " + later.Error() + "."}
	} else if err != nil {
		a.ctx.Notice = page.Notice{BadLink: true, Title: "This link is damaged.",
			Text: fmt.Sprintf("It was not opened, because %s. Check that it was copied whole.", strings.TrimSuffix(err.Error(), "."))}
	}
}

func (a *App) open(l link.Link) error {
	attempt, l, err := a.attemptOf(l)
	if err != nil {
		return err
	}
	before := a.ctx.Suite
	suite := tables.Standard()
	if codes := l.Get("codes"); codes != "" {
		if suite, err = suite.Corrected(codes); err != nil {
			return fmt.Errorf("its code corrections are wrong: %w", err)
		}
	}
	a.setSuite(suite)
	a.ctx.Active = panes.Main
	// The Build view comes last, as other views' links can hold a message too.
	for _, t := range slices.Backward(a.tabs) {
		ours, err := t.view.Open(l)
		if err != nil {
			a.setSuite(before)
			return err
		}
		if ours {
			if t.started, t.attempt, t.masked = true, attempt, nil; l.Get("masked") == "1" {
				t.masked = t.view.Content()
			}
			a.show(t.key)
			a.bringRelated()
			return nil
		}
	}
	for _, pair := range l {
		if !link.IsSetting(pair.Key) {
			a.setSuite(before)
			return fmt.Errorf("it names no message, call or lesson (it has %.24q)", pair.Key)
		}
	}
	return nil
}

// reset returns to the embed's link. One that holds only settings stands for the opening message.
func (a *App) reset() {
	a.leaveLesson()
	a.resume = nil
	a.build.Start()
	a.show("build")
	a.openFragment(a.ctx.Embed.Opening)
}
