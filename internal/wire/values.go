package wire

import (
	"strconv"
	"strings"
	"sync"
)

// values is the meanings of a number's values, parsed when first needed.
type values struct {
	list   string
	once   sync.Once
	parsed []value
}

type value struct {
	low, high   int
	meaning     string
	remark      string // such as "reserved"
	provisional bool
}

// words is the meaning as it is shown, with any remark.
func (v *value) words() string {
	if v.remark == "" {
		return v.meaning
	}
	return v.meaning + " (" + v.remark + ")"
}

func (v *values) all() []value {
	if v == nil {
		return nil
	}
	v.once.Do(func() {
		for entry := range strings.FieldsFuncSeq(v.list, func(r rune) bool { return r == '|' || r == '\n' }) {
			if entry = strings.TrimSpace(entry); entry != "" {
				v.parsed = append(v.parsed, parseValue(entry))
			}
		}
	})
	return v.parsed
}

// parseValue panics on a mistake in a table, which the tables' tests reach.
func parseValue(entry string) value {
	codes, meaning, _ := strings.Cut(entry, " ")
	first, last, isRange := strings.Cut(codes, "-")
	if !isRange {
		last = first
	}
	low, okLow := parseNumber(first)
	high, okHigh := parseNumber(last)
	if !okLow || !okHigh {
		panic("wire: bad entry in a list of values: " + entry)
	}
	meaning, provisional := strings.CutSuffix(meaning, "?")
	meaning, remark, _ := strings.Cut(meaning, " [")
	return value{low, high, meaning, strings.TrimSuffix(remark, "]"), provisional}
}

func firstValue(list string) int {
	code, _, _ := strings.Cut(strings.TrimSpace(list), " ")
	return parseValue(code).low
}

func (v *values) byCode(p *Protocol, code int) *value {
	all := v.all()
	for i := range all {
		if low, high := all[i].span(p); low <= code && code <= high {
			return &all[i]
		}
	}
	return nil
}

func (v *values) byMeaning(p *Protocol, meaning string) (int, bool) {
	all := v.all()
	for i := range all {
		if equalFold(all[i].meaning, meaning) || all[i].remark != "" && equalFold(all[i].words(), meaning) {
			low, _ := all[i].span(p)
			return low, true
		}
	}
	return 0, false
}

func (v *value) span(p *Protocol) (low, high int) {
	if v.provisional && v.low == v.high {
		code := p.code(v, v.low)
		return code, code
	}
	return v.low, v.high
}

// parseNumber reads a decimal number, or one that starts with 0x or 0b.
// A number too large to hold comes back as the largest that can be.
func parseNumber(text string) (int, bool) {
	if text == "" || text[0] > '9' {
		return 0, false // It is a name, and ParseUint would make an error to say so.
	}
	base := 10
	if len(text) > 2 && text[0] == '0' {
		switch text[1] {
		case 'x', 'X':
			base, text = 16, text[2:]
		case 'b', 'B':
			base, text = 2, text[2:]
		}
	}
	n, err := strconv.ParseUint(text, base, strconv.IntSize-1)
	return int(n), err == nil || n != 0
}
