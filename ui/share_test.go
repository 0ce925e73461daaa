package ui

import (
	"strings"
	"testing"
)

func TestAReadOnlyEmbedRefusesEveryEdit(t *testing.T) {
	for _, content := range []string{"isup=01000c0200028090", "example=cdvt-chain", "map=2&second=00"} {
		// The first link leaves something to undo.
		u := visit(t, "#v=1&isup=01001000&embed=1&readonly=1")
		u.do("app.navigate", "", "#v=1&"+content+"&embed=1&readonly=1")
		before := u.content().String()
		for _, e := range [][3]string{
			{"pane.bit", "7"}, {"pane.key", "", " "}, {"pane.hex", "0", "00"}, {"pane.set", "cic", "9"}, {"input.paste", "", "02001000"},
			{"input.hex", "0", "02001000"}, {"app.undo"}, {"app.redo"}, {"call.insert", "1"}, {"mappings.restore", "1"}, {"dialog.open", "codes"},
		} {
			if u.do(e[0], e[1], e[2]); u.content().String() != before || u.dialog != nil {
				t.Fatalf("%s: %s got through", content, e[0])
			}
		}
	}
}

func TestResetReturnsToTheOpeningLink(t *testing.T) {
	for _, content := range []string{"", "&isup=01001000", "&example=cdvt-chain&step=5", "&map=2", "&isup=01001000&codes=bisup.called-party-number:0xf0"} {
		u := visit(t, "#v=1"+content+"&embed=1")
		if u.ctx.Notice.BadLink {
			t.Fatal(u.ctx.Notice.Text)
		}
		before := u.Link()
		u.do("pane.bit", "7", "")
		u.do("input.paste", "", "02001000")
		u.do("app.reset", "", "")
		u.hasLink(before)
	}
}

func TestEachOfferedPaneChangesTheEmbed(t *testing.T) {
	for _, fragment := range []string{"#v=1&isup=01001000", "#v=1&example=cdvt-chain", "#v=1&map=2"} {
		bare := visit(t, fragment+"&embed=1&panes=none")
		for _, c := range bare.paneChoices() {
			if len(visit(t, fragment+"&embed=1&panes="+c.key).markup()) <= len(bare.markup()) {
				t.Errorf("%s has no pane %s", fragment, c.key)
			}
		}
	}
}

func TestCopiesWithNoAddressOfferNoFrame(t *testing.T) {
	for _, host := range []Host{
		{Address: "file:///isuplab.html", Offline: true}, {Address: "file:///site/index.html"}, {Address: "https://platform.example/7/", Scorm: true},
	} {
		u := user{New(host, "#v=1&isup=01001000"), t}
		u.do("dialog.open", "share", "")
		u.sees("no public address", "needs ISUP Lab on a web host")
		if page := u.markup(); strings.Contains(page, host.Address) || strings.Contains(page, "iframe") {
			t.Errorf("%s is offered", host.Address)
		}
	}
}
