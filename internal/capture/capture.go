// Package capture reads signalling messages from pcap and pcapng files as they
// arrive, groups them into calls, and writes them as a file that Wireshark opens.
package capture

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/isuplab/isuplab/internal/mtp"
	"github.com/isuplab/isuplab/internal/wire"
)

// Options say how to read a capture.
type Options struct {
	Suite           *wire.Suite
	Protocol        string     // the key of the variant to take, where a carrier has several; empty leaves it to be recognised
	Label           *mtp.Label // the routing label; nil leaves it to be recognised
	Retransmissions bool       // report a message again each time that it is sent again
}

// Message is one signalling message. It owns its octets.
type Message struct {
	*Route
	Frame  int    // from 1, as Wireshark counts; a frame may hold several messages
	Time   int64  // nanoseconds since 1970
	Octets []byte // without lower layers
}

// Route is how a message travelled. Messages share routes, so that millions of
// them fit in memory: do not change one.
type Route struct {
	Protocol       string     // its key
	HasCIC         bool       // the octets start with the CIC, in a protocol that has one
	Label          *mtp.Label // of the network that the point codes belong to; nil without them
	OPC, DPC       uint32
	From, To       string   // point codes as that network writes them, or else addresses; empty if unknown
	CallID         string   // of the SIP message that carried it
	Channel        string   // which D channel, where the same two ends can have several
	Terminal       Terminal // on that channel
	Carrier        string   // such as "MTP2", "M3UA", "IUA" or "SIP-I"
	Retransmission bool
}

// Start says where the octets of a message begin, given its protocol.
func (r *Route) Start(p *wire.Protocol) wire.Start {
	if p.Circuit != nil && !r.HasCIC {
		return wire.FromType
	}
	return wire.Whole
}

// SetPointCodes makes the route one between two point codes. A nil label stands for ITU's.
func (r *Route) SetPointCodes(label *mtp.Label, opc, dpc uint32) {
	r.Label, r.OPC, r.DPC = cmp.Or(label, mtp.ITU), opc, dpc
	r.From, r.To = r.Label.PointCode(opc), r.Label.PointCode(dpc)
}

// AppendWords appends the carrier, the ends and all else that is known: "M3UA from 1-2-3 to 1-2-4".
func (r *Route) AppendWords(text []byte) []byte {
	text = append(text, r.Carrier...)
	if r.From != "" {
		text = append(append(append(append(text, " from "...), r.From...), " to "...), r.To...)
	}
	if r.Label == mtp.ITU && r.Label.Holds(r.OPC|r.DPC) {
		text = r.Label.AppendParts(append(text, " (in 3-8-3 form, "...), r.OPC)
		text = append(r.Label.AppendParts(append(text, " to "...), r.DPC), ')')
	}
	if r.Channel != "" {
		text = append(append(text, ", interface "...), r.Channel...)
	}
	if r.CallID != "" {
		text = strconv.AppendQuote(append(text, ", Call-ID "...), r.CallID)
	}
	if r.Retransmission {
		text = append(text, ", "+skipRetransmission...)
	}
	return text
}

// Marked returns a few words about a message, after a mark if it is a retransmission.
func (r *Route) Marked(words string) string {
	if r.Retransmission {
		return strings.TrimSpace("(retransmission) " + words)
	}
	return words
}

const gzipMagic = "\x1f\x8b\x08"

// IsGzip reports whether a file that starts with head is compressed with gzip. A [Reader] needs it unpacked.
func IsGzip(head []byte) bool { return bytes.HasPrefix(head, []byte(gzipMagic)) }

// Milliseconds rounds a length of time, as the times of messages give it, to whole milliseconds.
func Milliseconds(nanoseconds int64) int64 {
	return time.Duration(nanoseconds).Round(time.Millisecond).Milliseconds()
}
