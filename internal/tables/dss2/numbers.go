package dss2

import (
	"strings"

	"github.com/isuplab/isuplab/internal/tables/q931"
	. "github.com/isuplab/isuplab/internal/wire"
)

var (
	numberType = Enum("Type of number", 3, "Says whether the digits are a full international number or a shorter form. With an ATM end system address, the type is “unknown”.",
		"1 international number|0 unknown|2 national number|3 network specific number|4 subscriber number|6 abbreviated number")
	numberingPlan = Enum("Numbering plan", 4, "Whether digits or an ATM end system address follow.",
		"1 ISDN (E.164)|0 unknown|2 ATM end system address|9 private")

	address = Switch("numbering-plan",
		Case([]int{2}, aesa),
		Case(nil, Text("Digits", "The number, one IA5 character for each digit.").Check(checkDigits)),
	)

	// screenedNumber says who supplied a number and who may see it.
	screenedNumber = []*Field{
		Chain(
			Octet(numberType, numberingPlan),
			Octet(
				Enum("Presentation indicator", 2, "Whether the other user may see the number.", "0 presentation allowed|1 presentation restricted|2 number not available"),
				Spare(3),
				Enum("Screening indicator", 2, "Who supplied the number, and whether the network checked it.",
					"0 user provided, not screened|1 user provided, verified and passed|2 user provided, verified and failed|3 network provided"),
			),
		),
		address,
	}

	// subaddress is that of Q.931, with an ATM end system address taken apart.
	subaddress = append(q931.Subaddress[:4:4], Switch("type-of-subaddress", Case([]int{1}, aesa), Case(nil, q931.Subaddress[4:]...)))
)

const highOrderAbout = "The high-order domain specific part. The owner of the prefix uses it to number its switches."

var aesa = Group("ATM end system address", "Twenty octets in the format of an NSAP address: a prefix that locates a switch, then the end system.",
	append([]*Field{AFI}, AfterAFI...)...).As("aesa").Source("E.191", Corroborated)

// AFI is the first octet of an NSAP address.
var AFI = Number("Authority and format identifier", 8, "Says who assigns the address, and so how it is laid out.").As("afi").Default(0x47).
	Values(`0x35 IANA (an IP address)|0x39 data country code|0x45 E.164|0x47 international code designator|0x49 local
		0xBD data country code, group|0xC3 E.164, group|0xC5 international code designator, group`)

// AfterAFI is the other nineteen octets of an ATM end system address.
var AfterAFI = []*Field{
	Switch("afi",
		Case([]int{0x39, 0xBD}, Nibbles("Data country code", 4, "The initial domain identifier: a country code of three digits, followed by F.").As("dcc"), Octets("HO-DSP", 10, highOrderAbout).Mask(MaskReplace)),
		Case([]int{0x47, 0xC5}, Nibbles("International code designator", 4, "The initial domain identifier: an organization.").As("icd"), Octets("HO-DSP", 10, highOrderAbout).Mask(MaskReplace)),
		Case([]int{0x45, 0xC3}, Nibbles("E.164 number", 16, "The initial domain identifier: an international number, padded to 15 digits with leading zeros, then F.").Mask(MaskPadded).As("e164"),
			Octets("HO-DSP", 4, highOrderAbout).Mask(MaskReplace)),
		Case(nil, Octets("Prefix", 12, "The rest of the prefix. We do not know its layout for this format identifier.").Mask(MaskReplace)),
	),
	Octets("End system identifier", 6, "Identifies one end system among those with this prefix, often by its MAC address.").Mask(MaskReplace).As("esi"),
	Number("Selector", 8, "Chooses something inside the end system. Routing ignores it."),
}

func checkDigits(n *Node) {
	if strings.Trim(string(n.Octets()), "0123456789*#") != "" {
		n.Warn(n.Title() + " has characters that are not IA5 digits.")
	}
}

const subaddressExample = "subaddress = 503432"

// The elements that name the users.
var (
	CalledNumber = &Parameter{Code: 0x70, Name: "Called party number", Ref: "Q.2931", Grade: Corroborated, Example: "digits = 12025550142",
		About: "The number of the called user.", Fields: []*Field{Extension(), numberType, numberingPlan, address}}
	CallingNumber = &Parameter{Code: 0x6C, Name: "Calling party number", Ref: "Q.2931", Grade: Corroborated, Example: "digits = 12025550100", Repeats: true,
		About: "The number of the caller. It occurs twice when the network delivers two calling numbers.", Fields: screenedNumber}
	ConnectedNumber = &Parameter{Code: 0x4C, Name: "Connected number", Ref: "Q.2951", Grade: Corroborated, Example: "digits = 12025550142",
		About: "The number of the user who answered. It may differ from the number that was called.", Fields: screenedNumber}

	CalledSubaddress = &Parameter{Code: 0x71, Name: "Called party subaddress", Ref: "Q.2931", Grade: Corroborated, Example: subaddressExample,
		About: "Picks a terminal or process behind the called number.", Fields: subaddress}
	CallingSubaddress = &Parameter{Code: 0x6D, Name: "Calling party subaddress", Ref: "Q.2931", Grade: Corroborated, Example: subaddressExample,
		About: "Names the terminal or process behind the calling number.", Fields: subaddress}
	ConnectedSubaddress = &Parameter{Code: 0x4D, Name: "Connected subaddress", Ref: "Q.2951", Grade: Corroborated, Example: subaddressExample,
		About: "Names the terminal or process that answered.", Fields: subaddress}

	transitNetwork = &Parameter{Code: 0x78, Name: "Transit network selection", Ref: "Q.2931", Grade: Corroborated, Repeats: true, Example: "digits = 0999",
		About: "The carrier that the caller wants the call to go through.",
		Fields: []*Field{
			Extension(),
			Enum("Type of network identification", 3, "Who assigned the identification.", "2 national|0 specified by the user|3 international"),
			Enum("Network identification plan", 4, "The list that the identification comes from.", "1 carrier identification code|0 unknown|3 data network identification code (X.121)"),
			Text("Digits", "The network's identification, as IA5 characters."),
		}}
)
