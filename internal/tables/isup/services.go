package isup

import (
	"github.com/isuplab/isuplab/internal/tables/ber"
	. "github.com/isuplab/isuplab/internal/wire"
)

// The parameters of supplementary services.
var (
	RedirectionInformation = &Parameter{
		Code: 0x13, Name: "Redirection information", About: "Why the call was diverted, and how many times.",
		Fields: []*Field{
			Enum("Original redirection reason", 4, "Why the call was first diverted.", "0 unknown|1 user busy|2 no reply|3 unconditional"),
			Spare(1),
			Enum("Redirecting", 3, "Whether the call was diverted or rerouted, and which details of that may be shown.",
				`0 no redirection|1 call rerouted|2 call rerouted, all redirection information restricted|3 call diverted
				4 call diverted, all redirection information restricted|5 call rerouted, redirection number restricted
				6 call diverted, redirection number restricted`).Default(3),
			Optional(
				redirectionReason,
				Number("National use", 1, "Each country may give this bit its own meaning."),
				Number("Redirection counter", 3, "How many times the call has been diverted. A limit on this number ends diversion loops.").Default(1),
			),
		},
		Example: "redirection-reason = 3",
	}
	CallDiversionInformation = &Parameter{
		Code: 0x36, Name: "Call diversion information", About: "Tells the caller's exchange why the call is diverted, and what the caller may be told.",
		Fields: []*Field{
			Spare(1), redirectionReason,
			Enum("Notification subscription", 3, "How much the caller may be told. The user who diverts the call chooses this.",
				"0 unknown|1 presentation not allowed|2 presentation allowed with redirection number|3 presentation allowed without redirection number"),
		},
	}
	RedirectionNumberRestriction = &Parameter{
		Code: 0x40, Name: "Redirection number restriction", About: "Whether the caller may see the number that the call was diverted to. The user of that number chooses this.",
		Fields: []*Field{Spare(6), Enum("Presentation", 2, "Whether the redirection number may be shown.", "0 allowed|1 restricted")},
	}
	closedUserGroupInterlockCode = &Parameter{
		Code: 0x1A, Name: "Closed user group interlock code", About: "Names the closed user group (CUG) that the call belongs to.",
		Fields: []*Field{networkIdentity, Number("Binary code", 16, "The number of the group within that network.").Default(1)},
	}
	UserToUserIndicators = &Parameter{
		Code: 0x2A, Name: "User-to-user indicators", About: "Asks for user-to-user signalling (UUS), or answers such a request.",
		Fields: []*Field{
			Enum("Network discard", 1, "In a response, whether the network discarded user-to-user information.", "0 no information|1 discarded by the network"),
			userService("Service 3", "Messages between the users once the call is answered."),
			userService("Service 2", "Messages between the users while the called phone is ringing."),
			userService("Service 1", "User information inside the set-up and release messages."),
			requestOrResponse,
		},
		Example: "service-1 = 2",
	}
	MLPPPrecedence = &Parameter{
		Code: 0x3A, Name: "MLPP precedence", About: "The call's rank in multi-level precedence and preemption. A call may take the circuit of a call with a lower rank.",
		Fields: []*Field{
			Spare(1),
			Enum("Look forward for busy", 2, "Whether the path may be checked before another call is preempted.", "0 allowed|1 path reserved|2 not allowed").
				Source("", Provisional), // pycrate has these meanings; tshark swaps 1 and 2.
			Spare(1),
			Enum("Precedence level", 4, "The rank of the call; 0 is the highest.", "0 flash override|1 flash|2 immediate|3 priority|4 routine").Default(4),
			networkIdentity,
			Number("Service domain", 24, "The set of users and circuits to which the rank applies."),
		},
	}
	MCIDRequestIndicators = &Parameter{
		Code: 0x3B, Name: "MCID request indicators", About: "Asks for the caller's identity, to trace a malicious call.",
		Fields: []*Field{
			Spare(6),
			Enum("Holding", 1, "Whether the connection should be kept for tracing.", requested),
			Enum("MCID request", 1, "Whether the caller's identity is wanted.", requested).Default(1),
		},
	}
	MCIDResponseIndicators = &Parameter{
		Code: 0x3C, Name: "MCID response indicators", About: "Answers a request to identify a malicious call.",
		Fields: []*Field{
			Spare(6), holdProvided,
			Enum("MCID response", 1, "Whether the caller's identity is in this message.", included).Default(1),
		},
	}
	CallTransferReference = &Parameter{
		Code: 0x43, Name: "Call transfer reference", About: "Matches a loop prevention response to the transfer that asked for it.",
		Fields: []*Field{Number("", 8, "").Default(1)},
	}
	LoopPreventionIndicators = &Parameter{
		Code: 0x44, Name: "Loop prevention indicators", About: "Tests whether a transfer would connect a call to itself, before the transfer is made.",
		Fields: []*Field{
			Spare(5),
			Enum("Response", 2, "The result of the test. A request has 0 here.", "0 insufficient information|1 no loop exists|2 simultaneous transfer"),
			requestOrResponse,
		},
	}
	CCSS = &Parameter{
		Code: 0x4B, Name: "CCSS", About: "Marks a call that is made by a call completion (call-back) service, such as CCBS.",
		Fields: []*Field{Spare(7), Enum("CCSS call", 1, "Whether this call completes an earlier attempt.", "0 no indication|1 CCSS call").Default(1)},
	}
	ccnrPossibleIndicator = &Parameter{
		Code: 0x7A, Name: "CCNR possible indicator", About: "Says whether the caller may ask to be called back after getting no reply.",
		Fields: []*Field{Spare(7), Enum("CCNR possible", 1, "Whether the destination offers completion of calls on no reply.", "0 not possible|1 possible").Default(1)},
	}
	collectCallRequest = &Parameter{
		Code: 0x79, Name: "Collect call request", About: "Asks that the called user pay for the call (reverse charging).",
		Fields: []*Field{Spare(7), Enum("Collect call", 1, "Whether this is a collect call.", "0 no indication|1 collect call requested").Default(1)},
	}
	facilityIndicator = &Parameter{
		Code: 0x18, Name: "Facility indicator", About: "The facility that is asked for, granted or refused during a call.",
		Fields: []*Field{Enum("", 8, "", "2 user-to-user service")},
	}
	serviceActivation = &Parameter{
		Code: 0x33, Name: "Service activation", About: "Lists supplementary services that are being invoked.",
		Fields:  []*Field{Repeat("Feature code", "One service.", Enum("", 8, "", "1 call transfer|2-123 international use|124-254 national use|255 extension"))},
		Example: "feature-code = 1",
	}
	remoteOperations = &Parameter{
		Code: 0x32, National: true, Name: "Remote operations", About: "Invokes a supplementary service at another exchange, or reports the result.",
		Fields: []*Field{
			Chain(Octet(Spare(2), Enum("Protocol profile", 5, "The protocol of the components.", "17 remote operations protocol"))),
			ber.Components,
		},
		Example: "components.invoke.invoke-id = 1",
	}
	networkSpecificFacility = &Parameter{
		Code: 0x2F, National: true, Name: "Network specific facility", About: "Asks a given network for a service that only that network defines.", Repeats: true,
		Fields: []*Field{
			Group("Network", "The network that is asked. It may be left empty.",
				Length(8), Optional(Extension(), networkType, networkPlan, Text("Identification", "The code of the network.").Source("", Provisional)),
			),
			Octets("Facility", 0, "The request, in that network's own coding."),
		},
		Example: "facility = 01",
	}
)

const included = "0 not included|1 included"

var (
	redirectionReason = Enum("Redirection reason", 4, "Why the call was last diverted.",
		"0 unknown|1 user busy|2 no reply|3 unconditional|4 deflection during alerting|5 deflection, immediate response|6 mobile subscriber not reachable")
	networkIdentity   = Nibbles("Network identity", 4, "Four digits that identify the network that assigned the code after them.")
	requestOrResponse = Enum("Type", 1, "Whether the parameter is a request or a response.", "0 request|1 response")
	holdProvided      = Enum("Hold provided", 1, "Whether the connection will be kept when the caller hangs up.", "0 not provided|1 provided")
)

// userService is two bits whose meaning depends on the type bit, which comes after them.
func userService(name, about string) *Field {
	return Number(name, 2, about).Describe(func(n *Node) string {
		if response, _ := n.Parent.Int("type"); response == 1 {
			return [...]string{"no information", "not provided", "provided", "spare"}[n.Number]
		}
		return [...]string{"no information", "spare", "requested, not essential", "requested, essential"}[n.Number]
	})
}
