package sim

import (
	"cmp"
	"slices"
	"strings"
)

// The transmission media, as a scenario names them.
const (
	speech       = "speech"
	audio        = "3.1-khz"
	unrestricted = "64k"
	preferred    = "64k-preferred"
)

const circuitsPerSystem = 30

var defaultServices = []Service{
	{Name: "speech", TMR: speech},
	{Name: "3.1-khz-audio", TMR: audio},
	{Name: "pstn", TMR: audio, Preference: "not-required"},
	{Name: "fax-2-3", TMR: audio},
	{Name: "64k-unrestricted", TMR: unrestricted},
	{Name: "fax-4", TMR: unrestricted, Preference: "required"},
	{Name: "7-khz-telephony", TMR: preferred, Fallback: speech},
	{Name: "videotelephony", TMR: preferred, Fallback: speech},
	{Name: "2x64k", TMR: "2x64k", Preference: "required"},
	{Name: "384k", TMR: "384k", Preference: "required"},
	{Name: "1536k", TMR: "1536k", Preference: "required"},
	{Name: "1920k", TMR: "1920k", Preference: "required"},
}

// rules returns the routing rules, in which an absent value means its default.
func (s *Scenario) rules() *Routing {
	if s.Routing == nil {
		return &Routing{}
	}
	return s.Routing
}

// service returns the call's row of the service table, or nil.
func (s *Scenario) service() *Service {
	for _, row := range slices.Concat(s.rules().Services, defaultServices) {
		if row.Name == cmp.Or(s.Call.Service, speech) {
			return &row
		}
	}
	return nil
}

// A medium is a value of the transmission medium requirement.
type medium struct {
	name, title      string
	tmr, circuits    int
	capability, rate int // in a bearer capability
}

var media = []medium{
	{speech, "speech", 0, 1, 0, 16},
	{audio, "3.1 kHz audio", 3, 1, 16, 16},
	{unrestricted, "64 kbit/s unrestricted", 2, 1, 8, 16},
	{preferred, "64 kbit/s preferred", 6, 1, 17, 16},
	{"2x64k", "2 × 64 kbit/s", 7, 2, 8, 17},
	{"384k", "384 kbit/s", 8, 6, 8, 19},
	{"1536k", "1536 kbit/s", 9, 24, 8, 21},
	{"1920k", "1920 kbit/s", 10, 30, 8, 23},
}

const (
	tmrKey   = "transmission-medium-requirement"
	tmrPrime = tmrKey + "-prime"
	tmrUsed  = "transmission-medium-used"
	usiKey   = "user-service-information"
)

// findMedium finds a medium by its name, or else by its TMR value.
func findMedium(name string, tmr int) *medium {
	for i := range media {
		if media[i].name == name || name == "" && media[i].tmr == tmr {
			return &media[i]
		}
	}
	return nil
}

func (row *Service) medium() *medium { return findMedium(cmp.Or(row.TMR, speech), 0) }

func (row *Service) fallback() *medium { return findMedium(cmp.Or(row.Fallback, speech), 0) }

// preference is the row's value of the ISUP preference indicator.
func (row *Service) preference() int {
	return max(slices.Index([]string{"preferred", "not-required", "required"}, row.Preference), 0)
}

// offerBearer describes the service in a user's set-up. With fallback there are two bearers, the lesser first.
func (l *leg) offerBearer(p *passage) {
	row := l.s.service()
	bearers := []*medium{row.medium()}
	if row.TMR == preferred {
		bearers = []*medium{row.fallback(), row.medium()}
	}
	for i, m := range bearers {
		key := l.out.pick("narrow-band-bearer-capability", usiKey)
		if i > 0 {
			key += l.out.pick("[2]", "-prime")
		}
		p.d.SetInt(key+".transfer-capability", m.capability)
		p.d.SetInt(key+".transfer-rate", m.rate)
		if m.name == preferred {
			p.d.SetInt(key+".layer-1-protocol", 5)
		} else if m.capability != 8 {
			p.d.SetInt(key+".layer-1-protocol", 3)
		}
	}
	if !l.out.broadband() {
		setTMR(p, row, row.medium())
		p.d.SetInt(preference, row.preference())
	}
	p.say(Text, "", "", "The service is "+row.Name+".")
}

func setTMR(p *passage, row *Service, m *medium) {
	p.d.SetInt(tmrKey, m.tmr)
	p.d.Remove(tmrPrime)
	if m.name == preferred {
		p.d.SetInt(tmrPrime, row.fallback().tmr)
	}
}

// requirement returns the medium that the exchange routes on, and sets the TMR if that falls to it.
func (l *leg) requirement(p *passage) *medium {
	const clause = "ETS 300 334 §5.1"
	tmr, _ := p.m.Int(tmrKey)
	m, row := findMedium("", tmr), l.s.service()
	atGateway := l.s.rules().TMRAt == outgoingGateway
	switch kind := l.s.kind(l.node - 1); {
	case atGateway && l.s.find(outgoingGateway) == l.node-1:
		m = row.medium()
		setTMR(p, row, m)
		p.say(Text, clause, tmrKey, "The TMR has to be right from the outgoing gateway on, so "+l.name()+" sets it.")
		p.say(Provisional, "", tmrKey, "For the service "+row.Name+", the table gives the TMR "+m.title+".")
	case l.in.protocol == "" && atGateway && m != nil && m.circuits == 1:
		if m.name == speech || m.name == audio {
			m = findMedium(audio, 0)
		} else {
			m = findMedium(unrestricted, 0)
		}
		setTMR(p, row, m)
		p.say(Model, clause, tmrKey, "This national network has values of its own, and uses "+m.title+" as far as the gateway.")
	case l.in.protocol == "" && m == row.medium():
		p.say(Provisional, "", tmrKey, "For the service "+row.Name+", the table gives the TMR "+m.title+", with ISUP "+strings.ReplaceAll(cmp.Or(row.Preference, "preferred"), "-", " ")+".")
	case m != nil && (kind == internationalTransit || kind == incomingGateway):
		p.say(Text, clause, tmrKey, l.name()+" routes on the TMR, "+m.title+", whatever the service.")
	}
	if m != nil && m.circuits == 2 {
		p.say(Text, "ETS 300 334 §5.1.2", tmrKey, "The TMR 2 × 64 kbit/s is listed as not used.")
		if !l.flagged {
			l.alert("scenario", "The TMR 2 × 64 kbit/s is not used in the international network (ETS 300 334 §5.1.2).")
		}
		l.flagged = true
	}
	return m
}

// fallBack turns a call for 64 kbit/s preferred into one for its lesser medium.
func (l *leg) fallBack(p *passage) *medium {
	prime, given := p.m.Int(tmrPrime)
	l.fallback = findMedium(speech, 0)
	if !given {
		l.fallback = l.s.service().fallback()
	} else if prime == 3 {
		l.fallback = findMedium(audio, 0)
	}
	setTMR(p, nil, l.fallback)
	p.d.Remove(usiKey + "-prime")
	p.say(Text, "ETS 300 334 §5.1.1", tmrKey, l.name()+" has no route for 64 kbit/s preferred, and falls back to "+l.fallback.title+". Only this may change the TMR.")
	return l.fallback
}

// reportFallback tells the calling side which medium is in use.
func (l *leg) reportFallback(p *passage) {
	if l.fallback == nil {
		return
	}
	path, value := tmrUsed, l.fallback.tmr
	if l.in.broadband() {
		path, value = "narrow-band-bearer-capability.instance.transfer-capability", l.fallback.capability
	}
	p.d.SetInt(path, value)
	p.say(Provisional, "Q.764", path, "The call fell back here, so the medium used is reported: "+l.fallback.title+".")
}
