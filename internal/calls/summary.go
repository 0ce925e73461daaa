package calls

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/isup"
)

// A Summary counts calls, in bounded memory. The zero value is empty.
//
// The filter for an outcome or a kind of finding is its name, and that for the calls with any finding is "findings".
type Summary struct {
	Calls            int
	Outcomes         [Incomplete + 1]int
	Partial          int // calls with [Gaps]; their filter is "partial"
	WithFindings     int
	ToRing, ToAnswer Times

	causes   map[Cause]*CauseCount
	findings map[isup.FaultKind]int
}

// A CauseCount says how many calls were released with one cause.
type CauseCount struct {
	Cause
	Calls int
	By    [UnknownSide + 1]int
}

// Filter returns the filter for these calls.
func (c CauseCount) Filter() string { return "cause " + strconv.Itoa(c.Value) }

// FilterBy returns the filter for those of them that one party released.
func (c CauseCount) FilterBy(p Party) string { return c.Filter() + " by " + p.String() }

// A FindingCount says how many calls have one kind of finding.
type FindingCount struct {
	Kind  isup.FaultKind
	Calls int
}

// Add counts a call that is complete.
func (s *Summary) Add(c *Call) {
	if s.Calls++; s.causes == nil {
		s.causes, s.findings = map[Cause]*CauseCount{}, map[isup.FaultKind]int{}
	}
	s.Outcomes[c.Outcome]++
	s.ToRing.add(c.ToRing())
	s.ToAnswer.add(c.ToAnswer())
	if c.Gaps != 0 {
		s.Partial++
	}
	if c.Findings != nil {
		s.WithFindings++
	}
	for _, f := range c.Findings {
		s.findings[f.Kind]++
	}
	if c.Cause != nil {
		key := *c.Cause // A national cause can have the value of another.
		if s.causes[key] == nil {
			s.causes[key] = &CauseCount{Cause: *c.Cause}
		}
		s.causes[key].Calls++
		s.causes[key].By[c.ReleasedBy]++
	}
}

// PercentAnswered is the share answered, of the calls whose outcome is known. It reports whether there is any such call.
// It is 0 or 100 only if that is exact.
func (s *Summary) PercentAnswered() (percent int, known bool) {
	answered, all := s.Outcomes[Answered], s.Outcomes[Answered]+s.Outcomes[Unanswered]
	if answered == 0 || answered == all {
		return 100 * min(answered, 1), all > 0
	}
	return max(1, min((100*answered+all/2)/all, 99)), true
}

// Causes lists the causes, the commonest first.
func (s *Summary) Causes() (counts []CauseCount) {
	for _, count := range s.causes {
		counts = append(counts, *count)
	}
	slices.SortFunc(counts, func(a, b CauseCount) int {
		return cmp.Or(b.Calls-a.Calls, a.Value-b.Value, cmp.Compare(a.Name, b.Name))
	})
	return counts
}

// Findings lists the kinds of finding that occur.
func (s *Summary) Findings() (counts []FindingCount) {
	for _, kind := range isup.FaultKinds {
		if n := s.findings[kind]; n > 0 {
			counts = append(counts, FindingCount{kind, n})
		}
	}
	return counts
}

// Times is how some times are spread. It keeps three significant digits of each.
type Times struct {
	Count  int
	counts map[int]int
}

func (t *Times) add(time Time) {
	if time == Unknown {
		return
	}
	if t.Count++; t.counts == nil {
		t.counts = map[int]int{}
	}
	unit := 1
	for int(time)/unit >= 1000 {
		unit *= 10
	}
	t.counts[int(time)/unit*unit]++
}

// Percentile returns the time that so many in a hundred do not exceed: 50 gives the median. With no times it is Unknown.
func (t *Times) Percentile(percent int) Time {
	seen := 0
	for _, time := range slices.Sorted(maps.Keys(t.counts)) {
		if seen += t.counts[time]; seen*100 >= t.Count*percent {
			return Time(time)
		}
	}
	return Unknown
}
