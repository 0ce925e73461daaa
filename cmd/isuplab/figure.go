package main

import (
	"bufio"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/figure"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
)

// maxRungs is how many messages of a captured call are drawn.
const maxRungs = 500

// drawing is the flags of figure. The numbers count from 1, and at most one is given.
type drawing struct {
	options            input.Options
	mermaid, mask      bool
	octets, plot, call int
}

func setupFigure(flags *flag.FlagSet) func(*job) error {
	d := &drawing{}
	format := flags.String("as", "svg", "print `FORMAT`: svg, or mermaid for a ladder")
	flags.IntVar(&d.octets, "octets", 0, "draw the octets of step or message `NUMBER`")
	flags.IntVar(&d.plot, "plot", 0, "draw plot `NUMBER` of a scenario: each CDVT, then the delay, the number and the circuits")
	flags.IntVar(&d.call, "call", 0, "draw the ladder of call `NUMBER` of a capture, as 'decode --as list' numbers them")
	flags.StringVar(&d.options.Protocol, "protocol", "", "take the input for protocol `NAME`, as decode does")
	flags.StringVar(&d.options.Label, "label", "", labelUsage)
	flags.StringVar(&d.options.Start, "start", "", "the octets of a paste start at `PLACE`, as in decode")
	flags.BoolVar(&d.mask, "mask", false, maskUsage)
	return func(j *job) error {
		given, positive := 0, true
		flags.Visit(func(f *flag.Flag) {
			if n, ok := f.Value.(flag.Getter).Get().(int); ok {
				given, positive = given+1, positive && n > 0
			}
		})
		d.mermaid = *format == "mermaid"
		switch err := d.options.Check(j.suite); {
		case err != nil:
			return usageError{err}
		case !d.mermaid && *format != "svg":
			return usagef("there is no format %q: give svg or mermaid", *format)
		case given > 1 || !positive:
			return usagef("give one of --octets, --plot and --call, with a number from 1")
		case d.mermaid && d.octets+d.plot > 0:
			return usagef("only a ladder can be Mermaid")
		}
		if d.mask {
			return errorWithoutQuotes(d.run(j))
		}
		return d.run(j)
	}
}

func (d *drawing) run(j *job) error {
	if s := j.example(); s != nil {
		return d.scenario(j, s)
	}
	err := j.open(func(r *bufio.Reader) error {
		var list listing.List
		list.Regroup(j.suite)
		if head, _ := r.Peek(12); capture.Is(head) {
			reader := capture.NewReader(d.options.ForReader(j.suite), list.Add)
			_, err := io.Copy(reader, r)
			if err = cmp.Or(reader.Close(), err); list.Len() == 0 {
				return cmp.Or(err, capture.ErrNoMessage)
			}
			return errors.Join(d.listed(j, &list), err)
		}
		data, err := readUpTo(r, input.MaxPaste)
		if err != nil {
			return err
		}
		result, err := input.Read(j.suite, data, d.options)
		if err != nil {
			return err
		}
		j.note(result.Notes...)
		if result.Kind == input.JSON {
			s, err := scenario.Parse([]byte(result.Text))
			if err != nil {
				return err
			}
			return d.scenario(j, s)
		}
		list.Items = result.Items
		list.AddItems(len(list.Items))
		return d.listed(j, &list)
	})
	if errors.Is(err, fs.ErrNotExist) {
		return noExample(err)
	}
	return err
}

func (d *drawing) scenario(j *job, s *scenario.Scenario) error {
	r := sim.Run(j.suite, s)
	plots := figure.Plots(r)
	switch {
	case d.call > 0:
		return usagef("--call needs a capture")
	case d.mask:
		return usagef("--mask needs a capture or a paste")
	case d.plot > len(plots):
		return fmt.Errorf("there is no plot %d: the call has %d", d.plot, len(plots))
	case d.plot > 0:
		_, err := j.out.Write(plots[d.plot-1].File(len(r.Steps) - 1))
		return err
	case d.octets > len(r.Steps):
		return fmt.Errorf("there is no step %d: the call has %d", d.octets, len(r.Steps))
	case d.octets == 0:
		return d.ladder(j, figure.Ladder{Result: r}, s.Title)
	case r.Steps[d.octets-1].Message == nil:
		return fmt.Errorf("step %d has no octets, as its signalling is not modelled", d.octets)
	}
	return drawOctets(j, r.Steps[d.octets-1].Message)
}

// listed draws from a capture or a paste.
func (d *drawing) listed(j *job, list *listing.List) error {
	switch {
	case d.plot > 0:
		return usagef("--plot needs a scenario")
	case d.octets > list.Len():
		return fmt.Errorf("there is no message %d: the input has %d", d.octets, list.Len())
	case d.octets > 0 || list.Len() == 1 && d.call == 0 && !d.mermaid:
		m, err := list.Decode(j.suite, max(d.octets, 1)-1, nil)
		if err != nil {
			return err
		}
		if d.mask {
			masker := mask.New()
			m = masker.Message(m)
			j.note(masker.Changes())
		}
		return drawOctets(j, m)
	}
	number := max(d.call, 1)
	if number > list.Calls() {
		return fmt.Errorf("there is no call %d: the input has %d", d.call, list.Calls())
	}
	first := list.First(number)
	messages := list.CallMessages(first, maxRungs)
	call, detail := figure.CapturedTitle(list, first, len(messages))
	if d.mask {
		list, messages = maskedList(j, list, messages)
		if list.Len() == 0 {
			return errors.New("the call has no whole message to mask")
		}
		_, detail = figure.CapturedTitle(list, 0, len(messages))
	}
	return d.ladder(j, figure.CapturedLadder(j.suite, list, messages), call+": "+detail)
}

func (d *drawing) ladder(j *job, l figure.Ladder, title string) error {
	draw := l.File
	if d.mermaid {
		draw = l.Mermaid
	}
	_, err := j.out.Write(draw(title))
	return err
}

func drawOctets(j *job, m *wire.Message) error {
	_, err := j.out.Write(figure.OctetsFile(m))
	if err == nil && m.HasErrors() {
		return errors.New("the message is drawn, but has errors, which 'isuplab decode' lists")
	}
	return err
}
