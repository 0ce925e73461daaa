package q2650

var (
	alertingRows = []Row{
		reportRow,
		{BISUP: "called-partys-indicators", access: alerts},
		sameBy(narrowbandHighLayer, foldedUp, ""),
		sameBy(narrowbandBearer, foldedUp, ""),
		{DSS2: progress, BISUP: inBandIndicator, access: inBand},
		sameBy(progress, foldedLoose, "1/2"),
		notifications("3"),
	}
	progressRows = []Row{
		{BISUP: "called-partys-indicators", access: progresses},
		sameBy(narrowbandBearer, foldedUp, ""),
		sameBy(narrowbandHighLayer, foldedUp, ""),
		notifications("4"),
		{DSS2: progress, BISUP: inBandIndicator, access: inBand, notes: "/3"},
		sameBy(progress, foldedLoose, "1/2 3"),
	}
)

const (
	alertingNotes = "1 " + noteProgressIn + "2 " + noteProgressOut + "3 " + noteNotification
	progressNotes = "1 " + noteProgressIn + "2 " + noteProgressOut +
		"3 Progress indicators that do not fit in one DSS2 message follow in a further PROGRESS. We take the limit to be two.\n4 " + noteNotification

	sampleAlerting = fromCalled + "ALERTING\nbroadband-report-type.type-of-report = 2\n" + sampleReport
	sampleProgress = fromCalled + "PROGRESS\n" + sampleReport
)

var answerTables = []*Table{
	{Number: "3", Title: "Alerting, after an early ACM", DSS2: "ALERTING", BISUP: "CPG", Backward: true, when: alertingInCPG,
		Rows: alertingRows, notes: alertingNotes, Sample: sampleAlerting, Options: Options{ACMSent: true}},
	{Number: "4", Title: "Alerting", DSS2: "ALERTING", BISUP: "ACM", Backward: true, when: alertingInACM,
		Rows: alertingRows, notes: alertingNotes, Sample: sampleAlerting},
	{Number: "5", Title: "Answer", DSS2: "CONNECT", BISUP: "ANM", Backward: true,
		Rows: []Row{
			sameBy("aal-parameters", single, ""),
			abrRow,
			traffic(rates, "4"),
			sameBy(lowLayer, folded, ""),
			reports("7"),
			{DSS2: "cdvt-descriptor", BISUP: "cdvt", access: backwardCDVT, notes: "5"},
			{DSS2: delayElement, BISUP: "call-history-information", access: callHistory, notes: "1"},
			same("extended-qos-parameters"),
			same("link-layer-core-parameters"),
			same("link-layer-protocol-parameters"),
			sameBy(narrowbandBearer, foldedUp, ""),
			sameBy(narrowbandHighLayer, foldedUp, ""),
			sameBy(narrowbandLowLayer, folded, ""),
			notifications("6"),
			sameBy(progress, foldedLoose, "2/3"),
			same("oam-traffic-descriptor"),
		},
		notes: "1 The called user's cumulative delay travels as call history information. The caller gets it as a cumulative delay again.\n" +
			"2 " + noteProgressIn + "3 " + noteProgressOut + "4 " + notePeak + "5 Forward tolerances are not mapped.\n6 " + noteNotification + "7 " + noteReport,
		Sample: fromCalled + `CONNECT
aal-parameters.aal-type = 5
aal-parameters.forward-maximum-sdu-size = 1500
abr-setup-parameters.forward-icr = 800
atm-traffic-descriptor.forward-pcr01 = 3000
atm-traffic-descriptor.forward-mcr = 500
broadband-low-layer-information.layer-2-protocol = 12
broadband-report-type.type-of-report = 5
broadband-report-type[2].type-of-report = 2
cdvt-descriptor.forward-pcr01 = 430
cdvt-descriptor.backward-pcr01 = 200
end-to-end-transit-delay.cumulative = 45
extended-qos-parameters.forward-cumulative-cdv = 900
link-layer-core-parameters.content = 09
link-layer-protocol-parameters.content = 07
narrow-band-low-layer-compatibility.transfer-capability = 16
oam-traffic-descriptor.forward-f5-flow = 1
` + sampleReport},
	{Number: "6a", Title: "Progress, after an early ACM", DSS2: "PROGRESS", BISUP: "CPG", Backward: true, when: progressInCPG,
		Rows: progressRows, notes: progressNotes, Sample: sampleProgress, Options: Options{ACMSent: true}},
	{Number: "6b", Title: "Progress", DSS2: "PROGRESS", BISUP: "ACM", Backward: true, when: progressInACM,
		Rows: progressRows, notes: progressNotes, Sample: sampleProgress},
	{Number: "6c", Title: "Connection available", DSS2: "CONNECTION AVAILABLE", BISUP: "COA",
		when: func(x *mapper) bool { return !x.Modified },
		Rows: []Row{reportRow, notifications("n")}, notes: "n " + noteNotification,
		Sample: "protocol = dss2\nmessage-type = CONNECTION AVAILABLE\nbroadband-report-type.type-of-report = 6\n" + sampleNotify},
}

var causeRow = Row{DSS2: "cause", BISUP: "cause-indicators", access: cause}

const sampleRates = `atm-traffic-descriptor.forward-pcr01 = 8000
atm-traffic-descriptor.forward-scr01 = 2000
atm-traffic-descriptor.forward-mbs01 = 50
` + sampleNotify

var clearingTables = []*Table{
	{Number: "7", Title: "Release, from either side", DSS2: "RELEASE", BISUP: "REL",
		Rows:   []Row{causeRow, notifications("3"), sameBy(progress, foldedLoose, "1/2")},
		notes:  "1 " + noteProgressIn + "2 " + noteProgressOut + "3 " + noteNotification,
		Sample: "protocol = dss2\nmessage-type = RELEASE\ncause.cause-value = 16\nprogress-indicator.progress-description = 8\n" + sampleNotify},
	{Number: "8", Title: "The called user refuses the call", DSS2: "RELEASE COMPLETE", BISUP: "REL", Backward: true,
		Rows: []Row{causeRow}, Sample: fromCalled + "RELEASE COMPLETE\ncause.cause-value = 17\n"},
	{Number: "8a", Title: "The next exchange refuses the call", DSS2: "RELEASE", BISUP: "IAR", Backward: true, oneWay: true,
		Rows:   []Row{causeRow},
		Sample: "protocol = bisup\nmessage-type = IAR\ndestination-signalling-identifier = 1\ncause-indicators.location = 3\ncause-indicators.cause-value = 37\n"},
	{Number: "8b", Title: "Asking for other cell rates", DSS2: "MODIFY REQUEST", BISUP: "MOD",
		Rows:  []Row{traffic(modifiedRates, "1"), alternativeRow, minimumRow, notifications("2")},
		notes: "1 Peak rates go in the ATM cell rate; sustainable rates and burst sizes go in the additional ATM cell rate.\n2 " + noteNotification,
		Sample: "protocol = dss2\nmessage-type = MODIFY REQUEST\n" + sampleRates +
			"alternative-atm-traffic-descriptor.forward-pcr01 = 6000\nminimum-acceptable-atm-traffic-descriptor.forward-pcr01 = 5000\n"},
	{Number: "8c", Title: "Accepting other cell rates", DSS2: "MODIFY ACKNOWLEDGE", BISUP: "MOA", Backward: true,
		Rows: []Row{traffic(modifiedRates, "1"), {DSS2: reportRow.DSS2, BISUP: reportRow.BISUP, notes: "2"}, notifications("3")},
		notes: "1 Peak rates go in the ATM cell rate. Of the other subfields, only sustainable rates and burst sizes go in the additional ATM cell rate.\n" +
			"2 The report type is there only if the answering user wants the change confirmed.\n3 " + noteNotification,
		Sample: fromCalled + "MODIFY ACKNOWLEDGE\nbroadband-report-type.type-of-report = 1\n" + sampleRates},
	{Number: "8d", Title: "Refusing other cell rates", DSS2: "MODIFY REJECT", BISUP: "MOR", Backward: true,
		Rows: []Row{causeRow, notifications("n")}, notes: "n " + noteNotification,
		Sample: fromCalled + "MODIFY REJECT\ncause.cause-value = 37\n" + sampleNotify},
	{Number: "8e", Title: "Confirming other cell rates", DSS2: "CONNECTION AVAILABLE", BISUP: "COA",
		when: func(x *mapper) bool { return x.Modified }, Options: Options{Modified: true},
		Rows: []Row{notifications("n")}, notes: "n " + noteNotification,
		Sample: "protocol = dss2\nmessage-type = CONNECTION AVAILABLE\n" + sampleNotify},
}
