package listing

import (
	"bytes"
	"slices"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/tables"
)

const circuits = 3000 // so that the calls span blocks

// message returns the i-th of an ANM, a REL and an RLC on each circuit, the circuits taking turns.
func message(i int) capture.Message {
	cic, body := i%circuits, [...]string{"\x09\x00", "\x0c\x02\x00\x02\x80\x90", "\x10\x00"}[i/circuits]
	route := &capture.Route{Protocol: tables.ISUP, HasCIC: true, From: "1", To: "2"}
	return capture.Message{Route: route, Frame: i + 1, Time: int64(i), Octets: append([]byte{byte(cic), byte(cic >> 8)}, body...)}
}

func filled() *List {
	l := &List{}
	for i := range 3 * circuits {
		l.Add(message(i))
	}
	l.Close(tables.Standard())
	return l
}

func TestListGivesBackWhatItTook(t *testing.T) {
	l := filled()
	for i := range 3 * circuits {
		if got, want := l.At(i), message(i); !bytes.Equal(got.Octets, want.Octets) || got.Frame != want.Frame || got.Time != want.Time || *got.Route != *want.Route {
			t.Fatalf("message %d is %v", i, got)
		}
	}
	if number, name, size := l.Call(circuits + 7); number != 8 || name != "CIC 7 between 1 and 2" || size != 3 {
		t.Error(number, name, size)
	}
	if got := l.CallMessages(7, 10); !slices.Equal(got, []int{7, circuits + 7, 2*circuits + 7}) {
		t.Error(got)
	}
	if got := l.CallMessages(2*circuits+7, 2); !slices.Equal(got, []int{2*circuits + 7}) {
		t.Error(got)
	}
}

func TestRegroupFollowsCorrections(t *testing.T) {
	corrected, err := tables.Standard().Corrected("bisup.origination-signalling-identifier = 0xF2")
	if err != nil {
		t.Fatal(err)
	}
	var l List
	for _, id := range []byte{1, 2, 1} {
		l.Add(capture.Message{Route: &capture.Route{Protocol: tables.BISUP}, Octets: []byte{1, 0, 9, 0x80, 0xf2, 0, 5, 0x80, 0, 0, 0, id}})
	}
	if l.Regroup(corrected); !slices.Equal(l.CallMessages(0, 10), []int{0, 2}) {
		t.Error(l.CallMessages(0, 10))
	}
	if l.Regroup(tables.Standard()); len(l.CallMessages(0, 10)) != 3 {
		t.Error(l.CallMessages(0, 10))
	}
}
