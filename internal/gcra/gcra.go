// Package gcra shows what a cell delay variation tolerance means: it polices a
// stream of cells with the generic cell rate algorithm, GCRA(1/PCR, CDVT).
package gcra

import "math"

// lineRate is the cells a second that a 155.52 Mbit/s interface carries:
// 149.76 Mbit/s of payload in cells of 53 octets.
const lineRate = 149.76e6 / (53 * 8)

// slack absorbs rounding, so that a cell exactly on the limit conforms.
const slack = 1e-6

// A Policer is GCRA(T, Tau) on a line. All times are in microseconds.
type Policer struct {
	T    float64 // between cells at the peak rate
	Tau  float64 // the tolerance
	Slot float64 // between cells that are back to back
}

// New returns the policer for a peak cell rate in cells/s and a tolerance in µs.
// The line is the slowest of 155.52 Mbit/s and its multiples by four that is faster than the peak rate.
func New(pcr, cdvt int) Policer {
	line := lineRate
	for line <= float64(pcr) {
		line *= 4
	}
	return Policer{T: 1e6 / float64(max(pcr, 1)), Tau: float64(cdvt), Slot: 1e6 / line}
}

// Burst is the most back-to-back cells that conform: 1 + Tau/(T - Slot), rounded down.
func (p Policer) Burst() int {
	return 1 + int(min((p.Tau+slack)/(p.T-p.Slot), math.MaxInt32-1))
}

// A Cell is one arrival.
type Cell struct {
	At       float64
	Due      float64 // the theoretical arrival time when it came
	Conforms bool    // At is no earlier than Due - Tau
}

// police judges cells that arrive at these times, in order.
func (p Policer) police(arrivals []float64) []Cell {
	cells := make([]Cell, len(arrivals))
	var due float64
	for i, at := range arrivals {
		if i == 0 {
			due = at
		}
		cells[i] = Cell{at, due, at >= due-p.Tau-slack}
		if cells[i].Conforms {
			due = max(at, due) + p.T
		}
	}
	return cells
}

// Stream polices a source that sends count cells at the peak rate, after a
// network has bunched them in clumps of size cells. A clumping of 0 leaves them
// evenly spaced; at 100, the cells of each clump are back to back.
func (p Policer) Stream(count, size, clumping int) []Cell {
	size = max(size, 1)
	gap := p.T - (p.T-p.Slot)*float64(min(max(clumping, 0), 100))/100
	arrivals := make([]float64, count)
	for i := range arrivals {
		arrivals[i] = float64(i-i%size)*p.T + float64(i%size)*gap
	}
	return p.police(arrivals)
}
