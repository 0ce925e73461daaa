package isup

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// maxOctets is the longest message that MTP carries: 272 octets, less 4 for the routing label.
const maxOctets = 268

// segmentIndicators names, for each message that can be split, the parameter that says so.
var segmentIndicators = map[string]string{
	"IAM": "optional-forward-call-indicators",
	"ACM": backwardIndicators, "CPG": backwardIndicators, "ANM": backwardIndicators, "CON": backwardIndicators,
}

const (
	backwardIndicators = "optional-backward-call-indicators"
	segmentFlag        = ".simple-segmentation"
)

// sendLong sends a message that is too long for MTP. What an SGM may carry goes in one.
func (c *circuit) sendLong(m *wire.Message, out *node.Outgoing) bool {
	var rest *node.Outgoing
	if indicators := segmentIndicators[m.Name()]; indicators != "" && Carries(c.route.System, "SGM") {
		rest = c.split(m, out)
		if rest != nil {
			out.Draft.SetInt(indicators+segmentFlag, 1)
			out.Say(assumption("The %s would have %d octets, but MTP carries at most %d after the routing label. "+
				"So %s splits it, and sets the indicator that announces an SGM.", m.Name(), len(m.Octets), maxOctets, c.name()).
				About(indicators + segmentFlag))
		}
	}
	first := c.shorten(out)
	if first == nil {
		return false
	}
	c.transmit(first, out)
	if rest != nil {
		rest.Draft.SetInt("cic", c.cic)
		if second := c.shorten(rest); second != nil {
			c.transmit(second, rest)
		}
	}
	return true
}

// split moves the parameters that an SGM may carry out of a message. It returns that SGM, or nil if there are none.
func (c *circuit) split(m *wire.Message, out *node.Outgoing) *node.Outgoing {
	allowed := m.Protocol.Message("SGM").Optional
	moved := slices.DeleteFunc(slices.Clone(m.Root.Children), func(n *wire.Node) bool {
		return !slices.Contains(allowed, n.Parameter)
	})
	if len(moved) == 0 {
		return nil
	}
	rest := c.compose("SGM", assumption("This is the rest of the %s. %s joins the two segments before it acts on the message.", m.Name(), c.peer()))
	for _, n := range moved {
		rest.Draft.Copy(n.Label, n)
	}
	for _, n := range slices.Backward(moved) {
		out.Draft.Remove(n.Label)
	}
	return rest
}

// shorten encodes a message, without its longest optional parameters if it would not fit with them.
func (c *circuit) shorten(out *node.Outgoing) *wire.Message {
	for {
		m := c.port.core.Encode(out.Draft)
		if m == nil || len(m.Octets) <= maxOctets {
			return m
		}
		optional := slices.DeleteFunc(slices.Clone(m.Root.Children), func(n *wire.Node) bool { return !n.Movable() })
		if len(optional) == 0 {
			return m
		}
		longest := slices.MaxFunc(optional, func(a, b *wire.Node) int { return cmp.Compare(a.To-a.From, b.To-b.From) })
		shorter, err := m.Remove(longest)
		if err != nil {
			return m
		}
		out.Draft = shorter.Draft()
		out.Say(node.Model.Say("", "The message is still too long for MTP, so %s leaves out its longest optional "+
			"parameter: %s.", c.name(), longest.Name()))
	}
}

// A segment is the first part of a message that announces an SGM.
type segment struct {
	first *wire.Message
	then  func(whole *wire.Message)

	checked bool // the COT that it announces has come in the meantime
}

func announcesSegment(m *wire.Message) bool {
	indicators := segmentIndicators[m.Name()]
	return indicators != "" && m.Get(indicators+segmentFlag) == "1"
}

// whenWhole hands a message on at once, or if it announces an SGM, when that has come or T34 has run out.
func (c *call) whenWhole(m *wire.Message, then func(*wire.Message)) {
	if !announcesSegment(m) {
		then(m)
		return
	}
	core := c.port.core
	c.segment = &segment{first: m, then: then}
	core.Note(rule("The %s announces a second segment, so %s does not act on it yet.", m.Name(), core.Name))
	c.circuit.timers.Start(T34, func(why node.Reason) {
		core.Carry(why)
		core.Carry(rule("%s goes on with the call, without the parameters of the SGM.", core.Name))
		c.joinSegments(nil)
	})
}

// takeSegment reports whether a message is a segment, and acts on it if so.
// Any other message but the COT ends the wait for an SGM.
func (c *call) takeSegment(m *wire.Message) bool {
	circuit, core := c.circuit, c.port.core
	switch {
	case c.segment != nil && m.Name() == "SGM":
		core.Carry(assumption("%s now has both segments, and joins them.", core.Name))
		c.joinSegments(m)
		return true
	case c.segment != nil && m.Name() == "COT" && circuit.timers.Running(T8):
		return false
	case c.segment != nil && m.Name() != "REL":
		core.Carry(assumption("%s has come in place of the SGM, so %s continues without the second segment.", m.Name(), core.Name))
		c.joinSegments(nil)
	}
	if m.Name() == "IAM" || circuit.call != c || !circuit.inCall() || !announcesSegment(m) {
		return false
	}
	c.whenWhole(m, func(whole *wire.Message) { circuit.receive(whole, circuit.route) })
	return true
}

// joinSegments hands on the message that has waited, with the parameters of its SGM if there is one.
func (c *call) joinSegments(second *wire.Message) {
	first, then, checked := c.segment.first, c.segment.then, c.segment.checked
	c.segment = nil
	c.circuit.timers.Stop(T34)
	draft, indicators := first.Draft(), segmentIndicators[first.Name()]
	draft.SetInt(indicators+segmentFlag, 0)
	if !slices.ContainsFunc(first.Root.Child(indicators).Children, setsAnotherIndicator) {
		draft.Remove(indicators)
	}
	if checked {
		draft.SetInt(CheckIndicator, NoCheck)
	}
	if second != nil {
		for _, n := range second.Root.Children {
			if n.Movable() && n.Key() != "message-compatibility-information" {
				draft.Copy(draft.Next(n.Key()), n)
			}
		}
	}
	whole, err := draft.Encode()
	if err != nil || whole.HasErrors() {
		c.fail(node.ProtocolError, assumption("%s cannot join the two segments into one message.", c.port.core.Name))
		return
	}
	then(whole)
}

func setsAnotherIndicator(n *wire.Node) bool {
	return !n.Header && n.Number != 0 && "."+n.Label != segmentFlag
}
