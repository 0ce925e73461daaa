package commonmark

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/course/builtin"
)

// The page and the command line use different libraries, and must give a trainer the same course.
func TestThePageParsesAlike(t *testing.T) {
	const script = `import { readFileSync } from "node:fs";
		import { parseMarkdown } from "./web/assets/course/markdown.js";
		process.stdout.write(parseMarkdown(readFileSync(0, "utf8")));`
	if _, err := os.Stat("../../../node_modules/markdown-it"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("markdown-it is not installed: run make packages")
	}
	corners, err := os.ReadFile("testdata/corners.md")
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"corners": string(corners), "the built-in course": builtin.Text()} {
		node := exec.CommandContext(t.Context(), "node", "--input-type=module", "--eval", script)
		node.Dir, node.Stdin, node.Stderr = "../../..", strings.NewReader(text), os.Stderr
		encoded, err := node.Output()
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(course.DecodeNodes(string(encoded)), Parse(text)); diff != "" || len(encoded) == 0 {
			t.Errorf("%s (-page +command line):\n%s", name, diff)
		}
	}
}
