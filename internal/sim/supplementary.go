package sim

import (
	"cmp"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	userIndicators = "user-to-user-indicators"
	callingKey     = "calling-party-number"
	mcidResponse   = "mcid-response-indicators.mcid-response"
)

// supplementary gives what each service puts in a narrow-band IAM.
var supplementary = [][2]string{
	{"diverted", `redirecting-number.nature-of-address = 4
redirecting-number.digits = 12025550123
redirection-information.original-redirection-reason = 1
redirection-information.redirection-reason = 1
original-called-number.nature-of-address = 4
original-called-number.digits = 12025550123`},
	{"mlpp", "mlpp-precedence.precedence-level = 1"},
	{"uus1", userIndicators + ".service-1 = 2"}, {"uus1-essential", userIndicators + ".service-1 = 3"},
	{"uus2", userIndicators + ".service-2 = 2"}, {"uus2-essential", userIndicators + ".service-2 = 3"},
	{"uus3", userIndicators + ".service-3 = 2"}, {"uus3-essential", userIndicators + ".service-3 = 3"},
	{"ccbs", "ccss.ccss-call = 1"}, {"ccnr", "ccss.ccss-call = 1"},
}

func (l *leg) offerServices(p *passage) {
	for _, row := range supplementary {
		if slices.Contains(l.s.Call.Supplementary, row[0]) {
			p.setLines(strings.Split(row[1], "\n")...)
		}
	}
}

// reportServices says once, backward, which user-to-user services are not provided.
func (l *leg) reportServices(p *passage) {
	if l.declined != nil {
		p.d.Copy(userIndicators, l.declined.m.Root.Child(userIndicators))
		p.why = append(p.why, l.declined.why...)
		l.declined = nil
		if p.m != nil && p.m.Name() == "ANM" {
			p.say(Provisional, "", userIndicators, "The table has this in the ACM. None is sent, so the answer carries it.")
		}
	}
}

// identify sends a set-up on. For malicious call identification, the destination first asks who is calling.
func (l *leg) identify(p *passage) {
	if !l.s.Call.MCID || !l.isDestination() || l.in.protocol == "" || l.in.protocol == tables.DSS2 {
		l.proceed(p)
		return
	}
	request := l.compose(&l.in, "IDR", Reason{Text: "The called user has malicious call identification, so " + l.name() + " asks who is calling.", Clause: "Q.2650 §8.15"})
	request.d.SetInt("mcid-request-indicators.mcid-request", 1)
	l.held, l.identifying = p, true
	l.send(&l.in, request)
}

// identified goes on with the call once the response has come, and reports whether one was due.
func (l *leg) identified(m *wire.Message) bool {
	if !l.identifying || l.held == nil {
		return false
	}
	l.identifying = false
	l.hold(&l.kept, true, "Caller identified", cmp.Or(m.Get(callingKey+".digits"), "not available"))
	l.proceed(l.held)
	return true
}

// unidentified goes on with a call whose IDR has had no response, and reports whether it is one.
func (l *leg) unidentified() bool {
	if !l.identifying || l.held == nil {
		return false
	}
	l.identifying = false
	l.held.say(Provisional, "Q.731", "", "A timer runs out with no response to the IDR, and the call goes on without it.")
	l.proceed(l.held)
	return true
}

// answerIdentification is a narrow-band originating exchange's reply to an IDR.
func (l *leg) answerIdentification(s *side) {
	p := l.compose(s, "IRS", Reason{Text: l.name() + " answers for the caller.", Clause: "Q.731", Basis: Provisional})
	p.d.SetInt(mcidResponse, 0)
	if !l.options().NoMCID {
		p.d.SetInt(mcidResponse, 1)
		l.giveCaller(p)
	}
	l.send(s, p)
}

func (l *leg) giveCaller(p *passage) {
	_, own := l.numbers()
	p.d.SetInt(callingKey+".nature-of-address", international)
	p.d.Set(callingKey+".digits", cmp.Or(l.options().CallerLine, own))
}
