package capture

import (
	"encoding/binary"
	"strconv"
)

// Service indicators (Q.704).
const (
	serviceISUP  = 5
	serviceBISUP = 9
)

// mtp2 reads a signal unit (Q.703), with the longer header of Annex A if extended.
func (d *dissector) mtp2(data []byte, extended bool) string {
	if len(data) < 3 {
		return skipMalformed
	}
	fits := func(length, header int) bool { return len(data) == header+length || len(data) == header+length+2 }
	header, length := 3, int(data[2]&0x3f)
	open := length == 63 // stands for 63 or more
	if len(data) >= 6 {
		long := int(binary.LittleEndian.Uint16(data[4:]) & 0x1ff)
		if extended || !fits(length, header) && (!open || len(data) < 3+63) && fits(long, 6) {
			header, length, open = 6, long, false
		}
	}
	unit, on := data[header:], d.current.on
	switch {
	case length < 3:
		return "MTP2 fill-in or link status"
	case !open && fits(length, header):
		on.checked, unit = len(unit) > length, unit[:length]
	case d.current.snapped || len(unit) < 2:
	case on.checked || EndsInCheckSequence(data):
		unit = unit[:len(unit)-2]
	}
	return d.mtp3("MTP2", unit)
}

// EndsInCheckSequence reports whether the last two octets of an MTP2 signal
// unit are the check bits (Q.703) of the others.
func EndsInCheckSequence(unit []byte) bool {
	const polynomial, remainder = 0x8408, 0xf0b8
	crc := uint16(0xffff)
	for _, octet := range unit {
		crc ^= uint16(octet)
		for range 8 {
			crc = crc>>1 ^ (crc&1)*polynomial
		}
	}
	return crc == remainder
}

// mtp3 reads the service information octet and the ITU routing label.
func (d *dissector) mtp3(carrier string, data []byte) string {
	if len(data) < 5 {
		return skipMalformed
	}
	label := binary.LittleEndian.Uint32(data[1:])
	return d.userPart(carrier, data[0]&15, label>>14&0x3fff, label&0x3fff, data[5:])
}

func (d *dissector) userPart(carrier string, service byte, opc, dpc uint32, data []byte) string {
	f := &d.current
	f.opc, f.dpc, f.hasCodes = opc, dpc, true
	switch service {
	case serviceISUP:
		return d.emit(ISUP, true, carrier, data)
	case serviceBISUP:
		return d.emit(BISUP, false, carrier, data)
	case 0, 1, 2:
		return "MTP3 network management or testing"
	case 3:
		return "SCCP"
	}
	return "another user part, service indicator " + strconv.Itoa(int(service))
}
