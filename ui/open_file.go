package ui

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/textfile"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/source"
)

// fileSlice is how much of a file is read between two frames of the page.
const fileSlice = 256 << 10

func (a *App) askForSlice(offset int) {
	a.ctx.Effects.Add("read", strconv.Itoa(offset), strconv.Itoa(fileSlice))
}

// readSlice takes the next part of the file that is being read.
func (a *App) readSlice(l *loading, data []byte) {
	if l.done == 0 && capture.IsGzip(data) && !l.unpacked && l.Data == nil {
		l.unpacking, a.dialog = true, nil
		a.ctx.Effects.Add("unpack", strconv.Itoa(input.MaxCapture), "")
		return
	}
	if l.done == 0 {
		if err := a.beginFile(l, data); err != nil {
			a.refuse(l.Name, err)
			return
		}
	}
	var err error
	if l.done += len(data); l.reader != nil {
		_, err = l.reader.Write(data)
	} else {
		l.Data = append(l.Data, data...)
	}
	switch {
	case err == nil && len(data) > 0 && l.done < l.size:
		if l.reader != nil {
			a.dialog, a.ctx.Notice = nil, page.Notice{} // A dialog would cover the progress.
		}
		a.askForSlice(l.done)
	case l.reader != nil:
		a.finishCapture(l)
	case l.Damage != nil:
		a.refuse(l.Name, l.Damage)
	default:
		a.openSource(l.Source)
	}
}

// readUnpacked starts again on what the browser has unpacked. That stops soon after the limit, or at any damage.
func (a *App) readUnpacked(l *loading, size int, damaged bool) {
	l.unpacking, l.unpacked, l.size = false, true, size
	if damaged {
		l.Damage = errors.New("the gzip compression is damaged or cut off, or the file has several gzip parts")
	}
	if size > input.MaxCapture {
		a.refuse(l.Name, fmt.Errorf("it unpacks to more than the limit of %d MiB. The command line reads a capture of any size", input.MaxCapture>>20))
		return
	}
	a.askForSlice(0)
}

// beginFile tells from its first octets what kind of file this is, and fails if it is too large for that kind.
func (a *App) beginFile(l *loading, head []byte) error {
	limit, what := input.MaxPaste, "anything but a capture"
	switch {
	case l.onlyProgress && !lesson.IsProgressFile(textfile.Decode(head)):
		return errors.New("it is not a file of progress. Such a file comes from “Save my progress”, and starts with “ISUP Lab progress”")
	case capture.Is(head):
		options := l.Options.ForReader(a.ctx.Suite)
		options.Retransmissions = l.Retransmissions
		l.list.Regroup(a.ctx.Suite)
		l.reader = capture.NewReader(options, l.list.Add)
		limit, what = input.MaxCapture, "a capture in the page. The command line reads a capture of any size"
	case course.IsFileName(l.Name) || course.Is(l.Name, textfile.Decode(head)):
		if l.size > course.MaxFile {
			return course.ErrTooLarge
		}
		return nil
	}
	if l.size > limit {
		return fmt.Errorf("it has %d octets, more than the limit of %d MiB for %s", l.size, limit>>20, what)
	}
	return nil
}

func (a *App) finishCapture(l *loading) {
	err, summary := l.reader.Close(), l.reader.Summary()
	if err = cmp.Or(l.Damage, err); l.list.Len() == 0 {
		a.refuse(l.Name, cmp.Or(err, fmt.Errorf("%w: %s", capture.ErrNoMessage, summary.String())))
		return
	}
	if l.Data == nil && l.File == 0 {
		a.keptFiles++
		l.File, l.Size = a.keptFiles, l.size
		a.ctx.Effects.Add("keep-file", strconv.Itoa(l.File), "")
	}
	a.showList(l, summary.TakenFor(), err)
}

// rereadCapture reads a file that the browser has kept, with other options.
func (a *App) rereadCapture(s source.Source) {
	a.loading = &loading{Source: s, size: s.Size, unpacked: true}
	a.ctx.Effects.Add("use-file", strconv.Itoa(s.File), "")
	a.askForSlice(0)
}
