package mask_test

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/reference/compare"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// needed are the ends of the paths of all that masking may keep, although it can hold four digits.
// Measures, which have a unit, come on top. The test does not ask the tables, so a new mark must be argued here too.
var needed = strings.Fields(`cic call-reference.value endpoint-reference.value vpci vci connection-identifier
	origination-signalling-identifier destination-signalling-identifier
	origination-connection-link-identifier destination-connection-link-identifier
	point-code signalling-point-code origination-isc-point-code
	range-and-status.status circuit-assignment-map.map further-channels slot-map
	mid-range.lowest mid-range.highest multiplier snap.oui snap.pid
	invoke-id linked-id local-value global-value diagnostic.index currency-factor currency-scale reference-id
	charge-unit-time-interval line`)

func isNeeded(n *wire.Node) bool {
	path := "." + n.Key()
	for at := n.Parent; at.Parent != nil; at = at.Parent {
		path = "." + at.Key() + path
	}
	path = strings.TrimSuffix(path, ".")
	return slices.ContainsFunc(needed, func(end string) bool { return strings.HasSuffix(path, "."+end) })
}

// someDigits has no 0, which is what blanking leaves.
func someDigits(r *rand.Rand, count int) string {
	digits := make([]byte, count)
	for i := range digits {
		digits[i] = byte('1' + r.IntN(9))
	}
	return string(digits)
}

func swapped(digits string) string {
	pairs := []byte(digits)
	for i := 1; i < len(pairs); i += 2 {
		pairs[i-1], pairs[i] = pairs[i], pairs[i-1]
	}
	return string(pairs)
}

// planted returns a message with digits in its opaque fields, in BCD or IA5, as real senders put them there.
func planted(r *rand.Rand, m *wire.Message) *wire.Message {
	octets := bytes.Clone(m.Octets)
	for n := range m.Root.Leaves() {
		if part := octets[n.From/8 : n.To/8]; n.Form() == wire.FormOctets && r.IntN(2) == 0 {
			copy(part, someDigits(r, len(part)))
		} else if n.Form() == wire.FormOctets {
			_, _ = hex.Decode(part, []byte(someDigits(r, 2*len(part)))) // They are digits.
		}
	}
	return m.Protocol.Decode(octets, m.Start)
}

// randomMessages has each parameter of a protocol several times, with random content.
func randomMessages(r *rand.Rand, p *wire.Protocol) (messages []*wire.Message) {
	rounds := map[string]int{"access-transport": 60, "application-transport": 60,
		"facility": 20, "remote-operations": 20}
	done := map[string]bool{}
	for _, kind := range p.Messages {
		plain, _ := p.New(kind)
		messages = append(messages, compare.Randomise(r, plain, ""))
		for _, parameter := range slices.Concat(kind.Fixed, kind.Mandatory, kind.Optional) {
			key, m := parameter.Key, plain
			if done[key] {
				continue
			}
			done[key] = true
			if m.Root.Child(key) == nil {
				m, _, _ = m.Add(m.Root, key)
			}
			for range 4 + rounds[key] {
				messages = append(messages, planted(r, compare.Randomise(r, m, key)))
			}
		}
	}
	return messages
}

func runsOf(value string) (runs []string) {
	for ; len(value) >= 4; value = value[1:] {
		if strings.Trim(value[:4], "0123456789") == "" {
			runs = append(runs, value[:4])
		}
	}
	return runs
}

func checkNoNewProblem(t *testing.T, m, masked *wire.Message) {
	t.Helper()
	for _, p := range masked.Problems {
		same := func(old wire.Problem) bool { return old.Octet == p.Octet && old.Error == p.Error }
		if !slices.ContainsFunc(m.Problems, same) {
			t.Errorf("%s %x became %x: %s", m.Protocol.Key, m.Octets, masked.Octets, p.Text)
		}
	}
}

// checkMasked holds a message without errors to all that masking promises, and returns how many values it looked for.
func checkMasked(t *testing.T, m, masked *wire.Message) (values int) {
	t.Helper()
	checkNoNewProblem(t, m, masked)
	var shown string // all the digits and characters that are left
	for n := range masked.Root.Leaves() {
		if !isNeeded(n) && (n.Form() == wire.FormDigits || n.Form() == wire.FormText) {
			shown += n.Value + " "
		}
	}
	for n := range m.Root.Leaves() {
		after := masked.Find(n.Path())
		if after == nil || after.From != n.From || after.To != n.To {
			t.Fatalf("%x became %x, in which %s has moved", m.Octets, masked.Octets, n.Path())
		}
		var survives bool
		switch form := n.Form(); {
		case isNeeded(n) || n.Computed() || n.Unit() != "":
			continue
		case form == wire.FormDigits || form == wire.FormText:
			value := n.Value
			if n.Key() == "e164" {
				value = strings.TrimLeft(value, "0")
			}
			survives = slices.ContainsFunc(runsOf(value), func(run string) bool { return strings.Contains(shown, run) })
		case form == wire.FormOctets:
			survives = sharesDigits(n.Octets(), after.Octets())
		default:
			survives = (n.Number > 999 || n.Number < -999) && n.Number == after.Number
		}
		if values += min(len(runsOf(n.Value)), 1); survives {
			t.Errorf("%s %s = %s survives as %s", m.Protocol.Key, n.Path(), n.Value, after.Value)
		}
	}
	return values
}

// sharesDigits reports whether four digits, in BCD or IA5, are where they were.
func sharesDigits(before, after []byte) bool {
	spellings := func(octets []byte) []string {
		return []string{string(octets), hex.EncodeToString(octets), swapped(hex.EncodeToString(octets))}
	}
	now := spellings(after)
	for form, old := range spellings(before) {
		isIA5 := strings.Trim(string(before), "P0123456789") == ""
		for i := 0; i+4 <= len(old) && (form == 0 || !isIA5); i++ {
			if run := old[i : i+4]; run == now[form][i:i+4] && strings.Trim(run, "123456789") == "" {
				return true
			}
		}
	}
	return false
}

func TestNoNumberSurvivesInRandomMessages(t *testing.T) {
	for seed, p := range tables.Standard().Protocols {
		values := 0
		for i, m := range randomMessages(rand.New(rand.NewPCG(15, uint64(seed))), p) {
			values += checkMasked(t, m, mask.Seeded(uint64(i)).Message(m))
		}
		if values < 50 {
			t.Errorf("%s has only %d values to look for", p.Key, values)
		}
	}
}

func TestNoNumberSurvivesInTheCorpus(t *testing.T) {
	suite, values := tables.Standard(), 0
	starts := map[string]wire.Start{"cic": wire.Whole, "type": wire.FromType, "": wire.Whole}
	for _, file := range []string{"isup.tsv", "dss2.tsv"} {
		for i, row := range reference.Rows(t, reference.Shared(t, "corpus/"+file)) {
			start, ok := starts[row["framing"]]
			if !ok {
				t.Fatalf("the framing %q is not known", row["framing"])
			}
			octets, _ := hex.DecodeString(row["hex"])
			key := map[string]string{"itu": "isup", "ansi": "ansi", "": "dss2"}[row["variant"]]
			m := suite.Protocol(key).Decode(octets, start)
			masked := mask.Seeded(uint64(i)).Message(m)
			if !m.HasErrors() {
				values += checkMasked(t, m, masked)
			}
			checkNoNewProblem(t, m, masked)
			numbers := row["tshark_called"] + "," + row["tshark_calling"] + "," + row["tshark_numbers"]
			for number := range strings.SplitSeq(numbers, ",") {
				if number = strings.TrimRight(number, "F"); len(runsOf(number)) > 0 && holds(masked.Octets, number) {
					t.Errorf("%s: %s survives in %x", row["source"], number, masked.Octets)
				}
			}
		}
	}
	if values < 100 {
		t.Errorf("there are only %d values to look for", values)
	}
}

// holds reports whether digits occur anywhere in some octets, in IA5 or in either order of BCD.
func holds(octets []byte, digits string) bool {
	text := hex.EncodeToString(octets)
	return strings.Contains(text+" "+swapped(text)+" "+string(octets), digits)
}

// setUp returns a protocol's first message of a call, with both numbers.
func setUp(t *testing.T, p *wire.Protocol, called, calling string) *wire.Message {
	t.Helper()
	m, err := p.New(cmp.Or(p.Message("IAM"), p.Message("SETUP")))
	if err == nil && m.Find("calling-party-number") == nil {
		m, _, err = m.Add(m.Root, "calling-party-number")
	}
	if err == nil {
		m, err = m.Set("called-party-number.digits", called)
	}
	if err == nil {
		m, err = m.Set("calling-party-number.digits", calling)
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestCutMessagesGainNoProblem(t *testing.T) {
	for seed, p := range tables.Standard().Protocols {
		r := rand.New(rand.NewPCG(16, uint64(seed)))
		for i, whole := range randomMessages(r, p) {
			m := p.Decode(whole.Octets[:r.IntN(len(whole.Octets))], wire.Whole)
			checkNoNewProblem(t, m, mask.Seeded(uint64(i)).Message(m))
		}
	}
}

// A wrong octet or a wrong protocol puts digits where other fields should be.
func TestNoNumberSurvivesMisreading(t *testing.T) {
	r, protocols := rand.New(rand.NewPCG(17, 0)), tables.Standard().Protocols
	const rounds = 1200
	partly := 0
	for i := range rounds {
		called, calling := someDigits(r, 10), someDigits(r, 10)
		p := protocols[i%len(protocols)]
		octets := bytes.Clone(setUp(t, p, called, calling).Octets)
		if r.IntN(10) == 0 {
			p = protocols[r.IntN(len(protocols))]
		} else {
			octets[r.IntN(len(octets))] = byte(r.IntN(1 << (2 + r.IntN(7))))
		}
		m := p.Decode(octets, wire.Whole)
		masked := mask.Seeded(uint64(i)).Message(m)
		checkNoNewProblem(t, m, masked)
		for _, number := range []string{called, calling} {
			if holds(masked.Octets, number) {
				t.Errorf("%s: %s survives in %x", p.Key, number, masked.Octets)
			}
			for ; len(number) >= 6; number = number[1:] {
				if holds(masked.Octets, number[:6]) {
					partly++
					break
				}
			}
		}
	}
	if partly > rounds/200 {
		t.Errorf("six digits of %d numbers survive", partly)
	}
}
