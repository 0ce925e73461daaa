package calls

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
)

func TestWordsNarrowAFilterOrLeaveIt(t *testing.T) {
	for _, c := range [][3]string{
		{"", "cause 19", "cause 19"},
		{"unanswered", "by called", "unanswered by called"},
		{"unanswered by called", "unanswered", "by called"},
		{"failed 0142", "answered", "0142 answered"},
		{"cause 17,19 and CIC=3", "cause 16", "CIC=3 cause 16"},
		{"no answer from 1", "cause 16", "from 1 cause 16"},
		{"busy rel 19", "cause 16", "rel 19 cause 16"},
		{"cause 19", "cause 19 by called", "cause 19 by called"},
		{"by called failed cause 19", "cause 19 by called", "failed"},
		{"not cause 19", "cause 16", "not cause 19 cause 16"},
		{"cause 1", "cause 16", "cause 16"},
		{"cic 1-30 REL repeated", "answer with no ACM", "cic 1-30 answer with no ACM"},
		{"answer with no ACM", "answer >= 6.1", "answer with no ACM answer >= 6.1"},
		{"continuity check failed", "unanswered", "continuity check failed unanswered"},
		{"findings answered 0142", "answered", "findings and 0142"},
	} {
		if got := SplitFilter(tables.Standard(), c[0]).Toggle(tables.Standard(), c[1]); got != c[2] {
			t.Errorf("%q and %q give %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestSuggestionsSuitTheList(t *testing.T) {
	for _, c := range []struct {
		text    string
		summary *Summary
		want    string
	}{
		{"", &Summary{}, "iam rel from to cic not "},
		{"", fiveCallsSummary(t), "iam rel failed answered "},
		{"rel ", fiveCallsSummary(t), "failed answered "},
		{"rel | i", &Summary{}, "iam "},
	} {
		got := ""
		for _, s := range Suggest(c.text, c.summary, "iam", "rel") {
			got += s.Words + " "
		}
		if !strings.HasPrefix(got, c.want) || c.summary.Calls == 0 && got != c.want {
			t.Errorf("%q suggests %q, want %q", c.text, got, c.want)
		}
	}
}
