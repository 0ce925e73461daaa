// Package listing keeps the messages and the calls of a capture or a paste for the page: in
// little memory, decoded on demand, and filtered and sorted a slice at a time.
package listing

import (
	"cmp"
	"math"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A List is messages in the order in which they came. The zero value is empty.
// Its calls are complete, and can be searched, after Close.
type List struct {
	// Items is the paste whose messages are listed, if they are not a capture's.
	Items []input.Item
	// End is when the capture ended, if that was after the last message. Set it before Add.
	End int64
	// Pauses are the frames before which the capture paused, if the list has only some of its messages.
	// Set them before Add.
	Pauses []int
	// Summary counts the calls.
	Summary calls.Summary

	blocks  []*block
	count   int
	routes  []*capture.Route
	routeOf map[capture.Route]int32

	tracker *calls.Tracker
	paused  int // how many of the Pauses the tracker has been told of
	groups  []group
	calls   []*calls.Call // in the order in which they began
	sorting *sorting      // the latest, which the next search may want too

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
	group, next       int32 // next is the group's following message, or 0
}

// A group is the messages of a call, or others that belong together, such as those that block a circuit.
type group struct {
	first, last, count int32
	call               int32 // its place in the list's calls, or -1
}

// Len is the number of messages.
func (l *List) Len() int { return l.count }

// Mixed reports whether the messages are of more than one protocol.
func (l *List) Mixed() bool { return l.mixed }

// Timed reports whether the messages have times. Those of a paste have none.
func (l *List) Timed() bool { return l.timed }

// CallStart is the time of the first message of a message's call.
func (l *List) CallStart(i int) int64 { return l.row(int(l.groupOf(i).first)).time }

func (l *List) groupOf(i int) *group { return &l.groups[l.row(i).group] }

func (l *List) row(i int) *row { return &l.blocks[i/blockRows].rows[i%blockRows] }

// Add appends a captured message.
func (l *List) Add(m capture.Message) {
	if l.tracker == nil {
		l.Regroup(tables.Standard())
	}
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
	l.timed = l.timed || m.Time != 0 || l.End != 0
	b := l.blocks[len(l.blocks)-1]
	b.octets = append(b.octets, m.Octets...)
	b.rows = append(b.rows, row{m.Time, int32(m.Frame), route, int32(len(b.octets)), 0, 0})
	l.group(l.count, m)
	l.count++
}

// group puts a message in its call, after all those before it.
func (l *List) group(at int, m capture.Message) {
	l.pauseUpTo(m.Frame)
	index, begun := l.tracker.Add(m)
	i := int32(at)
	l.row(at).group, l.row(at).next = int32(index), 0
	if index < len(l.groups) {
		g := &l.groups[index]
		l.row(int(g.last)).next, g.last, g.count = i, i, g.count+1
		return
	}
	l.groups = append(l.groups, group{i, i, 1, -1})
	if begun != nil {
		l.groups[index].call, l.calls = int32(len(l.calls)), append(l.calls, begun)
	}
}

func (l *List) pauseUpTo(frame int) {
	for ; l.paused < len(l.Pauses) && l.Pauses[l.paused] <= frame; l.paused++ {
		l.tracker.Pause(l.Pauses[l.paused])
	}
}

// Regroup sorts the messages into calls again, if a suite has other corrections
// than the last. Searches that were begun before must not go on.
func (l *List) Regroup(suite *wire.Suite) {
	if l.tracker == nil || suite.Corrections() != l.corrections {
		l.track(suite, l.Items != nil)
	}
}

func (l *List) track(suite *wire.Suite, untimed bool) {
	l.Summary, l.groups, l.calls, l.sorting = calls.Summary{}, nil, nil, nil
	l.tracker, l.corrections = calls.NewTracker(suite, l.Summary.Add), suite.Corrections()
	l.tracker.Untimed, l.paused = untimed, 0
	for i := range l.count {
		l.group(i, l.At(i))
	}
}

// Close completes the calls under a suite's codes, once all the messages have been added.
func (l *List) Close(suite *wire.Suite) {
	if l.Regroup(suite); l.tracker.Untimed == l.timed { // A link can hold messages that were once pasted.
		l.track(suite, !l.timed)
	}
	l.pauseUpTo(math.MaxInt)
	l.tracker.Until(l.End)
	l.tracker.Close()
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
	g := l.groupOf(i)
	return int(l.row(i).group) + 1, l.tracker.Name(l.At(int(g.first))), int(g.count)
}

// CallOf returns what became of a message's call. It is nil for a message that is part of none, such as a BLO.
func (l *List) CallOf(i int) *calls.Call {
	if at := l.groupOf(i).call; at >= 0 {
		return l.calls[at]
	}
	return nil
}

// Calls is the number of calls, with the groups of other messages.
func (l *List) Calls() int { return len(l.groups) }

// First returns the first message of a call, whose number counts from 1.
func (l *List) First(number int) int { return int(l.groups[number-1].first) }

// MessageOf returns the message that a finding of a call is about.
// That is one of the call's own, or else a later one that is part of no call, such as a group reset.
func (l *List) MessageOf(c *calls.Call, f calls.Finding) int {
	first := l.First(c.Number)
	for _, i := range l.CallMessages(first, l.count) {
		if int(l.row(i).frame) == f.Frame {
			return i
		}
	}
	for i := first; i < l.count; i++ {
		if int(l.row(i).frame) == f.Frame && l.groupOf(i).call < 0 {
			return i
		}
	}
	return first
}

// CallMessages returns the messages of a message's call. A call of more than
// limit is divided into runs of that many, and the message's run is returned.
func (l *List) CallMessages(i, limit int) []int {
	var run []int
	for at := int(l.groupOf(i).first); ; {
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
