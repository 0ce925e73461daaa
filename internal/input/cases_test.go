package input

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
)

func TestCases(t *testing.T) {
	for _, row := range reference.Rows(t, filepath.Join(reference.Root(t), "testdata/inputs/cases.tsv")) {
		t.Run(row["why"], func(t *testing.T) {
			found := recognise(t, row["hex_from_cic"], Options{})
			r := found.Readings[0]
			m := r.Message
			if r.Start != startCIC || found.Ambiguous {
				t.Fatalf("taken for %s; %q", r.TakenFor(), found.Notes)
			}
			for expect := range strings.SplitSeq(row["expect"], ";") {
				path, value, _ := strings.Cut(expect, "=")
				if value != "" && m.Get(path) != value || expect == "warning" && m.Problems == nil || expect == "error" && !m.HasErrors() {
					t.Errorf("not met: %s\n%s", expect, m.AppendText(nil))
				}
			}
			if got := describe(string(m.AppendText(nil)), Options{}); got != row["hex_from_cic"] {
				t.Errorf("through the text form: %s", got)
			}
		})
	}
}
