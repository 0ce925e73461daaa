package sim

import (
	"encoding/hex"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
)

func TestExamplesAreSound(t *testing.T) {
	alerting := []string{"edit-malformed", "gvns-no-backward", "gvns-q767", "multirate-2x64k", "isup-lost-rlc"}
	withProblems := []string{"edit-malformed", "tmr-at-gateway"}
	seen := map[string]bool{}
	eachExample(func(name string) {
		s, r := scenario.LoadExample(name), example(t, name)
		checkEnding(t, s, r)
		if seen[name] || s.Title == "" || s.About == "" || (r.Alerts != nil) != slices.Contains(alerting, name) {
			t.Errorf("%s: %q, %q, %v", name, s.Title, s.About, r.Alerts)
		}
		seen[name] = true
		for _, step := range r.Steps {
			if len(step.Reasons) == 0 {
				t.Errorf("%s: %s has no reason", name, step.Name)
			}
			if step.Message != nil && step.Message.Problems != nil && !slices.Contains(withProblems, name) {
				t.Errorf("%s: %s: %s", name, step.Name, step.Message.Problems[0].Text)
			}
		}
	})
}

func manual(t *testing.T, page string) string {
	data, err := os.ReadFile("../../docs/" + page)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// The table of clauses names every example, so none can lose its name unnoticed.
func TestTheTableOfClausesAndTheExamplesAgree(t *testing.T) {
	named := map[string]bool{}
	for _, match := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(strings.SplitN(manual(t, "clauses.md"), "\n|", 2)[1], -1) {
		if named[match[1]] = true; scenario.LoadExample(match[1]) == nil {
			t.Errorf("the manual names %s, which is no example", match[1])
		}
	}
	eachExample(func(name string) {
		if !named[name] {
			t.Errorf("the manual does not name %s", name)
		}
	})
}

func TestEveryKeyIsTaggedAndInTheManual(t *testing.T) {
	page := manual(t, "scenarios.md")
	var walk func(reflect.Type, bool)
	walk = func(typ reflect.Type, shown bool) {
		for typ.Kind() == reflect.Pointer || typ.Kind() == reflect.Slice {
			typ = typ.Elem()
		}
		if typ.Kind() != reflect.Struct {
			return
		}
		for field := range typ.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			topic, visible := field.Tag.Get("topic"), shown && field.Tag.Get("form") != "-"
			if !strings.Contains(page, "`"+key+"`") {
				t.Errorf("the manual lacks %s of %s", key, typ.Name())
			}
			if visible && field.Tag.Get("label") == "" || topic != "" && topic != "state" && !slices.ContainsFunc(scenario.Topics, func(t scenario.Topic) bool { return t.Key == topic }) {
				t.Errorf("%s of %s lacks a label or has an unknown topic", key, typ.Name())
			}
			walk(field.Type, key != "edits")
		}
	}
	walk(reflect.TypeFor[scenario.Scenario](), true)
}

func TestTsharkReadsTheExportedCaptures(t *testing.T) {
	// Our path for each of tshark's fields.
	paths := map[string]string{
		"isup.cic": "cic", "isup.message_type": "message-type", "isup.called": calledDigits, "isup.calling": callingKey + ".digits",
		"isup.transmission_medium_requirement": tmrKey, "isup.transmission_medium_requirement_prime": tmrPrime,
		"isup.cause_indicator": "cause-indicators.cause-value", "isup.propagation_delay_counter": delayCounter,
		"isup.called_party_nature_of_address_indicator": "called-party-number.nature-of-address",
		"isup.forw_call_preferences_indicator":          preference, "isup.satellite_indicator": satellites,
		"isup.called_partys_status_indicator": narrowStatus, "isup.event_ind": "event-information.event",
		"isup.redirecting": "redirecting-number.digits", "isup.notification_indicator": "generic-notification-indicator.notification",
		"isup.continuity_indicator": "continuity-indicators.continuity", "isup.continuity_check_indicator": continuityCheck,
		"isup.cgs_message_type": "circuit-group-supervision-message-type.type",
		"q2931.message_type":    "message-type", "q2931.cause.value": "cause.cause-value", "q2931.conn_id.vci": "connection-identifier.vci",
		"q2931.atm_transfer_capability": transferCapability, "q2931.endpoint_reference.identifier_value": endpointReference + ".value",
	}
	fields := []string{"frame.time_epoch", "_ws.malformed", "isup.forward_gvns", "isup.backward_gvns"}
	for field := range paths {
		fields = append(fields, field)
	}
	var messages []capture.Message
	var times []int
	eachExample(func(name string) {
		r := example(t, name)
		messages = append(messages, r.Capture()...)
		for _, step := range r.Steps {
			if step.Message != nil && !step.Lost {
				times = append(times, step.Time)
			}
		}
	})
	file := filepath.Join(t.TempDir(), "examples.pcap")
	if err := os.WriteFile(file, capture.File(messages), 0o600); err != nil {
		t.Fatal(err)
	}
	packets := reference.Fields(t, file, fields)
	if len(packets) != len(messages) {
		t.Fatalf("tshark finds %d of %d messages", len(packets), len(messages))
	}
	compared := map[string]int{}
	for i, packet := range packets {
		m := tables.Standard().Protocol(messages[i].Protocol).Decode(messages[i].Octets, "")
		prefix := map[string]string{tables.ISUP: "isup.", tables.DSS2: "q2931."}[m.Protocol.Key]
		if prefix == "" {
			continue
		}
		if seconds, err := strconv.ParseFloat(packet["frame.time_epoch"][0], 64); err != nil || int(math.Round(1000*seconds)) != times[i] {
			t.Errorf("%s was sent at %d ms, but is captured at %s s", m.Name(), times[i], packet["frame.time_epoch"])
		}
		// tshark reads on past the end of these two DSS2 elements, and so past a message that ends in one.
		last := m.Root.Children[len(m.Root.Children)-1].Label
		if packet["_ws.malformed"] != nil && last != descriptor && last != sendingComplete {
			t.Errorf("%s %x is malformed", m.Name(), m.Octets)
		}
		for field, path := range paths {
			n := m.Find(path)
			if n == nil || !strings.HasPrefix(field, prefix) {
				continue
			}
			theirs := strings.Join(packet[field], ",")
			number, err := strconv.ParseInt(theirs, 0, 64)
			if compared[field]++; theirs != n.Value && (err != nil || int(number) != n.Number) {
				t.Errorf("%s %x: %s is %s, but %s is %s", m.Name(), m.Octets, path, n.Value, field, theirs)
			}
		}
		if n := m.Find(forwardKey); n != nil && strings.Join(packet["isup.forward_gvns"], "") != hex.EncodeToString(n.Octets()[2:]) {
			t.Errorf("forward GVNS %x is %s in tshark", n.Octets(), packet["isup.forward_gvns"])
		}
		if n := m.Find(backwardKey); n != nil && strings.Join(packet["isup.backward_gvns"], "") != "0x"+hex.EncodeToString(n.Octets()[2:]) {
			t.Errorf("backward GVNS %x is %s in tshark", n.Octets(), packet["isup.backward_gvns"])
		}
	}
	for field := range paths {
		if compared[field] == 0 {
			t.Errorf("no message has %s", field)
		}
	}
}
