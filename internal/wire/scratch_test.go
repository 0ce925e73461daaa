package wire_test

import (
	"math/rand/v2"
	"testing"

	. "github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

func TestScratchLeavesNothingBehind(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var scratch Scratch
	for range 500 {
		octets := make([]byte, r.IntN(1<<r.IntN(10)))
		for i := range octets {
			octets[i] = byte(r.IntN(5))
		}
		p, start := toy.Protocols[r.IntN(2)], []Start{Whole, Parameters}[r.IntN(2)]
		got, want := scratch.Decode(p, octets, start), p.Decode(octets, start)
		if string(got.AppendText(nil)) != string(want.AppendText(nil)) || len(got.Problems) != len(want.Problems) {
			t.Fatalf("%x:\n%s\nwant\n%s", octets, got.AppendText(nil), want.AppendText(nil))
		}
		wiretest.Lossless(t, toy, got)
	}
}
