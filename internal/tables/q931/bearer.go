package q931

import . "github.com/isuplab/isuplab/internal/wire"

// BearerCapability is the content of the bearer capability element, and of ISUP's user service information.
var BearerCapability = []*Field{
	Chain(Octet(codingStandard, transferCapability)),
	transferRate,
	rateMultiplier,
	layer1,
	IfNext(0x60, 0x40, Chain(Octet(layer2Identifier, layer2Protocol))),
	IfNext(0x60, 0x60, Chain(
		Octet(layer3Identifier, layer3Protocol),
		Octet(Spare(3), protocolHigh),
		Octet(Spare(3), protocolLow),
	)),
}

// LowLayerCompatibility is the content of the element of that name.
var LowLayerCompatibility = []*Field{
	Chain(
		Octet(codingStandard, transferCapability),
		Octet(Enum("Out-band negotiation", 1, "Whether the terminals may agree on these values by signalling.", possible), Spare(6)),
	),
	transferRate,
	rateMultiplier,
	layer1,
	IfNext(0x60, 0x40, Chain(
		Octet(layer2Identifier, layer2Protocol),
		Octet(Switch("layer-2-protocol",
			Case([]int{16}, Number("Layer 2 information", 7, "Describes the users' own layer 2 protocol.")),
			Case(nil, mode("Layer 2 mode"), Spare(3), Number("Q.933 use", 2, "These bits are for the frame mode procedures of Q.933.").Source("", Provisional)),
		)),
		Octet(Number("Layer 2 window size", 7, "How many frames may be unacknowledged at once.").Default(7)),
	)),
	IfNext(0x60, 0x60, Chain(
		Octet(layer3Identifier, layer3Protocol),
		Octet(Switch("layer-3-protocol",
			Case([]int{6, 7, 8}, mode("Layer 3 mode"), Spare(5)),
			Case([]int{11}, Spare(3), protocolHigh),
			Case(nil, Number("Layer 3 information", 7, "Describes the users' own layer 3 protocol.")),
		)),
		Octet(Spare(3), Switch("layer-3-protocol",
			Case([]int{11}, protocolLow),
			Case(nil, Enum("Default packet size", 4, "The size of packet that is used unless another is agreed.",
				"4 16 octets|5 32 octets|6 64 octets|7 128 octets|8 256 octets|9 512 octets|10 1024 octets|11 2048 octets|12 4096 octets")),
		)),
		Octet(Number("Packet window size", 7, "How many packets may be unacknowledged at once.").Default(2)),
	)),
}

const (
	possible = "0 not possible|1 possible"
	required = "0 not required|1 required"
	accepted = "0 cannot accept|1 can accept"
)

func mode(name string) *Field {
	return Enum(name, 2, "Whether sequence numbers have their normal or their extended range.", "1 normal|2 extended")
}

func layerIdentifier(name string, layer int) *Field {
	return Constant(name, 2, layer, "Says which layer this octet describes, since any of them may be left out.")
}

var (
	transferCapability = Enum("Transfer capability", 5, "The kind of information that the channel must carry.",
		`0 speech|8 unrestricted digital information|9 restricted digital information|16 3.1 kHz audio
		17 unrestricted digital information with tones and announcements|24 video`)
	transferRate = Chain(Octet(
		Enum("Transfer mode", 2, "Whether the call has a channel of its own or sends packets.", "0 circuit|2 packet"),
		Enum("Transfer rate", 5, "The bit rate of the channel.",
			"0 packet mode|16 64 kbit/s|17 2 × 64 kbit/s|19 384 kbit/s|21 1536 kbit/s|23 1920 kbit/s|24 multirate").Default(16),
	))
	rateMultiplier = Switch("transfer-rate", Case([]int{24},
		Extension(), Number("Rate multiplier", 7, "How many 64 kbit/s channels the call takes.").Default(2),
	))

	layer1 = IfNext(0x60, 0x20, Chain(
		Octet(layerIdentifier("Layer 1 identifier", 1), Enum("Layer 1 protocol", 5, "How speech is coded, or how slower data is fitted into the channel.",
			`1 V.110, I.460 and X.30 rate adaption|2 G.711 µ-law|3 G.711 A-law|4 G.721 32 kbit/s ADPCM|5 H.221 and H.242|6 H.223 and H.245
			7 non-ITU-T rate adaption|8 V.120 rate adaption|9 X.31 HDLC flag stuffing|10 G.728 LD-CELP|11 G.729 CS-ACELP`).Default(3)),
		Octet(
			Enum("Asynchronous", 1, "Whether the data comes as characters with start and stop bits.", "0 synchronous|1 asynchronous"),
			Enum("In-band negotiation", 1, "Whether the terminals can agree on settings within the channel.", possible),
			Enum("User rate", 5, "The speed of the user's data before rate adaption.",
				`0 given by E-bits or negotiated in-band|1 0.6 kbit/s|2 1.2 kbit/s|3 2.4 kbit/s|4 3.6 kbit/s|5 4.8 kbit/s|6 7.2 kbit/s|7 8 kbit/s
				8 9.6 kbit/s|9 14.4 kbit/s|10 16 kbit/s|11 19.2 kbit/s|12 32 kbit/s|13 38.4 kbit/s?|14 48 kbit/s|15 56 kbit/s|16 64 kbit/s
				18 57.6 kbit/s?|19 28.8 kbit/s?|20 24 kbit/s?|21 0.1345 kbit/s|22 0.1 kbit/s|23 0.075/1.2 kbit/s|24 1.2/0.075 kbit/s
				25 0.05 kbit/s|26 0.075 kbit/s|27 0.11 kbit/s|28 0.15 kbit/s|29 0.2 kbit/s|30 0.3 kbit/s|31 12 kbit/s`),
		),
		Octet(Switch("layer-1-protocol",
			Case([]int{8},
				Enum("Rate adaption header", 1, "Whether frames have the V.120 header.", "0 not included|1 included"),
				Enum("Multiple frame", 1, "Whether the link can run with acknowledged frames.", "0 not supported|1 supported"),
				Enum("Mode of operation", 1, "Whether the terminal adapter takes account of the user's protocol.", "0 bit transparent|1 protocol sensitive"),
				Enum("LLI negotiation", 1, "Whether the logical link identifier can be agreed.", "0 default, 256 only|1 full negotiation"),
				Enum("Assignor", 1, "The sender's role in choosing logical link identifiers.", "0 default assignee|1 assignor only"),
				Enum("Negotiation channel", 1, "Where the logical links are agreed.", "0 out-of-band|1 in-band"),
			),
			Case(nil,
				Enum("Intermediate rate", 2, "The rate after the first step of V.110 adaption.", "0 not used|1 8 kbit/s|2 16 kbit/s|3 32 kbit/s"),
				Enum("Independent clock on send", 1, "Whether the sender transmits data with a clock that is independent of the network's.", required),
				Enum("Independent clock on receive", 1, "Whether the sender can receive data with a clock that is independent of the network's.", accepted),
				Enum("Flow control on send", 1, "Whether the sender's data needs flow control.", required),
				Enum("Flow control on receive", 1, "Whether the sender can receive data with flow control.", accepted),
			),
		), Spare(1)),
		Octet(
			Enum("Stop bits", 2, "The stop bits after each character.", "0 not used|1 1 bit|2 1.5 bits|3 2 bits"),
			Enum("Data bits", 2, "The data bits in each character.", "0 not used|1 5 bits|2 7 bits|3 8 bits"),
			Enum("Parity", 3, "How each character's parity bit is set.", "0 odd|2 even|3 none|4 forced to 0|5 forced to 1"),
		),
		Octet(
			Enum("Duplex", 1, "Whether both ends can send at once.", "0 half duplex|1 full duplex"),
			Enum("Modem type", 6, "The modem that the data is meant for.",
				`0-5 national use|17 V.21|18 V.22|19 V.22 bis|20 V.23|21 V.26|22 V.26 bis|23 V.26 ter|24 V.27|25 V.27 bis|26 V.27 ter
				27 V.29|28 V.32|30 V.34|32-47 national use|48-63 user specified`),
		),
	))

	layer2Identifier = layerIdentifier("Layer 2 identifier", 2)
	layer2Protocol   = Enum("Layer 2 protocol", 5, "The link protocol that runs in the channel.",
		`1 ISO 1745 basic mode|2 Q.921|6 X.25 link layer|7 X.25 multilink|8 extended LAPB (T.71)|9 HDLC ARM|10 HDLC NRM|11 HDLC ABM
		12 LAN logical link control (ISO/IEC 8802-2)|13 X.75 single link procedure|14 Q.922|15 core aspects of Q.922
		16 user specified|17 ISO/IEC 7776 DTE to DTE`).Default(2)
	layer3Identifier = layerIdentifier("Layer 3 identifier", 3)
	layer3Protocol   = Enum("Layer 3 protocol", 5, "The network protocol that runs in the channel.",
		`2 Q.931|6 X.25 packet layer|7 ISO/IEC 8208|8 X.223 or ISO/IEC 8878|9 ISO/IEC 8473|10 T.70 minimum network layer
		11 ISO/IEC TR 9577|16 user specified`)
	protocolHigh = Number("Protocol identifier, high", 4, "The top half of a TR 9577 protocol identifier. The whole identifier is 0xCC for IP and 0xCF for PPP.").Default(12)
	protocolLow  = Number("Protocol identifier, low", 4, "The bottom half of the TR 9577 protocol identifier.").Default(12)
)
