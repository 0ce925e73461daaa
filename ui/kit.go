package ui

import (
	"encoding/binary"
	"errors"
	"hash/adler32"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// A Kit is the libraries and the text that only courses need. A first visit does not download them.
type Kit interface {
	// Loaded reports whether the other methods can be used yet.
	Loaded() bool
	BuiltIn() string
	Parse(text string) []*course.Node
	// Compress writes the zlib format.
	Compress(text string) []byte
	// Expand reverses Compress. It stops soon after it has more than limit octets, and returns nil if the data is damaged.
	Expand(data []byte, limit int) []byte
}

// A deferred is what the user has asked for while the kit is on its way.
type deferred struct {
	do    func()
	event Event // that asked for it
}

// isForAddress reports whether it is to open the link that the address already has.
func (d *deferred) isForAddress() bool {
	return d.event.Do == "app.navigate" || d.event.Do == "app.return"
}

// withKit does something now if the kit is there, and else once it has come. It is dropped if the user has gone elsewhere by then.
func (a *App) withKit(do func()) {
	if a.host.Kit.Loaded() {
		do()
		return
	}
	a.deferred = &deferred{do, a.event}
	a.ctx.Effects.Add("kit", "", "")
}

// kitArrived goes on with what was waiting. The failure is empty if the kit could be loaded.
func (a *App) kitArrived(failure string) {
	waiting := a.deferred
	switch a.deferred = nil; {
	case waiting == nil:
	case failure != "":
		a.ctx.Notice = page.Notice{Title: "The lessons could not be loaded.", Text: failure, BadLink: waiting.isForAddress()}
		if waiting.event.Do == "host.load" {
			a.ctx.Effects.Add("refused", "", a.ctx.Notice.Title+" "+failure)
		}
	default:
		a.event = waiting.event
		waiting.do()
	}
}

// packCourse returns a course's text as a link has it.
func (a *App) packCourse(text string) string { return link.Pack(a.host.Kit.Compress(text)) }

// unpackCourse reverses packCourse.
func (a *App) unpackCourse(packed string) (string, error) {
	data, err := link.Unpack(packed)
	if err != nil {
		return "", err
	}
	text := a.host.Kit.Expand(data, course.MaxText)
	const checksumSize = 4
	switch {
	case len(text) > course.MaxText:
		return "", course.ErrTooLarge
	case len(data) < checksumSize || adler32.Checksum(text) != binary.BigEndian.Uint32(data[len(data)-checksumSize:]) || !utf8.Valid(text):
		return "", errors.New("its course is cut short or changed")
	}
	return course.Clean(text)
}

// defaultKit is the kit of a Host that gives none. Only a program outside the browser has one.
var defaultKit Kit

// loadingNotice says that the lessons are on their way.
func (a *App) loadingNotice() g.Node {
	return g.If(a.deferred != nil && a.ctx.Notice == page.Notice{}, view.Box("notice info", h.Role("status"), view.Line("p", "Loading the lessons…")))
}
