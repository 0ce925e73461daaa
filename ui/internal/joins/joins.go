// Package joins shows messages side by side, with the fields that Q.2650 maps to one another joined.
package joins

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// A Board is a message and what it was mapped to, in the order of the mapping.
type Board struct {
	ID       string
	Panes    []*panes.Pane
	Places   []string        // where each message is seen
	Hops     []*q2650.Result // Hops[i] made Panes[i+1] of Panes[i]
	Backward bool            // the first message is drawn on the right

	// Remarks, if it is not nil, gives what Explain adds about the selection's counterpart in the last pane.
	Remarks func(n *wire.Node) g.Node
}

// A join is a pair of nodes that a row of a table maps. From is nil for what an exchange generates.
type join struct {
	link     *q2650.Link
	from, to *wire.Node
}

func (b Board) joins(hop int) []join {
	if hop < 0 || hop+1 >= len(b.Panes) {
		return nil
	}
	var all []join
	for i := range b.Hops[hop].Links {
		link := &b.Hops[hop].Links[i]
		for _, pair := range link.Pairs {
			j := join{link, nodeAt(b.Panes[hop], pair.From), nodeAt(b.Panes[hop+1], pair.To)}
			if pair.Draft == 0 && j.to != nil {
				all = append(all, j)
			}
		}
	}
	return all
}

func nodeAt(p *panes.Pane, path string) *wire.Node {
	if path == "" {
		return nil
	}
	return p.Message.Root.Child(path)
}

// counterpart returns what stands for n at the far end of a join, or nil: the field of the same name if there is one.
func counterpart(n, near, far *wire.Node) *wire.Node {
	switch {
	case near == nil || far == nil:
		return nil
	case near.Within(n):
		return far
	case !n.Within(near):
		return nil
	}
	if same := far.Find(strings.TrimPrefix(strings.TrimPrefix(n.Path(), near.Path()), ".")); same != nil {
		return same
	}
	return far
}

// trace calls visit for each join that leads from a node, forward and back, with the pane and node at its far end.
func (b Board) trace(p *panes.Pane, n *wire.Node, visit func(hop int, j join, pane int, far *wire.Node)) {
	start := slices.Index(b.Panes, p)
	for _, step := range []int{1, -1} {
		nodes := []*wire.Node{n}
		for at := start; at >= 0 && len(nodes) > 0; at += step {
			var next []*wire.Node
			hop := min(at, at+step)
			for _, j := range b.joins(hop) {
				near, far := j.from, j.to
				if step < 0 {
					near, far = far, near
				}
				for _, n := range nodes {
					if other := counterpart(n, near, far); other != nil && !slices.Contains(next, other) {
						next = append(next, other)
						visit(hop, j, at+step, other)
					} else if far == nil && (n.Within(near) || near.Within(n)) {
						visit(hop, j, at+step, nil)
					}
				}
			}
			nodes = next
		}
	}
}

// Related returns what to light in the other panes for a node.
func (b Board) Related(p *panes.Pane, n *wire.Node) []panes.Light {
	var lights []panes.Light
	b.trace(p, n, func(_ int, _ join, pane int, far *wire.Node) {
		if far != nil {
			lights = append(lights, b.Panes[pane].Light(far))
		}
	})
	return lights
}

// Counterparts returns, for each pane, the first node that stands for n there, or nil.
func (b Board) Counterparts(p *panes.Pane, n *wire.Node) []*wire.Node {
	nodes := make([]*wire.Node, len(b.Panes))
	nodes[slices.Index(b.Panes, p)] = n
	b.trace(p, n, func(_ int, _ join, pane int, far *wire.Node) {
		if nodes[pane] == nil {
			nodes[pane] = far
		}
	})
	return nodes
}
