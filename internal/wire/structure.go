package wire

import "slices"

// Group puts fields under a name of their own.
func Group(name, about string, fields ...*Field) *Field {
	return &Field{kind: kindGroup, name: name, key: slug(name), about: about, fields: fields}
}

// Packed is a group that takes the rest of the parameter, and has its octets as
// its value: a draft may give those in place of its fields.
func Packed(name, about string, fields ...*Field) *Field {
	f := Group(name, about, fields...)
	f.packed = true
	return f
}

// Repeat is a group that recurs up to the end of the parameter.
func Repeat(name, about string, fields ...*Field) *Field {
	f := Group(name, about, fields...)
	f.kind = kindRepeat
	return f
}

// Chain is octets joined by extension bits. The first is always there, and
// each other one when the one before has 0 in bit 8. Octets beyond those listed
// are kept as numbers.
func Chain(octets ...*Field) *Field {
	further := Number("Further octet", 7, "The previous extension bit says that this octet follows, but we do not know what it means.")
	further.masking = MaskBlank
	if first := firstValueField(octets); first != nil && first.key != "" {
		further.key = first.key + "-continued"
	}
	return &Field{kind: kindChain, fields: append(slices.Clip(octets), Octet(further))}
}

// Series is a Chain in which every octet has the same fields.
func Series(fields ...*Field) *Field {
	return &Field{kind: kindChain, fields: []*Field{Octet(fields...)}}
}

// Stray is an Octet that should be the last of its Chain, and another that some senders put after it all the same.
// That one is read only if the extension bit announces it and it leaves an octet for the fields that follow.
func Stray(octet, stray *Field) *Field {
	return &Field{kind: kindChain, closed: true, fields: []*Field{octet, stray, Octet()}}
}

// Octet is one octet of a Chain: the fields of bits 7 to 1. Each but the first
// needs a field that does not compute itself.
func Octet(fields ...*Field) *Field { return &Field{kind: kindOctet, fields: fields} }

// Optional is fields that are there if the parameter has octets left. It needs
// a field that does not compute itself. Nest it for a further optional part.
func Optional(fields ...*Field) *Field { return &Field{kind: kindOptional, fields: fields} }

// IfNext is like Optional, when the next octet also has value under mask.
func IfNext(mask, value int, fields ...*Field) *Field {
	return &Field{kind: kindOptional, mask: mask, preset: value, fields: fields}
}

// Switch picks the first Case that fits the value of the latest number with
// this key, in this group or an enclosing one.
func Switch(key string, cases ...*Field) *Field {
	return &Field{kind: kindSwitch, key: key, fields: cases}
}

// Absent is the value by which a Case asks for a number that is not there.
const Absent = -1

// Case is the fields of a Switch for some values, or with nil for any other.
func Case(values []int, fields ...*Field) *Field {
	return &Field{kind: kindCase, cases: values, fields: fields}
}

// LowFirst is numbers and spare bits that fill whole octets sent low octet
// first. They are listed from the least significant bit.
func LowFirst(fields ...*Field) *Field {
	f := &Field{kind: kindLowFirst, fields: fields}
	for _, part := range fields {
		f.bits += part.bits
	}
	return f
}

// List is members of a set, in any order, up to the end of the parameter.
func List(set *Set) *Field { return &Field{kind: kindList, set: set} }

// Body is the parameters of the message that the latest TypeCode named.
func Body() *Field { return &Field{kind: kindBody} }

// firstValueField returns the first field that a user gives a value, or a group of such.
func firstValueField(fields []*Field) *Field {
	for _, f := range fields {
		if f.kind.given() {
			return f
		}
		if first := firstValueField(f.fields); first != nil {
			return first
		}
	}
	return nil
}
