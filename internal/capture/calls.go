package capture

import (
	"cmp"
	"strconv"
	"time"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// Calls sorts messages into calls as they are read. The zero value is ready.
type Calls struct {
	Suite *wire.Suite // with the user's corrections; nil stands for none
	// Closed, if set, is told of each call to which no more messages will be added, but for retransmissions.
	// It may be told more than once.
	Closed func(index int)

	count         int
	latest, older map[callKey]*progress
}

// maxOpen bounds memory: a call is forgotten once this many others, or twice as
// many, have had a message since its last.
const maxOpen = 1 << 15

// callKey is what tells a call from the others in progress.
type callKey struct {
	kind        string
	supervision bool
	ends        [2]string // the one that chose the number comes first
	channel     string
	terminal    byte // that chose the number
	number      uint32
}

const (
	kindSIP   = "Call-ID"
	kindOther = "No call"
)

type progress struct {
	index    int
	answered bool // something other than the opening message was seen
	ended    bool
	recent   bool // it has had a message since the older calls were last forgotten

	opened              bool
	firstTime, lastTime int64

	// The last message before the end, which comes again if the end was lost on its way.
	closing     digest
	closingTime int64

	// These put a retransmission with its original, when the next call with the same key has begun.
	seen, seenBefore traces
	indexBefore      int
}

// traces records roughly which messages a call has had: each sets two bits.
type traces uint64

func traceOf(sum digest) traces { return 1<<(sum>>58) | 1<<(sum>>52&63) }

func (t traces) has(one traces) bool { return t&one == one }

// Add takes the next message of the capture and returns the index of its call.
func (c *Calls) Add(m Message) int {
	if c.latest == nil || len(c.latest) >= maxOpen {
		c.forgetOlder()
	}
	mark := c.Mark(m)
	key := keyOf(m, mark.Name, mark.Supervision)
	call, sum := c.find(key), digest(0).octets(m.Octets).number(0)
	trace := traceOf(sum)
	sum = sum.octets([]byte(m.From))
	if call != nil && m.Retransmission {
		if !call.seen.has(trace) && call.seenBefore.has(trace) {
			return call.indexBefore
		}
		return call.index
	}
	if call != nil && call.opened && !mark.Opens && call.seenBefore != 0 && OutOfOrder(m.Time, call.firstTime) {
		return call.indexBefore
	}
	if call == nil || !call.takes(mark, sum, m.Time) {
		c.close(call)
		before := cmp.Or(call, &progress{})
		call = &progress{index: c.count, firstTime: m.Time, seenBefore: before.seen, indexBefore: before.index}
		c.count++
	}
	c.latest[key] = call
	if mark.Alias.Kind != "" {
		c.latest[keyOf(m, mark.Alias, false)] = call
	}
	if !mark.Opens && !mark.Ends {
		call.closing, call.closingTime = sum, m.Time
	}
	call.seen, call.recent, call.lastTime, call.opened = call.seen|trace, true, m.Time, call.opened || mark.Opens
	call.answered, call.ended = call.answered || !mark.Opens, call.ended || mark.Ends
	return call.index
}

// Linger is how long after its end a call can still have its last message again. It is the longest T1 of ISUP.
const Linger = time.Minute

// Disorder is how far a message may come after one with a later time, and still be put in its place.
const Disorder = 500 * time.Millisecond

// OutOfOrder reports whether a message's time is just before that of one which the capture has before it.
func OutOfOrder(at, earlier int64) bool { return at < earlier && time.Duration(earlier-at) <= Disorder }

// takes reports whether a message with the call's key belongs to it, and not to the next call.
func (p *progress) takes(mark wire.CallMark, sum digest, at int64) bool {
	if mark.Opens { // A second one before any reply is a dual seizure or a new attempt.
		return !p.answered || !p.opened && OutOfOrder(at, p.firstTime)
	}
	wait := time.Duration(at - p.closingTime)
	isRepeat := sum == p.closing && wait > 0 && wait <= Linger
	return !p.ended || mark.Ends || isRepeat || OutOfOrder(at, p.lastTime)
}

func (c *Calls) find(key callKey) *progress {
	if call := c.latest[key]; call != nil {
		return call
	}
	return c.older[key]
}

// OnCircuit returns the index of the latest call on a circuit between the ends of a message, if there is one.
func (c *Calls) OnCircuit(m Message, circuit wire.CallName) (index int, found bool) {
	if call := c.find(keyOf(m, circuit, false)); call != nil {
		return call.index, true
	}
	return 0, false
}

func (c *Calls) close(call *progress) {
	if call != nil && c.Closed != nil {
		c.Closed(call.index)
	}
}

func (c *Calls) forgetOlder() {
	for _, call := range c.older {
		if !call.recent {
			c.close(call)
		}
	}
	c.latest, c.older = map[callKey]*progress{}, c.latest
	for _, call := range c.older {
		call.recent = false
	}
}

// Name names a call by its first message: "CIC 14 between 1 and 2".
func (c *Calls) Name(first Message) string {
	mark := c.Mark(first)
	key := keyOf(first, mark.Name, mark.Supervision)
	name := key.kind
	if key.supervision {
		name = "Supervision of " + name
	}
	if key.kind == kindSIP {
		return name + " " + first.CallID
	}
	if key.kind != kindOther {
		name += " " + strconv.FormatUint(uint64(key.number), 10)
	}
	if first.Channel != "" {
		name += " on interface " + first.Channel
	}
	if first.From != "" {
		name += " between " + first.From + " and " + first.To
	}
	return name
}

// Mark asks a message's protocol which call it belongs to.
func (c *Calls) Mark(m Message) wire.CallMark {
	p := cmp.Or(c.Suite, tables.Standard()).Protocol(m.Protocol)
	if p == nil || m.CallID != "" || m.Start(p) != wire.Whole {
		return wire.CallMark{}
	}
	mark := p.Call(p, m.Octets)
	if m.Terminal.TEI != 0 { // The terminals that lose a broadcast call clear it too, while it goes on with another.
		mark.Ends = false
	}
	return mark
}

func keyOf(m Message, name wire.CallName, supervision bool) callKey {
	if m.CallID != "" {
		return callKey{kind: kindSIP, ends: [2]string{m.CallID}}
	}
	key := callKey{kind: cmp.Or(name.Kind, kindOther), ends: [2]string{m.From, m.To}, channel: m.Channel, number: name.Number}
	key.supervision = supervision
	if name.Chooser == wire.Receiver || name.Chooser == wire.BothEnds && m.To < m.From {
		key.ends = [2]string{m.To, m.From}
	}
	// Each terminal has numbers of its own, but those of the network hold for all the terminals of a line.
	if m.Terminal.Sends == (name.Chooser == wire.Sender) {
		key.terminal = m.Terminal.TEI
	} else if m.Carrier == LAPD {
		key.ends[1] = ""
	}
	return key
}
