// Package q931 holds the tables of narrowband access signalling. ISUP, B-ISUP and DSS2
// take over the contents of its information elements, and Q.850's causes.
package q931

import (
	"github.com/isuplab/isuplab/internal/tables/ber"
	. "github.com/isuplab/isuplab/internal/wire"
)

// HighLayerCompatibility is the content of the element of that name, and of ISUP's user teleservice information.
var HighLayerCompatibility = []*Field{
	Extension(),
	codingStandard,
	Enum("Interpretation", 3, "How to use the high layer characteristics that follow.", "4 first or only characteristics to be used in the call"),
	Enum("Presentation method", 2, "How the service is described.", "1 high layer protocol profile"),
	Chain(
		Octet(Enum("Characteristics", 7, "The teleservice, so that only a terminal that offers it answers.", teleservices)),
		Octet(Switch("characteristics",
			Case([]int{96, 97, 98, 104}, Enum("Audiovisual characteristics", 7, "The role of this channel in an audiovisual call.",
				"1 initial channel of H.221|2 subsequent channel of H.221|33 initial channel of an active 3.1 kHz audio or speech call")),
			Case(nil, Enum("Extended characteristics", 7, "The teleservice that is being maintained or managed.", teleservices)),
		)),
	),
}

const teleservices = `1 telephony|4 facsimile group 2/3|33 facsimile group 4, class I|36 facsimile group 4, classes II and III, or mixed mode teletex
	40 teletex, processable mode|49 teletex, basic mode|50 syntax-based videotex|51 international videotex interworking|53 telex
	56 message handling (X.400)|65 OSI application|66 FTAM application|94 maintenance|95 management|96 videotelephony
	97 videoconferencing|98 audiographic conferencing|104 multimedia services`

// ProgressIndicator is the content of the element of that name.
var ProgressIndicator = []*Field{
	Extension(), codingStandard, Spare(1), Location,
	Extension(),
	Enum("Description", 7, "What happened to the call on its way.",
		`1 call is not end-to-end ISDN; further progress may be heard in-band|2 destination address is non-ISDN
		3 origination address is non-ISDN|4 call has returned to the ISDN|5 interworking has changed the service
		8 in-band information is now available`).As("progress-description"),
}

// NotificationIndicator is the content of the element of that name, and of ISUP's generic notification indicator.
var NotificationIndicator = []*Field{
	Chain(Octet(Enum("Notification", 7, "The event that the user is told about.",
		`0 user suspended|1 user resumed|2 bearer service change|3 an ASN.1 component follows|4 call completion delay
		66 conference established|67 conference disconnected|68 other party added|69 isolated|70 reattached|71 other party isolated
		72 other party reattached|73 other party split|74 other party disconnected|75 conference floating|96 call is a waiting call
		104 diversion activated|105 call transfer, alerting|106 call transfer, active|121 remote hold|122 remote retrieval|123 call is diverting`))),
	Switch("notification", Case([]int{3}, Optional(Packed("Component", "A notification coded in ASN.1.", ber.Elements)))),
}

// Subaddress is the content of a called, calling or connected subaddress.
var Subaddress = []*Field{
	Extension(),
	Enum("Type of subaddress", 3, "How the subaddress is built.", "0 NSAP|1 user-specified ATM end system address|2 user specified"),
	Enum("Odd/even", 1, "For a user-specified subaddress in BCD, whether the last half octet is a filler.", "0 even number of digits|1 odd number of digits"),
	Spare(3),
	Octets("Subaddress", 0, "Picks a terminal or process behind the number. If an NSAP address starts with the octet 0x50, the rest is IA5 characters.").Mask(MaskSubaddress).
		Max(20).Describe(describeSubaddress),
}

func describeSubaddress(n *Node) string {
	const localIA5 = 0x50 // an authority and format identifier
	octets := n.Octets()
	if kind, _ := n.Parent.Int("type-of-subaddress"); kind == 0 && len(octets) > 1 && octets[0] == localIA5 {
		return "the characters “" + FormatIA5(octets[1:]) + "”"
	}
	return CountsOctets(n)
}

// UserUser is the content of the user-user element, and of ISUP's user-to-user information.
var UserUser = []*Field{
	Enum("Protocol discriminator", 8, "Says how to read the user information.",
		`0 user-specific protocol|1 OSI high layer protocols|2 X.244|3 system management convergence function|4 IA5 characters
		5 ASN.1 (X.208 and X.209)|7 V.120 rate adaption|8 Q.931 messages|16-63 other layer 3 protocols?|64-79 national use?|80-254 other layer 3 protocols?`),
	Switch("protocol-discriminator",
		Case([]int{4}, Text("User information", "Text from one user to the other. The network does not read it.").Mask(MaskBlank).Max(128)),
		Case(nil, Octets("User information", 0, "Data from one user to the other. The network does not read it.").Max(128)),
	),
}
