package traffic

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// The actions of a broadband user.
const (
	Modify              = "modify"
	AwaitModification   = "await-modification" // tells the other user how to respond to it
	ConnectionAvailable = "connection-available"
)

// The values of the broadband report type.
const (
	confirmModification = 1
	endToEndComplete    = 6
)

// A Contract is the traffic that a user asks for.
type Contract struct {
	Capability           string // "DBR"
	PCR                  int
	Minimum, Alternative *int
}

// otherRates lists what each transfer capability declares besides the peak rate.
var otherRates = map[string][]string{
	"SBR1": {"scr01", "mbs01"}, "SBR2": {"scr0", "mbs0"}, "SBR3": {"scr0", "mbs0"}, "ABR": {"mcr"},
	"ABT-DT": {"scr01", "mbs01", "rm"}, "ABT-IT": {"scr01", "mbs01", "rm"},
}

// AtUser offers a contract in each SETUP, and takes part in modifications.
func AtUser(contract Contract) user.Feature { return &terminal{contract: contract} }

type terminal struct {
	contract Contract
	response string // to the next modification
}

// peak gives the rates of a user's connection. A multipoint one has no backward cells.
func peak(side *node.Side, pcr int) rates {
	if side.Multipoint {
		return rates{pcr, 0}
	}
	return rates{pcr, pcr}
}

func (t *terminal) OnSetup(side *node.Side, out *node.Outgoing) {
	if side.Link.Protocol != tables.DSS2 {
		return
	}
	contract := t.contract
	peak(side, contract.PCR).write(out, Descriptor)
	for _, key := range otherRates[contract.Capability] {
		out.Draft.SetInt(Descriptor+".forward-"+key, contract.other(key))
		if !side.Multipoint {
			out.Draft.SetInt(Descriptor+".backward-"+key, contract.other(key))
		}
	}
	out.Draft.Set(TransferCapability, contract.Capability)
	if side.Multipoint {
		out.SetLines("broadband-bearer-capability.configuration = 1", "endpoint-reference.value = 0")
	}
	out.Draft.Add("quality-of-service")
	if contract.Minimum != nil {
		peak(side, *contract.Minimum).write(out, minimumDescriptor)
	}
	if contract.Alternative != nil {
		peak(side, *contract.Alternative).write(out, alternativeDescriptor)
	}
}

// other invents a burst size, or a rate that is below any peak rate that may be agreed.
func (c Contract) other(key string) int {
	lowest := c.PCR
	for _, offered := range []*int{c.Minimum, c.Alternative} {
		if offered != nil {
			lowest = min(lowest, *offered)
		}
	}
	switch key {
	case "mbs0", "mbs01":
		return 50
	case "rm":
		return lowest / 32
	}
	return lowest / 4
}

// takeRates names the rates in a reply, if the request left them open. It reports whether it did.
func takeRates(request *wire.Message, reply *node.Outgoing) bool {
	open := request.Root.Child(minimumDescriptor) != nil || request.Root.Child(alternativeDescriptor) != nil
	if open {
		reply.Draft.Copy(Descriptor, request.Root.Child(Descriptor))
	}
	return open
}

func (t *terminal) OnAnswer(_ *node.Side, setup *wire.Message, answer *node.Outgoing) {
	if takeRates(setup, answer) {
		answer.Say(node.Provisional.Say("Q.2962", "The rates were open to negotiation, so the called user says which "+
			"it takes.").About(Descriptor))
	}
}

func (t *terminal) OnAction(side *node.Side, action user.Action) bool {
	var out *node.Outgoing
	switch action.Do {
	case AwaitModification:
		t.response = action.Response
		return true
	case Modify:
		out = side.Compose("MODIFY REQUEST",
			node.Tell("%s asks for a peak rate of %d cells/s.", side.Node.Subject, action.PCR).About(Descriptor))
		peak(side, action.PCR).write(out, Descriptor)
	case ConnectionAvailable:
		out = side.Compose("CONNECTION AVAILABLE",
			node.Tell("%s tells the other user that the connection is ready from end to end.", side.Node.Subject))
		out.Draft.SetInt(reportType, endToEndComplete)
	default:
		return false
	}
	out.SetLines(action.Fields...)
	side.Send(out)
	return true
}

func (t *terminal) OnMessage(side *node.Side, m *wire.Message) {
	report, _ := m.Int(reportType)
	switch {
	case m.Name() == "MODIFY REQUEST" && t.response == "rejects":
		rejectModification(side, node.Tell("%s cannot take the new rate.", side.Node.Subject))
	case m.Name() == "MODIFY REQUEST":
		out := side.Compose("MODIFY ACKNOWLEDGE", node.Tell("%s accepts the new rate.", side.Node.Subject))
		takeRates(m, out)
		if t.response == "confirms" {
			out.Draft.SetInt(reportType, confirmModification)
			out.Say(node.Standard.Say("Q.2650 Table 8c, Note 2", "It asks for the change to be confirmed.").About(reportType))
		}
		side.Send(out)
	case m.Name() == "MODIFY ACKNOWLEDGE" && report == confirmModification:
		side.Send(side.Compose("CONNECTION AVAILABLE",
			node.Standard.Say("Q.2650 Table 8e", "%s confirms the new rates, as the other user has asked.", side.Node.Subject)))
	}
}
