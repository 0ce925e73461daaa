package calls

import (
	"maps"
	"slices"
	"time"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Tracker follows the calls of a capture as its messages arrive, in bounded memory.
type Tracker struct {
	// Untimed is for messages that have no times, such as those of a paste. Set it before the first one.
	Untimed bool

	sorter  capture.Calls
	reader  factReader
	done    func(*Call)
	groups  int                // how many the sorter has begun
	open    map[int]*following // by the sorter's index
	waiting []*Call            // in the order in which they began
	clock   clock
	queue   eventQueue
	settled int64 // the time of the last event that was taken from the queue
}

// mostWaiting bounds the calls that wait for an earlier one to end. Past it, that one is reported out of order.
const mostWaiting = 1 << 16

// NewTracker returns a tracker that calls done, unless that is nil, with each call once all of it is known.
// The calls come in the order in which they began.
func NewTracker(suite *wire.Suite, done func(*Call)) *Tracker {
	t := &Tracker{reader: factReader{suite: suite}, done: done, open: map[int]*following{}}
	t.sorter = capture.Calls{Suite: suite, Closed: t.close}
	return t
}

// Add takes the next message. It returns the index that [capture.Calls] gives the message's group, and the call if the
// message begins one. A group of circuit supervision, for example, is no call. The call is complete after Close.
func (t *Tracker) Add(m capture.Message) (group int, begun *Call) { return t.AddDecoded(t.Decode(m)) }

// Decoded is a message with what it says about its call.
type Decoded struct {
	capture.Message
	facts *facts
}

// Decode is the first half of Add. One goroutine may call it while another calls the other methods.
func (t *Tracker) Decode(m capture.Message) Decoded { return Decoded{m, t.reader.read(m)} }

// AddDecoded is the second half of Add.
func (t *Tracker) AddDecoded(d Decoded) (group int, begun *Call) {
	m, facts := d.Message, d.facts
	if t.clock.advance(m.Time) {
		t.Pause(m.Frame)
	}
	group = t.sorter.Add(m)
	isNew := group == t.groups
	if isNew {
		t.groups++
	}
	if m.Retransmission && !isNew || facts == nil {
		return group, nil
	}
	if facts.sighting.Clears != nil {
		t.clearCircuits(d)
	}
	if isNew {
		begun = t.begin(m, group, facts)
	}
	if f := t.open[group]; f != nil {
		t.queue.push(event{Decoded: d, call: f, time: m.Time})
	}
	t.queue.take(false, t.apply)
	t.report()
	return group, begun
}

// Name names a call or another group by its first message: "CIC 14 between 1 and 2".
func (t *Tracker) Name(first capture.Message) string { return t.sorter.Name(first) }

func (t *Tracker) begin(m capture.Message, group int, facts *facts) *Call {
	mark := t.sorter.Mark(m)
	if mark.Supervision || facts.role >= deniesCircuit || mark.Name.Kind == "" && m.CallID == "" {
		return nil
	}
	c := &Call{
		Route: m.Route, Number: group + 1, ID: mark.Name.Number, Ring: Unknown, Answer: Unknown, Release: Unknown,
		Outcome: Incomplete, ReleasedBy: UnknownSide, caller: unknownEnd, releaser: unknownEnd,
	}
	t.open[group] = &following{Call: c, untimed: t.Untimed}
	if t.done != nil {
		t.waiting = append(t.waiting, c)
	}
	return c
}

// clearCircuits shows a group reset, or a block for a hardware failure, to the calls on its circuits.
func (t *Tracker) clearCircuits(d Decoded) {
	m := d.Message
	first := t.sorter.Mark(m).Name
	for _, offset := range d.facts.sighting.Clears {
		circuit := first
		circuit.Number += uint32(offset)
		if group, found := t.sorter.OnCircuit(m, circuit); found && t.open[group] != nil && m.CallID == "" {
			t.queue.push(event{Decoded: d, call: t.open[group], time: m.Time, clears: true})
		}
	}
}

// Pause says that the capture recorded nothing for a while before a frame, so that the calls in progress may lack
// messages. Add notices most pauses by itself.
func (t *Tracker) Pause(frame int) {
	t.queue.take(true, t.apply)
	for _, f := range t.open {
		f.pause(frame)
	}
}

// Until says that the capture went on until a time, with no further message of these calls.
func (t *Tracker) Until(time int64) { t.clock.now = max(t.clock.now, time) }

// Close completes the calls that are still open, at the end of the capture.
func (t *Tracker) Close() {
	t.queue.take(true, t.apply)
	for _, group := range slices.Sorted(maps.Keys(t.open)) {
		t.finish(t.open[group], t.clock.now)
	}
	t.report()
}

// close is told by the sorter that a group will get no more messages.
func (t *Tracker) close(group int) {
	if f := t.open[group]; f != nil {
		t.queue.push(event{call: f, time: t.clock.now})
	}
}

func (t *Tracker) apply(e *event) {
	switch f := e.call; {
	case f.finished:
	case e.facts == nil:
		t.finish(f, e.time)
	case e.clears:
		f.clear(e.Message, e.facts)
	default:
		if !f.begun {
			f.begin(e.Message, t.sorter.Suite.Protocol(e.Protocol), t.clock.first)
		}
		f.add(e.Message, e.facts)
	}
	t.settled = e.time
}

func (t *Tracker) finish(f *following, now int64) {
	f.finish(now)
	delete(t.open, f.Number-1)
	if f.overtaken {
		t.done(f.Call)
	}
}

// report hands on the calls at the front of the queue that are complete.
func (t *Tracker) report() {
	for len(t.waiting) > 0 {
		c := t.waiting[0]
		switch f := t.open[c.Number-1]; {
		case f == nil:
			t.done(c)
		case f.ended && time.Duration(t.settled-f.lastTime) > capture.Linger:
			t.finish(f, t.settled)
			t.done(c)
		case len(t.waiting) > mostWaiting:
			f.overtaken = true
		default:
			return
		}
		t.waiting[0], t.waiting = nil, t.waiting[1:]
	}
}
