package q2650_test

import (
	"testing"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/wire"
)

// message builds a message from the notation of a mapCase's source.
func message(t *testing.T, source string) *wire.Message {
	t.Helper()
	m, _ := mapCase{source: source}.build(t)
	return m
}

// encoded encodes a result, and checks that its explanation fits its messages.
func encoded(t *testing.T, r *q2650.Result) q2650.Hop {
	t.Helper()
	hop := r.Encode()
	checkHop(t, hop)
	return hop
}

// want checks claims about a message, in the notation of a mapCase, and that the message has no problems.
func want(t *testing.T, m *wire.Message, claims string) {
	t.Helper()
	for _, claim := range parts(claims) {
		if instead := check(t, m, claim, nil); instead != "" {
			t.Errorf("want %s; got %s", claim, instead)
		}
	}
	if m != nil && len(m.Problems) > 0 {
		t.Errorf("%s has the problems %v", m.Name(), m.Problems)
	}
}

func TestTheIRSNamesTheCallerOfTheIAM(t *testing.T) {
	idr := message(t, "bisup IDR")
	iam := message(t, "bisup IAM; calling-party-number.digits = 5501; calling-party-number.presentation = 1;"+
		"additional-calling-party-number.digits = 5566; additional-calling-party-number.screening = 0;"+
		"calling-party-subaddress.subaddress = 5031")

	t.Run("mcid-other-caller", func(t *testing.T) {
		irs := encoded(t, q2650.ReplyToDSS2(suite, idr, iam, opt{CallerLine: "12025550101"})).Answer
		want(t, irs, "is IRS; mcid-response-indicators: 01; calling-party-number: 03 17 5510;"+
			"additional-calling-party-number: 03 10 5566; calling-party-subaddress.subaddress = 5031")

		hop := encoded(t, q2650.ReplyToISUP(suite, irs, iam, opt{}))
		want(t, hop.Messages[0], "is IRS; mcid-response-indicators: 01; calling-party-number: 03 17 5510;"+
			"generic-number: 06 03 10 5566; access-transport: 6d 03 80 5031")
		for _, link := range hop.Links {
			if link.Ref() != "Q.2650 Table 32" {
				t.Errorf("%v crosses under %s", link.Pairs, link.Ref())
			}
		}
	})
	t.Run("an IAM with no calling number", func(t *testing.T) {
		for _, iam := range []*wire.Message{nil, message(t, "bisup IAM")} {
			irs := encoded(t, q2650.ReplyToDSS2(suite, idr, iam, opt{CallerLine: "12025550101"})).Answer
			want(t, irs, "calling-party-number.digits = 12025550101; !additional-calling-party-number")
		}
	})
	t.Run("Table 33 gives nothing away", func(t *testing.T) {
		irs := encoded(t, q2650.ReplyToDSS2(suite, idr, iam, opt{NoMCID: true})).Answer
		want(t, irs, "mcid-response-indicators: 00; !calling-party-number; !calling-party-subaddress")
	})
}
