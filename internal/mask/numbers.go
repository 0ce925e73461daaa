package mask

import (
	"bytes"
	"slices"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/wire"
)

// A digit is half an octet of a masked copy. That also suits an IA5 digit, whose value is its low half.
type digit struct {
	octet *byte
	shift uint8
}

func (d digit) get() byte { return *d.octet >> d.shift & 15 }

func (d digit) set(value byte) { *d.octet = *d.octet&^(15<<d.shift) | value<<d.shift }

// A number is the places of its digits, which may be in several messages.
type number []digit

// A call is what the pieces of one called number have in common. They all travel the same way.
type call struct {
	route capture.Route
	name  wire.CallName
}

func markOf(m *wire.Message) wire.CallMark {
	if m.Start != wire.Whole {
		return wire.CallMark{}
	}
	return m.Protocol.Call(m.Protocol, m.Octets)
}

func nameCall(m *wire.Message, route *capture.Route) call { return call{*route, markOf(m).Name} }

// callOf returns the call of a message, and forgets the number of an earlier call of the same name.
func (k *Masker) callOf(m *wire.Message, route *capture.Route) call {
	c := nameCall(m, route)
	if markOf(m).Opens {
		delete(k.dialling, c)
	}
	return c
}

// A role is the part that some digits play in dialling.
type role uint8

const (
	otherNumber role = iota
	firstPiece
	laterPiece
)

func roleOf(m *wire.Message, n *wire.Node, route *capture.Route) role {
	key := n.Top().Key()
	isCalled := key == "called-party-number"
	switch {
	case route.Retransmission:
	case key == "subsequent-number", isCalled && m.Name() == "INFORMATION":
		return laterPiece
	case isCalled:
		return firstPiece
	}
	return otherNumber
}

func (k *Masker) addNumber(digits number, r role, c call) {
	if i, ok := k.dialling[c]; ok && r == laterPiece {
		k.numbers[i] = append(k.numbers[i], digits...)
		return
	}
	if r != otherNumber {
		k.dialling[c] = len(k.numbers)
	}
	k.numbers = append(k.numbers, digits)
}

// replaceNumbers overwrites the digits of the messages in hand.
func (k *Masker) replaceNumbers() {
	originals := make([][]byte, len(k.numbers))
	for i, places := range k.numbers {
		for _, d := range places {
			originals[i] = append(originals[i], d.get())
		}
	}
	if !k.begun && len(originals) > 0 {
		k.chooseSecret(originals)
		k.begun = true
	}
	for i, places := range k.numbers {
		for j, value := range k.replacement(originals[i]) {
			places[j].set(value)
		}
	}
	k.numbers = nil
	clear(k.dialling)
}

// run is the length of the runs of digits that must not survive.
const run = 4

// replacement returns other digits, in which no run of the original's occurs.
func (k *Masker) replacement(original []byte) []byte {
	if len(original) == 1 { // A fixed replacement would be a simple cipher for a number that is keyed digit by digit.
		return []byte{byte(k.random.Uint64() % 10)}
	}
	digits, size := k.digitSecret.permute(original), min(run, len(original))
	var inOriginal [10_000]bool
	for i := range len(original) - size + 1 {
		inOriginal[valueOf(original[i:i+size])] = true
	}
	for i := len(digits) - size; i >= 0; i-- {
		for tries := 0; tries < 10 && inOriginal[valueOf(digits[i:i+size])]; tries++ {
			digits[i] = (digits[i] + 1) % 10
		}
	}
	return digits
}

func valueOf(digits []byte) (value uint64) {
	for _, digit := range digits {
		value = 10*value + uint64(digit)
	}
	return value
}

// chooseSecret looks for a secret by which no replacement has a run of any of the numbers, even by chance.
// There are only 10,000 runs, so among many numbers it settles for one by which no whole number comes back.
func (k *Masker) chooseSecret(numbers [][]byte) {
	const fewDigits, mostWork = 200, 200_000
	numbers = slices.CompactFunc(slices.SortedFunc(slices.Values(numbers), bytes.Compare), bytes.Equal)
	total := len(bytes.Join(numbers, nil))
	avoided, sizes := map[string]bool{}, map[int]bool{}
	for _, digits := range numbers {
		size := run
		if total > fewDigits {
			size = max(run, len(digits))
		}
		for sizes[size] = true; len(digits) >= size; digits = digits[1:] {
			avoided[string(digits[:size])] = true
		}
	}
	work := 0
	clashes := func(original []byte) bool {
		work += len(original)
		digits := k.digitSecret.permute(original)
		for size := range sizes {
			for i := 0; i+size <= len(digits); i++ {
				if avoided[string(digits[i:i+size])] {
					return true
				}
			}
		}
		return false
	}
	for work < mostWork && slices.ContainsFunc(numbers, clashes) {
		k.digitSecret = randomSecret(k.random.Uint64)
	}
}
