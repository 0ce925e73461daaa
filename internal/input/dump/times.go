package dump

import "strings"

// withoutTimes blanks dates and times of day, which would pass for hex. Among
// hex with colons, a line of just three pairs is octets.
func withoutTimes(text string) string {
	out, colons := []byte(text), hasJoinedHex(text, ":")
	for i := 0; i < len(text); i++ {
		if i > 0 && strings.IndexByte(" \t\n[(T\",;|", text[i-1]) < 0 {
			continue
		}
		for _, shape := range [...]string{"0000-00-00", "00-00-0000", "00:00:00"} {
			end := i
			for end < len(text) && end-i < len(shape) && (text[end] == shape[end-i] || shape[end-i] == '0' && isDecimal(text[end:end+1])) {
				end++
			}
			if rest := text[end:]; end-i < len(shape) || hexRun(rest) > 0 || len(rest) > 1 && rest[0] == shape[len(shape)-3] && hexRun(rest[1:]) > 0 {
				continue
			}
			if colons && shape[2] == ':' && endsLine(text[end:]) && startsLine(text[:i]) {
				break
			}
			for end < len(text) && strings.IndexByte("0123456789.,:+TZ", text[end]) >= 0 {
				end++
			}
			for ; i < end; i++ {
				out[i] = ' '
			}
			break
		}
	}
	return string(out)
}

// hasJoinedHex reports whether text has four octets with a joint between each two.
func hasJoinedHex(text, joint string) bool {
	run := 0 // of octets that have it on both sides
	_, text, _ = strings.Cut(text, joint)
	for part := range strings.SplitSeq(text, joint) {
		switch {
		case run == 2 && hexRun(part) == 2:
			return true
		case len(part) == 2 && isHex(part):
			run++
		default:
			run = 0
		}
	}
	return false
}

func startsLine(before string) bool {
	before = strings.TrimRight(before, indent)
	return before == "" || before[len(before)-1] == '\n'
}

func endsLine(after string) bool {
	after = strings.TrimLeft(after, ": \t")
	return after == "" || after[0] == '\n'
}
