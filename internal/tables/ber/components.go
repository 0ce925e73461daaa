package ber

import . "github.com/isuplab/isuplab/internal/wire"

// Components is the units of remote operations, as Q.932 and ISUP carry them.
var Components = Packed("Components", "Operations and their outcomes, in ASN.1.", Members(
	Repeating(Member(0xA1, "Invoke", "Asks the other side to perform an operation.",
		invokeID,
		IfNext(0xFF, 0x80, Group("Linked ID", "Identifies an earlier invocation from the other side, to which this one belongs.", fixedTag(0x80), BERLength(), id)),
		operation,
		Optional(Value("Argument", "The input of the operation.")),
	)),
	Repeating(Member(0xA2, "Return result", "Says that an operation succeeded.",
		invokeID,
		Optional(Group("Outcome", "The operation and its result.", fixedTag(0x30), BERLength(), operation, Optional(Value("Result", "The result of the operation.")))),
	)),
	Repeating(Member(0xA3, "Return error", "Says that an operation failed.",
		invokeID, code("Error", "What went wrong."), Optional(Value("Parameter", "More about the error.")),
	)),
	Repeating(Member(0xA4, "Reject", "Refuses a component that could not be understood or was not expected.", Members(
		Member(0x02, "Invoke ID", "The invocation of the component that is refused.", id),
		Member(0x05, "No invoke ID", "The component was so damaged that its invocation could not be identified."),
		problem(0x80, "General problem", "0 unrecognized component|1 mistyped component|2 badly structured component"),
		problem(0x81, "Invoke problem", `0 duplicate invocation|1 unrecognized operation|2 mistyped argument|3 resource limitation
			4 release in progress|5 unrecognized linked ID|6 linked response unexpected|7 unexpected linked operation`),
		problem(0x82, "Return result problem", "0 unrecognized invocation|1 result response unexpected|2 mistyped result"),
		problem(0x83, "Return error problem", "0 unrecognized invocation|1 error response unexpected|2 unrecognized error|3 unexpected error|4 mistyped parameter"),
	))),
	Sequence(0xAA, "Network facility extension", "Says which exchange of a private network sent the components, and which one should receive them.", 2,
		entity(0x80, "Source entity"), entity(0x82, "Destination entity"),
		Member(0xA1, "Source entity address", "The number of the exchange that sent the components.", Elements),
		Member(0xA3, "Destination entity address", "The number of the exchange that should receive the components.", Elements),
	),
	Member(0x92, "Network protocol profile", "Names the protocol of the data that follows, if that is not remote operations.", Enum("", 8, "", "19 ACSE|32 DSE")),
	Member(0x8B, "Interpretation", "What to do with an invocation that is not recognized.", Enum("", 8, "", "0 discard it|1 clear the call|2 reject it")),
)).Source("Q.932", Corroborated)

var (
	id        = Integer("", "").Public().Default(1)
	invokeID  = Group("Invoke ID", "The number that matches a result or an error to its invocation.", fixedTag(0x02), BERLength(), id)
	operation = code("Operation", "Which operation this is.")
)

func fixedTag(value int) *Field {
	return Constant("Tag", 8, value, "The tag that this element must have.")
}

func code(name, about string) *Field {
	return Group(name, about, Enum("Tag", 8, "Whether the code is a local number or a global identifier.", "2 local value|6 global value"), BERLength(), Switch("tag",
		Case([]int{6}, ObjectIdentifier("Global value").Public()),
		Case(nil, Integer("Local value", "Each set of services, such as ETSI's or QSIG, has its own numbering. The message does not say which set it uses.").Public().Default(1)),
	))
}

func problem(tag int, name, values string) *Parameter {
	return Member(tag, name, "Why the component is refused.", Enum("", 8, "", values))
}

func entity(tag int, name string) *Parameter {
	return Member(tag, name, "The kind of private exchange (PINX).", Enum("", 8, "", "0 end PINX|1 any type of PINX"))
}
