package calls

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/isup"
)

func TestEachKindOfFindingHasALessonAFilterAndALineInTheManual(t *testing.T) {
	read := func(pattern string) (text string) {
		files, _ := filepath.Glob(pattern)
		for _, file := range files {
			data, _ := os.ReadFile(file)
			text += string(data)
		}
		return text
	}
	course, manual := read("../course/builtin/*.md"), read("../../docs/calls-in-captures.md")
	for _, kind := range isup.FaultKinds {
		if id := Lesson(Finding{Kind: kind}); !strings.Contains(course, "{#"+id+"}") {
			t.Errorf("%s: there is no lesson %q", kind, id)
		}
		if !strings.Contains(manual, "| `"+string(kind)+"` |") {
			t.Errorf("the manual lacks %q", kind)
		}
		filter, err := ParseFilter(suite, string(kind))
		for _, other := range isup.FaultKinds {
			if err != nil || filter.Match(&Call{Findings: []Finding{{Kind: other}}}, 0) != (other == kind) {
				t.Errorf("the filter %q is wrong about %q: %v", kind, other, err)
			}
		}
	}
}
