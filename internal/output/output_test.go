package output

import (
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

func TestFormats(t *testing.T) {
	m := tables.Standard().Protocol("isup").Decode([]byte{0x10, 0}, wire.FromType)
	for key, want := range map[string]string{
		"hex":     "1000",
		"spaced":  "10 00",
		"escapes": `\x10\x00`,
		"c":       "// ISUP RLC\nstatic const unsigned char message[] = {\n    0x10, 0x00,\n};",
		"go":      "// ISUP RLC\nvar message = []byte{\n\t0x10, 0x00,\n}",
		"text":    "protocol = isup\nstart = type\nmessage-type = 16 # RLC",
		"json": `{"protocol":"isup","message":"RLC","start":"type","hex":"1000","fields":[{"path":"message-type","value":"16","bits":[[0,8]]},` +
			`{"path":"pointers.optional-part","value":"0","bits":[[8,8]]}],"problems":[]}`,
	} {
		if got := string(Find(key).Append(nil, m)); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", key, got, want)
		}
	}
}
