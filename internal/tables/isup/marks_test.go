package isup_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

var valueLists struct {
	once sync.Once
	text string
}

// tsharkValues returns the names that tshark gives to single values of a field.
func tsharkValues(t *testing.T, field string) map[int]string {
	t.Helper()
	reference.Tshark(t, "-v") // Each test is skipped if there is no tshark.
	valueLists.once.Do(func() { valueLists.text = string(reference.Tshark(t, "-G", "values")) })
	names := map[int]string{}
	for line := range strings.Lines(valueLists.text) {
		if !strings.Contains(line, field) {
			continue
		}
		c := strings.Split(strings.TrimSpace(line), "\t")
		if c[1] == field && (c[0] == "V" || c[0] == "R" && c[2] == c[3]) {
			code, _ := strconv.ParseInt(c[2], 0, 64)
			names[int(code)] = strings.ToLower(c[len(c)-1])
		}
	}
	if len(names) == 0 {
		t.Fatalf("tshark lists no values of %s", field)
	}
	return names
}

// withValue returns a lone parameter in which one field has this value.
func withValue(t *testing.T, p *wire.Protocol, path, value string) *wire.Message {
	t.Helper()
	key, _, _ := strings.Cut(path, ".")
	empty := p.Decode(nil, wire.Parameters)
	m, _, err := empty.Add(empty.Root, key)
	if err == nil {
		m, err = m.Set(path, value)
	}
	if err != nil {
		t.Fatalf("%s = %s: %v", path, value, err)
	}
	return m
}

func TestNationalUseIsMarked(t *testing.T) {
	// pycrate marks these messages, and these parameters beyond those that tshark marks.
	messages := strings.Fields("CQM CQR CRG INF INR LPA OLM PAM SDM UCIC")
	parameters := []int{0x7D, 0x84, 0x86, 0x8A, 0x8B, 0x8C}
	for code, name := range tsharkValues(t, "isup.parameter_type") {
		if strings.Contains(name, "national use") {
			parameters = append(parameters, code)
		}
	}
	const mark = "It is for national use"
	for _, kind := range protocol.Messages {
		m, want := newMessage(t, kind.Acronym), slices.Contains(messages, kind.Acronym)
		if strings.Contains(m.Root.About(), mark) != want || slices.Contains(m.National(), kind.Acronym) != want {
			t.Errorf("%s: want national use to be %v, but we say %q", kind.Acronym, want, m.Root.About())
		}
	}
	for _, a := range protocol.Decode(nil, wire.Parameters).Root.Additions() {
		if want := slices.Contains(parameters, a.Code); strings.Contains(a.About, mark) != want {
			t.Errorf("%s: want national use to be %v, but we say %q", a.Key, want, a.About)
		}
	}
}

func TestReservedCodesAreMarked(t *testing.T) {
	for path, field := range map[string]string{
		"calling-party-number.screening":        "isup.screening_indicator",
		"connected-number.screening":            "isup.screening_indicator",
		"location-number.screening":             "isup.screening_indicator",
		"generic-number.screening":              "isup.screening_indicator_enhanced",
		"call-transfer-number.screening":        "isup.screening_indicator_enhanced",
		"calling-partys-category":               "isup.calling_partys_category",
		"generic-number.number-qualifier":       "isup.number_qualifier_indicator",
		"transmission-medium-requirement":       "isup.transmission_medium_requirement",
		"transmission-medium-requirement-prime": "isup.transmission_medium_requirement_prime",
		"transmission-medium-used":              "isup.transmission_medium_requirement_prime",
	} {
		for code, name := range tsharkValues(t, field) {
			got := withValue(t, protocol, path, strconv.Itoa(code)).Find(path).Meaning()
			if strings.HasSuffix(got, "(reserved)") != strings.HasPrefix(name, "reserved") {
				t.Errorf("%s = %d means %q, but tshark has %q", path, code, got, name)
			}
		}
	}
	// tshark has no names for these. pycrate and jSS7 both call them reserved.
	for path, codes := range map[string][]string{
		"generic-digits.type-of-digits":                            {"0", "1", "2", "3"},
		"transit-network-selection.type-of-network-identification": {"3"},
	} {
		for _, code := range codes {
			if got := withValue(t, protocol, path, code).Find(path).Meaning(); !strings.HasSuffix(got, "(reserved)") {
				t.Errorf("%s = %s means %q", path, code, got)
			}
		}
	}
	wantProblem(t, withValue(t, protocol, "transmission-medium-requirement", "4"), "a reserved code")
	wantProblem(t, withValue(t, protocol, "transmission-medium-requirement", "1"), "a spare code")
	wantProblem(t, withValue(t, protocol, "calling-party-number.screening", "0"), "")

	// B-ISUP's additional numbers stand for ISUP's generic number, so they may be unverified.
	for _, path := range []string{"additional-calling-party-number.screening", "additional-connected-number.screening"} {
		got := withValue(t, tables.Standard().Protocol(tables.BISUP), path, "0").Find(path).Meaning()
		if strings.Contains(got, "reserved") {
			t.Errorf("%s = 0 means %q", path, got)
		}
	}
}

func TestBroadbandCausesAreMarkedInNarrowbandISUP(t *testing.T) {
	narrow, broad := tsharkValues(t, "isup.cause_indicator"), tsharkValues(t, "q2931.cause.value")
	suite := tables.Standard()
	for code := range 128 {
		_, inDSS2 := broad[code]
		onlyBroadband := inDSS2 && narrow[code] == "unassigned"
		for _, c := range []struct {
			protocol, path string
			marked         bool
		}{
			{tables.ISUP, "cause-indicators.cause-value", onlyBroadband},
			{tables.BISUP, "cause-indicators.cause-value", false},
			{tables.DSS2, "cause.cause-value", false},
		} {
			got := withValue(t, suite.Protocol(c.protocol), c.path, strconv.Itoa(code)).Find(c.path).Meaning()
			if got != "spare" && strings.HasSuffix(got, "(broadband only)") != c.marked {
				t.Errorf("cause %d in %s means %q; tshark has %q in ISUP", code, c.protocol, got, narrow[code])
			}
		}
	}
}

func TestAMeaningIsReadWithOrWithoutItsMark(t *testing.T) {
	for _, c := range []struct{ path, meaning, mark, want string }{
		{"calling-party-number.screening", "user provided, not verified", "reserved", "0"},
		{"calling-partys-category", "national operator", "reserved", "9"},
		{"cause-indicators.cause-value", "user cell rate not available", "broadband only", "37"},
	} {
		for _, value := range []string{c.meaning, fmt.Sprintf("%s (%s)", c.meaning, c.mark)} {
			if got := withValue(t, protocol, c.path, value).Get(c.path); got != c.want {
				t.Errorf("%s = %s gives %s, want %s", c.path, value, got, c.want)
			}
		}
	}
}
