package node

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/isuplab/isuplab/internal/wire"
)

// firstVCI is the lowest virtual channel that is free for calls.
const firstVCI = 32

// Channels gives out the virtual channels of one broadband link. B-ISUP and DSS2 do this in the same way.
type Channels struct {
	Parameter string // the one that names a channel
	given     int
}

// Assign picks a side's channel, and names it in a message. It is for the end that assigns the link.
func (c *Channels) Assign(side *Side, out *Outgoing) {
	if c.shared(side) {
		return
	}
	vpci, vci := strconv.Itoa(side.Link.VPCI), strconv.Itoa(firstVCI+c.given)
	c.given++
	out.Draft.Set(c.Parameter+".vpci", vpci)
	out.Draft.Set(c.Parameter+".vci", vci)
	out.Say(side.Link.Say("%s assigns the channels on this link, and picks VPCI %s, VCI %s.", side.Node.Subject, vpci, vci).
		About(c.Parameter))
	allocate(side, vpci, vci)
}

// Learn reads a side's channel from a message of the end that assigns the link.
func (c *Channels) Learn(side *Side, m *wire.Message) {
	if !c.shared(side) {
		const missing = "not given"
		allocate(side, cmp.Or(m.Get(c.Parameter+".vpci"), missing), cmp.Or(m.Get(c.Parameter+".vci"), missing))
	}
}

// shared reports whether the side is a further party's, which needs no channel.
func (c *Channels) shared(side *Side) bool {
	if side.Root != nil {
		side.Allocate("Leaf", "shares the first party's channel")
	}
	return side.Root != nil
}

func allocate(side *Side, vpci, vci string) {
	side.Allocate("Channel", fmt.Sprintf("VPCI %s, VCI %s", vpci, vci))
	side.Control.Allocated(side)
}
