package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func run(t *testing.T, env []string, name string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Env = env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}

// buildProgram compiles testdata/stress as the page is compiled: with the release of Go that go.mod
// names, whichever release runs this test. It returns the module, and that release's script to run it.
func buildProgram(t *testing.T) (path, runner string) {
	t.Helper()
	release := "go" + strings.TrimSpace(run(t, nil, "go", "list", "-f", "{{.Module.GoVersion}}"))
	env := append(os.Environ(), "GOTOOLCHAIN="+release, "GOOS=js", "GOARCH=wasm")
	path = filepath.Join(t.TempDir(), "stress.wasm")
	run(t, env, "go", "build", "-ldflags=-s -w", "-o", path, "./testdata/stress")
	root := strings.TrimSpace(run(t, env, "go", "env", "GOROOT"))
	return path, filepath.Join(root, "lib", "wasm", "wasm_exec_node.js")
}

func TestAModuleFromAnotherReleaseIsRefused(t *testing.T) {
	path, _ := buildProgram(t)
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, bytes.ReplaceAll(file, []byte(knownRelease), []byte("go1.99")), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := shrink(path); err == nil || !strings.Contains(err.Error(), `built by "go1.99.`) {
		t.Errorf("got %v", err)
	}
}

func TestAShrunkModuleIsRefusedAndLeftAlone(t *testing.T) {
	path, _ := buildProgram(t)
	if err := shrink(path); err != nil {
		t.Fatal(err)
	}
	before, _ := os.ReadFile(path)
	if err := shrink(path); err == nil || !strings.Contains(err.Error(), "shrunk before") {
		t.Errorf("got %v", err)
	}
	if after, _ := os.ReadFile(path); !bytes.Equal(after, before) {
		t.Error("the module has changed")
	}
}

func TestCodeThatGoDoesNotWriteIsRefused(t *testing.T) {
	const address = firstFunction << pcBits
	call := func(pc int) []instruction {
		return slices.Concat(makeRoom, []instruction{
			appendSigned([]byte{opI64Const}, address+pc), {opI64Store, 3, 0}, {opI32Const, 0}, {opCall, 9},
		}, loadStackPointer, []instruction{{opBrIf, 1}})
	}
	for name, c := range map[string]struct {
		firstPart []instruction
		want      string
	}{
		"a call as Go writes it":       {call(1), ""},
		"a call that returns to pc 0":  {call(0), "does not return to the next part"},
		"code after a call":            {append(call(1), instruction{opReturn}), "does not return to the next part"},
		"a branch that is not a jump":  {[]instruction{{opBr, 0}}, "new to this tool"},
		"another use of local 0":       {[]instruction{{opLocalGet, pcLocal}}, "new to this tool"},
		"a part that no block reaches": {[]instruction{{opEnd}}, "2 blocks lead to 3 parts"},
	} {
		body := writer{0} // no locals
		body.emit(loadStackPointer...)
		body.emit([]instruction{{opBlock, noResult}, {opBlock, noResult}, {opLocalGet, pcLocal}, {opBrTable, 1, 0, 1}, {opEnd}}...)
		body.emit(c.firstPart...)
		body.emit([]instruction{{opEnd}, {opUnreachable}, {opEnd}}...)
		_, err := readFunction(cursor(body), address)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestAChangeToTheStackPointerThatLeavesTheBasesWrongIsRefused(t *testing.T) {
	l := layout{numbers: 8, pointers: 16, size: 24}
	assembly, compiled := &record{fields: make(image, recordSize)}, &record{fields: make(image, recordSize)}
	assembly.fields[recordFlags] = assemblyFlag
	functions := callees{imports: 1, records: []*record{assembly, compiled}}
	call := func(index byte) []instruction { return append([]instruction{{opCall, index}}, loadStackPointer...) }
	for name, c := range map[string]struct {
		code    []instruction
		refused bool
	}{
		"a call of JavaScript":        {call(0), true},
		"a write barrier":             {call(1), false},
		"a call of Go within a frame": {call(2), true},
		"a tail call":                 {append(moveStack(l.size, opI32Add), call(2)...), false},
		"a second frame":              {moveStack(l.size, opI32Sub), true},
	} {
		if err := l.rebase(c.code, true, functions); (err != nil) != c.refused {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestOnlyPanicsWithOneWayInAndTheSamePointerMapAreMoved(t *testing.T) {
	branch := func(pc int) []step {
		return []step{{code: []instruction{{opIf}}}, {kind: jumpStep, pc: pc, depth: 1}, {code: []instruction{{opEnd}}}}
	}
	call := func(callee byte, pc int) []step {
		return []step{{kind: callStep, code: []instruction{{opCall, callee}}, pc: pc}}
	}
	const panicking, returning = 0, 1
	f := function{partOf: []int{0, 1, 2, 3, 4, 5, 6, 7}, parts: [][]step{
		slices.Concat(branch(1), branch(2), branch(3), branch(4), branch(4), branch(5), branch(6),
			[]step{{code: []instruction{{opReturn}}}}),
		call(panicking, 2),
		call(panicking, 3), // has another pointer map
		call(panicking, 4),
		call(panicking, 5), // has two jumps to it
		call(returning, 6),
		call(panicking, 7), // follows a call that returns
		nil,
	}}
	r := &record{fields: make(image, recordSize), tables: map[int]pcTable{1: {0, 0, 1, 0}}}
	f.movePanics(r, callees{records: []*record{{name: "runtime.goPanicIndex"}, {name: "runtime.panicCheck1"}}})
	var moved []int
	for i, part := range f.parts[:7] {
		if part == nil {
			moved = append(moved, i)
		}
	}
	if want := []int{1, 3}; !slices.Equal(moved, want) {
		t.Errorf("moved parts %v, want %v", moved, want)
	}
}

func TestAShrunkProgramRunsAsBefore(t *testing.T) {
	path, runner := buildProgram(t)
	before := run(t, []string{}, "node", runner, path)
	unwinding := func() int { // the branch that follows a call, which the tool rewrites
		file, _ := os.ReadFile(path)
		return bytes.Count(file, []byte{opGlobalGet, 0, opLocalSet, 1, opBrIf})
	}
	branches := unwinding()
	if err := shrink(path); err != nil {
		t.Fatal(err)
	}
	if left := unwinding(); left*10 >= branches {
		t.Errorf("%d of %d unwinding branches are left", left, branches)
	}
	after := run(t, []string{}, "node", runner, path)
	if after != before {
		t.Errorf("before:\n%s\nafter:\n%s", before, after)
	}
	for _, line := range []string{
		"131064 1015", "caught: runtime error: index out of range [131064] with length 2",
		"pointer maps: 93", "recovered: 38 54 7", "jumps: 111 20", "indirect calls: 45", "goroutine ended: 15",
		"first heap: 0", "large frame: 133", "moved in a callback: 3010",
		"first index: runtime error: index out of range [5] with length 2",
		"second index: runtime error: index out of range [6] with length 2",
	} {
		if !slices.Contains(strings.Split(after, "\n"), line) {
			t.Errorf("the line %q is not in:\n%s", line, after)
		}
	}
	if file, err := os.ReadFile(path); err != nil || bytes.Contains(file, []byte("main.caught")) {
		t.Errorf("the function names are still there (%v)", err)
	}
}
