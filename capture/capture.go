// Package capture reads the signalling messages of a pcap or pcapng file, which may be compressed with gzip.
//
// It reads as the octets arrive, in memory that does not grow with the file. The first messages may wait until enough
// have come to show their routing label. It knows the same link layers, carriers and protocols as the command line:
// see docs/captures.md.
package capture

import (
	"bufio"
	"compress/flate"
	"compress/gzip"
	"errors"
	"io"
	"time"

	"github.com/isuplab/isuplab/codec"
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Message is a decoded message, with where and when it was seen. One that SIP carried has no CIC.
type Message struct {
	*codec.Message
	Frame    int       // counted from 1, as in Wireshark; a frame may hold several messages
	Time     time.Time // in UTC
	From, To string    // point codes as their network writes them, or else addresses; empty if unknown
	Call     int       // the same for all messages of a call; counted from 1, as the command line does
}

// An Error says that the file is not a capture, or is damaged or cut off.
type Error struct {
	Frames int    // how many whole frames come before the fault
	Reason string // for people to read; the words may change
}

// Error returns the reason.
func (e *Error) Error() string { return e.Reason }

// A Reader gives the messages of a capture in order. A message that SCTP sent again is given once.
type Reader struct {
	source io.Reader
	buffer []byte // nil until the source is opened
	parser *capture.Reader
	calls  capture.Calls
	ready  []capture.Message // found, and not yet given
	err    error             // to give after those
}

// NewReader returns a reader of the capture in r. It reads nothing until [Reader.Next] is called.
func NewReader(r io.Reader) *Reader {
	reader := &Reader{source: r}
	reader.parser = capture.NewReader(capture.Options{Suite: tables.Standard()}, func(m capture.Message) {
		reader.ready = append(reader.ready, m)
	})
	return reader
}

// Next returns the next message. After the last, it returns [io.EOF] if the capture is whole,
// an [*Error] if it is not, or the error of the underlying reader. It then keeps returning that.
func (r *Reader) Next() (Message, error) {
	for len(r.ready) == 0 {
		if r.err != nil {
			return Message{}, r.err
		}
		if err := r.fill(); err != nil {
			r.err = r.finish(err)
		}
	}
	found := r.ready[0]
	r.ready = r.ready[1:]
	decode := codec.Decode
	if found.Start(tables.Standard().Protocol(found.Protocol)) == wire.FromType {
		decode = codec.DecodeBody
	}
	m, err := decode(codec.Protocol(found.Protocol), found.Octets)
	return Message{
		Message: m, Frame: found.Frame, Time: time.Unix(0, found.Time).UTC(),
		From: found.From, To: found.To, Call: r.calls.Add(found) + 1,
	}, err
}

// Summary says how many messages and frames have been read, and which frames were skipped and why.
// It is for people to read, and the words may change.
func (r *Reader) Summary() string { return r.parser.Summary().String() }

// fill hands the next octets of the file to the parser.
func (r *Reader) fill() error {
	if r.buffer == nil {
		r.buffer = make([]byte, 32<<10)
		return r.unpack()
	}
	n, err := r.source.Read(r.buffer)
	if _, refusal := r.parser.Write(r.buffer[:n]); refusal != nil {
		return io.EOF // The parser says why when it is closed.
	}
	return err
}

// unpack puts a gzip reader in front of the source, if that needs one.
func (r *Reader) unpack() (err error) {
	const magicSize = 3
	buffered := bufio.NewReader(r.source)
	head, err := buffered.Peek(magicSize)
	if r.source = buffered; capture.IsGzip(head) {
		r.source, err = gzip.NewReader(buffered)
	}
	return err
}

// finish takes the last messages from the parser, and returns the error with which the capture ends.
func (r *Reader) finish(readErr error) error {
	fault, frames := r.parser.Close(), r.parser.Summary().Frames
	_, compressed := r.source.(*gzip.Reader)
	_, corrupt := errors.AsType[flate.CorruptInputError](readErr)
	switch {
	case compressed && errors.Is(readErr, io.ErrUnexpectedEOF):
		return &Error{frames, "the gzip compression is cut off"}
	case corrupt || errors.Is(readErr, gzip.ErrChecksum) || errors.Is(readErr, gzip.ErrHeader):
		return &Error{frames, "the gzip compression is damaged: " + readErr.Error()}
	case errors.Is(readErr, io.EOF) && fault != nil:
		return &Error{frames, fault.Error()}
	}
	return readErr
}
