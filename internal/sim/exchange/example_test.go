package exchange_test

import (
	"fmt"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
)

// barring is a feature that refuses calls to premium numbers.
type barring struct{ exchange.NoHooks }

func (barring) OnSetup(setup *node.Outgoing) *node.Failure {
	if strings.HasPrefix(setup.Source.Get(node.CalledDigits), "1900") {
		return node.Fail(node.FacilityRejected, node.Model.Say("", "Premium numbers are barred."))
	}
	return nil
}

func Example() {
	suite := tables.Standard()
	b := exchange.New(exchange.Settings{
		Settings: node.Settings{Name: "B", Suite: suite, Links: [2]*node.Link{
			{End: node.Upstream, Protocol: tables.ISUP, Peer: "A"},
			{End: node.Downstream, Protocol: tables.ISUP, Peer: "C"},
		}},
		Features: []exchange.Feature{
			func(*exchange.Call) exchange.Hooks { return barring{} },
			routing.AtExchange(routing.Settings{}),
		},
	})
	for cic, number := range []string{"12025550142", "19005550142"} {
		draft := suite.Protocol(tables.ISUP).NewDraft("IAM")
		draft.SetInt("cic", cic)
		draft.Set(node.CalledDigits, number)
		iam, _ := draft.Encode()
		sent := b.Step(node.Input{From: node.Upstream, Signal: &node.Signal{Message: iam}}).Sent[0]
		fmt.Println(sent.Message.Name()+":", sent.Reasons[0].Text)
	}
	// Output:
	// IAM: Exchange B reads the called number, and finds that the route to it leads through C. It asks C to take the call further.
	// REL: Premium numbers are barred.
}
