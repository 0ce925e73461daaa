package main

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/input/dump"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/textfile"
	"github.com/isuplab/isuplab/internal/wire"
)

// maxBatch is the limit, in place of input.MaxPaste, for files of many messages that programs write.
const maxBatch = 256 << 20

// A job is one run of a command.
type job struct {
	operands []string
	operand  string      // the one that is being read: a file, "-" or ""
	suite    *wire.Suite // with --codes applied
	stdin    io.Reader
	out      *bufio.Writer // flushed and checked at the end
	stderr   io.Writer
}

func (j *job) fromStdin() bool { return j.operand == "" || j.operand == "-" }

// note prints each sentence that is not empty on standard error.
func (j *job) note(sentences ...string) {
	for _, sentence := range sentences {
		if sentence != "" {
			fmt.Fprintf(j.stderr, "isuplab: note: %s\n", sentence)
		}
	}
}

// inFile puts the file's name before an error in it.
func (j *job) inFile(err error) error {
	if err == nil || j.fromStdin() {
		return err
	}
	return fmt.Errorf("%s: %w", j.operand, err)
}

// open calls use with the input, unpacked if it is compressed with gzip.
func (j *job) open(use func(*bufio.Reader) error) error {
	source := j.stdin
	if !j.fromStdin() {
		file, err := os.Open(j.operand)
		if err != nil {
			return cannotRead(j.operand, err)
		}
		defer func() { _ = file.Close() }() // It was only read.
		source = file
	}
	buffered := bufio.NewReaderSize(source, 64<<10)
	head, err := buffered.Peek(12)
	if err != nil && !errors.Is(err, io.EOF) {
		return cannotRead(j.operand, err)
	}
	if len(head) == 12 && capture.IsGzip(head) {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return j.inFile(err)
		}
		buffered = bufio.NewReaderSize(unpacked, 64<<10)
	}
	return j.inFile(use(buffered))
}

func cannotRead(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

// read returns the whole input, and refuses more than limit octets.
func (j *job) read(limit int) (data []byte, err error) {
	err = j.open(func(r *bufio.Reader) error {
		data, err = readUpTo(r, limit)
		return err
	})
	return data, err
}

// text is like read, for text in any encoding, less what terminals and word processors add.
func (j *job) text(limit int) (string, error) {
	data, err := j.read(limit)
	j.note(textfile.EncodingNote(data))
	return dump.Tidy(textfile.Decode(data)), err
}

func readUpTo(r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("the input is larger than the limit of %d MiB", limit>>20)
	}
	return data, err
}

// loadSuite returns the tables, with the corrections in a file if one is named.
func loadSuite(codes string) (*wire.Suite, error) {
	if codes == "" {
		return tables.Standard(), nil
	}
	j := &job{operand: codes}
	if j.fromStdin() {
		return nil, usagef("--codes needs a file, not standard input")
	}
	text, err := j.text(input.MaxPaste)
	if err != nil {
		return nil, err
	}
	suite, err := tables.Standard().Corrected(text)
	return suite, j.inFile(err)
}
