// Package lapd reads the header of a frame on the ISDN D channel (Q.921 §3.3, §3.4), for captures and pastes alike.
package lapd

import "slices"

// The service access point identifiers.
const (
	CallControl = 0
	Management  = 63
)

// A Frame is a header and what follows it.
type Frame struct {
	Service     int  // the service access point identifier
	TEI         byte // the terminal endpoint identifier
	FromNetwork bool // in a frame with information, which is always a command (Q.921 §3.3.2)
	Numbered    bool // its control field has two octets
	Information bool // it carries information, numbered or not
	Content     []byte

	// Regular is set if the address has two octets, and a frame without information has a known type and no content.
	Regular bool
}

// Read reads a frame with no flags and no check sequence. It reports whether the header is there.
func Read(octets []byte) (f Frame, ok bool) {
	const controlAt, pollBit, unnumberedInformation = 2, 0x10, 0x03
	if len(octets) <= controlAt {
		return f, false
	}
	control := octets[controlAt]
	f = Frame{Service: int(octets[0] >> 2), TEI: octets[1] >> 1, FromNetwork: octets[0]&2 != 0, Numbered: control&3 != 3}
	header := controlAt + 1
	if f.Numbered {
		header++
	} else {
		control &^= pollBit
	}
	f.Information = control&1 == 0 || control == unnumberedInformation
	f.Content = octets[min(header, len(octets)):]
	linkControl := len(octets) == header && slices.Contains([]byte{0x01, 0x05, 0x09, 0x0f, 0x43, 0x63, 0x6f}, control)
	f.Regular = octets[0]&1 == 0 && octets[1]&1 == 1 && (f.Information || linkControl)
	return f, true
}
