package ui

import (
	"errors"
	"strconv"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/ui/internal/compareview"
	"github.com/isuplab/isuplab/ui/internal/link"
)

func (a *App) newCompareView() *compareview.View {
	return compareview.New(&a.ctx, compareview.Others{
		Edit:   func(p compareview.Pick) { a.editInBuild(p.Message, p.Captured) },
		Follow: pickOfLink,
	})
}

// pressTab shows the view whose button was pressed. The Compare view is offered the message that was shown until then.
func (a *App) pressTab(key string) {
	from, shown, suite := a.current, a.shownPick(), a.ctx.Suite
	a.switchTo(key)
	if a.current.view != a.compare || a.current == from {
		return
	}
	if shown.Message != nil && suite != a.ctx.Suite { // A lesson has codes of its own.
		shown.Message = a.ctx.Recoded(shown.Message)
	}
	a.compare.Offer(shown)
}

// shownPick returns the message that the user is looking at, which may be nil, and says where that is.
func (a *App) shownPick() compareview.Pick {
	p := a.activePane()
	if p == nil || a.reading != nil && !a.reading.staged {
		return compareview.Pick{}
	}
	pick := compareview.Pick{Message: p.Message, Origin: a.current.title, Tab: a.View()}
	pick.Captured = isCaptured(a.current.view)
	switch {
	case a.reading != nil:
		pick.Origin = "a lesson"
	case a.current.view == a.capture:
		pick.Origin += placeInList(a.capture.Selected())
	case a.current.view == a.call:
		pick.Origin += ", step " + strconv.Itoa(a.call.StepIndex()+1)
	}
	return pick
}

// placeInList gives a message's frame or, in a paste, its line.
func placeInList(m capture.Message) string {
	switch {
	case m.Frame == 0:
		return ""
	case m.Carrier == "":
		return ", line " + strconv.Itoa(m.Frame)
	}
	return ", frame " + strconv.Itoa(m.Frame)
}

// pickOfLink returns the message that a link opens on, whichever view that is in.
func pickOfLink(l link.Link) (compareview.Pick, error) {
	fresh := New(Host{}, "")
	if err := fresh.open(l); err != nil {
		return compareview.Pick{}, err
	}
	pick := fresh.shownPick()
	if pick.Message == nil || !holdsWork(l) {
		return pick, errors.New("it does not show one message")
	}
	pick.Origin = "a link"
	return pick, nil
}
