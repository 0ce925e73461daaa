package ber_test

import (
	"bytes"
	"encoding/asn1"
	"encoding/hex"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

// A notification with the value 3 is followed by any ASN.1.
const (
	parameter = "generic-notification-indicator"
	element   = parameter + ".component.element."
)

func decode(t *testing.T, value []byte) *wire.Message {
	t.Helper()
	m := tables.Standard().Protocol(tables.ISUP).Decode(append([]byte{0x83}, value...), parameter)
	wiretest.Lossless(t, tables.Standard(), m)
	return m
}

func marshal(t *testing.T, value any) []byte {
	t.Helper()
	octets, err := asn1.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return octets
}

func TestIntegersEqualThoseOfEncodingASN1(t *testing.T) {
	zero := decode(t, marshal(t, 0))
	for _, value := range []int64{0, 1, 127, 128, 255, 256, 32767, 32768, -1, -128, -129, -32769, 1 << 32, math.MaxInt64, math.MinInt64} {
		text, octets := strconv.FormatInt(value, 10), marshal(t, value)
		if got := decode(t, octets).Get(element + "integer"); got != text {
			t.Errorf("%x is read as %q", octets, got)
		}
		if m, err := zero.Set(element+"integer", text); err != nil || !bytes.Equal(m.Octets[1:], octets) {
			t.Errorf("%s is written as %+v: %v", text, m, err)
		}
	}
	for _, text := range []string{"", "x", "1.5", "9223372036854775808", "-9223372036854775809"} {
		if _, err := zero.Set(element+"integer", text); err == nil || !strings.Contains(err.Error(), "not a whole number") {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestLengthsGrowAsInEncodingASN1(t *testing.T) {
	type inner struct{ Octets []byte }
	empty := decode(t, marshal(t, inner{[]byte{}}))
	for _, size := range []int{1, 125, 126, 127, 128, 252, 253, 255, 256, 1000} {
		content := bytes.Repeat([]byte{7}, size)
		m, err := empty.Set(element+"element.contents", hex.EncodeToString(content))
		if err != nil {
			t.Fatal(err)
		}
		if want := marshal(t, inner{content}); !bytes.Equal(m.Octets[1:], want) || m.Problems != nil {
			t.Errorf("%d octets begin %.8x, want %.8x", size, m.Octets[1:], want)
		}
		wiretest.Lossless(t, tables.Standard(), m)
	}
}

func TestValuesOfEncodingASN1AreRead(t *testing.T) {
	for _, c := range []struct {
		value      any
		path, want string // a value, or else a meaning
	}{
		{asn1.ObjectIdentifier{0, 4, 0, 359, 1, 2}, "object-identifier", "0.4.0.359.1.2"},
		{asn1.ObjectIdentifier{2, 999, 3}, "object-identifier", "2.999.3"},
		{true, "boolean", "true"},
		{"Ann", "characters", "Ann"},
		{asn1.Enumerated(3), "integer", "3"},
		{asn1.BitString{Bytes: []byte{0x80}, BitLength: 3}, "unused-bits", "5"},
		{asn1.RawValue{Class: asn1.ClassContextSpecific, Tag: 1, Bytes: []byte("Ann")}, "contents", "3 octets, as characters “Ann”"},
		{asn1.RawValue{Class: asn1.ClassPrivate, Tag: 100}, "long-tag-number", "100"},
		{asn1.RawValue{Class: asn1.ClassPrivate, Tag: 3<<7 | 5}, "long-tag-number-high", "3"},
	} {
		m := decode(t, marshal(t, c.value))
		if n := m.Find(element + c.path); n == nil || n.Value != c.want && n.Meaning() != c.want || m.Problems != nil {
			t.Errorf("%x: want %s = %s, got\n%s", m.Octets, c.path, c.want, m.AppendText(nil))
		}
	}
}

// These are the forms of X.690 8.1.3 that encoding/asn1 does not write, and faults.
func TestOtherLengthsAndFaults(t *testing.T) {
	for _, c := range []struct{ octets, path, value, problem string }{
		{"3080 3080 020100 0000 04020000 0000", "element[2].contents", "0000", ""},
		{"3080 9f8100 00 048102 0000 0000", "element[2].contents", "0000", ""},
		{"02820001 05", "integer", "5", ""},
		{"3080 020105", "element.integer", "5", "End of contents"},
		{"0202 0005", "octets", "0005", "in its shortest form"},
		{"0200", "octets", "", "in its shortest form"},
		{"0285 0000000001 05", "extra-octets", "000000000105", "spare code"},
		{"0203 05", "integer", "5", "with only 1 octet left"},
	} {
		octets, _ := hex.DecodeString(strings.ReplaceAll(c.octets, " ", ""))
		m := decode(t, octets)
		problem := ""
		if m.Problems != nil {
			problem = m.Problems[0].Text
		}
		if m.Find(element+c.path) == nil || m.Get(element+c.path) != c.value || !strings.Contains(problem, c.problem) || c.problem == "" && problem != "" {
			t.Errorf("%s: %s\n%s", c.octets, problem, m.AppendText(nil))
		}
	}
}

func TestAnyNestedOctetsAreLossless(t *testing.T) {
	r := rand.New(rand.NewPCG(690, 1))
	usual := []byte{0, 0, 1, 2, 3, 4, 5, 6, 8, 0x1F, 0x30, 0x80, 0x80, 0x81, 0x82, 0x83, 0x85, 0xA0, 0xA1, 0xA1, 0xA2, 0xA4, 0xBF}
	for _, c := range []struct {
		start wire.Start
		head  string
	}{{parameter, "\x83"}, {"remote-operations", "\x91"}, {"application-transport", "\x83\x81\xc0"}, {"application-transport", "\x85\x81\xc0\x00\x00"}} {
		for range 3000 {
			octets := []byte(c.head)
			for range r.IntN(24) {
				octets = append(octets, []byte{usual[r.IntN(len(usual))], byte(r.IntN(256))}[r.IntN(8)/7])
			}
			wiretest.Lossless(t, tables.Standard(), tables.Standard().Protocol(tables.ISUP).Decode(octets, c.start))
		}
	}
	decode(t, bytes.Repeat([]byte{0x30, 0x80}, 2000))
}
