package replay

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// clears reports whether a signal ends the call on its circuit.
func (s *signal) clears() bool {
	const hardwareFailure = "1"
	return slices.Contains([]string{"REL", "RSC", "GRS"}, s.Name()) ||
		s.Name() == "CGB" && s.Get("circuit-group-supervision-message-type.type") == hardwareFailure
}

// reset has an exchange send an RSC, a GRS or a CGB for a hardware failure, at its time.
func (b *builder) reset(s *signal) {
	const mostCircuits = 32
	event := scenario.Event{Do: "reset", After: "IAM", CIC: s.cic}
	if s.Name() == "CGB" {
		event.Do, event.Hardware = "block", true
	}
	if others, isGroup := s.Int("range-and-status.range"); isGroup {
		event.Circuits = new(min(others+1, mostCircuits))
	}
	x := b.exchange(s.forward)
	x.Events = []scenario.Event{event}
	b.addWait(&x.Events[0].Time, s, 0)
}

// lostACM reports whether an ANM came with no ACM, and its receiver at once reset the circuit, as the simulator does.
// If the call went on, losing the ACM would give the run another ending.
func (b *builder) lostACM() bool {
	anm, end := b.live.first("ANM"), b.release
	return anm != nil && b.live.first("ACM", "CON") == nil &&
		end != nil && end.Name() == "RSC" && end.forward && end.time-anm.time < margin
}

// repeatRelease loses the replies to the REL, so that it is sent as often as in the capture.
func (b *builder) repeatRelease() {
	first := b.release
	if first == nil || first.Name() != "REL" {
		return
	}
	after := b.captured[len(b.live):]
	rlc := after.first("RLC")
	sent := slices.DeleteFunc(slices.Clone(after.before(rlc)), func(s *signal) bool { return s.role() != first.role() })
	if len(sent) < 2 || sent[1].time-first.time < margin { // No timer is so short.
		return
	}
	lost := len(sent)
	if rlc != nil {
		lost--
	}
	b.lose("RLC", !first.forward, lost)
	if interval := clamp(sent[1].time - first.time); interval != isup.T1.Default {
		b.setTimer(isup.T1, interval)
	}
}

// lose has the captured link lose the first messages of a type.
func (b *builder) lose(message string, forward bool, count int) {
	b.Edits = append(b.Edits, scenario.Edit{Link: len(b.Exchanges) - 1, Backward: !forward, Message: message, Lose: count})
}
