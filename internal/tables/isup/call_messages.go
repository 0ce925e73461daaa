package isup

import . "github.com/isuplab/isuplab/internal/wire"

// callMessages set up and release a call.
var callMessages = []*MessageType{
	{
		Code: 0x01, Acronym: "IAM", Name: "Initial address", About: "Seizes a circuit and starts a call, with the called number and all that routing needs.",
		Fixed:     list{NatureOfConnectionIndicators, ForwardCallIndicators, CallingPartysCategory, TransmissionMediumRequirement},
		Mandatory: list{CalledPartyNumber},
		Optional: list{
			CallingPartyNumber, OptionalForwardCallIndicators, RedirectingNumber, RedirectionInformation, OriginalCalledNumber, GenericNumber,
			LocationNumber, UserServiceInformation, UserServiceInformationPrime, TransmissionMediumRequirementPrime, UserTeleserviceInformation,
			AccessTransport, UserToUserInformation, UserToUserIndicators, PropagationDelayCounter, HopCounter, ForwardGVNS,
			TransitNetworkSelection, CallReference, ClosedUserGroupInterlockCode, ConnectionRequest, NetworkSpecificFacility, GenericDigits,
			OriginationISCPointCode, RemoteOperations, ParameterCompatibilityInformation, GenericNotificationIndicator, ServiceActivation,
			MLPPPrecedence, CCSS, NetworkManagementControls, CircuitAssignmentMap, CorrelationID, SCFID, CallDiversionTreatmentIndicators,
			CalledINNumber, OriginalCalledINNumber, CallOfferingTreatmentIndicators, ConferenceTreatmentIndicators, UIDCapabilityIndicators,
			EchoControlInformation, CollectCallRequest, ApplicationTransport, PivotCapability, PivotCounter, PivotStatus,
			PivotRoutingForwardInformation, RedirectCapability, RedirectCounter, RedirectStatus, RedirectForwardInformation,
			CalledDirectoryNumber, NetworkRoutingNumber, QueryOnReleaseCapability, NumberPortabilityForwardInformation, CallingGeodeticLocation,
			ChargedPartyIdentification, DisplayInformation, AutomaticRerouting, IEPSCallInformation, VEDInformation, ForwardCATIndicators,
		},
		Example: "calling-party-number.digits = 2025550199", Check: checkInitialAddress,
	},
	{
		Code: 0x06, Acronym: "ACM", Name: "Address complete", About: "Says that the number is complete and the call has reached its destination, which is usually ringing.",
		Fixed: list{BackwardCallIndicators}, Optional: backward(beforeAnswer, list{HTRInformation}),
	},
	{
		Code: 0x2C, Acronym: "CPG", Name: "Call progress", About: "Reports an event in the call, such as ringing, an announcement or a diversion.",
		Fixed: list{EventInformation},
		Optional: backward(beforeAnswer, list{
			BackwardCallIndicators, CallTransferNumber, ConnectedNumber, GenericNumber, BackwardGVNS, CallHistoryInformation,
		}),
	},
	{
		Code: 0x09, Acronym: "ANM", Name: "Answer", About: "Says that the called user has answered. Charging usually starts here.",
		Optional: backward(onAnswer, list{BackwardCallIndicators}),
	},
	{
		Code: 0x07, Acronym: "CON", Name: "Connect", About: "Stands for ACM and ANM together, when the call is answered at once.",
		Fixed: list{BackwardCallIndicators}, Optional: backward(onAnswer, list{HTRInformation}),
	},
	{
		Code: 0x0C, Acronym: "REL", Name: "Release", About: "Ends the call, or refuses it, and says why. Either end may send it.",
		Mandatory: list{CauseIndicators},
		Optional: list{
			RedirectionInformation, RedirectionNumber, RedirectionNumberRestriction, AccessTransport, SignallingPointCode, UserToUserInformation,
			UserToUserIndicators, AutomaticCongestionLevel, NetworkSpecificFacility, AccessDeliveryInformation, ParameterCompatibilityInformation,
			DisplayInformation, RemoteOperations, HTRInformation, RedirectCounter, RedirectBackwardInformation, AutomaticRerouting,
		},
	},
	{Code: 0x10, Acronym: "RLC", Name: "Release complete", About: "Answers a release or a reset: the circuit is free for another call.", Optional: list{CauseIndicators}},
	{
		Code: 0x02, Acronym: "SAM", Name: "Subsequent address", About: "Brings more digits of the called number after the IAM (overlap sending).",
		Mandatory: list{SubsequentNumber}, Optional: list{},
	},
	{
		Code: 0x0D, Acronym: "SUS", Name: "Suspend", About: "Says that a user has left the call for a while, without releasing it.",
		Fixed: list{SuspendResumeIndicators}, Optional: list{CallReference},
	},
	{
		Code: 0x0E, Acronym: "RES", Name: "Resume", About: "Says that the user is back in a suspended call.",
		Fixed: list{SuspendResumeIndicators}, Optional: list{CallReference},
	},
}

var (
	beforeAnswer = list{CauseIndicators, CallDiversionInformation, UIDActionIndicators, CCNRPossibleIndicator, BackwardCATIndicators}
	onAnswer     = list{ConnectedNumber, GenericNumber, BackwardGVNS, CallHistoryInformation, DisplayInformation}
)

// backward returns what ACM, CPG, ANM and CON may all carry, and more.
func backward(stage, own list) list {
	return append(append(list{
		OptionalBackwardCallIndicators, CallReference, UserToUserIndicators, UserToUserInformation, AccessTransport, GenericNotificationIndicator,
		TransmissionMediumUsed, EchoControlInformation, AccessDeliveryInformation, RedirectionNumber, RedirectionNumberRestriction,
		ParameterCompatibilityInformation, NetworkSpecificFacility, RemoteOperations, ServiceActivation, ConferenceTreatmentIndicators,
		ApplicationTransport, PivotRoutingBackwardInformation, RedirectStatus, VEDInformation,
	}, stage...), own...)
}
