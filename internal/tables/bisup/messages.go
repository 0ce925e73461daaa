package bisup

import (
	"slices"

	. "github.com/isuplab/isuplab/internal/wire"
)

// later is a message that follows the IAM, and so names its call by the destination signalling identifier.
func later(code int, acronym, name, about string, mandatory list, optional ...*Parameter) *MessageType {
	return &MessageType{Code: code, Acronym: acronym, Name: name, About: about, Grade: Provisional,
		Mandatory: append(list{destinationID}, mandatory...), Optional: optional}
}

func with(t *MessageType, example string) *MessageType {
	t.Example = example
	return t
}

var (
	// reports is what any backward message of call set-up may carry.
	reports = list{inBand, report, narrowbandBearer, narrowbandHighLayer, progress, notification, userInformation, userIndicators,
		redirectionNumber, redirectionRestriction}
	beforeAnswer = append(list{cause, diversionInformation}, reports...)
)

var messages = []*MessageType{
	{Code: 0x01, Acronym: "IAM", Name: "Initial address", Grade: Provisional, About: "Starts a call, and carries the called number. It also describes the traffic that the link must carry.",
		Mandatory: list{originationID, calledNumber, category, cellRate, bearer, delayCounter},
		Optional: slices.Concat(traffic, endToEnd, narrowband, list{connectionElement, calledAESA, calledSubaddress, callingNumber, callingAESA, additionalCalling,
			additionalCallingAESA, callingSubaddress, lineRequest, transitNetwork, locationNumber, maximumDelay, networkGenerated, callCorrelation,
			connectionIdentifier, originationLink, destinationLink, leafType, forwardGVNS, forwardCall, notification, redirectingNumber, originalNumber,
			redirectionInformation, userInformation, userIndicators, precedence, ccss}),
		Example: "connection-element-identifier.vci = 32\ncdvt.forward-pcr01 = 250\ncdvt.backward-pcr01 = 2000"},
	later(0x0A, "IAA", "Initial address acknowledgement", "Says that the next exchange has accepted the IAM, and has the resources for the call on this link.",
		list{originationID}, connectionElement, originationLink, destinationLink),
	with(later(0x0B, "IAR", "Initial address reject", "Says that the next exchange refuses the IAM, and has reserved nothing for the call.", list{cause}), "cause-indicators.cause-value = 37"),
	later(0x02, "SAM", "Subsequent address", "Carries more digits of the called number after the IAM.", list{subsequentNumber}),
	later(0x06, "ACM", "Address complete", "Says that the whole called number has been received.", list{calledIndicators}, append(list{connectionIdentifier}, beforeAnswer...)...),
	later(0x2C, "CPG", "Call progress", "Reports an event in the call, such as ringing. It is sent after the ACM.", list{calledIndicators}, append(list{transferNumber}, beforeAnswer...)...),
	with(later(0x09, "ANM", "Answer", "Says that the called user has answered.", nil, append(list{aal, atcSetup, cellRate, additionalRate, lowLayer, reportPrime, cdvt, callHistory,
		extendedQoS, linkCore, linkProtocol, narrowbandLowLayer, oam, connectedNumber, connectedAESA, additionalConnected, additionalConnectedAESA,
		connectedSubaddress, connectionIdentifier, backwardGVNS}, reports...)...), "cdvt.backward-pcr01 = 200"),
	later(0x0C, "REL", "Release", "Ends the call, or refuses it, and says why. It applies to this link.", list{cause}, notification, progress, userInformation, userIndicators, redirectionNumber, redirectionInformation, originationID),
	later(0x10, "RLC", "Release complete", "Confirms a release. Everything that the call used on this link is free again.", nil, cause, originationID),
	with(later(0x2F, "CFN", "Confusion", "Says that a message, or a part of one, was not understood.", list{cause}), "cause-indicators.cause-value = 99"),

	with(later(0x3C, "MOD", "Modify request", "Asks to change the cell rates of an active connection.", nil, cellRate, additionalRate, alternativeRate, minimumRate, notification), "atm-cell-rate.forward-pcr01 = 8000\natm-cell-rate.backward-pcr01 = 8000"),
	later(0x3A, "MOA", "Modify acknowledgement", "Says that the new cell rates are accepted.", nil, cellRate, additionalRate, report, notification),
	with(later(0x3B, "MOR", "Modify reject", "Says that the new cell rates are refused, so the old ones still apply.", list{cause}, notification), "cause-indicators.cause-value = 37"),
	later(0x3D, "COA", "Connection available", "Confirms from end to end that the connection can be used.", nil, report, notification),

	later(0x0D, "SUS", "Suspend", "Says that a user has paused the call without releasing it. That user is on a narrowband network.", list{suspendResume}),
	later(0x0E, "RES", "Resume", "Says that a paused call continues.", list{suspendResume}),
	with(later(0x2D, "USR", "User-to-user information", "Carries data from one user to the other during a call. It can also carry a request for that service.", nil, userInformation, userIndicators), "user-to-user-indicators.service-3 = 2"),
	with(later(0x39, "CTM", "Call transfer", "Says that a user on a narrowband network has transferred the call.", nil, transferNumber, callingSubaddress, notification), "notification.notification = 106"),
	with(later(0x40, "LOP", "Loop prevention", "Tests whether a call transfer would make a loop.", nil, loopPrevention, transferReference), "loop-prevention-indicators.type = 0\ncall-transfer-reference = 1"),
	with(later(0x36, "IDR", "Identification request", "Asks for the caller's identity, to trace a malicious call.", nil, mcidRequest), "mcid-request-indicators.mcid-request = 1"),
	with(later(0x37, "IRS", "Identification response", "Answers an identification request.", nil, mcidResponse, callingNumber, additionalCalling, callingSubaddress), "mcid-response-indicators.mcid-response = 0"),
}
