package apm

import (
	"encoding/hex"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/tables/dss2"
	. "github.com/isuplab/isuplab/internal/wire"
)

// bearerAssociation is BICC's data about the bearer, which is set up apart from the call (BAT).
var bearerAssociation = Packed(information, "What two BICC nodes tell each other about the bearer.", elements(
	element(1, "Action indicator", "What the receiver should do about the bearer.", Enum("", 8, "",
		`0 no indication|1 connect backward|2 connect forward|3 connect forward, no notification|4 connect forward, plus notification
		5 connect forward, no notification, with selected codec|6 connect forward, plus notification, with selected codec|7 use idle|8 connected
		9 switched|10 selected codec|11 modify codec|12 successful codec modification|13 codec modification failure|14 mid-call codec negotiation
		15 modify to selected codec information|16 mid-call codec negotiation failure|17 start signal, notify|18 start signal, no notify
		19 stop signal, notify|20 stop signal, no notify|21 start signal acknowledge|22 start signal reject|23 stop signal acknowledge|24 bearer redirect`).Default(2)),
	&Parameter{Code: 2, Name: "Backbone network connection identifier", About: "Identifies the bearer, so that it can be matched to this call when it arrives (BNC-ID).",
		Fields: []*Field{Octets("", 0, "").Mask(MaskReplace).Max(4)}, Example: "= 00000001"},
	&Parameter{Code: 3, Name: "Interworking function address", About: "The NSAP address to which the bearer should be set up.",
		Fields: nsapAddress, Example: "ipv4 = c0000201"},
	element(4, "Codec list", "The codecs that are offered, in order of preference.", elements(codec)),
	codec,
	element(6, "Compatibility report", "Says that the sender did not understand some elements.",
		Enum("Reason", 8, "What the sender did with the elements that it did not understand.", "0 no indication|1 element non-existent or not implemented|2 BICC data with an unrecognized element, discarded"),
		Repeat("Diagnostic", "One element that the sender did not understand.",
			Number("Identifier", 8, "The code of that element.").Default(1),
			LowFirst(Number("Index", 16, "The position of the fault in the element. tshark reads this number with its low octet first.").Public().Source("", Provisional)),
		)),
	element(7, "Bearer network connection characteristics", "The kind of bearer.",
		Enum("", 8, "", "0 no indication|1 AAL type 1|2 AAL type 2|3 structured AAL type 1|4 IP/RTP|5 TDM").Default(4)),
	element(8, "Bearer control information", "A message from one media gateway to the other, in the tunnelling protocol BCTP.", tunnelled...),
	element(9, "Bearer control tunnelling", "Says whether the messages between media gateways travel inside the signalling messages of the call.",
		Spare(7), Enum("Tunnelling", 1, "Whether the messages between media gateways are tunnelled.", "0 no indication|1 tunnelling to be used").Default(1)),
	element(10, "Bearer control unit identifier", "Names the media gateway, so that the next node can pick one near it (BCU-ID).",
		Group("Network", "The network that the gateway is in. It is empty if that is the sender's own network.", Length(8), Octets("Network ID", 0, "The code of that network.")),
		LowFirst(Number("Local BCU-ID", 32, "The number of the gateway in that network, with its low octet first."))),
	element(11, "Signal", "A key press or a tone that is sent as signalling, and not as sound in the bearer.", elements(signalType, duration)),
	element(12, "Bearer redirection capability", "Says that the sender can move the bearer during the call.",
		Number("Other bits", 7, "We do not know what these bits mean."),
		Enum("Late cut-through", 1, "Whether the switch to the new bearer can be delayed.", "0 not supported|1 supported")),
	element(13, "Bearer redirection indicators", "The steps of moving the bearer.", Repeat("Indicator", "One step.", Enum("", 8, "",
		`0 no indication|1 late cut-through request|2 redirect temporary reject|3 redirect backwards request|4 redirect forwards request
		5 redirect bearer release request|6 redirect bearer release proceed|7 redirect bearer release complete|8 redirect cut-through request
		9 redirect bearer connected indication|10 redirect failure|11 new connection identifier`))),
	signalType, duration,
)).Source("Q.765.5", Corroborated)

var (
	signalType = element(14, "Signal type", "The key that was pressed, or the tone to play.", Enum("", 8, "",
		`0 DTMF 0|1 DTMF 1|2 DTMF 2|3 DTMF 3|4 DTMF 4|5 DTMF 5|6 DTMF 6|7 DTMF 7|8 DTMF 8|9 DTMF 9|10 DTMF star|11 DTMF hash|12 DTMF A|13 DTMF B
		14 DTMF C|15 DTMF D|64 dial tone|65 PABX internal dial tone|66 special dial tone|67 second dial tone|68 ringing tone|69 special ringing tone
		70 busy tone|71 congestion tone|72 special information tone|73 warning tone|74 intrusion tone|75 call waiting tone|76 pay tone
		77 payphone recognition tone|78 comfort tone|79 tone on hold|80 record tone|81 caller waiting tone|82 positive indication tone|83 negative indication tone`).Mask(MaskKey))
	duration = element(15, "Duration", "How long the signal lasts, low octet first.", LowFirst(Number("", 16, "").Unit("ms").Default(100)))

	notify = "0 do not send notification|1 send notification"
	header = []*Field{
		CodeField("Identifier", "The code that says which element this is."),
		ExtensibleLength(),
		Group("Compatibility information", "Tells a node that does not know this element what to do with it.", Chain(Octet(
			Enum("Notify if pass on not possible", 1, "Whether to tell the sender if the element cannot be passed on.", notify),
			Enum("Pass on not possible", 2, "What to do if the element should be passed on, but cannot be.",
				"0 release call|1 discard information element|2 discard BICC data|3 reserved, read as release call"),
			Spare(1),
			Enum("Notify", 1, "Whether to tell the sender that it was not understood.", notify),
			Enum("General action", 2, "What to do with an element that is not understood.", "0 pass on information element|1 discard information element|2 discard BICC data|3 release call"),
		))).As("compatibility"),
	}
)

func elements(members ...*Parameter) *Field {
	return List(&Set{Noun: "information element", Header: header, Members: members})
}

func element(code int, name, about string, fields ...*Field) *Parameter {
	return &Parameter{Code: code, Name: name, About: about, Fields: fields}
}

const ianaFormat = 0x35

var nsapAddress = []*Field{dss2.AFI.Default(ianaFormat), Switch("afi",
	Case([]int{ianaFormat},
		Enum("Internet code point", 16, "The version of IP.", "0 IPv6|1 IPv4").As("icp").Default(1),
		Switch("icp",
			Case([]int{0}, Octets("IPv6", 16, "The address.").Mask(MaskIP).Describe(describeIP), padding(1)),
			Case([]int{1}, Octets("IPv4", 4, "The address.").Mask(MaskIP).Describe(describeIP), padding(13)),
		),
	),
	Case(nil, dss2.AfterAFI...),
)}

func padding(count int) *Field {
	return Octets("Padding", count, "Fills the NSAP address up to twenty octets.")
}

func describeIP(n *Node) string {
	var parts []string
	octets := n.Octets()
	if len(octets) == 4 {
		for _, octet := range octets {
			parts = append(parts, strconv.Itoa(int(octet)))
		}
		return strings.Join(parts, ".")
	}
	for ; len(octets) > 0; octets = octets[2:] {
		parts = append(parts, hex.EncodeToString(octets[:2]))
	}
	return strings.Join(parts, ":")
}

var tunnelled = []*Field{
	Spare(1),
	Enum("Version error", 1, "Whether the sender reports that it received a version of BCTP that it does not support (BVEI).", "0 no indication|1 version not supported"),
	Number("Bit 6", 1, "We do not know what this means, and tshark skips it.").Default(1),
	Number("Version", 5, "The version of BCTP."),
	Spare(1),
	Enum("Protocol error", 1, "Whether the sender reports that it received a tunnelled protocol that it does not support (TPEI).", "0 no indication|1 protocol not supported"),
	Number("Tunnelled protocol", 6, "The protocol of the gateways' message.").Values("32 IPBCP, as text").Default(32),
	Switch("tunnelled-protocol",
		Case([]int{32}, Repeat("Line", "One line of SDP, with its line end.", Line("", "").Mask(MaskSDP).Describe(describeLine))),
		Case(nil, Octets("Data", 0, "The gateways' message.").Describe(ShowsCharacters)),
	),
}

func describeLine(n *Node) string {
	if i := strings.Index("v=o=s=c=t=m=a=b=", n.Value[:min(len(n.Value), 2)]); i%2 == 0 && len(n.Value) > 1 {
		return [...]string{"version of SDP", "origin", "session name", "connection address", "times", "media, port and formats", "attribute", "bandwidth"}[i/2]
	}
	return ""
}
