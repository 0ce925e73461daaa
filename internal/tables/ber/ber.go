// Package ber holds the tables of ASN.1 values in the basic encoding rules
// (X.690): any value by its tags, and the components of remote operations.
package ber

import (
	"slices"
	"strconv"

	. "github.com/isuplab/isuplab/internal/wire"
)

// maxNesting bounds values within one another. Deeper ones stay as octets.
const maxNesting = 8

// Elements is values of any type, up to the end of their group.
var Elements = elementsAround(nested)

// nested is the contents of a constructed value at the top.
var nested = elements(maxNesting - 1)

// Value is one value of any type.
func Value(name, about string) *Field {
	return Group(name, about, element(nested)...).Source("X.690", Corroborated)
}

func elements(depth int) *Field {
	if depth == 0 {
		return contents
	}
	return elementsAround(elements(depth - 1))
}

func elementsAround(inner *Field) *Field {
	return Repeat("Element", "An ASN.1 value. Its tag gives its type, or its place in a larger type whose definition we do not have.",
		element(inner)...).Source("X.690", Corroborated)
}

// element is a tag, a length and contents, which are inner if they are further values.
func element(inner *Field) []*Field {
	return append(slices.Clip(tag), Switch("form", Case([]int{1}, inner), Case(nil, primitive)))
}

var (
	tag = []*Field{
		Enum("Class", 2, "Says where the meaning of the tag is defined.", "0 universal|1 application|2 context-specific|3 private"),
		Enum("Form", 1, "Whether the contents are a value, or further elements.", "0 primitive|1 constructed"),
		Switch("class",
			Case([]int{0}, tagNumber.Values(`1 BOOLEAN|2 INTEGER|3 BIT STRING|4 OCTET STRING|5 NULL|6 OBJECT IDENTIFIER|8 EXTERNAL|10 ENUMERATED
				12 UTF8String|16 SEQUENCE|17 SET|18 NumericString|19 PrintableString|22 IA5String|23 UTCTime|24 GeneralizedTime|26 VisibleString|30 BMPString`)),
			Case(nil, tagNumber),
		),
		Switch("tag-number", Case([]int{31},
			IfNext(0x80, 0x80, Constant("More", 1, 1, "Another octet of the tag follows."), Number("Long tag number, high", 7, "The top seven bits of the tag number.")),
			Constant("Last", 1, 0, "The tag ends with this octet."), Number("Long tag number", 7, "A tag number above 30. If it takes two octets, these are its low seven bits.").Default(31),
		)),
		BERLength(),
	}
	tagNumber = Number("Tag number", 5, "In the universal class, the type. In other classes, the number that the ASN.1 definition gives in brackets. 31 means that the number follows.").Default(2)

	primitive = Switch("class",
		Case([]int{0}, Switch("tag-number",
			Case([]int{1}, Number("Boolean", 8, "0 is false, and any other value is true.").Values("0 false|1-255 true")),
			Case([]int{2, 10}, Integer("Integer", "A number, in two's complement.")),
			Case([]int{3}, UnusedBits, contents),
			Case([]int{5}),
			Case([]int{6}, ObjectIdentifier("Object identifier")),
			Case([]int{12, 18, 19, 22, 23, 24, 26}, Text("Characters", "The text.")),
			Case(nil, contents),
		)),
		Case(nil, contents),
	)
	contents = Octets("Contents", 0, "The value. Its coding depends on its type.").Mask(MaskCharacters).Describe(ShowsCharacters)
)

// UnusedBits is the first octet of a bit string.
var UnusedBits = Number("Unused bits", 8, "How many bits at the end of the last octet are not part of the string.").Max(7)

// ObjectIdentifier is the contents of a value of that type.
func ObjectIdentifier(name string) *Field {
	return Octets(name, 0, "A path of numbers (arcs) through a worldwide tree of names. Each octet holds seven bits, and the first number holds two arcs.").Describe(arcs)
}

func arcs(n *Node) string {
	text, arc, open := "", uint64(0), true
	for _, octet := range n.Octets() {
		if arc, open = arc<<7|uint64(octet&0x7F), octet > 0x7F; arc >= 1<<56 {
			return "an arc is too large to show"
		}
		if open {
			continue
		}
		if text == "" {
			first := min(arc/40, 2)
			text, arc = strconv.FormatUint(first, 10), arc-40*first
		}
		text, arc = text+"."+strconv.FormatUint(arc, 10), 0
	}
	if open {
		return "no whole object identifier"
	}
	return text
}

// Members is values that their tags name, in any order.
func Members(members ...*Parameter) *Field {
	return List(&Set{Noun: "element", Header: header, Members: members})
}

var header = []*Field{CodeField("Tag", "Says which element this is. Bits 8 and 7 give its class, and bit 6 is 1 if it contains other elements."), BERLength()}

// Member is a value that a tag of one octet names.
func Member(tag int, name, about string, fields ...*Field) *Parameter {
	return &Parameter{Code: tag, Name: name, About: about, Fields: fields}
}

// Sequence is a Member that holds others, of which the first few are needed.
func Sequence(tag int, name, about string, needed int, members ...*Parameter) *Parameter {
	p := Member(tag, name, about, Members(members...))
	p.Check = func(n *Node) {
		for _, m := range members[:needed] {
			if n.Child(m.Key) == nil {
				n.Warn(m.Name + " is mandatory in " + name + ", but is missing.")
			}
		}
	}
	return p
}

// Repeating marks a Member that may occur more than once.
func Repeating(p *Parameter) *Parameter {
	p.Repeats = true
	return p
}
