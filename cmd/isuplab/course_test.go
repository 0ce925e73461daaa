package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEachFileOfTheBuiltInCourseIsACourse(t *testing.T) {
	files, _ := filepath.Glob("../../internal/course/builtin/*.md")
	if len(files) != 8 {
		t.Errorf("the course has the files %q", files)
	}
	for _, file := range files {
		if stdout, stderr, status := isuplab("", "course", file); status != statusFine || !strings.Contains(stdout, "no faults") {
			t.Errorf("status %d: %s%s", status, stdout, stderr)
		}
	}
}

func TestCourseGivesALineForEachFault(t *testing.T) {
	sample, err := os.ReadFile("../../internal/course/testdata/sample.md")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := mustRun(t, string(sample), "course"), "\"Café signalling\" has 2 lessons, 1 question and 1 exercise, and no faults.\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	for _, c := range [][3]string{
		{"number.digits)", "number.digit)", `line 7: the link “digits” does not open: its IAM has no field "called-party-number.digit"`},
		{"isup-busy&step=6", "isup-bsy", `line 17: the link “the release” does not open: there is no example "isup-bsy"`},
		{"step=6", "step=99", "line 17: the link “the release” does not open: the call has no step 99"},
		{"step=6", "step=1&field=cic", "step 1 is no message"},
		{"step=6", "stpe=6", "the Call view does not use stpe="},
		{"step=6", "inspect=bytes", `the inspector has no tab "bytes"`},
		{"(#example=isup-busy&step=6)", "(#step=6)", "line 17: the link “the release” does not open: no link before it"},
		{"(#called-number)", "(#calling-number)", `line 17: the link “the first lesson” does not open: there is no lesson "calling-number"`},
		{"[x]", "[ ]", "line 9: the question cannot be used: it has no right answer"},
		{"0200028090", "0200028091", "line 19: the exercise “Say “busy”” cannot be used: the start passes already"},
		{"value = 17", "value = 18", "line 19: the exercise “Say “busy”” cannot be used: the solution does not pass"},
		{"cause-value = 17", "cause = 17", "line 19: the exercise “Say “busy”” cannot be used: in its solution"},
	} {
		stdout, _, status := isuplab(strings.Replace(string(sample), c[0], c[1], 1), "course")
		if status != statusInput || !strings.Contains(stdout, c[2]) || strings.Count(stdout, "\n") != 1 {
			t.Errorf("with %s the status is %d, and it says: %s", c[1], status, stdout)
		}
	}
	if _, stderr, status := isuplab(string(sample)+strings.Repeat("\n", 9<<20), "course"); status != statusInput || !strings.Contains(stderr, "2 MiB") {
		t.Errorf("a course past the limit gives status %d: %s", status, stderr)
	}
}
