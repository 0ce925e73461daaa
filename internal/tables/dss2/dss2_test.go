package dss2_test

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/internal/wire/wiretest"
)

var dss2 = tables.Standard().Protocol(tables.DSS2)

func decode(t *testing.T, text string, start wire.Start) *wire.Message {
	t.Helper()
	octets, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return dss2.Decode(octets, start)
}

func TestCorpus(t *testing.T) {
	rows := reference.Rows(t, reference.Shared(t, "corpus/dss2.tsv"))
	if len(rows) != 16 {
		t.Fatalf("the corpus has %d rows", len(rows))
	}
	var messages []*wire.Message
	for _, row := range rows {
		m := decode(t, row["hex"], wire.Whole)
		wiretest.Lossless(t, tables.Standard(), m)
		var elements []string
		for _, n := range m.Root.Children {
			if n.Parameter != nil {
				elements = append(elements, fmt.Sprintf("0x%02x", n.Octets()[0]))
			}
		}
		reference, _ := m.Int("call-reference.value")
		cause := ""
		if value, ok := m.Int("cause.cause-value"); ok {
			cause = fmt.Sprintf("0x%02x", value)
		}
		got := []string{m.Name(), m.Get("call-reference.flag"), fmt.Sprintf("%06x", reference), strings.Join(elements, ","), cause}
		want := []string{strings.TrimSuffix(row["tshark_name"], "[Malformed Packet]"), row["tshark_flag"], row["tshark_call_ref"], row["tshark_ies"], row["tshark_cause"]}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", row["note"], got, want)
		}
		conforms := !strings.Contains(row["kind"], "nonconforming")
		if conforms != (len(m.Problems) == 0) {
			t.Errorf("%s: problems %v", row["note"], m.Problems)
		}
		if conforms {
			messages = append(messages, m)
		}
	}
	compare(t, messages)
}

// A twin is one of tshark's fields, and the paths that it reads.
type twin struct {
	field, paths string
}

const numbers = "called-party-number.* calling-party-number.*"

var twins = []twin{
	{"message_type", "message-type"}, {"message_len", "length"}, {"call_ref_flag", "call-reference.flag"},
	{"aal_type", "aal-parameters.aal-type"},
	{"aal1.forward_max_cpcs_sdu_size", "aal-parameters.forward-maximum-sdu-size"},
	{"aal1.backward_max_cpcs_sdu_size", "aal-parameters.backward-maximum-sdu-size"},
	{"aal1.sscs_type", "aal-parameters.sscs-type"},
	{"atm_identifier_value", "atm-traffic-descriptor.forward-pcr01 atm-traffic-descriptor.backward-pcr01 atm-traffic-descriptor.forward-scr0 atm-traffic-descriptor.backward-mbs01"},
	{"bearer_class", "broadband-bearer-capability.bearer-class"},
	{"atm_transfer_capability", "broadband-bearer-capability.atm-transfer-capability"},
	{"susceptibility_to_clipping", "broadband-bearer-capability.susceptibility-to-clipping"},
	{"user_plane_connection_configuration", "broadband-bearer-capability.configuration"},
	{"high_layer_information_type", "broadband-high-layer-information.type"},
	{"bband_low_layer_info.user_info_l2_proto", "broadband-low-layer-information.layer-2-protocol"},
	{"bband_low_layer_info.user_info_l3_proto", "broadband-low-layer-information.layer-3-protocol"},
	{"number.type", strings.ReplaceAll(numbers, "*", "type-of-number")},
	{"number.plan", strings.ReplaceAll(numbers, "*", "numbering-plan")},
	{"number.string", strings.ReplaceAll(numbers, "*", "digits")},
	{"number.presentation_indicator", "calling-party-number.presentation-indicator"},
	{"number.screening_indicator", "calling-party-number.screening-indicator"},
	{"party_subaddr.type_of_subaddress", "called-party-subaddress.type-of-subaddress"},
	{"conn_id.preferred_exclusive", "connection-identifier.preferred-exclusive"},
	{"conn_id.vpci", "connection-identifier.vpci"}, {"conn_id.vci", "connection-identifier.vci"},
	{"e2e_transit_delay.cumulative", "end-to-end-transit-delay.cumulative"},
	{"qos_class_forward", "quality-of-service.forward-class"}, {"qos_class_backward", "quality-of-service.backward-class"},
	{"oam_traffic_descriptor.shaping_indicator", "oam-traffic-descriptor.shaping-indicator"},
	{"oam_traffic_descriptor.management_indicator", "oam-traffic-descriptor.fault-management-indicator"},
	{"oam_traffic_descriptor.forward_f5_flow_indicator", "oam-traffic-descriptor.forward-f5-flow"},
	{"oam_traffic_descriptor.backward_f5_flow_indicator", "oam-traffic-descriptor.backward-f5-flow"},
	{"transit_network_sel.network_identification", "transit-network-selection.digits"},
	{"broadband_repeat_indicator", "broadband-repeat-indicator.priority"},
	{"endpoint_reference.identifier_value", "endpoint-reference.value"}, {"endpoint_state", "endpoint-state"},
	{"cause.location", "cause.location"}, {"cause.value", "cause.cause-value"},
	{"call_state", "call-state"}, {"restart_indicator", "restart-indicator.class"},
}

// compare has tshark read the messages, and returns how many values each of its fields gave.
func compare(t *testing.T, messages []*wire.Message) map[string]int {
	var octets [][]byte
	for _, m := range messages {
		octets = append(octets, m.Octets)
	}
	var fields []string
	for _, twin := range twins {
		fields = append(fields, "q2931."+twin.field)
	}
	counts := map[string]int{}
	for i, packet := range reference.Fields(t, reference.DSS2Capture(t, octets), fields) {
		for _, twin := range twins {
			// tshark reads past the end of some elements, so it may have further values.
			theirs := packet["q2931."+twin.field]
			for path := range strings.FieldsSeq(twin.paths) {
				n := messages[i].Find(path)
				// It gives digits as text only for E.164.
				if n == nil || twin.field == "number.string" && n.Parent.Get("numbering-plan") != "1" {
					continue
				}
				counts[twin.field]++
				if len(theirs) == 0 || !equal(n, theirs[0]) {
					t.Errorf("%x: %s is %s, but tshark has %q", octets[i], path, n.Value, theirs)
					break
				}
				theirs = theirs[1:]
			}
		}
	}
	return counts
}

func equal(n *wire.Node, theirs string) bool {
	number, err := strconv.ParseInt(theirs, 0, 64)
	return n.Value == theirs || n.Form() != wire.FormText && err == nil && int(number) == n.Number
}

// randomValue picks what a user could: one of a leaf's choices, any number that fits, or some digits.
func randomValue(r *rand.Rand, n *wire.Node) string {
	if n.Form() == wire.FormText {
		return strconv.Itoa(1 + r.IntN(1<<30))
	}
	if n.Form() == wire.FormChoice {
		return strconv.Itoa(n.Choices()[r.IntN(len(n.Choices()))].Low)
	}
	return strconv.Itoa(r.IntN(1 << (n.To - n.From)))
}

func TestTsharkReadsRandomMessages(t *testing.T) {
	r := rand.New(rand.NewPCG(2931, 1))
	var messages []*wire.Message
	for range 150 {
		kind := dss2.Messages[r.IntN(len(dss2.Messages))]
		d := dss2.NewDraft(kind.Acronym)
		var paths []string
		for _, twin := range twins[2:] {
			paths = append(paths, strings.Fields(twin.paths)...)
		}
		for _, path := range paths {
			d.Add(path)
		}
		d.Set("called-party-subaddress.subaddress", "5031")
		m, err := d.Encode()
		for _, path := range paths {
			if err != nil {
				t.Fatal(err)
			}
			// An address, or another adaptation layer, has other fields.
			if n := m.Find(path); n.Key() == "numbering-plan" {
				m, err = m.Set(path, []string{"0", "1", "1", "1", "1", "9"}[r.IntN(6)])
			} else if n.Key() == "type-of-subaddress" || n.Key() == "aal-type" {
				m, err = m.Set(path, map[string][]string{"aal-type": {"3", "5"}, "type-of-subaddress": {"0", "2"}}[n.Key()][r.IntN(2)])
			} else {
				m, err = m.Set(path, randomValue(r, n))
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		messages = append(messages, m)
	}
	counts := compare(t, messages)
	for _, twin := range twins {
		if counts[twin.field] < len(messages) {
			t.Errorf("%s was compared only %d times", twin.field, counts[twin.field])
		}
	}
}

func TestLayouts(t *testing.T) {
	for _, c := range []struct{ element, want string }{
		{"70 80 0015 82 47 0005 80ffe1000000f21a0001 020000000002 07",
			"aesa.afi=71 aesa.icd=0005 aesa.ho-dsp=80ffe1000000f21a0001 aesa.esi=020000000002 aesa.selector=7"},
		{"70 80 0015 82 39 840f 80ffe1000000f21a0001 020000000002 00", "aesa.dcc=840F"},
		{"6c 80 0016 02 a3 45 000012025550142f 00000001 020000000002 00", "presentation-indicator=1 screening-indicator=3 aesa.e164=000012025550142F aesa.ho-dsp=00000001"},
		{"71 80 0015 90 47 0005 80ffe1000000f21a0001 020000000002 00", "aesa.icd=0005"},
		{"5f 80 0009 6b 40 80 80 00a03e 0004", "layer-3-protocol=11 snap.oui=00a03e snap.pid=0004"},
		{"42 f2 0007 01 0005 03 00c8 0a", "compatibility.coding-standard=3 compatibility.flag=1 compatibility.action-indicator=2 cumulative=5 maximum=200 network-generated.identifier=10"},
		{"08 80 0004 82 e3 59 5c", "location=2 cause-value=99 identifier=89 identifier[2]=92"},
	} {
		m := decode(t, c.element, wire.Parameters)
		if len(m.Problems) > 0 {
			t.Errorf("%s: %s", c.element, m.Problems[0].Text)
		}
		for want := range strings.FieldsSeq(c.want) {
			path, value, _ := strings.Cut(want, "=")
			if got := m.Root.Children[0].Get(path); got != value {
				t.Errorf("%s: %s is %q, want %s", c.element, path, got, value)
			}
		}
	}
}

func TestReceiversChecks(t *testing.T) {
	for hex, want := range map[string]string{
		"08 03 000001 0f 80 0000":                                "that of DSS2 is 9",
		"09 03 000001 4d 80 0000":                                "Cause is mandatory in RELEASE",
		"09 03 000001 0f 80 0006 5c800002 0000":                  "not expected in CONNECT ACKNOWLEDGE",
		"09 03 000001 7b 80 0006 70800002 81 41":                 "not IA5 digits",
		"09 03 000001 88 80 000c 59800008 84000001 90000002":     "above the peak cell rate",
		"09 03 000001 88 80 000c 59800008 84000001 84000002":     "should occur only once",
		"09 03 000001 7b 80 000a 70800006 82 47 0005 80ff":       "too short",
		"09 03 000001 02 80 0009 5a800005 8f 0000 0020":          "spare code",
		"09 03 000001 02 80 000a 5a800006 88 0000 0020 00":       "more than its fields need",
		"09 03 000001 02 80 0009 5a800005 88 0000 0020 00 00 00": "is followed by",
	} {
		if m := decode(t, hex, wire.Whole); len(m.Problems) != 1 || !strings.Contains(m.Problems[0].Text, want) {
			t.Errorf("%s: got %v, want one problem with %q", hex, m.Problems, want)
		}
	}
}
