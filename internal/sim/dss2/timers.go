package dss2

import "github.com/isuplab/isuplab/internal/sim/node"

// The timers of a call on the access, and those of a further party.
var (
	T301 = node.AssumedTimer("T301", "Q.2931", "CONNECT", 3*node.Minute)
	T302 = node.AssumedTimer("T302", "Q.2931", "more digits", 15*node.Second)
	T303 = node.AssumedTimer("T303", "Q.2931", "a response to the SETUP", 4*node.Second)
	T304 = node.AssumedTimer("T304", "Q.2931", "the network to confirm that the number is complete", 30*node.Second)
	T308 = node.AssumedTimer("T308", "Q.2931", "RELEASE COMPLETE", 30*node.Second)
	T310 = node.AssumedTimer("T310", "Q.2931", "ALERTING or CONNECT", 30*node.Second)
	T313 = node.AssumedTimer("T313", "Q.2931", "CONNECT ACKNOWLEDGE", 4*node.Second)
	T360 = node.AssumedTimer("T360", "Q.2963.1", "the reply to the MODIFY REQUEST", 20*node.Second)
	T397 = node.AssumedTimer("T397", "Q.2971", "the party's answer", 3*node.Minute)
	T398 = node.AssumedTimer("T398", "Q.2971", "DROP PARTY ACKNOWLEDGE", 4*node.Second)
	T399 = node.AssumedTimer("T399", "Q.2971", "a response to the ADD PARTY", 14*node.Second)
)

// Timers lists them all.
var Timers = []*node.Timer{T301, T302, T303, T304, T308, T310, T313, T360, T397, T398, T399}
