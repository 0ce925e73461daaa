package trace

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/mtp"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

var errNoMessage = errors.New("the trace has no message")

// Decode reverses [Trace.Encode]. The first message has the time 0.
func Decode(text string) (Trace, error) {
	data, err := unpack(text)
	if err != nil {
		return Trace{}, err
	}
	r := reader{data: data, texts: []string{""}}
	if v := r.number("format", math.MaxUint8); r.err == nil && v != version {
		return Trace{}, fmt.Errorf("the trace has format %d, and this copy reads only format %d", v, version)
	}
	if r.tick = int64(r.number("unit of time", 1e9)); r.tick == 0 {
		r.fail("has no unit of time")
	}
	count := int(r.number("count of messages", MaxMessages))
	if r.err != nil {
		return Trace{}, fmt.Errorf("the trace %w at its start", r.err)
	} else if count == 0 {
		return Trace{}, errNoMessage
	}
	var t Trace
	var m capture.Message
	for i := range count {
		if m = r.message(m); i == 0 && m.Time != 0 {
			r.fail("has a wrong time")
		}
		if r.err != nil {
			return Trace{}, fmt.Errorf("the trace %w in message %d of %d", r.err, i+1, count)
		}
		t.Messages = append(t.Messages, m)
	}
	t.End = r.after("time", m.Time, r.tick, -maxTime, maxTime)
	for frame := r.number("pause", maxFrame); frame != 0; frame = r.number("pause", maxFrame) {
		if t.Pauses = append(t.Pauses, int(frame)); len(t.Pauses) > maxPauses {
			r.fail("has too many pauses")
		}
	}
	if len(r.data) > 0 {
		r.fail("has more than it should")
	}
	if r.err != nil {
		return Trace{}, fmt.Errorf("the trace %w after its last message", r.err)
	}
	return t, nil
}

// unpack reads base64url. Of a text that is cut anywhere, it returns the whole octets.
func unpack(text string) ([]byte, error) {
	if len(text) > MaxLength {
		return nil, ErrTooLarge
	}
	text = strings.TrimRight(text, "=")
	for i, c := range text {
		if (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && (c < '0' || c > '9') && c != '-' && c != '_' {
			return nil, fmt.Errorf("the trace has %q at character %d, which base64url does not use", string(c), i+1)
		}
	}
	if len(text)%4 == 1 {
		text = text[:len(text)-1]
	}
	return base64.RawURLEncoding.DecodeString(text)
}

// A reader keeps its first error, and reads only zeros after that.
type reader struct {
	data   []byte
	err    error
	tick   int64
	texts  []string
	routes []*capture.Route
}

const cutShort = "is cut short"

func (r *reader) fail(how string) {
	if r.err == nil {
		r.err, r.data = errors.New(how), nil
	}
}

func (r *reader) number(what string, most uint64) uint64 {
	n, size := binary.Uvarint(r.data)
	switch {
	case size == 0:
		r.fail(cutShort)
	case size < 0 || n > most:
		r.fail("has a wrong " + what)
	default:
		r.data = r.data[size:]
		return n
	}
	return 0
}

// after reads a signed difference in some unit, and adds it to a value.
func (r *reader) after(what string, value, unit, least, most int64) int64 {
	n := r.number(what, math.MaxUint64)
	difference := int64(n>>1) ^ -int64(n&1)
	if difference < (least-value)/unit || difference > (most-value)/unit {
		r.fail("has a wrong " + what)
	}
	return value + difference*unit
}

func (r *reader) octets(most uint64) []byte {
	size := int(r.number("length", most))
	if size > len(r.data) {
		r.fail(cutShort)
		return nil
	}
	octets := r.data[:size:size]
	r.data = r.data[size:]
	return octets
}

func (r *reader) text() string {
	i := int(r.number("reference to a text", uint64(len(r.texts))))
	if i == len(r.texts) {
		r.texts = append(r.texts, string(r.octets(maxText)))
	}
	return r.texts[i]
}

func (r *reader) message(before capture.Message) (m capture.Message) {
	i := int(r.number("reference to a route", uint64(len(r.routes))))
	if i == len(r.routes) {
		r.routes = append(r.routes, r.route())
	}
	m.Route = r.routes[i]
	m.Frame = int(r.after("frame number", int64(before.Frame), 1, 0, maxFrame))
	m.Time = r.after("time", before.Time, r.tick, -maxTime, maxTime)
	if m.Octets = r.octets(wire.MaxOctets); len(m.Octets) == 0 {
		r.fail("has no octets")
	}
	return m
}

func (r *reader) route() *capture.Route {
	flags := r.number("flag", knownFlags)
	route := &capture.Route{HasCIC: flags&hasCIC != 0, Retransmission: flags&retransmission != 0}
	route.Terminal = capture.Terminal{TEI: byte(r.number("terminal", math.MaxUint8)), Sends: flags&terminalSends != 0}
	route.OPC, route.DPC = uint32(r.number("point code", math.MaxUint32)), uint32(r.number("point code", math.MaxUint32))
	var label string
	for _, text := range []*string{
		&route.Protocol, &route.Carrier, &label, &route.From, &route.To, &route.CallID, &route.Channel,
	} {
		*text = r.text()
	}
	switch route.Label = mtp.FindLabel(label); {
	case tables.Standard().Protocol(route.Protocol) == nil:
		r.fail(fmt.Sprintf("has the unknown protocol %.20q", route.Protocol))
	case route.Label == nil && label != "":
		r.fail(fmt.Sprintf("has the unknown routing label %.20q", label))
	case route.Label != nil && route.From == "" && route.To == "":
		route.SetPointCodes(route.Label, route.OPC, route.DPC)
	}
	return route
}
