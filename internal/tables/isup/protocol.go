// Package isup holds the tables of the ISDN User Part.
package isup

import . "github.com/isuplab/isuplab/internal/wire"

// Table is ITU-T ISUP.
var Table = &Protocol{
	Key: "isup", Name: "ISUP", Family: "isup", Ref: "Q.763", Grade: Corroborated, Pointers: true,
	Carriers: Carriers{Service: 5, Labels: []string{"itu", "china", "japan"}, SIP: []string{"itu", "etsi", "ttc"}, Dissector: "isup"},
	Probe:    probe,
	Call:     CallByCIC("CIC", 13), // Japan uses one of the spare bits.
	Circuit: []*Field{LowFirst(
		Number("Circuit identification code", 12, "Names the circuit that the message is about. Its low octet is sent first.").Public().As("cic").Default(1),
		Spare(4),
	)},
	Fields:   []*Field{TypeCode(), Body()},
	Messages: append(append(callMessages, serviceMessages...), circuitMessages...),
	Check:    CheckSize(4),

	NationalFrom: 0xE0,
	Parameters: &Set{
		Noun:    "parameter",
		Header:  []*Field{CodeField("Name", "The code that says which parameter this is."), Length(8).Source("", Corroborated)},
		Members: parameters,

		NationalFrom: 0xC1,
	},
}

type list = []*Parameter

// parameters is every parameter, family by family.
var parameters = fromQ763(list{
	CalledPartyNumber, SubsequentNumber, CallingPartyNumber, RedirectingNumber, RedirectionNumber, ConnectedNumber, OriginalCalledNumber,
	LocationNumber, CallTransferNumber, genericNumber, TransitNetworkSelection, genericDigits, calledINNumber, originalCalledINNumber,
	calledDirectoryNumber, networkRoutingNumber, htrInformation,

	NatureOfConnectionIndicators, ForwardCallIndicators, optionalForwardCallIndicators, CallingPartysCategory, backwardCallIndicators,
	optionalBackwardCallIndicators, eventInformation, SuspendResumeIndicators, PropagationDelayCounter, CallHistoryInformation,

	transmissionMediumRequirement, transmissionMediumRequirementPrime, transmissionMediumUsed, UserServiceInformation,
	userServiceInformationPrime, userTeleserviceInformation, accessTransport, accessDeliveryInformation, displayInformation,
	echoControlInformation, CauseIndicators, GenericNotificationIndicator, UserToUserInformation,

	ForwardGVNS, BackwardGVNS,

	RedirectionInformation, CallDiversionInformation, RedirectionNumberRestriction, closedUserGroupInterlockCode, UserToUserIndicators,
	MLPPPrecedence, MCIDRequestIndicators, MCIDResponseIndicators, CallTransferReference, LoopPreventionIndicators, CCSS,
	ccnrPossibleIndicator, collectCallRequest, facilityIndicator, serviceActivation, remoteOperations, networkSpecificFacility,

	messageCompatibilityInformation, parameterCompatibilityInformation,

	hopCounter, automaticCongestionLevel, networkManagementControls, automaticRerouting, queryOnReleaseCapability,
	numberPortabilityForwardInformation, correlationID, scfID, chargedPartyIdentification, callDiversionTreatmentIndicators,
	callOfferingTreatmentIndicators, conferenceTreatmentIndicators, uidActionIndicators, uidCapabilityIndicators, iepsCallInformation,
	vedInformation, forwardCATIndicators, backwardCATIndicators,

	continuityIndicators, circuitGroupSupervisionMessageType, rangeAndStatus, circuitStateIndicator, circuitAssignmentMap,

	informationRequestIndicators, informationIndicators, callReference, connectionRequest, signallingPointCode, originationISCPointCode,
	applicationTransport,

	callingGeodeticLocation,

	redirectCapability, redirectCounter, redirectStatus, redirectForwardInformation, redirectBackwardInformation, pivotCapability,
	pivotRoutingIndicators, pivotCounter, pivotStatus, pivotRoutingForwardInformation, pivotRoutingBackwardInformation,
})

// fromQ763 gives the parameters that name no source of their own the usual one.
// The tests of package tables fail for a corroborated entry that has no second source.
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
