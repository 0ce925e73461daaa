package sim

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Mapping is one translation between protocols inside an exchange, from Source to Target.
//
// Towards DSS2 it comes last: Source has the exchange's own changes, and Target
// is the message sent. Otherwise it comes first: Source is the message received,
// and Target is without those changes. Either way the paths of its links also
// hold for the step's Received and Message, as far as these have them.
type Mapping struct {
	*q2650.Result
	Target *wire.Message // nil if the message ends at the exchange
}

func (l *leg) options() q2650.Options {
	var o q2650.Options
	if l.s.Subscriptions != nil {
		o = *l.s.Subscriptions
	}
	if l.c.way < 0 {
		o.CallerLine, o.CalledLine = o.CalledLine, o.CallerLine
	}
	o.ACMSent, o.UUIDiscarded = l.acmSent, false
	return o
}

// take starts to pass a message on, in the protocol that the exchange works in
// for the other side. It returns nil if the message has no counterpart there.
func (l *leg) take(m *wire.Message, to *side) *passage {
	p := &passage{received: m, m: m}
	if m.Protocol.Key == to.network() {
		p.d = m.Draft()
	} else {
		var result *q2650.Result
		if to.broadband() {
			result = q2650.ToBISUP(l.suite, m, l.options())
		} else {
			result = q2650.ReplyToISUP(l.suite, m, l.setup, l.options())
		}
		if len(result.Drafts) == 0 {
			l.ends(result)
			return nil
		}
		var err error
		p.d = result.Drafts[0]
		if p.m, err = p.d.Encode(); err != nil {
			l.cannotSend(err)
			return nil
		}
		l.mapped(p, Mapping{result, p.m})
	}
	p.why, l.pending = append(l.pending, p.why...), nil
	return p
}

func (l *leg) mapped(p *passage, m Mapping) {
	p.mappings = append(p.mappings, m)
	if t := m.Table; t != nil {
		why := Reason{Text: l.name() + " maps " + m.Source.Protocol.Name + " " + m.Source.Name() + " to " + m.Drafts[0].Protocol.Name + ".", Basis: Provisional}
		if l.c.root != nil {
			why.Text = "Q.2650 has no table for the messages of a further party, so " + l.name() + " uses that for " + t.DSS2 + " (" + t.Ref() + ")."
		} else if !t.Provisional {
			why.Clause, why.Basis = t.Ref(), Text
		}
		p.why = append(p.why, why)
	}
}

// ends notes why a message goes no further.
func (l *leg) ends(result *q2650.Result) {
	why := Reason{Text: result.Ends, Clause: "Q.2650"}
	if result.Table != nil && !result.Table.Provisional {
		why.Clause = result.Table.Ref()
	} else if l.in.protocol == tables.ISUP || l.out.protocol == tables.ISUP {
		why.Clause, why.Basis = "", Provisional
	}
	l.note(why)
}

// toAccess sends a B-ISUP message to a user as DSS2. It reports whether all went as the tables ask.
func (l *leg) toAccess(s *side, p *passage) bool {
	m, err := p.d.Encode()
	if err != nil {
		l.cannotSend(err)
		return false
	}
	result := q2650.ToDSS2(l.suite, m, l.options())
	if result.Reply != nil {
		l.reply(l.other(s), p, result)
	} else if len(result.Drafts) == 0 {
		l.note(p.why...)
		l.ends(result)
	}
	if len(result.Drafts) == 0 {
		return false
	}
	if l.c.root != nil {
		// The party messages of DSS2 have no CDVT of their own.
		p.why = slices.DeleteFunc(p.why, func(r Reason) bool { return strings.HasPrefix(r.Path, cdvtKey+".") })
	}
	for i := range p.why {
		for _, pair := range [][2]string{{cdvtKey, cdvtDescriptor}, {cellRate, descriptor}} {
			if rest, found := strings.CutPrefix(p.why[i].Path, pair[0]); found {
				p.why[i].Path = pair[1] + rest
			}
		}
	}
	l.mapped(p, Mapping{Result: result})
	p.d = result.Drafts[0]
	p.setLines(p.access...)
	if !l.send(s, p) {
		return false
	}
	if last := &l.Steps[len(l.Steps)-1]; last.From == l.node {
		p.mappings[len(p.mappings)-1].Target = last.sent()
	}
	for _, d := range result.Drafts[1:] {
		l.send(s, &passage{received: p.received, d: d, why: []Reason{{Text: "One message has no room for all the progress indicators.", Clause: result.Table.Ref() + ", Note 3"}}})
	}
	return true
}

// reply sends back what Q.2650 §8 has a local exchange answer by itself, or keeps it for the ACM.
func (l *leg) reply(back *side, p *passage, result *q2650.Result) {
	m, err := result.Reply.Encode()
	if err != nil || back.protocol != tables.BISUP {
		return
	}
	answer := &passage{received: p.received, d: result.Reply}
	for _, link := range result.Links {
		if link.Pairs[0].Draft == q2650.InReply {
			answer.say(Text, link.Ref(), link.Pairs[0].To, link.Text)
		}
	}
	switch m.Name() {
	case "ACM":
		answer.m, l.declined = m, answer
	case "REL":
		l.release(&failure{causeOf(m), answer.why[0]})
	default:
		if m.Root.Child(callingKey) != nil {
			l.giveCaller(answer)
		}
		l.send(back, answer)
	}
}
