package trace

import (
	"encoding/base64"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/mtp"
	"github.com/isuplab/isuplab/internal/tables"
)

// byHand is a REL and its RLC, written from the tables of docs/links.md.
const byHand = "\x01\xc0\x84\x3d\x02" + // format 1, in milliseconds, two messages
	"\x00" + "\x01\x00\x01\x02" + "\x01\x04isup" + "\x02\x04M3UA" + "\x03\x03itu" + "\x00\x00\x00\x00" +
	"\x0e\x00" + "\x08\x01\x00\x0c\x02\x00\x02\x80\x90" + // frame 7
	"\x01" + "\x01\x00\x02\x01" + "\x01\x02\x03" + "\x00\x00\x00\x00" +
	"\x04\x28" + "\x04\x01\x00\x10\x00" + // two frames and 20 ms later
	"\xd0\x0f\x00" // the capture ends a second later

func pack(data string) string { return base64.RawURLEncoding.EncodeToString([]byte(data)) }

func TestTheFormatIsAsDocumented(t *testing.T) {
	route := func(opc, dpc uint32) *capture.Route {
		r := &capture.Route{Protocol: "isup", Carrier: "M3UA", HasCIC: true}
		r.SetPointCodes(mtp.ITU, opc, dpc)
		return r
	}
	want := Trace{End: 1020e6, Messages: []capture.Message{
		{Route: route(1, 2), Frame: 7, Octets: []byte{1, 0, 0x0c, 2, 0, 2, 0x80, 0x90}},
		{Route: route(2, 1), Frame: 9, Time: 20e6, Octets: []byte{1, 0, 0x10, 0}},
	}}
	if got, err := Decode(pack(byHand)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("it reads as %+v, %v", got, err)
	}
	if got, err := want.Encode(); got != pack(byHand) {
		t.Errorf("it is written as %s, %v", got, err)
	}
}

func TestEveryCarrierComesBackWithoutItsDate(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/captures/*")
	carriers := map[string]bool{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var messages []capture.Message
		options := capture.Options{Suite: tables.Standard(), Retransmissions: true}
		reader := capture.NewReader(options, func(m capture.Message) { messages = append(messages, m) })
		_, _ = reader.Write(data) // What it finds before any damage is enough.
		if _ = reader.Close(); messages == nil {
			continue
		}
		// The times go back, as they can in a file that was merged.
		dChannel := &capture.Route{Protocol: "q931", Channel: "3", Terminal: capture.Terminal{TEI: 64, Sends: true}}
		start := messages[0].Time
		messages = append(messages, capture.Message{Route: dChannel, Time: start - 7, Octets: []byte{8}})
		text, err := Trace{Messages: messages, End: start + 5e9, Pauses: []int{2, 300}}.Encode()
		if err != nil {
			t.Fatal(err)
		}
		for i, m := range messages {
			messages[i].Time, carriers[m.Carrier] = m.Time-start, true
		}
		want := Trace{Messages: messages, End: 5e9, Pauses: []int{2, 300}}
		if got, err := Decode(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s comes back as %+v, %v", path, got, err)
		}
	}
	if !carriers["SIP-I"] || !carriers["IUA"] || !carriers["M3UA"] {
		t.Errorf("the captures have only %v", carriers)
	}
}

func TestATraceThatIsCutAnywhereSaysSo(t *testing.T) {
	text := pack(byHand)
	for size := range len(text) {
		if _, err := Decode(text[:size]); err == nil || !strings.Contains(err.Error(), "is cut short") {
			t.Errorf("%d characters give %v", size, err)
		}
	}
}

func TestDamageIsNamedWithItsPlace(t *testing.T) {
	changed := func(from, to string) string { return pack(strings.Replace(byHand, from, to, 1)) }
	const huge = "\xfe\xff\xff\xff\xff\xff\xff\xff\x7f"
	for text, want := range map[string]string{
		"AQ.D":                                `"." at character 3`,
		changed("\x01", "\x02"):               "has format 2",
		changed("\xc0\x84\x3d", "\x00"):       "no unit of time at its start",
		changed("\x3d\x02", "\x3d\x00"):       "no message",
		changed("\x3d\x02", "\x3d"+huge):      "wrong count of messages",
		changed("isup", "tcap"):               `unknown protocol "tcap" in message 1 of 2`,
		changed("itu", "abc"):                 `unknown routing label "abc"`,
		changed("\x90\x01", "\x90\x02"):       "wrong reference to a route in message 2",
		changed("\x01\x02\x03", "\x01\x09"):   "wrong reference to a text in message 2",
		changed("\x04\x28", "\x0f\x28"):       "wrong frame number in message 2",
		changed("\x04\x28", "\x04"+huge):      "wrong time in message 2",
		changed("\x28\x04", "\x28\x00"):       "no octets in message 2",
		pack(byHand + "more"):                 "more than it should after its last message",
		strings.Repeat("AAAA", MaxLength/4+1): "and no more",
	} {
		if _, err := Decode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWhatWouldNotOpenIsNotWritten(t *testing.T) {
	for _, c := range []struct{ count, size int }{{MaxMessages + 1, 1}, {30, 60_000}} {
		m := capture.Message{Route: &capture.Route{Protocol: "isup"}, Octets: make([]byte, c.size)}
		large := Trace{Messages: slices.Repeat([]capture.Message{m}, c.count)}
		if _, err := large.Encode(); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%+v gives %v", c, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(byHand))
	f.Fuzz(func(t *testing.T, data []byte) {
		first, err := Decode(pack(string(data)))
		if err != nil {
			return
		}
		text, err := first.Encode()
		if again, err2 := Decode(text); err != nil || err2 != nil || !reflect.DeepEqual(first, again) {
			t.Errorf("%+v comes back as %+v (%v, %v)", first, again, err, err2)
		}
	})
}
