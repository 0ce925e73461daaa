// Package wiretest checks the properties that every decoded message has.
package wiretest

import (
	"bytes"
	"testing"

	"github.com/isuplab/isuplab/internal/wire"
)

// Lossless fails the test unless each bit of m is in exactly one leaf, each
// leaf has a path of its own, and its drafts and its text form encode to its octets.
func Lossless(t testing.TB, suite *wire.Suite, m *wire.Message) {
	t.Helper()
	owners := make([]int, 8*len(m.Octets))
	paths := map[string]bool{}
	for leaf := range m.Root.Leaves() {
		for _, r := range leaf.Bits() {
			for bit := r.Offset; bit < r.Offset+r.Length; bit++ {
				owners[bit]++
			}
		}
		if paths[leaf.Path()] || m.Find(leaf.Path()) != leaf {
			t.Fatalf("%x: the path %q does not name one leaf", m.Octets, leaf.Path())
		}
		paths[leaf.Path()] = true
	}
	for bit, n := range owners {
		if n != 1 {
			t.Fatalf("%x: bit %d is in %d leaves", m.Octets, bit, n)
		}
	}
	text := string(m.AppendText(nil))
	again, err := m.Draft().Encode()
	if err != nil {
		t.Fatalf("%x: draft: %v\n%s", m.Octets, err, text)
	}
	if !bytes.Equal(again.Octets, m.Octets) {
		t.Fatalf("%x: its draft encodes to\n%x\n%s", m.Octets, again.Octets, text)
	}
	if passed, err := m.ForPassingOn().Encode(); err != nil || !bytes.Equal(passed.Octets, m.Octets) {
		t.Fatalf("%x is not passed on as it came: %v\n%s", m.Octets, err, text)
	}
	parsed, err := suite.ParseText(text)
	if err != nil {
		t.Fatalf("%x: text form: %v\n%s", m.Octets, err, text)
	}
	if len(parsed) != 1 || !bytes.Equal(parsed[0].Octets, m.Octets) {
		t.Fatalf("%x: its text form encodes to\n%x\n%s", m.Octets, parsed[0].Octets, text)
	}
}
