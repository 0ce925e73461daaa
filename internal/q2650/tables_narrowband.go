package q2650

import "strings"

// across is a parameter that crosses between ISUP and B-ISUP, and if lost is given, ends at the local exchange for that reason.
func across(key, lost string) Row { return Row{ISUP: key, BISUP: key, lost: lost} }

const (
	noElement = "DSS2 has no element for it."
	discarded = "The local exchange discards the whole message."

	sampleIAM = `protocol = isup
message-type = IAM
transmission-medium-requirement = 0
called-party-number.nature-of-address = 4
called-party-number.digits = 12025550142F
`
	fromISUP   = "protocol = isup\nmessage-type = "
	sampleAsks = sampleIAM + userIndicators + ".service-"
	sampleIDR  = fromISUP + "IDR\nmcid-request-indicators.mcid-request = 1\n"
	noteCCSS   = "n The local exchange discards the parameter."
)

var (
	notificationRow = Row{ISUP: "generic-notification-indicator", BISUP: "notification", DSS2: "notification-indicator"}
	suspendRows     = []Row{{ISUP: "suspend-resume-indicators", BISUP: "suspend-resume-indicators", DSS2: "notification-indicator", access: suspends, narrow: pauses}}
	declinedRows    = []Row{{ISUP: userIndicators, BISUP: userIndicators, access: declines}}
	refusedRows     = []Row{
		{ISUP: userIndicators, BISUP: userIndicators, access: refuses},
		{ISUP: "cause-indicators", BISUP: "cause-indicators", access: outcome, narrow: refusal},
	}
	requestRow    = Row{ISUP: "mcid-request-indicators", BISUP: "mcid-request-indicators", access: identify}
	responseRow   = across("mcid-response-indicators", noElement)
	subaddressRow = Row{ISUP: accessTransport, BISUP: "calling-party-subaddress", narrow: transported, lost: discarded, notes: "/n"}
	additionalRow = Row{ISUP: "generic-number", BISUP: "additional-calling-party-number", narrow: additional}
	ccssRows      = []Row{{ISUP: "ccss", BISUP: "ccss", lost: "DSS2 has no call completion service.", notes: "/n"}}
)

const answeredHere = "The local exchange handles the message itself, and tells the user nothing."

var noticeRows = []Row{notificationRow, {BISUP: "called-partys-indicators", access: noticeCarrier, narrow: &rule{}}}

// notices is a clause which says only that a service's notifications pass through the broadband network.
func notices(clause, service, codes string) *Table {
	first, _, _ := strings.Cut(codes, ",")
	return &Table{Number: clause, Title: service + ": notifications", ISUP: "CPG,ACM", BISUP: "CPG,ACM", DSS2: "NOTIFY",
		when: func(x *mapper) bool { return x.notifies(codes) }, sparse: true, Rows: noticeRows,
		Sample: fromISUP + "CPG\nevent-information.event = 2\ngeneric-notification-indicator.notification = " + first + "\n"}
}

// otherNotifications treats the notifications that Q.2650 does not mention like those that it does.
var otherNotifications = &Table{Number: "notify", Title: "Any other notification", Provisional: true,
	BISUP: "CPG,ACM", DSS2: "NOTIFY", sparse: true, Rows: noticeRows,
	when:   func(x *mapper) bool { return len(x.notifications()) > 0 && (x.Table == nil || x.Table.Provisional) },
	Sample: "protocol = dss2\nmessage-type = NOTIFY\nnotification-indicator.notification = 123\n"}

var narrowbandTables = []*Table{
	{Number: "19", Title: "A diverted call (§8.1 to §8.4)", ISUP: "IAM", BISUP: "IAM", extra: true,
		Rows:   []Row{across("redirecting-number", noElement), across("redirection-information", noElement), across("original-called-number", noElement)},
		Sample: sampleIAM + "redirecting-number.digits = 2025550123\nredirection-information.redirection-reason = 1\noriginal-called-number.digits = 2025550111\n"},
	notices("§8.5", "Call waiting", waitingNotices),
	notices("§8.6", "Call hold", holdNotices),
	notices("§8.7", "Conference", conferenceNotices),
	notices("§8.8", "Three-party call", threePartyNotices),
	{Number: "20", Title: "Suspend", ISUP: "SUS", BISUP: "SUS", DSS2: "NOTIFY", oneWay: true, sparse: true,
		Rows: suspendRows, Sample: fromISUP + "SUS\nsuspend-resume-indicators.initiator = 0\n"},
	{Number: "21", Title: "Resume", ISUP: "RES", BISUP: "RES", DSS2: "NOTIFY", oneWay: true, sparse: true,
		Rows: suspendRows, Sample: fromISUP + "RES\nsuspend-resume-indicators.initiator = 0\n"},
	{Number: "§8.10", Title: "Precedence and preemption (MLPP)", ISUP: "IAM", BISUP: "IAM", extra: true,
		Rows:   []Row{{ISUP: "mlpp-precedence", BISUP: "mlpp-precedence", access: precedence, narrow: precedence}},
		Sample: sampleIAM + "mlpp-precedence.precedence-level = 1\n"},

	{Number: "22", Title: "UUS1 asked for, not essential", ISUP: "IAM,ACM", BISUP: "IAM,ACM", extra: true, service: "service-1", when: wishes(1),
		Rows: declinedRows, Sample: sampleAsks + "1 = 2\n"},
	{Number: "23", Title: "UUS1 essential", ISUP: "IAM,REL", BISUP: "IAM,REL", extra: true, service: "service-1", when: insists(1),
		Rows: refusedRows, Sample: sampleAsks + "1 = 3\n"},
	{Number: "24", Title: "UUS2 essential", ISUP: "IAM,REL", BISUP: "IAM,REL", extra: true, service: "service-2", when: insists(2),
		Rows: refusedRows, Sample: sampleAsks + "2 = 3\n"},
	{Number: "25", Title: "UUS2 asked for, not essential", ISUP: "IAM,ACM", BISUP: "IAM,ACM", extra: true, service: "service-2", when: wishes(2),
		Rows: declinedRows, Sample: sampleAsks + "2 = 2\n"},
	{Number: "26", Title: "UUS3 essential", ISUP: "IAM,REL", BISUP: "IAM,REL", extra: true, service: "service-3", when: insists(3),
		Rows: refusedRows, Sample: sampleAsks + "3 = 3\n"},
	{Number: "27", Title: "UUS3 asked for in set-up, not essential", ISUP: "IAM,ACM", BISUP: "IAM,ACM", extra: true, service: "service-3", when: wishes(3),
		Rows: declinedRows, Sample: sampleAsks + "3 = 2\n"},
	{Number: "28", Title: "UUS3 asked for during the call", ISUP: "FAR,FRJ", BISUP: "USR", service: "service-3", when: wishes(3), ends: answeredHere,
		Rows:   []Row{declinedRows[0], {ISUP: "facility-indicator cause-indicators", narrow: facility}},
		Sample: fromISUP + "FAR\nfacility-indicator = 2\nuser-to-user-indicators.service-3 = 2\n"},

	{Number: "29", Title: "Call transfer", ISUP: "FAC", BISUP: "CTM", ends: discarded,
		Rows: []Row{
			{ISUP: "call-transfer-number", BISUP: "call-transfer-number", lost: discarded, notes: "/n"},
			subaddressRow,
			{ISUP: notificationRow.ISUP, BISUP: notificationRow.BISUP, lost: discarded, notes: "/n"},
			{ISUP: "service-activation"},
		},
		notes: "n The local exchange discards the CTM.",
		Sample: fromISUP + `FAC
call-transfer-number.digits = 2025550166
access-transport.calling-party-subaddress.subaddress = 503132
generic-notification-indicator.notification = 106
service-activation.feature-code = 1
`},
	{Number: "30", Title: "Call transfer, reported in a CPG", ISUP: "CPG", BISUP: "CPG", DSS2: "NOTIFY", oneWay: true, sparse: true,
		when:   aboutTransfer,
		Rows:   []Row{across("call-transfer-number", "It is not carried to the user."), notificationRow},
		Sample: fromISUP + "CPG\nevent-information.event = 2\ncall-transfer-number.digits = 2025550166\ngeneric-notification-indicator.notification = 105\n"},
	{Number: "31", Title: "Loop prevention", ISUP: "LOP", BISUP: "LOP", ends: discarded,
		Rows: []Row{
			{ISUP: "loop-prevention-indicators", BISUP: "loop-prevention-indicators", lost: discarded, notes: "/n"},
			{ISUP: "call-transfer-reference", BISUP: "call-transfer-reference", lost: discarded, notes: "/n"},
		},
		notes: "n The local exchange discards the LOP.", Sample: fromISUP + "LOP\nloop-prevention-indicators.type = 0\ncall-transfer-reference = 7\n"},

	{Number: "32", Title: "Malicious call identification, caller known", ISUP: "IDR,IRS", BISUP: "IDR,IRS", Backward: true, when: identifies, ends: answeredHere,
		Rows: []Row{
			requestRow,
			responseRow,
			{ISUP: callingNumber, BISUP: callingNumber, access: callerNumber},
			{ISUP: additionalRow.ISUP, BISUP: additionalRow.BISUP, access: callerDetail, narrow: additional},
			{ISUP: subaddressRow.ISUP, BISUP: subaddressRow.BISUP, access: callerDetail, narrow: transported},
		},
		Sample: sampleIDR},
	{Number: "33", Title: "Malicious call identification, caller not known", ISUP: "IDR,IRS", BISUP: "IDR,IRS", Backward: true, ends: answeredHere,
		when: func(x *mapper) bool { return !identifies(x) },
		Rows: []Row{requestRow, responseRow}, Sample: sampleIDR, Options: Options{NoMCID: true}},
	{Number: "34", Title: "Call back when free (CCBS)", ISUP: "IAM", BISUP: "IAM", extra: true, Rows: ccssRows, notes: noteCCSS, Sample: sampleIAM + "ccss.ccss-call = 1\n"},
	{Number: "35", Title: "Call back after no reply (CCNR)", ISUP: "IAM", BISUP: "IAM", extra: true, Rows: ccssRows, notes: noteCCSS, Sample: sampleIAM + "ccss.ccss-call = 1\n"},
	{Number: "§8.18", Title: "Global virtual network service (GVNS)", ISUP: "IAM,ANM,CON", BISUP: "IAM,ANM", extra: true,
		Rows:   []Row{gvnsRow("forward-gvns"), gvnsRow("backward-gvns")},
		Sample: sampleIAM + "forward-gvns.opsp.digits = 12345\nforward-gvns.gug.digits = 1234\nforward-gvns.tnrn.digits = 12025550142\n"},
}

func gvnsRow(key string) Row {
	return Row{ISUP: key, BISUP: key, narrow: gvnsCrosses, lost: "GVNS is used only between exchanges, and needs no mapping to DSS2."}
}

const basicMessages = "IAM,SAM,ACM,CPG,ANM,REL,SUS,RES,USR,LOP,IDR,IRS"

// basicCall stands in for the Recommendation on interworking between ISUP and B-ISUP, which is not at hand.
var basicCall = &Table{Number: "basic", Title: "A basic call between ISUP and B-ISUP", Provisional: true,
	ISUP: basicMessages + ",CON,FAR,FRJ", BISUP: basicMessages + ",IAR",
	Rows: []Row{
		across(calledNumber, ""),
		across("subsequent-number", ""),
		across("calling-partys-category", ""),
		{ISUP: tmr + " " + tmr + "-prime " + usi + " " + usi + "-prime", BISUP: narrowbandBearer + " atm-cell-rate broadband-bearer-capability", narrow: emulation},
		{ISUP: "transmission-medium-used", BISUP: narrowbandBearer, narrow: mediumUsed},
		{ISUP: "propagation-delay-counter", BISUP: "propagation-delay-counter", narrow: counter},
		across("call-history-information", ""),
		{ISUP: "forward-call-indicators", BISUP: "forward-narrow-band-interworking-indicator"},
		{ISUP: "backward-call-indicators event-information", BISUP: "called-partys-indicators", narrow: lineStatus},
		{ISUP: "optional-backward-call-indicators", BISUP: inBandIndicator, narrow: tones},
		{ISUP: "optional-forward-call-indicators", BISUP: "connected-line-identity-request", narrow: colpRequest},
		across("cause-indicators", ""),
		across("calling-party-number", ""),
		across("connected-number", ""),
		additionalRow,
		{ISUP: "generic-number", BISUP: "additional-connected-number", narrow: additional},
		{ISUP: accessTransport, narrow: transported,
			BISUP: "progress-indicator connected-subaddress calling-party-subaddress called-party-subaddress " + narrowbandLowLayer + " " + narrowbandHighLayer},
		{ISUP: notificationRow.ISUP, BISUP: notificationRow.BISUP},
		across("transit-network-selection", ""),
		across("location-number", ""),
		across("user-to-user-information", ""),
		across(userIndicators, ""),
		across("redirection-number", ""),
		across("redirection-number-restriction", ""),
		across("redirection-information", ""),
		across("call-diversion-information", ""),
	},
	Sample: sampleIAM + `calling-party-number.digits = 2025550199
user-service-information.layer-1-protocol = 3
propagation-delay-counter = 12
access-transport.called-party-subaddress.subaddress = 503432
`}
