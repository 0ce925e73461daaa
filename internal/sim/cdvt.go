package sim

import (
	"math"
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A tolerance is one of the rates that a CDVT can be given for.
type tolerance struct {
	name, forwardKey, backwardKey string
	capabilities                  []int // the transfer capabilities that allow it; nil for all
}

var tolerances = [...]tolerance{
	{"PCR (CLP 0+1)", "forward-pcr01", "backward-pcr01", nil},
	{"SCR (CLP 0+1)", "forward-scr01", "backward-scr01", []int{sbr1, sbr1Timed, abtDT, abtIT}},
	{"SCR (CLP 0)", "forward-scr0", "backward-scr0", []int{sbr2, sbr3}},
	{"RM cells", "forward-rm", "backward-rm", []int{abtDT, abtIT}},
}

// A track is one tolerance at one exchange.
type track struct {
	*tolerance
	forward, maximum sum
	in, limit        int    // forward and backward, on the incoming side
	out, sent        int    // the same on the outgoing side, as signalled
	backward         [2]int // as answered, on the incoming and the outgoing side
}

// cdvtState is the tolerances that an exchange follows; none if it does not know CDVT.
type cdvtState []track

// both orders a pair of values as forward and backward for this connection.
func (l *leg) both(forward int, backward *int) (int, int) {
	if l.c.way < 0 {
		return orInt(backward, forward), forward
	}
	return forward, orInt(backward, forward)
}

// deltas are a link's, if this exchange accounts for them.
func (l *leg) deltas(s *side) (forward, backward int) {
	if !s.assigns {
		return 0, 0
	}
	return l.both(l.s.Links[s.link].Delta, l.s.Links[s.link].DeltaBackward)
}

func (r *run) defaultCDVT() int { return orInt(r.s.DefaultCDVT, 1000) }

func (l *leg) offerCDVT(p *passage) {
	setTolerances(p, l.s.Call.CDVT)
	if len(l.s.Call.CDVT) > 0 && l.c.root == nil {
		p.say(Text, "Q.2723.5 §5.1.1", cdvtDescriptor, "Forward values are what the user's cells will have. Backward values are the most that it accepts.")
	}
}

func setTolerances(p *passage, values map[string]int) {
	for _, t := range tolerances {
		for _, key := range []string{t.forwardKey, t.backwardKey} {
			if value, given := values[key]; given {
				p.d.SetInt(cdvtDescriptor+"."+key, value)
			}
		}
	}
}

// takeCDVT reads the tolerances of a set-up, and refuses one that its transfer capability does not allow.
func (l *leg) takeCDVT(p *passage, m *wire.Message) *failure {
	received := m.Root.Child(cdvtKey)
	if m.Protocol.Key != tables.BISUP || !l.knows(cdvtKey) {
		return nil
	}
	if received == nil && (!l.in.broadband() || m.Root.Child("narrow-band-bearer-capability") != nil) {
		if !l.in.broadband() {
			p.say(Text, "Q.2723.5 Table 3", "", "A narrow-band call has no CDVT parameter.")
		}
		return nil
	}
	capability, given := m.Int(transferCapability)
	forwardDelta, backwardDelta := l.deltas(&l.in)
	read := func(key string, delta int) sum {
		value, found := received.Int(key)
		if !found {
			return sum{value: l.defaultCDVT(), text: itoa(l.defaultCDVT()) + " default"}
		}
		s := sum{value: value, text: itoa(value)}
		s.add(delta, " link")
		return s
	}
	for i := range tolerances {
		t := &tolerances[i]
		if i > 0 && received.Child(t.forwardKey) == nil && received.Child(t.backwardKey) == nil {
			continue
		}
		if i > 0 && (!given || !slices.Contains(t.capabilities, capability)) {
			l.cdvt = nil
			return &failure{73, Reason{Text: "The transfer capability allows no CDVT for " + t.name + ". Which ones it allows is our assumption.", Clause: "Q.2723.5 §6", Basis: Provisional}}
		}
		k := track{tolerance: t, forward: read(t.forwardKey, forwardDelta), maximum: read(t.backwardKey, -backwardDelta), backward: [2]int{-1, -1}}
		k.in, k.limit = k.forward.value, k.maximum.value
		l.cdvt = append(l.cdvt, k)
	}
	return nil
}

// clause picks the subclause of Q.2723.5 for the assigning or the non-assigning end of a link.
func (s *side) clause(assigning, other string) string {
	if s.assigns {
		return "Q.2723.5 " + assigning
	}
	return "Q.2723.5 " + other
}

func unavailable(clause, text string) *failure {
	return &failure{37, Reason{Text: text, Clause: clause, Basis: Model}}
}

// takesIn holds a value that comes in to what the exchange and its NPC accept.
func (l *leg) takesIn(what string, s *sum, clause string) *failure {
	if s.value > orInt(l.ex.Accepts, math.MaxInt) {
		return unavailable(clause, what+s.String()+", but "+l.name()+" accepts at most "+itoa(*l.ex.Accepts)+" µs.")
	}
	if l.ex.Role == incomingGateway && s.value > orInt(l.ex.NPCMax, math.MaxInt) {
		return unavailable(clause, what+s.String()+", but the NPC of "+l.name()+" allows at most "+itoa(*l.ex.NPCMax)+" µs.")
	}
	return nil
}

func (k *track) title(what string) string { return what + " CDVT, " + k.name + ": " }

func (k *track) usedUp(clause string) *failure {
	if k.maximum.value >= 0 {
		return nil
	}
	return unavailable(clause, k.title("Backward maximum")+k.maximum.String()+", so nothing is left of it.")
}

// checkCDVT decides whether the incoming side can be allocated.
func (l *leg) checkCDVT() *failure {
	clause := l.in.clause("§6.1.1.2", "§6.1.2.2")
	for i := range l.cdvt {
		k := &l.cdvt[i]
		if f := k.usedUp(clause); f != nil {
			return f
		}
		if f := l.takesIn(k.title("Forward"), &k.forward, clause); f != nil {
			return f
		}
	}
	return nil
}

// sendCDVT works out the tolerances at the output port.
func (l *leg) sendCDVT(p *passage) *failure {
	e, clause := l.ex, l.out.clause("§6.1.1.1", "§6.1.2.1")
	forwardAdds, backwardAdds := l.both(e.Adds, e.AddsBackward)
	forwardDelta, backwardDelta := l.deltas(&l.out)
	for i := range l.cdvt {
		k := &l.cdvt[i]
		k.forward.add(forwardAdds, " exchange")
		k.forward.cap(e.ShapesTo, "shaped to")
		if e.ShapesTo != nil && *e.ShapesTo <= k.maximum.value {
			k.maximum.become(*e.Accepts, "which shaping to "+itoa(*e.ShapesTo)+" meets, so the exchange can accept")
		} else {
			k.maximum.add(-backwardAdds, " exchange")
			k.maximum.cap(e.Accepts, "but the exchange accepts")
		}
		if e.Role == outgoingGateway {
			k.maximum.cap(e.NPCMax, "lowered by the NPC to")
		}
		k.forward.add(forwardDelta, " link")
		k.maximum.add(-backwardDelta, " link")
		if f := k.usedUp(clause); f != nil {
			return f
		}
		if k.forward.value > maxValue {
			return unavailable(clause, k.title("Forward")+k.forward.String()+", which is more than can be signalled.")
		}
		k.out, k.sent = k.forward.value, k.maximum.value
		if l.out.broadband() {
			setSum(p, k.forwardKey, k.title("Forward"), &k.forward, clause)
			setSum(p, k.backwardKey, k.title("Backward maximum"), &k.maximum, clause)
		}
	}
	return nil
}

func setSum(p *passage, key, title string, s *sum, clause string) {
	path := cdvtKey + "." + key
	p.d.SetInt(path, s.value)
	p.say(Model, clause, path, title+s.String())
}

// answerCDVT works out the backward tolerances, and holds them to what the set-up allowed.
func (l *leg) answerCDVT(p *passage) *failure {
	if l.cdvt == nil {
		return nil
	}
	clause, received := l.in.clause("§6.2.1", "§6.2.2"), p.m.Root.Child(cdvtKey)
	if l.out.protocol == tables.BISUP {
		received = p.received.Root.Child(cdvtKey)
	}
	_, adds := l.both(l.ex.Adds, l.ex.AddsBackward)
	_, outDelta := l.deltas(&l.out)
	_, inDelta := l.deltas(&l.in)
	for _, t := range tolerances {
		p.d.Remove(cdvtKey + "." + t.forwardKey)
		if p.d.Has(cdvtKey+"."+t.backwardKey) && !slices.ContainsFunc(l.cdvt, func(k track) bool { return k.name == t.name }) {
			p.d.Remove(cdvtKey + "." + t.backwardKey)
			p.say(Model, clause, cdvtKey, "The set-up had no tolerance for "+t.name+", so the one in the answer is left out.")
		}
	}
	for i := range l.cdvt {
		k := &l.cdvt[i]
		value, found := received.Int(k.backwardKey)
		b := sum{value: value, text: itoa(value)}
		if !found {
			b = sum{value: min(l.defaultCDVT(), k.sent), text: "min(" + itoa(l.defaultCDVT()) + " default, " + itoa(k.sent) + " maximum)"}
		}
		b.add(outDelta, " link")
		if f := l.takesIn(k.title("Backward"), &b, clause); f != nil {
			return f
		}
		k.backward[1] = b.value
		b.add(adds, " exchange")
		b.cap(l.ex.ShapesTo, "shaped to")
		if b.value > k.limit {
			return unavailable(clause, k.title("Backward")+b.String()+", but the set-up allowed at most "+itoa(k.limit)+" µs here.")
		}
		k.backward[0] = b.value
		b.add(inDelta, " link")
		b.value = min(b.value, maxValue)
		setSum(p, k.backwardKey, k.title("Backward"), &b, clause)
	}
	l.allocateCDVT(&l.in)
	l.allocateCDVT(&l.out)
	return nil
}

// allocateCDVT notes the tolerances at one port of the exchange.
func (l *leg) allocateCDVT(s *side) {
	if !s.broadband() || l.c.root != nil {
		return
	}
	for i := range l.cdvt {
		k := &l.cdvt[i]
		forward, maximum, backward := k.in, k.limit, k.backward[0]
		if s.outgoing {
			forward, maximum, backward = k.out, k.sent, k.backward[1]
			if link := &l.s.Links[s.link]; !s.assigns {
				forwardDelta, backwardDelta := l.both(link.Delta, link.DeltaBackward)
				forward, maximum = forward+forwardDelta, max(maximum-backwardDelta, 0)
			}
		}
		text := "forward " + itoa(forward) + " µs, backward "
		if backward < 0 {
			text, backward = text+"at most ", maximum
		}
		l.allocate(s, "CDVT for "+k.name, text+itoa(backward)+" µs")
	}
}
