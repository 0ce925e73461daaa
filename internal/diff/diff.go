// Package diff compares two messages field by field, and says which of their bits differ.
package diff

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// The sides of a comparison. They index every pair in this package.
const (
	Left = iota
	Right
)

// A Status says how a row or a bit compares with the other side.
type Status uint8

// The statuses, from the mildest.
const (
	Same    Status = iota
	Follows        // it differs only because something else does, as a length or a pointer may
	Differs
)

// A Row is one thing that is compared. That is a field, or else the protocol, an order or the octets as a whole.
type Row struct {
	Path   string
	Name   string     // in the standard's words, without the name of its Part
	Part   *wire.Node // the parameter or group of the message that it is in, or nil
	Cells  [2]*Cell   // nil on a side that lacks the field
	Status Status
}

// A Cell is what one side has in a row.
type Cell struct {
	Value, Meaning string
	Field          *wire.Node // nil if the row is not a field
}

// A Result is a comparison.
type Result struct {
	Rows []Row       // in the order of the left message, with the right one's other fields among them
	Bits [2][]Status // for each bit of each message

	messages [2]*wire.Message
	repeats  int // rows that differ only as further fields of a parameter that one side lacks
}

// Compare aligns the fields of two messages by their paths.
// Unless they have the same protocol and the same octets, at least one row has the status Differs.
func Compare(left, right *wire.Message) *Result {
	r := &Result{messages: [2]*wire.Message{left, right}}
	r.Bits = [2][]Status{make([]Status, 8*len(left.Octets)), make([]Status, 8*len(right.Octets))}
	if a, b := left.Protocol, right.Protocol; a.Key != b.Key {
		r.addFact("protocol", "Protocol", nil, Cell{Value: a.Key, Meaning: a.Name}, Cell{Value: b.Key, Meaning: b.Name})
	}
	r.addGroup(pair{left.Root, right.Root})
	// Octets that differ are never called the same, even if no field shows why.
	if r.Count(Differs) == 0 && !bytes.Equal(left.Octets, right.Octets) {
		r.addFact("hex", "Octets", nil,
			Cell{Value: hex.EncodeToString(left.Octets)}, Cell{Value: hex.EncodeToString(right.Octets)})
	}
	for _, row := range r.Rows {
		r.markBits(row)
	}
	return r
}

// Count returns how many rows have a status.
func (r *Result) Count(status Status) int { return count(r.Rows, status) }

func count(rows []Row, status Status) (n int) {
	for _, row := range rows {
		if row.Status == status {
			n++
		}
	}
	return n
}

// Summary counts the differences in a sentence. A parameter that only one side has is one, however many rows it has.
func (r *Result) Summary() string {
	if n := r.Count(Differs) - r.repeats; n > 0 {
		return wire.Count(n, "difference") + "."
	}
	return "The messages are the same."
}

// addFact adds a difference that is in no single field.
func (r *Result) addFact(path, name string, part *wire.Node, left, right Cell) {
	r.Rows = append(r.Rows, Row{Path: path, Name: name, Part: part, Cells: [2]*Cell{&left, &right}, Status: Differs})
}

func (r *Result) addGroup(group pair) {
	first, repeats := len(r.Rows), r.repeats
	members := align(membersOf(group[Left]), membersOf(group[Right]))
	r.addOrder(group.either(), members)
	for _, p := range members {
		if isGroup(p[Left]) || isGroup(p[Right]) {
			r.addGroup(p)
		} else {
			r.addField(p)
		}
	}
	// A parameter with no content is only a name and a length. That one side has it is still a difference.
	rows, isLoneParameter := r.Rows[first:], !group.both() && group.either().Parameter != nil
	if !isLoneParameter || len(rows) == 0 {
		return
	}
	if count(rows, Differs) == 0 {
		rows[0].Status = Differs
	}
	r.repeats = repeats + count(rows, Differs) - 1
}

func (r *Result) addField(p pair) {
	n := p.either()
	row := Row{Path: n.Path(), Name: n.Name(), Part: partOf(n)}
	if _, inPart, ok := strings.Cut(n.Title(), " › "); ok {
		row.Name = inPart
	}
	for side, field := range p {
		if field != nil {
			row.Cells[side] = &Cell{field.Value, field.Meaning(), field}
		}
	}
	switch {
	case p.both() && p[Left].Value == p[Right].Value:
	case Automatic(p[Left]) && Automatic(p[Right]):
		row.Status = Follows
	default:
		row.Status = Differs
	}
	r.Rows = append(r.Rows, row)
}

// addOrder adds a row if the two sides send the parameters that they share in another order.
func (r *Result) addOrder(group *wire.Node, members []pair) {
	var shared [2][]*wire.Node
	for _, p := range members {
		if p.both() && p[Left].Movable() && p[Right].Movable() {
			shared[Left], shared[Right] = append(shared[Left], p[Left]), append(shared[Right], p[Right])
		}
	}
	slices.SortStableFunc(shared[Right], func(a, b *wire.Node) int { return a.From - b.From })
	var labels, names [2][]string
	for i, left := range shared[Left] {
		if left.Label == shared[Right][i].Label {
			continue
		}
		for side, n := range (pair{left, shared[Right][i]}) {
			labels[side], names[side] = append(labels[side], n.Label), append(names[side], n.Name())
			for bit := n.From; bit < n.To; bit++ {
				r.Bits[side][bit] = Follows
			}
		}
	}
	cell := func(side int) Cell {
		return Cell{Value: strings.Join(labels[side], ","), Meaning: strings.Join(names[side], ", then ")}
	}
	if labels[Left] != nil {
		r.addFact(strings.TrimPrefix(group.Path()+".order", "."), "Order", partOf(group), cell(Left), cell(Right))
	}
}

// Automatic reports whether a field is absent, or holds what the encoder would compute for it.
func Automatic(n *wire.Node) bool { return n == nil || n.Computed() && !n.Overridden }

func isGroup(n *wire.Node) bool { return n != nil && !n.IsLeaf() }

func partOf(n *wire.Node) *wire.Node {
	if n.Parent == nil || !isGroup(n.Top()) {
		return nil
	}
	return n.Top()
}

// A pair is the nodes that the two sides have at one path. One of them may be nil.
type pair [2]*wire.Node

func (p pair) both() bool         { return p[Left] != nil && p[Right] != nil }
func (p pair) either() *wire.Node { return cmp.Or(p[Left], p[Right]) }

// membersOf takes a field for a group of one, since the other side may have a group at its path.
func membersOf(n *wire.Node) []*wire.Node {
	switch {
	case n == nil:
		return nil
	case n.IsLeaf():
		return []*wire.Node{n}
	}
	return n.Children
}

// align pairs nodes by path, in the left order.
// What only the right side has stays before the node that follows it there.
func align(left, right []*wire.Node) (pairs []pair) {
	index := map[string]int{}
	for i, n := range left {
		index[n.Path()] = i
	}
	partners, before := make([]*wire.Node, len(left)), make([][]pair, len(left))
	var waiting []pair
	for _, n := range right {
		if i, ok := index[n.Path()]; ok && partners[i] == nil {
			partners[i], before[i], waiting = n, waiting, nil
		} else {
			waiting = append(waiting, pair{Right: n})
		}
	}
	for i, n := range left {
		pairs = append(append(pairs, before[i]...), pair{n, partners[i]})
	}
	return append(pairs, waiting...)
}
