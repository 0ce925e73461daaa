package mask

import (
	"slices"

	"github.com/isuplab/isuplab/internal/wire"
)

// After a wrong code, length or pointer, the digits of a number are read as something else: as the length and
// the indicators of some parameter. Masking by field keeps those, so a parameter with a problem gets a second look.

// A span is some octets of a message.
type span struct{ from, to int }

// doubtsOf returns the octets of the parameters that have a problem, except numbers that are only cut short.
// A header is included only if its length goes past the end, so that no length that holds is changed.
func doubtsOf(m *wire.Message) []span {
	var doubts []span
	for _, problem := range m.Problems {
		if problem.Node.Parent == nil {
			continue
		}
		p := problem.Node.Top()
		overruns := problem.Error && problem.Node.Header && problem.Node.Parent == p
		harmless := overruns || problem.Node.Key() == "filler" || !m.HasErrors()
		if p.Parameter == nil || harmless && p.Get("digits") != "" {
			continue
		}
		to := (p.To + 7) / 8
		doubt := span{to - len(p.Content()), to}
		if overruns {
			doubt.from = problem.Node.From / 8
		}
		if !slices.Contains(doubts, doubt) {
			doubts = append(doubts, doubt)
		}
	}
	return doubts
}

// suspects returns the places of the octets that masking has kept, and that together look like a number.
// Two octets can be four digits. But where a message only has warnings, so few are more likely to be indicators.
func (m masked) suspects() (places []int) {
	isBCD := func(octet byte) bool { return octet>>4 <= 9 && octet&15 <= 9 }
	shortest := 3
	if m.hasErrors {
		// A parameter whose length is too large can take in the next without any problem of its own.
		shortest, places = 2, m.survivors(span{0, len(m.octets)}, run, isIA5Digit)
	}
	for _, doubt := range m.doubts {
		places = append(places, m.survivors(doubt, shortest, isBCD)...)
	}
	slices.Sort(places)
	return slices.DeleteFunc(slices.Compact(places), func(i int) bool { return m.octets[i] == 0 })
}

// survivors returns the places of all runs of unchanged digits that have at least some octets.
func (m masked) survivors(s span, shortest int, isDigits func(byte) bool) (places []int) {
	first := s.from
	for i := s.from; i <= s.to; i++ {
		if i < s.to && m.octets[i] == m.original[i] && isDigits(m.octets[i]) {
			continue
		}
		for at := first; at < i && i-first >= shortest; at++ {
			places = append(places, at)
		}
		first = i + 1
	}
	return places
}

// blankSuspects gives each suspect the first of a few plain values that adds no problem, and reports whether it
// changed any. Each try decodes the message, so after a fair amount of work the rest simply become 0.
func (k *Masker) blankSuspects(m masked) (changed bool) {
	const mostWork = 1 << 18 // octets
	work := 0
	addsProblem := func() bool {
		work += len(m.octets)
		return slices.ContainsFunc(k.scratch.Decode(m.protocol, m.octets, m.start).Problems, func(p wire.Problem) bool {
			return !slices.Contains(m.problems, problem{p.Octet, p.Error})
		})
	}
	for _, i := range m.suspects() {
		kept := m.octets[i]
		for _, m.octets[i] = range [...]byte{0x00, 0x80, 0x01, 0x81, 0xFF, 0x7F, kept} {
			if work > mostWork || !addsProblem() {
				break
			}
		}
		changed = changed || m.octets[i] != kept
	}
	return changed
}

// A problem is what must stay the same about a [wire.Problem]. Its text may quote a value.
type problem struct {
	octet   int
	isError bool
}

func problemsOf(m *wire.Message) (problems []problem) {
	for _, p := range m.Problems {
		problems = append(problems, problem{p.Octet, p.Error})
	}
	return problems
}

func isIA5Digit(octet byte) bool { return octet >= '0' && octet <= '9' }

// hidesNumber reports whether octets that should be kept, such as a list of channels, have a number in characters.
func hidesNumber(octets []byte) bool {
	const shortest = 6
	count := 0
	for _, octet := range octets {
		if count++; !isIA5Digit(octet) {
			count = 0
		} else if count == shortest {
			return true
		}
	}
	return false
}
