package isup_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/wire"
)

func TestGVNSVectors(t *testing.T) {
	for _, c := range []struct{ acronym, settings, want string }{
		// pycrate writes these octets.
		{"IAM", "forward-gvns.opsp.digits=12345; forward-gvns.gug.digits=1234; forward-gvns.tnrn.digits=12345", "4c0c 83214305 022143 9404214305"},
		// The longest that Q.735.6 §6.4.2.1 allows: 4, 8 and 9 octets.
		{
			"IAM", "forward-gvns.opsp.digits=1234567; forward-gvns.gug.digits=1234567890123456; forward-gvns.tnrn.nature-of-address=5; forward-gvns.tnrn.digits=123456789012345",
			"4c18 8421436507 082143658709214365 99052143658709214305",
		},
		{"ANM", "backward-gvns.terminating-access=dedicated", "4d0181"},
		{"CON", "backward-gvns.terminating-access=switched", "4d0182"},
	} {
		m, err := build(t, c.acronym, c.settings)
		if err != nil {
			t.Fatal(err)
		}
		wantProblem(t, m, "")
		key, _, _ := strings.Cut(c.settings, ".")
		if got := hex.EncodeToString(m.Root.Child(key).Octets()); got != strings.ReplaceAll(c.want, " ", "") {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestGVNSLimits(t *testing.T) {
	const valid = "forward-gvns.opsp.digits=1; forward-gvns.gug.digits=1; forward-gvns.tnrn.digits=1; forward-gvns."
	for _, c := range []struct{ setting, octets, limit string }{
		{"opsp.digits=12345678", "0421436587 0121 120421", "at most 7 digits"},
		{"gug.digits=12345678901234567", "0121 89214365870921436507 120421", "at most 16 digits"},
		{"tnrn.digits=1234567890123456", "0121 0121 19042143658709214365", "at most 15 digits"},
	} {
		if _, err := build(t, "IAM", valid+c.setting); err == nil || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%s: got error %v, want one with %q", c.setting, err, c.limit)
		}
		wantProblem(t, decode(t, c.octets, "forward-gvns"), c.limit)
	}
	wantProblem(t, decode(t, "0121 0121 120621", "forward-gvns"), "spare code")
	wantProblem(t, decode(t, "83", "backward-gvns"), "spare code")
}

func TestGVNSGrades(t *testing.T) {
	m := decode(t, "4c0c 83214305 022143 9404214305", wire.Parameters)
	for path, want := range map[string]wire.Grade{
		"name": wire.Corroborated, "opsp.length": wire.Corroborated, "gug.length": wire.Standard, "tnrn.digits": wire.Standard,
	} {
		if got := m.Find("forward-gvns." + path).Grade(); got != want {
			t.Errorf("%s is %s, want %s", path, got, want)
		}
	}
}
