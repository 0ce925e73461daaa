//go:build js && wasm

// Command empty is the least that a Go page can do: it says that it is ready.
package main

import "syscall/js"

func main() {
	js.Global().Get("document").Get("documentElement").Call("setAttribute", "data-ready", "")
	select {}
}
