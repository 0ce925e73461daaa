package diff_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/isuplab/isuplab/internal/diff"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// decode reads "hex", "protocol:hex" or "protocol:start:hex".
func decode(t *testing.T, text string) *wire.Message {
	t.Helper()
	parts := strings.Split(strings.ReplaceAll(text, " ", ""), ":")
	octets, err := hex.DecodeString(parts[len(parts)-1])
	if err != nil {
		t.Fatal(err)
	}
	key, start := tables.ISUP, wire.Whole
	if len(parts) > 1 {
		key = parts[0]
	}
	if len(parts) > 2 {
		start = wire.Start(parts[1])
	}
	return tables.Standard().Protocol(key).Decode(octets, start)
}

func differences(r *diff.Result) (lines []string) {
	for _, row := range r.Rows {
		values := [2]string{"absent", "absent"}
		for side, cell := range row.Cells {
			if cell != nil {
				values[side] = cell.Value
			}
		}
		if row.Status == diff.Differs {
			lines = append(lines, fmt.Sprintf("%s: %s | %s", row.Path, values[0], values[1]))
		}
	}
	return lines
}

// litBits is a mask of the bits of one side that differ, in hex.
func litBits(r *diff.Result, side int) string {
	mask := make([]byte, len(r.Bits[side])/8)
	for bit, status := range r.Bits[side] {
		if status == diff.Differs {
			mask[bit/8] |= 0x80 >> (bit % 8)
		}
	}
	return hex.EncodeToString(mask)
}

// The octets are laid out by hand from Q.763. In an ANM, 3d is the hop counter, 31 the propagation delay counter,
// 4d the backward GVNS and 03 the access transport.
func TestDifferencesAndTheirBits(t *testing.T) {
	for name, c := range map[string]struct {
		left, right       string
		want              []string
		leftLit, rightLit string
	}{
		"the same": {"0100 0c 0200 028090", "0100 0c 0200 028090", nil, "0000 00 0000 000000", "0000 00 0000 000000"},
		"one value": {"0100 0c 0200 028090", "0100 0c 0200 028093",
			[]string{"cause-indicators.cause-value: 16 | 19"}, "0000 00 0000 000003", "0000 00 0000 000003"},
		"a CIC, low octet first": {"0100 1000", "0101 1000", []string{"cic: 1 | 257"}, "0001 0000", "0001 0000"},
		"spare bits":             {"0100 1000", "0180 1000", []string{"spare: 0 | 8"}, "0080 0000", "0080 0000"},
		"with and without a CIC": {"0100 0c 0200 028090", "isup:type:0c 0200 028091",
			[]string{"cic: 1 | absent", "cause-indicators.cause-value: 16 | 17"},
			"ff0f 00 0000 000001", "00 0000 000001"},
		"one more digit, and no word of the length, the filler or the odd/even bit": {
			"isup:called-party-number:8310 2103", "isup:called-party-number:0310 2143",
			[]string{"called-party-number.digits: 123 | 1234"}, "0000 0000", "0000 00f0"},
		"a parameter on one side": {"0100 09 00", "0100 09 01 3d011f 00",
			[]string{"hop-counter: absent | 31"}, "0000 00 00", "0000 00 00 00001f 00"},
		"another order": {"0100 09 01 3d011f 31020005 00", "0100 09 01 31020005 3d011f 00",
			[]string{"order: hop-counter,propagation-delay-counter | propagation-delay-counter,hop-counter"},
			"0000 00 00 000000 00000000 00", "0000 00 00 00000000 000000 00"},
		"another order and a value": {"0100 09 01 3d011f 31020005 00", "0100 09 01 31020005 3d011e 00",
			[]string{"order: hop-counter,propagation-delay-counter | propagation-delay-counter,hop-counter",
				"hop-counter: 31 | 30"},
			"0000 00 00 000001 00000000 00", "0000 00 00 00000000 000001 00"},
		"a repeat": {"0100 09 01 4d0181 00", "0100 09 01 4d0181 4d0182 00",
			[]string{"backward-gvns[2].terminating-access: absent | 2"},
			"0000 00 00 000000 00", "0000 00 00 000000 000003 00"},
		"an empty parameter on one side": {"0100 09 00", "0200 09 01 0300 00",
			[]string{"cic: 1 | 2", "access-transport.name: absent | 3"}, "0300 00 00", "0300 00 00 ff00 00"},
		"another type": {"0100 09 00", "0100 10 00", []string{"message-type: 9 | 16"}, "0000 19 00", "0000 19 00"},
		"the same octets in another protocol": {"0100 09 00", "ansi:0100 09 00",
			[]string{"protocol: isup | ansi"}, "0000 00 00", "0000 00 00"},
		"a wider CIC": {"0100 09 00", "bicc:03000000 09 00",
			[]string{"protocol: isup | bicc", "cic: 1 | 3"}, "0200 00 00", "02f0ffff 00 00"},
		"a wrong length": {"0100 0c 0200 028090", "0100 0c 0200 038090",
			[]string{"cause-indicators.length: 2 | 3"}, "0000 00 0000 010000", "0000 00 0000 010000"},
		"trailing octets": {"0100 1000", "0100 1000 ab",
			[]string{"trailing-octets: absent | ab"}, "0000 0000", "0000 0000 ff"},
	} {
		t.Run(name, func(t *testing.T) {
			r := diff.Compare(decode(t, c.left), decode(t, c.right))
			if d := cmp.Diff(c.want, differences(r)); d != "" {
				t.Error(d)
			}
			for side, want := range []string{c.leftLit, c.rightLit} {
				if got := litBits(r, side); got != strings.ReplaceAll(want, " ", "") {
					t.Errorf("side %d has the bits %s lit, want %s", side, got, want)
				}
			}
		})
	}
}

// randomMessage is a new message of any type with some parameters added, and often damaged.
func TestAParameterThatOneSideLacksIsOneDifference(t *testing.T) {
	const fixed, called = "0100 01 00 2001 0a 00 ", "07 03100252551024 "
	bare := decode(t, fixed+"0200"+called)
	// It has another CIC, a calling number and a bearer.
	fuller := decode(t, "02"+fixed[2:]+"0209"+called+"0a0703130252551010 1d029090 00")
	for _, r := range []*diff.Result{diff.Compare(bare, fuller), diff.Compare(fuller, bare)} {
		if r.Summary() != "3 differences." || r.Count(diff.Differs) < 10 {
			t.Errorf("%s %q", r.Summary(), differences(r))
		}
	}
}

func randomMessage(t *testing.T, r *rand.Rand, p *wire.Protocol) *wire.Message {
	t.Helper()
	m, err := p.New(p.Messages[r.IntN(len(p.Messages))])
	if err != nil {
		t.Fatal(err)
	}
	for range r.IntN(4) {
		key := p.Parameters.Members[r.IntN(len(p.Parameters.Members))].Key
		if added, _, err := m.Add(m.Root, key); err == nil {
			m = added
		}
	}
	return m
}

func changed(r *rand.Rand, m *wire.Message) *wire.Message {
	octets, at := slices.Clone(m.Octets), r.IntN(len(m.Octets))
	switch r.IntN(6) {
	case 0:
		octets = octets[:at+1]
	case 1:
		octets = slices.Insert(octets, at, byte(r.IntN(3)))
	case 2:
		a, b := m.Root.Children[r.IntN(len(m.Root.Children))], m.Root.Children[r.IntN(len(m.Root.Children))]
		if a.Movable() && b.Movable() {
			if swapped, err := m.Swap(a, b); err == nil {
				return swapped
			}
		}
	default:
		octets[at] ^= 1 << r.IntN(8)
	}
	return m.Protocol.Decode(octets, m.Start)
}

func checkProperties(t *testing.T, left, right *wire.Message) {
	t.Helper()
	r, swapped := diff.Compare(left, right), diff.Compare(right, left)
	fail := func(what string) {
		t.Helper()
		t.Fatalf("%s:%x and %s:%x: %s\n%q",
			left.Protocol.Key, left.Octets, right.Protocol.Key, right.Octets, what, differences(r))
	}
	same := left.Protocol == right.Protocol && bytes.Equal(left.Octets, right.Octets)
	if same != (r.Count(diff.Differs) == 0) {
		fail("the verdict is wrong")
	}
	if r.Count(diff.Differs) != swapped.Count(diff.Differs) || litBits(r, diff.Left) != litBits(swapped, diff.Right) {
		fail("swapping the sides changes the result")
	}
	for side, m := range []*wire.Message{left, right} {
		rows := map[*wire.Node]int{}
		for _, row := range r.Rows {
			if cell := row.Cells[side]; cell != nil && cell.Field != nil {
				if rows[cell.Field]++; cell.Field.Path() != row.Path {
					fail(cell.Field.Path() + " is in the row of " + row.Path)
				}
			}
		}
		for leaf := range m.Root.Leaves() {
			if rows[leaf] != 1 {
				fail(leaf.Path() + " is not in exactly one row")
			}
		}
	}
}

func TestOnlyEqualOctetsAreTheSameAndEveryFieldHasOneRow(t *testing.T) {
	r, protocols := rand.New(rand.NewPCG(1, 2)), tables.Standard().Protocols
	for range 1500 {
		left := randomMessage(t, r, protocols[r.IntN(len(protocols))])
		right := changed(r, left)
		checkProperties(t, left, right)
		checkProperties(t, right, changed(r, right))
		checkProperties(t, right, randomMessage(t, r, protocols[r.IntN(len(protocols))]))
	}
}

func TestAFlippedBitIsLitOnBothSidesIfTheLayoutStays(t *testing.T) {
	iam := decode(t, "0100010020010a00020a0884102120550541020a070313025255109900")
	tried := 0
	for bit := range 8 * len(iam.Octets) {
		flipped := iam.Flip(bit)
		r := diff.Compare(iam, flipped)
		if r.Count(diff.Differs) != 1 || r.Count(diff.Follows) != 0 {
			continue
		}
		tried++
		for side, bits := range r.Bits {
			if slices.Index(bits, diff.Differs) != bit || slices.Contains(bits[bit+1:], diff.Differs) {
				t.Errorf("bit %d, side %d: %s is lit", bit, side, litBits(r, side))
			}
		}
	}
	if tried < 8*len(iam.Octets)/2 {
		t.Errorf("only %d bits keep the layout", tried)
	}
}

func FuzzCompare(f *testing.F) {
	f.Add(uint8(0), uint8(0), []byte{1, 0, 12, 2, 0, 2, 0x80, 0x90}, []byte{1, 0, 9, 1, 0x3d, 1, 31, 0})
	f.Fuzz(func(t *testing.T, a, b uint8, left, right []byte) {
		all := tables.Standard().Protocols
		p, q := all[int(a)%len(all)], all[int(b)%len(all)]
		checkProperties(t, p.Decode(left, wire.Whole), q.Decode(right, wire.Whole))
	})
}
