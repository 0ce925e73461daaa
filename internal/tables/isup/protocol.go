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
	Messages: callMessages,
	Parameters: &Set{
		Noun:    "parameter",
		Header:  []*Field{CodeField("Name", "The code that says which parameter this is."), Length(8).Source("", Corroborated)},
		Members: parameters,
	},
}

type list = []*Parameter

// parameters is every parameter, the common ones first.
var parameters = fromQ763(list{
	CalledPartyNumber, CallingPartyNumber, CauseIndicators, ForwardGVNS, BackwardGVNS, SubsequentNumber, RedirectingNumber, RedirectionNumber, ConnectedNumber, OriginalCalledNumber, LocationNumber, CallTransferNumber, GenericNumber, TransitNetworkSelection,
	NatureOfConnectionIndicators, ForwardCallIndicators, OptionalForwardCallIndicators, CallingPartysCategory, BackwardCallIndicators, OptionalBackwardCallIndicators, EventInformation, SuspendResumeIndicators, PropagationDelayCounter, CallHistoryInformation,
	TransmissionMediumRequirement, TransmissionMediumRequirementPrime, TransmissionMediumUsed, UserServiceInformation, UserServiceInformationPrime, UserTeleserviceInformation, GenericNotificationIndicator, UserToUserInformation,
	RedirectionInformation, CallDiversionInformation, RedirectionNumberRestriction, ClosedUserGroupInterlockCode, UserToUserIndicators, MLPPPrecedence, MCIDRequestIndicators, MCIDResponseIndicators, CallTransferReference, LoopPreventionIndicators, CCSS,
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
