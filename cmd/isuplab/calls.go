package main

import (
	"bufio"
	"errors"
	"flag"
	"io"
	"sync"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/wire"
)

// callListing is the flags and the state of the calls command.
type callListing struct {
	options                  input.Options
	json, csv, summary, mask bool
	words                    string

	job     *job
	filter  *calls.Filter
	tracker *calls.Tracker
	marks   map[int]calls.Marks // of the calls in progress, by their numbers
	scratch wire.Scratch
	masker  *mask.Masker
	counts  calls.Summary
	seen    int // calls, whether they match or not
	line    []byte
}

func setupCalls(flags *flag.FlagSet) func(*job) error {
	l := &callListing{marks: map[int]calls.Marks{}, masker: mask.New()}
	flags.BoolVar(&l.json, "json", false, "print one line of JSON per call")
	flags.BoolVar(&l.csv, "csv", false, "print comma-separated values, for a spreadsheet")
	flags.BoolVar(&l.summary, "summary", false, "print only the totals, the times and the causes")
	flags.BoolVar(&l.mask, "mask", false, "replace the numbers, addresses and Call-IDs")
	flags.StringVar(&l.words, "filter", "", "take only the calls that match all the `WORDS`, such as 'failed not cause 19'")
	flags.StringVar(&l.options.Protocol, "protocol", "", "take only the calls of protocol `NAME`: isup, ansi, bicc, q931, bisup or dss2")
	flags.StringVar(&l.options.Label, "label", "", labelUsage)
	return l.run
}

func (l *callListing) run(j *job) (err error) {
	if l.json && l.csv || l.summary && (l.json || l.csv) {
		return usagef("choose one of --json, --csv and --summary")
	}
	if err := l.options.Check(j.suite); err != nil {
		return usageError{err}
	}
	if l.filter, err = calls.ParseFilter(j.suite, l.words); err != nil {
		return usageError{err}
	}
	l.job, l.tracker = j, calls.NewTracker(j.suite, l.print)
	takenFor := ""
	err = j.open(func(r *bufio.Reader) (err error) {
		if head, _ := r.Peek(12); !capture.Is(head) {
			return l.paste(r)
		}
		takenFor, err = l.capture(r)
		return err
	})
	l.tracker.Close()
	switch {
	case err != nil && l.seen == 0:
	case l.summary:
		printCallSummary(j.out, &l.counts)
	case l.counts.Calls == 0 && l.csv:
		_, _ = j.out.Write(appendCSVHeadings(nil)) // The flush at the end reports an error.
	}
	_ = j.out.Flush() // So that the notes come last.
	if j.note(takenFor); l.mask {
		j.note(l.masker.Changes())
		err = errorWithoutQuotes(err)
	}
	if err == nil && l.seen == 0 {
		j.note("No message belongs to a call. 'isuplab decode' shows them all.")
	} else if l.seen > 0 && l.counts.Calls == 0 {
		j.note("No call is chosen. The input has " + wire.Count(l.seen, "call") + ".")
	}
	return err
}

// capture reads and decodes on this goroutine, while another follows the calls and prints them.
func (l *callListing) capture(r io.Reader) (takenFor string, err error) {
	const batchesAhead = 4
	batches := make(chan []calls.Decoded, batchesAhead)
	var printing sync.WaitGroup
	printing.Go(func() {
		for batch := range batches {
			for _, m := range batch {
				l.add(m)
			}
			_ = l.job.out.Flush() // The last flush reports an error.
		}
	})
	var batch []calls.Decoded
	handOn := func() {
		batches <- batch
		batch = make([]calls.Decoded, 0, len(batch))
	}
	takenFor, err = streamCapture(beforeEachRead{r, handOn}, l.options.ForReader(l.job.suite), func(m capture.Message) {
		batch = append(batch, l.tracker.Decode(m))
	})
	handOn()
	close(batches)
	printing.Wait()
	return takenFor, err
}

// beforeEachRead does something before it waits for more input, which may come slowly from a live capture.
type beforeEachRead struct {
	in io.Reader
	do func()
}

func (r beforeEachRead) Read(data []byte) (int, error) {
	r.do()
	return r.in.Read(data)
}

// paste takes the messages of a text, which have no times.
func (l *callListing) paste(r io.Reader) error {
	data, err := readUpTo(r, input.MaxPaste)
	if err != nil {
		return err
	}
	result, err := input.Read(l.job.suite, data, l.options)
	if err != nil {
		return err
	}
	if result.Kind != input.Messages {
		return errNotMessages
	}
	for _, note := range result.Notes {
		if l.mask {
			note = withoutQuotes(note)
		}
		l.job.note(note)
	}
	l.tracker.Untimed = true
	var failures []error
	for _, item := range result.Items {
		found, err := item.Recognise()
		if failures = append(failures, err); err == nil {
			m, _ := found.Readings[0].ForCapture()
			m.Frame = item.Line
			l.add(l.tracker.Decode(m))
		}
	}
	return errors.Join(failures...)
}

func (l *callListing) add(c calls.Decoded) {
	group, begun := l.tracker.AddDecoded(c)
	if _, inProgress := l.marks[group+1]; l.filter.NeedsMessages() && (inProgress || begun != nil) {
		var marks calls.Marks
		if m, err := input.Captured(l.job.suite, c.Message, &l.scratch); err == nil {
			marks = l.filter.Marks(m)
		}
		l.marks[group+1] |= marks
	}
}

func (l *callListing) print(c *calls.Call) {
	l.seen++
	marks := l.marks[c.Number]
	delete(l.marks, c.Number)
	if !l.filter.Match(c, marks) || l.options.Protocol != "" && c.Route.Protocol != l.options.Protocol {
		return
	}
	if l.counts.Add(c); l.mask {
		c.Route = l.masker.Route(c.Route)
		c.Calling, c.Called, c.Ported = l.masker.Number(c.Calling), l.masker.Number(c.Called), l.masker.Number(c.Ported)
	}
	isFirst, line := l.counts.Calls == 1, l.line[:0]
	switch {
	case l.summary:
	case l.json:
		line = appendCallJSON(line, c)
	case l.csv && isFirst:
		line = appendCallCSV(appendCSVHeadings(line), c)
	case l.csv:
		line = appendCallCSV(line, c)
	case isFirst:
		line = appendCallRow(appendTableHeadings(line), c)
	default:
		line = appendCallRow(line, c)
	}
	l.line = line
	_, _ = l.job.out.Write(line) // The flush at the end reports an error.
}
