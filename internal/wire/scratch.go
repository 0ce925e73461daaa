package wire

// A Scratch is memory for decoding many messages in turn, where each is done
// with before the next. The zero value is ready.
type Scratch struct {
	decoder
	nodes    [256]Node
	children [256]*Node
	used     int // of nodes
}

// Decode is like [Protocol.Decode], but the message's nodes hold only until the
// next call. With a nil Scratch they hold for good.
func (s *Scratch) Decode(p *Protocol, octets []byte, start Start) *Message {
	if s == nil {
		return p.Decode(octets, start)
	}
	clear(s.nodes[:s.used])
	s.decoder = decoder{
		walk: s.reused(),
		slab: s.nodes[:], pending: s.pending[:0], spare: s.children[:],
	}
	m := s.decode(p, octets, start)
	if s.used = len(s.nodes); !s.grown {
		s.used -= len(s.slab)
	}
	return m
}
