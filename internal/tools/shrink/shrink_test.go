package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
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

func TestAShrunkProgramRunsAsBefore(t *testing.T) {
	path := filepath.Join(t.TempDir(), "stress.wasm")
	run(t, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-ldflags=-s -w", "-o", path, "./testdata/stress")
	runner := filepath.Join(strings.TrimSpace(run(t, nil, "go", "env", "GOROOT")), "lib", "wasm", "wasm_exec_node.js")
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
	if after != before || !strings.HasPrefix(after, "131064 1015\n") || !strings.Contains(after, "index out of range [131064] with length 2") {
		t.Errorf("before:\n%s\nafter:\n%s", before, after)
	}
	if file, err := os.ReadFile(path); err != nil || bytes.Contains(file, []byte("main.caught")) {
		t.Errorf("the function names are still there (%v)", err)
	}
}
