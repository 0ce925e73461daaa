package textfile

import (
	"bytes"
	"testing"
	"unicode/utf8"
)

var cases = []struct{ name, data, want string }{
	{"empty", "", ""},
	{"UTF-8", "50 µs\r\n", "50 µs\r\n"},
	{"UTF-8, marked", "\xef\xbb\xbf50 µs", "50 µs"},
	{"UTF-16LE, marked", "\xff\xfe\xb5\x00\x3d\xd8\xde\xdc", "µ📞"},
	{"UTF-16BE, marked", "\xfe\xff\x00\xb5\xd8\x3d\xdc\xde", "µ📞"},
	{"UTF-16LE", "5\x000\x00\xb5\x00s\x00", "50µs"},
	{"UTF-16BE", "\x005\x000\x00\xb5\x00s", "50µs"},
	{"UTF-16 cut short", "\xff\xfea\x00b", "a\ufffd"},
	{"Windows-1252", "\x93Z\xfcrich\x94 \x80\x9f", "“Zürich” €Ÿ"},
	{"UTF-8 with a stray byte", "µs and \xb5s", "µs and µs"},
	{"octets are not UTF-16", "\x01\x00\x0c\x00\x02\x00", "\x01\x00\x0c\x00\x02\x00"},
}

func TestDecode(t *testing.T) {
	for _, c := range cases {
		if got := Decode([]byte(c.data)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range cases {
		f.Add([]byte(c.data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got := Decode(data)
		if !utf8.ValidString(got) {
			t.Fatalf("%q is not UTF-8", got)
		}
		plain := utf8.Valid(data) && !bytes.Contains(data, []byte{0}) && !bytes.HasPrefix(data, []byte("\ufeff"))
		if plain && got != string(data) {
			t.Fatalf("plain UTF-8 %q became %q", data, got)
		}
	})
}
