package gcra

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func failures(cells []Cell) (failed []int) {
	for i, c := range cells {
		if !c.Conforms {
			failed = append(failed, i)
		}
	}
	return failed
}

func TestPoliceWorkedByHand(t *testing.T) {
	// Due: 5, 105, 205, 305 (fails, so it stays), 305, 405, then 1100 after the pause.
	cells := Policer{T: 100, Tau: 50}.police([]float64{5, 55, 155, 254, 255, 1000, 1049})
	if got := failures(cells); !slices.Equal(got, []int{3, 6}) {
		t.Errorf("cells %v fail, want 3 and 6: %v", got, cells)
	}
}

func TestBurst(t *testing.T) {
	// T = 100 µs and a slot is 2.83 µs, so each cell of a burst is 97.17 µs earlier.
	for cdvt, want := range map[int]int{0: 1, 97: 1, 98: 2, 330: 4, 1000: 11} {
		if got := New(10000, cdvt).Burst(); got != want {
			t.Errorf("burst at %d µs is %d, want %d", cdvt, got, want)
		}
	}
}

func TestBurstIsTheLargestClumpThatConforms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		p := New(1+random.IntN(300000), random.IntN(2000))
		n := p.Burst()
		if failed := failures(p.Stream(3*n, n, 100)); failed != nil {
			t.Fatalf("%+v: clumps of %d fail at %v", p, n, failed)
		}
		if failed := failures(p.Stream(n+1, n+1, 100)); !slices.Equal(failed, []int{n}) {
			t.Fatalf("%+v: a clump of %d fails at %v", p, n+1, failed)
		}
		if failed := failures(p.Stream(50, 10, 0)); failed != nil {
			t.Fatalf("%+v: an even stream fails at %v", p, failed)
		}
	}
}
