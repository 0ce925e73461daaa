package capture_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/isuplab/isuplab/capture"
	internal "github.com/isuplab/isuplab/internal/capture"
)

// sample returns two simulated calls, compressed and not.
func sample(t *testing.T) (packed, plain []byte) {
	t.Helper()
	packed, err := os.ReadFile("testdata/calls.pcap.gz")
	if err != nil {
		t.Fatal(err)
	}
	unpacker, _ := gzip.NewReader(bytes.NewReader(packed))
	plain, _ = io.ReadAll(unpacker)
	return packed, plain
}

func readAll(source io.Reader) (names []string, err error) {
	for r := capture.NewReader(source); ; {
		m, err := r.Next()
		if err != nil {
			if _, again := r.Next(); !errors.Is(again, err) {
				return nil, errors.New("the error is not repeated")
			}
			return names, err
		}
		names = append(names, m.Name())
	}
}

func TestEverySourceGivesTheSameMessages(t *testing.T) {
	packed, plain := sample(t)
	want := strings.Fields("IAM ACM ANM REL RLC IAM ACM ANM REL RLC")
	for _, file := range [][]byte{packed, plain} {
		for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader, iotest.HalfReader} {
			if got, err := readAll(wrap(bytes.NewReader(file))); !errors.Is(err, io.EOF) || !slices.Equal(got, want) {
				t.Errorf("got %v, %v", got, err)
			}
		}
	}
}

func TestABadFileGivesWhatItHasAndThenAnError(t *testing.T) {
	packed, plain := sample(t)
	wrongSum := slices.Clone(packed)
	wrongSum[len(packed)-6]++
	for name, c := range map[string]struct {
		file     []byte
		messages int
		reason   string
	}{
		"empty":           {nil, 0, "cut off"},
		"text":            {[]byte("This is a letter and not a capture."), 0, "neither pcap nor pcapng"},
		"cut":             {plain[:len(plain)-1], 9, "cut off after frame 9"},
		"cut gzip":        {packed[:len(packed)-1], 10, "gzip compression is cut off"},
		"cut gzip header": {packed[:5], 0, "gzip compression is cut off"},
		"wrong checksum":  {wrongSum, 10, "gzip compression is damaged"},
	} {
		got, err := readAll(bytes.NewReader(c.file))
		e, ok := errors.AsType[*capture.Error](err)
		if !ok || len(got) != c.messages || e.Frames != c.messages || !strings.Contains(e.Reason, c.reason) {
			t.Errorf("%s: got %v, %#v", name, got, err)
		}
	}
}

func TestAnErrorOfTheSourceIsPassedOn(t *testing.T) {
	_, plain := sample(t)
	broken := errors.New("the disk is broken")
	got, err := readAll(io.MultiReader(bytes.NewReader(plain), iotest.ErrReader(broken)))
	if len(got) != 10 || !errors.Is(err, broken) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestMessagesComeBeforeTheFileIsRead(t *testing.T) {
	const pcapHeader = 24
	_, plain := sample(t)
	source := bytes.NewReader(slices.Concat(plain, bytes.Repeat(plain[pcapHeader:], 5000)))
	if _, err := capture.NewReader(source).Next(); err != nil || int64(source.Len()) < source.Size()*9/10 {
		t.Errorf("%d of %d octets are left, with %v", source.Len(), source.Size(), err)
	}
}

func TestAMessageInSIPHasNoCIC(t *testing.T) {
	body := internal.Message{Route: &internal.Route{Protocol: "isup"}, Octets: []byte("\x0c\x02\x00\x02\x80\x91")}
	m, err := capture.NewReader(bytes.NewReader(internal.File([]internal.Message{body}))).Next()
	if err != nil {
		t.Fatal(err)
	}
	if m.Name() != "REL" || m.Get("cic") != "" || m.Get("cause-indicators.cause-value") != "17" {
		t.Errorf("got %s", m.Text())
	}
}
