package bisup

import "github.com/isuplab/isuplab/internal/sim/node"

// The timers of a B-ISUP connection.
var (
	T1b  = timer("T1b", "the RLC", 15*node.Second)
	T7b  = timer("T7b", "the ACM or the answer", 20*node.Second)
	T9b  = timer("T9b", "the answer", 4*node.Minute)
	T40b = timer("T40b", "the IAA or IAR", 4*node.Second)
	T41b = timer("T41b", "more digits", 15*node.Second)
)

// Timers lists them all.
var Timers = []*node.Timer{T1b, T7b, T9b, T40b, T41b}

func timer(name, awaits string, duration int) *node.Timer {
	return &node.Timer{Name: name, Awaits: awaits, Default: duration, Clause: "Q.2764", Basis: node.Provisional}
}
