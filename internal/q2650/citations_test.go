package q2650_test

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
)

// across maps a source, in the notation of a mapCase, to a protocol.
func across(t *testing.T, source, to string, o opt) q2650.Hop {
	t.Helper()
	switch m := message(t, source); to {
	case tables.ISUP:
		return encoded(t, q2650.ToISUP(suite, m, o))
	case tables.DSS2:
		return encoded(t, q2650.ToDSS2(suite, m, o))
	default:
		return encoded(t, q2650.ToBISUP(suite, m, o))
	}
}

// citeOf finds the link that gives a parameter, or for "drop path" the drop, or for "message" the choice of message.
func citeOf(t *testing.T, hop q2650.Hop, what string) q2650.Cite {
	t.Helper()
	if what == "message" {
		return hop.Cite()
	}
	for _, drop := range hop.Drops {
		if "drop "+drop.Path == what {
			return drop.Cite
		}
	}
	for _, link := range hop.Links {
		for _, pair := range link.Pairs {
			if pair.To == what || strings.HasPrefix(pair.To, what+".") {
				return link.Cite
			}
		}
	}
	t.Fatalf("nothing explains %s", what)
	return q2650.Cite{}
}

func TestCitations(t *testing.T) {
	const (
		isup, bisup, dss2 = tables.ISUP, tables.BISUP, tables.DSS2

		precedence = " IAM; mlpp-precedence.precedence-level = 1"
		restricted = "bisup IAM; calling-party-number.digits = 55; calling-party-number.presentation = 1;" +
			"calling-party-subaddress.subaddress = 5031"
		notice    = "isup CPG; event-information.event = 2; generic-notification-indicator.notification = "
		indicator = "end-to-end-transit-delay-network-generated-indicator"
		delays    = "bisup IAM; maximum-end-to-end-transit-delay = 200; " + indicator + " = user generated"
		gvns      = " IAM; forward-gvns.opsp.digits = 1; forward-gvns.gug.digits = 2; forward-gvns.tnrn.digits = 3"
		diverted  = " IAM; redirecting-number.digits = 55"
		named     = "bisup IAM; connection-identifier = 1"
	)
	for _, c := range []struct {
		name, source, to string
		options          opt
		what, want       string
	}{
		{"mlpp", "isup" + precedence, bisup, opt{}, "drop mlpp-precedence", "Q.2650 §8.10"},
		{"mlpp", "bisup" + precedence, isup, opt{}, "drop mlpp-precedence", "Q.2650 §8.10"},
		{"mlpp", "bisup" + precedence, dss2, opt{}, "drop mlpp-precedence", "Q.2650 §8.10"},

		{"clir", "dss2 SETUP; " + caller, bisup, opt{CLIR: true}, "calling-party-number", "Q.2650 Table 11, Note 1; provisional"},
		{"clir", restricted, dss2, opt{}, "calling-party-number", "Q.2650 Table 11, Note 1; provisional"},
		{"clir", restricted, dss2, opt{}, "drop calling-party-number", "Q.2650 Table 11, Note 1; provisional"},
		{"clir", restricted, dss2, opt{}, "drop calling-party-subaddress", "Q.2650 Table 11; provisional"},
		{"colr", "dss2 CONNECT; " + answerer, bisup, opt{COLR: true}, "connected-number", "Q.2650 Table 13, Note; provisional"},
		{"a sub-address", "dss2 SETUP; 6d 80 5031", bisup, opt{}, "calling-party-subaddress", "Q.2650 Table 11"},

		{"map on a NOTIFY", "dss2 NOTIFY; 27 e0", bisup, opt{}, "message", "Q.2650 §8.5; provisional"},
		{"map on a NOTIFY", "dss2 NOTIFY; 27 e0", bisup, opt{}, "called-partys-indicators", "Q.2650 §8.5; provisional"},
		{"map on a NOTIFY", "dss2 NOTIFY; 27 e0", bisup, opt{}, "notification", "Q.2650 §8.5"},
		{"map on a NOTIFY", "dss2 NOTIFY; 27 fb", bisup, opt{}, "notification", "our provisional mapping of notifications"},
		{"notifications", notice + "121", bisup, opt{}, "notification", "Q.2650 §8.6"},
		{"notifications", notice + "68", bisup, opt{}, "notification", "Q.2650 §8.7"},
		{"notifications", notice + "66", bisup, opt{}, "notification", "Q.2650 §8.7; §8.8"},
		{"notifications", notice + "105", bisup, opt{}, "notification", "Q.2650 Table 30"},
		{"notifications", notice + "123", bisup, opt{}, "notification", "our provisional basic call mapping"},

		{"transit-delay", "dss2 SETUP; 42 010005 0300c8", bisup, opt{}, indicator, "Q.2650 Table 1, Note 24"},
		{"transit-delay", "dss2 SETUP; 42 010005 0300c8", bisup, opt{}, "propagation-delay-counter", "Q.2650 Table 1, Note 11"},
		{"transit-delay", "dss2 SETUP", bisup, opt{}, "propagation-delay-counter", "Q.2650 Table 1; provisional"},
		{"transit-delay", delays, dss2, opt{}, "drop " + indicator, "Q.2650 Table 1, Note 24; provisional"},

		{"modification", "dss2 CONNECTION AVAILABLE", bisup, opt{Modified: true}, "message", "Q.2650 Table 8e"},
		{"modification", "bisup COA", dss2, opt{Modified: true}, "message", "Q.2650 Table 8e"},
		{"connection available", "bisup COA", dss2, opt{}, "message", "Q.2650 Table 6c"},

		{"GVNS", "isup" + gvns, bisup, opt{}, "forward-gvns", "Q.2650 §8.18; provisional"},
		{"GVNS", "bisup" + gvns, dss2, opt{}, "drop forward-gvns", "Q.2650 §8.18"},
		{"diversion", "isup" + diverted, bisup, opt{}, "redirecting-number", "Q.2650 Table 19"},
		{"diversion towards ISUP", "bisup" + diverted, isup, opt{}, "redirecting-number", "Q.2650 Table 19; provisional"},
		{"a network's suspend", "isup SUS; suspend-resume-indicators.initiator = 1", bisup, opt{},
			"suspend-resume-indicators", "Q.2650 Table 20; provisional"},
		{"no cause", "dss2 RELEASE COMPLETE", bisup, opt{}, "cause-indicators", "Q.2650 Table 8; provisional"},
		{"correlation", named, dss2, opt{}, "drop connection-identifier", "Q.2726.3 §3.5.3"},
		{"correlation", named, isup, opt{}, "drop connection-identifier", "Q.2726.3 §3.5.2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := citeOf(t, across(t, c.source, c.to, c.options), c.what).Graded(); got != c.want {
				t.Errorf("%s, to %s: %s cites %q, want %q", c.source, c.to, c.what, got, c.want)
			}
		})
	}
}

func TestAMessageCrossesOnlyForTheServiceOfItsTable(t *testing.T) {
	t.Run("map on any ISUP FAC", func(t *testing.T) {
		for lines, transfers := range map[string]bool{
			"":                                      false,
			"service-activation.feature-code = 124": false,
			"generic-notification-indicator.notification = 121":                             false,
			"service-activation.feature-code = 124\nservice-activation.feature-code[2] = 1": true,
			"generic-notification-indicator.notification = 106":                             true,
			"call-transfer-number.digits = 55":                                              true,
		} {
			fac := parse(t, "protocol = isup\nmessage-type = FAC\n"+lines)
			if hop := encoded(t, q2650.ToBISUP(suite, fac, opt{})); (len(hop.Messages) > 0) != transfers {
				t.Errorf("a FAC with %q gives %d messages", lines, len(hop.Messages))
			}
		}
	})
	t.Run("a FAR that asks for nothing", func(t *testing.T) {
		far := parse(t, "protocol = isup\nmessage-type = FAR\nfacility-indicator = 2")
		if hop := encoded(t, q2650.ToBISUP(suite, far, opt{})); len(hop.Messages) > 0 {
			t.Errorf("it gives a %s", hop.Messages[0].Name())
		}
	})
	t.Run("a USR that grants the service is no reject", func(t *testing.T) {
		if hop := across(t, "bisup USR; user-to-user-indicators.type = 1", tables.ISUP, opt{}); len(hop.Messages) > 0 {
			t.Errorf("it gives a %s", hop.Messages[0].Name())
		}
	})
}

func TestDiscardedUserDataIsReportedToANarrowbandCaller(t *testing.T) {
	t.Run("uus1-discarded", func(t *testing.T) {
		setup := across(t, "bisup IAM; user-to-user-information.user-information = 01", tables.DSS2, opt{NoUUS1: true})
		citeOf(t, setup, "drop user-to-user-information")
		for _, c := range []struct {
			answer, inISUP, table string
			acmSent               bool
		}{{"ALERTING", "ACM", "16", false}, {"ALERTING", "CPG", "16", true}, {"CONNECT", "CON", "17", false}, {"CONNECT", "ANM", "17", true}} {
			o := opt{NoUUS1: true, UUIDiscarded: true, ACMSent: c.acmSent}
			hop := across(t, "dss2 "+c.answer, tables.BISUP, o)
			if got := citeOf(t, hop, "user-to-user-indicators").Table.Number; got != c.table {
				t.Errorf("the indicators for %s cite Table %s", c.answer, got)
			}
			// Bit 8 says "discarded by the network", and bit 1 marks a response.
			back := encoded(t, q2650.ToISUP(suite, hop.Messages[0], o))
			want(t, back.Messages[0], "is "+c.inISUP+"; user-to-user-indicators: 81")
		}
	})
}
