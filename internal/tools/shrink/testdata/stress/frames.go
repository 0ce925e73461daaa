package main

import (
	"bytes"
	"fmt"
	"syscall/js"
)

// firstHeap is taken before anything is freed, so the runtime hands it out without clearing it.
var firstHeap = make([]byte, firstHeapSize)

var firstHeapSize = 1 << 20

func useFrames() {
	fmt.Println("first heap:", len(bytes.Trim(firstHeap, "\x00")))
	fmt.Println("large frame:", alone(func() int { return largeFrame(3, grow(2), 4) }))
	fmt.Println("moved in a callback:", alone(movedInCallback))
	fmt.Println("first index:", outOfRange(5, 0))
	fmt.Println("second index:", outOfRange(0, 6))
}

// largeFrame has numbers, pointers and arguments far from each other, and takes the addresses of all three.
//
//go:noinline
func largeFrame(number int, kept *tree, last int) (total int) {
	var numbers [40]int
	var pointers [40]*tree
	for i := range numbers {
		numbers[i], pointers[i] = number, kept
	}
	addLater(&numbers[0], &pointers[39])
	addLater(&last, &pointers[0])
	addLater(&total, &kept)
	for _, n := range numbers {
		total += n
	}
	return total + last
}

//go:noinline
func addLater(sum *int, t **tree) {
	disturb()
	*sum += (*t).size()
}

// movedInCallback has its stack moved while JavaScript is on the way to it, so that no function has to stop.
func movedInCallback() int {
	callback := js.FuncOf(func(js.Value, []js.Value) any { return deep(3000, grow(3)) })
	defer callback.Release()
	return alone(func() int {
		sum, kept := 0, grow(2)
		sum += callback.Invoke().Int()
		addLater(&sum, &kept)
		return sum
	})
}

// soil leaves numbers on the stack that the runtime would refuse as pointers.
//
//go:noinline
func soil(at int) int {
	var ones [64]int
	for i := range ones {
		ones[i] = 1
	}
	return ones[at]
}

// pick can panic at two places. At the first, the pointers that its later calls keep alive are not yet set.
//
//go:noinline
func pick(numbers []int, first, second int) int {
	total := numbers[first]
	left, right := grow(2), grow(3)
	total += numbers[second] + left.size()
	disturb()
	if left == right {
		return 0
	}
	return total
}

func outOfRange(first, second int) string {
	var cause any
	alone(func() int {
		defer func() {
			disturb()
			cause = recover()
		}()
		soil(0)
		return pick([]int{1, 2}, first, second)
	})
	return fmt.Sprint(cause)
}
