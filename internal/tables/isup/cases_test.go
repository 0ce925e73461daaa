package isup_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/wire"
)

// whys holds what a case's last column asks for beyond its values, by the first words of that column.
var whys = map[string]struct{ says, path, value string }{
	"Filler F":                 {"Filler should be 0, but is 15", "called-party-number.filler", "15"},
	"ef bf bd":                 {says: "went through a text conversion"},
	"Cut at the first zero":    {says: "truncated: it ends at octet 4"},
	"Diversion parameters":     {"", "redirection-information.redirection-reason", "3"},
	"Collect call request":     {"", "collect-call-request.collect-call", "1"},
	"An unknown or unexpected": {"kept unchanged", "unknown-parameter.content", "010203"},
	"User service information": {"but the bearer", "user-service-information.user-rate", "15"},
	"Generic digits":           {"", "generic-digits.encoding-scheme", "1"},
	"Access transport":         {"", "access-transport.progress-indicator.progress-description", "8"},
	"The top four bits":        {"Spare should be 0", "spare", "15"},
	"Extension bits":           {"Extension should be 1", "cause-indicators.cause-value", "16"},
	"The diagnostic":           {"", "cause-indicators.identifier", "244"},
	"RLC without":              {says: "Optional part"},
	"Octets after the end":     {"followed by 2 more octets", "trailing-octets", "aabb"},
	"TNRN length 0":            {says: "TNRN length is 0"},
}

func TestCases(t *testing.T) {
	asked := 0
	for _, row := range reference.Rows(t, filepath.Join(reference.Root(t), "testdata", "inputs", "cases.tsv")) {
		t.Run(row["why"], func(t *testing.T) {
			m := decode(t, row["hex_from_cic"], wire.Whole)
			expects := strings.Split(row["expect"], ";")
			for _, expect := range expects {
				if path, want, ok := strings.Cut(expect, "="); ok && m.Get(path) != want {
					t.Errorf("%s is %q, want %q", path, m.Get(path), want)
				}
			}
			says := ""
			for start, why := range whys {
				if strings.HasPrefix(row["why"], start) {
					asked, says = asked+1, why.says
					if why.path != "" && m.Get(why.path) != why.value {
						t.Errorf("%s is %q, want %q", why.path, m.Get(why.path), why.value)
					}
				}
			}
			if m.HasErrors() != slices.Contains(expects, "error") || !strings.Contains(problems(m), says) || (says == "") != (len(m.Problems) == 0) {
				t.Errorf("got problems %q (errors: %t), want %s with %q", problems(m), m.HasErrors(), row["expect"], says)
			}
			if slices.Contains(expects, "warning") && len(m.Problems) == 0 {
				t.Error("no warning")
			}
		})
	}
	if asked != len(whys) {
		t.Errorf("%d of the %d reasons have a case", asked, len(whys))
	}
}

func TestCollectCallRequestIsOfferedByName(t *testing.T) {
	if !slices.ContainsFunc(newMessage(t, "IAM").Root.Additions(), func(a wire.Addition) bool {
		return a.Code == 0x79 && a.Expected && strings.Contains(strings.ToLower(a.Name), "collect")
	}) {
		t.Error("an IAM offers nothing with collect in its name")
	}
}
