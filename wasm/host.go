//go:build js && wasm

package main

import (
	"syscall/js"

	"github.com/isuplab/isuplab/internal/course"
)

// kit is web/assets/course/kit.js, which the page is given once that script has loaded.
type kit struct{ page js.Value }

func (k kit) script() js.Value { return k.page.Get("kit") }

func (k kit) Loaded() bool                { return k.script().Truthy() }
func (k kit) BuiltIn() string             { return k.script().Get("builtIn").String() }
func (k kit) Compress(text string) []byte { return bytesOf(k.script().Call("compress", text)) }

func (k kit) Parse(text string) []*course.Node {
	return course.DecodeNodes(k.script().Call("parse", text).String())
}

func (k kit) Expand(data []byte, limit int) []byte {
	return bytesOf(k.script().Call("expand", arrayOf(data), limit))
}

// storage is web/assets/shelf.js.
type storage struct{ shelf js.Value }

func (s storage) Get(key string) string     { return s.shelf.Call("get", key).String() }
func (s storage) Set(key, text string) bool { return s.shelf.Call("set", key, text).Bool() }

func (s storage) Keys() []string {
	array := s.shelf.Call("keys")
	keys := make([]string, array.Length())
	for i := range keys {
		keys[i] = array.Index(i).String()
	}
	return keys
}
