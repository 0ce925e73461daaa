package q2650

import (
	"strconv"

	"github.com/isuplab/isuplab/internal/wire"
)

// The rules of an exchange between ISUP and B-ISUP.

const (
	tmr              = "transmission-medium-requirement"
	usi              = "user-service-information"
	narrowbandBearer = "narrow-band-bearer-capability"
	accessTransport  = "access-transport"
	inBandIndicator  = "in-band-information-indicator"
)

var (
	emulation   = &rule{"A constant cell rate takes the place of a circuit, with 47 octets in each cell. The narrow-band bearer capability says what the circuit carries.", emulationIn, emulationOut}
	mediumUsed  = &rule{"After a fallback, the message reports which bearer is now in use.", mediumUsedIn, mediumUsedOut}
	counter     = &rule{"The delay so far is passed on. A B-ISUP IAM always has this counter.", counterIn, firstOnly}
	lineStatus  = &rule{"The status in B-ISUP is alerting if ISUP reports a free subscriber or alerting, and otherwise no indication.", lineStatusIn, lineStatusOut}
	tones       = &rule{"The indication of in-band information (tones or an announcement) is passed on.", tonesIn, tonesOut}
	colpRequest = &rule{"The request for the connected number is passed on.", colpRequestIn, colpRequestOut}
	additional  = &rule{"ISUP holds an additional number in a generic number.", additionalIn, additionalOut}
)

// narrowbandTarget names the message that stands for the source on the other side.
func (x *mapper) narrowbandTarget() string {
	name := x.Source.Name()
	switch kind := x.Source.Get(userIndicators + ".type"); {
	case name == "CON":
		return "ANM"
	case name == "ANM" && !x.inward() && !x.ACMSent:
		return "CON"
	case name == "IAR":
		return "REL"
	case name == "FAC" && aboutTransfer(x):
		return "CTM"
	case name == "CTM":
		return "FAC"
	case (name == "FAR" || name == "FRJ") && kind != "":
		return "USR"
	case name == "USR" && !x.inward() && kind == "0":
		return "FAR"
	case name == "USR" && !x.inward() && kind == "1" && x.Source.Get(userIndicators+".service-3") == "1":
		return "FRJ"
	case name == "USR" && x.Source.Find("user-to-user-information") == nil:
		return "" // ISUP's USR must have the users' data.
	case among(basicMessages, name):
		return name
	}
	return ""
}

// A medium is a TMR, with the Q.931 transfer capability and rate and the 64 kbit/s channels that go with it.
type medium struct{ tmr, capability, rate, channels int }

const preferred, multirate = 6, 24

var media = [...]medium{{2, 8, 16, 1}, {0, 0, 16, 1}, {3, 16, 16, 1}, {7, 8, 17, 2}, {8, 8, 19, 6}, {9, 8, 21, 24}, {10, 8, 23, 30}}

func mediumOf(code int) medium {
	for _, m := range media {
		if m.tmr == code {
			return m
		}
	}
	if code >= 16 && code <= 42 {
		return medium{code, 8, multirate, code - 13}
	}
	return media[0]
}

// requirement returns the TMR for a narrow-band bearer capability.
func requirement(bearer *wire.Node) int {
	capability, _ := bearer.Int("transfer-capability")
	rate, _ := bearer.Int("transfer-rate")
	channels, _ := bearer.Int("rate-multiplier")
	for _, m := range media {
		if m.rate == rate && (rate != 16 || m.capability == capability) || m.channels == channels && channels > 1 {
			return m.tmr
		}
	}
	if channels >= 3 && channels <= 29 {
		return channels + 13
	}
	return media[0].tmr
}

// bearerFor adds an instance of the narrow-band bearer capability that stands for a TMR.
func (x *mapper) bearerFor(n *wire.Node) {
	m, path := mediumOf(n.Find("").Number), x.draft.Next(narrowbandBearer+".instance")
	x.setInt(n, path+".transfer-capability", m.capability, chosen("Speech and 3.1 kHz audio keep their meaning. We take any other medium as unrestricted digital information."))
	x.fill(n, path+".transfer-rate", strconv.Itoa(m.rate), chosen("The rate is that of all the 64 kbit/s channels that the medium needs."))
	if m.rate == multirate {
		x.fill(n, path+".rate-multiplier", strconv.Itoa(m.channels), chosen("The multiplier is the number of 64 kbit/s channels."))
	}
}

func emulationIn(x *mapper) {
	n := x.take(tmr)
	if n == nil {
		return
	}
	// 64 kbit/s is 8000 octets a second.
	rate := (mediumOf(n.Find("").Number).channels*8000 + 46) / 47
	why := chosen("Each 64 kbit/s channel carries 8000 octets a second, and a cell holds 47 of them. We round the cell rate up.")
	x.setInt(n, "atm-cell-rate.forward-pcr01", rate, why)
	x.setInt(n, "atm-cell-rate.backward-pcr01", rate, why)
	x.set(n, "broadband-bearer-capability.bearer-class", "BCOB-A", chosen("A circuit has a constant bit rate, and class A is the class for that."))
	x.fill(nil, "broadband-bearer-capability.susceptibility-to-clipping", "susceptible", chosen("We assume that a call from ISUP must not lose its first moments of speech or data."))
	x.fill(nil, narrowbandBearer+".priority", ascending, chosen("If there are two bearers, the fallback comes first and the preferred one comes last."))
	fallback := x.take(tmr + "-prime")
	if first := x.take(usi); first != nil {
		x.put(first, narrowbandBearer+".instance")
		x.drop(fallback, "The user service information says what to fall back to.")
	} else if fallback != nil {
		x.bearerFor(fallback)
	}
	if second := x.take(usi + "-prime"); second != nil {
		x.put(second, x.draft.Next(narrowbandBearer+".instance"))
	} else if x.Source.Find(usi) == nil {
		x.bearerFor(n)
	}
}

func emulationOut(x *mapper) {
	if x.target.Acronym != "IAM" {
		return
	}
	var bearers []*wire.Node
	if n := x.take(narrowbandBearer); n != nil {
		bearers = x.instances(n)
	}
	x.dropAll("A circuit has no cell rate or ATM bearer. ISUP uses the transmission medium requirement (TMR) instead.")
	if len(bearers) == 0 {
		x.setInt(nil, tmr, media[0].tmr, chosen("ISUP must have a TMR, and the call names no narrow-band bearer. We use 64 kbit/s unrestricted."))
		x.link.Text = "The call names no narrow-band bearer. We treat it as 64 kbit/s unrestricted. A real exchange may refuse the call."
		return
	}
	for i, n := range bearers {
		if i > 1 {
			x.drop(n, "ISUP has room for two bearers.")
			continue
		}
		to := []string{usi, usi + "-prime"}[i]
		x.put(n, to)
		x.draft.Remove(to + ".coding")
	}
	if first := requirement(bearers[0]); len(bearers) > 1 && (first == 0 || first == 3) {
		x.setInt(bearers[1], tmr, preferred, chosen("Two bearers, of which the first is speech or 3.1 kHz audio, mean that the call can fall back."))
		x.setInt(bearers[0], tmr+"-prime", first, chosen("The first of the two bearers is the one to fall back to."))
	} else {
		x.setInt(bearers[0], tmr, first, chosen("We choose the TMR that has the bearer's transfer capability and rate."))
	}
}

func mediumUsedIn(x *mapper) {
	if n := x.take(x.sourceKey(0)); n != nil && x.accepts(n, narrowbandBearer) {
		x.bearerFor(n)
	}
}

func mediumUsedOut(x *mapper) {
	n := x.take(narrowbandBearer)
	if bearer := n.Child("instance"); bearer == nil || requirement(bearer) != 0 && requirement(bearer) != 3 {
		x.drop(n, "ISUP reports only a fallback to speech or 3.1 kHz audio.")
	} else if x.accepts(n, x.targetKey(0)) {
		x.setInt(bearer, x.targetKey(0), requirement(bearer), chosen("The bearer in use is speech or 3.1 kHz audio, so ISUP is told that the call fell back to it."))
	}
}

func counterIn(x *mapper) {
	if x.target.Acronym != "IAM" {
		return
	}
	if firstOnly(x); !x.draft.Has(x.targetKey(0)) {
		x.set(nil, x.targetKey(0), "0", chosen("ISUP gave no delay, so we start the counter at 0."))
	}
}

func lineStatusIn(x *mapper) {
	if !among("ACM,CPG", x.target.Acronym) {
		return
	}
	indicators, event := x.take("backward-call-indicators"), x.take("event-information")
	from, meaning := event.Find("event"), "no indication"
	if event == nil {
		from = indicators.Find("called-partys-status")
	}
	if from != nil && from.Number == 1 {
		meaning = "alerting"
	}
	x.set(from, status, meaning, chosen("A free subscriber or the event of alerting becomes alerting. Anything else becomes no indication."))
	x.move(indicators.Find("called-partys-category"), "called-partys-indicators.called-partys-category")
	if event.Get("event") == "3" {
		x.set(from, inBandIndicator, "1", chosen("B-ISUP reports in-band information in a parameter of its own, not as an event."))
	}
}

func lineStatusOut(x *mapper) {
	n, free := x.take("called-partys-indicators"), 0
	if alerting(x.Source) {
		free = 1
	}
	switch from := n.Find("called-partys-status"); x.target.Acronym {
	case "CPG":
		x.setInt(from, "event-information.event", 2-free, chosen("The event is alerting if the called party is being alerted. Otherwise it is progress."))
	case "ACM":
		x.setInt(from, "backward-call-indicators.called-partys-status", free, chosen("Alerting becomes subscriber free. Anything else becomes no indication."))
		x.move(n.Find("called-partys-category"), "backward-call-indicators.called-partys-category")
	default:
		x.drop(n, "ISUP has no place for it in "+x.target.Acronym+".")
	}
}

// flagIn maps one bit of an ISUP indicator to a B-ISUP parameter of its own.
func (x *mapper) flagIn(field string) {
	n := x.take(x.sourceKey(0))
	if n.Get(field) != "1" {
		x.drop(n, "We map only one of its indicators, and that one is not set.")
	} else if x.accepts(n, x.targetKey(0)) {
		x.set(n.Find(field), x.targetKey(0), "1", chosen("This bit of ISUP's indicators is a parameter of its own in B-ISUP."))
	}
}

func (x *mapper) flagOut(field string) {
	if n := x.take(x.sourceKey(0)); n != nil && x.accepts(n, x.targetKey(0)) {
		x.set(n, x.targetKey(0)+"."+field, n.Get(""), copiedAs("This B-ISUP parameter is one bit of a set of indicators in ISUP."))
	}
}

func tonesIn(x *mapper)        { x.flagIn("in-band-information") }
func tonesOut(x *mapper)       { x.flagOut("in-band-information") }
func colpRequestIn(x *mapper)  { x.flagIn("connected-line-identity-request") }
func colpRequestOut(x *mapper) { x.flagOut("connected-line-identity-request") }

// qualifier is the generic number's code for the row's additional number.
func (x *mapper) qualifier() string {
	if x.row.BISUP == "additional-connected-number" {
		return "5"
	}
	return "6"
}

func (x *mapper) moveNumber(n *wire.Node, to string) {
	for _, field := range []string{"nature-of-address", "numbering-plan", "presentation", "screening", "digits"} {
		x.move(n.Find(field), to+"."+field)
	}
}

func additionalIn(x *mapper) {
	for _, n := range x.Source.Root.All("generic-number") {
		if to := x.targetKey(0); n.Get("number-qualifier") == x.qualifier() && !x.draft.Has(to) && x.claim(n) && x.accepts(n, to) {
			x.moveNumber(n, to)
		}
	}
}

func additionalOut(x *mapper) {
	if n := x.take(x.sourceKey(0)); n != nil && x.accepts(n, "generic-number") {
		to := x.draft.Next("generic-number")
		x.fill(nil, to+".number-qualifier", x.qualifier(), chosen("ISUP has no parameter for an additional number. The qualifier says which number this generic number holds."))
		x.moveNumber(n, to)
	}
}

var facility = &rule{"A USR has no facility indicator or cause, but ISUP needs them. We name the user-to-user service as the facility, and give cause 29 in a rejection.",
	func(x *mapper) { x.dropAll("The USR has no place for it.") }, ours(facilityOut)}

func facilityOut(x *mapper) {
	if x.set(nil, x.targetKey(0), "2", chosen("ISUP's message must name a facility, so we name the user-to-user service.")); x.target.Acronym == "FRJ" {
		x.set(nil, x.targetKey(1)+".cause-value", "29", chosen("An FRJ must have a cause and the USR has none, so we give cause 29."))
	}
}
