package mask_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const called = "called-party-number.digits"

// message encodes a text form whose lines are joined by semicolons.
func message(t testing.TB, protocol, kind, lines string) *wire.Message {
	t.Helper()
	text := "protocol = " + protocol + "\nmessage-type = " + kind + "\n" + strings.ReplaceAll(lines, "; ", "\n")
	all, err := tables.Standard().ParseText(text)
	if err != nil {
		t.Fatal(err)
	}
	return all[0]
}

func iam(t testing.TB, digits string) *wire.Message {
	return message(t, "isup", "IAM", called+" = "+digits)
}

func TestANumberHasOneReplacementInAllItsForms(t *testing.T) {
	k := mask.Seeded(1)
	want := k.Message(iam(t, "12025550142")).Get(called)
	if len(want) != 11 || want == "12025550142" {
		t.Fatalf("the replacement is %s", want)
	}
	for _, p := range tables.Standard().Protocols {
		if got := k.Message(setUp(t, p, "12025550142", "1")).Get(called); got != want {
			t.Errorf("%s has %s, and not %s", p.Key, got, want)
		}
	}
	for _, c := range []struct{ protocol, kind, path, value, want string }{
		{"isup", "IAM", called, "2025550142F", want[1:] + "F"},
		{"isup", "IAM", called, "B5550142", "B" + want[4:]},
		{"isup", "IAM", "access-transport.calling-party-subaddress.subaddress",
			"5035353530313432", fmt.Sprintf("50%x", want[4:])},
		{"q931", "SETUP", "keypad-facility.keys", "*5550142#", "*" + want[4:] + "#"},
		{"q931", "SETUP", "display.text", "202-555-0142", want[1:4] + "-" + want[4:7] + "-" + want[7:]},
		{"dss2", "SETUP", "called-party-number.numbering-plan = 2; called-party-number.aesa.afi = 0x45; " +
			"called-party-number.aesa.e164",
			"000012025550142F", "0000" + want + "F"},
	} {
		m := k.Message(message(t, c.protocol, c.kind, c.path+" = "+c.value))
		if got := m.Get(c.path[strings.LastIndex(c.path, " ")+1:]); got != c.want {
			t.Errorf("%s became %s, and not %s", c.value, got, c.want)
		}
	}
}

func TestNeighboursStayDifferentAndDoNotShowThatTheyAreNeighbours(t *testing.T) {
	k, numbers, beginnings := mask.Seeded(2), map[string]bool{}, map[string]bool{}
	const count = 1000
	for i := range count {
		got := k.Message(iam(t, fmt.Sprintf("202555%04d", i))).Get(called)
		numbers[got], beginnings[got[:4]] = true, true
	}
	// Random beginnings of four digits would be about 950 different ones.
	if len(numbers) != count || len(beginnings) < 900 {
		t.Errorf("there are %d numbers with %d beginnings", len(numbers), len(beginnings))
	}
}

func TestEachMaskerChoosesAfresh(t *testing.T) {
	m := iam(t, "120255501421234")
	if first := mask.New().Message(m).Get(called); first == mask.New().Message(m).Get(called) {
		t.Errorf("both gave %s", first)
	}
	if m.Get(called) != "120255501421234" || !holds(m.Octets, "120255501421234") {
		t.Errorf("the original is now %x", m.Octets)
	}
}

func TestOverlapPiecesAddUpToTheWholeNumber(t *testing.T) {
	const later = "subsequent-number.digits"
	masked := mask.Seeded(3).Messages([]*wire.Message{
		iam(t, "2025550142"),
		message(t, "isup", "IAM", "cic = 2; "+called+" = 2025"),
		message(t, "q931", "SETUP", ""),
		message(t, "isup", "IAM", "cic = 3; "+called+" = 2025"),
		message(t, "isup", "SAM", "cic = 2; "+later+" = 5"),
		message(t, "q931", "INFORMATION", called+" = 202"),
		message(t, "isup", "SAM", "cic = 3; "+later+" = 550199"),
		message(t, "isup", "SAM", "cic = 2; "+later+" = 50142F"),
		message(t, "q931", "INFORMATION", called+" = 5550142"),
	})
	want := masked[0].Get(called)
	if got := masked[1].Get(called) + masked[4].Get(later) + masked[7].Get(later); got != want+"F" {
		t.Errorf("ISUP dials %s, and not %s", got, want)
	}
	if got := masked[5].Get(called) + masked[8].Get(called); got != want {
		t.Errorf("Q.931 dials %s, and not %s", got, want)
	}
}

func TestKeysAreNoSimpleCipher(t *testing.T) {
	k, keys := mask.Seeded(4), map[string]bool{}
	for range 20 {
		m := message(t, "q931", "INFORMATION", "keypad-facility.keys = 7")
		keys[k.Message(m).Get("keypad-facility.keys")] = true
	}
	if len(keys) < 5 {
		t.Errorf("one key became only %v", keys)
	}
}

func TestANameHasOneReplacement(t *testing.T) {
	k := mask.Seeded(5)
	name := k.Message(message(t, "ansi", "IAM", "generic-name.characters = ADA EXAMPLE")).Get("generic-name.characters")
	display := func(text string) string {
		return k.Message(message(t, "q931", "SETUP", "display.text = "+text)).Get("display.text")
	}
	consistent := name == display("Ada Example") && name != display("Bob Example")
	if len(name) != 11 || strings.ContainsAny(name, " ADEXMPL") || !consistent {
		t.Errorf("the name became %q, and the display %q", name, display("Ada Example"))
	}
}

func TestWhatIsBlankedAndWhatStays(t *testing.T) {
	const media = `m=audio 49170 RTP/AVP 8\x0d\x0a`
	const bearer = "application-transport.context = 5; application-transport.application-information."
	for _, c := range []struct{ kind, path, value, want string }{
		{"IAM", "user-to-user-information.user-information", "20255501", "00000000"},
		{"IAM", "unknown-parameter.name = 244; unknown-parameter.content", "20255501", "00000000"},
		{"IAM", "calling-geodetic-location.latitude", "3625000", "0"},
		{"RLC", "trailing-octets", "2025", "0000"},
		{"REL", "cause-indicators.cause-value = 22; cause-indicators.diagnostic", "0403102052", "0000000000"},
		{"REL", "cause-indicators.cause-value = 99; cause-indicators.identifier", "49", "49"},
		{"REL", "cause-indicators.cause-value = 99; cause-indicators.identifier = 32; " +
			"cause-indicators.identifier[2] = 37; " +
			"cause-indicators.identifier[3] = 85; cause-indicators.identifier[4]", "66", "0"},
		{"REL", "cause-indicators.cause-value = 102; cause-indicators.timer", "303", "303"},
		{"REL", "cic", "4000", "4000"},
		{"GRA", "range-and-status.range = 23; range-and-status.status", "202555", "202555"},
		{"APM", bearer + "interworking-function-address.ipv4", "c0000201", "c6120001"},
		{"APM", bearer + "bearer-control-information.line", `c=IN IP4 192.0.2.1\x0d\x0a`, `c=xxxxxxxxxxxxxxxx\x0d\x0a`},
		{"APM", bearer + "bearer-control-information.line", media, media},
		{"APM", bearer + "signal-type", "70", "70"},
	} {
		m := mask.Seeded(6).Message(message(t, "isup", c.kind, c.path+" = "+c.value))
		if got := m.Get(c.path[strings.LastIndex(c.path, " ")+1:]); got != c.want {
			t.Errorf("%s = %s became %s, and not %s", c.path, c.value, got, c.want)
		}
	}
}

func TestAMessageThatIsPassedAlongIsMasked(t *testing.T) {
	inner := iam(t, "2025550142")
	m := inner.Protocol.Decode(append([]byte{1, 0, 0x28}, inner.Octets[2:]...), wire.Whole)
	if values := checkMasked(t, m, mask.Seeded(7).Message(m)); values != 1 {
		t.Errorf("it has %d numbers", values)
	}
}

func TestRoutes(t *testing.T) {
	k, octets := mask.Seeded(8), iam(t, "2025550142").Octets
	masked := func(r capture.Route) capture.Route {
		r.Protocol, r.HasCIC = "isup", true
		return *k.Captured(tables.Standard(), capture.Message{Route: &r, Octets: octets}).Route
	}
	there := masked(capture.Route{From: "192.0.2.7:5060", To: "[2001:db8::1]:5062", CallID: "2025550142@example.org"})
	back := masked(capture.Route{From: "[2001:db8::1]:5062", To: "192.0.2.7:5060", CallID: "2025550142@example.org"})
	if there.From != "198.18.0.1:5060" || there.To != "[2001:2::0:2]:5062" ||
		back.From != there.To || back.To != there.From {
		t.Errorf("the routes are %+v and %+v", there, back)
	}
	other := masked(capture.Route{CallID: "2025550143@example.org", Channel: `"Mainstreet"`})
	if there.CallID != back.CallID || there.CallID == other.CallID ||
		strings.ContainsAny(there.CallID+other.Channel, "0123456789M") {
		t.Errorf("the Call-IDs are %s, %s and %s, on %s", there.CallID, back.CallID, other.CallID, other.Channel)
	}
	var codes capture.Route
	codes.SetPointCodes(nil, 1001, 1002)
	if got := masked(codes); got.From != codes.From || got.DPC != codes.DPC {
		t.Errorf("the point codes became %+v", got)
	}
	if got := masked(capture.Route{Carrier: capture.LAPD, From: "user", To: "network"}); got.From != "user" {
		t.Errorf("the user became %s", got.From)
	}
}

func TestChanges(t *testing.T) {
	const rest = " Point codes, circuits, causes and times are not masked."
	k := mask.Seeded(9)
	if k.Message(message(t, "isup", "RLC", "")); k.Changes() != "Masking found no number or name to replace."+rest {
		t.Error(k.Changes())
	}
	k.Message(iam(t, "2025550142"))
	k.Message(message(t, "isup", "IAM", called+" = 0143; unknown-parameter.name = 244; unknown-parameter.content = 12"))
	if k.Changes() != "Masking replaced these: Called party number. Masking blanked these: Unknown parameter."+rest {
		t.Error(k.Changes())
	}
}

func FuzzMask(f *testing.F) {
	protocols := tables.Standard().Protocols
	for i, p := range protocols {
		for _, kind := range p.Messages[:4] {
			m, _ := p.New(kind)
			f.Add(uint8(i), m.Octets)
		}
	}
	f.Fuzz(func(t *testing.T, protocol uint8, octets []byte) {
		m := protocols[int(protocol)%len(protocols)].Decode(octets, wire.Whole)
		masked := mask.Seeded(10).Message(m)
		if len(masked.Octets) != len(octets) || masked.Type != m.Type && !m.HasErrors() {
			t.Errorf("%x became %x", octets, masked.Octets)
		}
		if len(m.Problems) < 100 { // The list has a limit.
			checkNoNewProblem(t, m, masked)
		}
	})
}

func BenchmarkCapturedIAM(b *testing.B) {
	k, m := mask.Seeded(11), message(b, "isup", "IAM", called+" = 2025550142; calling-party-number.digits = 2025550199")
	c := capture.Message{Route: &capture.Route{Protocol: "isup", HasCIC: true}, Octets: m.Octets}
	for b.Loop() {
		k.Captured(tables.Standard(), c)
	}
}
