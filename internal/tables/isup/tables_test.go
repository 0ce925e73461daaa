package isup_test

import (
	"encoding/hex"
	"maps"
	"regexp"
	"strconv"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/wire"
)

func TestANewMessageIsThisIAM(t *testing.T) {
	m, err := protocol.New(protocol.Messages[0])
	if err != nil {
		t.Fatal(err)
	}
	if got := hex.EncodeToString(m.Octets); got != "0100010020010a00020a0884102120550541020a070313025255109900" {
		t.Errorf("got %s", got)
	}
}

func TestEveryCodeThatTsharkNamesIsInTheTables(t *testing.T) {
	var probes [][]byte
	for code := range 256 {
		probes = append(probes, []byte{1, 0, byte(code), 0}, []byte{1, 0, 0x09, 1, byte(code), 1, 0, 0})
	}
	out := string(reference.Tshark(t, "-r", reference.ISUPCapture(t, probes), "-O", "isup"))
	nameless := regexp.MustCompile(`(?i)^(unknown|reserved|not used|end of optional)`)
	named := func(label string) map[int]string {
		names := map[int]string{}
		for _, match := range regexp.MustCompile(`(?m)^ +`+label+`: (.*) \((\d+)\)$`).FindAllStringSubmatch(out, -1) {
			if code, _ := strconv.Atoi(match[2]); !nameless.MatchString(match[1]) {
				names[code] = match[1]
			}
		}
		return names
	}
	messages, parameters := named("Message Type"), named("Optional Parameter")
	if len(messages) < 49 || len(parameters) < 80 {
		t.Fatalf("tshark named only %d messages and %d parameters", len(messages), len(parameters))
	}
	for _, kind := range protocol.Messages {
		delete(messages, kind.Code)
	}
	for _, p := range protocol.Parameters.Members {
		delete(parameters, p.Code)
	}
	const lastITU = 0xC1 // tshark names ANSI's parameters above this.
	maps.DeleteFunc(parameters, func(code int, _ string) bool { return code > lastITU })
	if len(messages)+len(parameters) > 0 {
		t.Errorf("we lack the messages %v and the parameters %v", messages, parameters)
	}
}

// These are what tshark does not read, or reads wrongly. The layouts are pycrate's.
func TestMeanings(t *testing.T) {
	for _, c := range []struct {
		start               wire.Start
		octets, path, value string
	}{
		{wire.Whole, "0a00 18 00 01 03 09 8d03", "range-and-status.range", "10 circuits: CIC 10 to 19"},
		{wire.Whole, "0a00 18 00 01 03 09 8d03", "range-and-status.status", "marks CIC 10, 12 to 13, 17 to 19"},
		{wire.FromType, "29 01 02 01 00", "range-and-status.status", "marks no circuit"},
		{wire.Whole, "0100 28 0c 0200 028091", "embedded-message.cause-indicators.cause-value", "user busy"},
		{wire.Whole, "0100 2f 0200 03 82e141", "cause-indicators.message-type", "APM"},
		{wire.Whole, "0100 2f 0200 03 82e34c", "cause-indicators.identifier", "Forward GVNS"},
		{wire.Whole, "0100 0c 0200 03 82ab7d", "cause-indicators.identifier", "high layer compatibility"},
		{wire.Whole, "0100 0c 0200 02 83a5", "cause-indicators.cause-value", "user cell rate not available (broadband only)"},
		{wire.Whole, "0100 0c 0200 02 83c9", "cause-indicators.cause-value", "unsupported combination of traffic parameters (broadband only)"},
		{wire.Whole, "0100 0c 0200 02 c391", "cause-indicators.cause-value", ""},
		{wire.Parameters, "1e02 2d11", "signalling-point-code", "2-37-5 in the international 3-8-3 form"},
		{wire.Parameters, "2502 0205", "circuit-assignment-map.map", "marks circuit 1, 3"},
		{wire.Parameters, "2a01 04", "user-to-user-indicators.service-1", "requested, not essential"},
		{wire.Parameters, "2a01 05", "user-to-user-indicators.service-1", "provided"},
		{wire.Parameters, "8108 0380 400000 c00000", "calling-geodetic-location.latitude", "45.00000°"},
		{wire.Parameters, "8108 0380 400000 c00000", "calling-geodetic-location.longitude", "90.00000° west"},
		{wire.Parameters, "8116 0385 03 000000000000 400000c00000 200000400000 32", "calling-geodetic-location.shape.point[3].latitude", "22.50000°"},
		{wire.Parameters, "0306 7104 80 503432", "access-transport.called-party-subaddress.subaddress", "the characters “42”"},
		{wire.Parameters, "0306 7104 a0 503432", "access-transport.called-party-subaddress.subaddress", "3 octets"},
		{wire.Parameters, "8d01 83", "number-portability-forward-information.status", "query done, ported"},
		{wire.Parameters, "8c03 030181", "redirect-backward-information.invoking-reason.reason", "service provider portability"},
	} {
		m := decode(t, c.octets, c.start)
		wantProblem(t, m, "")
		if n := m.Find(c.path); n == nil {
			t.Errorf("%s has no %s", c.octets, c.path)
		} else if n.Meaning() != c.value {
			t.Errorf("%s: %s means %q, want %q", c.octets, c.path, n.Meaning(), c.value)
		}
	}
}
