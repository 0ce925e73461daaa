package figure

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/wire"
)

// CapturedStep describes a listed message for a row or a rung.
func CapturedStep(suite *wire.Suite, list *listing.List, i int) sim.Step {
	m, err := list.Decode(suite, i, nil)
	if err != nil {
		return sim.Step{Name: "not read", Caption: err.Error()}
	}
	return sim.Step{Step: network.Step{Message: m}, Name: m.Name(), Caption: list.At(i).Marked(input.Gist(m))}
}

// CapturedLadder is the ladder of some messages of a list. Its times count from the start of the first one's call.
func CapturedLadder(suite *wire.Suite, list *listing.List, messages []int) Ladder {
	r := &sim.Result{}
	node := func(name, role string) int {
		i := slices.IndexFunc(r.Nodes, func(n sim.Node) bool { return n.Name == name })
		if i < 0 {
			i, r.Nodes = len(r.Nodes), append(r.Nodes, sim.Node{Name: name, Role: role})
		}
		return i
	}
	for _, i := range messages {
		c, step := list.At(i), CapturedStep(suite, list, i)
		from, to, role := endsOf(c.Route, step.Message)
		if step.Message != nil {
			step.Caption = c.Marked(input.GistInCall(step.Message))
		}
		step.Time = int(capture.Milliseconds(c.Time - list.CallStart(messages[0])))
		step.From = node(from, role)
		step.To = node(to, role)
		r.Steps = append(r.Steps, step)
	}
	return Ladder{Result: r, Untimed: !list.Timed(), Tapped: true}
}

// endsOf names the sender and the receiver of a message, which may be nil, and says what kind of names those are.
func endsOf(route *capture.Route, m *wire.Message) (from, to, role string) {
	switch {
	case route.From == route.To:
	case route.Label != nil:
		return route.From, route.To, "point code"
	case route.Carrier == capture.LAPD:
		return route.From, route.To, "side"
	default:
		return route.From, route.To, addressRole
	}
	if m != nil { // The side that sends the SETUP chooses the call reference, and the flag says whether it is the sender.
		switch m.Get("call-reference.flag") {
		case "0":
			return "Calling", "Called", "side"
		case "1":
			return "Called", "Calling", "side"
		}
	}
	return "Sender", "Receiver", "direction unknown"
}

const addressRole = "address"

// addressLines spreads an address over the three lines of a ladder's head, so that none of it is cut off.
func addressLines(address string) (name, second, third string) {
	const longestName = 15
	name, second = address, addressRole
	if host, port, found := strings.Cut(address, "]:"); found {
		name, third = strings.TrimPrefix(host, "["), "port "+port
	} else if host, port, found := strings.Cut(address, ":"); found && !strings.Contains(port, ":") {
		name, third = host, "port "+port
	}
	if len(name) > longestName {
		end := strings.LastIndexAny(name[:longestName], ":.") + 1
		name, second = name[:end], clip(name[end:], 28)
	}
	return name, second, third
}

// CapturedTitle names a listed message's call, of which so many messages are drawn.
func CapturedTitle(list *listing.List, i, drawn int) (call, detail string) {
	number, name, size := list.Call(i)
	if size > drawn {
		name += " (" + px(drawn) + " of its " + px(size) + " messages)"
	}
	return "Call " + px(number), name
}
