package q931

import (
	"slices"

	. "github.com/isuplab/isuplab/internal/wire"
)

// Table is Q.931, the signalling between an ISDN user and its exchange.
var Table = &Protocol{
	Key: "q931", Name: "Q.931", Family: "q931", Ref: "Q.931", Grade: Corroborated,
	Carriers: Carriers{DChannel: true, Dissector: "q931"},
	Probe:    probe,
	Call:     CallByReference,
	Fields: []*Field{
		Number("Protocol discriminator", 8, "Says which protocol the message belongs to.").Values("8 Q.931").Default(8).Check(checkDiscriminator),
		Spare(4),
		Number("Length of call reference", 4, "The number of octets in the call reference: one on a basic rate line, and two on a primary rate line.").
			Values("0 dummy call reference: the message belongs to no call").Default(2).Check(checkReferenceLength),
		Switch("length-of-call-reference", callReferences()...),
		TypeCode(),
		Body(),
	},
	Messages:   messages,
	Parameters: messageElements,
	CodesFrom:  "isup", // whose access transport has the same elements
}

// CallReference is the call reference of Q.931 or DSS2, with its value.
func CallReference(value *Field) *Field {
	return Group("Call reference", "Identifies the call between this user and the exchange. It has no meaning elsewhere in the network.",
		Enum("Flag", 1, "Says which side chose the value, because both sides may choose the same one for different calls.",
			"0 from the side that chose the value|1 to the side that chose the value"),
		value,
	)
}

// ReferenceValue is the value of a call reference.
func ReferenceValue(bits int) *Field {
	return Number("Value", bits, "The side that sends the SETUP chooses this number.").Public().Values("0 global call reference").Default(1)
}

// callReferences has a case for each length that four bits can give.
func callReferences() []*Field {
	const longestNumber = 4
	cases := []*Field{Case([]int{0})}
	for size := 1; size < 16; size++ {
		if size <= longestNumber {
			cases = append(cases, Case([]int{size}, CallReference(ReferenceValue(8*size-1))))
		} else {
			cases = append(cases, Case([]int{size}, Octets("Long call reference", size, "A call reference that is too long to read as a number.").Mask(MaskReplace)))
		}
	}
	return cases
}

func checkDiscriminator(n *Node) {
	const maintenance, nationalMaintenance = 0x03, 0x43
	if n.Number == 8 {
		return
	}
	text := "The protocol discriminator is " + n.Value + ", but that of Q.931 is 8."
	if n.Number == maintenance || n.Number == nationalMaintenance {
		n.Fail(text + " This is a maintenance message of North America, whose types we do not have: the name that we show is not its own.")
		return
	}
	n.Fail(text + " A receiver ignores the message.")
}

func checkReferenceLength(n *Node) {
	if n.Number > 2 {
		n.Warn("The call reference has " + n.Value + " octets, but an ISDN line uses one or two.")
	}
}

// messageElements is the elements of an access transport, with what only a whole message needs.
var messageElements = &Set{
	Noun: elements.Noun, BareFrom: elements.BareFrom, Members: inMessages(), Ascending: true,
	Header: []*Field{CodeField("Element identifier", "The code that says which information element this is."), Length(8)},
}

func inMessages() []*Parameter {
	all := slices.Clone(elements.Members)
	for i, e := range all {
		switch e.Code {
		case causeCode:
			// A diagnostic can name any element or message of these tables.
			all[i] = e.WithFields(accessCause(ownParameter, ownMessage))
		case channelCode:
			// A restart, or a call of several channels, lists them all.
			all[i] = e.WithFields(channel(Series(channelNumber)))
		case progressCode:
			all[i] = e.Changed("progress-description", AlsoMeans("10 delay in response at the called interface?"))
		}
	}
	return append(all, &Parameter{
		Code: 0x73, Name: "Original called number", Ref: "national use", Grade: Provisional,
		About: "The number that was dialled, before the first diversion.", Fields: divertingNumber, Example: numberExample,
	})
}
