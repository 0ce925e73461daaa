package isup

import . "github.com/isuplab/isuplab/internal/wire"

// The parameters that steer a call: loop and traffic control, number portability, and the intelligent network.
var (
	hopCounter = &Parameter{
		Code: 0x3D, Name: "Hop counter", About: "Each exchange subtracts 1 from this counter and releases the call at 0, so that a call cannot go round a loop for ever.",
		Fields: []*Field{Spare(3), Number("", 5, "").Default(31)},
	}
	automaticCongestionLevel = &Parameter{
		Code: 0x27, Name: "Automatic congestion level", About: "Tells the neighbouring exchange that the sender is overloaded, so that the neighbour sends it fewer calls.",
		Fields: []*Field{Enum("", 8, "", "1 congestion level 1 exceeded|2 congestion level 2 exceeded")},
	}
	networkManagementControls = &Parameter{
		Code: 0x5B, Name: "Network management controls", About: "Marks a call that traffic management has already sent another way.",
		Fields: flags(Spare(6), Enum("Temporary alternative routing", 1, "Whether the call is on a temporary alternative route.", "0 no indication|1 TAR controlled call")),
	}
	automaticRerouting = &Parameter{
		Code: 0x96, Name: "Automatic re-routing", About: "Lets an earlier exchange try another route when the call is blocked (crankback).",
		Grade: Provisional, CodeGrade: Corroborated, Fields: unknownLayout, Example: "content = 81",
	}
	queryOnReleaseCapability = &Parameter{
		Code: 0x85, Name: "Query on release capability", About: "Says that an earlier exchange can look up where a number has moved to, if the call is released because the number is ported.",
		Fields: flags(Spare(6), Enum("Query on release", 1, "Whether that look-up is offered.", "0 no indication|1 supported").Default(1)),
	}
	numberPortabilityForwardInformation = &Parameter{
		Code: 0x8D, Name: "Number portability forward information", About: "Says whether the called number has been looked up, so that it is not done twice.",
		Fields: flags(Spare(3), Enum("Status", 4, "What the look-up found.", "0 no indication|1 query not done|2 query done, not ported|3 query done, ported")),
	}
	correlationID = &Parameter{
		Code: 0x65, Name: "Correlation id", About: "Lets a service control function match this connection to the call that it is handling.",
		Fields: []*Field{Octets("", 0, "")}, Example: "= 002143",
	}
	scfID = &Parameter{
		Code: 0x66, Name: "SCF id", About: "Names the service control function to ask for instructions, in the operator's own coding.",
		Fields: []*Field{Octets("", 0, "")}, Example: "= 01",
	}
	chargedPartyIdentification = &Parameter{
		Code: 0x71, National: true, Name: "Charged party identification", About: "Identifies who pays for the call, for example by an account number. Each country defines the coding.",
		Fields: []*Field{Octets("", 0, "")}, Example: "= 01",
	}
	callDiversionTreatmentIndicators = &Parameter{
		Code: 0x6E, Name: "Call diversion treatment indicators", About: "Lets an intelligent network service allow or forbid diversion of the call.",
		Fields: flags(Spare(5), Enum("Call to be diverted", 2, "Whether the call may be diverted.", "0 no indication|1 allowed|2 not allowed")),
	}
	callOfferingTreatmentIndicators = &Parameter{
		Code: 0x70, Name: "Call offering treatment indicators", About: "Lets an intelligent network service call a line that accepts calls only from such a service.",
		Fields: flags(Spare(5), Enum("Call to be offered", 2, "Whether the call may be offered to the called user.", "0 no indication|1 not allowed|2 allowed")),
	}
	conferenceTreatmentIndicators = &Parameter{
		Code: 0x72, Name: "Conference treatment indicators", About: "Lets an intelligent network service allow or forbid joining the call to a conference.",
		Fields: flags(Spare(5), Enum("Conference acceptance", 2, "What to do with a request for a conference.", "0 no indication|1 accept|2 reject")),
	}
	uidActionIndicators = &Parameter{
		Code: 0x74, Name: "UID action indicators", About: "Prepares earlier exchanges for a dialogue with the caller before answer.",
		Fields: flags(Spare(5),
			Enum("T9 timer", 1, "Whether to stop the timer that waits for an answer.", "0 no indication|1 stop or do not start T9"),
			Enum("Through-connection", 1, "Whether to open the speech path both ways.", "0 no indication|1 through-connect in both directions"),
		),
	}
	uidCapabilityIndicators = &Parameter{
		Code: 0x75, Name: "UID capability indicators", About: "Says what earlier exchanges can do to allow a dialogue with the caller before answer.",
		Fields: flags(Spare(5),
			Enum("T9 timer", 1, "Whether the timer that waits for an answer can be stopped.", "0 no indication|1 T9 can be stopped"),
			Enum("Through-connection", 1, "Whether the speech path can be opened both ways.", "0 no indication|1 through-connection can be modified"),
		),
	}
	iepsCallInformation = &Parameter{
		Code: 0xA6, Name: "IEPS call information", About: "The origin and priority of a call in the international emergency preference scheme.",
		Grade: Provisional, CodeGrade: Corroborated, Fields: unknownLayout, Example: "content = 00",
	}
	vedInformation = &Parameter{
		Code: 0xA8, Name: "VED information", About: "Lets exchanges agree on the use of voice enhancement devices.",
		Grade: Provisional, CodeGrade: Corroborated, Fields: unknownLayout, Example: "content = 00",
	}
	forwardCATIndicators = &Parameter{
		Code: 0x8E, Name: "Forward CAT indicators", About: "What the calling side says about a customized alerting tone.",
		Grade: Provisional, CodeGrade: Corroborated, Fields: unknownLayout, Example: "content = 80",
	}
	backwardCATIndicators = &Parameter{
		Code: 0x8F, Name: "Backward CAT indicators", About: "What the called side says about a customized alerting tone.",
		Grade: Provisional, CodeGrade: Corroborated, Fields: unknownLayout, Example: "content = 80",
	}
)

var unknownLayout = []*Field{Octets("Content", 0, "We do not know the layout of this parameter, so it is kept as octets.")}

// flags is the content of a parameter that has one octet with an extension bit.
func flags(fields ...*Field) []*Field { return []*Field{Chain(Octet(fields...))} }
