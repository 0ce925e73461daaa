package q931_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

// The ISUP tests compare these elements with tshark. Here are the forms where
// it loses its place, written by hand from the bit masks that it lists.
func TestElements(t *testing.T) {
	for _, c := range []struct{ octets, element, values string }{
		{"0407 8890 21 48 46 3b dc", "bearer-capability", "asynchronous=1 user-rate=8 intermediate-rate=2 flow-control-on-send=1 stop-bits=1 data-bits=3 parity=3 duplex=1 modem-type=28"},
		{"0405 8890 28 0f d4", "bearer-capability", "user-rate=15 rate-adaption-header=1 multiple-frame=0 mode-of-operation=1 assignor=1"},
		{"0405 8890 6b 0c 8f", "bearer-capability", "layer-3-protocol=11 protocol-identifier-high=12 protocol-identifier-low=15"},
		{"0404 8898 86 c2", "bearer-capability", "rate-multiplier=6 layer-2-protocol=2"},
		{"2903 1a0c14", "date-time", "year=26 month=12 day=20"},
		{"96 1e02ffff", "shift", "codeset=6 elements=1e02ffff"},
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
