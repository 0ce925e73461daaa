// Package trace writes captured messages as text that fits in a link, and reads them back.
// The format is permanent, and docs/links.md describes it.
package trace

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/capture"
)

// A Trace is some messages of a capture: one call, or several.
type Trace struct {
	Messages []capture.Message
	// End is when the capture ended, by the clock of the messages. It tells a reply that never came from one
	// that came too late to be captured.
	End int64
	// Pauses are the frames, in order, just before which the capture recorded nothing for a while.
	Pauses []int
}

// The limits of a trace.
const (
	MaxMessages = 50_000
	MaxLength   = 2_000_000 // in characters

	maxPauses = 1000
	maxText   = 1024 // the octets of a name, an address or a Call-ID
	maxFrame  = 1<<31 - 1
	maxTime   = 1<<62 - 1 // nanoseconds before or after the first message, which is 146 years
)

// ErrTooLarge is the error for a trace that is beyond the limits.
var ErrTooLarge = fmt.Errorf("a link can hold %d messages in %d characters, and no more", MaxMessages, MaxLength)

const version = 1

// The flags of a route.
const (
	hasCIC = 1 << iota
	retransmission
	terminalSends
	knownFlags = 1<<iota - 1
)

// Encode returns the trace in base64url. The text has no date or time of day: its times count from the first message.
// Each message must have a protocol and some octets.
func (t Trace) Encode() (string, error) {
	if len(t.Messages) == 0 {
		return "", errNoMessage
	} else if len(t.Messages) > MaxMessages || len(t.Pauses) > maxPauses {
		return "", ErrTooLarge
	}
	w := writer{texts: map[string]int{"": 0}, routes: map[capture.Route]int{}}
	tick := t.tick()
	w.numbers(version, uint64(tick), uint64(len(t.Messages)))
	before := capture.Message{Time: t.Messages[0].Time}
	for _, m := range t.Messages {
		w.route(m.Route)
		w.data = binary.AppendVarint(w.data, int64(m.Frame-before.Frame))
		w.data = binary.AppendVarint(w.data, (m.Time-before.Time)/tick)
		w.numbers(uint64(len(m.Octets)))
		w.data, before = append(w.data, m.Octets...), m
	}
	w.data = binary.AppendVarint(w.data, (t.End-before.Time)/tick)
	for _, frame := range t.Pauses {
		w.numbers(uint64(frame))
	}
	// The zero also makes the text end in a letter. Chat programs leave a final "-" or "_" out of a link.
	w.numbers(0)
	if base64.RawURLEncoding.EncodedLen(len(w.data)) > MaxLength {
		return "", ErrTooLarge
	}
	return base64.RawURLEncoding.EncodeToString(w.data), nil
}

// tick returns the largest unit of time, in nanoseconds, that loses nothing.
func (t Trace) tick() int64 {
	for tick := int64(1e6); ; tick /= 1000 {
		uneven := func(m capture.Message) bool { return (m.Time-t.End)%tick != 0 }
		if !slices.ContainsFunc(t.Messages, uneven) {
			return tick
		}
	}
}

// A writer writes each text and each route once, and from then on only its number.
type writer struct {
	data   []byte
	texts  map[string]int
	routes map[capture.Route]int
}

func (w *writer) numbers(numbers ...uint64) {
	for _, n := range numbers {
		w.data = binary.AppendUvarint(w.data, n)
	}
}

// refer writes the number of a value, and reports whether the value is new and so must follow.
func refer[T comparable](w *writer, known map[T]int, value T) (isNew bool) {
	number, found := known[value]
	if !found {
		number = len(known)
		known[value] = number
	}
	w.numbers(uint64(number))
	return !found
}

func (w *writer) route(r *capture.Route) {
	if !refer(w, w.routes, *r) {
		return
	}
	var flags uint64
	for bit, set := range []bool{r.HasCIC, r.Retransmission, r.Terminal.Sends} {
		if set {
			flags |= 1 << bit
		}
	}
	w.numbers(flags, uint64(r.Terminal.TEI), uint64(r.OPC), uint64(r.DPC))
	label, from, to := "", r.From, r.To
	if r.Label != nil {
		label = r.Label.Key
		if from == r.Label.PointCode(r.OPC) && to == r.Label.PointCode(r.DPC) {
			from, to = "", ""
		}
	}
	for _, text := range []string{r.Protocol, r.Carrier, label, from, to, r.CallID, r.Channel} {
		if text = text[:min(len(text), maxText)]; refer(w, w.texts, text) {
			w.numbers(uint64(len(text)))
			w.data = append(w.data, text...)
		}
	}
}
