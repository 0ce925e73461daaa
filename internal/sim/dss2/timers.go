package dss2

import "github.com/isuplab/isuplab/internal/sim/node"

// The timers of a call on the access, and those of a further party.
var (
	T301 = timer("T301", "Q.2931", "CONNECT", 3*node.Minute)
	T302 = timer("T302", "Q.2931", "more digits", 15*node.Second)
	T303 = timer("T303", "Q.2931", "a response to the SETUP", 4*node.Second)
	T304 = timer("T304", "Q.2931", "word that the number is complete", 30*node.Second)
	T308 = timer("T308", "Q.2931", "RELEASE COMPLETE", 30*node.Second)
	T310 = timer("T310", "Q.2931", "ALERTING or CONNECT", 30*node.Second)
	T313 = timer("T313", "Q.2931", "CONNECT ACKNOWLEDGE", 4*node.Second)
	T360 = timer("T360", "Q.2963.1", "the reply to the MODIFY REQUEST", 20*node.Second)
	T397 = timer("T397", "Q.2971", "the party's answer", 3*node.Minute)
	T398 = timer("T398", "Q.2971", "DROP PARTY ACKNOWLEDGE", 4*node.Second)
	T399 = timer("T399", "Q.2971", "a response to the ADD PARTY", 14*node.Second)
)

// Timers lists them all.
var Timers = []*node.Timer{T301, T302, T303, T304, T308, T310, T313, T360, T397, T398, T399}

func timer(name, clause, awaits string, duration int) *node.Timer {
	return &node.Timer{Name: name, Awaits: awaits, Default: duration, Clause: clause, Basis: node.Provisional}
}
