package sim

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

func callFiles(t testing.TB) map[string][]byte {
	paths, _ := filepath.Glob("../../testdata/calls/*.json")
	if len(paths) != 11 {
		t.Fatalf("found %d calls, want 11", len(paths))
	}
	files := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(path)] = data
	}
	return files
}

func parse(t testing.TB, text string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestScenariosSurviveSaving(t *testing.T) {
	for name, data := range callFiles(t) {
		s := parse(t, string(data))
		for _, again := range []*scenario.Scenario{parse(t, string(s.JSON())), parse(t, string(s.File())), s.Clone()} {
			if diff := cmp.Diff(s, again); diff != "" {
				t.Errorf("%s: %s", name, diff)
			}
		}
	}
}

func TestWrongScenariosNameTheKey(t *testing.T) {
	const one = `"exchanges":[{"name":"A"}]`
	for _, c := range [][3]string{
		{`{}`, "exchanges", "1 to 32"},
		{`{"version":2,"new":1}`, "version", "later version"},
		{`{"exchanges":[{"name":"A","ads":1}]}`, "exchanges[0].ads", "unknown key"},
		{`{"exchanges":[{"name":"A"},{"name":"B","shapes_to":1}]}`, "exchanges[1].shapes_to", `what it accepts at most`},
		{`{"exchanges":[{"name":"A"},{"name":"A"}]}`, "exchanges[1].name", "another exchange"},
		{`{"exchanges":[{"name":"called"}]}`, "exchanges[0].name", "users' names"},
		{`{"exchanges":[{"name":"a\nb"}]}`, "exchanges[0].name", "control"},
		{`{"exchanges":[{"name":"A","adds":-1}]}`, "exchanges[0].adds", "0 to 16777215 µs"},
		{`{"exchanges":[{"name":"A","routes":[{"name":"r","media":["x"]}]}]}`, "exchanges[0].routes[0].media[0]", "not one of"},
		{`{"exchanges":[{"name":"A","unknown":["acm"]}]}`, "exchanges[0].unknown", "neither a message"},
		{`{` + one + `,"call":{"setup_fields":["cdvt.forward-pcr01 = 1"]}}`, "call.setup_fields", "in DSS2, cdvt"},
		{`{` + one + `,"timers":{"T7":0}}`, "timers.T7", "1 to 3600000 ms"},
		{`{` + one + `,"timers":{"T3":1}}`, "timers.T3", "T1, T2, T5"},
		{`{` + one + `,"edits":[{"link":0,"message":"IAM","lose":1,"set":["a = 1"]}]}`, "edits[0]", "either"},
		{`{"exchanges":[{"name":"A"}],"links":[{"faults":[{"checks":2}]},{}]}`, "links[0].faults[0].cic", "is missing"},
		{`{"exchanges":[{"name":"A","events":[{"do":"reset","circuits":0}]}]}`, "exchanges[0].events[0].circuits", "1 to 32"},
		{`{"exchanges":[{"name":"A","events":[{"do":"send","message":"XYZ"}]}]}`, "exchanges[0].events[0].message", "not an ISUP message"},
		{`{` + one + `,"links":[{}]}`, "links", "2, not 1"},
		{`{` + one + `,"call":{"atc":"CBR"}}`, "call.atc", "DBR, SBR1"},
		{`{` + one + `,"call":{"cdvt":{"forward":1}}}`, "call.cdvt.forward", "forward-pcr01"},
		{`{` + one + `,"call":{"called":"12x3"}}`, "call.called", "digits"},
		{`{` + one + `,"call":{"service":"telex"}}`, "call.service", "no \"telex\""},
		{`{` + one + `,"edits":[{"link":2,"message":"IAM","set":["a = 1"]}]}`, "edits[0].link", "0 to 1"},
		{`{` + one + `,"gvns":{"dialled":"1","providers":[{"name":"P","id":"12345678"}]}}`, "gvns.providers[0].id", "1 to 7 digits"},
	} {
		_, err := scenario.Parse([]byte(c[0]))
		var wrong *scenario.Error
		if !errors.As(err, &wrong) || wrong.Path != c[1] || !strings.Contains(wrong.Reason, c[2]) {
			t.Errorf("%s: got %v, want %s: …%s…", c[0], err, c[1], c[2])
		}
	}
}
