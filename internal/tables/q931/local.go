package q931

import (
	"strconv"

	. "github.com/isuplab/isuplab/internal/wire"
)

// localElements concern one access or a packet mode call, and so seldom travel in an access transport.
var localElements = []*Parameter{
	{Code: 0x00, Name: "Segmented message", About: "Marks one piece of a message that was too long for a frame.", Fields: segmentedMessage},
	{Code: 0x01, Name: "Change status", Ref: "national use", About: "Takes a channel into or out of service.", Fields: []*Field{
		Extension(), Enum("Preference", 1, "What the change applies to.", "0 the interface?|1 a channel?"), Spare(3),
		Enum("New status", 3, "The state to go to.", "0 in service|1 maintenance|2 out of service"),
	}},
	{Code: 0x10, Name: "Call identity", About: "Names a suspended call.", Fields: []*Field{Octets("Identity", 0, "An identity that the user chooses for the call.")}, Example: "identity = 31"},
	{Code: 0x14, Name: "Call state", About: "The state of the call between the user and the exchange.", Fields: []*Field{
		codingStandard.Source("", Provisional),
		Enum("State", 6, "The sender's state.", `0 null|1 call initiated|2 overlap sending|3 outgoing call proceeding|4 call delivered|6 call present
			7 call received|8 connect request|9 incoming call proceeding|10 active|11 disconnect request|12 disconnect indication|15 suspend request
			17 resume request|19 release request|22 call abort|25 overlap receiving|61 restart request|62 restart`),
	}},
	{Code: 0x18, Name: "Channel identification", About: "The channel of the access that the call uses.", Repeats: true,
		Fields: channel(Chain(Octet(channelNumber)))},
	{Code: 0x20, Name: "Network-specific facilities", About: "Asks a given network for a service that only that network defines.", Repeats: true, Fields: []*Field{
		Group("Network", "The network that defines the service. If this is empty, it is the local network.", Length(8), Optional(network...)),
		Octets("Specification", 0, "The service, in that network's own coding."),
	}},
	{Code: 0x78, Name: "Transit network selection", About: "The carrier that the caller has chosen.", Repeats: true, Fields: network, Example: "identification = 0999"},
	{Code: 0x76, Name: "Redirection number", Ref: "Q.952", About: "The number that the call was diverted to.", Grade: Provisional, CodeGrade: Corroborated, Example: numberExample,
		Fields: []*Field{Chain(numberKind, Octet(numberPresentation, Spare(5))), numberDigits}},
	{Code: 0x79, Name: "Restart indicator", About: "The channels or interfaces that must become idle.", Fields: []*Field{
		Extension(), Spare(4), Enum("Class", 3, "How much is restarted.", "0 indicated channels|6 single interface|7 all interfaces"),
	}},
	{Code: 0x7F, Name: "Escape for extension", About: "Carries an element whose code does not fit its codeset.", Repeats: true,
		Grade: Provisional, CodeGrade: Corroborated, Fields: []*Field{
			Extension(), Number("Extended identifier", 7, "The code of the element."), unknownContent,
		}},
	{Code: 0x66, Name: "Interface service", Ref: "national use", About: "Reports whether an interface is in service.", Fields: []*Field{unknownContent}},
	{Code: 0x67, Name: "Channel status", Ref: "national use", About: "Reports the state of channels.", Fields: []*Field{unknownContent}},
	{Code: 0x68, Name: "Version information", Ref: "national use", About: "Names a version of the access protocol.", Fields: []*Field{unknownContent}},
	{Code: 0xB0, HalfCode: true, Name: "Congestion level", About: "Stops or resumes the flow of user information.",
		Fields: []*Field{Enum("", 4, "", "0 receiver ready|15 receiver not ready")}},

	{Code: 0x40, Name: "Information rate", About: "The throughput of a packet mode call.", Fields: []*Field{
		Extension(), Spare(2), throughput("Incoming"), Extension(), Spare(2), throughput("Outgoing"),
		Extension(), Spare(2), throughput("Minimum incoming"), Extension(), Spare(2), throughput("Minimum outgoing"),
	}},
	{Code: 0x42, Name: "End-to-end transit delay", About: "The delay of a packet mode call.", Fields: []*Field{
		delay("Cumulative", "The delay so far."),
		Optional(delay("Requested", "The delay that the caller asks for."), Optional(delay("Maximum", "The longest delay that the caller accepts."))),
	}},
	{Code: 0x43, Name: "Transit delay selection and indication", About: "The delay that a packet mode call asks for or gets.",
		Fields: []*Field{delay("Delay", "The nominal maximum delay.")}},
	{Code: 0x44, Name: "Packet layer binary parameters", About: "The X.25 options of a packet mode call.", Fields: []*Field{
		Extension(), Spare(2),
		Enum("Fast select", 2, "Whether set-up and clearing carry user data.", "0-1 not requested|2 requested|3 requested, with a restricted response"),
		// Wireshark has these three bits, with the meanings of 0 and 1 the other way round.
		Enum("Expedited data", 1, "Whether interrupt packets are wanted.", "0 not requested?|1 requested?"),
		Enum("Delivery confirmation", 1, "Whether an acknowledgement covers one link or the whole connection.", "0 link by link?|1 end to end?"),
		Enum("Modulus", 1, "The range of the packets' sequence numbers.", "0 modulo 8?|1 modulo 128?"),
	}},
	{Code: 0x45, Name: "Packet layer window size", About: "How many packets may be unacknowledged at once.", Fields: eachWay(2)},
	{Code: 0x46, Name: "Packet size", About: "The largest number of data octets in a packet, as a power of 2.", Fields: eachWay(7)},
	{Code: 0x47, Name: "Closed user group", About: "The group that a packet mode call is made in.", Example: "index = 01", Fields: []*Field{
		Extension(), Spare(4), Enum("Indication", 3, "Whether the call may leave the group.", "1 closed user group|2 closed user group with outgoing access"),
		Text("Index", "The user's number for the group."),
	}},
	{Code: 0x4A, Name: "Reverse charging indication", About: "Asks the called user to pay for a packet mode call.", Fields: []*Field{
		Extension(), Spare(4), Enum("Indication", 3, "The kind of charging that the caller asks for.", "1 reverse charging requested"),
	}},
}

var segmentedMessage = []*Field{
	Enum("First segment", 1, "Whether the message starts here.", "0 a later segment|1 first segment"),
	Number("Segments remaining", 7, "How many pieces follow."),
	Number("Segmented message type", 8, "The Q.931 code of the whole message.").Default(5).Max(127),
}

var unknownContent = Octets("Content", 0, "We do not know the layout of these octets.").Describe(ShowsCharacters)

var channelNumber = Number("Channel number", 7, "The time slot.").Default(1)

// channel is the content of a channel identification, with the given layout of its channel numbers.
func channel(numbers *Field) []*Field {
	return []*Field{
		Extension(),
		Enum("Interface identifier present", 1, "Whether the channel is on another interface, which is then named.", "0 this interface|1 named below"),
		Enum("Interface type", 1, "The kind of access.", "0 basic rate|1 primary rate"),
		Spare(1),
		Enum("Exclusive", 1, "Whether another channel is acceptable.", "0 preferred|1 exclusive"),
		Enum("D-channel", 1, "Whether the chosen channel is the signalling channel.", "0 not the D-channel|1 the D-channel"),
		Switch("interface-type",
			Case([]int{0}, Enum("Selection", 2, "The channel that is chosen.", "0 no channel|1 B1|2 B2|3 any channel").Default(1)),
			Case(nil, Enum("Selection", 2, "The channel that is chosen.", "0 no channel|1 as given below|3 any channel").Default(1)),
		),
		Switch("interface-identifier-present", Case([]int{1}, Chain(
			Octet(Number("Interface identifier", 7, "The interface, as agreed at subscription.")),
			Octet(Number("Interface identifier, continued", 7, "Seven more bits of the same number.")),
		))),
		Switch("interface-type", Case([]int{1}, Optional(
			Extension(), codingStandard,
			Enum("Number or map", 1, "How the channels are given.", "0 by number|1 by slot map"),
			Enum("Channel type", 4, "The size of each channel.", "3 B-channel|6 H0|8 H11|9 H12"),
			Switch("number-or-map",
				Case([]int{0}, numbers, Optional(Octets("Further channels", 0, "One more time slot in each octet.").Public())),
				Case(nil, Octets("Slot map", 0, "One bit for each time slot.").Public()),
			),
		))),
	}
}

var network = []*Field{
	Extension(),
	Enum("Type of network identification", 3, "Who gave the network its code.", "0 user specified|2 national|3 international").Default(2),
	Enum("Network identification plan", 4, "The list that the code is from.", "0 unknown|1 carrier identification code|3 data network identification code (X.121)").Default(1),
	Text("Identification", "The network's code."),
}

func throughput(name string) *Field {
	return Enum(name, 5, "The X.25 throughput class.",
		"3 75 bit/s|4 150 bit/s|5 300 bit/s|6 600 bit/s|7 1200 bit/s|8 2400 bit/s|9 4800 bit/s|10 9600 bit/s|11 19200 bit/s|12 48000 bit/s|13 64000 bit/s").Default(10)
}

func eachWay(usual int) []*Field {
	return []*Field{
		Extension(), Number("Forward", 7, "The throughput class for data from the caller.").Default(usual),
		Optional(Extension(), Number("Backward", 7, "The throughput class for data to the caller.").Default(usual)),
	}
}

// delay is 16 bits of milliseconds, spread over three octets that each have an extension bit.
func delay(name, about string) *Field {
	more := Constant("Extension", 1, 0, "0 means that the next octet continues this one.")
	return Group(name, about,
		more, Spare(5), Number("High", 2, "The top 2 bits of the delay."),
		more, Number("Middle", 7, "The next 7 bits."),
		Extension(), Number("Low", 7, "The last 7 bits.").Describe(func(n *Node) string {
			high, _ := n.Parent.Int("high")
			middle, _ := n.Parent.Int("middle")
			return strconv.Itoa(high<<14|middle<<7|n.Number) + " ms in all"
		}),
	)
}
