package cdvt

import (
	"strconv"
	"strings"
)

// A sum is a value in µs with the arithmetic that gave it.
type sum struct {
	value    int
	text     string
	replaced bool   // the text ends in a new value, from which further terms start afresh
	note     string // for the next reading: what replaced the value
}

func startAt(value int) sum { return sum{value: value, text: strconv.Itoa(value)} }

func (s *sum) add(amount int, what string) {
	if amount == 0 {
		return
	}
	if s.replaced {
		s.text, s.replaced = s.text+". Then "+strconv.Itoa(s.value), false
	}
	s.value += amount
	if amount > 0 {
		s.text += " + " + strconv.Itoa(amount) + what
	} else {
		s.text += " − " + strconv.Itoa(-amount) + what
	}
}

// become replaces the value, and says how: in words for the sum, and in a short note for the plot.
func (s *sum) become(value int, how, note string) {
	*s = sum{value, s.total() + ", " + how + " " + strconv.Itoa(value), true, note}
}

// lowerTo lowers the value to a limit, if there is one.
func (s *sum) lowerTo(limit *int, how, note string) {
	if limit != nil && s.value > *limit {
		s.become(*limit, how, note)
	}
}

func (s *sum) total() string {
	if s.replaced || s.text == strconv.Itoa(s.value) {
		return s.text
	}
	return s.text + " = " + strings.Replace(strconv.Itoa(s.value), "-", "−", 1)
}

func (s *sum) String() string { return s.total() + " µs" }
