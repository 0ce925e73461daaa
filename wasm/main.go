//go:build js && wasm

// Command wasm joins package ui to the page. It is the only package that
// imports syscall/js; web/assets/bridge.js is the other end.
package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"syscall/js"

	"github.com/isuplab/isuplab/ui"
)

// ballast is never touched. With a heap this small, the collector would otherwise run every few keystrokes.
var ballast = make([]byte, 8<<20)

func main() {
	page := js.Global().Get("isuplabPage")
	defer report(page)
	app := ui.New(ui.Host{
		Address: page.Get("address").String(),
		Offline: page.Get("offline").Bool(),
		Scorm:   page.Get("scorm").Bool(),

		Progress: page.Get("progress").String(),
		Keeping:  page.Get("keeping").String(),

		Preferences: page.Get("preferences").String(),
		Left:        page.Get("left").String(),
		Capture:     page.Get("before").Get("capture").String(),
		View:        page.Get("before").Get("view").String(),

		Course:  page.Get("course").String(),
		Kit:     kit{page},
		Storage: storage{page.Get("storage")},
	}, page.Call("fragment").String())

	export := func(name string, f func(args []js.Value) any) {
		page.Set(name, js.FuncOf(func(_ js.Value, args []js.Value) any {
			defer report(page)
			return f(args)
		}))
	}
	export("dispatch", func(args []js.Value) any {
		app.Dispatch(ui.Event{Do: args[0].String(), Pane: args[1].String(), Arg: args[2].String(), Value: args[3].String(), Data: bytesOf(args[4])})
		update(page, app)
		return nil
	})
	export("describe", func(args []js.Value) any { return app.Describe(args[0].String(), args[1].String()) })
	export("link", func([]js.Value) any { return app.Address() })
	export("ownLink", func([]js.Value) any { return app.UnmaskedLink() })
	export("keptCapture", func([]js.Value) any { return app.KeptCapture() })
	export("view", func([]js.Value) any { return app.View() })
	export("define", func(args []js.Value) any { return app.Define(args[0].String()) })
	export("peek", func(args []js.Value) any { return app.Peek(args[0].String()) })
	export("ownsAddress", func([]js.Value) any { return app.OwnsAddress() })
	update(page, app)
	runtime.KeepAlive(ballast)
	select {}
}

// update sends the page what has changed, and what it is asked to do.
func update(page js.Value, app *ui.App) {
	for _, p := range app.Render() {
		page.Call("patch", p.ID, p.HTML)
	}
	for _, e := range app.Effects() {
		page.Call("effect", e.Kind, e.Name, e.Text, arrayOf(e.Data))
	}
}

func arrayOf(data []byte) js.Value {
	if data == nil {
		return js.Null()
	}
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func bytesOf(array js.Value) []byte {
	if !array.Truthy() {
		return nil
	}
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// report hands a panic to the page, which offers the last good link, and prints its stack
// trace in the console. The trace has names and lines only if the module was not shrunk.
func report(page js.Value) {
	if cause := recover(); cause != nil {
		page.Call("crashed", fmt.Sprint(cause))
		debug.PrintStack()
	}
}
