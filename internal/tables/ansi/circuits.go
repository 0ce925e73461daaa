package ansi

import (
	"fmt"

	. "github.com/isuplab/isuplab/internal/wire"
)

// circuits name and describe circuits and exchanges.
var circuits = list{
	validationResponse,
	groupCharacteristics,
	assumedLayout(0xE7, "Outgoing trunk group number", "The group of circuits on which the call has left the network.", "digits = 0042",
		EvenDigits("The number of the group. Each octet holds two digits, with the first in its low half.")),
	assumedLayout(0xE8, "Circuit identification name", "The name by which both ends know the circuit.", "characters = 0001EXMPDCAA01TEXMPDCBB01T",
		Text("Characters", "The number of the circuit, and then the CLLI codes of its two exchanges.")),
	assumedLayout(0xE9, "CLLI code", "The name of the exchange that sends the message.", "characters = EXMPDCAA01T",
		Text("Characters", "Four characters for the town, two for the state, two for the building and three for the exchange in it.")),

	// These are ITU-T's, but a point code has 24 bits.
	assumedLayout(0x01, "Call reference", "Names the call without naming a circuit, for end-to-end signalling.", "",
		Number("Call identity", 24, "The number that the exchange gave the call.").Default(1),
		pointCode("Point code", "The exchange that assigned the call identity.")),
	assumedLayout(0x0D, "Connection request", "Asks for an SCCP connection between the two end exchanges.", "",
		Number("Local reference", 24, "The number that the sender's SCCP gave the connection.").Default(1),
		pointCode("Point code", "The exchange that asks for the connection."),
		Optional(
			Number("Protocol class", 8, "The class of SCCP service.").Default(2),
			Number("Credit", 8, "The window size, for a class with flow control."),
		)),
	assumedLayout(0x1E, "Signalling point code", "The exchange at which the call failed.", "", pointCode("", "")),
}

var (
	validationResponse = &Parameter{
		Code: 0xE6, Name: "Circuit validation response indicator", About: "The result of a circuit validation test.",
		Fields: []*Field{Spare(6), Enum("Response", 2, "Whether the far end has a circuit with this code.", "0 failed|1 successful").Default(1)},
	}
	groupCharacteristics = &Parameter{
		Code: 0xE5, Name: "Circuit group characteristic indicator", About: "How the sender has set up the group that the circuit belongs to.",
		Fields: []*Field{
			Enum("Continuity check", 2, "How often the speech path is tested.", "0 unknown|1 never|2 on a sample of the calls|3 on every call"),
			Enum("Alarm carrier", 2, "What handles an alarm of the transmission system.", "0 unknown|1 software|2 hardware"),
			Enum("Double seizing control", 2, "The circuits on which the sender's call wins, when both ends take one at the same time.",
				"0 none|1 those with odd codes|2 those with even codes|3 all"),
			Enum("Carrier", 2, "The kind of transmission system.", "0 unknown|1 analogue|2 digital|3 digital and analogue").Default(2),
		},
	}
)

func pointCode(name, about string) *Field {
	return LowFirst(Number(name, 24, about).Public().Default(1).Describe(func(n *Node) string {
		return fmt.Sprintf("%d-%d-%d as network, cluster and member", n.Number>>16, n.Number>>8&0xFF, n.Number&0xFF)
	}))
}
