package sim

import (
	"cmp"

	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// A signal is the words for an ISUP message that stands in for signalling that is not modelled.
type signal struct{ fromUser, toUser, betweenExchanges string }

var signals = map[string]signal{
	"IAM": {"dials", "call offered", "seizure"},
	"SAM": {"dials on", "more digits", "more digits"},
	"ACM": {"rings", "call progress", "address complete"},
	"CPG": {"notifies", "call progress", "call progress"},
	"ANM": {"answers", "connected", "answer"},
	"CON": {"answers", "connected", "answer"},
	"REL": {"hangs up", "cleared", "clear"},
	"RLC": {"cleared", "cleared", "release guard"},
	"SUS": {"suspends", "suspended", "suspend"},
	"RES": {"resumes", "resumed", "resume"},
	"FAR": {fromUser: "asks for a service", toUser: "service request"},
	"FAA": {fromUser: "accepts", toUser: "service accepted"},
	"FRJ": {fromUser: "refuses", toUser: "service refused"},
	"FAC": {fromUser: "transfers", toUser: "transferred"},
	"LOP": {fromUser: "checks for a loop", toUser: "loop check"},
	"COT": {betweenExchanges: "continuity"},
	"CCR": {betweenExchanges: "check request"},
	"RSC": {betweenExchanges: "reset"},
	"GRS": {betweenExchanges: "group reset"},
	"BLO": {betweenExchanges: "blocking"},
	"CGB": {betweenExchanges: "group blocking"},
	"UBL": {betweenExchanges: "unblocking"},
	"CGU": {betweenExchanges: "group unblocking"},
}

// nameOf returns the name of a step's message, or says in words what happens.
func (r *Result) nameOf(step *network.Step) string {
	switch {
	case step.Message != nil:
		return step.Message.Name()
	case step.Tone != nil && step.Tone.Returned:
		return "tone back"
	case step.Tone != nil:
		return "check tone"
	}
	words := signals[step.StandIn.Name()]
	if !r.isLine(step) {
		return cmp.Or(words.betweenExchanges, "signal")
	}
	if r.Nodes[step.From].Role != "" {
		return cmp.Or(words.toUser, "signal")
	}
	if cause, _ := node.CauseOf(step.StandIn); cause == node.UserBusy {
		return "is busy"
	}
	return cmp.Or(words.fromUser, "signal")
}
