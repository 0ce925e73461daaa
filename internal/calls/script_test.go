package calls

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

var suite = tables.Standard()

// shortPaths lets a script be short.
var shortPaths = strings.NewReplacer(
	"to=", "called-party-number.digits=", "of=", "calling-party-number.digits=", "more=", "subsequent-number.digits=",
	"cause=", "cause-indicators.cause-value=", "why=", "cause.cause-value=",
	"free=", "backward-call-indicators.called-partys-status=", "event=", "event-information.event=",
)

// script makes messages between point codes 1 and 2, with commas between them. Each is a time in seconds,
// ">" or "<" and a name, and any values: "0 >IAM to=5550142, 1.5 <REL cause=17".
func script(t testing.TB, protocol, text string) (messages []capture.Message) {
	t.Helper()
	p := suite.Protocol(protocol)
	for line := range strings.SplitSeq(text, ",") {
		words := strings.Fields(line)
		seconds, _ := strconv.ParseFloat(words[0], 64)
		draft, back := p.NewDraft(strings.ReplaceAll(words[1][1:], "_", " ")), words[1][0] == '<'
		route := &capture.Route{Protocol: protocol, HasCIC: p.Circuit != nil}
		if route.SetPointCodes(nil, 1, 2); back {
			route.SetPointCodes(nil, 2, 1)
		}
		if back && p.Circuit == nil {
			draft.Set("call-reference.flag", "1")
		}
		for _, word := range words[2:] {
			path, value, _ := strings.Cut(shortPaths.Replace(word), "=")
			draft.Set(path, value)
		}
		m, err := draft.Encode()
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		at := int64(seconds * float64(time.Second))
		messages = append(messages, capture.Message{Route: route, Frame: len(messages) + 1, Time: at, Octets: m.Octets})
	}
	return messages
}

func track(messages []capture.Message) (all []*Call) {
	tracker := NewTracker(suite, func(c *Call) { all = append(all, c) })
	for _, m := range messages {
		tracker.Add(m)
	}
	tracker.Close()
	return all
}

func decode(m capture.Message) *wire.Message {
	return suite.Protocol(m.Protocol).Decode(m.Octets, wire.Whole)
}

// cells gives the texts of some columns, with "|" between them.
func cells(c *Call, keys string) string {
	var texts []string
	for key := range strings.FieldsSeq(keys) {
		texts = append(texts, FindColumn(key).Text(c))
	}
	return strings.Join(texts, "|")
}
