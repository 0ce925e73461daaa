package diff

import "github.com/isuplab/isuplab/internal/wire"

// markBits gives a row's status to each bit that has another value on the other side, or is not there.
func (r *Result) markBits(row Row) {
	var fields pair
	for side, cell := range row.Cells {
		if cell != nil {
			fields[side] = cell.Field
		}
	}
	for side, n := range fields {
		if n == nil || row.Status == Same {
			continue
		}
		other := fields[1-side]
		for _, run := range n.Bits() {
			for bit := run.Offset; bit < run.Offset+run.Length; bit++ {
				at, exists := counterpart(bit, n, other)
				if !exists || Bit(r.messages[side], bit) != Bit(r.messages[1-side], at) {
					r.Bits[side][bit] = row.Status
				}
			}
		}
	}
}

// counterpart returns the bit of the other field that stands for a bit of n, and whether that field has it.
// Numbers of different widths are laid side by side from their last bits, and all else from its first.
func counterpart(bit int, n, other *wire.Node) (at int, exists bool) {
	if other == nil {
		return 0, false
	}
	at = other.From + bit - n.From
	if isPlainNumber(n) && isPlainNumber(other) {
		at = other.To + bit - n.To
	}
	return at, Owns(other, at)
}

// isPlainNumber reports whether a field is a number in one run of bits, with the highest first.
func isPlainNumber(n *wire.Node) bool { return IsNumber(n) && len(n.Bits()) == 1 }

// IsNumber reports whether a field is a number, and not digits, text or octets.
func IsNumber(n *wire.Node) bool { return n.Form() == wire.FormNumber || n.Form() == wire.FormChoice }

// Owns reports whether a bit of its message belongs to a field.
func Owns(n *wire.Node, bit int) bool {
	for _, run := range n.Bits() {
		if bit >= run.Offset && bit < run.Offset+run.Length {
			return true
		}
	}
	return false
}

// Bit returns the value of a bit, counted from the top bit of the first octet.
func Bit(m *wire.Message, bit int) byte { return m.Octets[bit/8] >> (7 - bit%8) & 1 }
