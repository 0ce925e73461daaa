package q2650

// asBasic restates a row of the basic call.
func asBasic(r Row, notes string) Row {
	r.access, r.notes = repeated, notes
	return r
}

var (
	userDataRow = sameBy("user-to-user-information", userData, "")
	userRows    = []Row{userDataRow, {BISUP: userIndicators, access: userDiscards}}
)

const (
	noteFormat     = "The parameter that is used depends on whether the number is E.164 or an ATM end system address. The details are in Q.2730. We do not have that text, so our screening and restriction are provisional.\n"
	sampleComplete = sampleSetup + "broadband-sending-complete.indication = 0x21\n"
	sampleUserData = "user-to-user-information.protocol-discriminator = 4\nuser-to-user-information.user-information = Hello\n"
)

var serviceTables = []*Table{
	{Number: "9a", Title: "Direct dialling in (DDI)", DSS2: "SETUP", BISUP: "IAM", extra: true, oneWay: true, when: hasDDI,
		Rows: []Row{asBasic(calledRow, ""), asBasic(completeRow, "")}, Sample: sampleComplete},
	{Number: "9b", Title: "Direct dialling in, further digits", DSS2: "INFORMATION", BISUP: "SAM", extra: true, oneWay: true, when: hasDDI,
		Rows: []Row{asBasic(subsequentRow, ""), asBasic(lastDigitsRow, "")}, Sample: sampleDigits},
	{Number: "10", Title: "Multiple subscriber number (MSN)", DSS2: "SETUP", BISUP: "IAM", extra: true, oneWay: true, when: hasMSN,
		Rows:   []Row{asBasic(calledRow, "n"), asBasic(completeRow, "")},
		notes:  "n The user may get only a part of the number. The provider may also choose to deliver another number in its place.",
		Sample: sampleComplete, Options: Options{MSN: true, MSNDigits: 4}},
	{Number: "11", Title: "Who is calling (CLIP and CLIR)", DSS2: "SETUP", BISUP: "IAM", extra: true,
		Rows: []Row{
			{DSS2: "calling-party-number", BISUP: "calling-party-number aesa-for-calling-party", access: screened, notes: "1"},
			{DSS2: "calling-party-number", access: unscreened, notes: "1/1 2",
				BISUP: "additional-calling-party-number aesa-for-additional-calling-party calling-party-number aesa-for-calling-party"},
			sameBy("calling-party-subaddress", partyDetail, ""),
		},
		notes:  "1 " + noteFormat + "2 The second number is delivered only with the two-number delivery option.",
		Sample: sampleSetup + "calling-party-number.digits = 12025550101\ncalling-party-subaddress.subaddress = 503132\n"},
	{Number: "12", Title: "Asking who answers (COLP)", DSS2: "SETUP", BISUP: "IAM", extra: true,
		Rows: []Row{{BISUP: "connected-line-identity-request", access: lineRequest}}, Sample: sampleSetup},
	{Number: "13", Title: "Who answered (COLP and COLR)", DSS2: "CONNECT", BISUP: "ANM", Backward: true, extra: true,
		Rows: []Row{
			{DSS2: "connected-number", BISUP: "connected-number aesa-for-connected-party", access: screened, notes: "n"},
			{DSS2: "connected-number", access: unscreened, notes: "n",
				BISUP: "additional-connected-number aesa-for-additional-connected-party connected-number aesa-for-connected-party"},
			sameBy("connected-subaddress", partyDetail, ""),
		},
		notes:  "n " + noteFormat,
		Sample: fromCalled + "CONNECT\nconnected-number.digits = 12025550143\nconnected-subaddress.subaddress = 503432\n"},
	{Number: "14", Title: "Sub-addressing (SUB)", DSS2: "SETUP", BISUP: "IAM", extra: true,
		Rows:   []Row{sameBy("called-party-subaddress", calledDetail, "n")},
		notes:  "n The network always carries the sub-address, but delivers it only to a user who subscribes to the service.",
		Sample: sampleSetup + "called-party-subaddress.subaddress = 503432\n"},
	{Number: "15", Title: "User-to-user information in set-up (UUS1)", DSS2: "SETUP", BISUP: "IAM", extra: true,
		Rows: []Row{userDataRow}, Sample: sampleSetup + sampleUserData},
	{Number: "16", Title: "User-to-user information in alerting", DSS2: "ALERTING", BISUP: "ACM,CPG", Backward: true, extra: true,
		Rows: userRows, Sample: fromCalled + "ALERTING\n" + sampleUserData, Options: Options{UUIDiscarded: true}},
	{Number: "17", Title: "User-to-user information in the answer", DSS2: "CONNECT", BISUP: "ANM", Backward: true, extra: true,
		Rows: userRows, Sample: fromCalled + "CONNECT\n" + sampleUserData, Options: Options{UUIDiscarded: true}},
	{Number: "18", Title: "User-to-user information in release", DSS2: "RELEASE,RELEASE COMPLETE", BISUP: "REL", Backward: true, extra: true,
		Rows: []Row{userDataRow}, Sample: fromCalled + "RELEASE COMPLETE\ncause.cause-value = 21\n" + sampleUserData},
}
