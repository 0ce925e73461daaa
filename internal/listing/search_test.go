package listing

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/tables"
)

func finished(l *List, q Query) *Search {
	s := l.Search(tables.Standard(), q)
	for !s.Done() {
		s.Continue()
	}
	return s
}

func TestSearch(t *testing.T) {
	l := filled()
	for _, c := range []struct {
		filter       string
		byCall       bool
		found, index int // the latter of the RLC on circuit 7
	}{
		{"", false, 3 * circuits, 2*circuits + 7},
		{"", true, circuits, 7},
		{"cic=7", false, 3, 2},
		{"rel", false, circuits, -1},
		{"rlc cause 16", false, circuits, 7},
		{"rel anm", false, 0, -1},
		{"rel anm", true, circuits, 7},
		{"rel cic > 4", true, circuits - 5, 2},
		{"iam", true, 0, -1},
		{"nonsense", true, 0, -1},
	} {
		s := finished(l, Query{Filter: c.filter, ByCall: c.byCall})
		if index := s.Index(2*circuits + 7); s.Len() != c.found || index != c.index {
			t.Errorf("%+v: found %d, index %d", c, s.Len(), index)
		}
	}
}

// send adds an ISUP message in a frame of its own, a second after the last.
func send(l *List, from, to string, cic byte, body string) {
	route := &capture.Route{Protocol: tables.ISUP, HasCIC: true, From: from, To: to}
	octets := append([]byte{cic, 0}, body...)
	l.Add(capture.Message{Route: route, Frame: l.Len() + 1, Time: int64(l.Len()+1) * 1e9, Octets: octets})
}

func iam(digits byte) string {
	return "\x01\x00\x20\x01\x0a\x00\x02\x00\x03\x03\x10" + string([]byte{digits})
}

func TestSortingAgreesWithTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{0, 1, 2, 3, 16, 17, 200} {
		l := &List{}
		for cic := range byte(size) {
			if random.IntN(4) > 0 {
				send(l, "1", "2", cic, iam(byte(random.IntN(10))))
			}
			send(l, "2", "1", cic, "\x06\x00\x00\x00")
			if random.IntN(4) > 0 {
				send(l, "2", "1", cic, "\x0c\x02\x00\x02\x80"+string([]byte{byte(0x90 + random.IntN(4))}))
			}
		}
		l.Close(tables.Standard())
		for _, col := range calls.Columns {
			for _, sign := range []int{1, -1} {
				want := slices.DeleteFunc(slices.Clone(l.calls), func(c *calls.Call) bool { return c.ID == 1 })
				lacks := func(c *calls.Call) int {
					if col.Number == nil && col.Text(c) == "" || col.Number != nil && col.Number(c) < 0 {
						return 1
					}
					return 0
				}
				slices.SortStableFunc(want, func(a, b *calls.Call) int {
					return cmp.Or(lacks(a)-lacks(b), sign*col.Compare(a, b))
				})
				s := finished(l, Query{Filter: "cic != 1", ByCall: true, Order: Order{col, sign < 0}})
				checkOrder(t, fmt.Sprint(size, " calls by ", col.Key, " ", sign), s, want)
			}
		}
	}
}

func checkOrder(t *testing.T, name string, s *Search, want []*calls.Call) {
	t.Helper()
	if s.Len() != len(want) {
		t.Fatalf("%s: %d are found, want %d", name, s.Len(), len(want))
	}
	for n, c := range want {
		if got, index := s.list.CallOf(s.At(n)), s.Index(s.At(n)); got != c || index != n {
			t.Fatalf("%s: row %d has call %d with index %d, want call %d", name, n, got.Number, index, c.Number)
		}
	}
}

func TestSortingStopsBetweenAnyTwoSteps(t *testing.T) {
	l := filled()
	s := l.Search(tables.Standard(), Query{ByCall: true, Order: Order{calls.FindColumn("cic"), true}})
	for s.Sorting() {
		if s.Len() != 0 || s.Index(0) != -1 {
			t.Fatal("calls are found before they are sorted")
		}
		s.sorting.advance(1)
	}
	want := slices.Clone(l.calls)
	slices.Reverse(want)
	checkOrder(t, "by CIC", s, want)
}

func TestAGroupResetIsNoCallButAFindingPointsAtIt(t *testing.T) {
	l := &List{}
	send(l, "1", "2", 3, iam(1))
	send(l, "2", "1", 3, "\x06\x00\x00\x00")
	send(l, "2", "1", 1, "\x17\x01\x01\x07") // A GRS of circuits 1 to 8.
	l.Close(tables.Standard())
	c := l.CallOf(0)
	if len(c.Findings) != 1 || l.MessageOf(c, c.Findings[0]) != 2 {
		t.Errorf("the findings are %v", c.Findings)
	}
	if s := finished(l, Query{ByCall: true}); s.Len() != 1 || s.Index(2) != -1 {
		t.Errorf("%d calls are listed, and the GRS is in row %d", s.Len(), s.Index(2))
	}
	if s := finished(l, Query{Filter: "grs cic=1"}); s.Len() != 1 || s.At(0) != 2 {
		t.Errorf("%d messages are found", s.Len())
	}
}

func TestAMessageOfNoCallTakesTheSameFilter(t *testing.T) {
	l := &List{}
	send(l, "1", "2", 40, iam(1))
	send(l, "1", "2", 11, "\x13") // BLO
	send(l, "2", "1", 11, "\x15") // BLA
	send(l, "2", "1", 31, "\x12") // RSC
	l.Close(tables.Standard())
	for filter, want := range map[string][]int{
		"cic 11": {2, 3}, "cic=11": {2, 3}, "cic 1-30": {2, 3}, "from 2": {3, 4}, "not blo": {1, 3, 4}, "bla or rsc": {3, 4},
		"start >= 2": {3, 4}, "incomplete": {1}, "outcome incomplete": {1}, "answered": nil, "call 2": nil,
	} {
		var frames []int
		for s, n := finished(l, Query{Filter: filter}), 0; n < s.Len(); n++ {
			frames = append(frames, l.At(s.At(n)).Frame)
		}
		if !slices.Equal(frames, want) {
			t.Errorf("%q finds frames %v, want %v", filter, frames, want)
		}
	}
	for _, filter := range []string{"frame 5", "frame > 5", "line 5", "time 5"} {
		if _, err := calls.ParseFilter(tables.Standard(), filter); err == nil {
			t.Errorf("%q is accepted", filter)
		}
	}
	if words := l.MessageWords(tables.Standard()); !slices.Equal(words, []string{"iam", "blo", "bla", "rsc"}) {
		t.Errorf("the messages are %q", words)
	}
}
