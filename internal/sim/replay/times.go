package replay

import "github.com/isuplab/isuplab/internal/sim/node"

const (
	longest = 3600 * node.Second // of a scenario's waits and timers

	// A wait starts this much too long, so that it cuts nothing short while those before it are fitted.
	slack = 100
	// margin is how much longer than the captured call needs a timer or a silence is made.
	margin = node.Second
)

// A wait is a setting that decides when a captured signal is sent.
type wait struct {
	setting *int
	until   *signal
}

func clamp(time int) int { return max(0, min(time, longest)) }

// addWait gives a setting a first value: about the time from an earlier moment to a signal.
func (b *builder) addWait(setting *int, until *signal, from int) {
	*setting = clamp(until.time - from + slack)
	b.waits = append(b.waits, wait{setting, until})
}

// waitFor is addWait for an optional setting.
func (b *builder) waitFor(until *signal, from int) *int {
	setting := new(int)
	b.addWait(setting, until, from)
	return setting
}

// fitWaits corrects each wait by what a run shows, which allows for the time that the simulator's own signals take.
func (b *builder) fitWaits() {
	for _, w := range b.waits {
		_, simulated := b.run()
		if s := b.captured.counterpart(w.until, simulated); s != nil {
			*w.setting = clamp(*w.setting + w.until.time - s.time)
		} else {
			*w.setting = clamp(*w.setting - slack)
		}
	}
}

// outlast lengthens a timer, which may be nil, if the captured call waited for longer than that allows.
func (b *builder) outlast(timer *node.Timer, waited int) {
	if timer == nil || waited+margin <= max(timer.Default, b.Timers[timer.Name]) {
		return
	}
	b.setTimer(timer, clamp(waited+margin))
}

func (b *builder) setTimer(timer *node.Timer, duration int) {
	if b.Timers == nil {
		b.Timers = map[string]int{}
	}
	b.Timers[timer.Name] = duration
}
