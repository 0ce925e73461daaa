package isup

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A procedure is a message of circuit supervision that is repeated until it is acknowledged.
type procedure struct {
	message, acknowledgement string
	short, long              *node.Timer
}

var (
	blockProcedure        = &procedure{"BLO", "BLA", T12, T13}
	unblockProcedure      = &procedure{"UBL", "UBA", T14, T15}
	resetProcedure        = &procedure{"RSC", "RLC", T16, T17}
	groupBlockProcedure   = &procedure{"CGB", "CGBA", T18, T19}
	groupUnblockProcedure = &procedure{"CGU", "CGUA", T20, T21}
	groupResetProcedure   = &procedure{"GRS", "GRA", T22, T23}
)

func (p *procedure) blocks() bool { return p == blockProcedure || p == groupBlockProcedure }
func (p *procedure) resets() bool { return p == resetProcedure || p == groupResetProcedure }

// mostLongRepeats is how often the long timer runs out before the run stops following a request.
// A real exchange goes on until someone mends the fault.
const mostLongRepeats = 10

// A request is one use of a procedure.
type request struct {
	*procedure
	port        *Port
	group       group // the circuits that it still holds for
	sent        group // those that it named when it was last sent
	timers      node.Timers
	longRepeats int
}

// ask sends a request and starts both its timers.
func (p *Port) ask(procedure *procedure, g group, why ...node.Reason) {
	r := p.newRequest(procedure, g)
	r.send(why...)
	r.startShortTimer()
	r.startLongTimer()
}

// newRequest starts a request. It takes the place of an earlier one that says the same.
func (p *Port) newRequest(procedure *procedure, g group) *request {
	p.endRequests(func(r *request) bool { return r.procedure == procedure && r.group.equals(g) })
	r := &request{procedure: procedure, port: p, group: g, timers: p.core.NewTimers(p.link)}
	p.requests = append(p.requests, r)
	return r
}

// withdrawRequests takes each circuit whose blocks have changed out of the requests that still wait,
// so that a repeat never undoes a later request.
func (p *Port) withdrawRequests() {
	p.endRequests(func(r *request) bool {
		if r.resets() {
			return false
		}
		r.group.marked = slices.DeleteFunc(slices.Clone(r.group.marked), func(cic int) bool {
			return (p.circuit(cic).local&r.group.kind != 0) != r.blocks()
		})
		return len(r.group.marked) == 0
	})
}

func (p *Port) endRequests(ends func(*request) bool) {
	p.requests = slices.DeleteFunc(p.requests, func(r *request) bool {
		if !ends(r) {
			return false
		}
		r.timers.StopAll()
		return true
	})
}

func (r *request) send(why ...node.Reason) {
	circuit := r.port.circuit(r.group.first)
	out := circuit.compose(r.message, why...)
	r.group.write(out.Draft)
	r.sent = r.group
	circuit.send(out)
}

func (r *request) startShortTimer() {
	r.timers.Start(r.short, func(why node.Reason) {
		r.send(why, rule("%s sends the %s again.", r.port.core.Name, r.message))
		r.startShortTimer()
	})
}

func (r *request) startLongTimer() {
	core := r.port.core
	r.timers.Start(r.long, func(why node.Reason) {
		r.timers.Stop(r.short)
		r.longRepeats++
		if r.longRepeats > mostLongRepeats {
			r.giveUp(why)
			return
		}
		if r.longRepeats == 1 {
			core.Alert(node.MaintenanceAlert, "%s has had no %s from %s for %s.",
				core.Name, r.acknowledgement, r.port.link.Peer, r.group)
		}
		r.send(why, rule("%s alerts maintenance, and from now on repeats the %s only when %s runs out.",
			core.Name, r.message, r.long.Name))
		r.startLongTimer()
	})
}

func (r *request) giveUp(why node.Reason) {
	core, ending := r.port.core, ""
	r.port.endRequests(func(other *request) bool { return other == r })
	if r.resets() {
		ending = ", which stays out of service"
		for _, cic := range r.group.marked {
			if circuit := r.port.circuit(cic); circuit.state == resetting {
				circuit.outOfService = true
				circuit.show()
			}
		}
	}
	core.Note(why)
	core.Alert(node.MaintenanceAlert, "%s would repeat its %s until someone repairs the fault. "+
		"The simulation stops repeating it for %s%s.", core.Name, r.message, r.group, ending)
}

// receiveAcknowledgement ends the request that a message acknowledges.
func (p *Port) receiveAcknowledgement(m *wire.Message) {
	g, fault := readGroup(m)
	i := slices.IndexFunc(p.requests, func(r *request) bool {
		return r.acknowledgement == m.Name() && (r.sent.equals(g) || r.resets() && r.group.sameRange(g))
	})
	if i < 0 || fault != "" {
		p.core.Discard(assumption("The %s does not answer any open request of %s.", m.Name(), p.core.Name))
		return
	}
	done := p.requests[i]
	p.endRequests(func(r *request) bool { return r == done })
	if done.resets() {
		p.completeReset(done.group, m, g.marked)
		return
	}
	p.core.Note(blockingRule("%s now knows that %s has acted on its %s for %s.", p.core.Name, p.link.Peer, done.message, g))
}
