// Command shrink makes a Go WebAssembly module compress better, in place.
//
// It joins the tens of thousands of small data segments that the linker writes.
// It blanks the tables that serve only to print stack traces: function names,
// files, lines and inlining; a panic still has its message. It stores the
// other tables of functions column by column. And it rewrites the calls, jumps
// and frame addresses in the code to equivalents that repeat.
package main

import (
	"errors"
	"fmt"
	"go/version"
	"os"
)

// knownRelease is the Go whose output this describes. When go.mod moves to a later
// release, compare tables.go and record.go with the runtime's symtab.go, and
// function.go and bases.go with cmd/internal/obj/wasm, before you change it.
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
	if release := m.goRelease(); version.Lang(release) != knownRelease {
		return fmt.Errorf("the module was built by %q, but this tool has only been checked against %s: see knownRelease", release, knownRelease)
	}
	if m.find(startSection) >= 0 {
		return errors.New("the module has a start function, so it has been shrunk before")
	}
	memory, err := unpack(*m.body(dataSection))
	if err != nil {
		return err
	}
	tables, err := readTables(memory)
	if err != nil {
		return err
	}
	code, err := rewriteCode(*m.body(codeSection), callees{m.body(importSection).count(), tables.records})
	if err != nil {
		return err
	}
	grids, err := tables.write()
	if err != nil {
		return err
	}
	memory, start, err := storeByColumns(memory, tables.heap, grids)
	if err != nil {
		return err
	}
	*m.body(codeSection) = code
	*m.body(dataSection) = pack(memory)
	return os.WriteFile(path, m.withStart(start).bytes(), 0o600)
}
