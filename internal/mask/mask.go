// Package mask replaces the numbers and names in messages, so that a real call can be shared.
//
// The tables say what becomes of each field: see [wire.Node.Masking]. Values are overwritten where they
// stand, so no length or pointer changes. docs/masking.md describes the result and its limits.
package mask

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Masker gives each number and name the same replacement for as long as it lives.
// It is not safe for concurrent use.
type Masker struct {
	random      *rand.ChaCha8
	secret      secret // for all but telephone numbers
	digitSecret secret
	begun       bool // some digits have been replaced, so digitSecret must not change

	numbers  []number     // of the messages in hand, still to be replaced
	dialling map[call]int // which of those is each call's called number

	addresses    map[string]uint32
	addressCount uint32

	replaced, blanked []string // names, for Changes
	scratch           wire.Scratch
}

// New returns a Masker whose choices are fresh, and are kept nowhere else.
func New() *Masker { return newMasker(randomSecret(rand.Uint64)) }

// Seeded returns a Masker for tests. Whoever knows the seed can work out the originals.
func Seeded(seed uint64) *Masker { return newMasker(secret{seed}) }

func newMasker(seed secret) *Masker {
	k := &Masker{random: rand.NewChaCha8(seed.octets()), dialling: map[call]int{}, addresses: map[string]uint32{}}
	k.secret, k.digitSecret = randomSecret(k.random.Uint64), randomSecret(k.random.Uint64)
	return k
}

// Message returns a masked copy of a message.
func (k *Masker) Message(m *wire.Message) *wire.Message { return k.Messages([]*wire.Message{m})[0] }

// Messages masks several messages together. That is better than one at a time: where a number is dialled
// in pieces (overlap), the pieces then add up to the replacement of the whole number.
func (k *Masker) Messages(messages []*wire.Message) []*wire.Message {
	copies := make([]masked, len(messages))
	for i, m := range messages {
		copies[i] = k.begin(m, &capture.Route{})
	}
	k.replaceNumbers()
	all := make([]*wire.Message, len(messages))
	for i, m := range messages {
		all[i] = m.Protocol.Decode(k.finish(copies[i]), m.Start)
	}
	return all
}

// Captured is like [Masker.Message], and also replaces the addresses and the Call-ID of the route.
func (k *Masker) Captured(suite *wire.Suite, c capture.Message) capture.Message {
	return k.AllCaptured(suite, []capture.Message{c})[0]
}

// AllCaptured is like [Masker.Captured], for several messages together, as in [Masker.Messages].
func (k *Masker) AllCaptured(suite *wire.Suite, messages []capture.Message) []capture.Message {
	type sender struct {
		copies capture.Copies
		last   masked
	}
	copies, senders := make([]masked, len(messages)), map[call]*sender{}
	for i, c := range messages {
		p := suite.Protocol(c.Protocol)
		m := k.scratch.Decode(p, c.Octets, c.Start(p))
		// A message that the capture has twice is masked once. Its digits must not count as dialled again.
		key := nameCall(m, c.Route)
		sender := cmp.Or(senders[key], &sender{})
		if !sender.copies.IsCopy(c, len(input.FurtherDigits(m))) {
			sender.last = k.begin(m, c.Route)
		}
		copies[i], senders[key] = sender.last, sender
	}
	k.replaceNumbers()
	all := slices.Clone(messages)
	for i := range all {
		all[i].Route, all[i].Octets = k.Route(all[i].Route), k.finish(copies[i])
	}
	return all
}

// Number replaces the digits of a number that is already decoded, as they would be replaced in a message.
func (k *Masker) Number(text string) string {
	octets := []byte(text)
	if digits := k.text(octets, true); len(digits) > 0 {
		k.addNumber(digits, otherNumber, call{})
		k.replaceNumbers()
		note(&k.replaced, "Telephone numbers")
	}
	return string(octets)
}

// masked is a message on its way to being masked. It holds no nodes, so that many fit in memory.
type masked struct {
	original, octets []byte
	protocol         *wire.Protocol
	start            wire.Start

	problems  []problem // of the original
	hasErrors bool
	doubts    []span
}

// begin masks a copy of a message, except for its digits, which wait for replaceNumbers.
func (k *Masker) begin(m *wire.Message, route *capture.Route) masked {
	octets, call := bytes.Clone(m.Octets), k.callOf(m, route)
	for n := range m.Root.Leaves() {
		if digits := k.field(n, octets); len(digits) > 0 {
			k.addNumber(digits, roleOf(m, n, route), call)
		}
	}
	return masked{m.Octets, octets, m.Protocol, m.Start, problemsOf(m), m.HasErrors(), doubtsOf(m)}
}

func (k *Masker) finish(m masked) []byte {
	if k.blankSuspects(m) {
		note(&k.blanked, "Parts of a damaged message that may hold a number")
	}
	return m.octets
}

func note(names *[]string, name string) {
	if !slices.Contains(*names, name) {
		*names = append(*names, name)
	}
}

// Changes says in whole sentences what has been replaced and blanked so far. It never gives a value.
func (k *Masker) Changes() string {
	var text string
	if k.replaced != nil {
		text = "Masking replaced these: " + strings.Join(k.replaced, "; ") + ". "
	}
	if k.blanked != nil {
		text += "Masking blanked these: " + strings.Join(k.blanked, "; ") + ". "
	}
	if text == "" {
		text = "Masking found no number or name to replace. "
	}
	return text + "Point codes, circuits, causes and times are not masked."
}

// ForgetChanges makes [Masker.Changes] speak only of what is masked from now on. The replacements stay the same.
func (k *Masker) ForgetChanges() { k.replaced, k.blanked = nil, nil }
