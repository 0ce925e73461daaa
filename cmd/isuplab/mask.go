package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/wire"
)

const maskUsage = "replace numbers, names and addresses, and blank what cannot be seen into"

// These bound how much is masked together. Only within that do the pieces of a dialled number add up.
const (
	mostMaskedCaptured = 256 << 10 // octets
	mostMaskedPasted   = 16 << 10  // fewer, as these messages are held decoded
)

// A masking holds messages back, masks them together and hands them to a printer.
type masking struct {
	masker  *mask.Masker
	printer *printer
	begun   bool // it has had a message

	octets   int
	captured []capture.Message
	calls    []int // of each of those
	pasted   []pasted
}

// pasted is an entry of a paste, or the error in its place.
type pasted struct {
	entry
	err error
}

func (k *masking) addCaptured(c capture.Message, call int) {
	k.captured, k.calls = append(k.captured, c), append(k.calls, call)
	if k.octets += len(c.Octets) + len(c.CallID) + 1; k.octets > mostMaskedCaptured {
		k.flush()
	}
}

func (k *masking) addPasted(size int, m maker) {
	e, err := m(nil)
	k.pasted = append(k.pasted, pasted{e, errorWithoutQuotes(err)})
	if k.octets += size + 1; k.octets > mostMaskedPasted {
		k.flush()
	}
}

// finish hands on what is left, and has the printer say what was changed. It returns err without its quotations.
func (k *masking) finish(err error) error {
	if k.flush(); k.begun {
		k.printer.summary = strings.TrimSpace(k.printer.summary + " " + k.masker.Changes())
	}
	return errorWithoutQuotes(err)
}

func (k *masking) flush() {
	k.begun = k.begun || k.octets > 0
	k.flushCaptured()
	k.flushPasted()
	k.octets, k.captured, k.calls, k.pasted = 0, nil, nil, nil
}

func (k *masking) flushCaptured() {
	p := k.printer
	for i, c := range k.masker.AllCaptured(p.job.suite, k.captured) {
		original, call := k.captured[i], k.calls[i]
		p.add(len(c.Octets), func(scratch *wire.Scratch) (entry, error) {
			e, err := p.job.capturedEntry(c, call, scratch)
			if err == nil && p.filter != "" {
				e.unmasked, err = input.Captured(p.job.suite, original, nil)
			}
			return e, err
		})
	}
}

func (k *masking) flushPasted() {
	var messages []*wire.Message
	for _, e := range k.pasted {
		if e.err == nil {
			messages = append(messages, e.message)
		}
	}
	messages = k.masker.Messages(messages)
	for _, e := range k.pasted {
		size := 0
		if e.err == nil {
			e.mask(messages[0])
			size, messages = len(e.message.Octets), messages[1:]
		}
		k.printer.add(size, func(*wire.Scratch) (entry, error) { return e.entry, e.err })
	}
}

// mask gives the entry of a paste its masked message, and drops all else that shows the input:
// the octets of other readings, and what the notes quote.
func (e *entry) mask(m *wire.Message) {
	best := e.found.Readings[0]
	e.unmasked, e.message, best.Message = e.message, m, m
	e.found = &input.Recognition{Readings: []input.Reading{best}}
	notes := make([]string, len(e.notes))
	for i, note := range e.notes {
		notes[i] = withoutQuotes(note)
	}
	e.notes = notes
}

// maskedList returns a list of the whole messages among some of another list, masked, and their places in it.
func maskedList(j *job, list *listing.List, messages []int) (masked *listing.List, places []int) {
	var originals []capture.Message
	for _, i := range messages {
		if m, err := list.Decode(j.suite, i, nil); err == nil && (m.Start == wire.Whole || m.Start == wire.FromType) {
			originals = append(originals, list.At(i))
		}
	}
	masker, masked := mask.New(), &listing.List{}
	masked.Regroup(j.suite)
	for i, c := range masker.AllCaptured(j.suite, originals) {
		masked.Add(c)
		places = append(places, i)
	}
	j.note(masker.Changes())
	return masked, places
}

// withoutQuotes empties the quotations in a sentence about the input.
func withoutQuotes(sentence string) string {
	start := strings.IndexByte(sentence, '"')
	if start < 0 {
		return sentence
	}
	quoted, err := strconv.QuotedPrefix(sentence[start:])
	if err != nil {
		quoted = sentence[start:]
	}
	return sentence[:start] + `"..."` + withoutQuotes(sentence[start+len(quoted):])
}

func errorWithoutQuotes(err error) error {
	if err == nil || !strings.Contains(err.Error(), `"`) {
		return err
	}
	return errors.New(withoutQuotes(err.Error()))
}
