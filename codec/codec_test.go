package codec_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/codec"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// An IAM on CIC 1 to 2025550142, with a hop counter and two generic numbers (Q.763 Table 32).
const iamStart = "\x01\x00\x01\x00\x20\x01\x0a\x00\x02"

const (
	called     = "\x07\x03\x10\x02\x52\x55\x10\x24"
	hopCounter = "\x3d\x01\x0f"
	generic12  = "\xc0\x04\x06\x03\x13\x21"
	generic34  = "\xc0\x04\x06\x03\x13\x43"
	iam        = iamStart + "\x09" + called + hopCounter + generic12 + generic34 + "\x00"
)

func decode(t *testing.T, octets string) *codec.Message {
	t.Helper()
	m, err := codec.Decode(codec.ISUP, []byte(octets))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestLookup(t *testing.T) {
	for _, c := range []struct {
		octets, path, value string
		kind                error
	}{
		{iam, "called-party-number.digits", "2025550142", nil},
		{iam, "called-party-number", "", nil},
		{iam, "hop-counter", "15", nil},
		{iam, "generic-number[2].digits", "34", nil},
		{iam, "generic-number[3].digits", "", codec.ErrAbsent},
		{iam, "calling-party-number.digits", "", codec.ErrAbsent},
		{iam, "cause-indicators.cause-value", "", codec.ErrAbsent},
		{iam[:1], "cic", "", codec.ErrAbsent},
		{iam, "calling-party-number.digit", "", codec.ErrUnknownPath},
		{iam, "caling-party-number.digits", "", codec.ErrUnknownPath},
		{iam, "called-party-number.cause-value", "", codec.ErrUnknownPath},
		{iam, "charge-number.digits", "", codec.ErrUnknownPath}, // Only ANSI has it.
		{iam, "cic.digits", "", codec.ErrUnknownPath},
		{iam, "hop-counter.", "", codec.ErrUnknownPath},
		{iam, ".cic", "", codec.ErrUnknownPath},
		{iam, "generic-number[x]", "", codec.ErrUnknownPath},
		{iam, "", "", codec.ErrUnknownPath},
	} {
		value, err := decode(t, c.octets).Lookup(c.path)
		if value != c.value || !errors.Is(err, c.kind) {
			t.Errorf("Lookup(%q) = %q, %v; want %q, %v", c.path, value, err, c.value, c.kind)
		}
		if e, ok := errors.AsType[*codec.Error](err); err != nil && (!ok || e.Path != c.path) {
			t.Errorf("Lookup(%q) fails with %#v", c.path, err)
		}
	}
}

// A path that some message has is never called a typo.
func TestEveryRealPathIsKnown(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range tables.Standard().Protocols {
		paths := map[string]bool{}
		collect := func(m *wire.Message) {
			for range 40 {
				for leaf := range m.Root.Leaves() {
					paths[leaf.Path()] = true
				}
				m = m.Flip(8*len(m.Octets) - 1 - random.IntN(min(8*len(m.Octets), 120)))
			}
		}
		for _, kind := range p.Messages {
			m, _ := p.New(kind)
			collect(m)
			if kind.Acronym != "IAM" && kind.Acronym != "SETUP" {
				continue
			}
			for _, addition := range m.Root.Additions() {
				if fuller, _, err := m.Add(m.Root, addition.Key); err == nil {
					collect(fuller)
				}
			}
		}
		empty, _ := codec.Decode(codec.Protocol(p.Key), nil)
		for path := range paths {
			if _, err := empty.Lookup(path); errors.Is(err, codec.ErrUnknownPath) {
				t.Error(err)
			}
		}
	}
}

func TestRemove(t *testing.T) {
	for paths, want := range map[string]string{
		"hop-counter":       iamStart + "\x09" + called + generic12 + generic34 + "\x00",
		"generic-number":    iamStart + "\x09" + called + hopCounter + generic34 + "\x00",
		"generic-number[2]": iamStart + "\x09" + called + hopCounter + generic12 + "\x00",
		"generic-number generic-number hop-counter": iamStart + "\x00" + called,
	} {
		m := decode(t, iam)
		for path := range strings.FieldsSeq(paths) {
			var err error
			if m, err = m.Remove(path); err != nil {
				t.Fatal(err)
			}
		}
		if string(m.Octets()) != want {
			t.Errorf("without %s: % x, want % x", paths, m.Octets(), want)
		}
	}
}

func TestErrorsHaveAPlaceAndAKind(t *testing.T) {
	m := decode(t, iam)
	failure := func(_ any, err error) error { return err }
	for _, c := range []struct {
		err  error
		line int
		path string
		kind error
	}{
		{failure(m.Remove("called-party-number")), 0, "called-party-number", nil},
		{failure(m.Remove("calling-party-number")), 0, "calling-party-number", codec.ErrAbsent},
		{failure(m.Remove("hop-count")), 0, "hop-count", codec.ErrUnknownPath},
		{failure(m.Set("cic", "5000")), 0, "cic", nil},
		{failure(m.Set("hop-count", "1")), 0, "hop-count", codec.ErrUnknownPath},
		{failure(codec.Encode("message-type = ANM\ncick = 1")), 2, "cick", codec.ErrUnknownPath},
		{failure(codec.Encode("message-type = BLO\nhop-counter = 1")), 2, "hop-counter", nil},
		{failure(codec.Decode("tup", nil)), 0, "", nil},
		{failure(codec.DecodeBody(codec.DSS2, nil)), 0, "", nil},
	} {
		e, ok := errors.AsType[*codec.Error](c.err)
		if !ok || e.Line != c.line || e.Path != c.path || !errors.Is(e.Unwrap(), c.kind) {
			t.Errorf("got %#v, want line %d, path %q and kind %v", c.err, c.line, c.path, c.kind)
		}
	}
}

func TestABodyStaysABody(t *testing.T) {
	m, _ := codec.DecodeBody(codec.ISUP, []byte(iam[2:]))
	m, err := m.Set("hop-counter", "14")
	if err != nil {
		t.Fatal(err)
	}
	again, err := codec.Encode(m.Text())
	if want := strings.Replace(iam[2:], hopCounter, "\x3d\x01\x0e", 1); err != nil || string(m.Octets()) != want {
		t.Fatalf("got % x, %v; want % x", m.Octets(), err, want)
	}
	if !bytes.Equal(again[0].Octets(), m.Octets()) {
		t.Errorf("its text form gives % x", again[0].Octets())
	}
}
