// Package traffic is the traffic contract of a broadband call: its cell rates,
// their negotiation in the set-up, and their modification later.
package traffic

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// The parameters of B-ISUP and the elements of DSS2 that hold rates.
const (
	CellRate        = "atm-cell-rate"
	MinimumRate     = "minimum-atm-cell-rate"
	AlternativeRate = "alternative-atm-cell-rate"

	Descriptor            = "atm-traffic-descriptor"
	minimumDescriptor     = "minimum-acceptable-atm-traffic-descriptor"
	alternativeDescriptor = "alternative-atm-traffic-descriptor"

	TransferCapability = "broadband-bearer-capability.atm-transfer-capability"
	reportType         = "broadband-report-type.type-of-report"
)

// rates are the peak cell rates of a connection.
type rates struct{ forward, backward int }

func readRates(n *wire.Node) (r rates, found bool) {
	r.forward, _ = n.Int("forward-pcr01")
	r.backward, _ = n.Int("backward-pcr01")
	return r, n != nil
}

func (r rates) highest() int { return max(r.forward, r.backward) }

func (r rates) write(out *node.Outgoing, parameter string) {
	out.Draft.SetInt(parameter+".forward-pcr01", r.forward)
	out.Draft.SetInt(parameter+".backward-pcr01", r.backward)
}

// rejectModification refuses a modify request on the side that it came from.
func rejectModification(side *node.Side, why node.Reason) {
	out := side.Compose(side.Link.Pick("MODIFY REJECT", "MOR"))
	out.Say(why.About(out.SetCause(side.Link, node.CellRateNotAvailable)),
		node.Provisional.Say(side.Link.Pick("Q.2963.1", "Q.2725.2"), "The connection keeps its rates."))
	side.Send(out)
}
