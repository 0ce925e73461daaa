package wire

// A Field is one line of a parameter's figure: some bits with a meaning, or a
// structure of other fields. Fields are listed from bit 8 of the first octet.
//
// A field's name in paths is its name in lower case with hyphens. A field with
// no name takes the name and path of its parameter or group. Names must differ
// within one group, except between the cases of a Switch.
type Field struct {
	kind   kind
	name   string
	key    string
	about  string
	ref    string
	unit   string
	grade  Grade
	bits   int // 0 for the rest of the parameter
	preset int
	max    int
	mask   int
	closed bool // a value that is not listed is spare; a chain is a Stray
	parity bool
	packed bool
	line   bool // a text ends with its first line feed
	even   bool // digits have nothing to say that they are an odd number
	values *values
	filler *Field // shares the last octet of a fixed, odd number of digits
	cases  []int
	fields []*Field
	set    *Set

	masking  Masking
	describe func(*Node) string
	check    func(*Node)
}

func leaf(k kind, name string, bits int, about string) *Field {
	return &Field{kind: k, name: name, key: slug(name), bits: bits, about: about}
}

// Number is an unsigned number of up to 32 bits, high bit first.
func Number(name string, bits int, about string) *Field { return leaf(kindNumber, name, bits, about) }

// Integer is a signed number in as few octets as it needs (X.690), up to the end
// of its group. Any other octets there are kept in a leaf "octets".
func Integer(name, about string) *Field { return leaf(kindInteger, name, 0, about) }

// Enum is a number whose values have meanings; any other value is spare and
// draws a warning. The list reads "0 none|1 some|0x70-0x7E national use", with
// "|" or a line end between entries. A "?" after a meaning marks its code as
// provisional, and users can then correct it. The first value is the default.
// A remark in square brackets, as in "2 old [reserved]", is shown with the
// meaning, and a text form may give the meaning with or without it.
func Enum(name string, bits int, about, list string) *Field {
	f := Number(name, bits, about).Values(list)
	f.closed, f.preset = true, firstValue(list)
	return f
}

// Spare is bits that should be 0.
func Spare(bits int) *Field {
	return Constant("Spare", bits, 0, "Not used. The sender sets these bits to 0, and the receiver ignores them.")
}

// Constant is bits that should hold one value; another draws a warning.
func Constant(name string, bits, value int, about string) *Field {
	f := leaf(kindConstant, name, bits, about)
	f.preset = value
	return f
}

// Extension is an extension bit that should be 1, as no further octet is
// defined. Where one may follow, use Chain.
func Extension() *Field { return lastOctet }

// Length counts the octets from its own end to the end of its group or
// parameter. It ends on an octet boundary.
func Length(bits int) *Field {
	return leaf(kindLength, "Length", bits, "The number of octets that follow in this part.")
}

// OddEven says whether the Digits of the same group are an odd number.
func OddEven() *Field { return oddEven }

// Digits is address signals up to the end of the parameter: two an octet, the
// first in the low half, with a filler after an odd number.
func Digits(about string) *Field { return leaf(kindDigits, "Digits", 0, about) }

// EvenDigits is Digits in a group that has no OddEven, so that they must fill their octets.
func EvenDigits(about string) *Field {
	f := Digits(about)
	f.even = true
	return f
}

// FixedDigits is like Digits, but has a fixed count. After an odd count, the high half
// of the last octet is the four bits of rest, or with nil a filler.
func FixedDigits(count int, about string, rest *Field) *Field {
	f := Digits(about)
	f.bits, f.filler = 4*count, rest
	return f
}

// Nibbles is count digits of four bits, the first in the high half of its octet.
func Nibbles(name string, count int, about string) *Field {
	return leaf(kindNibbles, name, 4*count, about)
}

// Text is IA5 characters up to the end of the parameter.
func Text(name, about string) *Field { return leaf(kindText, name, 0, about) }

// Line is like Text, but ends after a line feed.
func Line(name, about string) *Field {
	f := Text(name, about)
	f.line = true
	return f
}

// Octets is count opaque octets, or with count 0 the rest of the parameter.
func Octets(name string, count int, about string) *Field {
	return leaf(kindOctets, name, 8*count, about)
}

// CodeField is the octet that says which member of a Set follows.
func CodeField(name, about string) *Field { return leaf(kindCode, name, 8, about) }

// TypeCode is the octet that says which message the next Body belongs to.
func TypeCode() *Field { return typeCode }

// Fields that the engine supplies.
var (
	typeCode      = leaf(kindType, "Message type", 8, "Says which message this is, and so which parameters follow.")
	extension     = leaf(kindExtension, "Extension", 1, "0 means that the next octet continues this one; 1 marks the last.")
	lastOctet     = Constant(extension.name, 1, 1, extension.about).Values("0 another octet follows|1 last octet")
	oddEven       = leaf(kindOddEven, "Odd/even", 1, "Says whether the last half octet is a digit or the filler.")
	filler        = Constant("Filler", 4, 0, "Fills the last octet after an odd number of digits. It should be 0000.")
	truncated     = leaf(kindTruncated, "Truncated", 0, "The octets end before this field is complete. These bits are all that is left of it.")
	extraOctets   = Octets("Extra octets", 0, "The length includes these octets, but they come after the last field that we know.")
	trailing      = Octets("Trailing octets", 0, "These octets come after the end of the message. A receiver does not read them.")
	packedOctets  = Octets("", 0, "")
	notInteger    = Octets("Octets", 0, "These octets should be an integer in its shortest form.")
	opaqueContent = Octets("Content", 0, "We do not know the layout of these octets, so they are kept unchanged.")
)

// with returns a copy to change, since tables share fields.
func (f *Field) with() *Field {
	c := *f
	return &c
}

// As gives the field another name in paths.
func (f *Field) As(key string) *Field { f = f.with(); f.key = key; return f }

// About replaces the field's explanation.
func (f *Field) About(about string) *Field { f = f.with(); f.about = about; return f }

// Source gives the field a grade, and a Recommendation unless ref is empty.
// What is shown is the weakest grade of the field and all that encloses it.
func (f *Field) Source(ref string, grade Grade) *Field {
	f = f.with()
	f.ref, f.grade = ref, grade
	return f
}

// Default sets the value that a number has when none is given.
func (f *Field) Default(value int) *Field { f = f.with(); f.preset = value; return f }

// Max limits a number's value, or the count of digits, characters or octets.
func (f *Field) Max(limit int) *Field { f = f.with(); f.max = limit; return f }

// Unit names what a number counts.
func (f *Field) Unit(unit string) *Field { f = f.with(); f.unit = unit; return f }

// Values names some values of a number, as in Enum, and allows all others.
func (f *Field) Values(list string) *Field { f = f.with(); f.values = &values{list: list}; return f }

// Parity marks an encoding scheme whose values 0 and 1 mean an even and an odd
// number of Digits, and so follow them.
func (f *Field) Parity() *Field { f = f.with(); f.parity = true; return f }

// Describe gives the field a function that words its value.
func (f *Field) Describe(meaning func(*Node) string) *Field {
	f = f.with()
	f.describe = meaning
	return f
}

// Check gives the field a function that reports problems with Node.Warn or Node.Fail.
func (f *Field) Check(check func(*Node)) *Field { f = f.with(); f.check = check; return f }
