// Command isuplab decodes and encodes ISUP, BICC, Q.931, B-ISUP and DSS2 messages, with the
// same tables as the page. See docs/command-line.md.
//
// A sub-command is one file and one line in commands.
package main

import (
	"bufio"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
)

// A command is one sub-command.
type command struct {
	name, operand, about string
	// setup declares the flags, and returns what to run once they are parsed.
	setup func(flags *flag.FlagSet) func(*job) error
}

var commands = []command{
	{"decode", "[FILE]", "Explain the messages in a paste, a file or a capture", setupDecode},
	{"encode", "[FILE]", "Turn the text form into one line of hex per message", setupEncode},
	{"calls", "[FILE]", "List the calls of a capture, with their outcomes, causes and findings", setupCalls},
	{"diff", "FILE FILE", "Compare two messages field by field", setupDiff},
	{"simulate", "[FILE|EXAMPLE]", "Run a call through a chain of exchanges", setupSimulate},
	{"map", "[FILE]", "Map DSS2 or ISUP to B-ISUP, or B-ISUP to DSS2, as Q.2650 does", setupMap},
	{"figure", "[FILE|EXAMPLE]", "Draw octets, a ladder or a plot as SVG, or a ladder as Mermaid", setupFigure},
	{"course", "[FILE]", "Check a course: its format, and each link, question and exercise", setupCourse},
}

// Exit statuses.
const (
	statusFine  = 0
	statusInput = 1
	statusUsage = 2
)

// usageError is an error in the command line, and not in the input.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, values ...any) error { return usageError{fmt.Errorf(format, values...)} }

// errReported ends a command whose output has already said what is wrong with the input.
var errReported = errors.New("the input has errors")

func main() {
	tuneCollector()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// tuneCollector suits decoding, which makes much garbage and keeps little.
func tuneCollector() {
	debug.SetGCPercent(400)
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if len(args) == 0 {
		overview(stderr)
		return statusUsage
	}
	if name := strings.TrimLeft(args[0], "-"); name == "help" || name == "h" {
		if len(args) == 1 {
			overview(stdout)
			return statusFine
		}
		args = []string{args[1], "--help"}
	}
	for _, c := range commands {
		if c.name == args[0] {
			return c.run(args[1:], &job{stdin: stdin, out: bufio.NewWriterSize(stdout, 64<<10), stderr: stderr})
		}
	}
	fmt.Fprintf(stderr, "isuplab: there is no command %q\n\n", args[0])
	overview(stderr)
	return statusUsage
}

func (c command) run(args []string, j *job) int {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	codes := flags.String("codes", "", "correct provisional codes with the lines \"name = code\" in `FILE`")
	do := c.setup(flags)
	var err error
	if j.operands, err = parse(flags, args, len(strings.Fields(c.operand))); errors.Is(err, flag.ErrHelp) {
		err = nil
		c.help(j.out, flags)
	} else if err == nil {
		j.operand = cmp.Or(j.operands...)
		if j.suite, err = loadSuite(*codes); err == nil {
			err = do(j)
		}
	}
	if failed := j.out.Flush(); failed != nil {
		err = failed
	}
	switch {
	case err == nil:
		return statusFine
	case errors.As(err, new(usageError)):
		fmt.Fprintf(j.stderr, "isuplab: %v\nSee 'isuplab %s --help'.\n", err, c.name)
		return statusUsage
	case !errors.Is(err, errReported):
		fmt.Fprintf(j.stderr, "isuplab: %v\n", err)
	}
	return statusInput
}

// parse reads flags on either side of the operands, of which a command takes one or two.
func parse(flags *flag.FlagSet, args []string, most int) (operands []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, usageError{err}
		}
		if args = flags.Args(); len(args) == 0 {
			return operands, nil
		}
		if len(operands) == most {
			limit := [...]string{1: "one file", 2: "two files"}[most]
			return nil, usagef("%q and %q: give only %s", operands[most-1], args[0], limit)
		}
		operands, args = append(operands, args[0]), args[1:]
	}
}

func overview(w io.Writer) {
	fmt.Fprint(w, "Usage: isuplab COMMAND [FLAGS] [FILE]\n\n")
	for _, c := range commands {
		fmt.Fprintf(w, "  %-9s %s\n", c.name, c.about)
	}
	fmt.Fprint(w, "\nNo FILE, or -, is standard input. 'isuplab COMMAND --help' lists the flags.\n")
}

func (c command) help(w io.Writer, flags *flag.FlagSet) {
	fmt.Fprintf(w, "Usage: isuplab %s [FLAGS] %s\n\n%s.\n\n", c.name, c.operand, c.about)
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(w, "  %-18s %s\n", "--"+f.Name+" "+value, usage)
	})
}
