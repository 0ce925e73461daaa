package isuplab_test

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/isuplab/isuplab/"

// layers lists the packages from the bottom. None may import one of a later layer.
var layers = [][]string{
	{"internal/wire", "internal/strictjson", "internal/textfile", "internal/gcra", "internal/spelling", "internal/mtp", "internal/lapd"},
	{"internal/tables"},
	{"codec", "internal/diff", "internal/sip", "internal/capture", "internal/input", "internal/mask", "internal/trace", "internal/output", "internal/q2650"},
	{"capture", "mapping"},
	// In the simulator, nodes come before the scenario and the network, and the basic call before its features.
	{"internal/sim/node"},
	{"internal/sim/compat"},
	{"internal/sim/isup", "internal/sim/bisup", "internal/sim/dss2", "internal/sim/line"},
	{"internal/sim/exchange", "internal/sim/user"},
	{"internal/sim/features"},
	{"internal/sim/scenario"},
	{"internal/sim/network"},
	{"call", "internal/sim", "internal/calls"},
	{"internal/listing"},
	{"internal/figure", "internal/glossary", "internal/lesson"},
	{"internal/course"},
	{"ui"},
	{"wasm", "cmd", "internal/tools", "internal/reference"},
}

func layerOf(t *testing.T, path string) int {
	t.Helper()
	i := slices.IndexFunc(layers, func(layer []string) bool {
		return slices.ContainsFunc(layer, func(p string) bool { return strings.HasPrefix(path+"/", module+p+"/") })
	})
	if i < 0 {
		t.Errorf("%s is in no layer", path)
	}
	return i
}

func list(t *testing.T, args ...string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

func TestImportsPointOneWay(t *testing.T) {
	for _, line := range list(t, "-f", `{{if .GoFiles}}{{.ImportPath}} {{join .Imports " "}}{{end}}`, "./...") {
		paths := strings.Fields(line)
		if strings.Contains(paths[0], "node_modules") {
			continue
		}
		for _, imported := range paths[1:] {
			if strings.HasPrefix(imported, module) && layerOf(t, imported) > layerOf(t, paths[0]) {
				t.Errorf("%s imports %s", paths[0], imported)
			}
			if imported == "syscall/js" && paths[0] != module+"wasm" {
				t.Errorf("%s imports syscall/js", paths[0])
			}
		}
	}
}

// A view knows the page through package page alone.
func TestNoViewImportsAnother(t *testing.T) {
	for _, line := range list(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./ui/internal/...") {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			if strings.HasSuffix(imported, "view") && imported != module+"ui/internal/view" {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}

func TestThePageLinksNoTestCode(t *testing.T) {
	if slices.Contains(list(t, "-deps", "./wasm"), "testing") {
		t.Error("the page links package testing")
	}
}

func TestThePageLinksNoTableOfEntities(t *testing.T) {
	if slices.Contains(list(t, "-deps", "./wasm"), "html") {
		t.Error("the page links package html, which is large: use view.Escape")
	}
}
