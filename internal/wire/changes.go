package wire

// A Change is a field that differs between two messages. A side that lacks it is nil.
type Change struct {
	Path          string
	Before, After *Node
}

// Changes lists the fields that differ between two messages of one protocol, but not those that compute themselves.
// A parameter that came or went is one change.
func Changes(before, after *Message) []Change { return appendChanges(nil, before.Root, after.Root) }

func appendChanges(all []Change, before, after *Node) []Change {
	switch {
	case automatic(before) && automatic(after):
		return all
	case before == nil:
		return append(all, Change{after.Path(), nil, after})
	case after == nil:
		return append(all, Change{before.Path(), before, nil})
	case before.IsLeaf() || after.IsLeaf():
		if before.Value != after.Value {
			all = append(all, Change{after.Path(), before, after})
		}
		return all
	}
	for _, c := range after.Children {
		all = appendChanges(all, labelled(before, c.Label), c)
	}
	for _, c := range before.Children {
		if labelled(after, c.Label) == nil {
			all = appendChanges(all, c, nil)
		}
	}
	return all
}

// automatic reports whether a node is absent or follows from the other fields.
func automatic(n *Node) bool { return n == nil || n.Computed() && !n.Overridden }

func labelled(group *Node, label string) *Node {
	for _, c := range group.Children {
		if c.Label == label {
			return c
		}
	}
	return nil
}
