package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/mtp"
	"github.com/isuplab/isuplab/internal/wire"
)

// Captured decodes a message of a capture. It fails only past MaxMessage.
// The scratch is nil for a message that is kept.
func Captured(suite *wire.Suite, c capture.Message, scratch *wire.Scratch) (*wire.Message, error) {
	if len(c.Octets) > MaxMessage {
		return nil, tooLong(len(c.Octets))
	}
	p := suite.Protocol(c.Protocol)
	m := scratch.Decode(p, c.Octets, c.Start(p))
	NoteVariant(m)
	return m, nil
}

// FurtherDigits returns the digits that a message adds to a called number, in overlap dialling.
func FurtherDigits(m *wire.Message) string {
	if m.Name() == "INFORMATION" {
		return cmp.Or(m.Get("called-party-number.digits"), m.Get("keypad-facility.keys"))
	}
	return m.Get("subsequent-number.digits")
}

// ForCapture prepares a message for [capture.File], and reports whether it is
// one that a capture can hold: a bare parameter is not.
func ForCapture(m *wire.Message) (capture.Message, bool) {
	route := &capture.Route{Protocol: m.Protocol.Key, HasCIC: m.Protocol.Circuit != nil && m.Start == wire.Whole}
	return capture.Message{Route: route, Octets: m.Octets}, len(m.Octets) > 0 && (m.Start == wire.Whole || m.Start == wire.FromType)
}

// ForCapture is like the function of that name, and keeps the reading's point codes.
func (r Reading) ForCapture() (capture.Message, bool) {
	saved, ok := ForCapture(r.Message)
	if r.OPC != r.DPC {
		saved.SetPointCodes(r.Label, uint32(r.OPC), uint32(r.DPC))
	}
	return saved, ok
}

// ForReader returns those of the options that apply to a capture.
func (o Options) ForReader(suite *wire.Suite) capture.Options {
	return capture.Options{Suite: suite, Protocol: o.Protocol, Label: mtp.FindLabel(o.Label)}
}

// A gistPart is a value that is worth showing in a list, with the words before it.
type gistPart struct{ label, path string }

var (
	callNames   = []gistPart{{"CIC ", "cic"}, {"call reference ", "call-reference.value"}}
	callDetails = []gistPart{
		{"from ", "calling-party-number.digits"}, {"to ", "called-party-number.digits"},
		{"cause ", "cause-indicators.cause-value"}, {"cause ", "cause.cause-value"},
	}
)

// Gist gives the values that tell a message from others of its type, for a list.
func Gist(m *wire.Message) string { return gist(m, slices.Concat(callNames, callDetails)) }

// GistInCall is like [Gist], without what all the messages of a call share.
func GistInCall(m *wire.Message) string { return gist(m, callDetails) }

func gist(m *wire.Message, parts []gistPart) string {
	var words []string
	for _, part := range parts {
		if value := m.Get(part.path); value != "" {
			words = append(words, part.label+value)
		}
	}
	return strings.Join(words, ", ")
}

// Matches reports whether a message meets every word of a filter. A word is
// "path=value", where the path may leave out its first parts; "error" or
// "warning"; or else a message's acronym, a protocol, the start of a
// parameter's name, or some digits of a number. "iam|rel" allows either.
func Matches(m *wire.Message, filter string) bool {
	for word := range strings.FieldsSeq(strings.ToLower(filter)) {
		if !slices.ContainsFunc(strings.Split(word, "|"), func(word string) bool { return matchesWord(m, word) }) {
			return false
		}
	}
	return true
}

func matchesWord(m *wire.Message, word string) bool {
	switch word {
	case "error":
		return m.HasErrors()
	case "warning":
		return len(m.Problems) > 0
	case m.Protocol.Key, strings.ReplaceAll(strings.ToLower(m.Name()), " ", "-"):
		return true
	}
	path, value, isPair := strings.Cut(word, "=")
	if !isPair && m.Protocol.Message(word) != nil {
		return false
	}
	for n := range m.Root.Leaves() {
		if isPair && strings.EqualFold(n.Value, value) && strings.HasSuffix("."+n.Path(), "."+path) ||
			!isPair && n.Form() == wire.FormDigits && strings.Contains(strings.ToLower(n.Value), word) ||
			!isPair && n.Parent.Parameter != nil && strings.HasPrefix(n.Parent.Key(), word) {
			return true
		}
	}
	return false
}
