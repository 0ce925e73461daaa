package mask

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// field masks a leaf in a copy of its message's octets. It returns the places of any digits, which it leaves.
func (k *Masker) field(n *wire.Node, message []byte) number {
	if n.From == n.To {
		return nil
	}
	how, octets := n.Masking(), message[n.From/8:(n.To+7)/8]
	if how == wire.MaskSubaddress && len(octets) > 1 && octets[0] == localIA5 {
		octets = octets[1:]
	}
	switch how = refine(how, n, octets); how {
	case wire.MaskKeep:
		return nil
	case wire.MaskBlank:
		note(&k.blanked, nameOf(n))
		blank(n, message, octets)
		return nil
	}
	note(&k.replaced, nameOf(n))
	switch form := n.Form(); {
	case how == wire.MaskIP:
		k.address(n.Meaning(), octets)
	case how == wire.MaskKey:
		return number{{&octets[0], 0}}
	case form == wire.FormDigits:
		return decimalDigits(n, message, how == wire.MaskPadded)
	case form == wire.FormText || how == wire.MaskCharacters:
		return k.text(octets, form == wire.FormText)
	default:
		k.identifier(n, message)
	}
	return nil
}

// localIA5 is the first octet of an NSAP address that consists of characters.
const localIA5 = 0x50

// refine settles those ways of masking that depend on the value.
func refine(how wire.Masking, n *wire.Node, octets []byte) wire.Masking {
	const mostCodes = 3
	var keep bool
	switch how {
	case wire.MaskKeep:
		keep = n.Form() != wire.FormOctets || !hidesNumber(octets)
	case wire.MaskCharacters, wire.MaskSubaddress:
		keep = how == wire.MaskCharacters && len(octets) == 1 // In ASN.1, that is one of a few choices.
		if !keep && !slices.ContainsFunc(octets, func(c byte) bool { return c < ' ' || c > '~' }) {
			return wire.MaskCharacters
		}
	case wire.MaskSDP:
		keep = describesMedia(string(octets))
	case wire.MaskCodes:
		keep = len(octets) <= mostCodes && n.Parent.Parent.Child(n.Parent.Key()+"[4]") == nil
	case wire.MaskKey:
		if keep = n.Number > 9; !keep {
			return how
		}
	default:
		return how
	}
	if keep {
		return wire.MaskKeep
	}
	return wire.MaskBlank
}

// describesMedia reports whether a line of SDP is of a kind that names no host and no person.
func describesMedia(line string) bool {
	for _, start := range [...]string{"v=", "t=0 0", "m=", "a=ipbcp:", "a=rtpmap:", "a=ptime:"} {
		if strings.HasPrefix(line, start) {
			return true
		}
	}
	return false
}

// nameOf names a leaf in the list of changes, by the innermost parameter that holds it.
func nameOf(n *wire.Node) string {
	for at := n; at != nil; at = at.Parent {
		if at.Parameter != nil {
			if n.Label == "" || n.Label == "digits" || n.Label == "content" || n.Name() == at.Parameter.Name {
				return at.Parameter.Name
			}
			return at.Parameter.Name + " (" + n.Name() + ")"
		}
	}
	return n.Name()
}

// blank sets a leaf's bits to 0, or its characters to x.
func blank(n *wire.Node, message, octets []byte) {
	switch {
	case n.Masking() == wire.MaskSDP:
		if octets = bytes.TrimRight(octets, "\r\n"); len(octets) > 1 && octets[1] == '=' {
			octets = octets[2:]
		}
		fill(octets, 'x')
	case n.Form() == wire.FormText:
		fill(octets, 'x')
	case n.From%8 == 0 && n.To%8 == 0:
		clear(octets)
	default:
		overwrite(n, message, func() uint64 { return 0 })
	}
}

func fill(octets []byte, with byte) {
	for i := range octets {
		octets[i] = with
	}
}

// overwrite gives each bit of a leaf the lowest bit of a value.
func overwrite(n *wire.Node, message []byte, next func() uint64) {
	for _, r := range n.Bits() {
		for bit := r.Offset; bit < r.Offset+r.Length; bit++ {
			shift := 7 - bit%8
			message[bit/8] = message[bit/8]&^(1<<shift) | byte(next()&1)<<shift
		}
	}
}

// identifier replaces a binary value.
func (k *Masker) identifier(n *wire.Node, message []byte) {
	overwrite(n, message, k.secret.stream([]byte(n.Value)).Uint64)
	// An integer of ASN.1 must stay in its shortest form, so its first nine bits must not all be the same.
	if n.Form() == wire.FormNumber && n.Limit() == "" {
		if first := binary.BigEndian.Uint16(message[n.From/8:]) >> 7; first == 0 || first == 1<<9-1 {
			message[n.From/8] = 1
		}
	}
}

// decimalDigits returns the places of the digits 0 to 9 of a leaf. Other signals, such as ST, stay as they are.
func decimalDigits(n *wire.Node, message []byte, padded bool) number {
	digits := make(number, 0, len(n.Value))
	for i, signal := range []byte(n.Value) {
		if signal > '9' || padded && signal == '0' && len(digits) == 0 {
			continue
		}
		half := n.From/4 + i
		if n.LowHalfFirst() {
			half ^= 1
		}
		digits = append(digits, digit{&message[half/2], uint8(4 - half%2*4)})
	}
	return digits
}

// text returns the digits of a text as one number. If the text is more than a number, it replaces all else
// with letters, even the spaces, so that the shape of a name does not show. In octets that only look like
// text, punctuation may be digits in BCD, so it never stays.
func (k *Masker) text(octets []byte, isText bool) number {
	var random *rand.ChaCha8
	if !isText || len(bytes.Trim(octets, "0123456789*#+-(). ")) > 0 {
		random = k.secret.stream(bytes.ToUpper(bytes.TrimRight(octets, " ")))
	}
	var digits number
	for i, c := range octets {
		switch {
		case isIA5Digit(c):
			digits = append(digits, digit{&octets[i], 0})
		case random != nil:
			octets[i] = 'a' + byte(random.Uint64()%26)
		}
	}
	return digits
}
