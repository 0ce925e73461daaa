package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/wire"
)

// A choice takes one message out of a file, for diff.
type choice struct {
	flag    string // that gives the place
	options input.Options
	place   int // the frame or line that is asked for, or 0
	nth     int // which of the messages there, from 1, or 0

	unit    string // "frame" or "line"
	matches int    // how many messages are at the place, or in the file if there is no place
	decode  func() (*wire.Message, error)
	notes   []string
	title   string // says what was taken
}

func (c *choice) setPlace(text string) (err error) {
	place, nth, hasNth := strings.Cut(text, ".")
	c.place, err = strconv.Atoi(place)
	if err == nil && hasNth {
		c.nth, err = strconv.Atoi(nth)
	}
	if err != nil || c.place < 1 || hasNth && c.nth < 1 {
		return errors.New("give the number of a frame or a line, from 1, such as 7 or 7.2")
	}
	return nil
}

// wants is told the place of each message in turn, and reports whether that message is the one.
func (c *choice) wants(place int) bool {
	if c.place != 0 && place != c.place {
		return false
	}
	c.matches++
	return c.matches == max(c.nth, 1)
}

// read returns the chosen message of the job's file, and prints any doubts about it.
func (c *choice) read(j *job) (m *wire.Message, err error) {
	err = j.open(func(r *bufio.Reader) error {
		search := c.searchPaste
		if head, _ := r.Peek(12); c.options.Form == "" && capture.Is(head) {
			search = c.searchCapture
		}
		if err := cmp.Or(search(j.suite, r), c.check()); err != nil {
			return err
		}
		m, err = c.decode()
		return err
	})
	name := j.operand
	if j.fromStdin() {
		if name = "standard input"; err != nil {
			err = fmt.Errorf("%s: %w", name, err)
		}
	}
	if err != nil {
		return nil, err
	}
	if c.place != 0 {
		name += fmt.Sprintf(", %s %d", c.unit, c.place)
	}
	if at := slices.IndexFunc(m.Problems, func(p wire.Problem) bool { return p.Error }); at >= 0 {
		c.notes = append(c.notes, "The message has errors. The first is: "+m.Problems[at].Text)
	}
	for _, note := range c.notes {
		j.note(name + ": " + note)
	}
	c.title = name + ": " + cmp.Or(c.title, m.Protocol.Name+" "+m.Name())
	return m, nil
}

// check fails unless exactly one message is meant.
func (c *choice) check() error {
	const listing = "'isuplab decode --as list' gives each message's %s in its first column"
	switch {
	case c.place == 0 && c.matches > 1:
		return usagef("it holds %d messages. Choose one with %s NUMBER: "+listing, c.matches, c.flag, c.unit)
	case c.place == 0 && c.matches == 0:
		return errors.New("it holds no message to compare")
	case c.matches == 0:
		return fmt.Errorf("%s %d has no message: "+listing, c.unit, c.place, c.unit)
	case c.nth > c.matches:
		return fmt.Errorf("%s %d has only %s", c.unit, c.place, wire.Count(c.matches, "message"))
	case c.nth == 0 && c.matches > 1:
		const format = "%s %d has %d messages. Choose one with %s %[2]d.1 to %[2]d.%[3]d"
		return usagef(format, c.unit, c.place, c.matches, c.flag)
	}
	return nil
}

func (c *choice) searchCapture(suite *wire.Suite, r io.Reader) error {
	c.unit = "frame"
	_, err := streamCapture(r, c.options.ForReader(suite), func(m capture.Message) {
		if (c.options.Protocol == "" || m.Protocol == c.options.Protocol) && c.wants(m.Frame) {
			m.Octets = slices.Clone(m.Octets)
			c.decode = func() (*wire.Message, error) { return input.Captured(suite, m, nil) }
		}
	})
	if err != nil && c.decode != nil {
		c.notes = append(c.notes, "The capture was not read to its end: "+err.Error()+".")
		return nil
	}
	return err
}

func (c *choice) searchPaste(suite *wire.Suite, r io.Reader) error {
	c.unit, c.options.MaxSize = "line", input.MaxPaste
	if c.options.Lines {
		c.options.MaxSize = maxBatch
	}
	data, err := readUpTo(r, c.options.MaxSize)
	if err != nil {
		return err
	}
	result, err := input.Read(suite, data, c.options)
	if err != nil {
		return err
	}
	c.notes = result.Notes
	for _, item := range result.Items {
		line := item.Line
		if len(result.Items) == 1 {
			line = 1 // As decode lists it.
		}
		if c.wants(max(line, 1)) {
			c.decode = func() (*wire.Message, error) { return c.recognise(item) }
		}
	}
	return nil
}

func (c *choice) recognise(item input.Item) (*wire.Message, error) {
	found, err := item.Recognise()
	if err != nil {
		return nil, err
	}
	c.title, c.notes = "taken for "+found.Readings[0].TakenFor(), append(c.notes, found.Notes...)
	return found.Readings[0].Message, nil
}
