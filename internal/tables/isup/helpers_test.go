package isup_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

var protocol = tables.Standard().Protocol(tables.ISUP)

// decode reads hex, and checks on the way that nothing of it is lost.
func decode(t *testing.T, text string, start wire.Start) *wire.Message {
	t.Helper()
	octets, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	m := protocol.Decode(octets, start)
	wiretest.Lossless(t, tables.Standard(), m)
	return m
}

func newMessage(t *testing.T, acronym string) *wire.Message {
	t.Helper()
	m, err := protocol.New(protocol.Message(acronym))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// build returns a new message with some "path=value" settings, which ";" separates.
func build(t *testing.T, acronym, settings string) (*wire.Message, error) {
	t.Helper()
	d := newMessage(t, acronym).Draft()
	for setting := range strings.SplitSeq(settings, ";") {
		path, value, _ := strings.Cut(strings.TrimSpace(setting), "=")
		d.Set(path, value)
	}
	return d.Encode()
}

func problems(m *wire.Message) string {
	var texts []string
	for _, p := range m.Problems {
		texts = append(texts, p.Text)
	}
	return strings.Join(texts, "\n")
}

// wantProblem expects one problem with these words, or with "" none at all.
func wantProblem(t *testing.T, m *wire.Message, words string) {
	t.Helper()
	if got := problems(m); len(m.Problems) != min(len(words), 1) || !strings.Contains(got, words) {
		t.Errorf("%x: got problems %q, want %q", m.Octets, got, words)
	}
}
