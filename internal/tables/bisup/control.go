package bisup

import (
	"github.com/isuplab/isuplab/internal/tables/dss2"
	. "github.com/isuplab/isuplab/internal/wire"
)

// assumed is a parameter whose code and layout are our assumption.
func assumed(code int, name, about, example string, fields ...*Field) *Parameter {
	return &Parameter{Code: code, Name: name, About: about, Example: example, Fields: fields, Ref: "Q.2763", Grade: Provisional}
}

var identifier = Number("", 32, "").Public().Default(1)

// The parameters that only B-ISUP has.
var (
	originationID = assumed(0x02, "Origination signalling identifier", "The number by which the sender knows this call on this link. The other end includes it in every later message.", "", identifier)
	destinationID = assumed(0x03, "Destination signalling identifier", "The number by which the receiver knows this call on this link. The receiver sent it earlier as its origination identifier.", "", identifier)

	connectionElement = assumed(0x06, "Connection element identifier", "The virtual channel on this link, sent by the end that assigns it.", "", dss2.VPCI, dss2.VCI)

	calledIndicators = assumed(0x17, "Called party's indicators", "What is known of the called user so far.", "called-partys-status = alerting",
		Spare(4),
		Enum("Called party's category", 2, "The kind of user that is called.", "0 no indication|1 ordinary subscriber|2 payphone"),
		Enum("Called party's status", 2, "Whether the called user is being alerted.", "0 no indication?|1 alerting?"),
	)
	inBand = assumed(0x55, "In-band information indicator", "Says that tones or an announcement can be heard.", "= 1",
		Spare(7), Enum("", 1, "", "0 no indication|1 in-band information is now available"))

	maximumDelay     = assumed(0x4A, "Maximum end-to-end transit delay", "The longest delay that the caller accepts.", "= 200", dss2.MaximumDelay)
	networkGenerated = assumed(0x6A, "End-to-end transit delay network generated indicator", "Says whether the delay figures come from the caller or the network.", "",
		Spare(7), Enum("", 1, "", "0 user generated?|1 network generated?"))

	lineRequest = assumed(0x76, "Connected line identity request", "Asks the destination to send back the number of the user who answers.", "= 1",
		Spare(7), Enum("", 1, "", "0 not requested|1 requested"))

	originationLink = assumed(0x56, "Origination connection link identifier", "The number by which the sender knows a point-to-multipoint connection on this link. All its leaves (called parties) share the number.", "", identifier)
	destinationLink = assumed(0x57, "Destination connection link identifier", "The number by which the receiver knows the point-to-multipoint connection that a new leaf (called party) joins.", "", identifier)
	leafType        = assumed(0x5C, "Leaf party type", "Says whether this leaf (called party) is the first of a point-to-multipoint connection.", "",
		Enum("", 8, "", "0 first endpoint?|1 subsequent endpoint?"))
)

// passOn is the instruction indicators of Q.2726.3 Appendix I.
const passOn = "compatibility.pass-on-not-possible = 2\ncompatibility.interworking = 3"

var (
	callCorrelation = &Parameter{Code: 0x68, Name: "Network call correlation identifier", Ref: "Q.2726.3 §3.2.3.1", Grade: Standard, Instructions: passOn,
		About:   "Identifies the call in the same way at every exchange, so that their records of the call can be matched.",
		Example: "network-identity = 0999\npoint-code = 1\ncall-identifier = 1",
		Fields: []*Field{
			Nibbles("Network identity", 4, "The network of the exchange that made the identifier."),
			LowFirst(Number("Point code", 24, "The exchange that made the identifier, low octet first. An international point code takes 14 of the bits.").Public()),
			Number("Call identifier", 32, "A number that the exchange chooses, and does not use again for a long time."),
		}}

	connectionIdentifier = &Parameter{Code: 0x69, Name: "Connection identifier", Ref: "Q.2726.3 §3.2.3.2", Grade: Standard, Instructions: passOn,
		About: "Identifies one connection from end to end, in a call that has several connections.", Fields: []*Field{Number("", 16, "").Public().Default(1)}}
)
