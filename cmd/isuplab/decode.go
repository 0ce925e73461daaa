package main

import (
	"bufio"
	"encoding/hex"
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/input/dump"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/wire"
)

const labelUsage = "take the routing label for that of `NETWORK`: itu, ansi, china or japan"

var errNotMessages = errors.New("this is JSON with no message in it; a scenario is for 'isuplab simulate'")

// decoding is the flags of a command that reads messages and prints them like decode.
type decoding struct {
	options               input.Options
	json, retransmissions bool
	format, filter        string
	call                  int
	mask                  bool

	masking *masking // with --mask

	// convert, if set, changes each entry before it is printed. Several calls run at once.
	convert func(*entry) error
}

func setupDecode(flags *flag.FlagSet) func(*job) error { return newDecoding(flags).run }

func newDecoding(flags *flag.FlagSet) *decoding {
	d := &decoding{}
	flags.StringVar(&d.options.Protocol, "protocol", "", "take the input for protocol `NAME`: isup, ansi, bicc, q931, bisup or dss2")
	flags.StringVar(&d.options.Label, "label", "", labelUsage)
	flags.BoolVar(&d.retransmissions, "retransmissions", false, "also print each message that SCTP sent again, marked as such")
	flags.StringVar(&d.options.Start, "start", "", "the octets start at `PLACE`: mtp2, sio, lapd, cic, type, parameters, or a parameter's name for its content")
	flags.StringVar(&d.options.Form, "form", "", "take the input for `FORM`: hex, decimal, dump, array, escapes, base64, sip, raw ...")
	flags.BoolVar(&d.options.Lines, "lines", false, "read one message a line")
	flags.BoolVar(&d.options.Single, "single", false, "read all lines as one message")
	flags.BoolVar(&d.json, "json", false, "print one line of JSON per message")
	flags.StringVar(&d.format, "as", "", formatUsage)
	flags.StringVar(&d.filter, "filter", "", "print only messages that match all the `WORDS`, such as 'rel cause-value=16'")
	flags.IntVar(&d.call, "call", 0, "print only call `NUMBER` of a capture, as --as list numbers them")
	flags.BoolVar(&d.mask, "mask", false, maskUsage)
	return d
}

func (d *decoding) run(j *job) error {
	switch {
	case d.json && d.format != "" && d.format != formatJSON:
		return usagef("--json and --as %s contradict each other", d.format)
	case d.json:
		d.format = formatJSON
	case d.format == "":
		d.format = formatText
	}
	if d.call < 0 {
		return usagef("calls are numbered from 1")
	}
	if err := d.options.Check(j.suite); err != nil {
		return usageError{err}
	}
	p, err := newPrinter(j, d.format)
	if err != nil {
		return err
	}
	p.filter, p.convert = d.filter, d.convert
	if d.mask {
		d.masking = &masking{masker: mask.New(), printer: p}
	}
	err = j.open(func(r *bufio.Reader) error {
		if head, _ := r.Peek(12); d.options.Form == "" && capture.Is(head) {
			return d.capture(j, p, r)
		}
		return d.paste(j, p, r)
	})
	if d.mask {
		err = d.masking.finish(err)
	}
	return p.finish(err)
}

func (d *decoding) paste(j *job, p *printer, r io.Reader) error {
	if d.call != 0 {
		return usagef("--call needs a capture")
	}
	if d.options.MaxSize = input.MaxPaste; d.options.Lines {
		d.options.MaxSize = maxBatch
	}
	data, err := readUpTo(r, d.options.MaxSize)
	if err != nil {
		return err
	}
	result, slip := input.Read(j.suite, data, d.options)
	if slip != nil {
		if result = d.beforeSlip(j, data, slip); result == nil {
			return slip
		}
	}
	if result.Kind != input.Messages {
		return errNotMessages
	}
	j.note(result.Notes...)
	add := p.add
	if d.mask {
		add = d.masking.addPasted
	}
	for _, item := range result.Items {
		add(item.Size(), func(*wire.Scratch) (entry, error) {
			found, err := item.Recognise()
			if err != nil {
				return entry{}, j.inFile(err)
			}
			e := entry{message: found.Readings[0].Message, found: &found, notes: found.Notes}
			if slip != nil {
				e.notes = append(e.notes, "These are only the octets before the slip in the hex, which may itself lie earlier.")
			}
			if len(result.Items) > 1 {
				e.line = item.Line
			}
			return e, nil
		})
	}
	return slip
}

// beforeSlip reads plain hex up to a mistyped digit, or returns nil.
func (d *decoding) beforeSlip(j *job, data []byte, slip error) *input.Result {
	const shortestMessage = 3
	octets, stop := dump.Typed(string(data))
	if at, ok := errors.AsType[*dump.Error](slip); !ok || stop == nil || at.Line != 1 || at.Column == 1 || stop.Line != 1 || len(octets) < shortestMessage {
		return nil
	}
	result, err := input.Read(j.suite, hex.AppendEncode(nil, octets), d.options)
	if err != nil {
		return nil
	}
	return result
}

func (j *job) capturedEntry(c capture.Message, call int, scratch *wire.Scratch) (entry, error) {
	m, err := input.Captured(j.suite, c, scratch)
	if err != nil {
		return entry{}, j.inFile(fmt.Errorf("frame %d: %w", c.Frame, err))
	}
	return entry{message: m, captured: &c, call: call}, nil
}

func (d *decoding) capture(j *job, p *printer, r io.Reader) error {
	calls, options := capture.Calls{Suite: j.suite}, d.options.ForReader(j.suite)
	options.Retransmissions = d.retransmissions
	hasProtocol := false
	takenFor, err := streamCapture(r, options, func(c capture.Message) {
		call := calls.Add(c) + 1
		wanted := d.options.Protocol == "" || c.Protocol == d.options.Protocol
		hasProtocol = hasProtocol || wanted
		switch {
		case !wanted || d.call != 0 && call != d.call:
		case d.mask:
			d.masking.addCaptured(c, call)
		default:
			p.add(len(c.Octets), func(scratch *wire.Scratch) (entry, error) { return j.capturedEntry(c, call, scratch) })
		}
	})
	if p.summary = takenFor; err == nil && !hasProtocol {
		p.summary += " None of its messages is " + j.suite.Protocol(d.options.Protocol).Name + "."
	}
	return err
}
