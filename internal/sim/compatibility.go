package sim

import (
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A verdict is what a node does with something that it does not know or cannot pass on.
type verdict uint8

const (
	passOn verdict = iota
	discardParameter
	discardMessage
	releaseCall
)

var verdictTexts = [...]string{"passes it on unread", "discards it", "discards the message", "releases the call"}

// knows reports whether the node knows a message or parameter, by its acronym or key.
func (l *leg) knows(name string) bool { return l.ex.knows(name) }

// knows holds always for a user, which is nil.
func (e *Exchange) knows(name string) bool {
	if name == cdvtDescriptor {
		name = cdvtKey
	}
	switch {
	case e == nil:
		return true
	case name == cdvtKey && !on(e.SupportsCDVT), e.CS1 && isNew(name):
		return false
	}
	return !slices.Contains(e.Unknown, name)
}

// isNew reports whether a B-ISUP parameter is from Q.2723.5 or Q.2726.3.
func isNew(key string) bool { return key == cdvtKey || key == callIDKey || key == connectionIDKey }

// compatible follows the instruction indicators of what the node does not know. It returns what is left, or nil.
func (l *leg) compatible(s *side, m *wire.Message) *wire.Message {
	name := m.Name()
	// A release is always acted on, and a complaint is never complained of.
	final := slices.Contains([]string{"REL", "RLC", "IAR", "CFN", "RELEASE", "RELEASE COMPLETE", "STATUS"}, name)
	if m.Type == nil || !final && !l.knows(name) {
		l.unknownMessage(s, m)
		return nil
	}
	var rest *wire.Draft
	for _, n := range m.Root.Children {
		if n.Parameter == nil || s.protocol == tables.DSS2 && n.Key() == connectionIDKey {
			continue
		}
		known := !n.Unknown() && (l.knows(n.Key()) || slices.Contains(m.Type.Mandatory, n.Parameter) || slices.Contains(m.Type.Fixed, n.Parameter))
		if known && (s.protocol != tables.BISUP || l.other(s).protocol != tables.ISUP || !isNew(n.Key())) {
			continue
		}
		v, notify, why := l.judge(s, instructions(m, n), n, known)
		if final {
			v, notify = min(v, discardParameter), false
		}
		if v >= discardMessage {
			l.obey(s, v, notify, 99, why)
			return nil
		}
		l.pending = append(l.pending, why)
		if notify {
			l.notify(s, 99, why)
		}
		if v == discardParameter && !known {
			if rest == nil {
				rest = m.Draft()
			}
			rest.Remove(n.Label)
		}
	}
	if rest == nil {
		return m
	}
	left, err := rest.Encode()
	if err != nil {
		l.cannotSend(err)
	}
	return left
}

func (l *leg) unknownMessage(s *side, m *wire.Message) {
	header := m.Root.Child("compatibility")
	if !s.broadband() {
		header = m.Root.Child("message-compatibility-information")
	}
	v, notify, why := l.judge(s, header, nil, false)
	if to := l.other(s); v == passOn && to.state == open {
		d := m.Draft()
		l.send(to, &passage{received: m, d: d, why: []Reason{why}, unread: m.Type == nil})
		return
	}
	l.obey(s, max(v, discardMessage), notify, 97, why)
}

// obey discards a message or releases its call.
func (l *leg) obey(s *side, v verdict, notify bool, cause int, why Reason) {
	if v == releaseCall {
		l.release(&failure{cause, why})
		return
	}
	l.note(why)
	if notify {
		if cause == 99 && s.protocol != tables.DSS2 {
			cause = 110
		}
		l.notify(s, cause, why)
	}
	if !s.outgoing && !s.acknowledged && l.held == nil && l.out.state != open {
		s.state = idle // It was the set-up, so no call began.
	}
}

// notify tells the sender that something was not understood.
func (l *leg) notify(s *side, cause int, why Reason) {
	p := l.compose(s, s.pick("STATUS", "CFN"), why)
	p.why[0].Path = l.setCause(s, p, cause)
	if s.protocol == tables.DSS2 {
		p.d.Add("call-state")
	}
	acknowledged := s.acknowledged
	l.send(s, p)
	s.acknowledged = acknowledged
}

// instructions finds the instruction indicators of a parameter, or nil.
func instructions(m *wire.Message, n *wire.Node) *wire.Node {
	if !m.Protocol.Pointers {
		return n.Child("compatibility")
	}
	if list := m.Root.Child("parameter-compatibility-information"); list != nil {
		for _, entry := range list.Children {
			if code, found := entry.Int("name"); found && code == n.Children[0].Number {
				return entry
			}
		}
	}
	return nil
}

// judge reads instruction indicators. The parameter is nil for those of a message.
func (l *leg) judge(s *side, indicators, parameter *wire.Node, known bool) (v verdict, notify bool, why Reason) {
	var because string
	if s.protocol == tables.DSS2 {
		v, notify, because = accessVerdict(indicators, parameter == nil)
	} else {
		v, notify, because = l.networkVerdict(s, indicators, parameter == nil)
	}
	what := "this message"
	why = basic(s, "")
	if parameter != nil {
		what, why.Path = parameter.Name(), parameter.Label
	}
	if s.protocol == tables.BISUP && parameter != nil && isNew(parameter.Key()) {
		if clause := prescribes(parameter.Key(), v, known, l.other(s).protocol); clause != "" {
			why.Clause, why.Basis = clause, Text
		}
	}
	why.Text = l.subject() + " does not know " + what
	if known {
		why.Text = what + " has no place in ISUP"
	}
	why.Text += ". " + because + ", so " + who(l.name()) + " " + verdictTexts[v] + "."
	return v, notify, why
}

// prescribes returns the clause that asks for this verdict on a new parameter. Edited indicators can give one that none asks for.
func prescribes(key string, v verdict, known bool, next string) string {
	switch {
	case key != cdvtKey && v == passOn:
		return "Q.2726.3 §3.5.1"
	case v != discardParameter:
	case key == cdvtKey && known:
		return "Q.2723.5 Appendix I"
	case key == cdvtKey:
		return "Q.2723.5 §10.1 and Appendix I"
	case next == tables.ISUP:
		return "Q.2726.3 §3.5.2"
	case next == tables.DSS2:
		return "Q.2726.3 §3.5.3"
	}
	return ""
}

func accessVerdict(indicators *wire.Node, message bool) (v verdict, notify bool, because string) {
	action := indicators.Find("action-indicator")
	switch {
	case indicators.Get("flag") != "1" && message:
		return discardMessage, true, "The regular error handling applies"
	case indicators.Get("flag") != "1" || action == nil:
		return discardParameter, false, "The regular error handling applies"
	case action.Number == 0:
		v = releaseCall
	case message || action.Number >= 5:
		v = discardMessage
	default:
		v = discardParameter
	}
	return v, action.Number == 2 || action.Number == 6, "Its action indicator is " + action.Value
}

func (l *leg) networkVerdict(s *side, indicators *wire.Node, message bool) (v verdict, notify bool, because string) {
	read := func(keys ...string) int {
		for _, key := range keys {
			if value, found := indicators.Int(key); found {
				return value
			}
		}
		return 0
	}
	to := l.other(s)
	through := to.protocol == s.protocol
	interworks := !through && (to.protocol == tables.ISUP || to.protocol == tables.BISUP)
	switch across := read("interworking", "broadband-interworking"); {
	case indicators == nil && message:
		return discardMessage, true, "It has no instruction indicators"
	case indicators == nil && through:
		return passOn, false, "It has no instruction indicators"
	case indicators == nil:
		return discardParameter, false, "It has no instruction indicators"
	case interworks && across > 0 && (across < 3 || !message):
		return [...]verdict{1: discardMessage, releaseCall, discardParameter}[across], false, "Its interworking indicator asks for " + [...]string{1: "the message to be discarded", "release", "it to be discarded"}[across]
	case through && read("transit", "transit-at-intermediate-exchange") == 0:
		return passOn, false, "Its indicators ask for transit interpretation"
	case read("release-call") == 1:
		return releaseCall, false, "Its release call indicator is set"
	case read("discard-message") == 1:
		v, because = discardMessage, "Its discard message indicator is set"
	case read("discard-parameter") == 1:
		v, because = discardParameter, "Its discard parameter indicator is set"
	case through:
		return passOn, false, "None of its indicators forbids it"
	default:
		fallback := read("pass-on-not-possible")
		v, because = [...]verdict{releaseCall, discardMessage, discardParameter, releaseCall}[fallback], "It cannot be passed on, and its indicator for that case is "+itoa(fallback)
	}
	return v, read("send-notification") == 1, because
}
