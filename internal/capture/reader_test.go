package capture

import (
	"bytes"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
)

func isup(opc, dpc uint32, octets []byte) Message {
	return Message{Route: &Route{Protocol: tables.ISUP, HasCIC: true, OPC: opc, DPC: dpc}, Octets: octets}
}

func TestCutOffAnywhere(t *testing.T) {
	frames := [][]byte{slices.Concat(label, iam), slices.Concat(label, rel)}
	for _, file := range [][]byte{pcapng(t, 141, frames), File([]Message{isup(1, 2, iam), isup(1, 2, rel)})} {
		whole := 0
		for size := range len(file) {
			messages, _, err := read(file[:size], 5)
			if err == nil {
				whole++
			} else if !strings.Contains(err.Error(), "cut off") {
				t.Fatalf("%d octets: %v", size, err)
			}
			if len(messages) > 1 || size == len(file)-1 && !cmp.Equal(octetsOf(messages), [][]byte{iam}) {
				t.Fatalf("%d octets gave %x", size, octetsOf(messages))
			}
		}
		if whole > 3 { // only a cut between records goes unnoticed
			t.Errorf("%d cuts went unnoticed", whole)
		}
	}
}

func bigEndianBlock(kind uint32, body string) []byte {
	length := be.AppendUint32(nil, uint32(12+padded(len(body))))
	return slices.Concat(be.AppendUint32(nil, kind), length, pad([]byte(body)), length)
}

func TestSectionsInterfacesAndByteOrders(t *testing.T) {
	frame := string(label) + string(rlc)
	file := slices.Concat(
		pcapng(t, 1, [][]byte{ethernet("\x08\x06", make([]byte, 28)), ethernet("\x08\x00", ipv4(1, 0, 0, make([]byte, 8)))}),
		bigEndianBlock(blockSection, "\x1a\x2b\x3c\x4d\x00\x01\x00\x00\xff\xff\xff\xff\xff\xff\xff\xff"),
		bigEndianBlock(blockInterface, "\x00\x69\x00\x00\x00\x00\xff\xff"),
		bigEndianBlock(blockInterface, "\x00\x8d\x00\x00\x00\x00\xff\xff\x00\x09\x00\x01\x82"),
		bigEndianBlock(0x0bad, strings.Repeat("x", 2*maxRecord)),
		bigEndianBlock(blockEnhanced, "\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x06\x00\x00\x00\x09\x00\x00\x00\x09"+frame),
		bigEndianBlock(blockSimple, "\x00\x00\x00\x09"+frame),
	)
	messages, summary, err := read(file, 4096)
	if err != nil || len(messages) != 1 || messages[0].Frame != 3 || messages[0].Time != 1.5e9 {
		t.Fatalf("%+v, %v", messages, err)
	}
	want := "1 message in 4 frames; 3 frames skipped (not IP: 1; IP traffic other than SIGTRAN or SIP: 1; link type 105 is not supported: 1)"
	if summary.String() != want {
		t.Errorf("got %q", summary)
	}
}

func TestRefusals(t *testing.T) {
	pcap, ng := File([]Message{isup(1, 2, rel)}), pcapng(t, 141, nil)
	for want, file := range map[string][]byte{
		"gzip":                    []byte("\x1f\x8b\x08 and so on, and so on, and so on"),
		"neither pcap nor pcapng": bytes.Repeat([]byte("text"), 9),
		"after frame 1, at octet 53: a frame says that it has 4294967295": slices.Concat(pcap, bytes.Repeat([]byte{0xff}, 16)),
		"a block says that it has 268435456":                              appendWords(slices.Clone(ng), 6, 1<<28, 0),
		"a block says that it has 0":                                      appendWords(slices.Clone(ng), 6, 0, 0),
		"longer than its block":                                           appendWords(slices.Clone(ng), 6, 32, 0, 0, 0, 99, 99, 32),
		"not described":                                                   appendWords(slices.Clone(ng), 6, 32, 7, 0, 0, 0, 0, 32),
	} {
		if _, _, err := read(file, 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAddressesAreWrittenAsUsual(t *testing.T) {
	for _, text := range []string{"192.0.2.1:5060", "[2001:db8::1]:1", "[::1]:1", "[::]:1", "[1::]:1", "[1:0:0:2::3]:1", "[1:0:2:3:4:5:6:7]:1"} {
		parsed := netip.MustParseAddrPort(text)
		a := address{port: parsed.Port()}
		if a.set(parsed.Addr().AsSlice()); a.String() != text {
			t.Errorf("got %s, want %s", a.String(), text)
		}
	}
}

func TestWrittenFilesAreReadBack(t *testing.T) {
	messages := []Message{
		isup(5, 6, iam),
		isup(70000, 6, rel[:7]),
		{Route: &Route{Protocol: tables.ISUP, CallID: "c1", OPC: 6, DPC: 5}, Octets: iam[2:]},
		{Route: &Route{Protocol: tables.BISUP, OPC: 1, DPC: 2}, Octets: []byte{9, 0, 1, 0x80}, Time: 3e6},
		{Route: &Route{Protocol: tables.DSS2, OPC: 7, DPC: 8}, Octets: []byte{9, 3, 0, 0, 1, 0x0f, 0x80, 0, 0}},
	}
	for _, written := range [][]Message{messages[:1], messages} {
		got, _, err := read(File(written), 11)
		if err != nil || len(got) != len(written) {
			t.Fatalf("%d messages, %v", len(got), err)
		}
		for i, m := range written {
			if g := got[i]; g.Protocol != m.Protocol || g.HasCIC != m.HasCIC || g.OPC != m.OPC || g.DPC != m.DPC ||
				g.Time != m.Time || !bytes.Equal(g.Octets, m.Octets) {
				t.Errorf("message %d: got %+v %+v", i, g, g.Route)
			}
		}
		compareWithTshark(t, save(t, File(written)), got, "")
	}
	packets := reference.Fields(t, save(t, File(messages)), []string{"mtp3.service_indicator", "q2931.message_type"})
	want := []reference.Packet{{"mtp3.service_indicator": {"0x09"}}, {"q2931.message_type": {"0x0f"}}}
	if diff := cmp.Diff(want, packets[3:]); diff != "" {
		t.Error(diff)
	}
}

func TestCalls(t *testing.T) {
	const ids = "\x00\x00\x80"
	origination, destination := "\x02\x00\x05\x80\x00\x00\x00", "\x03\x00\x05\x80\x00\x00\x00"
	type call struct {
		Name     string
		Messages []int
	}
	var calls Calls
	list := map[int]call{}
	for i, c := range []struct {
		protocol, ends, callID, octets string
		call                           int
	}{
		{tables.ISUP, "ab", "", string(iam), 0},
		{tables.ISUP, "ac", "", string(iam), 1},
		{tables.ISUP, "ab", "", string(iam), 0},
		{tables.ISUP, "ab", "", "\x07\x00\x13", 2},
		{tables.ISUP, "ba", "", string(rel), 0},
		{tables.ISUP, "ab", "", string(rlc), 0},
		{tables.ISUP, "ba", "", string(rlc), 0},
		{tables.ISUP, "ba", "", string(iam), 3},
		{tables.ISUP, "ab", "x", "\x01", 4},
		{tables.ISUP, "bc", "x", "\x09", 4},
		{tables.DSS2, "ab", "", "\x09\x03\x00\x00\x01\x05", 5},
		{tables.DSS2, "ba", "", "\x09\x03\x00\x00\x01\x05", 6},
		{tables.DSS2, "ba", "", "\x09\x03\x80\x00\x01\x07", 5},
		{tables.BISUP, "ab", "", "\x01" + ids + origination + "\x01", 7},
		{tables.BISUP, "ab", "", "\x01" + ids + origination + "\x02", 8},
		{tables.BISUP, "ba", "", "\x0a" + ids + destination + "\x01" + origination + "\x02", 7},
		{tables.BISUP, "ab", "", "\x0c" + ids + destination + "\x02", 7},
	} {
		route := &Route{Protocol: c.protocol, HasCIC: c.callID == "", From: c.ends[:1], To: c.ends[1:], CallID: c.callID}
		m := Message{Route: route, Octets: []byte(c.octets)}
		got := calls.Add(m)
		if got != c.call {
			t.Errorf("message %d is in call %d, want %d", i, got, c.call)
		}
		own, seen := list[got]
		if !seen {
			own.Name = calls.Name(m)
		}
		list[got] = call{own.Name, append(own.Messages, i)}
	}
	if diff := cmp.Diff(call{"CIC 7 between a and b", []int{0, 2, 4, 5, 6}}, list[0]); diff != "" {
		t.Error(diff)
	}
}

func FuzzCapture(f *testing.F) {
	for _, c := range carriers() {
		f.Add(pcapng(f, c.link, c.frames))
	}
	f.Add(File([]Message{isup(1, 2, iam), {Route: &Route{Protocol: tables.BISUP}, Octets: rel}, {Route: &Route{Protocol: tables.DSS2}, Octets: rel}}))
	f.Fuzz(func(t *testing.T, file []byte) {
		Unwrap(standard, file)
		messages, summary, err := read(file, len(file)+1)
		again, sliced, slicedErr := read(file, 5)
		if !cmp.Equal(octetsOf(messages), octetsOf(again)) || summary.String() != sliced.String() || (err == nil) != (slicedErr == nil) {
			t.Fatalf("whole: %v, %v; in slices: %v, %v", summary, err, sliced, slicedErr)
		}
		var calls Calls
		for _, m := range messages {
			calls.Add(m)
		}
		back, _, err := read(File(messages), 64)
		if err != nil || len(back) != len(messages) {
			t.Fatalf("wrote %d messages, read %d: %v", len(messages), len(back), err)
		}
	})
}
