package mask

import (
	"encoding/binary"
	"math/rand/v2"
)

// A secret is a key from which replacements follow, so that they need not be remembered. Without it,
// they cannot be told from random ones: ChaCha8 is a cryptographically strong generator.
type secret [4]uint64

func randomSecret(random func() uint64) secret { return secret{random(), random(), random(), random()} }

func (s secret) octets() (octets [32]byte) {
	for i, word := range s {
		binary.LittleEndian.PutUint64(octets[8*i:], word)
	}
	return octets
}

// with derives another secret from this one and a value.
func (s secret) with(value uint64) secret {
	s[0] ^= value
	var random rand.ChaCha8
	random.Seed(s.octets())
	return secret{random.Uint64(), random.Uint64(), random.Uint64(), random.Uint64()}
}

// stream returns random values that depend on only the secret and some octets.
func (s secret) stream(octets []byte) *rand.ChaCha8 {
	s = s.with(uint64(len(octets)))
	for len(octets) > 0 {
		var word [8]byte
		octets = octets[copy(word[:], octets):]
		s = s.with(binary.LittleEndian.Uint64(word[:]))
	}
	return rand.NewChaCha8(s.octets())
}

// ending is how many digits at the end of a number are replaced as one.
const ending = 6

// permute maps digits, each from 0 to 9, to as many others. No two numbers give the same result.
//
// The last digits go through a Feistel network, and each earlier digit is shifted by an amount that depends
// on all the digits after it. So the national and international forms of a number still end alike, but
// numbers that begin alike do not show it: otherwise one known number would give away its neighbours.
func (s secret) permute(digits []byte) []byte {
	const rounds = 10
	first := max(len(digits)-ending, 0)
	value, sizes := valueOf(digits[first:]), [2]uint64{1, 1}
	for i := range len(digits) - first {
		sizes[i%2] *= 10
	}
	s = s.with(uint64(len(digits) - first))
	result, after := make([]byte, len(digits)), s.with(value)
	for round := range uint64(rounds) {
		left, right := value/sizes[1], value%sizes[1]
		value = right*sizes[0] + (left+s.with((round+1)<<32 | right)[0]%sizes[0])%sizes[0]
	}
	for i := len(digits) - 1; i >= first; i-- {
		result[i], value = byte(value%10), value/10
	}
	for i := first - 1; i >= 0; i-- {
		result[i] = (digits[i] + byte(after[1]%10)) % 10
		after = after.with(uint64(digits[i]))
	}
	return result
}
