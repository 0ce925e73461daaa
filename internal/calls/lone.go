package calls

import (
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/wire"
)

// noOutcome is that of a lone message.
const noOutcome = Incomplete + 1

// Lone returns what a [Filter] takes for the call of a message that is part of none, such as a BLO.
// It has the message's ends, circuit, numbers and cause, and no outcome. Decoded is nil if the message cannot be read.
func (t *Tracker) Lone(m capture.Message, decoded *wire.Message, origin int64) *Call {
	c := &Call{
		Route: m.Route, Number: -1, ID: t.sorter.Mark(m).Name.Number, Offset: max(capture.Milliseconds(m.Time-origin), 0),
		Ring: Unknown, Answer: Unknown, Release: Unknown, Outcome: noOutcome,
	}
	if t.Untimed {
		c.Offset = -1
	}
	if decoded == nil {
		return c
	}
	c.Cause = t.reader.causeOf(decoded)
	for n := range decoded.Root.Leaves() {
		if n.Form() == wire.FormDigits {
			c.others += " " + n.Value
		}
	}
	return c
}

// comparesPlace reports whether a heading of a list of messages comes next, with a value.
// That would otherwise pass for the start of a parameter's name and some digits of a number.
func (p *parser) comparesPlace() bool {
	return slices.Contains([]string{"frame", "line", "time"}, p.peek(0)) &&
		(startsWithDigit(p.peek(1)) || slices.Contains(operators, p.peek(1)))
}

func (p *parser) refusePlace() error {
	return fmt.Errorf(`a filter cannot choose by %s: try "call 5", "cic 5" or "start > 60"`, p.peek(0))
}
