package capture

import (
	"math/bits"
	"strconv"

	"github.com/isuplab/isuplab/internal/wire"
)

const skipManagement = "SIGTRAN management, no user data"

// Payload protocol identifiers of SCTP: none, IUA, M2UA, M3UA, SUA and M2PA.
const lastSigtranPayload = 5

// sctpUser reads a whole user message of SCTP. Its payload protocol identifier may be in either byte order,
// as senders get that wrong.
func (d *dissector) sctpUser(ppid uint32, payload []byte) string {
	ppid = min(ppid, bits.ReverseBytes32(ppid))
	direct := func(c wire.Carriers) bool { return uint32(c.Payload) == ppid }
	switch {
	case ppid <= lastSigtranPayload && len(payload) > 0 && payload[0] == 1:
		return d.sigtran(payload)
	case ppid > lastSigtranPayload && d.options.Suite.Carried(direct) != nil:
		return d.emitAs(direct, "SCTP", payload)
	}
	return d.sip(payload)
}

// The message classes of SIGTRAN that can hold user data (RFC 4666 §3.1.2).
const (
	classM3UA              = 1
	classIUA               = 5
	classM2UA              = 6
	classSUAConnectionless = 7
	classSUAConnections    = 8
	classM2PA              = 11
)

const sigtranHeader = 8 // octets

// sigtranLength returns the length that the common header gives (RFC 4666 §3.1), or 0 if there is no such header.
func sigtranLength(data []byte) int {
	if len(data) < sigtranHeader || data[0] != 1 || data[1] != 0 {
		return 0
	}
	return int(be.Uint32(data[4:]))
}

// IsSIGTRAN reports whether some octets are one whole message of SIGTRAN.
// Some senders count the padding of the last parameter and leave it out.
func IsSIGTRAN(data []byte) bool {
	length := sigtranLength(data)
	return length >= sigtranHeader && length >= len(data) && length <= padded(len(data))
}

// sigtran reads M3UA (RFC 4666 and its drafts), M2UA (RFC 3331), M2PA (RFC 4165) or IUA (RFC 4233).
// They share a header, whose message class tells them apart.
func (d *dissector) sigtran(data []byte) string {
	const typeData, lastIUADataType = 1, 4
	data = data[:min(len(data), sigtranLength(data))]
	if !IsSIGTRAN(data) {
		return skipMalformed
	}
	switch class, kind, body := data[2], data[3], data[sigtranHeader:]; {
	case class == classSUAConnectionless || class == classSUAConnections:
		return "SCCP's users over SUA"
	case class == classIUA && kind >= typeData && kind <= lastIUADataType:
		return d.iua(body, kind%2 == 0)
	case class > classM2PA:
		return "a SIGTRAN layer that is not supported"
	case kind != typeData:
	case class == classM2PA && len(body) > 9: // after the sequence numbers and the priority
		return d.mtp3("M2PA", body[9:])
	case class == classM3UA, class == classM2UA:
		return d.protocolData(body)
	}
	return skipManagement
}

// parameter returns the value of the parameter with a tag, or nil.
func parameter(parameters []byte, tag uint16) []byte {
	for len(parameters) >= 4 {
		length := int(be.Uint16(parameters[2:]))
		if length < 4 || length > len(parameters) {
			break
		}
		if be.Uint16(parameters) == tag {
			return parameters[4:length]
		}
		parameters = after(parameters, padded(length))
	}
	return nil
}

// protocolData reads the parameters of a DATA message of M3UA or M2UA.
func (d *dissector) protocolData(parameters []byte) string {
	const tagM3UA, tagM3UADraft, tagM2UA, tagM2UAWithLength = 0x0210, 0x0002, 0x0300, 0x0301
	if value := parameter(parameters, tagM3UA); len(value) >= 12 {
		f := &d.current
		f.opc, f.dpc, f.hasCodes = be.Uint32(value), be.Uint32(value[4:]), true
		reason := d.userPart("M3UA", pathKey{service: int(value[8]), network: value[9]}, value[12:])
		f.hasCodes = false // The frame's next chunk may be of another layer.
		return reason
	}
	if value := parameter(parameters, tagM2UA); value != nil {
		return d.mtp3("M2UA", value)
	}
	if value := parameter(parameters, tagM2UAWithLength); value != nil {
		return d.mtp3("M2UA", after(value, 1))
	}
	return d.mtp3("M3UA", parameter(parameters, tagM3UADraft)) // Draft 6 keeps the MTP3 header.
}

// iua reads the parameters of a data message of IUA. One association serves many D channels.
// An indication passes on what a D channel has brought, which we take to be from the user.
func (d *dissector) iua(parameters []byte, indication bool) string {
	const tagInterfaceNumber, tagInterfaceName, tagDataLink, tagData = 0x0001, 0x0003, 0x0005, 0x000e
	const longestName = 64
	data := parameter(parameters, tagData)
	if data == nil {
		return skipMalformed
	}
	if address := parameter(parameters, tagDataLink); len(address) >= 2 {
		if address[0]>>2 != 0 {
			return "IUA with a service other than call control"
		}
		d.current.terminal = Terminal{TEI: address[1] >> 1, Sends: indication}
	}
	if name := parameter(parameters, tagInterfaceName); name != nil {
		d.current.channel = strconv.Quote(string(name[:min(len(name), longestName)]))
	}
	if number := parameter(parameters, tagInterfaceNumber); len(number) == 4 {
		d.current.channel = strconv.FormatUint(uint64(be.Uint32(number)), 10)
	}
	reason := d.emitAs(overDChannel, "IUA", data)
	d.current.channel, d.current.terminal = "", Terminal{}
	return reason
}
