package main

import (
	"compress/gzip"
	"errors"
	"io"
	"runtime/debug"

	"github.com/isuplab/isuplab/internal/capture"
)

// captureMemory is what the collector aims to stay under while a capture streams.
const captureMemory = 76 << 20

// streamCapture calls found with each message of a capture. It returns what the file was taken for, if anything.
func streamCapture(r io.Reader, options capture.Options, found func(capture.Message)) (takenFor string, err error) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(captureMemory))
	reader := capture.NewReader(options, found)
	_, err = io.Copy(reader, r)
	if closed := reader.Close(); err == nil || errors.Is(err, io.ErrUnexpectedEOF) && closed != nil {
		err = closed
	}
	summary := reader.Summary()
	if summary.Format != "" {
		takenFor = summary.TakenFor()
	}
	switch {
	case errors.Is(err, gzip.ErrHeader):
		err = errors.New("the compressed data is followed by other octets, which are not read")
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = errors.New("the compressed file is cut off")
	case err == nil && summary.Messages == 0:
		err = capture.ErrNoMessage
	}
	return takenFor, err
}
