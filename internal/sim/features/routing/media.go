package routing

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/wire"
)

// The transmission media, as a scenario names them.
const (
	Speech       = "speech"
	Audio        = "3.1-khz"
	unrestricted = "64k"
	preferred    = "64k-preferred"
)

// The parameters that name a transmission medium or a bearer.
const (
	TMR      = "transmission-medium-requirement"
	TMRUsed  = "transmission-medium-used"
	tmrPrime = TMR + "-prime"
	usi      = "user-service-information"
	usiPrime = usi + "-prime"

	preference = "forward-call-indicators.isdn-user-part-preference"
)

// A medium is a value of the transmission medium requirement.
type medium struct {
	name, title      string
	tmr              int
	capability, rate int // in a bearer capability
}

const unrestrictedDigital = 8 // the transfer capability

var media = []*medium{
	{Speech, "speech", 0, 0, 16},
	{Audio, "3.1 kHz audio", 3, 16, 16},
	{unrestricted, "64 kbit/s unrestricted", 2, unrestrictedDigital, 16},
	{preferred, "64 kbit/s preferred", 6, 17, 16},
	{"2x64k", "2 × 64 kbit/s", 7, unrestrictedDigital, 17},
	{"384k", "384 kbit/s", 8, unrestrictedDigital, 19},
	{"1536k", "1536 kbit/s", 9, unrestrictedDigital, 21},
	{"1920k", "1920 kbit/s", 10, unrestrictedDigital, 23},
}

func (m *medium) circuits() int { return isup.CircuitsFor(m.tmr) }
func (m *medium) isVoice() bool { return m.name == Speech || m.name == Audio }

func findMedium(match func(*medium) bool) *medium {
	if i := slices.IndexFunc(media, match); i >= 0 {
		return media[i]
	}
	return nil
}

func mediumNamed(name string) *medium {
	return findMedium(func(m *medium) bool { return m.name == name })
}

// mediumAt returns the medium whose TMR is at a path of a message, or nil.
func mediumAt(m *wire.Message, path string) *medium {
	tmr, found := m.Int(path)
	return findMedium(func(m *medium) bool { return found && m.tmr == tmr })
}

// mediumOfBearer returns the medium that a user service information asks for, or nil.
func mediumOfBearer(bearer *wire.Node) *medium {
	capability, found := bearer.Int("transfer-capability")
	rate, _ := bearer.Int("transfer-rate")
	return findMedium(func(m *medium) bool { return found && m.capability == capability && m.rate == rate })
}

// setTMR writes a medium. Only 64 kbit/s preferred needs a medium to fall back to.
func setTMR(out *node.Outgoing, m, fallback *medium) {
	out.Draft.SetInt(TMR, m.tmr)
	out.Draft.Remove(tmrPrime)
	if m.name == preferred {
		out.Draft.SetInt(tmrPrime, fallback.tmr)
	}
}

// AtUser describes a service in each set-up of a user.
func AtUser(service Service) user.Feature { return &terminal{service: service} }

type terminal struct {
	user.NoHooks
	service Service
}

// The codes of the user information layer 1 protocol.
const g711ALaw, h221 = 3, 5

// OnSetup writes the bearer. With fallback there are two, the lesser first.
func (t *terminal) OnSetup(side *node.Side, out *node.Outgoing) {
	service, link := t.service, side.Link
	first := link.Pick("narrow-band-bearer-capability", usi)
	out.Draft.Remove(usi) // The set-up may have started from a given IAM.
	out.Draft.Remove(usiPrime)
	if service.TMR == preferred {
		writeBearer(out, first, service.fallback())
		writeBearer(out, first+link.Pick("[2]", "-prime"), service.medium())
	} else {
		writeBearer(out, first, service.medium())
	}
	out.Say(node.Tell("The caller asks for the service “%s”.", service.Name))
	if link.Broadband() {
		return
	}
	setTMR(out, service.medium(), service.fallback())
	out.Draft.SetInt(preference, service.preference())
	if service.Name == fromPSTN {
		out.Draft.SetInt(isdnAccess, 0)
	}
}

func writeBearer(out *node.Outgoing, parameter string, m *medium) {
	out.Draft.SetInt(parameter+".transfer-capability", m.capability)
	out.Draft.SetInt(parameter+".transfer-rate", m.rate)
	if m.name == preferred {
		out.Draft.SetInt(parameter+".layer-1-protocol", h221)
	} else if m.capability != unrestrictedDigital {
		out.Draft.SetInt(parameter+".layer-1-protocol", g711ALaw)
	}
}
