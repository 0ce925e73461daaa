package isup_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/wire"
)

// A disagreement is a place where we and tshark 4.0 read valid octets differently.
type disagreement struct {
	field string // tshark's field,
	from  string // or the end of one of our paths, with "=value" if it matters: from there to the end of its parameter
	right string
}

var disagreements = []disagreement{
	{field: "isup.forw_call_ported_num_trans_indicator", right: "We are, with pycrate: Q.763 leaves bits M to P to national use, and this is ANSI's meaning."},
	{field: "isup.forw_call_qor_attempt_indicator", right: "We are, for the same reason."},
	{field: "isup.signalling_point_code", right: "We are, with pycrate: a point code is sent low octet first, as in the routing label."},
	{field: "isup.origination_isc_point_code", right: "We are, for the same reason."},
	{field: "q931.network_service", right: "We think we are: tshark reads this from the diagnostic's extension bit. Ours is provisional."},
	{field: "q931.extension_condition_type", right: "We think we are: tshark reads this from a spare bit. Ours is provisional."},
	{field: "q931.user.len", right: "Both: this is a count that tshark works out, and not a field."},
	{field: "q931.netid.length", right: "Both: tshark reads seven of the length's eight bits."},
	{field: "q931.channel.slot_map", right: "Both: tshark shows the map an octet at a time."},
	{field: "q931.transit_delay", right: "Both: tshark gives a delay a wrong position. Its value is compared in the q931 tests."},
	{field: "q931.cumulative_transit_delay", right: "Both, for the same reason."},
	{field: "q931.requested_end_to_end_transit_delay", right: "Both, for the same reason."},
	{field: "q931.maximum_end_to_end_transit_delay", right: "Both, for the same reason."},
	{from: "call-state.coding-standard", right: "We think we are: tshark's mask for it overlaps the state. Ours is provisional."},
	{from: "transit-network-selection.type-of-network-identification", right: "We are, with tshark's own DSS2 decoder: here it expects a length, as in network-specific facilities."},
	{from: "facility.protocol-profile", right: "Both: tshark holds components to QSIG's definitions, which random ones break. TestComponentsEqualTsharks compares sound ones."},
	{from: "layer-1-protocol=8", right: "We are: octet 5b has a V.110 or a V.120 form, and tshark reads one after the other."},
	{from: "stop-bits", right: "We are: tshark takes octet 5c for that second form of 5b."},
	{from: "layer-3-protocol=16", right: "We think we are: the octet after a user-specified protocol is the user's own, and tshark reads a packet size in it."},
	{from: "layer-3-protocol=11", right: "Both: tshark joins the two halves of the TR 9577 identifier."},
	{from: "user-service-information.layer-3-protocol", right: "We are: tshark reads the octets after it as low layer compatibility has them."},
	{from: "bearer-capability.layer-3-protocol", right: "We are, for the same reason."},
	{from: "shift.codeset", right: "Neither can know: tshark reads one vendor's elements in another codeset, whose contents we keep as octets."},
	{from: "application-transport.context=3", right: "Both: tshark stops at elements that are out of order, as random ones are. TestChargingEqualsTsharks compares sound ones."},
	{from: "codec-information", right: "We are: tshark reads the settings of every mobile codec as those of narrowband AMR."},
	{from: "wideband-configuration", right: "We think we are, for the same reason. Ours is provisional."},
	{field: "nsap.iana_icp", right: "Both: tshark marks one of its two octets."},
	{from: "application-transport.application-information", right: "We are: told not to join segments, tshark reads one as if it were the whole."},
	{from: "segmented-message.segmented-message-type", right: "Both: tshark looks for the rest of the segment, which an access transport does not have."},
	{from: "context-second-octet", right: "Neither can know: no application has a two-octet code, so the layout after one is open."},
	{from: "circuit-assignment-map.map", right: "We are, with pycrate: the map has at most four octets, and tshark wants five."},
	{from: "embedded-message.message-type", right: "Both: tshark gives the embedded message's type a wrong position."},
}

// offsets are added to our value to give the one that tshark shows.
var offsets = map[string]int{"isup.range_indicator": 1}

// A comparison checks our fields against tshark's, by where their bits are.
type comparison struct {
	names  map[string][]string // our keys for each of tshark's fields
	agreed map[string]int
	met    map[disagreement]bool
}

func newComparison(t *testing.T) *comparison {
	t.Helper()
	loadMasks(t)
	c := &comparison{map[string][]string{}, map[string]int{}, map[disagreement]bool{}}
	for _, row := range reference.Rows(t, "testdata/tshark-names.tsv") {
		c.names[row["tshark"]] = strings.Fields(row["ours"])
	}
	return c
}

// differences lists each of tshark's fields that we do not read with the same bits, name and value.
func (c *comparison) differences(m *wire.Message, fields []pdmlField) []string {
	var found []string
	for _, f := range fields {
		if why := c.difference(m, f); why != "" && !c.listed(m, f) {
			found = append(found, fmt.Sprintf("%s = %s: %s", f.Name, f.Show, why))
		}
	}
	return found
}

func (c *comparison) listed(m *wire.Message, f pdmlField) bool {
	at, _ := f.span()
	for _, d := range disagreements {
		applies := d.field == f.Name
		for leaf := range m.Root.Leaves() {
			if path := leaf.Path(); d.from == "" || !strings.HasSuffix(path, d.from) && !strings.HasSuffix(path+"="+leaf.Value, d.from) {
				continue
			}
			top, _, _ := strings.Cut(leaf.Path(), ".")
			applies = applies || f.Name == malformed || at < 0 || at >= 8*len(m.Octets) || leaf.From <= at && at <= m.Root.Child(top).To
		}
		if applies {
			c.met[d] = true
			return true
		}
	}
	return false
}

const malformed = "_ws.malformed"

func (c *comparison) difference(m *wire.Message, f pdmlField) string {
	_, numeric := masks[f.Name]
	switch {
	case f.Name == malformed:
		return "tshark cannot read the message"
	case f.Size == 0 || !numeric && c.names[f.Name] == nil:
		return ""
	case strings.HasSuffix(f.Name, "_address_signal_digit"), f.Name == "isup.mandatory_variable_parameter_pointer":
		return "" // Numbers are compared whole, and tshark gives these pointers a wrong position.
	}
	from, to := f.span()
	var inside []*wire.Node
	for leaf := range m.Root.Leaves() {
		if leaf.From < to && leaf.To > from {
			inside = append(inside, leaf)
		}
	}
	// Digits share their last octet with the filler, and a low-first number with its spare bits.
	if len(inside) == 2 && (inside[1].Key() == "filler" || len(inside[0].Bits()) > 1) {
		inside, from, to = inside[:1], inside[0].From, inside[0].To
	}
	switch {
	case len(inside) == 0:
		return "we have nothing there"
	case len(inside) > 1 && masks[f.Name] == 0 && inside[0].From == from && inside[len(inside)-1].To == to:
		return "" // We take apart what tshark shows as whole octets.
	case len(inside) > 1 || inside[0].From != from || inside[0].To != to:
		return "its bits are not those of " + inside[0].Path()
	}
	leaf := inside[0]
	key := leaf.Key()
	if key == "" {
		key = leaf.Parent.Key()
	}
	if !slices.Contains(c.names[f.Name], key) {
		return "we call it " + key
	}
	ours, theirs := leaf.Value, f.Show
	switch {
	case numeric && leaf.Form() == wire.FormOctets:
		theirs = fmt.Sprintf("%0*x", len(ours), f.number())
	case numeric:
		ours, theirs = strconv.Itoa(leaf.Number+offsets[f.Name]), strconv.Itoa(f.number())
	}
	if ours != theirs {
		return "we read " + leaf.Value
	}
	c.agreed[f.Name]++
	return ""
}
