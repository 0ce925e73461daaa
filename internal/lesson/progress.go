package lesson

import (
	"slices"
	"strconv"
	"strings"
)

// Progress is the questions and exercises that a learner has passed, in all courses.
type Progress struct {
	passed []string // with ids that another release may know

	// Later is set if the stored text is from a later release, and must not be overwritten.
	Later bool
}

// ParseProgress reads what String wrote, and leaves out what is damaged.
func ParseProgress(text string) Progress {
	head, ids, _ := strings.Cut(text, ":")
	version, _ := strconv.Atoi(head)
	p := Progress{Later: version > Version}
	for id := range strings.SplitSeq(ids, ",") {
		if version == Version && len(p.passed) < mostPassed && isID(id) {
			p.Pass(id)
		}
	}
	return p
}

// mostPassed bounds the ids that are read.
const mostPassed = 10_000

func isID(text string) bool {
	return text != "" && strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789-") == ""
}

// String is the version, a colon, and the ids with commas between them.
func (p *Progress) String() string { return strconv.Itoa(Version) + ":" + strings.Join(p.passed, ",") }

// Has reports whether an exercise is passed.
func (p *Progress) Has(id string) bool { return slices.Contains(p.passed, id) }

// Pass notes an exercise, and reports whether it is new.
func (p *Progress) Pass(id string) bool {
	if p.Has(id) {
		return false
	}
	p.passed = append(p.passed, id)
	return true
}

// Add notes all the exercises that are passed in other.
func (p *Progress) Add(other *Progress) {
	for _, id := range other.passed {
		p.Pass(id)
	}
}

// Keys returns all that is passed.
func (p *Progress) Keys() []string { return slices.Clone(p.passed) }

// Without returns the progress with some keys left out.
func (p *Progress) Without(keys []string) Progress {
	return Progress{passed: slices.DeleteFunc(p.Keys(), func(key string) bool { return slices.Contains(keys, key) })}
}

// Count returns how many of some keys are passed.
func (p *Progress) Count(keys []string) (passed int) {
	for _, key := range keys {
		if p.Has(key) {
			passed++
		}
	}
	return passed
}
