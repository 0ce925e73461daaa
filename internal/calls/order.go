package calls

import (
	"slices"
	"time"

	"github.com/isuplab/isuplab/internal/capture"
)

// An event is a message for a call, or else the news that the call will get no more.
type event struct {
	Decoded
	call   *following
	time   int64
	clears bool // the message is about a group of circuits
}

// An eventQueue holds the latest events back, and puts them in the order of their times.
// A tap that records each direction apart may write a reply just before its request.
type eventQueue struct {
	events []event
	next   int // the first that has not been taken
}

// mostHeld bounds the queue where time stands still.
const mostHeld = 1024

func (q *eventQueue) push(e event) {
	at := len(q.events)
	if e.facts == nil && at > q.next {
		e.time = max(e.time, q.events[at-1].time)
	}
	for at > q.next && capture.OutOfOrder(e.time, q.events[at-1].time) {
		at--
	}
	q.events = slices.Insert(q.events, at, e)
}

// take calls use with each event before which no other can come any more, or with all.
func (q *eventQueue) take(all bool, use func(*event)) {
	for ; q.next < len(q.events); q.next++ {
		e, latest := &q.events[q.next], q.events[len(q.events)-1].time
		if !all && time.Duration(latest-e.time).Abs() <= capture.Disorder && len(q.events)-q.next < mostHeld {
			break
		}
		use(e)
	}
	if q.next >= mostHeld {
		q.events, q.next = slices.Delete(q.events, 0, q.next), 0
	}
}
