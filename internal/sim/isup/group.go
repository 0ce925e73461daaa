package isup

import (
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/wire"
)

// MaxGroup is the most circuits that one message may affect.
const MaxGroup = 32

const (
	rangeField      = "range-and-status.range"
	statusField     = "range-and-status.status"
	supervisionType = "circuit-group-supervision-message-type.type"
)

// A group is the circuits that a message of circuit supervision is about.
type group struct {
	first  int   // the CIC of the message
	size   int   // the range plus one; 1 in a message about one circuit
	marked []int // the CICs that it affects
	kind   blocks
}

func single(cic int) group { return span(cic, 1) }

// span is a group that affects each of its circuits.
func span(first, size int) group {
	g := group{first: first, size: size, kind: maintenance}
	for cic := first; cic < first+size && cic <= MaxCIC; cic++ {
		g.marked = append(g.marked, cic)
	}
	return g
}

// blockOf is a group that is blocked or unblocked for one kind of reason.
func blockOf(first, count int, kind blocks) group {
	g := span(first, count)
	if kind == hardware && count == 1 {
		// Only a group message can say so, and its range covers at least two circuits.
		g.first, g.size = min(first, MaxCIC-1), 2
	}
	g.kind = kind
	return g
}

// readGroup reads the circuits of a message. If they are not allowed, it says what is wrong.
func readGroup(m *wire.Message) (g group, fault string) {
	cic, _ := m.Int("cic")
	size, isGroup := m.Int(rangeField)
	if !isGroup {
		return single(cic), ""
	}
	g = span(cic, size+1)
	if size == 0 {
		return g, "Its range is 0, but a group has at least two circuits."
	}
	if (m.Name() == "GRS" || m.Name() == "GRA") && g.size > MaxGroup {
		return g, fmt.Sprintf("Its range is %d, but a reset takes a range of 1 to %d.", size, MaxGroup-1)
	}
	if m.Name() == "GRS" {
		return g, ""
	}
	status, _ := hex.DecodeString(m.Get(statusField))
	if len(status) != size/8+1 {
		return g, "Its status does not have one bit for each circuit of its range."
	}
	g.marked = slices.DeleteFunc(g.marked, func(c int) bool { return status[(c-cic)/8]>>((c-cic)%8)&1 == 0 })
	kind, hasKind := m.Int(supervisionType)
	switch {
	case hasKind && len(g.marked) > MaxGroup:
		return g, fmt.Sprintf("It marks %d circuits, but one message may affect at most %d.", len(g.marked), MaxGroup)
	case kind > 1:
		return g, "Its type is neither maintenance nor hardware failure."
	case kind == 1:
		g.kind = hardware
	}
	return g, ""
}

// write puts the group into a message, as far as a message of that name has a place for it.
func (g group) write(draft *wire.Draft) {
	name := draft.Name()
	if g.size == 1 {
		return
	}
	if name != "GRS" && name != "GRA" {
		draft.Set(supervisionType, g.kind.code())
	}
	draft.SetInt(rangeField, g.size-1)
	if name == "GRS" {
		return
	}
	status := make([]byte, (g.size+7)/8)
	for _, cic := range g.marked {
		status[(cic-g.first)/8] |= 1 << ((cic - g.first) % 8)
	}
	draft.Set(statusField, hex.EncodeToString(status))
}

func (g group) sameRange(other group) bool { return g.first == other.first && g.size == other.size }

func (g group) equals(other group) bool {
	return g.sameRange(other) && g.kind == other.kind && slices.Equal(g.marked, other.marked)
}

// String names the circuits that the group affects: "CIC 1" or "CICs 1 to 8".
func (g group) String() string {
	switch n := len(g.marked); {
	case n == 0:
		return "no circuit"
	case n == 1:
		return fmt.Sprintf("CIC %d", g.marked[0])
	case g.marked[n-1]-g.marked[0] == n-1:
		return fmt.Sprintf("CICs %d to %d", g.marked[0], g.marked[n-1])
	default:
		return fmt.Sprintf("%d of the CICs %d to %d", n, g.first, g.first+g.size-1)
	}
}
