package user

import (
	"strconv"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// An Addition is what a set-up adds to the call that the user has.
type Addition uint8

// The additions.
const (
	Nothing Addition = iota // it starts a new call
	Party
	Connection
)

// Dial tells a user to send a set-up.
type Dial struct {
	Adds       Addition
	Multipoint bool // parties will be added to the call
	InPieces   bool
	Fields     []string
}

func (u *user) dial(command Dial, first *call) {
	c := u.newCall()
	side := u.core.NewOutgoing(u.link.End, u.core.NextCall(), c)
	c.side, side.Multipoint = side, command.Multipoint
	u.core.Report(node.CallChange{Call: side.Call, Event: node.Dialled})
	number := u.settings.Dials
	if command.Adds == Party {
		side.Root = first.side
		if !u.settings.Private {
			number = neighbour(number, side.Call)
		}
	}
	out := c.composeSetup(number)
	fuller := &node.Outgoing{Draft: out.Draft, Reasons: out.Reasons}
	if len(command.Fields) > 0 {
		fuller.Draft = out.Draft.Clone()
		SetNumberAndFields(fuller, command.Fields)
	}
	// If the further fields do not fit, an alert says why they are left out.
	if !c.sendSetup(fuller, command.InPieces) && !c.sendSetup(out, command.InPieces) {
		c.Fail(node.Fail(node.ProtocolError, node.Tell("The set-up cannot be encoded.")))
		return
	}
	if patience := u.settings.Patience; patience > 0 && side.State == node.Open {
		c.timers.Wait(patience, func() {
			c.hangUp(nil, node.Tell("%s has had no answer for %s, and hangs up.", u.core.Subject, node.Duration(patience)).Text)
		})
	}
}

// neighbour returns the number of a further party, who is on the same access as the first.
func neighbour(number string, offset int) string {
	last := len(number) - 1
	return number[:last] + strconv.Itoa((int(number[last]-'0')+offset)%10)
}

func (c *call) composeSetup(number string) *node.Outgoing {
	side, settings := c.side, &c.user.settings
	out := side.Compose(side.Link.Pick("SETUP", "IAM"))
	if side.Root != nil {
		out.Say(node.Model.Say("", "Here every party is on the one called access, so the tree never branches. "+
			"In a real network, it branches where the routes to the parties separate.").About(node.CalledDigits))
	}
	if settings.IAM != nil {
		out.Draft = settings.IAM.Draft()
		out.Draft.Start = wire.Whole
	} else if side.Link.Protocol != tables.DSS2 {
		out.SetLines(node.CalledNumber+".nature-of-address = 4", node.CallingNumber+".nature-of-address = 4")
	}
	for _, feature := range settings.Features {
		feature.OnSetup(side, out)
	}
	out.Draft.Set(node.CalledDigits, number)
	if settings.Private {
		out.SetLines(node.CalledNumber+"."+side.Link.Pick("type-of-number = 0", "nature-of-address = 2"),
			node.CalledNumber+".numbering-plan = "+side.Link.Pick("9", "5"))
	}
	if settings.Number != "" {
		out.Draft.Set(node.CallingNumber+".digits", settings.Number)
	}
	return out
}

// SetNumberAndFields applies a scenario's further fields to a set-up.
// If they give an ATM end system address, that takes the place of the digits.
func SetNumberAndFields(setup *node.Outgoing, fields []string) {
	setup.SetLines(fields...)
	if setup.Draft.Has(node.CalledNumber + ".aesa") {
		setup.Draft.Remove(node.CalledDigits)
	}
}

// sendSetup sends the set-up with the whole number, or with the first piece of it.
func (c *call) sendSetup(out *node.Outgoing, inPieces bool) bool {
	subject, number := c.side.Node.Subject, out.Draft.Get(node.CalledDigits)
	why := node.Tell("%s dials %s.", subject, number)
	c.digits = ""
	switch {
	case number == "" && c.user.settings.IAM != nil:
		why = node.Tell("%s starts a call, with no digits.", subject)
	case number == "":
		why = node.Tell("%s gives an ATM end system address.", subject)
	case inPieces:
		first := len(number)
		c.pieces = c.user.pieces(len(number))
		for _, piece := range c.pieces {
			first -= piece.Digits
		}
		c.digits = number[first:]
		out.Draft.Set(node.CalledDigits, number[:first])
		why = node.Tell("%s starts to dial %s. The first digits are %s.", subject, number, number[:first])
	}
	out.SayFirst(why.About(node.CalledDigits))
	if !c.side.Send(out) {
		return false
	}
	if c.side.Link.Protocol == node.Line && c.digits != "" {
		c.dialOn()
	}
	return true
}

// pieces divides the end of a number, and leaves at least one digit for the set-up.
// Unless the settings say otherwise, the set-up has a third of the digits, and the rest go in two pieces.
func (u *user) pieces(length int) (pieces []Piece) {
	wanted := u.settings.Pieces
	if len(wanted) == 0 {
		rest := length - (length+2)/3
		wanted = []Piece{{(rest + 1) / 2, digitPause}, {rest / 2, digitPause}}
	}
	for _, piece := range wanted {
		if piece.Digits = min(piece.Digits, length-1); piece.Digits > 0 {
			pieces, length = append(pieces, piece), length-piece.Digits
		}
	}
	return pieces
}

// dialOn dials the rest of the number.
func (c *call) dialOn() {
	wait := 0
	for _, piece := range c.pieces {
		digits, last := c.digits[:piece.Digits], piece.Digits == len(c.digits)
		c.digits, wait = c.digits[piece.Digits:], wait+piece.Wait
		c.timers.Wait(wait, func() { c.sendDigits(digits, last) })
	}
}

func (c *call) sendDigits(digits string, last bool) {
	side := c.side
	path := side.Link.Pick(node.CalledDigits, node.FurtherDigits)
	out := side.Compose(side.Link.Pick("INFORMATION", "SAM"),
		node.Tell("%s dials more digits: %s.", side.Node.Subject, digits).About(path))
	out.Draft.Set(path, digits)
	switch {
	case last && side.Link.Protocol == tables.DSS2:
		out.Draft.Add(node.SendingComplete)
		out.Say(side.Link.Say("The sending complete element says that these are the last digits.").About(node.SendingComplete))
	case last:
		out.Draft.Set(path, digits+node.ST)
		out.Say(side.Link.Say("These are the last digits. In ISUP the signal ST, which is shown as F, will follow them."))
	}
	side.Send(out)
}
