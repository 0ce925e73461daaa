package wire

// kind is what a Field is. The methods below rely on the order of the constants.
type kind uint8

const (
	// Leaves that are given a value.
	kindNumber kind = iota
	kindType
	kindInteger
	kindDigits
	kindNibbles
	kindText
	kindOctets
	kindTruncated

	// Leaves that compute themselves.
	kindConstant
	kindExtension
	kindLength
	kindPointer
	kindOddEven
	kindCode

	// Structures.
	kindGroup
	kindRepeat
	kindChain
	kindOctet
	kindOptional
	kindSwitch
	kindCase
	kindLowFirst
	kindBERLength
	kindExtensibleLength
	kindList
	kindBody
)

func (k kind) computed() bool { return k >= kindConstant && k <= kindCode }

func (k kind) isLeaf() bool { return k < kindGroup }

func (k kind) numeric() bool { return k == kindNumber || k == kindType || k.computed() }

// labelled reports whether a field has a label of its own in paths. Other structures only arrange theirs.
func (k kind) labelled() bool { return k.isLeaf() || k == kindGroup || k == kindRepeat }

// given reports whether a user gives a field its value, or it is a group of such.
func (k kind) given() bool { return k.labelled() && !k.computed() }
