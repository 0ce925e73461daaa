package isup_test

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const biccData = "application-transport.application-information"

func TestTsharkReadsALongTunnelledMessage(t *testing.T) {
	const tunnel = biccData + ".bearer-control-information."
	lines := []string{"v=0", "o=- 0 1 IN IP4 192.0.2.10", "s=0", "c=IN IP4 192.0.2.10", "t=0 0", "a=ipbcp:1 Request", "m=audio 49170 RTP/AVP 97", "a=rtpmap:97 VND.3GPP.IUFP/16000"}
	d := newMessage(t, "APM").Draft()
	d.Set("application-transport.context", "5")
	for _, line := range lines {
		d.Set(d.Next(tunnel+"line"), line+`\x0d\x0a`)
	}
	d.Set(biccData+".interworking-function-address.ipv4", "c000020a")
	built, err := d.Encode()
	if err != nil {
		t.Fatal(err)
	}
	m := decode(t, hex.EncodeToString(built.Octets), wire.Whole)
	wantProblem(t, m, "")
	theirs := reference.Fields(t, reference.ISUPCapture(t, [][]byte{m.Octets}), []string{"bicc.bat_ase_length_indicator", "sdp.media.port", "nsap.ipv4_addr"})[0]
	length := strconv.Itoa(3 + len(strings.Join(lines, "\r\n")+"\r\n")) // with the compatibility octet and BCTP's two
	if got := theirs["bicc.bat_ase_length_indicator"]; !slices.Equal(got, []string{length, "21"}) || m.Get(tunnel+"length") != length {
		t.Errorf("tshark reads the lengths %q, and we %s", got, m.Get(tunnel+"length"))
	}
	address := m.Find(biccData + ".interworking-function-address.ipv4").Meaning()
	if !slices.Equal(theirs["sdp.media.port"], []string{"49170"}) || !slices.Equal(theirs["nsap.ipv4_addr"], []string{address}) {
		t.Errorf("tshark reads %q, and we the address %s", theirs, address)
	}
	if n := m.Find(tunnel + "line[7]"); n.Value != lines[6]+`\x0d\x0a` || n.Meaning() != "media, port and formats" {
		t.Errorf("the seventh line is %q: %s", n.Value, n.Meaning())
	}
}

func TestASegmentStaysAsOctets(t *testing.T) {
	for _, segmentation := range []string{"41 87", "00 87"} {
		m := decode(t, tlv("0100 41 01 78{ 85 81 "+segmentation+" 0000 0182 } 00"), wire.Whole)
		if wantProblem(t, m, ""); !m.Find(biccData).IsLeaf() || m.Get(biccData) != "0182" {
			t.Errorf("%x is taken apart", m.Octets)
		}
	}
}

// Text forms may give as octets what the tables take apart.
func TestPackedFieldsTakeOctets(t *testing.T) {
	for _, c := range []struct{ start, before, path, octets, head string }{
		{"application-transport", "application-transport.context = 5", "application-information", "01828302", "8580c00000"},
		{"application-transport", "application-transport.context = 3", "application-information", "a3", "8380c0"},
		{"remote-operations", "", "components", "a106020101020101", "91"},
		{"access-transport", "", "facility.components", "a100", "1c0391"},
		{"access-transport", "", "shift.elements", "1e02ff", "96"},
		{"generic-notification-indicator", "generic-notification-indicator.notification = 3", "component", "3000", "83"},
		{"calling-geodetic-location", "calling-geodetic-location.type-of-shape = 5", "shape", "03", "0385"},
	} {
		path := c.start + "." + c.path
		messages, err := tables.Standard().ParseText("start = " + c.start + "\n" + c.before + "\n" + path + " = " + c.octets)
		if err != nil {
			t.Fatal(err)
		}
		if m := messages[0]; hex.EncodeToString(m.Octets) != c.head+c.octets || m.Get(path) != c.octets {
			t.Errorf("%s: got %x, with the value %q", path, m.Octets, m.Get(path))
		}
	}
}
