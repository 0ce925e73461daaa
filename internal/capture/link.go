package capture

import (
	"bytes"
	"encoding/binary"
	"strconv"
)

// Link types, as registered at tcpdump.org.
const (
	linkNull       = 0
	linkEthernet   = 1
	linkRawOld     = 12
	linkRaw        = 101
	linkLoop       = 108
	linkCooked     = 113
	linkMTP2Header = 139
	linkMTP2       = 140
	linkMTP3       = 141
	linkIPv4       = 228
	linkIPv6       = 229
	linkSCTP       = 248
	linkExported   = 252
	linkCooked2    = 276
)

// Tags of an exported PDU.
const (
	tagEnd             = 0
	tagDissector       = 12
	tagIPv4Source      = 20
	tagIPv4Destination = 21
	tagIPv6Source      = 22
	tagIPv6Destination = 23
	tagSourcePort      = 25
	tagDestinationPort = 26
	tagOPC             = 28
	tagDPC             = 29
)

const skipMalformed = "a header is too short or its length is wrong"

var be = binary.BigEndian

// dissector takes frames apart. Each layer is a method that returns why it
// found no message; the reason counts only if the whole frame gave none.
type dissector struct {
	found     func(Message)
	messages  int
	current   frame
	routes    map[routeKey]*Route
	fragments []*datagram
}

// frame is what the layers have learnt of the frame in hand.
type frame struct {
	number  int
	time    int64
	on      *link
	snapped bool
	depth   int  // of IP headers
	beyond  int  // octets after the IP packet
	exact   bool // an IP header's length agrees with the frame's, as it would not by chance
	routeKey
}

// routeKey is a route before its ends are put into words.
type routeKey struct {
	protocol, carrier, callID string
	hasCIC, hasCodes          bool
	opc, dpc                  uint32
	from, to                  address
}

func (d *dissector) linkLayer(kind int, data []byte) string {
	switch kind {
	case linkEthernet:
		return d.etherType(data, 12, 14)
	case linkCooked:
		return d.etherType(data, 14, 16)
	case linkCooked2:
		return d.etherType(data, 0, 20)
	case linkNull, linkLoop:
		return d.ip(after(data, 4))
	case linkRaw, linkRawOld, linkIPv4, linkIPv6:
		return d.ip(data)
	case linkSCTP:
		return d.sctp(data)
	case linkMTP2Header:
		return d.mtp2(after(data, 4), len(data) > 1 && data[1] == 1)
	case linkMTP2:
		return d.mtp2(data, false)
	case linkMTP3:
		return d.mtp3("MTP3", data)
	case linkExported:
		return d.exported(data)
	}
	return "link type " + strconv.Itoa(kind) + " is not supported"
}

// etherType reads a header of the given size whose EtherType is at the given place.
func (d *dissector) etherType(data []byte, at, size int) string {
	for len(data) >= size {
		kind := be.Uint16(data[at:])
		data = data[size:]
		switch kind {
		case 0x0800, 0x86dd:
			return d.ip(data)
		case 0x8100, 0x88a8, 0x9100: // VLAN tags
			at, size = 2, 4
		default:
			return "not IP"
		}
	}
	return skipMalformed
}

// exported reads Wireshark's exported PDU: tags, then the octets of a named protocol.
func (d *dissector) exported(data []byte) string {
	f, name := &d.current, ""
	for {
		if len(data) < 4 || len(data) < 4+int(be.Uint16(data[2:])) {
			return skipMalformed
		}
		tag, value := be.Uint16(data), data[4:4+int(be.Uint16(data[2:]))]
		data = data[4+len(value):]
		switch {
		case tag == tagEnd:
			return d.named(name, data)
		case tag == tagDissector:
			name = string(bytes.TrimRight(value, "\x00"))
		case len(value) < 4:
		case tag == tagIPv4Source, tag == tagIPv6Source:
			f.from.set(value)
		case tag == tagIPv4Destination, tag == tagIPv6Destination:
			f.to.set(value)
		case tag == tagSourcePort:
			f.from.port = be.Uint16(value[2:])
		case tag == tagDestinationPort:
			f.to.port = be.Uint16(value[2:])
		case tag == tagOPC:
			f.opc, f.hasCodes = be.Uint32(value), true
		case tag == tagDPC:
			f.dpc, f.hasCodes = be.Uint32(value), true
		}
	}
}

func (d *dissector) named(dissector string, data []byte) string {
	switch dissector {
	case "isup":
		return d.emit(ISUP, true, "exported PDU", data)
	case "q2931":
		return d.emit(DSS2, false, "exported PDU", data)
	case "mtp3":
		return d.mtp3("MTP3", data)
	case "mtp2", "mtp2_with_crc":
		return d.mtp2(data, false)
	case "m3ua", "m2ua", "m2pa":
		return d.sigtran(data)
	case "sctp":
		return d.sctp(data)
	case "sip", "sip.tcp":
		return d.sip(data)
	case "ip", "ipv6":
		return d.ip(data)
	case "eth", "eth_withoutfcs", "eth_withfcs", "eth_maybefcs":
		return d.linkLayer(linkEthernet, data)
	}
	return "an exported PDU of another protocol"
}

// emit reports a message of the current frame.
func (d *dissector) emit(protocol string, hasCIC bool, carrier string, octets []byte) string {
	if len(octets) == 0 {
		return skipMalformed
	}
	f := &d.current
	f.protocol, f.hasCIC, f.carrier = protocol, hasCIC, carrier
	d.messages++
	d.found(Message{d.route(&f.routeKey), f.number, f.time, bytes.Clone(octets)})
	return ""
}

func (d *dissector) route(key *routeKey) *Route {
	const maxRoutes = 256
	if route := d.routes[*key]; route != nil {
		return route
	}
	if d.routes == nil || len(d.routes) == maxRoutes {
		d.routes = map[routeKey]*Route{}
	}
	route := &Route{key.protocol, key.hasCIC, key.opc, key.dpc, key.from.String(), key.to.String(), key.callID, key.carrier}
	if key.hasCodes {
		route.From, route.To = strconv.FormatUint(uint64(key.opc), 10), strconv.FormatUint(uint64(key.dpc), 10)
	}
	d.routes[*key] = route
	return route
}
