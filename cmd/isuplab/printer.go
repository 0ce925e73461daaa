package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/output"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	formatText    = "text"
	formatJSON    = "json"
	formatList    = "list"
	formatCapture = "pcap"
	formatUsage   = "print in `FORMAT`: text, json, list, hex, spaced, escapes, c, go or pcap"

	batchOctets = 4 << 10
	maxWorkers  = 4
)

// A printer decodes and formats entries on several cores, and prints them in order.
type printer struct {
	job     *job
	format  string
	filter  string
	convert func(*entry) error
	lenient bool   // a message with errors is no failure
	summary string // said at the end

	filling *batch
	running []*batch // oldest first
	spare   []*batch
	saved   saver
	printed bool
	failed  bool
}

// A maker decodes one entry, in the scratch if it likes.
type maker func(*wire.Scratch) (entry, error)

// A batch is some entries that one goroutine formats.
type batch struct {
	makers  []maker
	octets  int
	scratch wire.Scratch
	done    sync.WaitGroup

	text, remarks []byte // for standard output and standard error
	saved         []capture.Message
	failed        bool
}

// huge reports whether the batch has a message that may take tens of megabytes.
// Such a batch runs alone, prints as it goes, and its memory is not kept.
func (b *batch) huge() bool { return b.octets > 2*batchOctets }

func newPrinter(j *job, format string) (*printer, error) {
	if format != formatList && format != formatCapture && output.Find(format) == nil {
		return nil, usagef("there is no format %q", format)
	}
	return &printer{job: j, format: format, filling: &batch{}}, nil
}

// add queues the entry that m returns, or its error. Its size in octets bounds what is in hand.
func (p *printer) add(size int, m maker) {
	p.filling.makers = append(p.filling.makers, m)
	if p.filling.octets += 1 + size; p.filling.octets >= batchOctets {
		p.start()
	}
}

func (p *printer) start() {
	ahead := min(runtime.GOMAXPROCS(0), maxWorkers)
	if p.filling.huge() {
		ahead = 0
	}
	for len(p.running) > ahead {
		p.writeOldest()
	}
	b := p.filling
	if n := len(p.spare); n > 0 {
		p.filling, p.spare = p.spare[n-1], p.spare[:n-1]
	} else {
		p.filling = &batch{}
	}
	p.running = append(p.running, b)
	b.done.Go(func() {
		for _, m := range b.makers {
			if err := p.render(b, m); err != nil {
				b.remarks, b.failed = fmt.Appendf(b.remarks, "isuplab: %v\n", err), true
			}
		}
	})
	if b.huge() {
		p.writeOldest()
	}
}

func (p *printer) render(b *batch, m maker) error {
	e, err := m(&b.scratch)
	if err != nil || p.filter != "" && !input.Matches(cmp.Or(e.unmasked, e.message), p.filter) {
		return err
	}
	if p.convert != nil {
		if err := p.convert(&e); err != nil {
			return fmt.Errorf("%s%w", e.place(), err)
		}
	}
	for at := &e; at != nil && err == nil; at = at.next {
		err = p.append(b, at)
	}
	return err
}

func (p *printer) append(b *batch, e *entry) error {
	b.failed = b.failed || e.faulty || !p.lenient && e.message.HasErrors()
	drain := wire.Hold
	if b.huge() {
		drain = p.write
	}
	switch p.format {
	case formatText:
		b.text = e.appendText(append(b.text, '\n'), drain)
		return nil
	case formatJSON:
		b.text = e.appendJSON(b.text, drain)
		return nil
	case formatList:
		b.text = e.appendRow(b.text)
	case formatCapture:
		saved, ok := e.forCapture()
		if !ok {
			return errors.New(e.place() + "a capture can hold only whole messages")
		}
		b.saved = append(b.saved, saved)
	default:
		b.text = append(output.Find(p.format).Append(b.text, e.message), '\n')
	}
	b.remarks = e.appendRemarks(b.remarks, "isuplab: "+e.place())
	return nil
}

// write prints text, and returns its memory for more.
func (p *printer) write(text []byte) []byte {
	from := 0
	if p.format == formatText && !p.printed && len(text) > 0 {
		from, p.printed = 1, true // A blank line comes only between messages.
	}
	_, _ = p.job.out.Write(text[from:]) // The error comes again from Flush.
	return text[:0]
}

func (p *printer) writeOldest() {
	b := p.running[0]
	b.done.Wait()
	p.write(b.text)
	_, _ = p.job.stderr.Write(b.remarks)
	p.failed = p.failed || b.failed
	p.running = slices.Delete(p.running, 0, 1)
	p.saved.add(p.job.out, b.saved)
	if b.huge() {
		*b = batch{}
		runtime.GC()
		return
	}
	p.spare = append(p.spare, b)
	b.makers, b.octets, b.text, b.remarks, b.saved = b.makers[:0], 0, b.text[:0], nil, nil
}

// finish prints what is left, and returns err, or else errReported if any entry had an error.
func (p *printer) finish(err error) error {
	for p.start(); len(p.running) > 0; {
		p.writeOldest()
	}
	p.saved.finish(p.job.out)
	p.job.note(p.saved.advice)
	switch {
	case p.summary == "":
	case p.format == formatText:
		fmt.Fprintf(p.job.out, "\n# %s\n", p.summary)
	default:
		_ = p.job.out.Flush()
		fmt.Fprintf(p.job.stderr, "isuplab: %s\n", p.summary)
	}
	if err == nil && p.failed {
		return errReported
	}
	return err
}
