package q2650_test

// In the user-to-user indicators, bit 1 marks a response, and services 1, 2 and 3
// have two bits each above it: 2 not essential, 3 essential; in a response, 1 not provided.
const (
	asks    = "isup IAM; user-to-user-indicators.service-"
	refused = "; d is none; r is REL; r cause-indicators.cause-value = 29; i is REL; i cause-indicators.cause-value = 29"
)

var narrowbandCases = []mapCase{
	{"Table 19 diversion", opt{}, "isup IAM; redirecting-number.digits = 5501; redirection-information.redirection-reason = 1; original-called-number.digits = 5502",
		"b redirecting-number: 03 10 5510; b redirection-information: 03 11; b original-called-number: 03 10 5520; d is SETUP;" +
			"drop redirecting-number; drop redirection-information; drop original-called-number"},
	{"§8.5 call waiting", opt{}, "isup ACM; generic-notification-indicator.notification = 96; backward-call-indicators.called-partys-status = 0",
		"b is ACM; b notification: e0; b called-partys-indicators.called-partys-status = 0; d is NOTIFY; d notification-indicator: e0"},
	{"§8.5 call waiting with alerting", opt{}, "isup ACM; generic-notification-indicator.notification = 96", "d is ALERTING; d notification-indicator: e0"},
	{"§8.6 hold after a conference", opt{}, "isup CPG; event-information.event = 2; generic-notification-indicator.notification = 66; generic-notification-indicator[2].notification = 121",
		"b notification: c2; b notification[2]: f9; d is NOTIFY; d notification-indicator: c2; d notification-indicator[2]: f9"},
	{"§8.6 from the broadband side", opt{}, "dss2 NOTIFY; 27 f9", "b is CPG; b called-partys-indicators: 00; b notification: f9; d same"},
	{"§8.7 a party is added", opt{}, "dss2 NOTIFY; 27 c4", "b called-partys-indicators: 00; b notification: c4; d same"},
	{"§8.8 three parties", opt{}, "dss2 NOTIFY; 27 c2", "b called-partys-indicators: 00; b notification: c2; d same"},
	{"notify of a diversion", opt{}, "dss2 NOTIFY; 27 fb", "b is CPG; b called-partys-indicators: 00; b notification: fb; d same"},
	{"Table 20 suspend", opt{}, "isup SUS", "b is SUS; b suspend-resume-indicators: 00; d is NOTIFY; d notification-indicator: 80"},
	{"Table 20 suspend by the network", opt{}, "isup SUS; suspend-resume-indicators.initiator = 1", "b suspend-resume-indicators: 01; d is none"},
	{"Table 21 resume", opt{}, "isup RES", "b is RES; b suspend-resume-indicators: 00; d is NOTIFY; d notification-indicator: 81"},
	{"§8.10 MLPP", opt{}, "isup IAM; mlpp-precedence.precedence-level = 1", "b !mlpp-precedence; d is SETUP; drop mlpp-precedence"},

	{"Table 22 UUS1 not essential", opt{}, asks + "1 = 2", "b user-to-user-indicators: 04; d is SETUP; r is ACM; r user-to-user-indicators: 03; i is ACM; i user-to-user-indicators: 03"},
	{"Table 23 UUS1 essential", opt{}, asks + "1 = 3", "b user-to-user-indicators: 06" + refused},
	{"Table 24 UUS2 essential", opt{}, asks + "2 = 3", "b user-to-user-indicators: 18" + refused},
	{"Table 24 UUS2 essential beside a wish", opt{}, asks + "2 = 3; user-to-user-indicators.service-1 = 2", "r !user-to-user-indicators" + refused},
	{"Table 25 UUS2 not essential", opt{}, asks + "2 = 2", "b user-to-user-indicators: 10; d is SETUP; r user-to-user-indicators: 09; i user-to-user-indicators: 09"},
	{"Table 26 UUS3 essential", opt{}, asks + "3 = 3", "b user-to-user-indicators: 60" + refused},
	{"Table 27 UUS3 not essential", opt{}, asks + "3 = 2", "b user-to-user-indicators: 40; d is SETUP; r user-to-user-indicators: 21; i user-to-user-indicators: 21"},
	{"Table 27 with another service", opt{}, asks + "3 = 2; user-to-user-indicators.service-1 = 2", "r user-to-user-indicators: 23"},
	{"Table 28 UUS3 during the call", opt{}, "isup FAR; user-to-user-indicators.service-3 = 2",
		"b is USR; b user-to-user-indicators: 40; d is none; r is USR; r user-to-user-indicators: 21; i is FRJ; i user-to-user-indicators: 21; i facility-indicator = 2"},

	{"Table 29 transfer, Note", opt{},
		"isup FAC; call-transfer-number.digits = 5566; access-transport.calling-party-subaddress.subaddress = 5031; generic-notification-indicator.notification = 106; service-activation.feature-code = 1",
		"b is CTM; b call-transfer-number: 03 13 5566; b calling-party-subaddress: 80 80 5031; b notification: ea; drop service-activation; d is none"},
	{"Table 29 towards ISUP", opt{}, "bisup CTM; calling-party-subaddress.subaddress = 5031", "i is FAC; i access-transport: 6d 03 80 5031; i generic-notification-indicator: ea"},
	{"Table 30 transfer while alerting", opt{}, "isup CPG; event-information.event = 2; call-transfer-number.digits = 5566; generic-notification-indicator.notification = 105",
		"b is CPG; b call-transfer-number: 03 13 5566; b notification: e9; d is NOTIFY; d notification-indicator: e9; drop call-transfer-number"},
	{"Table 31 loop prevention, Note", opt{}, "isup LOP; loop-prevention-indicators.type = 1; call-transfer-reference = 7",
		"b is LOP; b loop-prevention-indicators: 01; b call-transfer-reference: 07; d is none"},

	{"Table 32 MCID available", opt{CallerLine: "12025550101"}, "isup IDR; mcid-request-indicators.mcid-request = 1",
		"b is IDR; b mcid-request-indicators: 01; d is none; r is IRS; r mcid-response-indicators: 01; i is IRS; i mcid-response-indicators: 01; i calling-party-number: 84 13 212055050101"},
	{"Table 32 further numbers", opt{}, "bisup IRS; mcid-response-indicators.mcid-response = 1; additional-calling-party-number.digits = 5566; calling-party-subaddress.subaddress = 5031",
		"i generic-number: 06 03 13 5566; i access-transport: 6d 03 80 5031"},
	{"Table 33 MCID not available", opt{NoMCID: true}, "isup IDR; mcid-request-indicators.mcid-request = 1",
		"b mcid-request-indicators: 01; r mcid-response-indicators: 00; i mcid-response-indicators: 00; i !calling-party-number"},
	{"Table 34 CCBS, Note", opt{}, "isup IAM; ccss.ccss-call = 1", "b ccss: 01; d is SETUP; drop ccss"},
	{"Table 35 CCNR, Note", opt{}, "isup IAM; ccss.ccss-call = 1", "b ccss: 01; d is SETUP; drop ccss"},
	{"§8.18 forward GVNS", opt{}, "isup IAM; forward-gvns.opsp.digits = 12345; forward-gvns.gug.digits = 1234; forward-gvns.tnrn.digits = 12345",
		"b forward-gvns: 83 214305 02 2143 94 04 214305; drop forward-gvns"},
	{"§8.18 backward GVNS", opt{}, "bisup ANM; backward-gvns.terminating-access = 2", "i is CON; i backward-gvns: 82"},
}

// These hold our own mapping to what the manual says of it.
var basicCases = []mapCase{
	{"basic speech", opt{}, "isup IAM; transmission-medium-requirement = 0; calling-partys-category = 15; propagation-delay-counter = 12",
		"b called-party-number.digits = 12025550142; b calling-party-number.digits = 2025550199; b calling-partys-category: 0f; b propagation-delay-counter: 000c;" +
			"b atm-cell-rate: 840000ab 850000ab; b forward-narrow-band-interworking-indicator: 2001; d narrow-band-bearer-capability: 8090"},
	{"basic 384 kbit/s", opt{}, "isup IAM; transmission-medium-requirement = 8", "b atm-cell-rate.forward-pcr01 = 1022; d narrow-band-bearer-capability: 8893"},
	{"basic fallback offered", opt{}, "bisup IAM; narrow-band-bearer-capability.instance.transfer-capability = 0; narrow-band-bearer-capability.instance[2].transfer-capability = 17",
		"i transmission-medium-requirement = 6; i transmission-medium-requirement-prime = 0; i user-service-information: 8090; i user-service-information-prime: 9190; drop cdvt"},
	{"basic with no bearer", opt{}, "bisup IAM; narrow-band-bearer-capability.priority = 1", "i transmission-medium-requirement = 2; drop narrow-band-bearer-capability"},
	{"basic fallback reported", opt{}, "isup ANM; transmission-medium-used = 3; call-history-information = 9; connected-number.digits = 55; generic-number.number-qualifier = 5; generic-number.digits = 66",
		"d narrow-band-bearer-capability: 9090; b call-history-information: 0009; b connected-number.digits = 55; b additional-connected-number.digits = 66"},
	{"basic access transport", opt{}, "isup IAM; access-transport.high-layer-compatibility.characteristics = 4; access-transport.progress-indicator.progress-description = 3",
		"d narrow-band-high-layer-compatibility: 9184; d progress-indicator: 8083"},
	{"basic further parameters", opt{}, "isup IAM; optional-forward-call-indicators.connected-line-identity-request = 1; generic-number.digits = 66; transit-network-selection.digits = 12;" +
		"location-number.digits = 34; user-to-user-information.user-information = 01",
		"b connected-line-identity-request: 01; b additional-calling-party-number.digits = 66; b transit-network-selection: 2021; b location-number.digits = 34; b user-to-user-information: 0001"},
	{"basic overlap", opt{}, "isup SAM", "b subsequent-number: 0024; d called-party-number.digits = 42"},
	{"basic alerting", opt{}, "isup ACM; optional-backward-call-indicators.in-band-information = 1; redirection-number.digits = 77; redirection-number-restriction.presentation = 1; call-diversion-information.redirection-reason = 1",
		"b called-partys-indicators: 05; b in-band-information-indicator: 01; b redirection-number.digits = 77; b redirection-number-restriction: 01; b call-diversion-information: 08; d is ALERTING"},
	{"basic alerting towards ISUP", opt{}, "bisup CPG; notification.notification = 96", "i event-information: 01; i generic-notification-indicator: e0"},
	{"basic early ACM towards ISUP", opt{}, "bisup ACM; called-partys-indicators.called-partys-status = 0", "i backward-call-indicators.called-partys-status = 0"},
	{"basic answer", opt{ACMSent: true}, "bisup ANM; connection-identifier = 1; user-to-user-indicators.type = 1", "i is ANM; i user-to-user-indicators: 01; drop cdvt; drop connection-identifier"},
	{"basic connect", opt{}, "isup CON; connected-number.digits = 55", "b is ANM; d is CONNECT"},
	{"basic reject", opt{}, "bisup IAR", "i is REL; i cause-indicators: 80a5"},
	{"basic release", opt{}, "isup REL; cause-indicators.cause-value = 17; redirection-information.redirecting = 1", "b redirection-information: 01; d cause: 8091"},
}
