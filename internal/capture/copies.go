package capture

import (
	"bytes"
	"time"
)

// Copies recognises the messages that a capture has twice, among those that one end sends in one call.
// It may have recorded both sides of a transfer point, and SIP sends a message again until it is answered.
// The zero value is ready.
type Copies struct {
	octets  []byte
	time    int64
	doubled bool // there has been a copy
}

// IsCopy takes the next message, with the number of digits that it adds to a called number. It reports whether that is
// the last one again. A caller can dial the same digits twice, so such a message needs more to count as a copy.
func (c *Copies) IsCopy(m Message, furtherDigits int) bool {
	const soon, soonInSIP = 200 * time.Millisecond, 4 * time.Second // RFC 3261 §17.1.2.2
	wait, inSIP := time.Duration(m.Time-c.time).Abs(), m.CallID != ""
	repeatedBySIP := inSIP && wait <= soonInSIP && furtherDigits != 1
	isCopy := bytes.Equal(m.Octets, c.octets) && (repeatedBySIP || wait < soon && (c.doubled || furtherDigits == 0))
	c.octets, c.time, c.doubled = m.Octets, m.Time, c.doubled || isCopy
	if isCopy && !inSIP && furtherDigits > 0 {
		c.octets = nil // The next one like it is another digit.
	}
	return isCopy
}
