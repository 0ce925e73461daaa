package ui

import (
	"testing"
)

func TestBadLinksSayWhichKindAndKeepTheWork(t *testing.T) {
	for fragment, want := range map[string]string{
		"#v=2&isup=01001000":             "later version",
		"#v=99999999999&x=%":             "later version",
		"#v=x&isup=01001000":             `"x" is not a version`,
		"#v=1&isup=0100100":              "half an octet",
		"#v=1&isup=01zz":                 "character 3",
		"#v=1&isup=00&dss2=00":           "both",
		"#v=1&isup=00&isup=01":           "twice",
		"#v=1&isup=00&start=nowhere":     "no start",
		"#v=1&isup=00&field=%4":          "broken escape",
		"#v=1&example=nothing":           "no example",
		"#v=1&example=cdvt-chain&step=x": "not a number",
		"#v=1&call=eyJ2ZXJzaW9u":         "cut short",
		"#v=1&call=!":                    "base64url",
		"#v=1&isup=00&codes=x:1":         "corrections are wrong",
		"#v=1&trace=AcCEPQIAAQAB":        "cut short in message 1 of 2",
		"#v=1&map=99":                    "no table",
		"#section-2":                     "names no message",
	} {
		u := visit(t, release)
		u.do("app.navigate", "", fragment)
		u.sees(want)
		if want != "later version" {
			u.sees("This link is damaged")
		}
		u.hasLink(release)
		if u.OwnsAddress() {
			t.Errorf("%s: the address should keep the link while it is being explained", fragment)
		}
	}
}

func TestLinksComeBackAsTheyWent(t *testing.T) {
	for _, fragment := range []string{
		release + "&field=cause-indicators.cause-value",
		"#v=1&isup=0c0200028090&start=type",
		"#v=1&isup=81&start=backward-gvns",
		"#v=1&isup=010009014d01814d018200&field=backward-gvns%5B2%5D.terminating-access",
		"#v=1&dss2=09030000010f800000",
		"#v=1&bisup=",
		"#v=1&example=cdvt-chain&step=1&field=cdvt-descriptor.forward-pcr01",
	} {
		visit(t, fragment).hasLink(fragment)
	}
}

func FuzzLinks(f *testing.F) {
	for _, seed := range []string{
		release + "&field=cic&embed=1&panes=hex,octets&readonly=1", "#v=1&example=cdvt-chain&step=3", "#v=1&map=1&second=0100&in=second",
		`#v=1&call={"version":1,"call":{},"exchanges":[{"name":"A"}],"links":[{},{}]}`, "#v=1&bisup=0a&codes=bisup.message.iaa:0xF0",
		"#v=1&trace=AcCEPQEAAQABAgEEaXN1cAAAAAAAAAIABAEAEAAAAA&filter=failed&step=1&field=cic&masked=1",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, fragment string) {
		u := visit(t, fragment)
		u.Describe("", "")
		again := visit(t, u.Link())
		again.hasLink(u.Link())
		if again.ctx.Notice.BadLink {
			t.Errorf("our own link %s does not open: %s", u.Link(), again.ctx.Notice.Text)
		}
	})
}
