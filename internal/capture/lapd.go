package capture

import (
	"strconv"

	"github.com/isuplab/isuplab/internal/lapd"
	"github.com/isuplab/isuplab/internal/wire"
)

// LAPD is the carrier of a route whose ends are the two sides of a D channel.
const LAPD = "LAPD"

// A Terminal is the user's end of a D channel. A basic rate line can have several.
type Terminal struct {
	TEI   byte // the terminal endpoint identifier; 0 where there is only one, as on a primary rate line
	Sends bool // the message is from it
}

// ends names the sender and the receiver of a LAPD frame.
func (t Terminal) ends() (from, to string) {
	const broadcast = 127
	name := "terminal " + strconv.Itoa(int(t.TEI))
	switch t.TEI {
	case 0:
		name = "user"
	case broadcast:
		name = "all terminals"
	}
	if t.Sends {
		return name, "network"
	}
	return "network", name
}

func overDChannel(c wire.Carriers) bool { return c.DChannel }

// linuxLAPD reads LAPD after the header that Linux puts before it.
func (d *dissector) linuxLAPD(data []byte) string { return d.lapd(after(data, 16)) }

// lapd reads a frame of the ISDN D channel (Q.921).
func (d *dissector) lapd(data []byte) string {
	frame, ok := lapd.Read(data)
	switch {
	case !ok:
		return skipMalformed
	case frame.Service == lapd.Management || !frame.Information:
		return "LAPD link management"
	case frame.Service != lapd.CallControl:
		return "LAPD with a service other than call control"
	}
	d.current.terminal = Terminal{TEI: frame.TEI, Sends: !frame.FromNetwork}
	return d.emitAs(overDChannel, LAPD, frame.Content)
}
