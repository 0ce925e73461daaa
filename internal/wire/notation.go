package wire

import (
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// How integers, digits, characters and octets are written as values, both ways.

const digitNames = "0123456789ABCDEF"

func parseInteger(text string) ([]byte, error) {
	digits, negative := strings.CutPrefix(text, "-")
	value, ok := parseNumber(digits)
	if decimal, err := strconv.ParseInt(text, 10, 64); err == nil {
		return integerOctets(decimal), nil
	}
	if !ok || negative || value == math.MaxInt {
		return nil, fmt.Errorf("%q is not a whole number that fits in eight octets", text)
	}
	return integerOctets(int64(value)), nil
}

// integerOctets is a number in two's complement, in as few octets as hold it.
func integerOctets(value int64) []byte {
	octets := []byte{byte(value)}
	for value != int64(int8(value)) {
		value >>= 8
		octets = append([]byte{byte(value)}, octets...)
	}
	return octets
}

func parseDigits(text string) ([]byte, error) {
	digits := make([]byte, 0, len(text))
	for _, r := range text {
		d := hexValue(r)
		if d < 0 {
			return nil, fmt.Errorf("%q is not a digit: use 0-9 and A-F", r)
		}
		digits = append(digits, byte(d))
	}
	return digits, nil
}

func hexValue(r rune) int {
	switch {
	case r >= '0' && r <= '9':
		return int(r - '0')
	case r >= 'A' && r <= 'F':
		return int(r-'A') + 10
	case r >= 'a' && r <= 'f':
		return int(r-'a') + 10
	}
	return -1
}

func parseOctets(text string) ([]byte, error) {
	text = strings.ReplaceAll(text, " ", "")
	for _, r := range text {
		if hexValue(r) < 0 {
			return nil, fmt.Errorf("%q is not hex: use 0-9 and a-f", r)
		}
	}
	if len(text)%2 != 0 {
		return nil, fmt.Errorf("%d hex digits leave half an octet: each octet needs two", len(text))
	}
	return hex.DecodeString(text)
}

// FormatIA5 escapes what is not printable, and what the text form would take
// for padding or a comment.
func FormatIA5(octets []byte) string {
	var b strings.Builder
	for i, c := range octets {
		padding := c == ' ' && (i == 0 || i == len(octets)-1)
		comment := c == '#' && (i == 0 || octets[i-1] == ' ')
		if c < ' ' || c > '~' || c == '\\' || padding || comment {
			fmt.Fprintf(&b, `\x%02x`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}

func parseIA5(text string) ([]byte, error) {
	for _, r := range text {
		if r < ' ' || r > '~' {
			return nil, fmt.Errorf(`%q is not an IA5 character: write other octets as \xNN`, r)
		}
	}
	var octets []byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '\\' {
			escape := text[i:min(i+4, len(text))]
			n, err := strconv.ParseUint(strings.TrimPrefix(escape, `\x`), 16, 8)
			if err != nil || len(escape) < 4 {
				return nil, fmt.Errorf(`%s is not an escape: write \x and two hex digits`, escape)
			}
			c, i = byte(n), i+3
		}
		octets = append(octets, c)
	}
	return octets, nil
}
