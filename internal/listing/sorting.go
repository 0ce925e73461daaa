package listing

import (
	"math/bits"
	"sort"

	"github.com/isuplab/isuplab/internal/calls"
)

// An Order is how calls are sorted. The zero value leaves them in the order in which they began.
type Order struct {
	Column     *calls.Column
	Descending bool
}

// A sorting is a merge sort that can stop after any step. It is stable, and puts the calls with no value last.
type sorting struct {
	Order
	calls []*calls.Call
	steps int

	// A pass merges pairs of sorted runs of entries into merged, and the next pass has runs of twice the length.
	entries, merged []entry
	run             int
	left, right     int // the next entry of each run of the pair
}

// An entry keeps its call's value, if that is a number, because reaching the calls in a sorted order is slow.
type entry struct {
	number  int64
	call    int32
	missing bool
}

func newSorting(all []*calls.Call, order Order) *sorting {
	entries, merged := make([]entry, 0, len(all)), make([]entry, 0, len(all))
	return &sorting{Order: order, calls: all, run: 1, entries: entries, merged: merged}
}

// stepsNeeded is one for each call in each pass, and one to make its entry.
func (s *sorting) stepsNeeded() int {
	return len(s.calls) * (1 + bits.Len(uint(max(len(s.calls), 1)-1)))
}

func (s *sorting) done() bool { return s.steps == s.stepsNeeded() }

// advance takes at most so many steps.
func (s *sorting) advance(steps int) {
	for end := min(s.steps+steps, s.stepsNeeded()); s.steps < end; s.steps++ {
		if s.steps < len(s.calls) {
			s.entries = append(s.entries, s.entryOf(s.steps))
		} else {
			s.mergeOne()
		}
	}
	if s.done() {
		s.merged = nil
	}
}

func (s *sorting) entryOf(call int) entry {
	if s.Column.Number == nil {
		return entry{call: int32(call), missing: s.Column.Text(s.calls[call]) == ""}
	}
	number := s.Column.Number(s.calls[call])
	return entry{number, int32(call), number < 0}
}

func (s *sorting) mergeOne() {
	at, size := len(s.merged), len(s.entries)
	start := at &^ (2*s.run - 1)
	middle, end := min(start+s.run, size), min(start+2*s.run, size)
	if at == start {
		s.left, s.right = start, middle
	}
	if s.left == middle || s.right < end && s.before(s.entries[s.right], s.entries[s.left]) {
		s.merged = append(s.merged, s.entries[s.right])
		s.right++
	} else {
		s.merged = append(s.merged, s.entries[s.left])
		s.left++
	}
	if at+1 == size {
		s.entries, s.merged, s.run = s.merged, s.entries[:0], 2*s.run
	}
}

func (s *sorting) before(a, b entry) bool {
	if a.missing || b.missing {
		return !a.missing
	}
	if s.Descending {
		a, b = b, a
	}
	if s.Column.Number != nil {
		return a.number < b.number
	}
	return s.Column.Compare(s.calls[a.call], s.calls[b.call]) < 0
}

// placeOf returns where a call has come to stand.
func (s *sorting) placeOf(call int) int {
	wanted := s.entryOf(call)
	return sort.Search(len(s.entries), func(i int) bool {
		e := s.entries[i]
		return s.before(wanted, e) || !s.before(e, wanted) && e.call >= wanted.call
	})
}
