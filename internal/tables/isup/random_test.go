package isup_test

import (
	"cmp"
	"encoding/hex"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

func randomValue(r *rand.Rand, leaf *wire.Node) string {
	size := 1 + r.IntN(7)
	if strings.HasPrefix(leaf.Limit(), "exactly") {
		size = len(leaf.Value)
	}
	if leaf.Key() == "coding-standard" && r.IntN(8) > 0 {
		return "0" // tshark reads no further under another.
	}
	switch leaf.Parent.Key() + "." + leaf.Key() { // tshark calls other values malformed.
	case "codec.organization":
		return strconv.Itoa(1 + r.IntN(2))
	case "backbone-network-connection-identifier.":
		size = 4
	case "line.":
		return "s=" + strconv.Itoa(size) + `\x0d\x0a`
	}
	var value []byte
	form := leaf.Form()
	if form == wire.FormNumber && len(leaf.Choices()) > 0 && r.IntN(4) > 0 {
		form = wire.FormChoice
	}
	switch form {
	case wire.FormChoice:
		choices := leaf.Choices()
		choice := choices[r.IntN(len(choices))]
		return strconv.Itoa(choice.Low + r.IntN(choice.High-choice.Low+1))
	case wire.FormNumber:
		_, limit, _ := strings.Cut(leaf.Limit(), " to ")
		most, _ := strconv.Atoi(cmp.Or(limit, "99999")) // An ASN.1 integer has no limit.
		return strconv.Itoa(r.IntN(most + 1))
	case wire.FormOctets:
		for range size {
			value = append(value, byte(r.IntN(256)))
		}
		return hex.EncodeToString(value)
	default:
		for range size {
			value = append(value, byte('0'+r.IntN(10)))
		}
		return string(value)
	}
}

// randomise gives the fields at and below a path random values and optional parts, keeping the message valid.
func randomise(r *rand.Rand, m *wire.Message, path string) *wire.Message {
	keep := func(edited *wire.Message, err error) {
		if err == nil && len(edited.Problems) == 0 {
			m = edited
		}
	}
	if n := m.Root.Child(path); n.IsLeaf() || n.Label == "" && n.Parent != nil {
		if !n.Computed() && n.Key() != "message-type" {
			keep(m.Set(path, randomValue(r, n)))
		}
		return m
	}
	for i := 0; ; i++ {
		group := m.Root.Child(path)
		for tries := 0; i == len(group.Children) && tries < 2 && path != "" && group.Extensible() && r.IntN(6) > 0; tries++ {
			if all := group.Additions(); len(all) > 0 && len(group.Octets()) < 24 {
				edited, _, err := m.Add(group, all[r.IntN(len(all))].Key)
				keep(edited, err)
				group = m.Root.Child(path)
			}
		}
		if i >= len(group.Children) {
			return m
		}
		if child := group.Children[i]; child.Label == "" {
			keep(m.Set(path, randomValue(r, child)))
		} else {
			m = randomise(r, m, child.Path())
		}
	}
}

// randomMessages returns every message type, and every optional parameter in each message that may carry it.
func randomMessages(t *testing.T) []*wire.Message {
	t.Helper()
	r := rand.New(rand.NewPCG(763, 1))
	var messages []*wire.Message
	carried := map[*wire.Parameter]bool{}
	for _, kind := range protocol.Messages {
		plain := newMessage(t, kind.Acronym)
		for range 6 {
			messages = append(messages, randomise(r, plain, ""))
		}
		for _, p := range slices.Concat(kind.Fixed, kind.Mandatory) {
			carried[p] = true
		}
		for _, p := range kind.Optional {
			m, path := plain, p.Key
			if plain.Root.Child(p.Key) == nil {
				var err error
				if m, path, err = plain.Add(plain.Root, p.Key); err != nil {
					t.Fatal(err)
				}
			}
			wantProblem(t, m, "")
			rounds := 1
			if !carried[p] {
				rounds = map[string]int{"access-transport": 300, "user-service-information": 80, "cause-indicators": 80}[p.Key] + 8
			}
			for range rounds {
				messages = append(messages, randomise(r, m, path))
			}
			carried[p] = true
		}
	}
	bicc := decode(t, "0100 41 01 7805 8581c0 0000 00", wire.Whole)
	for range 300 {
		messages = append(messages, randomise(r, bicc, "application-transport.application-information"))
	}
	for _, p := range protocol.Parameters.Members {
		if !carried[p] {
			t.Errorf("no message carries %s", p.Key)
		}
	}
	return messages
}

func TestTsharkReadsRandomMessagesAsWeDo(t *testing.T) {
	c := newComparison(t)
	messages := randomMessages(t)
	// Forms that chance seldom reaches: X.25 in low layer compatibility, and three kinds of diagnostic.
	for _, text := range []string{"010009 01 030b 7c09 8890 462087 66200782 00", "01000c 0200 03 828182", "01000c 0200 03 809586", "01000c 0200 03 82ab7d", "01002f 0200 03 82e141"} {
		messages = append(messages, decode(t, text, wire.Whole))
	}
	for i, fields := range dissect(t, messages) {
		wiretest.Lossless(t, tables.Standard(), messages[i])
		for _, difference := range c.differences(messages[i], fields) {
			t.Errorf("%x: %s", messages[i].Octets, difference)
		}
	}
	for name := range c.names {
		if c.agreed[name] == 0 {
			t.Errorf("no message had %s to compare", name)
		}
	}
	for _, d := range disagreements {
		if !c.met[d] {
			t.Logf("with this tshark there is no disagreement on %s%s (%s)", d.field, d.from, d.right)
		}
	}
	t.Logf("%d messages agree on %d of tshark's fields", len(messages), len(c.agreed))
}
