package listing

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Query says what a search is to find.
//
// A call matches as [calls.Filter] says. So does a message of a call, except that the words about messages must fit
// that one message. A message that is part of no call stands for a call by itself.
type Query struct {
	Filter string // nothing matches one that is not valid
	ByCall bool   // find calls, each as its first message
	Order         // of the calls
}

// A Search finds the calls or the messages of a list, a slice at a time.
type Search struct {
	Query

	list    *List
	suite   *wire.Suite
	filter  *calls.Filter // nil lets all pass
	sorting *sorting      // nil in the order of the capture
	scanned int           // how many calls or messages have been looked at
	found   []int32       // places in the order of the search; nil without a filter
	spent   int           // of the budget of this slice
	scratch wire.Scratch
}

// What a slice may cost, and what things cost in it. The unit is about the time that it takes to decode an octet.
const (
	budget     = 1 << 16
	perMatch   = 2
	perMessage = 16
	perItem    = 400
)

// Search begins a search, which Continue carries out.
func (l *List) Search(suite *wire.Suite, q Query) *Search {
	s := &Search{Query: q, list: l, suite: suite}
	if q.ByCall && q.Column != nil {
		if l.sorting == nil || l.sorting.Order != q.Order {
			l.sorting = newSorting(l.calls, q.Order)
		}
		s.sorting = l.sorting
	}
	var err error
	if strings.TrimSpace(q.Filter) != "" {
		s.found = []int32{}
		s.filter, err = calls.ParseFilter(suite, q.Filter)
	}
	if s.found == nil || err != nil {
		s.scanned = s.Total()
	}
	return s
}

// Total is how many calls or messages there are to look at.
func (s *Search) Total() int {
	if s.ByCall {
		return len(s.list.calls)
	}
	return s.list.count
}

// Sorting reports whether the calls are still being sorted. Until they are, none is found.
func (s *Search) Sorting() bool { return s.sorting != nil && !s.sorting.done() }

// Done reports whether everything has been looked at.
func (s *Search) Done() bool { return !s.Sorting() && s.scanned == s.Total() }

// Percent is how far the sorting has come, or after that the filtering.
func (s *Search) Percent() int {
	if s.Sorting() {
		return 100 * s.sorting.steps / s.sorting.stepsNeeded()
	}
	return 100 * s.scanned / max(s.Total(), 1)
}

// Continue does as much as the page can between two frames.
func (s *Search) Continue() {
	if s.Sorting() {
		if s.sorting.advance(2 * budget); s.Sorting() {
			return
		}
	}
	for s.spent = 0; s.spent < budget && s.scanned < s.Total(); s.scanned++ {
		if s.spent += perMatch; s.matches(s.messageAt(s.scanned)) {
			s.found = append(s.found, int32(s.scanned))
		}
	}
}

// messageAt returns the message at a place in the order of the search.
func (s *Search) messageAt(place int) int {
	if !s.ByCall {
		return place
	}
	if s.sorting != nil {
		place = int(s.sorting.entries[place].call)
	}
	return s.list.First(s.list.calls[place].Number)
}

func (s *Search) matches(i int) bool {
	c := s.list.CallOf(i)
	if c == nil {
		m := s.decode(i)
		return s.filter.Match(s.list.tracker.Lone(s.list.At(i), m, s.list.row(0).time), s.marks(m))
	}
	var marks calls.Marks
	for more := s.filter.NeedsMessages(); more; more = s.ByCall && i != 0 {
		marks |= s.marks(s.decode(i))
		i = int(s.list.row(i).next)
	}
	return s.filter.Match(c, marks)
}

func (s *Search) marks(m *wire.Message) calls.Marks {
	if m == nil {
		return 0
	}
	return s.filter.Marks(m)
}

// decode returns nil for a message that cannot be read.
func (s *Search) decode(i int) *wire.Message {
	if s.spent += perMessage; s.list.Items != nil {
		s.spent += perItem
	}
	m, err := s.list.Decode(s.suite, i, &s.scratch)
	if err != nil {
		return nil
	}
	s.spent += len(m.Octets)
	return m
}

// Len is the number of calls or messages found so far.
func (s *Search) Len() int {
	switch {
	case s.Sorting():
		return 0
	case s.found == nil:
		return s.Total()
	}
	return len(s.found)
}

// At returns the place in the list of a message that was found, or of the first message of a call.
func (s *Search) At(n int) int {
	if s.found != nil {
		n = int(s.found[n])
	}
	return s.messageAt(n)
}

// Index is the reverse of At, or -1. By call, any message of a call stands for it.
func (s *Search) Index(i int) int {
	place := i
	if s.ByCall {
		place = int(s.list.groupOf(i).call)
	}
	switch {
	case place < 0 || s.Sorting():
		return -1
	case s.sorting != nil:
		place = s.sorting.placeOf(place)
	}
	if s.found == nil {
		return place
	}
	if n, found := slices.BinarySearch(s.found, int32(place)); found {
		return n
	}
	return -1
}

// MessageWords returns the words that find the list's messages in a filter, such as "iam", in the order in which
// they first come. To be quick, it reads only the first messages, and the first of those that are part of no call.
func (l *List) MessageWords(suite *wire.Suite) (words []string) {
	const sample = 150
	var scratch wire.Scratch
	for i, lone := 0, 0; i < l.count && lone < sample; i++ {
		if l.groupOf(i).call < 0 {
			lone++
		} else if i >= sample {
			continue
		}
		if m, err := l.Decode(suite, i, &scratch); err == nil && m.Type != nil {
			if word := strings.ReplaceAll(strings.ToLower(m.Name()), " ", "-"); !slices.Contains(words, word) {
				words = append(words, word)
			}
		}
	}
	return words
}
