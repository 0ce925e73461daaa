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
	{Code: 0x01, Acronym: "IAM", Name: "Initial address", Grade: Provisional, About: "Starts a call on a link, with the called number and the traffic that it needs.",
		Mandatory: list{originationID, calledNumber, category, cellRate, bearer, delayCounter},
		Optional: slices.Concat(traffic, endToEnd, narrowband, list{connectionElement, calledAESA, calledSubaddress, callingNumber, callingAESA, additionalCalling,
			additionalCallingAESA, callingSubaddress, lineRequest, transitNetwork, locationNumber, maximumDelay, networkGenerated, callCorrelation,
			connectionIdentifier, originationLink, destinationLink, leafType, forwardGVNS, forwardCall, notification, redirectingNumber, originalNumber,
			redirectionInformation, userInformation, userIndicators, precedence, ccss}),
		Example: "connection-element-identifier.vci = 32\ncdvt.forward-pcr01 = 250\ncdvt.backward-pcr01 = 2000"},
	later(0x0A, "IAA", "Initial address acknowledgement", "The next exchange has accepted the IAM, and has the resources on this link.",
		list{originationID}, connectionElement, originationLink, destinationLink),
	with(later(0x0B, "IAR", "Initial address reject", "The next exchange refuses the IAM, and holds nothing for the call.", list{cause}), "cause-indicators.cause-value = 37"),
	later(0x02, "SAM", "Subsequent address", "Brings further digits of the called number.", list{subsequentNumber}),
	later(0x06, "ACM", "Address complete", "The whole number has been received.", list{calledIndicators}, append(list{connectionIdentifier}, beforeAnswer...)...),
	later(0x2C, "CPG", "Call progress", "Reports an event after the ACM, such as alerting.", list{calledIndicators}, append(list{transferNumber}, beforeAnswer...)...),
	with(later(0x09, "ANM", "Answer", "The called user has answered.", nil, append(list{aal, atcSetup, cellRate, additionalRate, lowLayer, reportPrime, cdvt, callHistory,
		extendedQoS, linkCore, linkProtocol, narrowbandLowLayer, oam, connectedNumber, connectedAESA, additionalConnected, additionalConnectedAESA,
		connectedSubaddress, connectionIdentifier, backwardGVNS}, reports...)...), "cdvt.backward-pcr01 = 200"),
	later(0x0C, "REL", "Release", "Ends the call on this link, and says why.", list{cause}, notification, progress, userInformation, userIndicators, redirectionNumber, redirectionInformation, originationID),
	later(0x10, "RLC", "Release complete", "All that the call held on this link is free again.", nil, cause, originationID),
	with(later(0x2F, "CFN", "Confusion", "Tells the sender that a message or parameter was not understood.", list{cause}), "cause-indicators.cause-value = 99"),

	with(later(0x3C, "MOD", "Modify request", "Asks for other cell rates on an active connection.", nil, cellRate, additionalRate, alternativeRate, minimumRate, notification), "atm-cell-rate.forward-pcr01 = 8000\natm-cell-rate.backward-pcr01 = 8000"),
	later(0x3A, "MOA", "Modify acknowledgement", "The new cell rates are accepted.", nil, cellRate, additionalRate, report, notification),
	with(later(0x3B, "MOR", "Modify reject", "The new cell rates are refused; the old ones stay.", list{cause}, notification), "cause-indicators.cause-value = 37"),
	later(0x3D, "COA", "Connection available", "Confirms from end to end that the connection can be used.", nil, report, notification),

	later(0x0D, "SUS", "Suspend", "A narrow-band user has paused the call.", list{suspendResume}),
	later(0x0E, "RES", "Resume", "The paused call goes on.", list{suspendResume}),
	with(later(0x2D, "USR", "User-to-user information", "Carries data between the users, or a request for that service.", nil, userInformation, userIndicators), "user-to-user-indicators.service-3 = 2"),
	with(later(0x39, "CTM", "Call transfer", "A narrow-band user has transferred the call.", nil, transferNumber, callingSubaddress, notification), "notification.notification = 106"),
	with(later(0x40, "LOP", "Loop prevention", "Tests that a transfer would not join a call to itself.", nil, loopPrevention, transferReference), "loop-prevention-indicators.type = 0\ncall-transfer-reference = 1"),
	with(later(0x36, "IDR", "Identification request", "Asks for the caller's identity, to trace a malicious call.", nil, mcidRequest), "mcid-request-indicators.mcid-request = 1"),
	with(later(0x37, "IRS", "Identification response", "Answers an identification request.", nil, mcidResponse, callingNumber, additionalCalling, callingSubaddress), "mcid-response-indicators.mcid-response = 0"),
}
