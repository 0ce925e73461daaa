package sim

import "github.com/isuplab/isuplab/internal/wire"

// A Change is a field that differs between two messages. A side that lacks it is nil.
type Change struct {
	Path          string
	Before, After *wire.Node
}

// Changes lists what the sender changed against the message that it received.
// A parameter that came or went is one change. Across protocols there are
// none: the step's mapping tells that.
func (s *Step) Changes() []Change {
	sent := s.sent()
	if sent == nil || s.Received == nil || s.Received.Protocol != sent.Protocol {
		return nil
	}
	return appendChanges(nil, s.Received.Root, sent.Root)
}

// Edits lists what was changed in flight.
func (s *Step) Edits() []Change {
	if s.Original == nil {
		return nil
	}
	return appendChanges(nil, s.Original.Root, s.Message.Root)
}

func appendChanges(all []Change, before, after *wire.Node) []Change {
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
func automatic(n *wire.Node) bool { return n == nil || n.Computed() && !n.Overridden }

func labelled(group *wire.Node, label string) *wire.Node {
	for _, c := range group.Children {
		if c.Label == label {
			return c
		}
	}
	return nil
}
