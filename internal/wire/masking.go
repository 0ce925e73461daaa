package wire

// Masking says what becomes of a field's value when a message is masked for sharing.
type Masking uint8

// The ways to mask a field. A table names one only where the default of [Node.Masking] does not suit.
const (
	MaskKeep       Masking = iota + 1 // it says nothing about a person
	MaskReplace                       // a number, a name or an identifier
	MaskBlank                         // content that we cannot see into, or that no replacement suits
	MaskPadded                        // digits that are replaced, except for the zeros before them
	MaskCharacters                    // octets that are replaced if they are characters, and otherwise blanked
	MaskSubaddress                    // the same, after the octet by which an NSAP address announces characters
	MaskIP                            // an IP address
	MaskSDP                           // a line of SDP, which is blanked unless it only describes the media
	MaskKey                           // a number whose values 0 to 9 are keys that a user pressed
	MaskCodes                         // repeated codes, which are blanked if so many may be something else
)

// Mask says how the field is masked. On a group, it holds for the group's own fields.
func (f *Field) Mask(how Masking) *Field { f = f.with(); f.masking = how; return f }

// Public marks a field that masking keeps, although it is large enough to hold a telephone number.
func (f *Field) Public() *Field { return f.Mask(MaskKeep) }

// Masking says how a leaf is masked. Unless its table says otherwise, whatever could hold four digits is
// replaced or blanked, so a new parameter is safe from the start. A number with a unit is a measure, and stays.
func (n *Node) Masking() Masking {
	const bitsForThreeDigits = 9
	f, group := n.field, n.Parent.field
	switch {
	case f.masking != 0:
		return f.masking
	case f.kind.computed() || f.unit != "":
		return MaskKeep
	case group != nil && group.masking != 0:
		return group.masking
	case f.kind == kindOctets || f.kind == kindTruncated:
		return MaskBlank
	case n.Form() != FormChoice && (n.Form() != FormNumber || n.To-n.From > bitsForThreeDigits):
		return MaskReplace
	}
	return MaskKeep
}

// LowHalfFirst reports whether a leaf is digits of which the first is in the low half of its octet.
func (n *Node) LowHalfFirst() bool { return n.field.kind == kindDigits }
