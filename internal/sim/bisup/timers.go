package bisup

import "github.com/isuplab/isuplab/internal/sim/node"

// The timers of a B-ISUP connection.
var (
	T1b  = node.AssumedTimer("T1b", "Q.2764", "the RLC", 15*node.Second)
	T7b  = node.AssumedTimer("T7b", "Q.2764", "the ACM or the answer", 20*node.Second)
	T9b  = node.AssumedTimer("T9b", "Q.2764", "the answer", 4*node.Minute)
	T40b = node.AssumedTimer("T40b", "Q.2764", "the IAA or IAR", 4*node.Second)
	T41b = node.AssumedTimer("T41b", "Q.2764", "more digits", 15*node.Second)
)

// Timers lists them all.
var Timers = []*node.Timer{T1b, T7b, T9b, T40b, T41b}
