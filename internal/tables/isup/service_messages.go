package isup

import . "github.com/isuplab/isuplab/internal/wire"

// serviceMessages carry services and information within a call.
var serviceMessages = []*MessageType{
	{
		Code: 0x03, Acronym: "INR", National: true, Name: "Information request", About: "Asks an earlier exchange for something that the IAM left out, such as the caller's number.",
		Fixed: list{informationRequestIndicators}, Optional: list{callReference, networkSpecificFacility, parameterCompatibilityInformation},
	},
	{
		Code: 0x04, Acronym: "INF", National: true, Name: "Information", About: "Answers an information request.",
		Fixed: list{informationIndicators},
		Optional: list{
			CallingPartysCategory, CallingPartyNumber, callReference, connectionRequest, parameterCompatibilityInformation, networkSpecificFacility,
		},
		Example: "information-indicators.calling-party-address = 3\ncalling-party-number.digits = 2025550199",
	},
	{
		Code: 0x2F, Acronym: "CFN", Name: "Confusion", About: "Says that a message, or a part of one, was not understood.",
		Mandatory: list{CauseIndicators}, Optional: list{},
		Example: "cause-indicators.cause-value = 97\ncause-indicators.message-type = 0x41",
	},
	{
		Code: 0x2D, Acronym: "USR", Name: "User-to-user information", About: "Carries data from one user to the other during a call.",
		Mandatory: list{UserToUserInformation}, Optional: list{accessTransport, callReference},
		Assumed: list{callReference},
	},
	{
		Code: 0x33, Acronym: "FAC", Name: "Facility", About: "Starts a service during a call, such as a transfer, or reports its result.",
		Optional: compatible(
			remoteOperations, serviceActivation, CallTransferNumber, accessTransport, GenericNotificationIndicator, RedirectionNumber,
			pivotRoutingIndicators, pivotStatus, pivotCounter, pivotRoutingBackwardInformation, redirectStatus,
		),
		Example: passOn + "service-activation.feature-code = 1",
	},
	{
		Code: 0x1F, Acronym: "FAR", Name: "Facility request", About: "Asks for a facility during a call: user-to-user signalling.",
		Fixed: list{facilityIndicator}, Optional: facilityOptions, Example: "user-to-user-indicators.service-3 = 2",
	},
	{
		Code: 0x20, Acronym: "FAA", Name: "Facility accepted", About: "Grants a facility request.",
		Fixed: list{facilityIndicator}, Optional: facilityOptions, Example: "user-to-user-indicators.service-3 = 2\nuser-to-user-indicators.type = 1",
	},
	{
		Code: 0x21, Acronym: "FRJ", Name: "Facility reject", About: "Refuses a facility request, and says why.",
		Fixed: list{facilityIndicator}, Mandatory: list{CauseIndicators}, Optional: list{UserToUserIndicators, callReference},
		Assumed: list{callReference}, Example: "cause-indicators.cause-value = 29",
	},
	{
		Code: 0x36, Acronym: "IDR", Name: "Identification request", About: "Asks for the caller's identity, to trace a malicious call.",
		Optional: compatible(MCIDRequestIndicators), Example: passOn + "mcid-request-indicators.mcid-request = 1",
	},
	{
		Code: 0x37, Acronym: "IRS", Name: "Identification response", About: "Answers an identification request.",
		Optional: compatible(MCIDResponseIndicators, CallingPartyNumber, accessTransport, genericNumber, chargedPartyIdentification),
		Example:  passOn + "mcid-response-indicators.mcid-response = 1\ncalling-party-number.digits = 2025550199",
	},
	{
		Code: 0x38, Acronym: "SGM", Name: "Segmentation", About: "Carries the parameters that did not fit in the message before it.",
		Optional: list{accessTransport, UserToUserInformation, messageCompatibilityInformation, genericDigits, GenericNotificationIndicator, genericNumber},
		Example:  passOn + "generic-number.digits = 2025550150",
	},
	{
		Code: 0x40, Acronym: "LOP", Name: "Loop prevention", About: "Tests whether a call transfer would make a loop. It also carries the answer to that test.",
		Optional: compatible(CallTransferReference, LoopPreventionIndicators),
		Example:  passOn + "call-transfer-reference = 1\nloop-prevention-indicators.type = 0",
	},
	{
		Code: 0x32, Acronym: "NRM", Name: "Network resource management", About: "Changes the resources of a call that is under way, such as echo control.",
		Optional: compatible(echoControlInformation, vedInformation), Assumed: list{vedInformation},
		Example: passOn + "echo-control-information.outgoing-device-request = 1",
	},
	{
		Code: 0x41, Acronym: "APM", Name: "Application transport", About: "Carries an application's data when there is no other message to carry it.",
		Optional: compatible(applicationTransport), Example: passOn + "application-transport.context = 1",
	},
	{
		Code: 0x42, Acronym: "PRI", Name: "Pre-release information", About: "Is sent just before a REL, with information that the REL cannot carry.",
		Optional: compatible(optionalForwardCallIndicators, optionalBackwardCallIndicators, applicationTransport),
		Example:  passOn + "application-transport.context = 1",
	},
	{
		Code: 0x43, Acronym: "SDM", National: true, Name: "Subsequent directory number", About: "Carries more digits of the called directory number, for a subscriber who has moved and kept that number.",
		Optional: list{SubsequentNumber, messageCompatibilityInformation}, Example: passOn + "subsequent-number.digits = 42",
	},
	{Code: 0x08, Acronym: "FOT", Name: "Forward transfer", About: "Lets an operator ask for help from an operator at the far international exchange.", Optional: list{callReference}},
	{
		Code: 0x28, Acronym: "PAM", National: true, Name: "Pass-along", About: "Carries another message to the far end of the call. The exchanges on the way pass it on without reading it.",
		Fields:  []*Field{Group("Embedded message", "A whole message, starting with its message type.", TypeCode(), Body())},
		Example: "embedded-message.message-type = INR",
	},
	{
		Code: 0x31, Acronym: "CRG", National: true, Name: "Charge information", About: "Carries charging information, in a format that each country defines.",
		Fields: []*Field{Octets("Content", 0, "Each country defines its own format, so we keep this as octets.")}, Example: "content = 00",
	},
}

// passOn gives a message that older exchanges do not know its compatibility information.
const passOn = "message-compatibility-information.discard-message = 0\n"

var facilityOptions = list{UserToUserIndicators, callReference, connectionRequest, parameterCompatibilityInformation}

// compatible returns the optional parameters of a message that has both kinds of compatibility information.
func compatible(own ...*Parameter) list {
	return append(own, messageCompatibilityInformation, parameterCompatibilityInformation)
}
