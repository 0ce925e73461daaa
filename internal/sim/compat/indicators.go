package compat

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// An action is what instruction indicators ask for, from the mildest.
type action uint8

const (
	passOn action = iota
	discardParameter
	discardMessage
	releaseCall
)

var actionTexts = [...]string{"passes it on without reading it", "discards it", "discards the message", "releases the call"}

// An instruction is what some instruction indicators ask of this node.
type instruction struct {
	action  action
	notify  bool
	because string
}

// A verdict is an instruction with its reason.
type verdict struct {
	instruction
	why node.Reason
}

func (i instruction) explained(side *node.Side, problem string) verdict {
	return verdict{i, side.Link.Say("%s. %s, so %s %s.", problem, i.because, side.Node.Name, actionTexts[i.action])}
}

func judgeMessage(side *node.Side, m *wire.Message) verdict {
	indicators := m.Root.Child("compatibility")
	if !side.Link.Broadband() {
		indicators = m.Root.Child("message-compatibility-information")
	}
	return read(side, indicators, true).explained(side, side.Node.Subject+" does not know this message")
}

func judgeParameter(side *node.Side, m *wire.Message, n *wire.Node, known bool) verdict {
	problem := side.Node.Subject + " does not know “" + n.Name() + "”"
	if known {
		problem = n.Name() + " has no place in ISUP"
	}
	asked := read(side, indicatorsOf(m, n), false)
	if slices.Contains(final, m.Name()) {
		asked.notify = false
		if asked.action > discardParameter {
			asked = instruction{action: discardParameter, because: "This message must be acted on"}
		}
	}
	result := asked.explained(side, problem)
	result.why.Path = n.Label
	// Edited indicators can ask for something that no clause asks for.
	extension := side.Node.Extensions[n.Key()]
	if extension != nil && side.Link.Protocol == tables.BISUP && asked.action <= discardParameter {
		if clause := extension(asked.action == passOn, known, nextProtocol(side)); clause != "" {
			result.why.Clause, result.why.Basis = clause, node.Standard
		}
	}
	return result
}

// indicatorsOf finds the instruction indicators of a parameter, or nil.
func indicatorsOf(m *wire.Message, n *wire.Node) *wire.Node {
	if !m.Protocol.Pointers {
		return n.Child("compatibility")
	}
	if list := m.Root.Child("parameter-compatibility-information"); list != nil {
		for _, entry := range list.Children {
			if code, found := entry.Int("name"); found && code == n.Children[0].Number {
				return entry
			}
		}
	}
	return nil
}

func read(side *node.Side, indicators *wire.Node, ofMessage bool) instruction {
	if side.Link.Protocol == tables.DSS2 {
		return readAccess(indicators, ofMessage)
	}
	return readNetwork(side, indicators, ofMessage)
}

// The values of DSS2's action indicator.
const (
	clearCall               = 0
	discardAndReport        = 2
	discardWholeMessage     = 5
	discardMessageAndReport = 6
)

func readAccess(indicators *wire.Node, ofMessage bool) instruction {
	const regular = "The normal rules for errors apply"
	indicator := indicators.Find("action-indicator")
	if indicators.Get("flag") != "1" || indicator == nil {
		if ofMessage {
			return instruction{discardMessage, true, regular}
		}
		return instruction{discardParameter, false, regular}
	}
	code := indicator.Number
	asked := instruction{
		action:  discardParameter,
		notify:  code == discardAndReport || code == discardMessageAndReport,
		because: "Its action indicator is " + indicator.Value,
	}
	if code == clearCall {
		asked.action = releaseCall
	} else if ofMessage || code >= discardWholeMessage {
		asked.action = discardMessage
	}
	return asked
}

// What the values of the broadband/narrow-band interworking indicator ask for. Zero asks to pass on.
var interworkingInstructions = map[int]instruction{
	1: {action: discardMessage, because: "Its interworking indicator asks for the message to be discarded"},
	2: {action: releaseCall, because: "Its interworking indicator asks for release"},
	3: {action: discardParameter, because: "Its interworking indicator asks for the parameter to be discarded"},
}

// What the values of the pass on not possible indicator ask for.
var cannotPassActions = [...]action{releaseCall, discardMessage, discardParameter, releaseCall}

func readNetwork(side *node.Side, indicators *wire.Node, ofMessage bool) instruction {
	// ISUP and B-ISUP have different names for some indicators.
	value := func(keys ...string) int {
		for _, key := range keys {
			if value, found := indicators.Int(key); found {
				return value
			}
		}
		return 0
	}
	next := nextProtocol(side)
	inTransit := next == side.Link.Protocol && side.Control.Other(side) != nil
	interworks := !inTransit && (next == tables.ISUP || next == tables.BISUP)
	across, asksAcross := interworkingInstructions[value("interworking", "broadband-interworking")]
	notify := value("send-notification") == 1
	const none = "It has no instruction indicators"
	switch {
	case indicators == nil && ofMessage:
		return instruction{discardMessage, true, none}
	case indicators == nil && inTransit:
		return instruction{passOn, false, none}
	case indicators == nil:
		return instruction{discardParameter, false, none}
	case interworks && asksAcross && (across.action != discardParameter || !ofMessage):
		return across
	case inTransit && value("transit", "transit-at-intermediate-exchange") == 0:
		return instruction{passOn, false, "Its indicators ask for transit interpretation"}
	case value("release-call") == 1:
		return instruction{releaseCall, false, "Its release call indicator is set"}
	case value("discard-message") == 1:
		return instruction{discardMessage, notify, "Its discard message indicator is set"}
	case value("discard-parameter") == 1:
		return instruction{discardParameter, notify, "Its discard parameter indicator is set"}
	case inTransit:
		return instruction{passOn, false, "None of its indicators forbids passing it on"}
	}
	code := value("pass-on-not-possible")
	return instruction{cannotPassActions[code], notify, "It cannot be passed on. Its indicators say what to do in that case"}
}
