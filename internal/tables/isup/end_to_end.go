package isup

import (
	"fmt"

	"github.com/isuplab/isuplab/internal/tables/apm"
	. "github.com/isuplab/isuplab/internal/wire"
)

// The parameters by which exchanges that need not be neighbours ask and tell each other things.
var (
	informationRequestIndicators = &Parameter{
		Code: 0x0E, National: true, Name: "Information request indicators", About: "Lists the information that the sender asks for because the IAM did not have it.",
		Fields: []*Field{
			Enum("Malicious call identification", 1, "Whether the call is to be traced.", requested),
			Spare(2),
			Enum("Charge information", 1, "Whether charging information is wanted.", requested),
			Enum("Calling party's category", 1, "Whether the sender asks for the caller's category.", requested),
			Spare(1),
			Enum("Holding", 1, "Whether the connection should be kept when the caller hangs up.", requested),
			Enum("Calling party address", 1, "Whether the caller's number is wanted.", requested).Default(1),
			nationalUse, Spare(4),
		},
	}
	informationIndicators = &Parameter{
		Code: 0x0F, National: true, Name: "Information indicators", About: "Lists what an information message contains.",
		Fields: []*Field{
			Enum("Unsolicited", 1, "Whether this message is sent without a request for it.", "0 solicited|1 unsolicited"),
			Enum("Charge information", 1, "Whether charging information is in this message.", included),
			Enum("Calling party's category", 1, "Whether the caller's category is in this message.", included),
			Spare(2), holdProvided,
			Enum("Calling party address", 2, "Whether the caller's number is in this message.", "0 not included|1 not available|3 included"),
			nationalUse, Spare(4),
		},
	}
	callReference = &Parameter{
		Code: 0x01, National: true, Name: "Call reference", About: "Names the call without naming a circuit, for end-to-end signalling.",
		Fields: callIdentity,
	}
	connectionRequest = &Parameter{
		Code: 0x0D, Name: "Connection request", About: "Asks for an SCCP connection between the two end exchanges.",
		Fields: []*Field{
			Number("Local reference", 24, "The number that the sender's SCCP gave the connection.").Default(1),
			pointCode("Point code", "The exchange that asks for the connection."),
			Optional(
				Number("Protocol class", 8, "The class of SCCP service.").Values("2 basic connection-oriented|3 connection-oriented with flow control").Default(2),
				Number("Credit", 8, "The window size, for a class with flow control."),
			),
		},
		Example: "protocol-class = 2",
	}
	signallingPointCode = &Parameter{
		Code: 0x1E, National: true, Name: "Signalling point code", About: "The exchange at which the call failed.",
		Fields: []*Field{pointCode("", "")},
	}
	originationISCPointCode = &Parameter{
		Code: 0x2B, Name: "Origination ISC point code", About: "The international switching centre at which the call entered the international network.",
		Fields: []*Field{pointCode("", "")},
	}
	applicationTransport = &Parameter{
		Code: 0x78, Name: "Application transport", About: "Carries the data of an application, such as a private network or charging, between exchanges (APP).", Repeats: true,
		Fields: []*Field{
			Chain(
				Octet(Enum("Context", 7, "The application that the data is for.",
					`0 unidentified context and error handling|1 PSS1 (virtual private network)|3 charging|4 generic addressing and transport
					5 bearer association transport|6 enhanced unidentified context and error handling|64-127 non-standardized application`).Default(1)),
				Octet(Number("Context, second octet", 7, "More bits of the application's code.")),
			),
			Extension(), Spare(5), sendNotification, releaseCall,
			Chain(
				Octet(
					Enum("Sequence", 1, "Whether this is the first segment of the data.", "0 subsequent segment|1 new sequence").Default(1),
					Number("Segments to follow", 6, "How many more segments the data has; 0 marks the last.").Max(9),
				),
				Octet(Number("Segmentation local reference", 7, "Shows which segments belong to the same piece of data.")),
			),
			Switch("context",
				Case([]int{0, 1, 2, 3}),
				Case(nil, applicationAddress("Originating address", "The node that sent the data."),
					applicationAddress("Destination address", "The node that the data is for.")),
			),
			apm.Information,
		},
	}
)

var callIdentity = []*Field{
	Number("Call identity", 24, "The number that the exchange gave the call.").Default(1),
	pointCode("Point code", "The exchange that assigned the call identity."),
}

func applicationAddress(name, about string) *Field {
	return Group(name, about+" It is empty when the route of the call already identifies that node.", Length(8), Optional(routingAddress...))
}

// pointCode is the address of a signalling point: 14 bits, low octet first.
func pointCode(name, about string) *Field {
	return LowFirst(Number(name, 14, about).Public().Default(1).Describe(describePointCode), Spare(2))
}

func describePointCode(n *Node) string {
	return fmt.Sprintf("%d-%d-%d in the international 3-8-3 form", n.Number>>11, n.Number>>3&0xFF, n.Number&7)
}
