package sim

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
)

// narrowActions are what a narrow-band user can do during a call, as the ISUP message that follows from it.
var narrowActions = []struct{ do, message, text, clause, lines string }{
	{"suspend", "SUS", "The user unplugs the terminal to move it.", "Q.2650 §8.9", "suspend-resume-indicators.initiator = 0"},
	{"resume", "RES", "The user plugs the terminal in again.", "Q.2650 §8.9", "suspend-resume-indicators.initiator = 0"},
	{"hold", "CPG", "The user puts the call on hold.", "Q.2650 §8.6", notifies + "121"},
	{"retrieve", "CPG", "The user takes the call back.", "Q.2650 §8.6", notifies + "122"},
	{"conference", "CPG", "The user makes the call part of a conference.", "Q.2650 §8.7 and §8.8", notifies + "66"},
	{"uus3", "FAR", "The user asks for user-to-user service 3.", "Q.2650 Table 28", "facility-indicator = 2\nuser-to-user-indicators.service-3 = 2"},
	{"transfer", "FAC", "The user transfers the call.", "Q.2650 Table 29", transferredTo + "\ngeneric-notification-indicator.notification = 106\nservice-activation.feature-code = 1"},
	{"transfer-alerting", "CPG", "The user transfers the call to someone who is being alerted.", "Q.2650 Table 30", notifies + "105\n" + transferredTo},
	{"loop-check", "LOP", "Before a transfer, the exchange checks that it would make no loop.", "Q.2650 Table 31", "loop-prevention-indicators.type = 0\ncall-transfer-reference = 1"},
}

const (
	notifies      = "event-information.event = 2\ngeneric-notification-indicator.notification = "
	transferredTo = "call-transfer-number.nature-of-address = 4\ncall-transfer-number.digits = 12025550166"
)

// act carries out one of the scenario's actions, or says why it cannot.
func (r *run) act(i int) {
	r.action = r.s.Then[i]
	if obstacle := r.try(i, r.action); obstacle != "" {
		r.alert("scenario", "Action "+itoa(i+1)+" ("+r.action.Do+") was left out: "+obstacle+".")
	}
}

func (r *run) try(i int, a Action) (obstacle string) {
	k := r.calls[len(r.calls)-1]
	first, node, way := k.connections[0], 0, 1
	if a.By == called {
		node, way = len(r.Links), -1
	}
	l := &first.legs[node]
	s := l.access()
	switch {
	case a.Do == "new-call":
		r.hangUp(k, node, nil)
		r.waiting = append(r.waiting, func() { r.newCall(i + 1) })
		return ""
	case !first.active():
		return "the call is not in progress"
	case a.Do == "release":
		r.hangUp(k, node, a.Fields)
		return ""
	}
	for _, row := range narrowActions {
		if row.do != a.Do {
			continue
		}
		if s.protocol == tables.DSS2 {
			return "only a narrow-band user can do this"
		}
		p := l.compose(s, row.message, Reason{Text: row.text, Clause: row.clause})
		p.setLines(slices.Concat(strings.Split(row.lines, "\n"), a.Fields)...)
		l.send(s, p)
		return ""
	}
	switch {
	case r.s.has(false):
		return "this needs a chain that is broadband all the way"
	case a.Do == "add-connection" && r.s.GVNS != nil && way < 0:
		return "the GVNS functions are placed for calls from the caller"
	case a.Do == "add-connection":
		r.connect(k, way, nil).originator().dial(a.Fields)
	case way < 0:
		return "only the caller, who owns the connection, can do this"
	case a.Do == "add-party":
		r.connect(k, 1, first).originator().dial(a.Fields)
	case a.Do == "modify":
		l.askModify(s, a)
	default:
		p := l.compose(s, "CONNECTION AVAILABLE", Reason{Text: "The caller tells the called user that the connection is ready from end to end.", Clause: "Q.2650 Table 6c"})
		p.d.SetInt(reportType, 6)
		p.setLines(a.Fields...)
		l.send(s, p)
	}
	return ""
}

// access is a user's one side.
func (l *leg) access() *side {
	if l.in.link < 0 {
		return &l.out
	}
	return &l.in
}

// hangUp has a user clear each connection of a call, the latest first.
func (r *run) hangUp(k *call, node int, fields []string) {
	for _, c := range slices.Backward(k.connections) {
		l := &c.legs[node]
		s := l.access()
		l.later(s, func() {
			c.fail(l.name(), 16, "")
			p := l.compose(s, s.pick("RELEASE", "REL"), Reason{Text: "The user hangs up.", Clause: s.pick("Q.2650 §5", "")})
			l.setCause(s, p, 16)
			p.setLines(fields...)
			l.clear(s, p, false)
		})
	}
}
