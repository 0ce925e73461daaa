// Command stress uses what depends on the runtime's tables and on resuming a
// function: stack growth, garbage collection, goroutines, defers and panics.
package main

import (
	"fmt"
	"runtime"
	"sync"
)

type tree struct{ left, right *tree }

func grow(depth int) *tree {
	if depth == 0 {
		return nil
	}
	return &tree{grow(depth - 1), grow(depth - 1)}
}

func (t *tree) size() int {
	if t == nil {
		return 0
	}
	return 1 + t.left.size() + t.right.size()
}

func deep(n int, kept *tree) int {
	if n == 0 {
		runtime.GC()
		return kept.size()
	}
	own := tree{left: kept}
	return deep(n-1, &own)
}

func caught(f func()) {
	defer func() { fmt.Println("caught:", recover()) }()
	defer fmt.Println("deferred")
	f()
}

func main() {
	var wg sync.WaitGroup
	sizes := make(chan int, 8)
	for range cap(sizes) {
		wg.Go(func() {
			kept := grow(14)
			for range 8 {
				grow(14)
				runtime.Gosched()
			}
			sizes <- kept.size()
		})
	}
	wg.Wait()
	close(sizes)
	total := 0
	for size := range sizes {
		total += size
	}
	fmt.Println(total, deep(1000, grow(4)))
	var none *tree
	caught(func() { fmt.Println(none.left) })
	caught(func() { fmt.Println([]int{1, 2}[total]) })
	caught(func() { panic("own") })
	resumeEverywhere()
	useFrames()
}
