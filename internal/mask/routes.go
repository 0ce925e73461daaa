package mask

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
)

// Route returns a route with other addresses, Call-ID and name of its interface.
func (k *Masker) Route(r *capture.Route) *capture.Route {
	own := *r
	if r.Label == nil && r.Carrier != capture.LAPD && r.From+r.To != "" {
		own.From, own.To = k.end(r.From), k.end(r.To)
		note(&k.replaced, "IP addresses")
	}
	if r.CallID != "" {
		own.CallID = k.letters(r.CallID, 16) + "@masked.invalid"
		note(&k.replaced, "Call-IDs")
	}
	if strings.HasPrefix(r.Channel, `"`) { // Otherwise it is a number, which stays as a CIC does.
		own.Channel = strconv.Quote(k.letters(r.Channel, 8))
		note(&k.replaced, "Names of interfaces")
	}
	if own == *r {
		return r
	}
	return &own
}

func (k *Masker) letters(original string, count int) string {
	random, letters := k.secret.stream([]byte(original)), make([]byte, count)
	for i := range letters {
		letters[i] = 'a' + byte(random.Uint64()%26)
	}
	return string(letters)
}

// end replaces an address as a route writes it. The port stays, as it tells apart the links of one host.
func (k *Masker) end(original string) string {
	host, port := original, ""
	if i := strings.LastIndexByte(original, ':'); i > strings.LastIndexByte(original, ']') {
		host, port = original[:i], original[i:]
	}
	if strings.HasPrefix(host, "[") {
		n := k.addressNumber(host)
		return fmt.Sprintf("[2001:2::%x:%x]%s", n>>16, n&0xFFFF, port)
	}
	var a [4]byte
	k.address(host, a[:])
	return fmt.Sprintf("%d.%d.%d.%d%s", a[0], a[1], a[2], a[3], port)
}

// address overwrites the 4 or 16 octets of an IP address with one from the ranges that are kept for
// benchmarks, 198.18.0.0/15 and 2001:2::/48. No host on the Internet has one.
func (k *Masker) address(original string, octets []byte) {
	n := k.addressNumber(original)
	if clear(octets); len(octets) == 4 {
		n += 198<<24 | 18<<16
	} else {
		copy(octets, "\x20\x01\x00\x02")
	}
	binary.BigEndian.PutUint32(octets[len(octets)-4:], n)
}

// addressNumber counts addresses from 1 as they appear. To bound memory, it forgets them if they are very many.
func (k *Masker) addressNumber(original string) uint32 {
	const mostAddresses = 1 << 16
	if k.addresses[original] == 0 {
		if len(k.addresses) == mostAddresses {
			clear(k.addresses)
		}
		k.addressCount++
		k.addresses[original] = k.addressCount
	}
	return k.addresses[original]
}
