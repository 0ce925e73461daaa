package exchange

import (
	"strings"

	"github.com/isuplab/isuplab/internal/sim/bisup"
	"github.com/isuplab/isuplab/internal/sim/dss2"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A number is the called number, which may come in pieces.
type number struct {
	digits       string // so far, with ST if that has come
	timers       node.Timers
	sentInPieces bool // the set-up went on before the number was whole
	proceeding   bool // a DSS2 caller knows that no more digits are needed
}

// numberIsWhole reports whether the called number has as many digits as the numbering plan asks for.
func (c *Call) numberIsWhole() bool {
	return c.Reversed() || len(strings.TrimSuffix(c.number.digits, node.ST)) >= c.settings.NumberLength
}

// lacksDigits reports whether the set-up cannot go on until more digits have come.
func (c *Call) lacksDigits() bool { return !c.numberIsWhole() && !c.settings.PassesDigits }

// awaitDigits starts to wait for more digits if some are lacking. If none can come, it releases the call.
func (c *Call) awaitDigits() {
	link, digits := c.In.Link, c.number.digits
	if !c.lacksDigits() {
		return
	}
	if dialled, ended := strings.CutSuffix(digits, node.ST); ended {
		c.Fail(node.Fail(node.AddressIncomplete, link.Say("The number ends after %s, but %s knows that it needs %d digits.",
			dialled, c.Node.Name, c.settings.NumberLength)))
		return
	}
	c.Node.Note(c.overlapRule("%s has the digits %s, which are not the whole number. It collects the rest before "+
		"the call goes on.", c.Node.Name, digits))
	c.number.timers.Start(digitTimer(link), func(why node.Reason) {
		incomplete := why
		incomplete.Text = "The number is incomplete, so the cause is 28."
		c.Fail(node.Fail(node.AddressIncomplete, why, incomplete))
	})
}

func digitTimer(link *node.Link) *node.Timer {
	switch link.Protocol {
	case tables.DSS2:
		return dss2.T302
	case tables.BISUP:
		return bisup.T41b
	}
	return isup.T35
}

// overlapRule makes a reason for collecting digits. Q.2650 shows that at the two broadband local exchanges.
func (c *Call) overlapRule(format string, args ...any) node.Reason {
	switch {
	case c.In.Link.Protocol == tables.DSS2:
		return node.Standard.Say("Q.2650 §4.2.5", format, args...)
	case c.Out.Link.Protocol == tables.DSS2:
		return node.Standard.Say("Q.2650 §4.2.6", format, args...)
	}
	return c.In.Link.Say(format, args...)
}

// takeDigits collects or passes on a further piece of the number, and reports whether one was due.
func (c *Call) takeDigits(m *wire.Message) bool {
	if c.numberIsWhole() || c.ACMSent || c.held == nil && c.Out.State != node.Open {
		return false
	}
	piece := c.Translate(c.In, m)
	if piece == nil {
		return true
	}
	c.number.digits += piece.Source.Get(node.FurtherDigits)
	if c.held == nil {
		piece.SayFirst(c.explain(c.Out, "%s has already chosen the route for this call, so it sends the new digits "+
			"after the set-up as they come.", c.Node.Name))
		c.Send(c.Out, piece)
		return true
	}
	c.held.Draft.Set(node.CalledDigits, c.number.digits)
	if c.numberIsWhole() {
		c.number.timers.StopAll()
		c.held.Say(c.overlapRule("%s has collected the whole number, and sends it in one message.", c.Node.Name).
			About(node.CalledDigits))
		c.sendCallProceeding(c.In.Link.Say("%s now has all the digits, and says that the call is going ahead.", c.Node.Name))
	}
	c.awaitDigits()
	c.Resume()
	return true
}

// sendCallProceeding tells a DSS2 caller, once, that no more digits are needed.
func (c *Call) sendCallProceeding(why node.Reason) {
	if c.In.Link.Protocol == tables.DSS2 && !c.number.proceeding {
		c.number.proceeding = true
		c.In.Send(c.In.Compose("CALL PROCEEDING", why))
	}
}
