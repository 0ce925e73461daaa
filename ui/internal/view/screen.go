// Package view has what all views share: regions that are sent to the page only
// when they change, the events that come back, and small components.
package view

import (
	"io"

	g "maragu.dev/gomponents"
)

// A Patch is new HTML for the element with this id.
type Patch struct{ ID, HTML string }

// A Screen remembers what the page shows, to send only what changes.
type Screen struct {
	out     []byte
	regions map[string]*region
	frame   int
	patches []span
	inner   []span // the regions directly inside those being rendered
}

type region struct {
	own   string // its HTML, with each inner region reduced to its id
	key   string
	built bool // by a Memo with that key
	frame int
}

type span struct {
	id       string
	from, to int
}

// It is cheaper to send a region whole if more than maxPatches regions inside it have changed,
// and they are a good part of it. Each patch costs the page about as much as patchCost more bytes would.
const (
	maxPatches = 24
	patchCost  = 1000
)

func cheaperWhole(patches []span, size int) bool {
	cost := 0
	for _, p := range patches {
		cost += patchCost + p.to - p.from
	}
	return len(patches) > maxPatches && cost > size
}

// Update renders root, which is a Region, and returns what differs from the last time.
func (s *Screen) Update(root g.Node) []Patch {
	if s.regions == nil {
		s.regions = map[string]*region{}
	}
	s.frame++
	s.out, s.patches, s.inner = s.out[:0], s.patches[:0], s.inner[:0]
	_ = root.Render(s) // A Screen's writes do not fail.
	for id, r := range s.regions {
		if r.frame != s.frame {
			delete(s.regions, id)
		}
	}
	patches := make([]Patch, len(s.patches))
	for i, p := range s.patches {
		patches[i] = Patch{p.id, string(s.out[p.from:p.to])}
	}
	return patches
}

// Forget has every Memo built again, after a change that their keys do not cover.
func (s *Screen) Forget() {
	for _, r := range s.regions {
		r.built = false
	}
}

func (s *Screen) Write(p []byte) (int, error) {
	s.out = append(s.out, p...)
	return len(p), nil
}

// WriteString spares gomponents a copy.
func (s *Screen) WriteString(text string) (int, error) {
	s.out = append(s.out, text...)
	return len(text), nil
}

// Region is an element that is updated by itself. Its id must be unique in the page.
func Region(tag, id string, children ...g.Node) g.Node {
	return &regionNode{id: id, node: g.El(tag, g.Attr("id", id), g.Group(children))}
}

// Memo is a region that is built only when its key differs from the last time.
// The element that build returns must have the id, and no region inside it.
func Memo(id, key string, build func() g.Node) g.Node {
	return &regionNode{id: id, key: key, build: build}
}

type regionNode struct {
	id, key string
	node    g.Node
	build   func() g.Node
}

func (n *regionNode) Render(w io.Writer) error {
	s, ok := w.(*Screen)
	if !ok {
		return n.content().Render(w)
	}
	r := s.regions[n.id]
	if r == nil {
		r = &region{}
		s.regions[n.id] = r
	}
	from, patches, inner := len(s.out), len(s.patches), len(s.inner)
	r.frame = s.frame
	if n.build != nil && r.built && n.key == r.key {
		s.out = append(s.out, r.own...)
	} else {
		if err := n.content().Render(s); err != nil {
			return err
		}
		if own := s.own(from, s.inner[inner:]); string(own) != r.own || cheaperWhole(s.patches[patches:], len(s.out)-from) {
			r.own = string(own)
			s.patches = append(s.patches[:patches], span{n.id, from, len(s.out)})
		}
		r.key, r.built = n.key, n.build != nil
	}
	s.inner = append(s.inner[:inner], span{n.id, from, len(s.out)})
	return nil
}

func (n *regionNode) content() g.Node {
	if n.build != nil {
		return n.build()
	}
	return n.node
}

// own returns the output since from without its inner regions. It borrows the buffer's spare room.
func (s *Screen) own(from int, inner []span) []byte {
	if len(inner) == 0 {
		return s.out[from:]
	}
	end, out := len(s.out), s.out
	for _, r := range inner {
		out = append(append(append(out, s.out[from:r.from]...), 0), r.id...)
		from = r.to
	}
	out = append(out, s.out[from:end]...)
	s.out = out[:end]
	return out[end:]
}
