package main

import (
	"flag"

	"github.com/isuplab/isuplab/internal/textfile"
	"github.com/isuplab/isuplab/internal/wire"
)

func setupEncode(flags *flag.FlagSet) func(*job) error {
	format := flags.String("as", "hex", formatUsage)
	return func(j *job) error {
		p, err := newPrinter(j, *format)
		if err != nil {
			return err
		}
		data, err := j.read(maxBatch)
		if err != nil {
			return err
		}
		// A message that is broken on purpose is a result here, so its problems do not count.
		p.quiet = true
		err = j.suite.EachInText(textfile.Decode(data), func(m *wire.Message) {
			p.add(len(m.Octets), func(*wire.Scratch) (entry, error) { return entry{message: m}, nil })
		})
		return p.finish(j.inFile(err))
	}
}
