package sim

import (
	"cmp"
	"math"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	cellRate              = "atm-cell-rate"
	minimumRate           = "minimum-atm-cell-rate"
	alternativeRate       = "alternative-atm-cell-rate"
	minimumDescriptor     = "minimum-acceptable-atm-traffic-descriptor"
	alternativeDescriptor = "alternative-atm-traffic-descriptor"
	transferCapability    = "broadband-bearer-capability.atm-transfer-capability"
	reportType            = "broadband-report-type.type-of-report"
)

// The codes of the transfer capabilities.
const (
	dbr, sbr1, sbr1Timed, sbr2, sbr3, abr, abtDT, abtIT = 0x07, 0x0B, 0x13, 0x14, 0x15, 0x0C, 0x10, 0x11
)

// capabilities gives each transfer capability the rates that it declares besides the peak.
var capabilities = []struct{ name, rates string }{
	{"DBR", ""}, {"SBR1", "scr01 mbs01"}, {"SBR2", "scr0 mbs0"}, {"SBR3", "scr0 mbs0"}, {"ABR", "mcr"},
	{"ABT-DT", "scr01 mbs01 rm"}, {"ABT-IT", "scr01 mbs01 rm"},
}

// rates are the forward and backward peak cell rates.
type rates [2]int

var peakKeys = [2]string{"forward-pcr01", "backward-pcr01"}

func readRates(n *wire.Node) (r rates, found bool) {
	for i, key := range peakKeys {
		r[i], _ = n.Int(key)
	}
	return r, n != nil
}

func (r rates) highest() int { return max(r[0], r[1]) }

func (r rates) set(p *passage, parameter string) {
	for i, key := range peakKeys {
		p.d.SetInt(parameter+"."+key, r[i])
	}
}

// rateState is the peak rates at an exchange.
type rateState struct {
	allocated, asked rates
	lowered          bool
}

// each gives the peak rates of the user's connection: a multipoint one has no backward cells.
func (l *leg) each(pcr int) rates {
	if l.c.call.multipoint {
		return rates{pcr, 0}
	}
	return rates{pcr, pcr}
}

// offerTraffic gives a SETUP its traffic contract.
func (l *leg) offerTraffic(p *passage) {
	call := &l.s.Call
	pcr := orInt(call.PCR, 10000)
	l.each(pcr).set(p, descriptor)
	lowest := min(pcr, orInt(call.MinimumPCR, pcr), orInt(call.AlternativePCR, pcr))
	for _, c := range capabilities {
		if c.name != cmp.Or(call.ATC, "DBR") {
			continue
		}
		for _, key := range strings.Fields(c.rates) {
			value := lowest / 4
			if strings.HasPrefix(key, "mbs") {
				value = 50
			} else if key == "rm" {
				value = lowest / 32
			}
			p.d.SetInt(descriptor+".forward-"+key, value)
			if !l.c.call.multipoint {
				p.d.SetInt(descriptor+".backward-"+key, value)
			}
		}
		p.d.Set(transferCapability, c.name)
	}
	if l.c.call.multipoint {
		p.setLines("broadband-bearer-capability.configuration = 1", endpointReference+".value = 0")
	}
	p.d.Add("quality-of-service")
	if call.MinimumPCR != nil {
		l.each(*call.MinimumPCR).set(p, minimumDescriptor)
	}
	if call.AlternativePCR != nil {
		l.each(*call.AlternativePCR).set(p, alternativeDescriptor)
	}
}

// fit returns the rates that the exchange can give a request, and whether there are any.
func (l *leg) fit(p *passage, m *wire.Message) (rates, bool) {
	asked, _ := readRates(m.Root.Child(cellRate))
	most := orInt(l.ex.MaxPCR, math.MaxInt)
	if asked.highest() <= most {
		return asked, true
	}
	text := l.name() + " can give " + itoa(most) + " of the " + itoa(asked.highest()) + " cells/s, and "
	if minimum, found := readRates(m.Root.Child(minimumRate)); found && minimum.highest() <= most {
		asked, text = rates{min(asked[0], most), min(asked[1], most)}, text+"that is within the minimum."
	} else if alternative, found := readRates(m.Root.Child(alternativeRate)); found && alternative.highest() <= most {
		asked, text = alternative, text+"takes the alternative."
		p.d.Remove(alternativeRate)
	} else {
		return asked, false
	}
	if p.d.Protocol.Key == tables.BISUP {
		asked.set(p, cellRate)
	}
	l.rate.lowered = true
	p.say(Provisional, l.negotiation(), cellRate, text)
	if !l.answered {
		p.say(Text, "Q.2723.5 §11.1", cdvtKey, "The tolerances hold for every rate that may be agreed, so negotiation leaves them alone.")
	}
	return asked, true
}

// negotiation names the Recommendation for negotiating rates: in set-up, or in a modification.
func (l *leg) negotiation() string {
	if l.answered {
		return "Q.2725.4"
	}
	return "Q.2725.1"
}

func (l *leg) tooFast(s *side, asked rates) Reason {
	return basic(s, itoa(asked.highest())+" cells/s are asked for, but "+l.name()+" can give at most "+itoa(*l.ex.MaxPCR)+".")
}

// negotiate settles the peak rates of a set-up.
func (l *leg) negotiate(p *passage, m *wire.Message) *failure {
	given, possible := l.fit(p, m)
	if !possible {
		return &failure{37, l.tooFast(&l.in, given)}
	}
	l.rate.allocated = given
	return nil
}

func (l *leg) allocateRate(s *side) {
	if s.broadband() && l.c.root == nil {
		l.allocate(s, "Peak rate", "forward "+itoa(l.rate.allocated[0])+", backward "+itoa(l.rate.allocated[1])+" cells/s")
	}
}

// answerRate allocates the rates that an answer or a modify acknowledgement settles on.
func (l *leg) answerRate(p *passage) {
	if agreed, found := readRates(p.m.Root.Child(cellRate)); found {
		l.rate.allocated = agreed
	} else if l.rate.lowered && l.in.broadband() {
		l.rate.allocated.set(p, cellRate)
		p.say(Provisional, l.negotiation(), cellRate, l.name()+" lowered the rates, and says so.")
	}
	l.rate.lowered = false
	l.allocateRate(&l.in)
	l.allocateRate(&l.out)
}

// modify passes on a modify request or its acknowledgement, and reports whether it came from the right side.
func (l *leg) modify(s *side, m *wire.Message) bool {
	to := l.other(s)
	asks := m.Name() == "MOD" || m.Name() == "MODIFY REQUEST"
	if asks == s.outgoing || to.state != open || !to.broadband() {
		return false
	}
	p := l.take(m, to)
	if p == nil {
		return true
	}
	if asks {
		var possible bool
		if l.rate.asked, possible = l.fit(p, p.m); !possible {
			l.rejectModify(s, l.tooFast(s, l.rate.asked))
			return true
		}
	} else {
		l.rate.allocated = l.rate.asked
		l.answerRate(p)
	}
	p.say(Text, "Q.2723.5 §11.2", "", "The tolerances stay as they were allocated at set-up.")
	l.send(to, p)
	return true
}

func (l *leg) rejectModify(s *side, why Reason) {
	p := l.compose(s, s.pick("MODIFY REJECT", "MOR"), why, Reason{Text: "The connection keeps its rates.", Clause: "Q.2650 §6.3.1"})
	p.why[0].Path = l.setCause(s, p, 37)
	l.send(s, p)
}

func (l *leg) askModify(s *side, a Action) {
	p := l.compose(s, "MODIFY REQUEST", Reason{Text: "The caller asks for another peak rate.", Clause: "Q.2650 Table 8b", Path: descriptor})
	l.each(orInt(a.PCR, 20000)).set(p, descriptor)
	p.setLines(a.Fields...)
	l.send(s, p)
}

// answerModify is the other user's reply to a modify request.
func (l *leg) answerModify(s *side, m *wire.Message) {
	if l.action.Response == "rejects" {
		l.rejectModify(s, Reason{Text: "The user cannot take the new rate."})
		return
	}
	p := l.compose(s, "MODIFY ACKNOWLEDGE", Reason{Text: "The user accepts the new rate.", Clause: "Q.2650 Table 8c"})
	if m.Root.Child(minimumDescriptor) != nil || m.Root.Child(alternativeDescriptor) != nil {
		p.d.Copy(descriptor, m.Root.Child(descriptor))
	}
	if l.action.Response == "confirms" {
		p.d.SetInt(reportType, 1)
	}
	l.send(s, p)
}
