package isup

import (
	"slices"

	. "github.com/isuplab/isuplab/internal/wire"
)

// The message types that open and end a call, and those that concern circuits and not calls.
const typeIAM, typeRLC = 0x01, 0x10

var supervision = []byte{0x13, 0x14, 0x15, 0x16, 0x17, 0x18, 0x19, 0x1a, 0x1b, 0x29, 0x2a, 0x2b, 0x34, 0x35}

// CallByCIC tells calls apart by a code of some bits, which fills the octets before the message type, low octet first.
// A variant names any further messages that concern circuits and not calls.
func CallByCIC(name string, bits int, moreSupervision ...byte) func(*Protocol, []byte) CallMark {
	size := (bits + 7) / 8
	return func(_ *Protocol, octets []byte) CallMark {
		if len(octets) <= size {
			return CallMark{}
		}
		var cic uint64
		for i, octet := range octets[:size] {
			cic |= uint64(octet) << (8 * i)
		}
		code := octets[size]
		return CallMark{
			Name: CallName{Kind: name, Number: uint32(cic & (1<<bits - 1))}, Opens: code == typeIAM, Ends: code == typeRLC,
			Supervision: slices.Contains(supervision, code) || slices.Contains(moreSupervision, code),
		}
	}
}
