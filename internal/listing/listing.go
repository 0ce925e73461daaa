// Package listing keeps the messages of a capture or a paste for the page: in
// little memory, decoded on demand, and filtered a slice at a time.
package listing

import (
	"cmp"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/wire"
)

// A List is messages in the order in which they came. The zero value is empty.
type List struct {
	// Items is the paste whose messages are listed, if they are not a capture's.
	Items []input.Item

	blocks  []*block
	count   int
	routes  []*capture.Route
	routeOf map[capture.Route]int32
	sorter  capture.Calls
	calls   []call

	protocol    string // of the first message
	mixed       bool
	timed       bool
	corrections string // under which the calls were sorted
}

// A block holds no pointer for each message, which spares the collector, and
// is small, so that growing copies little.
type block struct {
	rows   []row
	octets []byte
}

const blockRows = 4096

type row struct {
	time              int64
	frame, route, end int32 // end is in the block's octets
	call, next        int32 // next is the call's following message, or 0
}

type call struct{ first, last, count int32 }

// Len is the number of messages.
func (l *List) Len() int { return l.count }

// Mixed reports whether the messages are of more than one protocol.
func (l *List) Mixed() bool { return l.mixed }

// Timed reports whether the messages have times. Those of a paste have none.
func (l *List) Timed() bool { return l.timed }

// SinceCallBegan is how many nanoseconds after the first message of its call a message came.
func (l *List) SinceCallBegan(i int) int64 {
	return l.row(i).time - l.row(int(l.calls[l.row(i).call].first)).time
}

func (l *List) row(i int) *row { return &l.blocks[i/blockRows].rows[i%blockRows] }

// Add appends a captured message.
func (l *List) Add(m capture.Message) {
	if l.routeOf == nil {
		l.routeOf = map[capture.Route]int32{}
	}
	if l.count%blockRows == 0 {
		l.blocks = append(l.blocks, &block{rows: make([]row, 0, blockRows)})
	}
	route, known := l.routeOf[*m.Route]
	if !known {
		route = int32(len(l.routes))
		l.protocol = cmp.Or(l.protocol, m.Protocol)
		l.mixed = l.mixed || m.Protocol != "" && m.Protocol != l.protocol
		l.routes, l.routeOf[*m.Route] = append(l.routes, m.Route), route
	}
	l.timed = l.timed || m.Time != 0
	b := l.blocks[len(l.blocks)-1]
	b.octets = append(b.octets, m.Octets...)
	b.rows = append(b.rows, row{m.Time, int32(m.Frame), route, int32(len(b.octets)), 0, 0})
	l.group(l.count, m)
	l.count++
}

// group puts a message in its call, after all those before it.
func (l *List) group(at int, m capture.Message) {
	i, index := int32(at), l.sorter.Add(m)
	l.row(at).call, l.row(at).next = int32(index), 0
	if index == len(l.calls) {
		l.calls = append(l.calls, call{i, i, 1})
		return
	}
	c := &l.calls[index]
	l.row(int(c.last)).next, c.last, c.count = i, i, c.count+1
}

// Regroup sorts the messages into calls again, if a suite has other corrections
// than the last. Searches that were begun before must not go on.
func (l *List) Regroup(suite *wire.Suite) {
	if corrections := suite.Corrections(); corrections != l.corrections {
		l.sorter, l.corrections, l.calls = capture.Calls{Suite: suite}, corrections, nil
		for i := range l.count {
			l.group(i, l.At(i))
		}
	}
}

// AddItems recognises up to n more of the Items, and reports whether that was all.
func (l *List) AddItems(n int) bool {
	for _, item := range l.Items[l.count:min(l.count+n, len(l.Items))] {
		m := capture.Message{Route: &capture.Route{}}
		if found, err := item.Recognise(); err == nil {
			m, _ = found.Readings[0].ForCapture()
		}
		m.Frame = item.Line
		l.Add(m)
	}
	return l.count == len(l.Items)
}

// At returns a message as it was added. In a paste, Frame is its line.
func (l *List) At(i int) capture.Message {
	r, from := l.row(i), int32(0)
	if i%blockRows > 0 {
		from = l.row(i - 1).end
	}
	return capture.Message{Route: l.routes[r.route], Frame: int(r.frame), Time: r.time, Octets: l.blocks[i/blockRows].octets[from:r.end:r.end]}
}

// Decode decodes a message. The scratch is nil for one that is kept.
func (l *List) Decode(suite *wire.Suite, i int, scratch *wire.Scratch) (*wire.Message, error) {
	if l.Items == nil {
		return input.Captured(suite, l.At(i), scratch)
	}
	found, err := l.Items[i].Recognise()
	if err != nil {
		return nil, err
	}
	m := found.Readings[0].Message
	if p := suite.Protocol(m.Protocol.Key); p != m.Protocol {
		m = p.Decode(m.Octets, m.Start)
	}
	return m, nil
}

// Call returns the number, from 1, the name and the size of a message's call.
func (l *List) Call(i int) (number int, name string, size int) {
	index := l.row(i).call
	return int(index) + 1, l.sorter.Name(l.At(int(l.calls[index].first))), int(l.calls[index].count)
}

// Calls is the number of calls.
func (l *List) Calls() int { return len(l.calls) }

// First returns the first message of a call, whose number counts from 1.
func (l *List) First(number int) int { return int(l.calls[number-1].first) }

// CallMessages returns the messages of a message's call. A call of more than
// limit is divided into runs of that many, and the message's run is returned.
func (l *List) CallMessages(i, limit int) []int {
	var run []int
	for at := int(l.calls[l.row(i).call].first); ; {
		if run = append(run, at); len(run) == limit && at >= i {
			return run
		} else if len(run) == limit {
			run = run[:0]
		}
		if at = int(l.row(at).next); at == 0 {
			return run
		}
	}
}
