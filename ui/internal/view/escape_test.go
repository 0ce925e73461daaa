package view

import (
	"html"
	"testing"
)

func TestEscapeAgreesWithPackageHTML(t *testing.T) {
	for octet := range 256 {
		text := string([]byte{'a', byte(octet), byte(octet)}) + "é&amp;"
		if got, want := Escape(text), html.EscapeString(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
