package isup

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// CheckIndicator is the field of an IAM that announces a continuity check.
const CheckIndicator = "nature-of-connection-indicators.continuity-check"

// The values of the continuity check indicator.
const (
	NoCheck                = 0
	CheckOnThisCircuit     = 1
	CheckOnPreviousCircuit = 2
)

const (
	checkResult = "continuity-indicators.continuity"
	checkFailed = 0

	// mostRechecks is how often a circuit is tested again before the run stops following it.
	mostRechecks = 10
)

// AnnouncesCheck reports whether an IAM says that a COT will follow.
func AnnouncesCheck(iam *wire.Message) bool {
	value, _ := iam.Int(CheckIndicator)
	return value == CheckOnThisCircuit || value == CheckOnPreviousCircuit
}

func checkRule(format string, args ...any) node.Reason {
	return node.Provisional.Say("RFC 3398 §11.3", format, args...)
}

// announceCheck sets the continuity check indicator of an outgoing IAM, and reports whether this circuit is checked.
func (c *circuit) announceCheck(out *node.Outgoing) bool {
	side := c.call.side
	indicator := NoCheck
	switch {
	case c.port.link.ChecksContinuity || side.OwnCheck:
		indicator = CheckOnThisCircuit
		out.Say(rule("%s will test the speech path of this circuit, so the IAM tells %s to wait for a COT.",
			c.name(), c.peer()).About(CheckIndicator))
	case side.PreviousCheck:
		indicator = CheckOnPreviousCircuit
		out.Say(rule("An earlier circuit is still being tested, so the IAM tells %s to wait for a COT.",
			c.peer()).About(CheckIndicator))
	}
	out.Draft.SetInt(CheckIndicator, indicator)
	return indicator == CheckOnThisCircuit
}

// expectCheck acts on the continuity check indicator of an incoming IAM.
func (c *circuit) expectCheck(iam *wire.Message) {
	if !AnnouncesCheck(iam) {
		return
	}
	if value, _ := iam.Int(CheckIndicator); value == CheckOnThisCircuit {
		c.looped = true
		c.port.core.Note(checkRule("%s connects a loop to CIC %d, so that a test tone from %s is sent back.", c.name(), c.cic, c.peer()))
	}
	c.timers.Start(T8, func(why node.Reason) {
		c.call.fail(node.TemporaryFailure, why, rule("The speech path is not known to work, so the cause is 41."))
	})
}

func (c *circuit) sendTone() {
	c.transmitTone(false, checkRule("%s sends a tone on the speech path of CIC %d, and listens for it.", c.name(), c.cic))
	c.timers.Start(T24, c.failCheck)
}

func (c *circuit) transmitTone(returned bool, why node.Reason) {
	signal := node.Signal{Tone: &node.Tone{CIC: c.cic, Returned: returned}, Route: c.route}
	c.port.core.Transmit(c.port.link, c.callNumber(), signal, &node.Outgoing{Reasons: []node.Reason{why}})
}

// hear acts on a tone on the speech path.
func (c *circuit) hear(tone *node.Tone) {
	switch {
	case !tone.Returned && c.looped:
		c.transmitTone(true, checkRule("The loop at %s sends the tone back.", c.name()))
	case !tone.Returned:
		c.port.core.Note(checkRule("%s has not connected a loop to CIC %d, so the tone does not go back.", c.name(), c.cic))
	case !c.timers.Running(T24):
		c.port.core.Note(checkRule("%s is no longer listening for the tone.", c.name()))
	default:
		c.passCheck()
	}
}

func (c *circuit) passCheck() {
	c.timers.Stop(T24)
	c.failedChecks = 0
	works := rule("The tone has come back, so %s knows that CIC %d carries speech both ways.", c.name(), c.cic)
	switch {
	case c.state == checking:
		out := c.compose("REL", works, assumption("The REL ends the test, and puts the circuit back in use."))
		out.SetCause(c.port.link, node.NormalUnspecified)
		c.release(out)
	case c.call.side.PreviousCheck:
		c.port.core.Note(works, assumption("The COT has to wait until the earlier circuits are known to work too."))
	default:
		c.send(c.compose("COT", works, rule("The COT allows the call to continue.").About(checkResult)))
	}
}

// passContinuity sends on the COT of an earlier circuit, unless this circuit's own check has still to end.
func (c *circuit) passContinuity(out *node.Outgoing) bool {
	if c.timers.Running(T24) {
		c.port.core.Note(assumption("%s is still testing its own circuit, so its COT has to wait.", c.name()))
		return true
	}
	return c.send(out)
}

// failCheck acts when T24 runs out.
func (c *circuit) failCheck(why node.Reason) {
	mayRepeat := c.state == outgoingSetup
	c.timers.StopAll()
	out := c.compose("COT", why, rule("The tone has not come back on CIC %d, so the COT tells %s that the check "+
		"has failed. %s keeps calls off the circuit and will test it again.", c.cic, c.peer(), c.name()).About(checkResult))
	out.Draft.SetInt(checkResult, checkFailed)
	c.send(out)
	call := c.clear()
	c.state = checking
	c.failedChecks++
	c.scheduleRecheck()
	failed := assumption("CIC %d has failed its continuity check at %s.", c.cic, c.name())
	if call != nil && mayRepeat {
		call.repeatAttempt(failed)
	} else if call != nil {
		call.abort(node.Fail(node.TemporaryFailure, failed))
	}
}

func (c *circuit) scheduleRecheck() {
	timer := T26
	switch {
	case c.failedChecks == 1:
		timer = T25
	case c.failedChecks > mostRechecks:
		c.state, c.outOfService = resetting, true
		c.show()
		c.port.core.Alert(node.MaintenanceAlert, "CIC %d between %s and %s has failed %d checks. The simulation does not "+
			"repeat the check again, and leaves the circuit out of service.", c.cic, c.name(), c.peer(), c.failedChecks)
		return
	}
	c.timers.Start(timer, func(why node.Reason) { c.requestCheck(why) })
}

// requestCheck tests the speech path outside a call.
func (c *circuit) requestCheck(why node.Reason) {
	c.state = checking
	c.send(c.compose("CCR", why, checkRule("%s asks %s to connect a loop to CIC %d for a test.", c.name(), c.peer(), c.cic)))
	c.sendTone()
}

// receiveContinuity acts on the COT that a call was waiting for.
func (c *circuit) receiveContinuity(m *wire.Message) {
	c.timers.Stop(T8)
	c.looped = false
	result, _ := m.Int(checkResult)
	if waiting := c.call.segment; result != checkFailed && waiting != nil && waiting.first.Name() == "IAM" {
		waiting.checked = true
		c.port.core.Note(assumption("The COT tells %s that the speech path works. It goes on waiting for the SGM.", c.name()))
		return
	}
	if result != checkFailed {
		c.call.side.Control.Receive(c.call.side, m)
		return
	}
	why := rule("The COT tells %s that the check of CIC %d has failed, so the call cannot use this circuit.",
		c.name(), c.cic)
	c.port.core.Note(why)
	call := c.clear()
	c.awaitRecheck()
	call.side.CloseOn(m, node.Fail(node.TemporaryFailure, why, OurCause(node.TemporaryFailure)))
}

func (c *circuit) awaitRecheck() {
	c.state, c.looped = awaitingCheck, false
	c.timers.Stop(T36)
	c.timers.Start(T27, c.giveUpCheck)
}

func (c *circuit) loopForRecheck() {
	c.state, c.looped = awaitingCheck, true
	c.port.core.Note(checkRule("%s connects a loop to CIC %d for the test.", c.name(), c.cic))
	c.timers.Stop(T27)
	c.timers.Start(T36, c.giveUpCheck)
}

// loopRemoval is a sentence to add to a reason that ends a test, if the circuit was looped for it.
func (c *circuit) loopRemoval() string {
	if !c.looped {
		return ""
	}
	return " It takes the loop away."
}

func (c *circuit) giveUpCheck(why node.Reason) {
	c.reset(why, rule("%s has heard no more about the test, so it resets CIC %d.", c.name(), c.cic))
}

func (c *circuit) whenAwaitingCheck(m *wire.Message, route node.Route) {
	result, isResult := m.Int(checkResult)
	switch {
	case m.Name() == "CCR":
		c.loopForRecheck()
	case isResult && result == checkFailed:
		c.port.core.Note(rule("%s learns that CIC %d has failed the test.%s", c.name(), c.cic, c.loopRemoval()))
		c.awaitRecheck()
	case m.Name() == "REL":
		why := assumption("%s learns that the test is over, and that CIC %d is idle.%s", c.name(), c.cic, c.loopRemoval())
		c.clear()
		c.send(c.compose("RLC", why))
	case m.Name() == "IAM":
		c.clear()
		c.takeCall(m, route)
	default:
		c.discard("%s is waiting for CIC %d to be tested, and does not expect %s.", c.name(), c.cic, m.Name())
	}
}
