package listing

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Search finds the messages of a list that match a filter, as [input.Matches] reads it.
type Search struct {
	Filter  string
	ByCall  bool // find only the first match of each call
	Scanned int  // how many messages have been looked at

	list    *List
	found   []int32
	seen    []bool // by call
	scratch wire.Scratch
}

// Search begins a search, which Continue carries out.
func (l *List) Search(filter string, byCall bool) *Search {
	s := &Search{Filter: filter, ByCall: byCall, list: l, seen: make([]bool, len(l.calls))}
	if s.all() {
		s.Scanned = l.count
	}
	return s
}

func (s *Search) filtered() bool { return strings.TrimSpace(s.Filter) != "" }
func (s *Search) all() bool      { return !s.ByCall && !s.filtered() }

// Done reports whether every message has been looked at.
func (s *Search) Done() bool { return s.Scanned == s.list.count }

// Continue looks at as many messages as the page can between two frames.
func (s *Search) Continue(suite *wire.Suite) {
	const budget, perMessage, perItem = 1 << 16, 16, 400 // in octets decoded
	for spent, filtered := 0, s.filtered(); spent < budget && !s.Done(); s.Scanned++ {
		i := s.Scanned
		call := s.list.row(i).call
		if s.ByCall && s.seen[call] {
			continue
		}
		if filtered {
			if spent += perMessage; s.list.Items != nil {
				spent += perItem
			}
			m, err := s.list.Decode(suite, i, &s.scratch)
			if err != nil {
				continue
			}
			if spent += len(m.Octets); !input.Matches(m, s.Filter) {
				continue
			}
		}
		s.found, s.seen[call] = append(s.found, int32(i)), true
	}
}

// Len is the number of messages found so far.
func (s *Search) Len() int {
	if s.all() {
		return s.list.count
	}
	return len(s.found)
}

// At returns the place in the list of a message that was found.
func (s *Search) At(n int) int {
	if s.all() {
		return n
	}
	return int(s.found[n])
}

// Index is the reverse of At, or -1. By call, any message of a call stands for it.
func (s *Search) Index(i int) int {
	if s.all() {
		return i
	}
	at := i
	if s.ByCall {
		at = int(s.list.calls[s.list.row(i).call].first)
	}
	for {
		if n, found := slices.BinarySearch(s.found, int32(at)); found {
			return n
		}
		if at = int(s.list.row(at).next); at == 0 || !s.ByCall {
			return -1
		}
	}
}
