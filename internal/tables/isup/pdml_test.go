package isup_test

import (
	"encoding/xml"
	"math/bits"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/wire"
)

// lowerLayers is the octets that the oracle's captures have before the CIC.
const lowerLayers = 5

// A pdmlField is one line of tshark's tree.
type pdmlField struct {
	Name     string      `xml:"name,attr"`
	Show     string      `xml:"show,attr"`
	Pos      int         `xml:"pos,attr"`
	Size     int         `xml:"size,attr"`
	Children []pdmlField `xml:",any"`
}

func (f pdmlField) flatten(into []pdmlField) []pdmlField {
	into = append(into, f)
	for _, c := range f.Children {
		into = c.flatten(into)
	}
	return into
}

// dissect has tshark read the messages, and returns all the fields of each.
func dissect(t *testing.T, messages []*wire.Message) [][]pdmlField {
	t.Helper()
	var octets [][]byte
	for _, m := range messages {
		if m.Start == wire.FromType {
			t.Fatalf("%x has no CIC", m.Octets)
		}
		octets = append(octets, m.Octets)
	}
	var document pdmlField
	out := reference.Tshark(t, "-r", reference.ISUPCapture(t, octets), "-T", "pdml", "-o", "isup.defragment_apm:FALSE")
	if err := xml.Unmarshal(out, &document); err != nil || len(document.Children) != len(messages) {
		t.Fatalf("tshark gave %d packets for %d messages: %v", len(document.Children), len(messages), err)
	}
	var packets [][]pdmlField
	for _, packet := range document.Children {
		packets = append(packets, packet.flatten(nil))
	}
	return packets
}

// masks holds the bit mask of each of tshark's numeric ISUP and Q.931 fields, or 0 for whole octets.
var masks = map[string]uint64{}

func loadMasks(t *testing.T) {
	t.Helper()
	if len(masks) > 0 {
		return
	}
	for line := range strings.Lines(string(reference.Tshark(t, "-G", "fields"))) {
		c := strings.Split(line, "\t")
		if c[0] == "F" && (c[4] == "isup" || c[4] == "q931") && (strings.HasPrefix(c[3], "FT_UINT") || c[3] == "FT_BOOLEAN") {
			masks[c[2]], _ = strconv.ParseUint(c[6], 0, 64)
		}
	}
}

// span returns the bits of a field, counted as ours are.
func (f pdmlField) span() (from, to int) {
	from, to = 8*(f.Pos-lowerLayers), 8*(f.Pos-lowerLayers+f.Size)
	if mask := masks[f.Name]; mask != 0 {
		return to - bits.Len64(mask), to - bits.TrailingZeros64(mask)
	}
	return from, to
}

func (f pdmlField) number() int {
	n, err := strconv.ParseInt(strings.NewReplacer("True", "1", "False", "0").Replace(f.Show), 0, 64)
	if err != nil {
		return -1
	}
	return int(n)
}
