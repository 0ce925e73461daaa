package isup

import . "github.com/isuplab/isuplab/internal/wire"

// The parameters of redirection and pivot routing, by which an earlier exchange takes a call to a new number.
// Redirection releases the first connection at once; pivot routing keeps it until the new one stands.
var (
	redirectCapability = &Parameter{
		Code: 0x4E, National: true, Name: "Redirect capability", About: "Says that an earlier exchange can redirect the call, and until when.",
		Fields: flags(Spare(4), Enum("Redirect possible", 3, "The latest stage of the call at which it can be rerouted.", untilWhen).Default(1)),
	}
	redirectCounter = &Parameter{
		Code: 0x77, National: true, Name: "Redirect counter", About: "How many times the call has been redirected.",
		Fields: attempts,
	}
	redirectStatus = &Parameter{
		Code: 0x8A, National: true, Name: "Redirect status", About: "Tells the exchange that offered redirection whether it will be used.",
		Fields: flags(Spare(5), Enum("Status", 2, "Whether the offer will be used.", "0 not used|1 redirection acknowledged|2 redirection will not be invoked").Default(1)),
	}
	redirectForwardInformation = &Parameter{
		Code: 0x8B, National: true, Name: "Redirect forward information", About: "Tells the new destination about the redirection.",
		Fields: forwardInformation, Example: "invoking-reason.reason = 1",
	}
	redirectBackwardInformation = &Parameter{
		Code: 0x8C, National: true, Name: "Redirect backward information", About: "Tells the exchange that will redirect the call why it must do so, and how the call can come back.",
		Fields: backwardInformation, Example: "invoking-reason.reason = 1",
	}
	pivotCapability = &Parameter{
		Code: 0x7B, Name: "Pivot capability", About: "Says that an earlier exchange can pivot the call (send it to a new destination), and until when.",
		Fields: flags(
			Enum("Interworking to redirection", 1, "Whether redirection may be used instead of pivot routing.", "0 allowed|1 not allowed"),
			Spare(3), Enum("Pivot possible", 3, "The latest stage of the call at which it can be rerouted.", untilWhen).Default(1),
		),
	}
	pivotRoutingIndicators = &Parameter{
		Code: 0x7C, Name: "Pivot routing indicators", About: "Asks for pivot routing, cancels it, or says that it failed.",
		Fields: flags(Enum("Pivot routing", 7, "What the sender asks or reports.",
			"0 no indication|1 pivot request|2 cancel pivot request|3 pivot request failure|4 interworking to redirection prohibited").Default(1)),
	}
	pivotCounter = &Parameter{
		Code: 0x87, Name: "Pivot counter", About: "How many times the call has been pivoted.",
		Fields: attempts,
	}
	pivotStatus = &Parameter{
		Code: 0x86, National: true, Name: "Pivot status", About: "Tells the exchange that offered pivot routing whether it will be used.",
		Fields: flags(Spare(5), Enum("Status", 2, "Whether the offer will be used.", "0 not used|1 pivot routing acknowledged|2 pivot routing will not be invoked").Default(1)),
	}
	pivotRoutingForwardInformation = &Parameter{
		Code: 0x88, Name: "Pivot routing forward information", About: "Tells the new destination about the pivot routing.",
		Fields: forwardInformation, Example: "invoking-reason.reason = 1",
	}
	pivotRoutingBackwardInformation = &Parameter{
		Code: 0x89, Name: "Pivot routing backward information", About: "Tells the exchange that will pivot the call why it must do so, and how the call can come back.",
		Fields: backwardInformation, Example: "invoking-reason.reason = 1",
	}
)

const untilWhen = "0 no indication|1 before ACM|2 before ANM|3 at any time during the call"

var (
	attempts = []*Field{Spare(3), Number("", 5, "").Default(1)}

	reroutingReason = Enum("Reason", 7, "Why the call goes to another number.",
		`0 unknown|1 service provider portability|2 location portability [reserved]|3 service portability [reserved]
		96-127 national use`)
	returnIdentifier = &Parameter{
		Code: 2, Name: "Return call identifier", About: "Identifies the call if it comes back to the exchange that asked for the rerouting.",
		Grade: Provisional, CodeGrade: Corroborated, Fields: callIdentity,
	}

	forwardInformation = informationTypes(
		&Parameter{Code: 1, Name: "Return possible", About: "Says that the call can go back to the exchange that asked for the rerouting."},
		returnIdentifier,
		&Parameter{
			Code: 3, Name: "Performing indicator", About: "Why the exchange rerouted the call, and whether it can do so again.",
			Fields: []*Field{Chain(Octet(reroutingReason)), Optional(Spare(5), Enum("Possible", 3, "The latest stage of the call at which it can be rerouted again.", untilWhen))},
			Grade:  Provisional, CodeGrade: Corroborated,
		},
		invokingReason(4),
	)
	backwardInformation = informationTypes(
		&Parameter{
			Code: 1, Name: "Return duration", About: "How long the exchange that asked for the rerouting keeps the call's data.",
			Grade: Provisional, CodeGrade: Corroborated, Fields: unknownLayout,
		},
		returnIdentifier, invokingReason(3),
	)
)

func invokingReason(tag int) *Parameter {
	return &Parameter{Code: tag, Name: "Invoking reason", About: "Why an exchange asked for the call to be rerouted.", Fields: flags(reroutingReason)}
}

func informationTypes(members ...*Parameter) []*Field {
	return []*Field{List(&Set{Noun: "subfield", Header: []*Field{CodeField("Tag", "Says which information follows."), Length(8)}, Members: members})}
}
