package node

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Lengths of time in milliseconds, which is the unit of all times in a simulation.
const (
	Second = 1000
	Minute = 60 * Second
)

// A Timer is one of a protocol's named timers.
type Timer struct {
	Name        string
	Awaits      string // what stops it: "the ACM or CON"
	Default     int
	Least, Most int // the range that the standard gives; zero if we do not know it
	Clause      string
	Basis       Basis

	// Background is set if the users can go on with the call while the timer runs.
	Background bool
}

// AssumedTimer makes a timer whose clause is not at hand, so that its duration is provisional.
func AssumedTimer(name, clause, awaits string, duration int) *Timer {
	return &Timer{Name: name, Awaits: awaits, Default: duration, Clause: clause, Basis: Provisional}
}

// A TimerChange says that a node starts or stops a timer.
type TimerChange struct {
	ID       int
	Duration int    // if it starts; otherwise 0
	Timer    *Timer // nil for the wait of a person
	Towards  End
	After    int // how many signals the node had sent before, in this output
}

// Timers are the running timers of one call or one circuit. Each start, stop and expiry gives its own reason.
type Timers struct {
	core    *Core
	link    *Link
	running []running
}

type running struct {
	timer *Timer
	id    int
}

// NewTimers returns an empty set of timers that watch over a link.
func (c *Core) NewTimers(link *Link) Timers { return Timers{core: c, link: link} }

// Start starts a timer, or starts it again. If it runs out, expired is called with the reason that says so.
func (t *Timers) Start(timer *Timer, expired func(why Reason)) {
	core, verb := t.core, "starts"
	if t.cancel(timer) {
		verb = "restarts"
	}
	duration := cmp.Or(core.Durations[timer.Name], timer.Default)
	t.schedule(timer, duration, func() {
		expired(timer.Basis.Say(timer.Clause, "%s runs out at %s, after %s of waiting for %s.",
			timer.Name, core.Name, Duration(duration), timer.Awaits))
	})
	why := timer.Basis.Say(timer.Clause, "%s %s %s (%s) to wait for %s.",
		core.Subject, verb, timer.Name, Duration(duration), timer.Awaits)
	if timer.Most > 0 && (duration < timer.Least || duration > timer.Most) {
		why.Text += " The scenario sets this time, which is outside the usual range."
	}
	if sent := core.output.Sent; len(sent) > 0 && sent[len(sent)-1].Towards == t.link.End {
		sent[len(sent)-1].Reasons = append(sent[len(sent)-1].Reasons, why)
	} else {
		core.timerNews = append(core.timerNews, why)
	}
}

// Wait has a person wait before doing something. It is not shown as a timer.
func (t *Timers) Wait(duration int, then func()) { t.schedule(nil, max(duration, 1), then) }

func (t *Timers) schedule(timer *Timer, duration int, then func()) {
	core := t.core
	core.lastID++
	id := core.lastID
	t.running = append(t.running, running{timer, id})
	core.expiries[id] = func() {
		t.running = slices.DeleteFunc(t.running, func(r running) bool { return r.id == id })
		then()
	}
	core.changeTimer(TimerChange{ID: id, Duration: duration, Timer: timer, Towards: t.link.End})
}

// Running reports whether a timer runs.
func (t *Timers) Running(timer *Timer) bool {
	return slices.ContainsFunc(t.running, func(r running) bool { return r.timer == timer })
}

// Stop stops those of the timers that run.
func (t *Timers) Stop(timers ...*Timer) {
	var names []string
	var weakest *Timer // by its basis
	for _, timer := range timers {
		if t.cancel(timer) && timer != nil {
			names = append(names, timer.Name)
			if weakest == nil || timer.Basis > weakest.Basis {
				weakest = timer
			}
		}
	}
	if names == nil {
		return
	}
	text := t.core.Subject + " stops " + strings.Join(names, " and ")
	if len(names) == 1 {
		text += ", which was waiting for " + weakest.Awaits
	}
	t.core.timerNews = append(t.core.timerNews, Reason{Text: text + ".", Clause: weakest.Clause, Basis: weakest.Basis})
}

// StopAll stops every timer and every wait.
func (t *Timers) StopAll() {
	var all []*Timer
	for _, r := range t.running {
		all = append(all, r.timer)
	}
	t.Stop(all...)
}

// cancel stops a timer without a reason, and reports whether it ran.
func (t *Timers) cancel(timer *Timer) bool {
	i := slices.IndexFunc(t.running, func(r running) bool { return r.timer == timer })
	if i < 0 {
		return false
	}
	delete(t.core.expiries, t.running[i].id)
	t.core.changeTimer(TimerChange{ID: t.running[i].id})
	t.running = slices.Delete(t.running, i, i+1)
	return true
}

func (c *Core) changeTimer(change TimerChange) {
	change.After = len(c.output.Sent)
	c.output.Timers = append(c.output.Timers, change)
}

func (c *Core) expire(id int) {
	if expired := c.expiries[id]; expired != nil {
		delete(c.expiries, id)
		expired()
	}
}

// Duration words a length of time: "20 ms", "1.5 s", "5 min".
func Duration(ms int) string {
	switch {
	case ms < Second:
		return strconv.Itoa(ms) + " ms"
	case ms >= 2*Minute && ms%Minute == 0:
		return strconv.Itoa(ms/Minute) + " min"
	}
	return fmt.Sprint(float64(ms)/Second) + " s"
}

// RoughDuration words a measured time, with less detail the longer it is: "20 ms", "6.3 s", "85 s", "4 min 10 s".
func RoughDuration(ms int) string {
	const tenth, hour = Second / 10, 60 * Minute
	rounded := func(unit int) int { return (ms + unit/2) / unit }
	switch {
	case ms < Second:
		return Duration(ms)
	case ms < 10*Second:
		return Duration(rounded(tenth) * tenth)
	case ms < 2*Minute || ms < hour && rounded(Second)%60 == 0:
		return Duration(rounded(Second) * Second)
	case ms < hour:
		return fmt.Sprintf("%d min %d s", rounded(Second)/60, rounded(Second)%60)
	}
	return fmt.Sprintf("%d h %d min", rounded(Minute)/60, rounded(Minute)%60)
}
