package isup

import "github.com/isuplab/isuplab/internal/sim/node"

const (
	second = node.Second
	minute = node.Minute
)

// The timers of Q.764 Annex A. Most defaults are the low end of the range.
var (
	T1 = read("T1", "the RLC", 15*second, 60*second)
	T2 = inBackground(read("T2", "the RES", 3*minute, 3*minute))
	T5 = read("T5", "the RLC, counting from the first REL", 5*minute, 15*minute)
	T6 = lasting(60*second, inBackground(read("T6", "the RES or a REL", 0, 0))) // Q.118 has its range
	T7 = read("T7", "the ACM or CON", 20*second, 30*second)
	T8 = read("T8", "the COT", 10*second, 15*second)
	T9 = read("T9", "the answer", 90*second, 180*second)

	T12 = short("T12", "BLA")
	T13 = long("T13", "BLA")
	T14 = short("T14", "UBA")
	T15 = long("T15", "UBA")
	T16 = short("T16", "RLC")
	T17 = long("T17", "RLC")
	T18 = short("T18", "CGBA")
	T19 = long("T19", "CGBA")
	T20 = short("T20", "CGUA")
	T21 = long("T21", "CGUA")
	T22 = short("T22", "GRA")
	T23 = long("T23", "GRA")

	T24 = lasting(1500, agreed("T24", "the tone to come back", 1, 2*second-1))
	T25 = lasting(5*second, inBackground(agreed("T25", "the first recheck of the circuit", second, 10*second)))
	T26 = inBackground(agreed("T26", "the next recheck of the circuit", minute, 3*minute))
	T27 = inBackground(agreed("T27", "the CCR", 4*minute, 4*minute))
	T33 = agreed("T33", "the INF", 12*second, 15*second)
	T34 = agreed("T34", "the SGM", 2*second, 4*second)
	T35 = agreed("T35", "more digits", 15*second, 20*second)

	T36 = inBackground(node.AssumedTimer("T36", "Q.764", "the result of the recheck", 10*second))
	T39 = node.AssumedTimer("T39", "Q.764", "the IRS", 4*second)
)

// Timers lists them all.
var Timers = []*node.Timer{
	T1, T2, T5, T6, T7, T8, T9, T12, T13, T14, T15, T16, T17, T18, T19, T20, T21, T22, T23,
	T24, T25, T26, T27, T33, T34, T35, T36, T39,
}

// read makes a timer whose row of Annex A we have read.
func read(name, awaits string, least, most int) *node.Timer {
	timer := agreed(name, awaits, least, most)
	timer.Clause, timer.Basis = "Q.764 Annex A", node.Standard
	return timer
}

// agreed makes a timer that two implementations agree on.
func agreed(name, awaits string, least, most int) *node.Timer {
	return &node.Timer{
		Name: name, Awaits: awaits, Default: least, Least: least, Most: most, Clause: "Q.764", Basis: node.Corroborated,
	}
}

// short makes the timer that repeats a request until it is acknowledged.
func short(name, acknowledgement string) *node.Timer {
	return inBackground(agreed(name, "the "+acknowledgement, 15*second, 60*second))
}

// long makes the timer that runs from the first sending of a request.
func long(name, acknowledgement string) *node.Timer {
	return inBackground(agreed(name, "the "+acknowledgement+", counting from the first request", 5*minute, 15*minute))
}

func inBackground(timer *node.Timer) *node.Timer {
	timer.Background = true
	return timer
}

func lasting(duration int, timer *node.Timer) *node.Timer {
	timer.Default = duration
	return timer
}
