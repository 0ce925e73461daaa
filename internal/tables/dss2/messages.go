package dss2

import (
	"slices"

	. "github.com/isuplab/isuplab/internal/wire"
)

// of lists what a message may carry, after the elements that any may.
func of(elements ...*Parameter) []*Parameter {
	return slices.Concat(elements, []*Parameter{repeatIndicator, lockingShift, nonLockingShift})
}

// toCaller is the call reference flag of a message that answers the caller's.
const toCaller = "call-reference.flag = 1\n"

var (
	alerting = of(connectionIdentifier, endpointReference, ReportType, NarrowbandBearer, NarrowbandHighLayer, Progress, notification, userUser, genericIdentifier)
	clearing = of(cause, notification, Progress, userUser, genericIdentifier)
	party    = of(cause, notification, Progress, userUser, genericIdentifier, endpointReference)
)

var messages = []*MessageType{
	{Code: 0x05, Acronym: "SETUP", Name: "Setup", About: "Asks for a call. It says who is called, and what traffic the call will carry.",
		Mandatory: []*Parameter{TrafficDescriptor, Bearer, QoS},
		Optional: of(AAL, AlternativeTraffic, MinimumTraffic, ABRSetup, LowLayer, HighLayer, sendingComplete, ReportType, CalledNumber, CalledSubaddress,
			CallingNumber, CallingSubaddress, CDVT, connectionIdentifier, transitDelay, ExtendedQoS, LinkLayerCore, LinkLayerProtocol, NarrowbandBearer,
			NarrowbandLowLayer, NarrowbandHighLayer, notification, OAM, Progress, transitNetwork, endpointReference, userUser, genericIdentifier),
		Example: "called-party-number.digits = 12025550142\ncdvt-descriptor.forward-pcr01 = 250\ncdvt-descriptor.backward-pcr01 = 2000"},
	{Code: 0x0D, Acronym: "SETUP ACKNOWLEDGE", Name: "Setup acknowledge", Grade: Provisional, About: "The call has begun, but more digits are needed.",
		Optional: of(connectionIdentifier, notification, Progress), Example: toCaller},
	{Code: 0x7B, Acronym: "INFORMATION", Name: "Information", About: "Carries more digits of the called number.",
		Optional: of(CalledNumber, sendingComplete), Example: "called-party-number.digits = 0142"},
	{Code: 0x02, Acronym: "CALL PROCEEDING", Name: "Call proceeding", About: "The number is complete and the call is being set up.",
		Optional: of(connectionIdentifier, endpointReference, NarrowbandBearer, NarrowbandHighLayer, Progress, notification),
		Example:  toCaller + "connection-identifier.vci = 32"},
	{Code: 0x01, Acronym: "ALERTING", Name: "Alerting", About: "The called user is being alerted.", Optional: alerting, Example: toCaller},
	{Code: 0x03, Acronym: "PROGRESS", Name: "Progress", About: "Reports that the call has entered another kind of network, or that tones can now be heard.",
		Mandatory: []*Parameter{Progress}, Optional: of(NarrowbandBearer, NarrowbandHighLayer, notification, userUser), Example: toCaller},
	{Code: 0x07, Acronym: "CONNECT", Name: "Connect", About: "The called user has accepted the call.",
		Optional: append(of(AAL, ABRSetup, TrafficDescriptor, LowLayer, CDVT, transitDelay, ExtendedQoS, LinkLayerCore, LinkLayerProtocol,
			NarrowbandLowLayer, OAM, ConnectedNumber, ConnectedSubaddress), alerting...),
		Example: toCaller + "cdvt-descriptor.backward-pcr01 = 200"},
	{Code: 0x0F, Acronym: "CONNECT ACKNOWLEDGE", Name: "Connect acknowledge", About: "Confirms CONNECT on this access.", Optional: of(notification)},
	{Code: 0x4D, Acronym: "RELEASE", Name: "Release", About: "Clears the call, and says why.", Mandatory: []*Parameter{cause}, Optional: clearing},
	{Code: 0x5A, Acronym: "RELEASE COMPLETE", Name: "Release complete", About: "The call reference is free again. As the first answer to SETUP, it refuses the call.",
		Optional: of(cause, userUser, genericIdentifier), Example: toCaller},
	{Code: 0x6E, Acronym: "NOTIFY", Name: "Notify", About: "Tells the user about something that happened to the call.",
		Mandatory: []*Parameter{notification}, Optional: of(endpointReference)},
	{Code: 0x75, Acronym: "STATUS ENQUIRY", Name: "Status enquiry", About: "Asks the other side for its call state.", Optional: of(endpointReference)},
	{Code: 0x7D, Acronym: "STATUS", Name: "Status", About: "Gives the call state, on request or to report an error.",
		Mandatory: []*Parameter{callState, cause}, Optional: of(endpointReference, endpointState), Example: "cause.cause-value = 30"},
	{Code: 0x46, Acronym: "RESTART", Name: "Restart", About: "Makes one virtual channel idle, or all of them.",
		Mandatory: []*Parameter{restartIndicator}, Optional: of(connectionIdentifier), Example: "call-reference.value = 0"},
	{Code: 0x4E, Acronym: "RESTART ACKNOWLEDGE", Name: "Restart acknowledge", About: "The restart is done.",
		Mandatory: []*Parameter{restartIndicator}, Optional: of(connectionIdentifier), Example: toCaller + "call-reference.value = 0"},

	{Code: 0x88, Acronym: "MODIFY REQUEST", Name: "Modify request", Ref: "Q.2963.1", About: "Asks to change the cell rates of an active connection.",
		Mandatory: []*Parameter{TrafficDescriptor}, Optional: of(AlternativeTraffic, MinimumTraffic, notification)},
	{Code: 0x89, Acronym: "MODIFY ACKNOWLEDGE", Name: "Modify acknowledge", Ref: "Q.2963.1", About: "The new cell rates are accepted.",
		Optional: of(TrafficDescriptor, ReportType, notification), Example: toCaller},
	{Code: 0x8A, Acronym: "MODIFY REJECT", Name: "Modify reject", Ref: "Q.2963.1", About: "The new cell rates are refused; the old ones stay.",
		Mandatory: []*Parameter{cause}, Optional: of(notification), Example: toCaller + "cause.cause-value = 37"},
	{Code: 0x8B, Acronym: "CONNECTION AVAILABLE", Name: "Connection available", Ref: "Q.2963.1", About: "Confirms from end to end that the connection can be used.",
		Optional: of(ReportType, notification)},

	{Code: 0x80, Acronym: "ADD PARTY", Name: "Add party", Ref: "Q.2971", About: "Asks to add a leaf (another called party) to a point-to-multipoint connection.",
		Mandatory: []*Parameter{CalledNumber, endpointReference},
		Optional: of(AAL, HighLayer, LowLayer, CalledSubaddress, CallingNumber, CallingSubaddress, sendingComplete, transitNetwork, transitDelay,
			notification, userUser, genericIdentifier),
		Example: "endpoint-reference.value = 1"},
	{Code: 0x81, Acronym: "ADD PARTY ACKNOWLEDGE", Name: "Add party acknowledge", Ref: "Q.2971", About: "The new leaf has answered.",
		Mandatory: []*Parameter{endpointReference},
		Optional:  of(AAL, LowLayer, transitDelay, ConnectedNumber, ConnectedSubaddress, notification, userUser, genericIdentifier), Example: toRoot},
	{Code: 0x85, Acronym: "PARTY ALERTING", Name: "Party alerting", Ref: "Q.2971", About: "The new leaf is being alerted.",
		Mandatory: []*Parameter{endpointReference}, Optional: of(notification, userUser, genericIdentifier), Example: toRoot},
	{Code: 0x82, Acronym: "ADD PARTY REJECT", Name: "Add party reject", Ref: "Q.2971", About: "The leaf could not be added.",
		Mandatory: []*Parameter{cause, endpointReference}, Optional: party, Example: toRoot + "cause.cause-value = 17"},
	{Code: 0x83, Acronym: "DROP PARTY", Name: "Drop party", Ref: "Q.2971", About: "Removes one leaf, and leaves the others connected.",
		Mandatory: []*Parameter{cause, endpointReference}, Optional: party, Example: "endpoint-reference.value = 1"},
	{Code: 0x84, Acronym: "DROP PARTY ACKNOWLEDGE", Name: "Drop party acknowledge", Ref: "Q.2971", About: "The leaf is gone and its endpoint reference is free.",
		Mandatory: []*Parameter{endpointReference}, Optional: party, Example: toRoot},
}

const toRoot = toCaller + "endpoint-reference.flag = 1\nendpoint-reference.value = 1\n"
