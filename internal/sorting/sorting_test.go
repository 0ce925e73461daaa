package sorting

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestByEqualsTheLibrarysStableSort(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		before := r.Perm(r.IntN(30))
		got, want := slices.Clone(before), slices.Clone(before)
		slices.SortStableFunc(want, func(a, b int) int { return a/4 - b/4 })
		if moved := By(got, func(n int) int { return n / 4 }); !slices.Equal(got, want) || moved == slices.Equal(before, want) {
			t.Fatalf("%v is sorted to %v, moved %t", before, got, moved)
		}
	}
}
