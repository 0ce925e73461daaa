package dss2

import . "github.com/isuplab/isuplab/internal/wire"

// The elements that say what kind of connection it is, and what runs over it.
var (
	Bearer = &Parameter{Code: 0x5E, Name: "Broadband bearer capability", Ref: "Q.2931", Grade: Corroborated,
		About: "The kind of connection that the caller asks for.", Example: "atm-transfer-capability = DBR",
		Fields: []*Field{
			Chain(
				Octet(Spare(2), Enum("Bearer class", 5, "The class of broadband connection-oriented bearer service.", "0x10 BCOB-X|1 BCOB-A|3 BCOB-C|0x18 transparent virtual path")),
				Octet(Enum("ATM transfer capability", 7, "The traffic contract: which rates the user declares, and what the network promises.",
					`0x07 DBR?|0x0B SBR1?|0x13 SBR1 with end-to-end timing?|0x14 SBR2?|0x15 SBR3?|0x0C ABR|0x10 ABT-DT?|0x11 ABT-IT?
					0 rate not given|1 rate not given, timing needed|2 rate not given, no timing needed
					4 constant rate|5 constant rate, timing needed|6 constant rate, no timing needed
					8 variable rate|9 variable rate, timing needed|0x0A variable rate, no timing needed`)),
			),
			Extension(),
			Enum("Susceptibility to clipping", 2, "Whether losing the first moments of the user's data would be a problem.", "0 not susceptible|1 susceptible"),
			Spare(3),
			Enum("User plane connection configuration", 2, "Whether the connection has one far end or many.", "0 point-to-point|1 point-to-multipoint").As("configuration"),
		}}

	AAL = &Parameter{Code: 0x58, Name: "AAL parameters", Ref: "Q.2931", Grade: Corroborated, Repeats: true, Check: checkSubfields,
		About:   "The ATM adaptation layer that the users want, and its settings.",
		Example: "aal-type = 5\nforward-maximum-sdu-size = 9188\nbackward-maximum-sdu-size = 9188",
		Fields: []*Field{
			Enum("AAL type", 8, "How user data is cut into cells.", "5 AAL type 5|0 AAL for voice|1 AAL type 1|2 AAL type 2|3 AAL type 3/4|0x10 defined by the user"),
			Switch("aal-type",
				Case([]int{1, 3, 5}, subfields(aalSubfields)),
				Case(nil, Optional(Octets("Information", 0, "Settings of this adaptation layer. We do not know their layout."))),
			),
		}}

	HighLayer = &Parameter{Code: 0x5D, Name: "Broadband high layer information", Ref: "Q.2931", Grade: Corroborated,
		About: "Names the application, so that the called terminal can check that it is compatible.", Example: "type = 1\ninformation = 0102",
		Fields: []*Field{
			Extension(),
			Enum("Type", 7, "Who defines the information that follows.", "0 ISO/IEC|1 specific to the user|3 specific to a vendor|4 ITU-T teleservice"),
			Optional(Octets("Information", 0, "The application's identifier.").Max(8)),
		}}

	LowLayer = &Parameter{Code: 0x5F, Name: "Broadband low layer information", Ref: "Q.2931", Grade: Corroborated, Repeats: true,
		About: "The protocols above the adaptation layer. The caller repeats this element to offer a choice.", Example: "layer-2-protocol = 12",
		Fields: []*Field{
			IfNext(0x60, 0x20, Extension(), layer(1), Number("Layer 1 protocol", 5, "No values are defined.")),
			IfNext(0x60, 0x40, Chain(
				Octet(layer(2), Enum("Layer 2 protocol", 5, "The link protocol between the users.", `0x0C LAN logical link control (ISO 8802-2)|1 basic mode (ISO 1745)
					2 Q.921|6 X.25 link layer|7 X.25 multilink|8 extended LAPB (T.71)|9 HDLC ARM|0x0A HDLC NRM|0x0B HDLC ABM|0x0D X.75 single link
					0x0E Q.922|0x10 specified by the user|0x11 ISO 7776`)),
				Octet(Switch("layer-2-protocol",
					Case([]int{0x10}, Number("Layer 2 user information", 7, userProtocol)),
					Case(nil, Enum("Layer 2 mode", 2, modeAbout, modes), Spare(3), Number("Q.933 use", 2, "This is 0 unless the coding of Q.933 is used.")),
				)),
				Octet(Number("Window size", 7, "How many frames may wait for acknowledgement.").Default(7)),
			)),
			IfNext(0x60, 0x60, Chain(
				Octet(layer(3), Enum("Layer 3 protocol", 5, "The network protocol between the users.", `0x0B named by an identifier (ISO/IEC TR 9577)|6 X.25 packet layer
					7 ISO/IEC 8208|8 X.223|9 ISO/IEC 8473|0x0A T.70|0x0C H.310|0x0D H.321|0x10 specified by the user`)),
				Octet(Switch("layer-3-protocol",
					Case(packetLayers, Enum("Layer 3 mode", 2, modeAbout, modes), Spare(5)),
					Case([]int{0x0B}, Number("Protocol identifier, bits 8 to 2", 7, identifierAbout).As("ipi-high").Values("0x40 SNAP|0x66 IP")),
					Case(nil, Number("Layer 3 user information", 7, userProtocol)),
				)),
				Octet(Switch("layer-3-protocol",
					Case(packetLayers, Spare(3), Number("Default packet size", 4, "The size in octets, as a power of two.").Default(7)),
					Case([]int{0x0B}, Number("Protocol identifier, bit 1", 1, identifierAbout).As("ipi-low"), Spare(6)),
					Case(nil, Number("Layer 3 further information", 7, userProtocol)),
				)),
				Octet(Number("Packet window size", 7, "How many packets may wait for acknowledgement.").Default(2)),
			), IfNext(0xFF, 0x80, Group("SNAP", "Identifies the protocol by the codes of IEEE 802.",
				Constant("SNAP identifier", 8, 0x80, "Says that the identifiers of an organization and a protocol follow."),
				Octets("OUI", 3, "The organization that assigns the protocol identifier.").Public(),
				Octets("PID", 2, "The protocol, among those of that organization.").Public(),
			))),
		}}

	LinkLayerCore = &Parameter{Code: 0x48, Name: "Link layer core parameters", Ref: "Q.2933", Grade: Provisional, Fields: opaque,
		About: "The frame sizes and throughput of a frame relay call. We do not know the layout."}
	LinkLayerProtocol = &Parameter{Code: 0x49, Name: "Link layer protocol parameters", Ref: "Q.2933", Grade: Provisional, Fields: opaque,
		About: "The window sizes and timers of a frame relay call's link protocol. We do not know the layout."}
)

var (
	opaque       = []*Field{Octets("Content", 0, "We do not know the layout of these octets, so they are kept unchanged.")}
	packetLayers = []int{6, 7, 8}
)

const (
	userProtocol    = "Its meaning is agreed between the users."
	modeAbout       = "The range of the sequence numbers."
	modes           = "1 normal|2 extended"
	identifierAbout = "Part of the initial protocol identifier, which is spread over two octets."
)

func layer(n int) *Field {
	return Constant("Layer", 2, n, "Says which layer this octet describes.").As("layer-" + string(rune('0'+n)))
}

func aalSubfield(code int, name, about string, fields ...*Field) *Parameter {
	return &Parameter{Code: code, Name: name, About: about, Fields: fields}
}

var aalSubfields = []*Parameter{
	aalSubfield(0x8C, "Forward maximum SDU size", "The largest packet from the calling user.", Number("", 16, "").Unit("octets")),
	aalSubfield(0x81, "Backward maximum SDU size", "The largest packet from the called user.", Number("", 16, "").Unit("octets")),
	aalSubfield(0x82, "MID range", "The multiplexing identifiers of AAL 3/4.", Number("Lowest", 16, "The first identifier.").Public(), Number("Highest", 16, "The last identifier.").Public()),
	aalSubfield(0x83, "Mode", "Whether packets are delivered whole or in pieces.", Enum("", 8, "", "1 message|2 streaming")),
	aalSubfield(0x84, "SSCS type", "The service specific sublayer at the top of the adaptation layer.", Enum("", 8, "", "0 none|1 SSCOP, assured|2 SSCOP, not assured|4 frame relay")),
	aalSubfield(0x85, "Subtype", "What AAL 1 carries.", Enum("", 8, "", "0 none|1 voice band at 64 kbit/s|2 circuit transport|3 asynchronous circuit emulation|4 high-quality audio|5 video")),
	aalSubfield(0x86, "CBR rate", "The constant bit rate of AAL 1.", Enum("", 8, "", `1 64 kbit/s|4 1544 kbit/s|5 6312 kbit/s|6 32064 kbit/s|7 44736 kbit/s|8 97728 kbit/s
		0x10 2048 kbit/s|0x11 8448 kbit/s|0x12 34368 kbit/s|0x13 139264 kbit/s|0x40 n x 64 kbit/s|0x41 n x 8 kbit/s`)),
	aalSubfield(0x87, "Multiplier", "The multiplier n, when the rate is n × 64 or n × 8 kbit/s.", Number("", 16, "").Public().Default(2)),
	aalSubfield(0x88, "Source clock recovery", "How the receiver recovers the timing of the sender's clock.", Enum("", 8, "", "0 none|1 synchronous residual time stamp|2 adaptive clock")),
	aalSubfield(0x89, "Error correction", "The forward error correction in use.", Enum("", 8, "", "0 none|1 for signals sensitive to loss|2 for signals sensitive to delay")),
	aalSubfield(0x8A, "Block size", "The size of a block in structured data transfer.", Number("", 16, "").Unit("octets").Default(1)),
	aalSubfield(0x8B, "Partially filled cells", "How many octets of each cell are used.", Number("", 8, "").Unit("octets").Default(47)),
}
