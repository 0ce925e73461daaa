package codec

import (
	"errors"
	"sync"

	"github.com/isuplab/isuplab/internal/wire"
)

// The kinds of [Error] that a program may want to tell from the rest, with [errors.Is].
var (
	// ErrAbsent says that the protocol has a path, but this message does not.
	ErrAbsent = errors.New("this message does not have it")
	// ErrUnknownPath says that no message of the protocol can have a path. It is probably mistyped.
	ErrUnknownPath = errors.New("the protocol has no such path")
)

// An Error says what is wrong, and where. Every error of this package is an *Error.
type Error struct {
	Line   int    // in a text form, counted from 1; otherwise 0
	Path   string // empty if the fault is not in one field
	Reason string // for people to read; the words may change

	kind error
}

// Error gives the line, the path and the reason.
func (e *Error) Error() string {
	return (&wire.Error{Line: e.Line, Path: e.Path, Reason: e.Reason}).Error()
}

// Unwrap returns [ErrAbsent], [ErrUnknownPath] or nil.
func (e *Error) Unwrap() error { return e.kind }

// publicError converts an error of the encoder.
func publicError(err error) error {
	inner, ok := errors.AsType[*wire.Error](err)
	if !ok {
		return err
	}
	e := &Error{Line: inner.Line, Path: inner.Path, Reason: inner.Reason}
	if inner.Unused != nil {
		if known, _ := inner.Unused.HasPath(inner.Path); !known {
			e.kind = ErrUnknownPath
		}
	}
	return e
}

// knownPaths remembers the paths that each protocol was found to have.
// A program may look for the same absent field in millions of messages, and a search of the tables is slow.
var knownPaths sync.Map

// missing says why a message has nothing at a path.
func (m *Message) missing(path string) error {
	absent, key := &Error{Path: path, Reason: ErrAbsent.Error(), kind: ErrAbsent}, [2]string{m.m.Protocol.Key, path}
	if _, seen := knownPaths.Load(key); seen {
		return absent
	}
	known, meant := m.m.Protocol.HasPath(path)
	if known {
		knownPaths.Store(key, true)
		return absent
	}
	reason := m.m.Protocol.Name + " has no such path"
	if meant != "" {
		reason += "; did you mean " + meant + "?"
	}
	return &Error{Path: path, Reason: reason, kind: ErrUnknownPath}
}
