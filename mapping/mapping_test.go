package mapping_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/codec"
	"github.com/isuplab/isuplab/mapping"
)

func mapText(t *testing.T, text string, to codec.Protocol, options mapping.Options) (*mapping.Result, error) {
	t.Helper()
	messages, err := codec.Encode(strings.ReplaceAll(text, "; ", "\n"))
	if err != nil {
		t.Fatal(err)
	}
	return mapping.Map(messages[0], to, options)
}

func TestEachDirection(t *testing.T) {
	for _, c := range []struct {
		text    string
		to      codec.Protocol
		options mapping.Options
		want    string
	}{
		{"protocol = dss2; message-type = ALERTING", codec.BISUP, mapping.Options{}, "ACM"},
		{"protocol = dss2; message-type = ALERTING", codec.BISUP, mapping.Options{ACMSent: true}, "CPG"},
		{"protocol = bisup; message-type = ANM", codec.DSS2, mapping.Options{}, "CONNECT"},
		{"protocol = bisup; message-type = ANM", codec.ISUP, mapping.Options{}, "CON"},
		{"protocol = isup; start = type; message-type = ANM", codec.BISUP, mapping.Options{}, "ANM"},
	} {
		r, err := mapText(t, c.text, c.to, c.options)
		if err != nil || len(r.Messages) != 1 || r.Messages[0].Name() != c.want || r.Messages[0].Protocol() != c.to {
			t.Errorf("%s: got %+v, %v; want %s", c.text, r, err, c.want)
		}
	}
}

func TestAMessageWithNoCounterpartEnds(t *testing.T) {
	r, err := mapText(t, "protocol = isup; message-type = BLO", codec.BISUP, mapping.Options{})
	if err != nil || r.Messages != nil || r.Ends == "" {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestAnEssentialServiceIsRefusedInAReply(t *testing.T) {
	const iam = "protocol = bisup; message-type = IAM; user-to-user-indicators.service-2 = 3"
	r, err := mapText(t, iam, codec.DSS2, mapping.Options{})
	if err != nil || r.Reply == nil || r.Reply.Name() != "REL" {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestErrors(t *testing.T) {
	if _, err := mapText(t, "protocol = dss2; message-type = ALERTING", codec.ISUP, mapping.Options{}); err == nil {
		t.Error("DSS2 maps straight to ISUP")
	}
	long := "protocol = bisup; limits = off; message-type = IAM; called-party-number.digits = " +
		strings.Repeat("1", 600)
	_, err := mapText(t, long, codec.ISUP, mapping.Options{})
	if _, ok := errors.AsType[*codec.Error](err); !ok {
		t.Errorf("a number that ISUP has no room for gives %#v", err)
	}
}
