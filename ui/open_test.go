package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/ui/internal/link"
)

const (
	releaseHex      = "01000c0200028090"
	releaseComplete = "09038000055a800006088000028183"
)

// feed gives the page a file, or with nil none, and answers its effects as web/assets/input.js does.
func (u user) feed(name string, file []byte) {
	if file != nil {
		u.do("input.file", strconv.Itoa(len(file)), name)
	}
	for due := u.Effects(); len(due) > 0; due = append(due[1:], u.Effects()...) {
		switch fx := due[0]; fx.Kind {
		case "read":
			from, _ := strconv.Atoi(fx.Name)
			size, _ := strconv.Atoi(fx.Text)
			u.Dispatch(Event{Do: "input.slice", Arg: fx.Name, Data: file[from:min(from+size, len(file))]})
		case "later":
			u.do(fx.Name, "", "")
		}
	}
}

func (u user) saved() []byte {
	u.t.Helper()
	fx := u.Effects()
	i := slices.IndexFunc(fx, func(e Effect) bool { return e.Kind == "download" })
	if i < 0 {
		u.t.Fatal("nothing was saved")
	}
	return fx[i].Data
}

func contentOf(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEveryShapeOpens(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/inputs/shapes/*")
	if len(paths) < 26 {
		t.Fatalf("found %d shapes", len(paths))
	}
	for _, path := range paths {
		data := contentOf(t, path)
		text := string(data)
		if slices.Contains(data, 0) {
			text = ""
			for _, octet := range data {
				text += string(rune(octet))
			}
		}
		for way, give := range map[string]func(user){
			"file":   func(u user) { u.feed("shape", data) },
			"paste":  func(u user) { u.do("input.paste", "", text) },
			"editor": func(u user) { u.do("input.hex", "0", text) },
		} {
			u := visit(t, "#v=1&dss2="+releaseComplete)
			give(u)
			if m := u.shownMessage(); m.Name() != "IAM" || m.Get("called-party-number.digits") != "12025550142" || m.Get("calling-party-number.digits") != "2025550199" {
				t.Errorf("%s by %s: got %s %x", path, way, m.Name(), m.Octets)
			}
			u.sees("Taken for an ISUP IAM")
		}
	}
}

func TestDamagedHexStaysAsTyped(t *testing.T) {
	texts := []string{"01 00 10 0", "01 00 10 00 zz", "01 00 1g 00", "zz", "0", "01", "01 00", "01 00 fe 00", openingIAM + "0", "01 00 0c\n02 0x 0q"}
	for end := 6; end < len(openingIAM); end++ {
		texts = append(texts, openingIAM[:end])
	}
	for _, text := range texts {
		u := visit(t, "")
		u.do("input.hex", "0", text)
		if m := u.shownMessage(); u.build.Pane.HexText() != text || m.Protocol.Key != "isup" || m.Start != "" || u.ctx.Notice.Title != "" {
			t.Errorf("%q became %q, %s from %q; notice %q", text, u.build.Pane.HexText(), m.Protocol.Key, m.Start, u.ctx.Notice.Text)
		}
	}
}

func TestReplacedHexIsRecognised(t *testing.T) {
	u := visit(t, "")
	u.do("input.hex", "0", strings.ToUpper(releaseComplete))
	u.sees("Taken for a DSS2 RELEASE COMPLETE", strings.ToUpper(releaseComplete))
	u.do("pane.hex", "0", releaseHex)
	if key := u.shownMessage().Protocol.Key; key != "dss2" {
		t.Errorf("an edit changed the protocol to %s", key)
	}
	u.do("build.reread", "protocol", "isup")
	u.do("build.reread", "start", "cic")
	u.hasLink(release)
	u.do("pane.bit", "0", "")
	u.do("app.escape", "", "")
	u.do("build.reread", "protocol", "bisup") // which has no CIC
	u.hasLink("#v=1&bisup=81000c0200028090")
}

func TestTheHexOfEachProtocolIsRecognised(t *testing.T) {
	u := visit(t, "")
	want := map[string]string{}
	for _, row := range reference.Rows(t, reference.Shared(t, "corpus/dss2.tsv")) {
		want[row["hex"]] = "dss2"
	}
	for _, p := range u.ctx.Suite.Protocols {
		for _, kind := range p.Messages {
			m, err := p.New(kind)
			if err != nil {
				t.Fatal(err)
			}
			if p.Parent == nil || p.Parent.Decode(m.Octets, m.Start).HasErrors() || kind.Acronym == "IAM" { // What else fits ISUP is taken for it.
				want[link.Of(m).Get(p.Key)] = p.Key
			}
		}
	}
	for text, key := range want {
		u.do("build.protocol", "", "isup")
		u.do("input.hex", "0", text)
		u.hasLink("#v=1&" + key + "=" + text + strings.TrimPrefix(u.build.Place().String(), "#v=1"))
	}
}

func TestOtherReadings(t *testing.T) {
	u := visit(t, "")
	u.do("input.paste", "", "06 00 10 00")
	u.sees("Taken for an ISUP RLC", "Read as ISUP ACM")
	u.do("build.reread", "1", "")
	u.hasLink("#v=1&isup=06001000&start=type")

	u.do("input.paste", "", "03 10 02 52 55 10 24")
	u.do("build.reread", "start", "called-party-number")
	u.sees("the content of the ISUP")
	u.do("build.reread", "form", "libss7")
	u.hasLink("#v=1&isup=03100252551024&start=called-party-number")
	if u.build.Source.Refusal == "" {
		t.Error("a form that does not fit is not refused")
	}
}

func TestRefusalsKeepTheWork(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("00", 64<<10+1):                     "64 KiB",
		strings.Repeat("0", 4<<20+1):                       "4 MiB",
		`{"version": 1, "exchangez": []}`:                  "exchangez",
		"0000  01 00 0c 02  ....\n0008  00 02 80 90  ....": "ine 2",
		"bisup.atm-cell-rate = 0x04":                       "Called party number",
		"protocol = isup\nmessage-type = IAM\nx=":          "ine 3",
	} {
		for _, action := range []string{"input.paste", "input.hex"} {
			u := visit(t, release)
			u.do(action, "0", text)
			u.sees(want)
			u.hasLink(release)
		}
	}
}

func TestCaptureOverTheLimitIsRefusedAtItsFirstSlice(t *testing.T) {
	u := visit(t, "")
	u.do("input.file", strconv.Itoa(256<<20+1), "big.pcap")
	u.Dispatch(Event{Do: "input.slice", Arg: "0", Data: contentOf(t, reference.Shared(t, "corpus/isup.cap"))})
	u.sees("big.pcap was not opened", "256 MiB")
}

func TestCapture(t *testing.T) {
	path := reference.Shared(t, "corpus/isup_load_generator.pcap")
	file := contentOf(t, path)
	u := visit(t, "")
	u.feed("load.pcap", file)
	u.sees("5265 messages in 5265 frames")
	u.do("capture.list", "messages", "")
	for filter, tshark := range map[string]string{
		"rel cause-value=16": "isup.message_type == 12 && isup.cause_indicator == 16",
		"cic=14":             "isup.cic == 14",
	} {
		u.do("capture.filter", "", filter)
		u.feed("", nil)
		frames := strings.Fields(string(reference.Tshark(t, "-r", path, "-Y", tshark, "-T", "fields", "-e", "frame.number")))
		u.do("capture.row-key", "", "End")
		u.sees(strconv.Itoa(len(frames))+" of 5265 messages", "Frame "+frames[len(frames)-1]+",")
	}
	u.feed("cut.pcap", file[:1000])
	u.sees("cut off after frame")

	u.do("input.file", strconv.Itoa(len(file)), "again.pcap")
	u.Dispatch(Event{Do: "input.slice", Arg: "0", Data: file[:2000]})
	u.sees("Reading again.pcap")
	u.do("input.cancel", "", "")
	u.Dispatch(Event{Do: "input.slice", Arg: "2000", Data: file[2000:]})
	u.sees("cut.pcap")
}

func TestSeveralPastedMessages(t *testing.T) {
	u := visit(t, "")
	u.do("input.paste", "", strings.Repeat(openingIAM+"\n"+releaseHex+"\n01001000\n", 70))
	u.feed("", nil)
	u.sees("The text holds 210 messages")
	u.do("capture.row", "1", "")
	u.hasLink(release + "&captured=1")
	u.do("capture.list", "calls", "")
	u.sees("70 calls", "unanswered")
	u.do("app.undo", "", "")
	u.hasLink(release + "&captured=1")
}

func TestSwappedCodesAreSavedAndOpened(t *testing.T) {
	u := visit(t, "")
	u.do("dialog.open", "codes", "")
	u.do("codes.set", "bisup.atm-cell-rate", "0x04")
	u.sees("0x04 is the code of Called party number", "0 corrections in force")
	u.do("codes.set", "bisup.called-party-number", "8")
	u.sees("2 code corrections in force")
	u.do("codes.save", "", "")

	other := visit(t, "")
	other.feed("codes.txt", u.saved())
	other.hasLink("#v=1&isup=" + openingIAM + "&codes=bisup.atm-cell-rate:0x04,bisup.called-party-number:0x08")
	other.do("codes.reset", "", "")
	other.hasLink("#v=1&isup=" + openingIAM)
}

func TestAnotherReadingInTheSameFormCanBeChosen(t *testing.T) {
	u := visit(t, "")
	u.do("input.paste", "", ` 0001 0013`) // od -An -x of a BLO, which is also one with an octet too many
	u.hasLink("#v=1&isup=010013")
	u.do("input.paste", "", ` 0001 0131 0002`) // the same of a CRG, whose content may end in the zero
	u.sees("Read as ISUP CRG of 5 octets")
	u.do("build.reread", "1", "")
	u.hasLink("#v=1&isup=0100310102")
}

func TestAScenarioInAnotherCodePageDrawsANote(t *testing.T) {
	u := visit(t, "")
	u.feed("call.json", contentOf(t, filepath.Join(reference.Root(t), "internal/input/testdata/pastes/scenario-codepage.json")))
	u.sees("The scenario is open", "The file is not UTF-8")
}

func TestAPasteSaysWhoSentIt(t *testing.T) {
	u := visit(t, "")
	u.do("input.paste", "", "85 010203 040506 00"+releaseHex)
	u.sees("with the ANSI routing label", "It goes from point code 6-5-4 to 3-2-1.")
	u.do("input.paste", "", "08 02 00 07 05 04 03 80 90 a3\n08 02 80 07 01")
	u.feed("", nil)
	if page := u.markup(); !strings.Contains(page, "1. SETUP from Calling to Called") || !strings.Contains(page, "2. ALERTING from Called to Calling") {
		t.Error("the ladder does not follow the flag of the call reference")
	}
}
