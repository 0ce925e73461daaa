package wire_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

const sample = "0100 01 01 02 00 03 81 21 03"

func TestAnyOctetsAreLossless(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	starts := []Start{Whole, FromType, FromType, Parameters, "number", "reason", "rates", "generic", "nested", "elements"}
	for range 30000 {
		octets := make([]byte, r.IntN(16))
		for i := range octets {
			// Small values make codes, lengths and pointers that lead somewhere.
			octets[i] = byte([]int{r.IntN(8), r.IntN(5), r.IntN(256), 0x80 + r.IntN(6)}[r.IntN(4)])
		}
		wiretest.Lossless(t, toy, toy.Protocols[r.IntN(2)].Decode(octets, starts[r.IntN(len(starts))]))
	}
}

func TestSplitFieldsOwnTheirBits(t *testing.T) {
	m := decode(t, narrow, "3412 01 01 02 00 03 81 21 03")
	for path, want := range map[string][]Range{
		"cic": {{0, 8}, {12, 4}}, "spare": {{8, 4}}, "number.digits": {{64, 8}, {76, 4}}, "number.filler": {{72, 4}},
	} {
		if got := m.Find(path).Bits(); !slices.Equal(got, want) {
			t.Errorf("%s has bits %v, want %v", path, got, want)
		}
	}
	if m.Get("cic") != "564" || m.Get("number.digits") != "123" {
		t.Errorf("got\n%s", m.AppendText(nil))
	}
}

func TestSetLetsComputedFieldsFollow(t *testing.T) {
	for _, c := range []struct{ from, path, value, want string }{
		{sample, "number.digits", "123456", "0100 01 01 02 00 04 01 21 43 65"},
		{sample, "colour", "green", "0100 01 02 02 00 03 81 21 03"},
		{sample, "reason.book", "5", "0100 01 01 02 05 03 81 21 03 03 02 00 85 00"},
		{sample, "generic.digits", "7", "0100 01 01 02 05 03 81 21 03 05 02 20 07 00"},
		{sample, "number.length", "9", "0100 01 01 02 00 09 81 21 03"},
		{sample, "pointers.number", "7", "0100 01 01 07 00 03 81 21 03"},
		{"0100 01 01 07 00 03 81 21 03", "pointers.number", "2", sample},
	} {
		m, err := decode(t, narrow, c.from).Set(c.path, c.value)
		wantOctets(t, m, err, c.want)
	}
}

func TestSetRefusesWithTheLimit(t *testing.T) {
	for _, c := range []struct{ path, value, want string }{
		{"cic", "4096", "0 to 4095"},
		{"cic", "99999999999999999999999", "0 to 4095"},
		{"cic", "-1", "0 to 4095"},
		{"cic", "", "0 to 4095"},
		{"number.digits", "12345678", "at most 7 digits"},
		{"number.digits", "12x", "'x' is not a digit"},
		{"number", "12", "group of fields"},
		{"number.digts", "1", "did you mean number.digits?"},
		{"nested.head.digits", strings.Repeat("1", 32), "at most 15"},
		{"reason.detail", "abc", "half an octet"},
	} {
		_, err := decode(t, narrow, sample).Set(c.path, c.value)
		wantError(t, err, c.want)
	}
}

func TestProblemsNameTheCauseAndOctet(t *testing.T) {
	for _, c := range []struct {
		p       *Protocol
		hex     string
		isError bool
		octet   int
		text    string
	}{
		{narrow, "0100 01", true, 3, "truncated"},
		{narrow, "0100 01 01 02 00 09 81 21 03", true, 7, "only 3 octets left"},
		{narrow, "0100 01 01 00 00", true, 5, "is 0"},
		{narrow, "0100 01 01 02 02 03 81 21 03", true, 6, "inside the part before it"},
		{narrow, "0100 01 07 02 00 03 81 21 03", false, 4, "spare code"},
		{narrow, "0100 01 01 02 00 03 81 21 f3", false, 10, "Filler should be 0"},
		{narrow, "0100 01 01 02 00 05 01 11 11 11 11", false, 9, "at most 7 digits"},
		{narrow, "0100 03 01 01 01 01 01 01 01 00", false, 8, "repeated"},
		{narrow, "0100 03 00 aa", false, 5, "1 more octet"},
		{narrow, "0100 7f", true, 3, "no message type 127"},
		{broad, "01 00", true, 2, "Number is mandatory"},
	} {
		m := decode(t, c.p, c.hex)
		if !slices.ContainsFunc(m.Problems, func(p Problem) bool {
			return p.Error == c.isError && p.Octet == c.octet && strings.Contains(p.Text, c.text)
		}) {
			t.Errorf("%s: want %q at octet %d, got %v", c.hex, c.text, c.octet, m.Problems)
		}
	}
	if m := decode(t, narrow, sample); len(m.Problems) > 0 {
		t.Errorf("a valid message has problems: %v", m.Problems)
	}
}

func TestListEdits(t *testing.T) {
	m, err := broad.New(broad.Message("GO"))
	wantOctets(t, m, err, "01 06 02 04 80 81 21 03")
	m, path, err := m.Add(m.Root, "rates")
	wantOctets(t, m, err, "01 09 02 04 80 81 21 03 04 01 81")
	m, _, err = m.Add(m.Find(path), "best-effort")
	wantOctets(t, m, err, "01 0a 02 04 80 81 21 03 04 02 81 be")
	m, err = m.Repeat(m.Find("number"))
	wantOctets(t, m, err, "01 10 02 04 80 81 21 03 02 04 80 81 21 03 04 02 81 be")
	m, err = m.Swap(m.Find("rates"), m.Find("rates").Neighbour(-1))
	wantOctets(t, m, err, "01 10 02 04 80 81 21 03 04 02 81 be 02 04 80 81 21 03")
	m, err = m.Remove(m.Find("number"))
	wantOctets(t, m, err, "01 0a 04 02 81 be 02 04 80 81 21 03")
}

func TestOptionalOctetsComeAndGo(t *testing.T) {
	m := decode(t, narrow, "0100 03 01 03 01 81 00")
	m, path, err := m.Add(m.Find("reason"), "book")
	wantOctets(t, m, err, "0100 03 01 03 02 01 80 00")
	if !m.Find(path).Removable() || m.Find("reason.place").Removable() {
		t.Error("only the optional octet should be removable")
	}
	m, err = m.Remove(m.Find(path))
	wantOctets(t, m, err, "0100 03 01 03 01 81 00")
}

func TestTextForm(t *testing.T) {
	want := "protocol = narrow\ncic = 1\nmessage-type = 1 # GO\ncolour = 1 # red\nnumber.plan = 1\nnumber.digits = 123 # 3 digits\n"
	if got := string(decode(t, narrow, sample).AppendText(nil)); got != want {
		t.Errorf("got\n%s", got)
	}
	messages, err := toy.ParseText("# by hand\r\nnumber.digits=123\r\nmessage-type = go\r\n\r\nprotocol = broad\nmessage-type = 1#first")
	if len(messages) != 2 {
		t.Fatal(err)
	}
	wantOctets(t, messages[0], err, sample)
	wantOctets(t, messages[1], err, "01 00")
	for text, want := range map[string]string{
		"":                                       "no line",
		"#\ncic = 1":                             "line 2: message-type: this field is needed",
		"message-type = 3\ncic 1":                "line 2: expected",
		"message-type = 3\ncik = 1":              "line 2: cik: there is no such field here; did you mean cic?",
		"cic = 1\ncic = 2":                       "line 2: cic: line 1 sets it already",
		"protocol = sip":                         "not one of narrow, broad",
		"message-type = 1\nnumber[0].digits = 1": "number[0]: there is no such field",
		"message-type = 1\nnumber[x].digits = 1": "number[x]: there is no such field",
		"number.plan = 1\nnumber[1].plan = 2":    "line 1 sets it already",
		"start = x":                              "cannot start",

		"message-type = 1\nnumber.digits = 12345678": "limits = off",
	} {
		_, err := toy.ParseText(text)
		wantError(t, err, want)
	}
}

func TestGradeIsTheWeakestAround(t *testing.T) {
	m := decode(t, narrow, "0100 03 01 01 01 01 04 04 84 000001 01 01 09 00")
	for path, want := range map[string]Grade{"cic": Corroborated, "colour": Standard, "rates.peak": Provisional, "colour[2]": Provisional} {
		if got := m.Find(path).Grade(); got != want {
			t.Errorf("%s is %v, want %v", path, got, want)
		}
	}
}

func TestCorrectionsKeepFieldValues(t *testing.T) {
	suite, err := toy.Corrected("broad.message.go = 7\nbroad.rates:0x44,broad.rates.peak:1\nbroad.colour.mauve = 3")
	if err != nil {
		t.Fatal(err)
	}
	m, err := decode(t, broad, "01 0b 04 05 80 84 000005 01 02 80 09").Under(suite.Protocol("broad"))
	wantOctets(t, m, err, "07 0b 44 05 80 01 000005 01 02 80 03")
	if m.Get("rates.peak") != "5" || m.Find("colour").Meaning() != "mauve" {
		t.Errorf("got\n%s", m.AppendText(nil))
	}
	for text, want := range map[string]string{
		"broad.number = 9":                 "no provisional code",
		"broad.rates = 2":                  "code of Number",
		"\nbroad.rates = 256":              "line 2",
		"broad.rates = 9\nbroad.rates = 8": "twice",
	} {
		_, err := toy.Corrected(text)
		wantError(t, err, want)
	}
}
