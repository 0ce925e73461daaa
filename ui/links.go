package ui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// Link returns the fragment that reproduces what the page shows.
func (a *App) Link() string { return append(a.content(), a.current.page.place()...).String() }

// OwnsAddress reports whether the address should follow Link. An embed's never
// does, and a link that could not be opened stays there while that is being said.
func (a *App) OwnsAddress() bool { return !a.embed.on && !a.host.Scorm && !a.notice.badLink }

// codesInLink shortens corrections to the form that a link has.
var codesInLink = strings.NewReplacer(" = ", ":", "\n", ",")

func (a *App) content() link.Link {
	codes := codesInLink.Replace(strings.TrimSpace(a.suite.Corrections()))
	return append(a.current.attempt.pairs(), a.current.page.content()...).With("codes", codes)
}

// openFragment shows what a link holds, or says why it cannot and keeps the work.
func (a *App) openFragment(fragment string) {
	a.notice = notice{}
	l, err := link.Parse(fragment)
	if err == nil && len(l) == 0 {
		return
	}
	a.embed, a.build.source = readEmbedding(l, fragment), nil
	if err == nil {
		err = a.open(l)
	}
	if later, ok := errors.AsType[*link.LaterError](err); ok {
		a.notice = notice{badLink: true, title: "This link is from a later version of ISUP Lab.",
			text: "Open it in a newer copy: " + later.Error() + "."}
	} else if err != nil {
		a.notice = notice{badLink: true, title: "This link is damaged.",
			text: fmt.Sprintf("It was not opened, because %s. Check that it was copied whole.", strings.TrimSuffix(err.Error(), "."))}
	}
}

func (a *App) open(l link.Link) error {
	attempt, l, err := a.attemptOf(l)
	if err != nil {
		return err
	}
	before := a.suite
	suite := tables.Standard()
	if codes := l.Get("codes"); codes != "" {
		if suite, err = suite.Corrected(codes); err != nil {
			return fmt.Errorf("its code corrections are wrong: %w", err)
		}
	}
	a.setSuite(suite)
	a.active = panes.Main
	// The Build view comes last, as other views' links can hold a message too.
	for _, t := range slices.Backward(a.tabs) {
		ours, err := t.page.open(l)
		if err != nil {
			a.setSuite(before)
			return err
		}
		if ours {
			t.history.started, t.attempt = true, attempt
			a.show(t.key)
			a.bringRelated()
			return nil
		}
	}
	for _, pair := range l {
		if !isSetting(pair.Key) {
			a.setSuite(before)
			return fmt.Errorf("it names no message, call or lesson (it has %.24q)", pair.Key)
		}
	}
	return nil
}

// isSetting reports whether a key makes sense in a link with no content.
func isSetting(key string) bool {
	switch key {
	case "v", "codes", "embed", "panes", "readonly", "theme", "large":
		return true
	}
	return false
}
