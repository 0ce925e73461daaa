package capture

import (
	"cmp"
	"encoding/binary"
	"strconv"
	"strings"
)

// Calls sorts messages into calls as they are read. The zero value is ready.
type Calls struct {
	Codes Codes // the zero value stands for our assumptions
	count int

	latest, older map[callKey]*progress
}

// Codes are the provisional codes of B-ISUP by which its calls are told apart.
type Codes struct {
	IAM, RLC                 byte
	Origination, Destination byte // the signalling identifiers
}

// maxOpen bounds memory: a call is forgotten once this many others, or twice as
// many, have had a message since its last.
const maxOpen = 1 << 15

// callKey is what tells a call from the others in progress.
type callKey struct {
	kind string
	a, b string
	id   uint32
}

type progress struct {
	index    int
	answered bool // something other than the opening message was seen
	ended    bool
}

// Message types that open and end a call.
const (
	typeIAM             = 0x01
	typeRLC             = 0x10
	typeSetup           = 0x05
	typeReleaseComplete = 0x5a
)

// supervision lists the ISUP message types that concern circuits and not calls.
const supervision = "\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x29\x2a\x2b\x34\x35"

// Add takes the next message of the capture and returns the index of its call.
func (c *Calls) Add(m Message) int {
	if c.latest == nil || len(c.latest) >= maxOpen {
		c.latest, c.older = map[callKey]*progress{}, c.latest
	}
	key, alias, opens, ends := identify(m, c.codes())
	call := c.latest[key]
	if call == nil {
		call = c.older[key]
	}
	// A repeated opening message is a retransmission or a dual seizure; two ends may cross.
	if call == nil || opens && call.answered || call.ended && !ends {
		call = &progress{index: c.count}
		c.count++
	}
	if c.latest[key] = call; alias.kind != "" {
		c.latest[alias] = call
	}
	call.answered, call.ended = call.answered || !opens, call.ended || ends
	return call.index
}

// Name names a call by its first message: "CIC 14, 1 – 2".
func (c *Calls) Name(first Message) string {
	key, _, _, _ := identify(first, c.codes())
	return key.name(first)
}

func (c *Calls) codes() Codes {
	return cmp.Or(c.Codes, Codes{IAM: typeIAM, RLC: typeRLC, Origination: 0x02, Destination: 0x03})
}

const (
	kindSIP   = "Call-ID"
	kindOther = "No call"
)

// identify finds a message's call, and a second key by which later messages may name it.
func identify(m Message, codes Codes) (key, alias callKey, opens, ends bool) {
	o := m.Octets
	low, high := min(m.From, m.To), max(m.From, m.To)
	switch {
	case m.CallID != "":
		return callKey{kind: kindSIP, a: m.CallID}, alias, false, false
	case m.Protocol == ISUP && m.HasCIC && len(o) >= 3:
		key = callKey{"CIC", low, high, uint32(binary.LittleEndian.Uint16(o) & 0xfff)}
		if strings.IndexByte(supervision, o[2]) >= 0 {
			key.kind = "Supervision of CIC"
		}
		return key, alias, o[2] == typeIAM, o[2] == typeRLC
	case m.Protocol == DSS2 && len(o) >= 6:
		key = callKey{"Call reference", m.From, m.To, be.Uint32(o[1:]) & 0x7fffff}
		if o[2]&0x80 != 0 { // sent to the side that chose the reference
			key.a, key.b = m.To, m.From
		}
		return key, alias, o[5] == typeSetup, o[5] == typeReleaseComplete
	case m.Protocol == BISUP && len(o) >= 4:
		if key, alias = signallingIdentifiers(m, codes); key.kind == "" {
			key = alias
		}
		if key.kind != "" {
			return key, alias, o[0] == codes.IAM, o[0] == codes.RLC
		}
	}
	return callKey{kind: kindOther, a: low, b: high}, alias, false, false
}

// signallingIdentifiers returns the names that the receiver and the sender of a
// B-ISUP message have for its call.
func signallingIdentifiers(m Message, codes Codes) (destination, origination callKey) {
	const kind = "Signalling identifier"
	rest := m.Octets[3:]
	for len(rest) > 1 && rest[0]&0x80 == 0 { // message compatibility information
		rest = rest[1:]
	}
	for rest = rest[1:]; len(rest) >= 3; {
		end := 3 + int(be.Uint16(rest[1:]))
		if end >= 3+4 && end <= len(rest) {
			switch id := be.Uint32(rest[end-4:]); rest[0] {
			case codes.Origination:
				origination = callKey{kind, m.From, m.To, id}
			case codes.Destination:
				destination = callKey{kind, m.To, m.From, id}
			}
		}
		rest = after(rest, end)
	}
	return destination, origination
}

func (k callKey) name(first Message) string {
	name := k.kind
	if k.kind == kindSIP {
		return name + " " + k.a
	}
	if k.kind != kindOther {
		name += " " + strconv.Itoa(int(k.id))
	}
	if first.From != "" {
		name += ", " + first.From + " – " + first.To
	}
	return name
}
