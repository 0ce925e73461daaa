package q931

import (
	"github.com/isuplab/isuplab/internal/tables/ber"
	. "github.com/isuplab/isuplab/internal/wire"
)

// serviceElements are those by which a terminal controls supplementary services.
var serviceElements = []*Parameter{
	{Code: 0x1C, Name: "Facility", Ref: "Q.932", About: "Asks for or answers a supplementary service.", Repeats: true, Fields: facility},
	assumed(0x0D, "Extended facility", "A facility element whose length field may have several octets. We can read it only if that field has one octet.", facility...),
	{Code: 0x38, Name: "Feature activation", Ref: "Q.932", About: "Starts a service by the number that it has in the user's profile.",
		Grade: Provisional, CodeGrade: Corroborated, Repeats: true, Fields: []*Field{feature}},
	assumed(0x39, "Feature indication", "Tells the terminal the state of a service.",
		feature, Spare(4), Enum("Status", 4, "What the terminal should show.", "0 deactivated|1 activated|2 prompt|3 pending")),
	assumed(0x32, "Information request", "Asks the user for more information, or says that there is enough.",
		Extension(),
		Enum("Request", 1, "Whether the network wants more information.", "0 information request completed|1 prompt for additional information"),
		Enum("Type of information", 6, "The kind of information that the network wants.", "0 undefined|1 authorization code|2 address digits|3 terminal identification")),
	assumed(0x36, "Switchhook", "Says whether the terminal's handset is lifted.", Spare(7), Enum("Hook", 1, "The state of the handset.", "0 on-hook|1 off-hook")),
	assumed(0x3A, "Service profile identification", "Lets a terminal claim a set of services (SPID).", Text("SPID", "The code that was agreed at subscription.")),
	assumed(0x3B, "Endpoint identifier", "Picks terminals among those on one access.",
		Extension(), Number("User service identifier", 7, "The service profile (USID)."),
		Optional(
			Extension(),
			Enum("Interpreter", 1, "Whether the message is for this terminal, or for all the others.", "0 this terminal|1 all but this terminal"),
			Number("Terminal identifier", 6, "The terminal within the profile (TID)."),
		)),
}

var facility = []*Field{
	Extension(), Spare(2),
	Enum("Protocol profile", 5, "How the components are coded.", "17 remote operations|18 CMIP|19 ACSE|31 networking extensions"),
	Switch("protocol-profile", Case([]int{19}, Packed("Components", "The data units of association control (ACSE), in ASN.1.", ber.Elements)), Case(nil, ber.Components)),
}

var feature = Chain(
	Octet(Number("Feature identifier number", 7, "The service, as numbered for this user.").Default(1)),
	Octet(Number("Feature identifier number, continued", 7, "Seven more bits of the same number.")),
)

// assumed is an element of Q.932 whose code tshark has, and whose layout we could not check.
func assumed(code int, name, about string, fields ...*Field) *Parameter {
	return &Parameter{Code: code, Name: name, About: about, Ref: "Q.932", Grade: Provisional, CodeGrade: Corroborated, Fields: fields}
}
