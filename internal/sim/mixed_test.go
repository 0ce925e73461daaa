package sim

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/scenario"
)

func TestBasicCallsCrossTheInterworkingExchange(t *testing.T) {
	r := example(t, "broadband-to-narrowband")
	expect(t, first(t, r, "B", "IAM"), cdvtKey, callIDKey)
	expect(t, first(t, r, "IWU", "IAM"), "!"+cdvtKey, "!unknown-parameter", tmrKey+" = 0", calledDigits+" = 12025550142")
	if got := flow(r, 2); got != ">IAM <ACM <ANM >REL <RLC" || held(r, len(r.Steps)) != nil {
		t.Errorf("%s, leaving %q", got, held(r, len(r.Steps)))
	}
	r = example(t, "narrowband-to-broadband", func(s *scenario.Scenario) { s.Call.Response = "automatic" })
	expect(t, first(t, r, "B", "SETUP"), "!"+cdvtDescriptor, "narrow-band-bearer-capability", calledDigits+" = 12025550142")
	if got := flow(r, 1); got != ">IAM <CON <REL >RLC" {
		t.Error(got)
	}
	outcome(t, example(t, "broadband-to-narrowband", func(s *scenario.Scenario) {
		s.Edits = []scenario.Edit{{Link: 1, Message: "IAM", Set: []string{"cdvt.compatibility.interworking = 2"}}}
	}), "IWU", 99)
}

func TestFallbackIsReportedToABroadbandCaller(t *testing.T) {
	r := example(t, "broadband-to-narrowband", func(s *scenario.Scenario) {
		s.Call.Service, s.Exchanges[1].Routes = "7-khz-telephony", []routing.Route{{Name: "Voice", Media: []string{speech}}}
	})
	expect(t, first(t, r, "IWU", "IAM"), tmrKey+" = 0")
	expect(t, first(t, r, "B", "CONNECT"), "narrow-band-bearer-capability.transfer-capability = 0")
}

// Each check reads "sender message: field, field"; a sender after "!" sends no such message.
func TestClause8(t *testing.T) {
	const uu, notifies = userIndicators + ".", "B NOTIFY: notification-indicator.notification = "
	declined := func(service string) []string {
		answer := " ACM: " + uu + "type = 1, " + uu + service + " = 1"
		return []string{"IWU IAM: " + uu + service + " = 2", "B" + answer, "IWU" + answer, "IWU ANM: !" + userIndicators}
	}
	refused := func(service string) []string {
		return []string{"IWU IAM: " + uu + service + " = 3", "!B SETUP", "B REL: cause-indicators.cause-value = 29", "IWU REL: cause-indicators.cause-value = 29"}
	}
	for _, c := range []struct {
		table, example string
		checks         []string
	}{
		{"Table 19", "diversion", []string{"IWU IAM: redirecting-number.digits = 12025550123, redirection-information, original-called-number"}},
		{"§8.5", "call-waiting", []string{"B ALERTING: notification-indicator.notification = 96"}},
		{"§8.6", "notifications", []string{"IWU CPG: notification.notification = 121", notifies + "121"}},
		{"Table 20", "suspend-resume", []string{"IWU SUS: suspend-resume-indicators.initiator = 0", notifies + "0"}},
		{"Table 21", "suspend-resume", []string{"IWU RES: suspend-resume-indicators.initiator = 0"}},
		{"§8.10", "mlpp", []string{"N IAM: mlpp-precedence", "B SETUP: !mlpp-precedence"}},
		{"Table 22", "uus1", declined("service-1")},
		{"Table 23", "uus1-essential", refused("service-1")},
		{"Table 24", "uus2-essential", refused("service-2")},
		{"Table 25", "uus2", declined("service-2")},
		{"Table 26", "uus3-essential", refused("service-3")},
		{"Table 27", "uus3", declined("service-3")},
		{"Table 28", "uus3-in-call", []string{"N FAR: " + uu + "service-3 = 2", "IWU USR: " + uu + "service-3 = 2", "B USR: " + uu + "service-3 = 1", "IWU FRJ: " + uu + "service-3 = 1"}},
		{"Table 29", "call-transfer", []string{"N FAC: service-activation", "IWU CTM: call-transfer-number, notification.notification = 106, !service-activation"}},
		{"Table 30", "call-transfer", []string{"IWU CPG: call-transfer-number.digits = 12025550166", notifies + "105"}},
		{"Table 31", "call-transfer", []string{"IWU LOP: loop-prevention-indicators, call-transfer-reference = 1"}},
		{"Table 32", "mcid", []string{"IWU IDR: mcid-request-indicators.mcid-request = 1", "IWU IRS: " + mcidResponse + " = 1, calling-party-number.digits = 12025550101"}},
		{"Table 33", "mcid-unavailable", []string{"IWU IRS: " + mcidResponse + " = 0, !calling-party-number"}},
		{"Table 34", "ccbs", []string{"IWU IAM: ccss.ccss-call = 1"}},
		{"Table 35", "ccnr", []string{"IWU IAM: ccss.ccss-call = 1"}},
		{"§8.18", "gvns-across-broadband", []string{"IWU IAM: forward-gvns.tnrn.digits = 442079460123", "B SETUP: " + calledDigits + " = 2079460123", "IWU ANM: " + accessField + " = 2"}},
	} {
		t.Run(c.table, func(t *testing.T) {
			r := example(t, c.example)
			for _, check := range c.checks {
				head, fields, _ := strings.Cut(check, ": ")
				from, name, _ := strings.Cut(head, " ")
				if from, never := strings.CutPrefix(from, "!"); !never {
					expect(t, first(t, r, from, name), strings.Split(fields, ", ")...)
				} else if sent(r, from, name) != nil {
					t.Errorf("%s sends %s", from, name)
				}
			}
			if number, isTable := strings.CutPrefix(c.table, "Table "); isTable && !cites(r, number) {
				t.Errorf("the run does not cite %s", c.table)
			}
		})
	}
	if got := values(example(t, "suspend-resume"), "B", "NOTIFY", "notification-indicator.notification"); strings.Join(got, " ") != "0 1" {
		t.Errorf("the user is notified of %q", got)
	}
	if n := len(sent(example(t, "call-transfer"), "B", "NOTIFY")); n != 1 {
		t.Errorf("%d NOTIFY messages, though LOP and CTM are discarded", n)
	}
}

func cites(r *Result, table string) bool {
	for _, step := range r.Steps {
		for _, m := range step.Mappings {
			for _, link := range m.Links {
				if strings.Contains(link.Ref(), "Table "+table) {
					return true
				}
			}
		}
	}
	return strings.Contains(allWhy(r), "Table "+table)
}

func TestACallGoesOnWithoutAnIdentificationResponse(t *testing.T) {
	r := example(t, "mcid", func(s *scenario.Scenario) { s.Exchanges[1].Unknown = []string{"IDR"} })
	if outcome(t, r, "", 0); sent(r, "IWU", "IRS") != nil {
		t.Error("an exchange that does not know the IDR has had it answered")
	}
}

func TestABroadbandCallerGetsTheISUPPreferenceOfItsService(t *testing.T) {
	r := example(t, "broadband-to-narrowband", func(s *scenario.Scenario) { s.Call.Service = "fax-4" })
	expect(t, first(t, r, "IWU", "IAM"), preference+" = 2")
	outcome(t, example(t, "broadband-to-narrowband", func(s *scenario.Scenario) {
		s.Call.Service, s.Exchanges[1].Routes = "fax-4", []routing.Route{{Name: "Old", Signalling: "tup"}}
	}), "IWU", 3)
}
