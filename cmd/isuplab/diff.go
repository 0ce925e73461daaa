package main

import (
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/isuplab/isuplab/internal/diff"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/internal/wire"
)

func setupDiff(flags *flag.FlagSet) func(*job) error {
	sides := [2]*choice{{flag: "--left"}, {flag: "--right"}}
	option := func(name, usage string, member func(*input.Options) *string) {
		flags.Func(name, usage+", as in decode; A,B gives one for each file", func(value string) error {
			left, right, two := strings.Cut(value, ",")
			if !two {
				right = left
			}
			*member(&sides[diff.Left].options), *member(&sides[diff.Right].options) = left, right
			return nil
		})
	}
	option("protocol", "take the input for protocol `NAME`", func(o *input.Options) *string { return &o.Protocol })
	option("start", "the octets start at `PLACE`", func(o *input.Options) *string { return &o.Start })
	option("label", "take the routing label for that of `NETWORK`", func(o *input.Options) *string { return &o.Label })
	option("form", "take the input for `FORM`", func(o *input.Options) *string { return &o.Form })
	const placeUsage = " file's message at frame or line `NUMBER`; 7.2 is the second message of frame 7"
	flags.Func("left", "compare the first"+placeUsage, sides[diff.Left].setPlace)
	flags.Func("right", "compare the second"+placeUsage, sides[diff.Right].setPlace)
	lines := flags.Bool("lines", false, "read one message a line")
	single := flags.Bool("single", false, "read all lines as one message")
	asJSON := flags.Bool("json", false, "print one line of JSON per difference")
	all := flags.Bool("all", false, "also print the lengths, pointers and other fields that compute themselves")
	return func(j *job) error {
		for _, side := range sides {
			side.options.Lines, side.options.Single = *lines, *single
		}
		messages, err := chooseBoth(j, sides)
		if err != nil {
			return err
		}
		result := diff.Compare(messages[diff.Left], messages[diff.Right])
		printRow := printRowJSON
		if !*asJSON {
			printRow = printRowText
			fmt.Fprintf(j.out, "--- %s\n+++ %s\n", sides[diff.Left].title, sides[diff.Right].title)
		}
		for _, row := range result.Rows {
			if row.Status == diff.Differs || *all && row.Status == diff.Follows {
				printRow(j.out, row)
			}
		}
		if !*asJSON {
			printCounts(j.out, result, *all)
		}
		if result.Count(diff.Differs) > 0 {
			return errReported
		}
		return nil
	}
}

func chooseBoth(j *job, sides [2]*choice) (messages [2]*wire.Message, err error) {
	switch {
	case len(j.operands) != len(sides):
		return messages, usagef("give two files. To compare two messages of one file, name it twice")
	case j.operands[diff.Left] == "-" && j.operands[diff.Right] == "-":
		return messages, usagef("only one of the two files can be standard input")
	}
	for _, side := range sides {
		if err := side.options.Check(j.suite); err != nil {
			return messages, usageError{err}
		}
	}
	for i, side := range sides {
		j.operand = j.operands[i]
		if messages[i], err = side.read(j); err != nil {
			break
		}
	}
	return messages, err
}

// printRowText prints a line of the text form for each side that has the field.
func printRowText(w io.Writer, row diff.Row) {
	for side, cell := range row.Cells {
		if cell == nil {
			continue
		}
		line := fmt.Sprintf("%c %s = %s", "-+"[side], row.Path, cell.Value)
		if cell.Field != nil && cell.Meaning != "" {
			line += " # " + cell.Meaning
		}
		fmt.Fprintln(w, line)
	}
}

// printRowJSON gives null for a field that is absent, since an empty string is a value.
func printRowJSON(w io.Writer, row diff.Row) {
	values := [2][]byte{[]byte("null"), []byte("null")}
	for side, cell := range row.Cells {
		if cell != nil {
			values[side] = strictjson.AppendString(nil, cell.Value)
		}
	}
	fmt.Fprintf(w, `{"path":%s,"left":%s,"right":%s}`+"\n",
		strictjson.AppendString(nil, row.Path), values[diff.Left], values[diff.Right])
}

func printCounts(w io.Writer, result *diff.Result, all bool) {
	text := result.Summary()
	if n := result.Count(diff.Follows); n > 0 && !all {
		text += " --all adds " + wire.Count(n, "computed field") + ", such as a length or a pointer."
	}
	fmt.Fprintln(w, "# "+text)
}
