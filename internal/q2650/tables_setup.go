package q2650

// Notes that several tables have.
const (
	notePeak          = "Peak cell rates go in the ATM cell rate; any other subfields go in the additional ATM cell rate.\n"
	noteNotification  = "Notification indicators are not combined. Each one becomes a notification parameter of its own.\n"
	noteProgressIn    = "Several progress indicators travel in one parameter, marked as having no priority.\n"
	noteProgressOut   = "Each progress indicator in the parameter becomes an element of its own again.\n"
	noteReport        = "The first report type has its own parameter. Any others go in the prime parameter, marked as having no priority.\n"
	noteSubscription  = "The called user gets the number only if it subscribes to DDI or MSN.\n"
	noteUnfold        = "Each instance in the parameter becomes an element of its own again.\n"
	noteAscendingList = " Without a repeat indicator, the list is marked as being in ascending priority.\n"
)

// Parts of samples.
const (
	sampleSetup = `protocol = dss2
message-type = SETUP
atm-traffic-descriptor.forward-pcr01 = 4000
atm-traffic-descriptor.backward-pcr01 = 4000
broadband-bearer-capability.atm-transfer-capability = DBR
quality-of-service.forward-class = 0
called-party-number.digits = 12025550142
`
	fromCalled   = "protocol = dss2\ncall-reference.flag = 1\nmessage-type = "
	sampleNotify = "notification-indicator.notification = 96\n"
	sampleReport = `narrow-band-bearer-capability.transfer-capability = 16
narrow-band-high-layer-compatibility.characteristics = 4
progress-indicator.progress-description = 2
progress-indicator[2].progress-description = 1
` + sampleNotify + "notification-indicator[2].notification = 104\n"
)

func same(key string) Row { return Row{DSS2: key, BISUP: key} }

func sameBy(key string, how *rule, notes string) Row {
	return Row{DSS2: key, BISUP: key, access: how, notes: notes}
}

func notifications(notes string) Row {
	return Row{DSS2: "notification-indicator", BISUP: "notification", notes: notes}
}

func traffic(how *rule, notes string) Row {
	return Row{DSS2: "atm-traffic-descriptor", BISUP: "atm-cell-rate additional-atm-cell-rate", access: how, notes: notes}
}

func reports(notes string) Row {
	return Row{DSS2: "broadband-report-type", BISUP: "report-type report-type-prime", access: primedLoose, notes: notes}
}

var (
	alternativeRow = Row{DSS2: "alternative-atm-traffic-descriptor", BISUP: "alternative-atm-cell-rate"}
	minimumRow     = Row{DSS2: "minimum-acceptable-atm-traffic-descriptor", BISUP: "minimum-atm-cell-rate"}
	abrRow         = Row{DSS2: "abr-setup-parameters", BISUP: "atc-setup-parameters"}
	reportRow      = Row{DSS2: "broadband-report-type", BISUP: "report-type"}
	calledRow      = Row{DSS2: calledNumber, BISUP: calledNumber + " aesa-for-called-party", access: called, notes: "3 4 5 6 7 8 9/10 26"}
	completeRow    = Row{DSS2: "broadband-sending-complete", BISUP: calledNumber, access: endOfNumber}
	subsequentRow  = Row{DSS2: calledNumber, BISUP: "subsequent-number", access: subsequent, notes: "/n"}
	lastDigitsRow  = Row{DSS2: "broadband-sending-complete", BISUP: "subsequent-number", access: endOfNumber}
)

const (
	delayElement        = "end-to-end-transit-delay"
	lowLayer            = "broadband-low-layer-information"
	narrowbandLowLayer  = "narrow-band-low-layer-compatibility"
	narrowbandHighLayer = "narrow-band-high-layer-compatibility"
)

var setupTables = []*Table{
	{Number: "1", Title: "Setting up a call", DSS2: "SETUP", BISUP: "IAM",
		Rows: []Row{
			{DSS2: "aal-parameters", BISUP: "aal-parameters aal-prime-parameters", access: primed, notes: "22"},
			alternativeRow,
			abrRow,
			traffic(rates, "1"),
			same("broadband-bearer-capability"),
			sameBy(lowLayer, folded, "2/17"),
			same("broadband-high-layer-information"),
			reports("25"),
			calledRow,
			completeRow,
			{DSS2: "cdvt-descriptor", BISUP: "cdvt"},
			{DSS2: delayElement, BISUP: "propagation-delay-counter maximum-end-to-end-transit-delay", access: transitDelay, notes: "11"},
			{DSS2: delayElement, BISUP: delayElement + "-network-generated-indicator", access: delayOrigin, notes: "24"},
			same("extended-qos-parameters"),
			same("link-layer-core-parameters"),
			same("link-layer-protocol-parameters"),
			minimumRow,
			sameBy(narrowbandBearer, foldedUp, "12/18"),
			sameBy(narrowbandLowLayer, folded, "13/19"),
			sameBy(narrowbandHighLayer, foldedUp, "14/20"),
			notifications("23"),
			sameBy("oam-traffic-descriptor", nil, "15"),
			sameBy(progress, foldedLoose, "16/21"),
			sameBy("quality-of-service", quality, ""),
			sameBy("transit-network-selection", carrier, ""),
		},
		notes: "1 " + notePeak + `2 Repeated low layer information travels in one parameter, which also keeps what the repeat indicator said.
			3 An E.164 number goes in the called party number parameter.
			4 An ATM end system address goes in a parameter of its own. If it is of the E.164 format, its number also goes in the called party number.
			5 The address is laid out as E.191 says.
			6 The element's numbering plan says that it holds an ATM end system address.
			7 With such an address, the type of number is unknown.
			8 The digits are those of the address's initial domain identifier.
			9 Their numbering plan is E.164.
			10 Whether the called user gets digits or an ATM end system address depends on the format that its access uses (Q.2951.9).
			11 The cumulative delay becomes the propagation delay counter, and the maximum becomes a parameter of its own. The destination exchange maps the counter back to a cumulative delay only if the IAM also has the maximum.
			12 Repeated narrow-band bearers travel in one parameter, as in Note 2.` + noteAscendingList + `13 Repeated narrow-band low layer compatibility travels in one parameter, as in Note 2.
			14 Repeated narrow-band high layer compatibility travels in one parameter, as in Note 2. (The text says Note 4, which seems to be a mistake.)` + noteAscendingList +
			"15 The network does not read the OAM traffic descriptor.\n16 " + noteProgressIn +
			"17 " + noteUnfold + "18 " + noteUnfold + "19 " + noteUnfold + "20 " + noteUnfold + "21 " + noteProgressOut +
			"22 The first AAL parameters element has its own parameter. Any others go in the prime parameter, which also keeps what the repeat indicator said.\n" +
			"23 " + noteNotification +
			"24 The indicator says “user generated” only if the caller's element has a maximum and no “network generated” subfield. In every other case it says “network generated”.\n" +
			"25 " + noteReport + "26 " + noteSubscription,
		Sample: `protocol = dss2
message-type = SETUP
broadband-repeat-indicator.priority = 2
aal-parameters.aal-type = 5
aal-parameters.forward-maximum-sdu-size = 9188
aal-parameters[2].aal-type = 3
alternative-atm-traffic-descriptor.forward-pcr01 = 3000
abr-setup-parameters.forward-icr = 1000
atm-traffic-descriptor.forward-pcr01 = 4000
atm-traffic-descriptor.backward-pcr01 = 4000
atm-traffic-descriptor.forward-mcr = 500
broadband-bearer-capability.atm-transfer-capability = ABR
broadband-repeat-indicator[2].priority = 2
broadband-low-layer-information.layer-2-protocol = 12
broadband-low-layer-information[2].layer-2-protocol = 14
broadband-high-layer-information.type = 1
broadband-high-layer-information.information = 0102
broadband-report-type.type-of-report = 4
broadband-report-type[2].type-of-report = 2
called-party-number.type-of-number = 0
called-party-number.numbering-plan = 2
called-party-number.aesa.afi = 0x45
called-party-number.aesa.e164 = 000012025550142F
called-party-number.aesa.esi = 020000000001
broadband-sending-complete.indication = 0x21
cdvt-descriptor.forward-pcr01 = 250
cdvt-descriptor.backward-pcr01 = 2000
end-to-end-transit-delay.cumulative = 5
end-to-end-transit-delay.maximum = 200
extended-qos-parameters.forward-acceptable-cdv = 3000
link-layer-core-parameters.content = 09
link-layer-protocol-parameters.content = 07
minimum-acceptable-atm-traffic-descriptor.forward-pcr01 = 2000
narrow-band-bearer-capability.transfer-capability = 8
narrow-band-low-layer-compatibility.transfer-capability = 8
narrow-band-high-layer-compatibility.characteristics = 33
notification-indicator.notification = 123
oam-traffic-descriptor.forward-f5-flow = 1
progress-indicator.progress-description = 3
quality-of-service.forward-class = 0
transit-network-selection.digits = 0999
`},
	{Number: "2", Title: "Further digits", DSS2: "INFORMATION", BISUP: "SAM", sparse: true,
		Rows: []Row{subsequentRow, lastDigitsRow}, notes: "n " + noteSubscription, Sample: sampleDigits},
}

const sampleDigits = "protocol = dss2\nmessage-type = INFORMATION\ncalled-party-number.digits = 0142\nbroadband-sending-complete.indication = 0x21\n"
