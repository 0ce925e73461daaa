package dump

import "strings"

// base64 reads the lines that are Base64, in either alphabet, or Base32, after any label.
func (s *source) base64() ([]Split, *Error) {
	var lines Split
	var joined []byte
	previous := ""
	eachLine(s.text, func(line string, start int) bool {
		words := strings.Fields(line)
		if n := len(words); n == 0 || n > 1 && !strings.ContainsAny(words[n-2][len(words[n-2])-1:], ":=") {
			return true
		}
		word := strings.Trim(words[len(words)-1], `"',;`)
		if s.form == Any && !looksBase64(word) && (len(previous) < 8 || strings.HasSuffix(previous, "=") || len(words) > 1) {
			return true
		}
		variants := s.unpacked(word)
		if variants == nil && lines != nil && s.unpacked("A"+word) != nil { // A line may end inside an octet.
			variants = []Variant{{Form: Base64}}
		}
		if variants != nil {
			s.use(start, start+len(line))
			lines = append(lines, Piece{Line: s.lineAt(start), Variants: variants})
			previous, joined = word, append(joined, word...)
		}
		return true
	})
	whole := s.unpacked(string(joined))
	if len(lines) < 2 || whole == nil { // Padding ends a message.
		return only(lines), nil
	}
	return []Split{{{Line: lines[0].Line, Variants: whole}}, lines}, nil
}

// looksBase64 tells Base64 from faulty hex and from words. Signalling has many
// zero bits, which Base64 spells with an A, and so does Base32.
func looksBase64(word string) bool {
	return len(word) >= 4 && countDigits(word)*2 < len(word) && strings.Contains(word[1:], "A") && (len(word)%4 == 0 || len(word) > 8) &&
		(strings.ToUpper(word) != word || strings.Contains(word, "=") || strings.Count(word, "A")*3 > len(word) ||
			len(word) >= 8 && len(word)%4 == 0 && countDigits(word) > 0 && hexRun(word) < 2 && strings.Trim(word, base64Digits) == "" ||
			len(word) >= 16 && strings.Trim(word, base32Digits) == "" && countDigits(word) > 0)
}

const (
	capitals     = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	base32Digits = capitals + "234567"
	base64Digits = capitals + "abcdefghijklmnopqrstuvwxyz0123456789+/"
)

// unpacked returns the readings of a word that the form allows. A long one with no small letter is likelier Base32.
func (s *source) unpacked(word string) (variants []Variant) {
	word = strings.ReplaceAll(strings.ReplaceAll(strings.TrimRight(word, "="), "-", "+"), "_", "/")
	if octets := unpack(word, base64Digits, 6); octets != nil && s.form != Base32 {
		variants = append(variants, Variant{Form: Base64, Octets: octets})
	}
	if octets := unpack(word, base32Digits, 5); octets != nil && s.form != Base64 {
		if variants = append(variants, Variant{Form: Base32, Octets: octets}); len(word) > 12 {
			variants[0], variants[len(variants)-1] = variants[len(variants)-1], variants[0]
		}
	}
	return variants
}

// unpack joins digits of some bits each. It returns nil if one is foreign, or is left over whole.
func unpack(word, digits string, width int) (octets []byte) {
	held, bits := 0, 0
	for i := range len(word) {
		value := strings.IndexByte(digits, word[i])
		if value < 0 {
			return nil
		}
		if held, bits = held<<width|value, bits+width; bits >= 8 {
			bits -= 8
			octets = append(octets, byte(held>>bits))
		}
	}
	if bits >= width {
		return nil
	}
	return octets
}
