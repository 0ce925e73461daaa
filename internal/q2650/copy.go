package q2650

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// What the rules are made of: taking from the source, and putting into a draft.

func nth(keys string, i int) string {
	for range i {
		_, keys, _ = strings.Cut(keys, " ")
	}
	key, _, _ := strings.Cut(keys, " ")
	return key
}

func (x *mapper) sourceKey(i int) string {
	return nth(column(x.from.Key, x.row.ISUP, x.row.BISUP, x.row.DSS2), i)
}

func (x *mapper) targetKey(i int) string {
	return nth(column(x.to.Key, x.row.ISUP, x.row.BISUP, x.row.DSS2), i)
}

// take returns the source's first parameter with this key, unless it is absent, malformed or taken.
func (x *mapper) take(key string) *wire.Node {
	if n := x.Source.Root.Child(key); key != "" && x.claim(n) {
		return n
	}
	return nil
}

// takeAll is take for every repeat.
func (x *mapper) takeAll(key string) []*wire.Node {
	return slices.DeleteFunc(x.Source.Root.All(key), func(n *wire.Node) bool { return !x.claim(n) })
}

func (x *mapper) claim(n *wire.Node) bool {
	if n == nil || n.Parameter == nil || x.taken[n] {
		return false
	}
	if x.taken[n] = true; !whole(n) {
		x.weDrop(n, "Its content does not match its length, so the exchange ignores it.")
		return false
	}
	return true
}

// whole reports whether a parameter has all its fields and nothing more.
func whole(n *wire.Node) bool {
	for leaf := range n.Leaves() {
		if key := leaf.Key(); key == "truncated" || key == "extra-octets" || key == "length" && leaf.Overridden {
			return false
		}
	}
	return true
}

func (x *mapper) drop(n *wire.Node, why string) {
	if n != nil {
		x.Drops = append(x.Drops, Drop{Path: n.Path(), Why: why})
	}
}

// weDrop is drop where the choice is ours, and not in the table.
func (x *mapper) weDrop(n *wire.Node, why string) {
	if n != nil {
		x.Drops = append(x.Drops, Drop{Cite: Cite{Provisional: true}, Path: n.Path(), Why: why})
	}
}

// dropAll drops all that the row names in the source.
func (x *mapper) dropAll(why string) {
	for i := 0; x.sourceKey(i) != ""; i++ {
		for _, n := range x.takeAll(x.sourceKey(i)) {
			x.drop(n, why)
		}
	}
}

// pair records that a node, or nothing, gave what is at a path of the first draft.
func (x *mapper) pair(from *wire.Node, to string, why fieldRule) { x.pairIn(0, from, to, why) }

func (x *mapper) pairIn(draft int, from *wire.Node, to string, why fieldRule) {
	x.record(draft, from, to, why)
	p := Pair{To: to, Draft: draft}
	if from != nil {
		p.From = from.Path()
	}
	x.link.Pairs = append(x.link.Pairs, p)
}

// set gives a field of the first draft a value that comes from a node, or from nothing.
func (x *mapper) set(from *wire.Node, to, value string, why fieldRule) {
	x.draft.Set(to, value)
	x.pair(from, to, why)
}

// fill is set for a lesser field, which has a rule but is not one of the row's pairs.
func (x *mapper) fill(from *wire.Node, to, value string, why fieldRule) {
	x.draft.Set(to, value)
	x.record(0, from, to, why)
}

func (x *mapper) setInt(from *wire.Node, to string, value int, why fieldRule) {
	x.draft.SetInt(to, value)
	x.pair(from, to, why)
}

// move copies a field or subfield as it is.
func (x *mapper) move(from *wire.Node, to string) {
	if from != nil {
		x.draft.Copy(to, from)
		x.pair(from, to, copied)
	}
}

// put copies a parameter's content to a path of the first draft.
func (x *mapper) put(from *wire.Node, to string) {
	x.copyInto(x.draft, from, to)
	x.pair(from, to, copied)
}

// copyInto copies a content, and moves its coding standard between a DSS2
// element's header and the octet that B-ISUP has for it.
func (x *mapper) copyInto(d *wire.Draft, from *wire.Node, to string) {
	d.CopyContent(to, from)
	if !x.narrow() {
		x.copyCoding(d, from, to)
	}
}

func (x *mapper) copyCoding(d *wire.Draft, from *wire.Node, to string) {
	if x.to.Key == dss2 {
		d.Remove(to + ".coding")
		if standard, _ := from.Int("coding"); standard != 0 {
			d.SetInt(to+".compatibility.coding-standard", standard)
		}
		return
	}
	key, _, _ := strings.Cut(to, ".")
	key, _, _ = strings.Cut(key, "[")
	if standard, _ := from.Int("compatibility.coding-standard"); standard != 0 && !among(uncoded, key) {
		d.SetInt(to+".coding", standard)
	}
}

// uncoded is the parameters that carry a DSS2 element in ISUP's layout, with no octet for the coding standard.
const uncoded = "notification,user-to-user-information,cause-indicators"

// accepts reports whether the target message can carry a parameter; if not, it drops the node.
func (x *mapper) accepts(n *wire.Node, key string) bool {
	p, t := x.to.Parameter(key), x.target
	if slices.Contains(t.Optional, p) || slices.Contains(t.Mandatory, p) || slices.Contains(t.Fixed, p) {
		return true
	}
	x.weDrop(n, x.to.Name+" has no place for it in "+t.Acronym+".")
	return false
}

// copyEach is the plain row: each instance that the target allows is copied.
func (x *mapper) copyEach() {
	from, to := x.sourceKey(0), x.targetKey(0)
	switch {
	case from == "":
	case to == "" || x.target == nil || x.to.Key == dss2 && x.row.lost != "":
		why := x.row.lost
		if why == "" || x.narrow() {
			why = "The table does not map it to anything in " + x.to.Name + "."
		}
		x.dropAll(why)
	case x.to.Parameter(to).Repeats && x.from.Parameter(from).Repeats:
		all := x.takeAll(from)
		for _, n := range all {
			if x.accepts(n, to) {
				x.put(n, x.draft.Next(to))
			}
		}
		x.notesIf(len(all) > 1)
	default:
		if n := x.take(from); n != nil && x.accepts(n, to) {
			x.put(n, to)
		}
	}
}

// notesIf withdraws the row's notes unless the case that they are about has arisen.
func (x *mapper) notesIf(arisen bool) {
	if !arisen {
		x.notes = ""
	}
}

// takeList is take for a parameter that is nothing but its subfields.
func (x *mapper) takeList(key string) *wire.Node {
	n := x.take(key)
	if subfields(n) == nil {
		x.weDrop(n, "It is empty.")
	}
	return n
}

// subfields returns the members of a parameter's list, or a message's parameters.
func subfields(n *wire.Node) []*wire.Node {
	var all []*wire.Node
	if n != nil {
		for _, c := range n.Children {
			if c.Parameter != nil {
				all = append(all, c)
			}
		}
	}
	return all
}
