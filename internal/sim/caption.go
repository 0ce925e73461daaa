package sim

import (
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/features/cdvt"
	"github.com/isuplab/isuplab/internal/sim/features/correlation"
	"github.com/isuplab/isuplab/internal/sim/features/gvns"
	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/features/traffic"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A captioner picks the few values of a message that the ladder shows. Which ones matter depends on the whole run.
type captioner struct {
	private         bool // the caller dials a number of a private network
	inPieces        bool // the number travels in pieces
	manyConnections bool
	dialled         string
	manyCircuits    map[int]bool // by link: its messages name more than one CIC

	step     *Step
	onLine   bool
	reversed bool // the step's connection comes from the called user
	parts    []string
}

// caption gives each step its caption.
func (r *Result) caption(connections []network.Connection) {
	c := captioner{manyConnections: len(connections) > 1, manyCircuits: map[int]bool{}}
	for _, circuit := range r.Circuits {
		c.manyCircuits[circuit.Link] = c.manyCircuits[circuit.Link] || circuit.CIC != 1 && r.names(circuit)
	}
	for i := range r.Steps {
		step := &r.Steps[i]
		m := step.content()
		if m == nil {
			continue
		}
		if step.From == 0 && c.dialled == "" {
			plan := m.Get(node.CalledNumber + ".numbering-plan")
			c.dialled, c.private = m.Get(node.CalledDigits), plan == "9" || plan == "5"
		}
		c.inPieces = c.inPieces || m.Name() == "SAM" || m.Name() == "INFORMATION"
	}
	for i := range r.Steps {
		step := &r.Steps[i]
		c.step, c.onLine, c.parts = step, r.isLine(&step.Step), c.parts[:0]
		c.reversed = step.Connection != network.None && connections[step.Connection].Origin > 0
		c.describe()
		step.Caption = strings.Join(c.parts, ", ")
	}
}

// names reports whether any message names a circuit by its CIC.
func (r *Result) names(circuit network.Circuit) bool {
	cic := strconv.Itoa(circuit.CIC)
	return slices.ContainsFunc(r.Steps, func(s Step) bool {
		return s.Link() == circuit.Link && s.Message != nil && s.Message.Get("cic") == cic
	})
}

func (c *captioner) add(before, value, after string) {
	if value != "" {
		c.parts = append(c.parts, before+value+after)
	}
}

func (c *captioner) describe() {
	m := c.step.content()
	if m == nil {
		c.add("CIC ", strconv.Itoa(c.step.Tone.CIC), "")
		return
	}
	if m.Protocol.Key == tables.ISUP && !c.onLine {
		c.describeCircuits(m)
	}
	for _, n := range m.Root.Children {
		if n.Parameter != nil {
			c.describeNumber(m, n)
			c.describeParameter(n)
		}
	}
}

// describeCircuits names the circuit, where a link has several in use or the message is about circuits.
func (c *captioner) describeCircuits(m *wire.Message) {
	cic, _ := m.Int("cic")
	size, isGroup := m.Int("range-and-status.range")
	switch {
	case isGroup && m.Root.Child("circuit-group-supervision-message-type") != nil:
		c.add("", strings.TrimPrefix(meaning(m.Root, "range-and-status.status"), "marks "), "")
	case isGroup:
		c.add("CICs ", strconv.Itoa(cic), " to "+strconv.Itoa(cic+size))
	case c.manyCircuits[c.step.Link()] || slices.Contains([]string{"RSC", "CCR", "BLO", "BLA", "UBL", "UBA"}, m.Name()):
		c.add("CIC ", m.Get("cic"), "")
	}
	if isup.AnnouncesCheck(m) {
		c.add("", "COT follows", "")
	}
}

func (c *captioner) describeNumber(m *wire.Message, n *wire.Node) {
	digits, onAccess := n.Get("digits"), m.Protocol.Key == tables.DSS2
	if c.onLine {
		digits = strings.TrimSuffix(digits, node.ST)
	}
	switch n.Label {
	case node.CalledNumber, "subsequent-number":
		hasCDVT := m.Root.Child(cdvt.Key) != nil || m.Root.Child(cdvt.Descriptor) != nil
		if !hasCDVT || c.private || c.inPieces || onAccess && digits != c.dialled {
			c.add("", digits, "")
		}
		if n.Child("aesa") != nil {
			c.add("", "AESA", "")
		}
	case node.CallingNumber:
		if n.Get("presentation") == "1" {
			c.add("", "caller withheld", "")
		}
	case node.CallingNumber + "[2]", "additional-calling-party-number":
		c.add("", "two calling numbers", "")
	case "connected-number":
		if n.Get("presentation") == "1" {
			c.add("", "number withheld", "")
		} else {
			c.add("answered by ", digits, "")
		}
	case "called-party-subaddress":
		c.add("", "sub-address", "")
	}
}

func (c *captioner) describeParameter(n *wire.Node) {
	switch n.Label {
	case cdvt.Key, cdvt.Descriptor:
		c.describeCDVT(n)
	case "cause", "cause-indicators":
		c.add("cause ", n.Get("cause-value"), "")
	case gvns.ForwardKey:
		if !c.onLine {
			c.add("TNRN ", n.Get("tnrn.digits"), "")
		}
	case gvns.BackwardKey:
		if !c.onLine {
			c.add("", strings.Replace(meaning(n, "terminating-access"), "no information", "unknown", 1), " access")
		}
	case routing.TMR:
		if !c.onLine && !c.private {
			c.add("", meaning(n, ""), "")
		}
	case routing.TMRUsed:
		c.add("", meaning(n, ""), " used")
	case correlation.CallKey:
		if c.manyConnections {
			c.add("call ", n.Get("call-identifier"), "")
		}
	case correlation.ConnectionKey:
		c.add("connection ", n.Get(""), "")
	case traffic.CellRate, traffic.Descriptor:
		if !c.step.isSetup() {
			c.add("", n.Get("forward-pcr01"), " cells/s")
		}
	case "notification", "notification-indicator", "generic-notification-indicator":
		c.add("", meaning(n, "notification"), "")
	case "continuity-indicators":
		c.add("", meaning(n, "continuity"), "")
	case "hop-counter":
		if !c.onLine {
			c.add("hop counter ", n.Get(""), "")
		}
	case "user-to-user-information":
		c.add("", "user data", "")
	case "optional-forward-call-indicators", "optional-backward-call-indicators":
		if n.Get("simple-segmentation") == "1" {
			c.add("", "SGM follows", "")
		}
	}
}

// describeCDVT shows the peak rate's tolerances. Only in a set-up is the backward value a maximum.
func (c *captioner) describeCDVT(n *wire.Node) {
	ahead, back := "forward ", "back "
	if c.reversed {
		ahead, back = back, ahead
	}
	if c.step.isSetup() {
		back += "≤ "
	}
	peak := cdvt.Tolerances[0]
	unit := " µs" // It is written once, after the last value.
	if n.Child(peak.BackwardKey) != nil {
		unit = ""
	}
	c.add(ahead, n.Get(peak.ForwardKey), unit)
	c.add(back, n.Get(peak.BackwardKey), " µs")
}

func meaning(n *wire.Node, path string) string {
	if n = n.Find(path); n == nil || !n.IsLeaf() {
		return ""
	}
	return n.Meaning()
}
