package capture

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"strings"
)

const maxPointCode = 1<<14 - 1

// File returns messages as a pcap file that Wireshark opens without settings.
// Of each message it uses Time, Octets, Protocol, HasCIC, CallID, OPC and DPC;
// where both point codes are zero, the ends in From and To are numbered from 1.
//
// ISUP and B-ISUP go over MTP3. With anything else, all frames are exported
// PDUs, and ISUP without a CIC goes in a SIP message so that none is invented.
func File(messages []Message) []byte {
	w := Writer{narrow: true}
	for _, m := range messages {
		w.narrow = w.narrow && dissectorFor(m.Route) == "mtp3"
	}
	return w.Append(nil, messages)
}

// A Writer makes a file like [File], a part at a time. As it cannot know what
// will come, all its frames are exported PDUs. The zero value is ready.
type Writer struct {
	narrow bool // the frames are MTP3
	ends   map[string]int
}

// Append appends the next part of the file.
func (w *Writer) Append(file []byte, messages []Message) []byte {
	if w.ends == nil {
		kind := linkExported
		if w.narrow {
			kind = linkMTP3
		}
		file, w.ends = appendWords(file, 0xa1b2c3d4, 4<<16|2, 0, 0, 1<<18, uint32(kind)), map[string]int{}
	}
	for _, m := range messages {
		route := *m.Route
		if route.OPC == 0 && route.DPC == 0 {
			route.OPC, route.DPC = w.number(cmp.Or(m.From, "sender")), w.number(cmp.Or(m.To, "receiver"))
		}
		var frame []byte
		if !w.narrow {
			frame = exportedHeader(&route)
		}
		frame = append(append(frame, carrierHeader(&route, len(m.Octets))...), m.Octets...)
		if dissectorFor(&route) == "m3ua" {
			frame = append(frame, make([]byte, padded(len(m.Octets))-len(m.Octets))...)
		}
		time := max(m.Time, 0)
		file = appendWords(file, uint32(time/1e9), uint32(time%1e9/1e3), uint32(len(frame)), uint32(len(frame)))
		file = append(file, frame...)
	}
	return file
}

// number gives an end a point code. When they run out, they are used again.
func (w *Writer) number(end string) uint32 {
	if w.ends[end] == 0 {
		if len(w.ends) == maxPointCode {
			clear(w.ends)
		}
		w.ends[end] = len(w.ends) + 1
	}
	return uint32(w.ends[end])
}

func appendWords(data []byte, words ...uint32) []byte {
	for _, word := range words {
		data = binary.LittleEndian.AppendUint32(data, word)
	}
	return data
}

// dissectorFor names the lowest layer written for a route, as Wireshark does.
func dissectorFor(r *Route) string {
	switch {
	case r.Protocol == DSS2:
		return "q2931"
	case r.Protocol == ISUP && !r.HasCIC:
		return "sip"
	case r.OPC > maxPointCode || r.DPC > maxPointCode:
		return "m3ua"
	}
	return "mtp3"
}

func exportedHeader(r *Route) []byte {
	const standardITU, national = 1, 2
	header := append([]byte{0, tagDissector, 0, 8}, (dissectorFor(r) + "\x00\x00\x00\x00\x00")[:8]...)
	for i, code := range [...]uint32{r.OPC, r.DPC} {
		header = be.AppendUint32(append(header, 0, byte(tagOPC+i), 0, 8), code)
		header = append(header, 0, standardITU, national, 0)
	}
	return append(header, 0, tagEnd, 0, 0)
}

// carrierHeader returns what goes before a message of the given size.
func carrierHeader(r *Route, size int) []byte {
	const national = 2
	service := byte(serviceISUP)
	if r.Protocol == BISUP {
		service = serviceBISUP
	}
	switch dissectorFor(r) {
	case "mtp3":
		return appendWords([]byte{national<<6 | service}, r.OPC<<14|r.DPC)
	case "m3ua":
		var header []byte
		for _, word := range [...]uint32{0x01000101, uint32(24 + padded(size)), 0x0210<<16 | uint32(16+size), r.OPC, r.DPC} {
			header = be.AppendUint32(header, word)
		}
		return append(header, service, national, 0, 0)
	case "sip":
		callID := strings.Join(strings.Fields(r.CallID), "")
		if callID == "" {
			callID = "1@example.org"
		}
		return fmt.Appendf(nil, "INFO sip:exchange@example.net SIP/2.0\r\nCall-ID: %s\r\nCSeq: 1 INFO\r\n"+
			"Content-Type: application/ISUP; version=itu-t92+\r\nContent-Length: %d\r\n\r\n", callID, size)
	}
	return nil
}
