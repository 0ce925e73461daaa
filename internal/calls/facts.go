package calls

import (
	"cmp"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A role is the part that a message plays in a call.
type role uint8

const (
	otherRole role = iota
	setsUp
	addsDigits
	proceeds // it goes back to the caller before any answer
	completesAddress
	answers
	releases
	completesRelease
	deniesCircuit // This and the next begin no call.
	supervises
)

// roles has the messages of all the protocols, by name.
var roles = map[string]role{
	"IAM": setsUp, "SETUP": setsUp,
	"SAM": addsDigits, "INF": addsDigits, "INFORMATION": addsDigits,
	"IAA": proceeds, "SETUP ACKNOWLEDGE": proceeds, "CALL PROCEEDING": proceeds,
	"ACM": completesAddress, "ALERTING": completesAddress,
	"ANM": answers, "CON": answers, "CONNECT": answers,
	"REL": releases, "DISCONNECT": releases, "RELEASE": releases,
	"RLC": completesRelease, "IAR": completesRelease, "RELEASE COMPLETE": completesRelease,
	"UCIC": deniesCircuit,
	"RSC":  supervises, "CCR": supervises, "CRM": supervises, "CRA": supervises,
	"RSM": supervises, "RAM": supervises, "BLO": supervises, "BLA": supervises, "UBL": supervises, "UBA": supervises,
	"RESTART": supervises, "RESTART ACKNOWLEDGE": supervises,
}

// alerting has the fields whose value 1 says that the called user is being alerted.
var alerting = []string{
	"backward-call-indicators.called-partys-status", "event-information.event", "called-partys-indicators.called-partys-status",
}

// facts is what a message says about its call.
type facts struct {
	role                    role
	alerts                  bool
	onlyConfirms            bool // it answers a release, and never is one
	calling, called, ported string
	others                  string // any further numbers, each after a space
	cause                   *Cause
	sighting                isup.Sighting
}

// furtherDigits is how many digits the message adds to a called number.
func (f *facts) furtherDigits() int {
	if f.role != addsDigits {
		return 0
	}
	return len(f.called)
}

// A factReader decodes messages. Most are the same from call to call but for their CIC, so it remembers those.
type factReader struct {
	suite   *wire.Suite
	scratch wire.Scratch
	known   map[string]*facts
	key     []byte
	causes  map[Cause]*Cause
}

func (r *factReader) read(c capture.Message) *facts {
	const mostKnown, longestKnown = 4096, 16
	p, body := r.suite.Protocol(c.Protocol), c.Octets
	if p == nil { // A line of a paste may hold no message.
		return nil
	}
	if c.HasCIC {
		body = body[min(p.CircuitOctets(), len(body)):]
	}
	if len(body) > longestKnown {
		return r.decode(c)
	}
	r.key = append(append(append(r.key[:0], c.Protocol...), ' '), body...)
	f := r.known[string(r.key)]
	if f == nil {
		if r.known == nil || len(r.known) == mostKnown {
			r.known = map[string]*facts{}
		}
		f = r.decode(c)
		r.known[string(r.key)] = f
	}
	return f
}

func (r *factReader) decode(c capture.Message) *facts {
	m, err := input.Captured(r.suite, c, &r.scratch)
	if err != nil || m.Type == nil {
		return &facts{}
	}
	name := m.Name()
	f := &facts{role: roles[name], onlyConfirms: name == "RLC"}
	if m.Protocol.Circuit != nil {
		f.sighting = isup.Sight(m, r.suite.Protocol(tables.ISUP))
	}
	if f.addOtherNumbers(m); f.role == setsUp || f.role == addsDigits {
		called := cmp.Or(input.FurtherDigits(m), m.Get(node.CalledDigits), m.Get("keypad-facility.keys"))
		f.calling, f.called = digits(m.Get(node.CallingNumber+".digits")), digits(called)
		return f
	}
	f.cause, f.alerts = r.causeOf(m), name == "ALERTING"
	for _, path := range alerting {
		f.alerts = f.alerts || f.role != answers && m.Get(path) == "1"
	}
	return f
}

// digits returns a number without the signal that ends it.
func digits(number string) string { return strings.Clone(strings.TrimSuffix(number, node.ST)) }

// addOtherNumbers takes the numbers of a message besides the calling and the called one.
func (f *facts) addOtherNumbers(m *wire.Message) {
	const ported = "192" // ANSI's type of a generic address that holds the number that was dialled
	for _, parameter := range m.Root.Children {
		if key := parameter.Key(); !parameter.Movable() || key == node.CallingNumber || key == node.CalledNumber {
			continue
		}
		if number := parameter.Get("digits"); number != "" {
			if f.others += " " + number; parameter.Get("type-of-address") == ported {
				f.ported = digits(number)
			}
		}
	}
}

func (r *factReader) causeOf(m *wire.Message) *Cause {
	n := node.CauseField(m)
	if n == nil {
		return nil
	}
	name := n.Meaning()
	if name == "spare" {
		name = "no standard meaning"
	}
	cause := newCause(n.Number, name)
	if r.causes == nil {
		r.causes = map[Cause]*Cause{}
	}
	if r.causes[cause] == nil {
		r.causes[cause] = &cause
	}
	return r.causes[cause]
}
