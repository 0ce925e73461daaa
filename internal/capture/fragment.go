package capture

import "slices"

const (
	skipFragment = "a fragment of a larger packet"

	maxDatagrams = 64 // put together at one time; the oldest gives way
	maxDatagram  = 1 << 17
	maxPieces    = 128
)

// datagram is an IP packet or SCTP user message that arrives in pieces.
type datagram struct {
	from, to address
	id       uint64
	pieces   []piece
	size     int
}

// piece covers the places from start up to end: octets in IP, sequence numbers in SCTP.
type piece struct {
	start, end  uint32
	first, last bool
	data        []byte
}

func (d *dissector) ipFragment(id uint32, offset int, last bool, data []byte) []byte {
	return d.reassemble(uint64(id), piece{uint32(offset), uint32(offset + len(data)), offset == 0, last, data})
}

func (d *dissector) sctpFragment(chunk []byte) []byte {
	tsn, stream := be.Uint32(chunk[4:]), be.Uint16(chunk[8:])
	return d.reassemble(1<<32|uint64(stream), piece{tsn, tsn + 1, chunk[1]&2 != 0, chunk[1]&1 != 0, chunk[16:]})
}

// reassemble keeps a piece, and returns the whole once it is there.
func (d *dissector) reassemble(id uint64, p piece) []byte {
	f := &d.current
	at := len(d.fragments) - 1
	for at >= 0 && (d.fragments[at].id != id || d.fragments[at].from != f.from || d.fragments[at].to != f.to) {
		at--
	}
	if at < 0 {
		d.fragments = append(d.fragments[max(len(d.fragments)-maxDatagrams+1, 0):], &datagram{from: f.from, to: f.to, id: id})
		at = len(d.fragments) - 1
	}
	g := d.fragments[at]
	if g.size+len(p.data) > maxDatagram || len(g.pieces) == maxPieces {
		g.pieces, g.size = nil, 0
	}
	p.data = slices.Clone(p.data)
	g.pieces, g.size = append(g.pieces, p), g.size+len(p.data)
	whole := g.join()
	if whole != nil {
		d.fragments = append(d.fragments[:at], d.fragments[at+1:]...)
	}
	return whole
}

// join returns the latest first piece and those that continue it, if they reach a last one.
func (g *datagram) join() []byte {
	var chain []*piece
	for len(chain) < len(g.pieces) {
		var next *piece
		for i := range g.pieces {
			if p := &g.pieces[i]; chain == nil && p.first || chain != nil && !p.first && p.start == chain[len(chain)-1].end {
				next = p
			}
		}
		if next == nil {
			return nil
		}
		if chain = append(chain, next); next.last {
			var whole []byte
			for _, p := range chain {
				whole = append(whole, p.data...)
			}
			return whole
		}
	}
	return nil
}
