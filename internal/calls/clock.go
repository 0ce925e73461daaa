package calls

import "time"

// A clock is the time of a capture.
type clock struct {
	first, now int64
	messages   int           // that did not follow a pause
	busy       time.Duration // the time that those took
	started    bool
}

// advance moves to the time of a message, and reports whether the capture has paused. Either it has been silent for
// longer than any timer and far longer than is usual for it, or its time has jumped back, as when two files are joined.
func (c *clock) advance(to int64) (paused bool) {
	const fewestMessages, timesTheUsual, shortestPause, shortestJump = 50, 100, 15 * time.Minute, 10 * time.Second
	if !c.started {
		c.first, c.now, c.started = to, to, true
	}
	gap := time.Duration(to - c.now)
	unusual := c.messages >= fewestMessages && gap/timesTheUsual > c.busy/time.Duration(c.messages)
	if paused = gap < -shortestJump || gap > shortestPause && unusual; !paused {
		c.messages, c.busy = c.messages+1, c.busy+max(gap, 0)
	}
	c.now = to
	return paused
}
