// Package isup holds the tables of the ISDN User Part.
package isup

import . "github.com/isuplab/isuplab/internal/wire"

// Table is ITU-T ISUP.
var Table = &Protocol{
	Key: "isup", Name: "ISUP", Ref: "Q.763", Grade: Corroborated, Pointers: true,
	Circuit: []*Field{LowFirst(
		Number("Circuit identification code", 12, "Names the circuit that the message is about. Its low octet is sent first.").As("cic").Default(1),
		Spare(4),
	)},
	Fields:   []*Field{TypeCode(), Body()},
	Messages: append(append(callMessages, serviceMessages...), circuitMessages...),
	Check:    checkSize,
	Parameters: &Set{
		Noun:    "parameter",
		Header:  []*Field{CodeField("Name", "The code that says which parameter this is."), Length(8).Source("", Corroborated)},
		Members: parameters,
	},
}

type list = []*Parameter

// parameters is every parameter, family by family.
var parameters = fromQ763(list{
	CalledPartyNumber, SubsequentNumber, CallingPartyNumber, RedirectingNumber, RedirectionNumber, ConnectedNumber, OriginalCalledNumber,
	LocationNumber, CallTransferNumber, GenericNumber, TransitNetworkSelection, GenericDigits, CalledINNumber, OriginalCalledINNumber,
	CalledDirectoryNumber, NetworkRoutingNumber, HTRInformation,

	NatureOfConnectionIndicators, ForwardCallIndicators, OptionalForwardCallIndicators, CallingPartysCategory, BackwardCallIndicators,
	OptionalBackwardCallIndicators, EventInformation, SuspendResumeIndicators, PropagationDelayCounter, CallHistoryInformation,

	TransmissionMediumRequirement, TransmissionMediumRequirementPrime, TransmissionMediumUsed, UserServiceInformation,
	UserServiceInformationPrime, UserTeleserviceInformation, AccessTransport, AccessDeliveryInformation, DisplayInformation,
	EchoControlInformation, CauseIndicators, GenericNotificationIndicator, UserToUserInformation,

	ForwardGVNS, BackwardGVNS,

	RedirectionInformation, CallDiversionInformation, RedirectionNumberRestriction, ClosedUserGroupInterlockCode, UserToUserIndicators,
	MLPPPrecedence, MCIDRequestIndicators, MCIDResponseIndicators, CallTransferReference, LoopPreventionIndicators, CCSS,
	CCNRPossibleIndicator, CollectCallRequest, FacilityIndicator, ServiceActivation, RemoteOperations, NetworkSpecificFacility,

	MessageCompatibilityInformation, ParameterCompatibilityInformation,

	HopCounter, AutomaticCongestionLevel, NetworkManagementControls, AutomaticRerouting, QueryOnReleaseCapability,
	NumberPortabilityForwardInformation, CorrelationID, SCFID, ChargedPartyIdentification, CallDiversionTreatmentIndicators,
	CallOfferingTreatmentIndicators, ConferenceTreatmentIndicators, UIDActionIndicators, UIDCapabilityIndicators, IEPSCallInformation,
	VEDInformation, ForwardCATIndicators, BackwardCATIndicators,

	ContinuityIndicators, CircuitGroupSupervisionMessageType, RangeAndStatus, CircuitStateIndicator, CircuitAssignmentMap,

	InformationRequestIndicators, InformationIndicators, CallReference, ConnectionRequest, SignallingPointCode, OriginationISCPointCode,
	ApplicationTransport,

	CallingGeodeticLocation,

	RedirectCapability, RedirectCounter, RedirectStatus, RedirectForwardInformation, RedirectBackwardInformation, PivotCapability,
	PivotRoutingIndicators, PivotCounter, PivotStatus, PivotRoutingForwardInformation, PivotRoutingBackwardInformation,
})

// fromQ763 gives the parameters that name no source of their own the usual one.
func fromQ763(all list) list {
	for _, p := range all {
		if p.Ref == "" {
			p.Ref = "Q.763"
		}
		if p.Grade == 0 {
			p.Grade = Corroborated
		}
	}
	return all
}
