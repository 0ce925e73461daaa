package bisup_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

func encode(t *testing.T, lines string) *wire.Message {
	t.Helper()
	messages, err := tables.Standard().ParseText("protocol = bisup\n" + strings.ReplaceAll(lines, "; ", "\n"))
	if err != nil {
		t.Fatal(err)
	}
	return messages[0]
}

func TestLayouts(t *testing.T) {
	const alone, ncci = "start = parameters; ", "; network-call-correlation-identifier."
	for _, c := range []struct{ name, lines, want string }{
		{"Q.2723.5 §5.1.1 and Appendix I", alone + "cdvt.forward-pcr01 = 250; cdvt.backward-pcr01 = 2000", "7e 000b 1183 80 840000fa 850007d0"},
		{"the other tolerances", alone + "cdvt.forward-scr0 = 1; cdvt.backward-scr01 = 2; cdvt.backward-rm = 3", "7e 000f 1183 80 88000001 91000002 c1000003"},
		{"Q.2726.3 Figure 3-1 and Appendix I", "start = parameters" + ncci + "network-identity = 0123" + ncci + "point-code = 0x3456" + ncci + "call-identifier = 0x0A0B0C0D",
			"68 000b 4083 0123 563400 0a0b0c0d"},
		{"Q.2726.3 Figure 3-2 and Appendix I", alone + "connection-identifier = 0x0102", "69 0004 4083 0102"},
		{"forward GVNS as in ISUP", alone + "forward-gvns.opsp.digits = 12345; forward-gvns.gug.digits = 1234; forward-gvns.tnrn.digits = 12345",
			"4c 000e 4080 83214305 022143 9404214305"},
		{"both lengths count compatibility and content", "message-type = RLC; destination-signalling-identifier = 0x01020304", "10 000a 80 03 0006 4080 01020304"},
	} {
		if got := hex.EncodeToString(encode(t, c.lines).Octets); got != strings.ReplaceAll(c.want, " ", "") {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestCompatibilityBits(t *testing.T) {
	for indicator, want := range map[string]byte{"transit": 0x81, "release-call": 0x82, "send-notification": 0x84, "discard-message": 0x88, "pass-on-not-possible": 0x90, "interworking": 0xa0} {
		if got := encode(t, "message-type = RLC; compatibility."+indicator+" = 1").Octets[3]; got != want {
			t.Errorf("message %s: got %02x, want %02x", indicator, got, want)
		}
	}
	for indicator, want := range map[string]string{"transit": "81", "release-call": "82", "send-notification": "84", "discard-message": "88",
		"discard-parameter": "90", "pass-on-not-possible": "a0", "interworking": "0081"} {
		octets := encode(t, "start = parameters; connection-identifier.compatibility."+indicator+" = 1").Octets
		if got := hex.EncodeToString(octets[3 : len(octets)-2]); got != want {
			t.Errorf("parameter %s: got %s, want %s", indicator, got, want)
		}
	}
}

func TestGrades(t *testing.T) {
	m := encode(t, "message-type = IAM; cdvt.forward-pcr01 = 1; connection-identifier = 1; forward-gvns.gug.digits = 1; called-party-number.digits = 1")
	for path, want := range map[string]wire.Grade{
		"message-type": wire.Provisional, "length": wire.Provisional, "compatibility.transit": wire.Corroborated,
		"cdvt.name": wire.Standard, "cdvt.forward-pcr01": wire.Provisional,
		"connection-identifier": wire.Standard, "connection-identifier.name": wire.Standard,
		"connection-identifier.length": wire.Provisional, "connection-identifier.compatibility.transit": wire.Provisional,
		"forward-gvns.gug.digits": wire.Provisional, "called-party-number.name": wire.Provisional,
	} {
		if got := m.Find(path).Grade(); got != want {
			t.Errorf("%s is %s, want %s", path, got, want)
		}
	}
}
