package q2650

import "github.com/isuplab/isuplab/internal/wire"

// A Hop is a Result with its drafts encoded.
type Hop struct {
	*Result
	Exchange string          // where it happens: "originating exchange"
	Backward bool            // the source travels towards the caller
	Messages []*wire.Message // one for each of Drafts
	Answer   *wire.Message   // Reply, if there is one
	Err      error           // a draft could not be encoded, as when it is too long for ISUP
}

// Carry takes a message as far as the tables do: DSS2 or ISUP to B-ISUP, and
// B-ISUP to DSS2. Each hop's source is the first message of the hop before,
// except that a reply to an ISUP message is carried back to ISUP in a last hop.
func Carry(suite *wire.Suite, m *wire.Message, o Options) []Hop {
	var hops []Hop
	from := m.Protocol.Key
	if from != bisup {
		hops = append(hops, ToBISUP(suite, m, o).Encode())
		if len(hops[0].Messages) == 0 {
			return named(hops)
		}
		m = hops[0].Messages[0]
	}
	last := ToDSS2(suite, m, o).Encode()
	hops = named(append(hops, last))
	if from == isup && last.Answer != nil {
		back := ReplyToISUP(suite, last.Answer, m, o).Encode()
		back.Exchange, back.Backward = hops[0].Exchange, !hops[0].Backward
		hops = append(hops, back)
	}
	return hops
}

// Encode encodes the drafts as they are.
func (r *Result) Encode() Hop {
	hop := Hop{Result: r}
	for _, d := range r.Drafts {
		m, err := d.Encode()
		if err != nil {
			return Hop{Result: r, Err: err}
		}
		hop.Messages = append(hop.Messages, m)
	}
	if r.Reply != nil {
		hop.Answer, hop.Err = r.Reply.Encode()
	}
	return hop
}

// named gives the hops their direction and their places.
func named(hops []Hop) []Hop {
	backward := false
	for _, hop := range hops {
		name := hop.Source.Name()
		backward = backward || hop.Table != nil && hop.Table.Backward && name != "IRS" ||
			among("ACM,ANM,CON", name) || hop.Source.Get("call-reference.flag") == "1"
	}
	for i := range hops {
		hop := &hops[i]
		switch from := hop.Source.Protocol.Key; {
		case from == isup:
			hop.Exchange = "interworking exchange"
		case (from == dss2) != backward:
			hop.Exchange = "originating exchange"
		default:
			hop.Exchange = "destination exchange"
		}
		hop.Backward = backward
		for j, m := range hop.Messages {
			if backward && m.Protocol.Key == dss2 {
				// The caller chose the call reference of its access.
				if flagged, err := m.Set("call-reference.flag", "1"); err == nil {
					hop.Messages[j] = flagged
				}
			}
		}
	}
	return hops
}
