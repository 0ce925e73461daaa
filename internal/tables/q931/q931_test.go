package q931_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

// The ISUP tests compare these elements with tshark. Here are the forms where
// it loses its place, worked out from the bit masks that it lists.
func TestElements(t *testing.T) {
	for _, c := range []struct{ octets, element, values string }{
		{"0407 8890 21 48 46 3b dc", "bearer-capability", "asynchronous=1 user-rate=8 intermediate-rate=2 flow-control-on-send=1 stop-bits=1 data-bits=3 parity=3 duplex=1 modem-type=28"},
		{"0405 8890 28 0f d4", "bearer-capability", "user-rate=15 rate-adaption-header=1 multiple-frame=0 mode-of-operation=1 assignor=1"},
		{"0405 8890 6b 0c 8f", "bearer-capability", "layer-3-protocol=11 protocol-identifier-high=12 protocol-identifier-low=15"},
		{"0404 8898 86 c2", "bearer-capability", "rate-multiplier=6 layer-2-protocol=2"},
		{"1803 a983 91", "channel-identification", "interface-type=1 exclusive=1 selection=1 channel-type=3 channel-number=17"},
		{"1806 e1 82 93 00003f", "channel-identification", "interface-identifier=2 number-or-map=1 slot-map=00003f"},
		{"1401 0a", "call-state", "coding-standard=0 state=10"},
		{"1c09 91 a106020107020101", "facility", "protocol-profile=17 components=a106020107020101 components.invoke.invoke-id=7"},
		{"3802 0185", "feature-activation", "feature-identifier-number=1 feature-identifier-number-continued=5"},
		{"2006 04 a1323838 05", "network-specific-facilities", "network.identification=288 specification=05"},
		{"7804 a1323838", "transit-network-selection", "type-of-network-identification=2 identification=288"},
		{"4206 0002ac 010080", "end-to-end-transit-delay", "cumulative.middle=2 cumulative.low=44 requested.high=1"},
		{"2903 1a0c14", "date-time", "year=26 month=12 day=20"},
		{"96 1e02ffff", "shift", "codeset=6 elements=1e02ffff elements.element.identifier=30 elements.element.content=ffff"},
		{"95 a1 1a0107", "shift", "elements.element.single-octet=1 elements.element[2].identifier=26"},
		{"9e 1e02ffff a1", "shift", "non-locking=1 element.identifier=30 element.content=ffff"},
	} {
		octets, err := hex.DecodeString(strings.ReplaceAll(c.octets, " ", ""))
		if err != nil {
			t.Fatal(err)
		}
		m := tables.Standard().Protocol(tables.ISUP).Decode(octets, "access-transport")
		wiretest.Lossless(t, tables.Standard(), m)
		for _, problem := range m.Problems {
			t.Errorf("%s: %s", c.octets, problem.Text)
		}
		for value := range strings.FieldsSeq(c.values) {
			path, want, _ := strings.Cut(value, "=")
			if got := m.Get("access-transport." + c.element + "." + path); got != want {
				t.Errorf("%s: %s is %q, want %s", c.octets, path, got, want)
			}
		}
	}
}

func TestATransitDelayAddsUpAsInTshark(t *testing.T) {
	octets, _ := hex.DecodeString("010009010305" + "4303" + "0102ac" + "00")
	theirs := reference.Fields(t, reference.ISUPCapture(t, [][]byte{octets}), []string{"q931.transit_delay"})[0]["q931.transit_delay"]
	m := tables.Standard().Protocol(tables.ISUP).Decode(octets, wire.Whole)
	ours := m.Find("access-transport.transit-delay-selection-and-indication.delay.low").Meaning()
	if len(theirs) != 1 || theirs[0] != "16684" || ours != "16684 ms in all" {
		t.Errorf("we read %q, and tshark %q", ours, theirs)
	}
}
