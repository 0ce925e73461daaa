package dss2

import . "github.com/isuplab/isuplab/internal/wire"

// The elements that steer the call on one access.
var (
	connectionIdentifier = &Parameter{Code: 0x5A, Name: "Connection identifier", Ref: "Q.2931", Grade: Corroborated,
		About: "The virtual channel that the call uses on this access.",
		Fields: []*Field{
			Extension(), Spare(2),
			Enum("VP-associated signalling", 2, "Whether this element names the virtual path, or the call uses the same path as the signalling channel.", "1 the VPCI is given|0 the path of the signalling channel"),
			Enum("Preferred/exclusive", 3, "How much choice is left to the other side.", "0 this VPCI and this VCI|1 this VPCI and any VCI|4 this VPCI and no VCI"),
			VPCI, VCI,
		}}

	callState = &Parameter{Code: 0x14, Name: "Call state", Ref: "Q.2931", Grade: Corroborated, About: "The state that the call is in, as the sender sees it.", Example: "= 10",
		Fields: []*Field{Spare(2), Enum("", 6, "", `0 null|1 call initiated|2 overlap sending|3 outgoing call proceeding|4 call delivered|6 call present
			7 call received|8 connect request|9 incoming call proceeding|10 active|11 release request|12 release indication
			13 modify requested|14 modify received|25 overlap receiving|61 restart request|62 restart`)}}

	endpointReference = &Parameter{Code: 0x54, Name: "Endpoint reference", Ref: "Q.2971", Grade: Corroborated,
		About: "Identifies one leaf (called party) of a point-to-multipoint connection on this access.",
		Fields: []*Field{
			Enum("Type", 8, "The kind of reference.", "0 locally defined integer"),
			Enum("Flag", 1, "Says which side chose the value, because both sides may choose the same one for different leaves.", "0 from the side that chose the value|1 to the side that chose the value"),
			Number("Value", 15, "The number of the leaf. The caller (the root) gives the number 0 to its first leaf.").Public(),
		}}

	endpointState = &Parameter{Code: 0x55, Name: "Endpoint state", Ref: "Q.2971", Grade: Corroborated, About: "The state that one leaf (called party) is in, as the sender sees it.", Example: "= 10",
		Fields: []*Field{Spare(2), Enum("", 6, "", `0 null|1 add party initiated|4 party alerting delivered|6 add party received|7 party alerting received
			10 active|11 drop party initiated|12 drop party received`)}}

	restartIndicator = &Parameter{Code: 0x79, Name: "Restart indicator", Ref: "Q.2931", Grade: Corroborated, About: "Says which virtual channels must become idle.",
		Fields: []*Field{Extension(), Spare(4), Enum("Class", 3, "The channels that the restart applies to.", "2 all virtual channels|0 the virtual channel that is named|1 all virtual channels of the path that is named")}}

	sendingComplete = &Parameter{Code: 0x62, Name: "Broadband sending complete", Ref: "Q.2931", Grade: Corroborated, About: "No more digits of the called number will follow.",
		Fields: []*Field{Extension(), Constant("Indication", 7, 0x21, "This value never changes. Only the presence of the element matters.")}}

	repeatIndicator = &Parameter{Code: 0x63, Name: "Broadband repeat indicator", Ref: "Q.2931", Grade: Corroborated, Repeats: true,
		About:  "Comes before several elements of the same kind, and says how to read them.",
		Fields: []*Field{Extension(), Spare(3), Priority.Default(2)}}

	lockingShift = &Parameter{Code: 0x60, Name: "Broadband locking shift", Ref: "Q.2931", Grade: Corroborated, Repeats: true, Fields: codeset,
		About: "Says that all later elements are from another codeset. We still read them as codeset 0."}
	nonLockingShift = &Parameter{Code: 0x61, Name: "Broadband non-locking shift", Ref: "Q.2931", Grade: Corroborated, Repeats: true, Fields: codeset,
		About: "Says that the next element is from another codeset. We still read it as codeset 0."}
	codeset = []*Field{Extension(), Spare(4), Number("Codeset", 3, "The list of element codes to use.").Default(5)}

	genericIdentifier = &Parameter{Code: 0x7F, Name: "Generic identifier transport", Ref: "Q.2941.1", Grade: Corroborated, Repeats: true, Fields: opaque,
		About: "Carries identifiers of another protocol, such as that of a session, between the users. We do not decode them."}
)

// ReportType asks for a report from the far end, or gives one.
var ReportType = &Parameter{Code: 0x89, Name: "Broadband report type", Ref: "Q.2963.1", Grade: Corroborated, Repeats: true,
	About: "Asks the far user for a confirmation, or tells it of an event.",
	Fields: []*Field{Enum("Type of report", 8, "What is asked for or reported.", `1 modification confirmation|2 adaptive clock recovery
		4 end-to-end connection completion is available|5 end-to-end connection completion is requested|6 end-to-end connection completed`)}}

// Fields that B-ISUP has too.
var (
	VPCI     = Number("Virtual path connection identifier", 16, "Names the virtual path between the two ends of the link.").Public().As("vpci")
	VCI      = Number("Virtual channel identifier", 16, "Names the channel within that path. 0 to 31 are kept for other uses.").Public().As("vci").Default(32)
	Priority = Enum("Priority", 4, "What the order of the repeated items means.", "0 no prioritized order?|1 prioritized list, ascending order?|2 prioritized list, descending order")
)
