package ui

import (
	"encoding/hex"
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/output"
	"github.com/isuplab/isuplab/internal/trace"
	"github.com/isuplab/isuplab/ui/internal/link"
)

// secrets are the numbers of openingIAM and the ends of privateCapture, as text and as the octets of a message.
var secrets = []string{
	"2025550142", "2025550199", "\x21\x20\x55\x05\x41\x02", "\x02\x52\x55\x10\x99", "alice@", "192.0.2.7",
}

// privateCapture has two calls in SIP, which have the same IAM.
func privateCapture(t *testing.T) []byte {
	t.Helper()
	var messages []capture.Message
	for i, callID := range []string{"alice@192.0.2.7", "alice@192.0.2.77"} {
		for j, text := range []string{openingIAM, releaseHex} {
			octets, _ := hex.DecodeString(text)
			route := &capture.Route{Protocol: "isup", CallID: callID}
			messages = append(messages, capture.Message{Route: route, Time: int64(1.7e9+10*i+j) * 1e9, Octets: octets[2:]})
		}
	}
	return capture.File(messages)
}

func withCapture(t *testing.T) user {
	t.Helper()
	u := visit(t, "")
	u.feed("alice@office.pcap", privateCapture(t))
	u.selectMessage(0)
	return u
}

func (u user) selectMessage(i int) {
	u.do("capture.list", "messages", "")
	u.do("capture.row", strconv.Itoa(i), "")
}

var (
	traceInText = regexp.MustCompile(`trace=([\w-]+)`)
	packedJSON  = regexp.MustCompile(`(?:task|call)=([\w-]+)`)
	notHex      = regexp.MustCompile(`0x|\\x|[\s,:]`)
)

// leaks returns the secrets in some output, whether they are text, octets, hex or packed in a link.
func leaks(t *testing.T, text string) (found []string) {
	t.Helper()
	for _, match := range traceInText.FindAllStringSubmatch(text, -1) {
		inLink, err := trace.Decode(match[1])
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range inLink.Messages {
			text += string(m.AppendWords(m.Octets))
		}
	}
	for _, match := range packedJSON.FindAllStringSubmatch(text, -1) {
		json, _ := link.Unpack(match[1])
		text += string(json)
	}
	digits := strings.ToLower(notHex.ReplaceAllString(text, ""))
	for _, secret := range secrets {
		if strings.Contains(text, secret) || strings.Contains(digits, hex.EncodeToString([]byte(secret))) {
			found = append(found, secret)
		}
	}
	return found
}

var dialogButton = regexp.MustCompile(`data-do="(export\.(?:save|svg|png|mermaid))" data-arg="([^"]*)"`)

// handOut returns all that Share and Export give, by name.
func (u user) handOut(masked string) map[string]string {
	all := map[string]string{}
	press := func(name, action, arg string) {
		u.Effects()
		u.do(action, arg, "")
		for _, e := range u.Effects() {
			all[name] += e.Name + " " + e.Text + string(e.Data)
		}
	}
	open := func(dialog string) {
		if u.do("dialog.open", dialog, ""); masked != "as it opens" {
			u.do(dialog+".mask", "", masked)
		}
		_, all[dialog], _ = strings.Cut(u.markup(), "<dialog")
	}
	open("share")
	for _, scope := range []string{oneMessage, allCalls, oneCall} {
		u.do("share.scope", "", scope)
		for _, verb := range []string{"copy", "copy-snippet", "copy-address"} {
			press(verb+" "+scope, "share."+verb, "")
		}
	}
	open("export")
	for _, f := range output.Formats {
		u.do("export.format", f.Key, "")
		press(f.Key, "export.copy", "")
	}
	for _, button := range dialogButton.FindAllStringSubmatch(all["export"], -1) {
		press(button[1]+" "+button[2], button[1], html.UnescapeString(button[2]))
	}
	u.do("dialog.close", "", "")
	return all
}

func TestCapturedDataIsMaskedInAllThatIsHandedOut(t *testing.T) {
	for name, steps := range map[string][][2]string{
		"Capture":         nil,
		"Build":           {{"capture.edit"}},
		"Build, edited":   {{"capture.edit"}, {"pane.bit", "20"}},
		"Build, undone":   {{"capture.edit"}, {"input.paste", "01001000"}, {"app.undo"}},
		"Build, returned": {{"capture.edit"}, {"build.message", "ANM"}, {"build.message", "IAM"}},
		"Mappings":        {{"capture.edit"}, {"app.tab", "mappings"}, {"mappings.bring"}},
		"Compare":         {{"app.tab", "compare"}},
		"Compare, edited": {{"app.tab", "compare"}, {"compare.left.edit"}},
		"a paste":         {{"input.paste", openingIAM + "\n" + releaseHex}},
	} {
		u := withCapture(t)
		for _, step := range steps {
			u.do(step[0], step[1], step[1])
		}
		masked, unmasked := u.handOut("as it opens"), u.handOut("")
		masked["address"] = u.Address() // Turning masking off must not change that.
		for key, text := range masked {
			if found := leaks(t, text); found != nil {
				t.Errorf("%s: %s has %q", name, key, found)
			}
		}
		for _, key := range []string{"copy call", "copy-snippet all", "export.save isup-iam.pcap", "json"} {
			isOffered := name != "Compare" || strings.HasPrefix(key, "copy") // A comparison has no files.
			if isOffered && leaks(t, unmasked[key]) == nil {
				t.Errorf("%s: with masking off, %s lacks the numbers: %s", name, key, unmasked[key])
			}
		}
		if again := u.handOut("on"); again["copy call"] != masked["copy call"] || again["json"] != masked["json"] {
			t.Errorf("%s: masking twice gives two results", name)
		}
	}
}

func TestNoExerciseHasCapturedData(t *testing.T) {
	for name, steps := range map[string][][2]string{
		"made from it":     {{"capture.edit"}, {"app.tab", "lessons"}, {"author.new", "build"}},
		"taken in later":   {{"author.new", "build"}, {"app.tab", "capture"}, {"capture.edit"}, {"author.start"}},
		"undone":           {{"capture.edit"}, {"author.new", "build"}, {"app.undo"}, {"author.start"}},
		"a mapping":        {{"capture.edit"}, {"app.tab", "mappings"}, {"mappings.bring"}, {"author.new", "mappings"}},
		"in the editor":    {{"capture.edit"}, {"app.tab", "lessons"}, {"drafts.new"}, {"author.new", "build"}},
		"with masking off": {{"dialog.open", "export"}, {"export.mask"}, {"capture.edit"}, {"author.new", "build"}},
	} {
		u := withCapture(t)
		for _, step := range steps {
			u.do(step[0], step[1], step[1])
		}
		u.do("pane.select", "calling-party-number.digits", "")
		u.do("author.pin", "", "")
		u.do("pane.set", "calling-partys-category", "15")
		u.do("author.write", "", "")
		u.do("author.set", "task", "Make it a payphone.")
		made := u.author.address()
		if !strings.Contains(string(u.author.JSON()), "isup=01") {
			t.Errorf("%s: the exercise lacks the IAM: %s", name, u.author.JSON())
		}
		u.do("author.try", "", "")
		if found := leaks(t, made+" "+u.Address()+" "+fmt.Sprint(u.host.Storage)); found != nil {
			t.Errorf("%s: the exercise has %q", name, found)
		}
	}

	u := withCapture(t)
	u.do("app.navigate", "", "#task="+link.Pack([]byte(ownExercise)))
	u.do("app.tab", "capture", "")
	u.do("capture.edit", "", "")
	if u.sees("Masked."); u.current.attempt == nil || leaks(t, u.Link()) != nil {
		t.Errorf("the work on an exercise is %s", u.Link())
	}
}

func TestAReplayIsAlwaysMaskedAsTheLinksAre(t *testing.T) {
	u := withCapture(t)
	want := visit(t, u.sharedLink()).shownMessage().Get("called-party-number.digits")
	u.handOut("")
	u.do("capture.run", "", "")
	if got := u.call.Scenario().Call.Called; got != want || leaks(t, u.Address()) != nil {
		t.Errorf("the call is to %s, and the link has %s", got, want)
	}
}

func TestRealNumbersAreCopiedOnlyOnRequest(t *testing.T) {
	u := withCapture(t)
	for _, step := range [][3]string{
		{"dialog.open", "share"}, {"share.mask"}, {"share.scope", "", allCalls}, {"dialog.close"}, {"dialog.open", "share"},
	} {
		if u.do(step[0], step[1], step[2]); leaks(t, u.effect("copy").Text) != nil {
			t.Errorf("%s copies the real numbers", step[0])
		}
	}
	u.sees("copied only when you press Copy link")
	if u.do("share.copy", "", ""); leaks(t, u.effect("copy").Text) == nil {
		t.Error("Copy link does not copy the real numbers")
	}
}

func TestAReloadSaysWhenItKeptOnlyOneCall(t *testing.T) {
	messages := make([]capture.Message, trace.MaxMessages+1)
	route := &capture.Route{Protocol: "isup", HasCIC: true}
	for i := range messages {
		messages[i] = capture.Message{Route: route, Octets: []byte{byte(i), 0, 0x10, 0}}
	}
	u := visit(t, "")
	u.feed("big.pcap", capture.File(messages))
	for range 2 {
		u = user{New(Host{Capture: u.KeptCapture(), View: "capture"}, u.Link()), t}
		u.sees("One call of big.pcap", "only this call was kept", "Open the file again")
	}
	u = withCapture(t)
	user{New(Host{Capture: u.KeptCapture(), View: "capture"}, u.Link()), t}.sees("this list of 4 messages was kept")
}

func TestAnotherMessageIsMaskedOnlyOnRequest(t *testing.T) {
	u := visit(t, "#v=1&isup="+openingIAM)
	if got := u.handOut("as it opens")["copy call"]; !strings.HasSuffix(got, "#v=1&isup="+openingIAM) {
		t.Errorf("the link is %s", got)
	}
	for key, text := range u.handOut("on") {
		if found := leaks(t, text); found != nil {
			t.Errorf("%s has %q", key, found)
		}
	}
}

// sharedLink returns the fragment that Share copies.
func (u user) sharedLink() string {
	u.do("dialog.open", "share", "")
	link := u.effect("copy").Text
	u.do("dialog.close", "", "")
	return link[strings.Index(link, "#"):]
}

func TestASharedCallOpensWhereItWas(t *testing.T) {
	u := withCapture(t)
	u.selectMessage(3)
	u.do("pane.select", "cause-indicators.cause-value", "")
	for _, fragment := range []string{u.sharedLink(), u.Address(), u.sharedLink() + "&embed=1&readonly=1"} {
		other := visit(t, fragment)
		other.sees("Masked.", "Frame 4", "IAM", "1.000")
		m, field := other.shownMessage(), other.activePane().SelectedPath()
		if m.Name() != "REL" || field != "cause-indicators.cause-value" {
			t.Errorf("%s opens on %s", fragment, m.Name())
		}
		if !strings.Contains(other.Address(), "&masked=1") || other.capture.Captured() {
			t.Errorf("the address is then %s", other.Address())
		}
	}
}

func TestBackUndoAndReloadKeepTheCapture(t *testing.T) {
	u := withCapture(t)
	u.selectMessage(2)
	own, shared := u.Link(), u.sharedLink()
	isOpen := func(u user) {
		t.Helper()
		if u.sees("alice@office.pcap", "alice@192.0.2.77"); !u.capture.Captured() || u.capture.Selected().Frame != 3 {
			t.Errorf("frame %d is selected, and the address is %s", u.capture.Selected().Frame, u.Address())
		}
	}
	for _, back := range [][3]string{{"app.undo"}, {"app.return", "capture", own}} {
		u.do("app.navigate", "", shared)
		u.sees("was closed to show this list", "Masked.")
		u.do(back[0], back[1], back[2])
		isOpen(u)
	}
	u.do("app.return", "capture", shared) // Forward
	u.sees("Masked.")
	u.do("app.undo", "", "")
	u.do("app.navigate", "", shared[:60])
	u.sees("This link is damaged", "cut short")
	isOpen(u)
	u.do("app.navigate", "", "#lesson=find-the-fault")
	u.do("app.tab", "capture", "")
	isOpen(u)

	isOpen(user{New(Host{Capture: u.KeptCapture(), View: "capture"}, own), t})
	elsewhere := user{New(Host{Capture: u.KeptCapture(), View: "build"}, release), t}
	elsewhere.hasLink(release)
	elsewhere.do("app.tab", "capture", "")
	isOpen(elsewhere)
}

func TestACoursesTracesAreChecked(t *testing.T) {
	shared := withCapture(t).sharedLink()
	for target, want := range map[string]string{
		shared:                              "",
		shared + ") [a](#filter=failed":     "",
		shared[:60]:                         "cut short",
		shared + ") [a](#step=3":            "the trace has no step 3",
		shared + ") [a](#step=2&field=digs": `its REL has no field "digs"`,
		shared + ") [a](#filter=faild":      `does not know "faild"`,
		shared + "&inspect=why":             "does not use inspect=",
	} {
		faults := CheckCourse("# Course\n\n## Lesson\n\n[the call](" + target + ")\n").Faults
		if want == "" && faults != nil || want != "" && (len(faults) != 1 || !strings.Contains(faults[0].Text, want)) {
			t.Errorf("got %v, want %q", faults, want)
		}
	}
}
