package isup

import (
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/compat"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A circuit is this exchange's end of one speech circuit.
type circuit struct {
	port   *Port
	cic    int
	route  node.Route
	timers node.Timers

	progress
	call         *call // nil unless a call has the circuit
	outOfService bool
	local        blocks // set by this end
	remote       blocks // set by the other end
	looped       bool   // for a continuity check
	failedChecks int    // in a row
	holdings     node.Holdings
}

// receive acts on a message of a call.
func (c *circuit) receive(m *wire.Message, route node.Route) {
	if c.inCall() && m.Name() != "IAM" {
		if m = compat.Screen(c.call.side, m); m == nil {
			return
		}
	}
	switch c.state {
	case idle:
		c.whenIdle(m, route)
	case outgoingSetup, incomingSetup, awaitingAnswer, answered:
		c.whenInCall(m, route)
	case awaitingCheck:
		c.whenAwaitingCheck(m, route)
	case joined:
		c.whenJoined(m)
	case releasing, resetting, checking:
		c.whenUnavailable(m)
	}
}

func (c *circuit) whenIdle(m *wire.Message, route node.Route) {
	switch m.Name() {
	case "IAM":
		c.takeCall(m, route)
	case "CCR":
		c.loopForRecheck()
	case "REL":
		c.send(c.compose("RLC", rule("CIC %d is already idle at %s, and the RLC says so.", c.cic, c.name())))
	case "RLC":
		c.port.core.Note(rule("CIC %d is already idle at %s, so it ignores the RLC.", c.cic, c.name()))
	case "CFN":
		c.discard("%s has no call on CIC %d that the confusion message could be about.", c.name(), c.cic)
	default:
		c.reset(rule("%s comes on CIC %d, which is idle at %s. The two ends disagree, so %s resets the circuit.",
			m.Name(), c.cic, c.name(), c.name()))
	}
}

func (c *circuit) whenInCall(m *wire.Message, route node.Route) {
	call, name, timer := c.call, m.Name(), c.timer()
	switch c.received(name, c.timers.Running(T8)) {
	case accept:
		if c.timer() != timer {
			c.timers.Stop(timer)
			call.startTimer()
		}
		call.side.Control.Receive(call.side, m)
	case acceptRelease:
		c.receiveRelease(m)
	case acceptCheck:
		c.receiveContinuity(m)
	case dualSeizure:
		c.resolveDualSeizure(m, route)
	case strayRLC:
		call.fail(node.TemporaryFailure, assumption("%s gets an RLC, but has sent no REL. "+
			"So %s must think that CIC %d is idle, and %s releases the call.", c.name(), c.peer(), c.cic, c.name()))
	case straySegment:
		c.discard("%s is not waiting for a second segment.", c.name())
	case ofLostCall:
		c.discard("The message belongs to the call that %s had to take off this circuit.", c.peer())
	case tooEarly:
		c.reset(rule("%s does not expect %s before the ACM or CON. The two ends disagree about the call, "+
			"so %s resets CIC %d.", c.name(), name, c.name(), c.cic))
	case tooLate:
		c.port.core.Note(rule("%s does not expect %s now. The call is already set up, so the message is ignored.",
			c.name(), name))
	}
}

// whenJoined is for a further circuit of a multirate call. The messages of that call name its first circuit.
func (c *circuit) whenJoined(m *wire.Message) {
	switch m.Name() {
	case "IAM":
		c.discard("%s has seized CIC %d for a multirate call, which has priority over a call on one circuit.", c.name(), c.cic)
	case "REL":
		c.send(c.compose("RLC", assumption("%s has no call that starts on CIC %d, so it only answers with an RLC.", c.name(), c.cic)))
	default:
		c.discard("CIC %d is part of a multirate call, whose messages use CIC %d.", c.cic, c.call.circuit.cic)
	}
}

// whenUnavailable is for a circuit that this end is releasing, resetting or testing.
func (c *circuit) whenUnavailable(m *wire.Message) {
	switch {
	case m.Name() == "REL" && c.state == releasing:
		c.send(c.compose("RLC", assumption("Both ends sent a REL at the same time. %s answers this one, "+
			"and still waits for the RLC that answers its own REL.", c.name())))
	case m.Name() == "REL":
		c.send(c.compose("RLC", assumption("%s has no call on CIC %d, so it only answers with an RLC.", c.name(), c.cic)))
	case m.Name() == "CCR" && c.state == checking && !c.isControlledHere():
		c.port.core.Note(node.Model.Say("", "Both ends are testing CIC %d. %s controls it, so %s leaves the test to %s.",
			c.cic, c.peer(), c.name(), c.peer()))
		c.clear()
		c.loopForRecheck()
	case m.Name() == "RLC" && c.state == releasing:
		c.receiveReleaseComplete()
	case m.Name() == "RLC" && c.state == resetting:
		c.port.receiveAcknowledgement(m)
	default:
		c.discard("At %s, CIC %d is %s, so %s is not expected.", c.name(), c.cic, c.describe(), m.Name())
	}
}

// isControlledHere reports whether this end keeps the circuit when both ends seize it.
func (c *circuit) isControlledHere() bool { return KeepsCircuit(c.cic, c.port.link.ControlsEven) }

func (c *circuit) available() bool { return c.state == idle && c.local == 0 && c.remote == 0 }

// clear stops all that the circuit is doing and makes it idle. It returns the call that it had, or nil.
func (c *circuit) clear() *call {
	call := c.call
	c.timers.StopAll()
	c.state, c.call, c.looped = idle, nil, false
	if call != nil && call.circuit == c {
		call.leaveCircuits()
	}
	return call
}

// name is the exchange's, and peer that of the exchange at the other end.
func (c *circuit) name() string { return c.port.core.Name }
func (c *circuit) peer() string { return c.port.link.Peer }

func (c *circuit) compose(name string, why ...node.Reason) *node.Outgoing {
	return c.port.core.Compose(c.port.link, name, why...)
}

func (c *circuit) discard(format string, args ...any) {
	c.port.core.Discard(assumption(format, args...))
}

func (c *circuit) describe() string {
	switch {
	case c.outOfService:
		return node.CircuitOutOfService
	case c.inCall() || c.state == joined:
		return node.CircuitInCall
	case c.state == releasing:
		return "being released"
	case c.state == resetting:
		return "being reset"
	case c.state == checking || c.state == awaitingCheck:
		return "being checked"
	}
	return node.CircuitIdle
}

// show notes the state of a circuit that is blocked or out of service, among what the exchange holds.
func (c *circuit) show() {
	var states []string
	if c.outOfService {
		states = append(states, c.describe())
	}
	if blocks := c.describeBlocks(); blocks != "" {
		states = append(states, blocks)
	}
	if states == nil {
		c.port.core.Free(&c.holdings)
		return
	}
	name := "CIC " + strconv.Itoa(c.cic) + " towards " + c.peer()
	c.port.core.Hold(&c.holdings, node.HoldingChange{Name: name, Value: strings.Join(states, ", "), Call: node.NoCall})
}
