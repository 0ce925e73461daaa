// Package sorting sorts slices of any type through one instance of the library's
// sort. An instance for each type would add about 2 KB to the page's download.
package sorting

import (
	"cmp"
	"slices"
)

// By sorts items by a key, keeping the order of equals, and reports whether any moved.
func By[T any, K cmp.Ordered](items []T, key func(T) K) bool {
	sorted := true
	for i := 1; i < len(items) && sorted; i++ {
		sorted = key(items[i-1]) <= key(items[i])
	}
	if sorted {
		return false
	}
	before := append([]T(nil), items...)
	for i, from := range places(len(items), func(a, b int) int { return cmp.Compare(key(before[a]), key(before[b])) }) {
		items[i] = before[from]
	}
	return true
}

func places(count int, compare func(a, b int) int) []int {
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, compare)
	return order
}
