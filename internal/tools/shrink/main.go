// Command shrink makes a Go WebAssembly module compress better, in place.
//
// It joins the tens of thousands of small data segments that the linker writes.
// It blanks the tables that serve only to print stack traces: function names,
// files, lines and inlining; a panic still has its message. And it rewrites
// three idioms of the code to exact equivalents that repeat.
package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

// knownRelease is the Go whose output this describes. After an upgrade, compare
// traces.go with the runtime's symtab.go, and code.go with cmd/internal/obj/wasm.
const knownRelease = "go1.26"

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: shrink MODULE")
		os.Exit(2)
	}
	if err := shrink(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "shrink:", err)
		os.Exit(1)
	}
}

func shrink(path string) error {
	file, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	m, err := readModule(file)
	if err != nil {
		return err
	}
	memory, err := unpack(*m.body(dataSection))
	if err != nil {
		return err
	}
	if strings.HasPrefix(runtime.Version()+".", knownRelease+".") {
		if err := blankTraces(memory); err != nil {
			return err
		}
		*m.body(codeSection) = rewriteCode(*m.body(codeSection), *m.body(functionSection))
	} else {
		fmt.Fprintf(os.Stderr, "shrink: %s is not %s, so the module stays larger\n", runtime.Version(), knownRelease)
	}
	*m.body(dataSection) = pack(memory)
	return os.WriteFile(path, m.bytes(), 0o600)
}
