package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/lapd"
	"github.com/isuplab/isuplab/internal/mtp"
)

const alreadyDecoded = "this is a listing that is already decoded, and it does not have the message's octets. " +
	"In Wireshark, right-click the message and choose Copy, then \"as a Hex Stream\". " +
	"In an analyser or a log, turn on the hex view and copy that"

// namesFields reports whether a text names several fields of a message, as a decoded listing does.
func (r *reader) namesFields(text string) bool {
	const longName, enough, searched = 10, 2, 16 << 10
	text = strings.ToLower(text[:min(len(text), searched)])
	squeezed := strings.NewReplacer(" ", "", "-", "", "_", "", "'", "").Replace(text)
	names := []string{"messagetype", "callednumber", "callingnumber", "causevalue"}
	for _, m := range r.suite.Protocols[0].Parameters.Members {
		names = append(names, strings.ReplaceAll(m.Key, "-", ""))
	}
	has := func(name string) bool { return strings.Contains(squeezed, name) }
	names = slices.DeleteFunc(names, func(name string) bool { return len(name) < longName || !has(name) })
	return len(names) >= enough || has("isup(itu)") || has("isup(ansi)") || has(`"isup.`) || has("cdpn")
}

// refusal is the error for octets that are something other than a message of ours.
func (it Item) refusal(other string) error {
	if other == "" {
		return it.fail("the octets end inside the MTP header and routing label, or their service indicator does not fit")
	}
	return it.fail("this is " + other + ". ISUP Lab reads only the messages that set up and release calls: " +
		"look for one of those in the trace, or open this in Wireshark")
}

// asOtherTraffic returns the reading in which an item is other traffic of the same links. Its other is "" if it is not.
func (it Item) asOtherTraffic() Reading {
	best := Reading{other: it.given.other, score: score{misfit: otherTraffic}}
	o := it.reader.options
	if userInsists := o.Protocol != "" && o.Start != ""; userInsists || it.given.protocol != nil {
		return best
	}
	starts := it.starts()
	for _, start := range starts {
		other, misfit := it.otherAt(start, len(starts) == 1)
		if other != "" && (best.other == "" || misfit < best.misfit) {
			best.other, best.misfit = other, misfit
		}
	}
	return best
}

// otherAt names the other traffic, if any, that an item is from one start. That start is either known or a guess.
func (it Item) otherAt(start string, known bool) (other string, misfit int) {
	const mtp2Header, longestStatus = 3, 2
	octets := it.spellings[0].Octets
	inner, fits := below(start, octets)
	noCheckSequence := len(octets) == mtp2Header+len(inner)
	switch {
	case start == startType && !known && capture.IsSIGTRAN(octets):
		return "SIGTRAN link management, or SIGTRAN with another user part such as SCCP", otherTraffic
	case start == startCIC && !known:
		return sccpOrTCAP(octets), otherTraffic
	case start == startLAPD:
		return lapdManagement(octets)
	case start == startMTP2 && fits && len(inner) <= longestStatus && (known || noCheckSequence):
		return "MTP2 link management (a fill-in or link status unit)", shortControl
	case hasLabel(start) && (fits || known):
		return it.otherUserPart(inner, known, start == startMTP2)
	}
	return "", 0
}

// lapdManagement names a frame that controls the link, or manages terminal identifiers (Q.921 §3.6, §5.3).
func lapdManagement(octets []byte) (other string, misfit int) {
	frame, _ := lapd.Read(octets)
	controlsLink := frame.Service == lapd.CallControl && !frame.Information
	managesTerminals := frame.Service == lapd.Management && frame.Information && !frame.Numbered
	switch {
	case !frame.Regular || !controlsLink && !managesTerminals:
		return "", 0
	case frame.Numbered || len(frame.Content) > 0:
		return "LAPD link management", lapdNumbered
	}
	return "LAPD link management", shortControl
}

// The service indicators of other traffic (Q.704 §14.2.1).
const (
	serviceManagement = iota
	serviceTest
	serviceSpecialTest
	serviceSCCP
)

// otherUserPart names what follows a routing label. The service indicator alone is enough if MTP3 is known
// to be there. Behind an MTP2 length indicator, which can agree by chance, it only beats octets that fit nothing.
func (it Item) otherUserPart(octets []byte, known, inMTP2 bool) (other string, misfit int) {
	const spareBits, lastSCCPType = 0x30, 0x14 // Q.704 §14.2.2; Q.713 Table 1
	for _, label := range mtp.Labels {
		header, part, ok := label.Read(octets)
		if !ok || len(part) == 0 || it.reader.suite.OverMTP(header.Service, label.Key) != nil {
			continue
		}
		service, inside := header.Service, sccpOrTCAP(part)
		regular := octets[0]&spareBits == 0
		mayBeSCCP := regular && service == serviceSCCP && part[0] >= 1 && part[0] <= lastSCCPType
		switch {
		case service == serviceSCCP && strings.HasPrefix(inside, "SCCP"):
			return inside, otherTraffic
		case (service == serviceTest || service == serviceSpecialTest) && isLinkTest(part),
			service == serviceManagement && isTransferMessage(part, label):
			return userPartName(service), otherTraffic
		case known, regular && service == serviceManagement && isNetworkManagement(part):
			other, misfit = userPartName(service), shortControl
		case other == "" && (inMTP2 || mayBeSCCP):
			other, misfit = userPartName(service), unknownType
		}
	}
	return other, misfit
}

func userPartName(service int) string {
	name := mtp.UserPart(service)
	if service <= serviceSpecialTest {
		name = "link management: " + name
	}
	if !strings.Contains(name, "service indicator") {
		name += fmt.Sprintf(" (the service indicator is %d)", service)
	}
	return name
}

// isLinkTest recognises a test or its acknowledgement by the length of the pattern (Q.707 §5).
func isLinkTest(message []byte) bool {
	const test, acknowledgement, header = 0x11, 0x21, 2
	return len(message) > header && (message[0] == test || message[0] == acknowledgement) &&
		int(message[1]>>4) == len(message)-header
}

// isNetworkManagement goes by the size that each first heading code has under the ITU label (Q.704 §15.3).
func isNetworkManagement(message []byte) bool {
	sizes := [16]int{1: 2, 2: 1, 3: 3, 4: 3, 5: 3, 6: 1, 7: 1, 10: 4}
	return message[0]>>4 != 0 && sizes[message[0]&15] == len(message)
}

// isTransferMessage recognises one that prohibits, restricts, allows or tests a route, with a point code of 24 bits.
func isTransferMessage(message []byte, label *mtp.Label) bool {
	return label.Holds(1<<23) && len(message) == 4 && slices.Contains([]byte{0x14, 0x34, 0x54, 0x15, 0x25}, message[0])
}

// sccpOrTCAP recognises connectionless SCCP by its three pointers (Q.713 §4.10, §4.18), and TCAP by its tag and length.
func sccpOrTCAP(octets []byte) string {
	if len(octets) < longSize {
		return ""
	}
	if isTCAP(octets) {
		return "TCAP"
	}
	first := map[byte]int{0x09: 2, 0x0a: 2, 0x11: 3, 0x12: 3}[octets[0]] // where each message type has its pointers
	next := 2*first + 1                                                  // where the next part must start
	var data []byte
	for pointer := first; pointer < first+3; pointer++ {
		if first == 0 || next >= len(octets) || pointer+int(octets[pointer]) != next {
			return ""
		}
		end := next + 1 + int(octets[next])
		data, next = octets[next+1:min(end, len(octets))], end
	}
	if len(data) >= longSize && isTCAP(data) {
		return "SCCP that carries TCAP"
	}
	return "SCCP"
}

func isTCAP(octets []byte) bool {
	messageTags := []byte{0x61, 0x62, 0x64, 0x65, 0x67, 0xe1, 0xe2, 0xe3, 0xe4, 0xe5, 0xe6}
	firstPartTags := []byte{0x48, 0x49, 0x6b, 0x6c, 0xc7}
	short := int(octets[1]) == len(octets)-2 && slices.Contains(firstPartTags, octets[2])
	long := octets[1] == 0x81 && int(octets[2]) == len(octets)-3
	return slices.Contains(messageTags, octets[0]) && (short || long)
}
