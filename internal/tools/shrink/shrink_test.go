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
	if after != before || !strings.HasPrefix(after, "131064 1015\n") || !strings.Contains(after, "index out of range [131064] with length 2") {
		t.Errorf("before:\n%s\nafter:\n%s", before, after)
	}
	if file, err := os.ReadFile(path); err != nil || bytes.Contains(file, []byte("main.caught")) {
		t.Errorf("the function names are still there (%v)", err)
	}
}
