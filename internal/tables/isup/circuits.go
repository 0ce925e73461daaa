package isup

import (
	"fmt"
	"strconv"
	"strings"

	. "github.com/isuplab/isuplab/internal/wire"
)

// The parameters that test and supervise circuits.
var (
	continuityIndicators = &Parameter{
		Code: 0x10, Name: "Continuity indicators", About: "The result of testing the speech path with a tone.",
		Fields: []*Field{Spare(7), Enum("Continuity", 1, "Whether the tone came back.", "0 check failed|1 check successful").Default(1)},
	}
	circuitGroupSupervisionMessageType = &Parameter{
		Code: 0x15, Name: "Circuit group supervision message type", About: "Says why a group of circuits is blocked or unblocked.",
		Fields: []*Field{Spare(6), Enum("Type", 2, "Blocking for maintenance lets calls finish. Blocking for a hardware failure ends them at once.",
			"0 maintenance oriented|1 hardware failure oriented|2 national use")},
	}
	rangeAndStatus = &Parameter{
		Code: 0x16, Name: "Range and status", About: "The circuits that the message is about. The first is the one that its CIC names.",
		Fields: []*Field{
			Number("Range", 8, "One less than the number of circuits.").Default(7).Describe(describeRange),
			Optional(Octets("Status", 0, "One bit for each circuit, starting at bit 1 of the first octet. A 1 marks a circuit that is blocked, or that must be blocked or unblocked.").Public().
				Describe(describeStatus)),
		},
		Check: checkStatus,
	}
	circuitStateIndicator = &Parameter{
		Code: 0x26, National: true, Name: "Circuit state indicator", About: "The state of each circuit in the range, an octet for each.",
		Fields: []*Field{Repeat("Circuit", "The state of one circuit.",
			Spare(2),
			Enum("Hardware blocking", 2, "Which end has blocked the circuit for a hardware failure.", blockingStates),
			Enum("Call processing", 2, "Whether the circuit has a call.", "0 transient or unequipped|1 busy, incoming|2 busy, outgoing|3 idle").Default(3),
			Switch("call-processing",
				Case([]int{0}, Enum("Maintenance blocking", 2, "Says why the circuit has no call processing state.", "0 transient|3 unequipped")),
				Case(nil, Enum("Maintenance blocking", 2, "Which end has blocked the circuit for maintenance.", blockingStates)),
			),
		)},
		Example: "circuit.call-processing = 3",
	}
	circuitAssignmentMap = &Parameter{
		Code: 0x25, Name: "Circuit assignment map", About: "The circuits of an N × 64 kbit/s call, when they are not next to each other.",
		Fields: []*Field{
			Spare(2),
			Enum("Map type", 6, "The digital path that the circuits are on.", "1 1544 kbit/s|2 2048 kbit/s").Default(2),
			Octets("Map", 0, "One bit for each circuit of the path, starting at bit 1 of the first octet. A 1 marks a circuit that the call uses.").Public().Max(4).
				Describe(func(n *Node) string { return markedCircuits(n.Octets(), 1, "circuit") }),
		},
		Example: "map = 15000000",
	}
)

const blockingStates = "0 not blocked|1 locally blocked|2 remotely blocked|3 locally and remotely blocked"

// firstCircuit returns the number that a range starts at, and the noun for it.
func firstCircuit(n *Node) (first int, noun string) {
	for n.Parent != nil {
		n = n.Parent
	}
	if cic, ok := n.Int("cic"); ok {
		return cic, "CIC"
	}
	return 0, "offset"
}

func describeRange(n *Node) string {
	first, noun := firstCircuit(n)
	if n.Number == 0 {
		return fmt.Sprintf("1 circuit: %s %d", noun, first)
	}
	return fmt.Sprintf("%d circuits: %s %d to %d", n.Number+1, noun, first, first+n.Number)
}

func describeStatus(n *Node) string {
	first, noun := firstCircuit(n)
	return markedCircuits(n.Octets(), first, noun)
}

// markedCircuits words a map of bits as runs: "marks CIC 1 to 4, 7".
func markedCircuits(bits []byte, first int, noun string) string {
	marked := func(i int) bool { return i < 8*len(bits) && bits[i/8]>>(i%8)&1 == 1 }
	var runs []string
	for i := 0; i < 8*len(bits); i++ {
		if !marked(i) {
			continue
		}
		run, start := strconv.Itoa(first+i), i
		for marked(i + 1) {
			i++
		}
		if i > start {
			run += " to " + strconv.Itoa(first+i)
		}
		runs = append(runs, run)
	}
	if runs == nil {
		return "marks no circuit"
	}
	return "marks " + noun + " " + strings.Join(runs, ", ")
}
